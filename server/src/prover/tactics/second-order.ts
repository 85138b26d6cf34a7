// Induction by a model's own axiom: a fact about all sets is applied to the set of the values for which the goal holds.
import { and, comprehension, forall, implies, make, not } from "../../logic/build";
import { definedness } from "../../logic/definedness";
import { sameTerm } from "../../logic/equality";
import { conjunctsOf, isOp, type Identifier, type Term } from "../../logic/terms";
import { elementType, sameType } from "../../logic/types";
import { isEmpty, isTotal, isUniversal, isUniverse } from "../simplifier/shapes";
import type { Fact } from "../task";
import { isNamed, mentionsAny } from "../../logic/variables";
import { Claim } from "./claims";
import { componentsOf, replacing } from "./subterms";
import { statedFacts, type Goal, type Reduction, type Tactic } from "./tactic";

const MOST_INSTANCES = 2;

/** A fact `∀X· premise ⇒ conclusion` that says that X has all of a set, or that X, if not empty, has a least element. */
interface Principle {
  readonly fact: Fact;
  readonly variable: Identifier;
  readonly premise: Term;
  readonly conclusion: Term;
  /** The set that the premise keeps X within. */
  readonly bound?: Term;
  /** The set whose members it can show something of, if that is not the whole type. */
  readonly domain?: Term;
  /** X is to be the set of the counter-examples. */
  readonly isWellFoundedness: boolean;
}

/** The S of `S ⊆ X`, `S = X` or `∀x· x ∈ S ⇒ x ∈ X`. */
function includedIn(variable: Identifier, conclusion: Term): Term | undefined {
  if (isOp(conclusion, "subset") || isOp(conclusion, "eq")) {
    const [left, right] = conclusion.args;
    return isNamed(right, variable) ? left : conclusion.op === "eq" && isNamed(left, variable) ? right : undefined;
  }
  if (!isUniversal(conclusion) || !isOp(conclusion.body, "implies")) return undefined;
  const [from, to] = conclusion.body.args;
  return isOp(from, "in") && isOp(to, "in") && isNamed(to.args[1], variable) ? from.args[1] : undefined;
}

function principleIn(fact: Fact): Principle[] {
  const { predicate } = fact;
  if (!isUniversal(predicate) || predicate.variables.length !== 1 || !isOp(predicate.body, "implies")) return [];
  const [variable] = predicate.variables;
  if (variable.type.kind !== "set") return [];
  const [premise, conclusion] = predicate.body.args;
  const conditions = conjunctsOf(premise);
  const [bound] = conditions
    .flatMap((part) => (isOp(part, "subset") && isNamed(part.args[0], variable) ? [part.args[1]] : []))
    .filter((set) => isTotal(set) && !mentionsAny(set, [variable]));
  const saysEmpty = (part: Term): boolean =>
    isOp(part, "eq") && isNamed(part.args[0], variable) && isEmpty(part.args[1]);
  const isWellFoundedness = saysEmpty(conclusion) || conditions.some((part) => saysEmpty(not(part)));
  const domain = isWellFoundedness ? bound : includedIn(variable, conclusion);
  if (!isWellFoundedness && (!domain || isOp(domain, "naturals"))) return [];
  const proper = domain && !isUniverse(domain) ? domain : undefined;
  return [{ fact, variable, premise, conclusion, bound, domain: proper, isWellFoundedness }];
}

/** The claim's variables, or trees of maplets of them, that the principle can say something of. */
function subjectsOf({ domain, variable }: Principle, claim: Claim): Term[] {
  const members = claim.premises.flatMap(({ predicate }) =>
    domain && isOp(predicate, "in") && sameTerm(predicate.args[1], domain) ? [predicate.args[0]] : [],
  );
  return (domain ? members.toReversed() : claim.variables).filter((member) => {
    const leaves = componentsOf(member);
    const own = claim.variables.filter((other) => leaves.some((leaf) => isNamed(leaf, other)));
    return own.length === leaves.length && sameType(member.type, elementType(variable.type));
  });
}

function instanceAt(subject: Term, principle: Principle, claim: Claim, { goal }: Goal): Reduction {
  const { fact, variable, bound, domain, isWellFoundedness } = principle;
  const isOwn = (other: Identifier): boolean => componentsOf(subject).some((leaf) => isNamed(leaf, other));
  // That the subject is in the domain is what the principle asks, not what the induction may assume.
  const membership = domain && make("in", subject, domain);
  const premises = claim.premises.map(({ predicate }) => predicate);
  const body = implies(and(premises.filter((premise) => !membership || !sameTerm(premise, membership))), goal);
  const holds = forall(
    claim.variables.filter((other) => !isOwn(other)),
    implies(definedness(body), body),
  );
  const predicate = and([...(bound ? [make("in", subject, bound)] : []), isWellFoundedness ? not(holds) : holds]);
  const set = comprehension("set", claim.variables.filter(isOwn), predicate, subject);
  const [premise, conclusion] = [principle.premise, principle.conclusion].map((part) => replacing(part, variable, set));
  const subgoals = isWellFoundedness
    ? [implies(implies(premise, conclusion), goal)]
    : [premise, implies(conclusion, goal)];
  return { subgoals, uses: [fact], forgets: [fact] };
}

export const OWN_INDUCTION: Tactic = {
  name: "the model's induction",
  eager: false,
  repeats: 1,
  reduce(task) {
    const principles = statedFacts(task).flatMap(principleIn);
    if (principles.length === 0) return [];
    const claim = new Claim(task);
    return principles
      .flatMap((principle) => subjectsOf(principle, claim).map((subject) => ({ principle, subject })))
      .slice(0, MOST_INSTANCES)
      .map(({ principle, subject }) => instanceAt(subject, principle, claim, task));
  },
};

/** Whether one of the facts is such an axiom. */
export const hasOwnInduction = (task: Goal): boolean => statedFacts(task).some((fact) => principleIn(fact).length > 0);
