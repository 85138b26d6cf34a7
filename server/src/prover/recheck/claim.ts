// What a proof claims, in the terms of the sequent as it was written, and the parts into which that claim falls.
import { FALSE, TRUE } from "../../logic/build";
import type { Sequent } from "../../logic/sequent";
import { conjunctsOf, isOp, type Identifier, type Quantifier, type Term } from "../../logic/terms";
import { sameType } from "../../logic/types";
import { freeIdentifiers, freeIdentifiersOfAll, openQuantifier, substitute } from "../../logic/variables";
import type { Assumption, Claim } from "../smt/export";
import type { Theorem } from "../task";
import type { Verdict } from "../verdict";

export type ProvedVerdict = Extract<Verdict, { verdict: "proved" }>;

/** The goal follows from the hypotheses that the proof names. If it is vacuous or in a dead branch, they give even ⊥. */
export function claimedSequent(sequent: Sequent, { used, vacuous, deadBranch }: ProvedVerdict): Sequent {
  const labels = new Set(used);
  const hypotheses = sequent.hypotheses.filter(({ label }) => labels.has(label));
  return { ...sequent, hypotheses, omitted: [], ...((vacuous || deadBranch) && { goal: FALSE }) };
}

/**
 * What values must refute to contradict the proof. A theorem of a theory may follow from axioms that the proof does not
 * name, so against a proof that rests on one they must satisfy every hypothesis.
 */
export function disputedSequent(sequent: Sequent, claimed: Sequent, theorems: readonly Theorem[]): Sequent {
  return theorems.some(({ stated }) => stated) ? { ...sequent, goal: claimed.goal } : claimed;
}

function identifiersOf({ assumptions, goal }: Claim): Map<string, Identifier> {
  return freeIdentifiersOfAll([goal, ...assumptions.map(({ predicate }) => predicate)]);
}

/** The same quantifier, over variables of the same types. */
function isAlike(term: Term, other: Quantifier): term is Quantifier {
  if (term.kind !== "quantifier" || term.quantifier !== other.quantifier) return false;
  const [own, others] = [term.variables, other.variables];
  return own.length === others.length && own.every(({ type }, index) => sameType(type, others[index].type));
}

const bodyAt = ({ variables, body }: Quantifier, values: readonly Term[]): Term =>
  substitute(body, new Map(variables.map(({ name }, index) => [name, values[index]])));

/**
 * The same claim, with new identifiers for the variables of the goal's outermost ∀s, and the premises of its ⇒s assumed.
 * An assumption that is quantified like the goal is also stated for those identifiers.
 * Avoiding the `reserved` names gives the identifiers the names that they had in the proof.
 */
export function opened(claim: Claim, reserved: (name: string) => boolean): Claim {
  const { assumptions, goal } = claim;
  if (goal.kind === "quantifier" && goal.quantifier === "forall") {
    const free = identifiersOf(claim);
    const { variables, body } = openQuantifier(goal, (name) => free.has(name) || reserved(name));
    const instances = assumptions.flatMap(({ comment, predicate, isCondition }) =>
      !isCondition && isAlike(predicate, goal)
        ? [{ comment: `${comment}, at the goal's variables`, predicate: bodyAt(predicate, variables) }]
        : [],
    );
    return opened({ assumptions: [...assumptions, ...instances], goal: body }, reserved);
  }
  if (!isOp(goal, "implies")) return claim;
  const premises = conjunctsOf(goal.args[0]).map((predicate) => ({ comment: "a premise of the goal", predicate }));
  return opened({ assumptions: [...assumptions, ...premises], goal: goal.args[1] }, reserved);
}

/** The claim with more assumptions, which are instances of lemmas or schemes. */
export function assuming({ assumptions, goal }: Claim, theorems: readonly Theorem[]): Claim {
  const instances = theorems.map(({ name, predicate }) => ({
    comment: `an instance of ${name}`,
    lemma: name,
    predicate,
  }));
  return { assumptions: [...assumptions, ...instances], goal };
}

/** A theorem of the proof, read as a step from its premises to its conclusion. */
export interface Step {
  readonly theorem: Theorem;
  readonly premises: readonly Term[];
  readonly conclusion: Term;
}

export function stepOf(theorem: Theorem): Step {
  const { predicate } = theorem;
  const [premise, conclusion] = isOp(predicate, "implies") ? predicate.args : [TRUE, predicate];
  return { theorem, premises: conjunctsOf(premise), conclusion };
}

/** No name has one type in the theorem and another in the claim. */
export function fits({ predicate }: Theorem, claim: Claim): boolean {
  const known = identifiersOf(claim);
  return [...freeIdentifiers(predicate).values()].every(({ name, type }) =>
    sameType(known.get(name)?.type ?? type, type),
  );
}

/** Whether the step may lead to the claim: its conclusion has no identifier but the claim's. */
export function concerns({ theorem, conclusion }: Step, claim: Claim): boolean {
  const known = identifiersOf(claim);
  return fits(theorem, claim) && [...freeIdentifiers(conclusion).keys()].every((name) => known.has(name));
}

/** A claim that gives this one, once the step's premises are shown. The witnesses of a ∃ are offered to a goal like it. */
export function afterStep(claim: Claim, { theorem: { name }, conclusion }: Step): Claim {
  const { assumptions, goal } = claim;
  const comment = `the conclusion of ${name}, whose premises are shown in other scripts`;
  const concluding = (predicate: Term): Assumption[] => [...assumptions, { comment, lemma: name, predicate }];
  if (goal.kind !== "quantifier" || !isAlike(conclusion, goal) || goal.quantifier !== "exists") {
    return { assumptions: concluding(conclusion), goal };
  }
  const free = identifiersOf({ assumptions: concluding(conclusion), goal });
  const { variables, body } = openQuantifier(conclusion, (other) => free.has(other));
  return { assumptions: concluding(body), goal: bodyAt(goal, variables) };
}

/** Without the quantified conditions of definedness, which are long and seldom needed. */
export function withoutConditions({ assumptions, goal }: Claim): Claim {
  return {
    assumptions: assumptions.filter(({ isCondition, predicate }) => !isCondition || predicate.kind !== "quantifier"),
    goal,
  };
}
