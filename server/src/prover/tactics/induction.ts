// Induction over the integers from a bound, and over the subsets of a finite set.
//
// A hypothesis can be assumed only if it is true, and a subgoal is shown only not to be false. So each induction also
// asks that its claim is defined.
import { and, emptySet, forall, implies, integer, make, not } from "../../logic/build";
import { definedness } from "../../logic/definedness";
import { conjunctsOf, isOp, type Identifier, type Term } from "../../logic/terms";
import { elementType } from "../../logic/types";
import { freeIdentifiers, isNamed, mentionsAny } from "../../logic/variables";
import { Derivation } from "../simplifier/derivation";
import { INFERENCES } from "../simplifier/inferences";
import { rangeConditions } from "../simplifier/set-rules";
import { isTotal } from "../simplifier/shapes";
import { simplify } from "../simplifier/simplify";
import { Claim } from "./claims";
import { inductionCandidates } from "./recursion";
import { freshIdentifier, isExistential, replacing } from "./subterms";
import type { Goal, Reduction, Tactic } from "./tactic";

const MOST_VARIABLES = 2;

/** Where an induction over integers starts, and which way it goes. */
interface Course {
  readonly start: Term;
  readonly direction: 1 | -1;
}

/** The comparisons that a predicate plainly gives, as pairs `a ≤ b`. */
function orderedBy(predicate: Term): (readonly Term[])[] {
  if (isOp(predicate, "in")) return (rangeConditions(predicate.args[0], predicate.args[1]) ?? []).flatMap(orderedBy);
  if (isOp(predicate, "lt")) return [[simplify(make("add", predicate.args[0], integer(1))), predicate.args[1]]];
  return isOp(predicate, "le") ? [predicate.args] : [];
}

/** Upward from the variable's lower bound or from 0, and downward from its upper bound if it has one. */
function coursesOf(n: Identifier, claim: Claim): Course[] {
  const pairs = claim.premises.flatMap(({ predicate }) => orderedBy(predicate));
  const bound = (side: 0 | 1): Term | undefined =>
    pairs.find(
      (pair) => isNamed(pair[1 - side], n) && isTotal(pair[side]) && !mentionsAny(pair[side], claim.variables),
    )?.[side];
  const high = bound(1);
  return [{ start: bound(0) ?? integer(0), direction: 1 }, ...(high ? [{ start: high, direction: -1 } as const] : [])];
}

const precedes = ({ direction }: Course, op: "le" | "lt", a: Term, b: Term): Term =>
  direction === 1 ? make(op, a, b) : make(op, b, a);

/** The values that the induction passes on its way to `n`. If the context speaks of `n`, none beyond it matters. */
function passed(k: Identifier, n: Identifier, course: Course, claim: Claim, op: "le" | "lt"): Term {
  return and([precedes(course, "le", course.start, k), ...(claim.has(n) ? [] : [precedes(course, op, k, n)])]);
}

/** The claim holds at the start, and at each next value if it does at one. */
function stepwise(n: Identifier, course: Course, claim: Claim): Reduction {
  const k = freshIdentifier(n.name, n.type, [claim.body, course.start, n]);
  const others = claim.variables.filter(({ name }) => name !== n.name);
  const [here, next] = [k, make("add", k, integer(course.direction))].map((value) => replacing(claim.body, n, value));
  const hypotheses = [passed(k, n, course, claim, "lt"), claim.at(n, k), ...(others.length > 0 ? [here] : [])];
  return claim.reducedTo([
    forall([k, ...others], implies(and(hypotheses), next)),
    claim.at(n, course.start),
    forall(claim.variables, implies(premisesOf(claim), precedes(course, "le", course.start, n))),
    forall([k], implies(passed(k, n, course, claim, "le"), definedness(claim.at(n, k)))),
  ]);
}

/** The claim holds at each value if it does at all earlier ones. */
function byDescent(n: Identifier, course: Course, claim: Claim): Reduction {
  const k = freshIdentifier(n.name, n.type, [claim.body, course.start, n]);
  const m = freshIdentifier("m", n.type, [claim.body, course.start, n, k]);
  const others = claim.variables.filter(({ name }) => name !== n.name);
  const earlier = and([precedes(course, "le", course.start, m), precedes(course, "lt", m, k)]);
  const hypothesis = forall([m, ...others], implies(earlier, replacing(claim.body, n, m)));
  const range = passed(k, n, course, claim, "le");
  return claim.reducedTo([
    forall([k], implies(and([range, hypothesis]), claim.at(n, k))),
    forall(claim.variables, implies(premisesOf(claim), precedes(course, "le", course.start, n))),
    forall([k], implies(range, definedness(claim.at(n, k)))),
  ]);
}

const premisesOf = ({ premises }: Claim): Term => and(premises.flatMap(({ predicate }) => conjunctsOf(predicate)));

export const INTEGER_INDUCTION: Tactic = {
  name: "induction over integers",
  eager: false,
  repeats: 1,
  reduce(task) {
    const candidates = inductionCandidates(task).filter(({ variable }) => variable.type.kind === "int");
    if (candidates.length === 0) return [];
    const claim = new Claim(task);
    return candidates
      .slice(0, MOST_VARIABLES)
      .flatMap(({ variable, recursion }) =>
        coursesOf(variable, claim).map((course) =>
          (recursion === "step" ? stepwise : byDescent)(variable, course, claim),
        ),
      );
  },
};

/** The claim holds of ∅, and of a subset of `set` with one more element if it does of that subset. */
function byElements(set: Identifier, task: Goal): Reduction {
  const claim = new Claim(task, [set]);
  const part = freshIdentifier(set.name, set.type, [claim.body, set]);
  const x = freshIdentifier("x", elementType(set.type), [claim.body, set, part]);
  const isPart = and([make("subset", part, set), make("finite", part)]);
  const hypotheses = [isPart, make("in", x, set), not(make("in", x, part)), claim.at(set, part)];
  const subgoals = [
    forall([part, x], implies(and(hypotheses), claim.at(set, make("union", part, make("extension", x))))),
    claim.at(set, emptySet(x.type)),
    make("finite", set),
    forall([part], implies(isPart, definedness(claim.at(set, part)))),
  ];
  return { subgoals, uses: claim.premises };
}

/** It suits a function that recurses on sets, and a goal that asks for a best element of a set. */
export const FINITE_INDUCTION: Tactic = {
  name: "induction over a finite set",
  eager: false,
  repeats: 1,
  reduce(task) {
    const { goal, knowledge } = task;
    const searched = (isExistential(goal) ? conjunctsOf(goal.body) : []).flatMap((part) =>
      isOp(part, "in") && part.args[1].kind === "identifier" && freeIdentifiers(goal).has(part.args[1].name)
        ? [part.args[1]]
        : [],
    );
    const isBest = isExistential(goal) && conjunctsOf(goal.body).some(({ kind }) => kind === "quantifier");
    return [...inductionCandidates(task).map(({ variable }) => variable), ...(isBest ? searched : [])]
      .filter((set) => set.type.kind === "set" && new Derivation(knowledge, INFERENCES).shows(make("finite", set)))
      .slice(0, 1)
      .map((set) => byElements(set, task));
  },
};
