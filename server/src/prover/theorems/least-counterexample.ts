// Induction: if a goal fails for some integer x ≥ b or some finite set, it fails for a least one.
import { and, forall, implies, integer, make, or } from "../../logic/build";
import { isOp, type Identifier, type Term } from "../../logic/terms";
import { INT, elementType, sameType, setType } from "../../logic/types";
import { freeIdentifiers, mentionsAny } from "../../logic/variables";
import { simplifiedConjuncts } from "../simplifier/conjuncts";
import { equalsEmpty, rangeConditions } from "../simplifier/set-rules";
import { replacing } from "../tactics/subterms";
import { formulaOf, freshIn, type Goal } from "./goals";

const MOST_VARIABLES = 3;

/** A term without x that a premise puts below x. Any such term would be sound. */
function lowerBound(x: Identifier, premises: readonly Term[]): Term {
  const comparisons = premises
    .flatMap(simplifiedConjuncts)
    .flatMap((premise) => (isOp(premise, "in") && rangeConditions(premise.args[0], premise.args[1])) || [premise]);
  for (const comparison of comparisons) {
    if (!isOp(comparison, "le") && !isOp(comparison, "lt")) continue;
    const [bound, subject] = comparison.args;
    const isPlain = bound.kind === "integer" || (bound.kind === "identifier" && bound.name !== x.name);
    if (isPlain && subject.kind === "identifier" && subject.name === x.name) return bound;
  }
  return integer(0);
}

/** The goal with a name for a member of the first set of integers that a premise says is not empty. */
function withMember(goal: Goal): Goal {
  const x = freshIn(goal, "x", INT);
  const members = goal.premises.flatMap(simplifiedConjuncts).flatMap((premise) => {
    const [set, other] = isOp(premise, "not") && isOp(premise.args[0], "eq") ? premise.args[0].args : [];
    return set?.kind === "identifier" && isOp(other, "empty") && sameType(set.type, setType(INT))
      ? [make("in", x, set)]
      : [];
  });
  return { ...goal, premises: [...goal.premises, ...members.slice(0, 1)] };
}

const integersIn = (term: Term): Identifier[] =>
  [...freeIdentifiers(term).values()].filter(({ type }) => type.kind === "int");

/** The goal's claim about one identifier, with another value for it. */
function claimAt({ premises, conclusion }: Goal, x: Identifier, value: Term): Term {
  return replacing(formulaOf({ premises: premises.filter((it) => mentionsAny(it, [x])), conclusion }), x, value);
}

function belowInteger(goal: Goal, x: Identifier): Term[] {
  const least = lowerBound(x, goal.premises);
  const holdsAt = (y: Term): Term => implies(and([make("le", least, y), make("lt", y, x)]), claimAt(goal, x, y));
  const y = freshIn(goal, x.name, x.type);
  return [holdsAt(make("sub", x, integer(1))), forall([y], holdsAt(y))];
}

function belowFiniteSet(goal: Goal, set: Identifier): Term[] {
  const x = freshIn(goal, "x", elementType(set.type));
  const rest = make("difference", set, make("extension", x));
  return [or([equalsEmpty(set), and([make("in", x, set), claimAt(goal, set, rest)])])];
}

/**
 * The goal with an induction hypothesis: for each integer of its conclusion, or if there is none, of its premises; then
 * for each finite set. The goal must be defined everywhere.
 */
export function inductiveGoals(original: Goal): Goal[] {
  const own = integersIn(original.conclusion);
  const goal = own.length > 0 ? original : withMember(original);
  const integers = (own.length > 0 ? own : integersIn(and(goal.premises))).slice(-MOST_VARIABLES).toReversed();
  const sets = goal.premises
    .flatMap(simplifiedConjuncts)
    .flatMap((premise) => (isOp(premise, "finite") ? premise.args : []))
    .filter((set) => set.kind === "identifier");
  return [...integers.map((x) => belowInteger(goal, x)), ...sets.map((set) => belowFiniteSet(goal, set))].map(
    (hypotheses) => ({ ...goal, premises: [...goal.premises, ...hypotheses] }),
  );
}
