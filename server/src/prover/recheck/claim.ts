// What a proof claims, in the terms of the sequent as it was written, and the parts into which that claim falls.
import { FALSE, TRUE } from "../../logic/build";
import type { Sequent } from "../../logic/sequent";
import { conjunctsOf, isOp, type Identifier, type Term } from "../../logic/terms";
import { sameType } from "../../logic/types";
import { freeIdentifiers, freeIdentifiersOfAll, openQuantifier } from "../../logic/variables";
import { schemeInstances } from "../schemes/schemes";
import type { Claim } from "../smt/export";
import { instancesAtGoal, refusedWitnesses } from "../smt/set-instances";
import type { Theorem } from "../task";
import type { Verdict } from "../verdict";

export type ProvedVerdict = Extract<Verdict, { verdict: "proved" }>;

/** The goal follows from the hypotheses that the proof names. If the proof is vacuous, they give even ⊥. */
export function claimedSequent(sequent: Sequent, { used, vacuous }: ProvedVerdict): Sequent {
  const labels = new Set(used);
  const hypotheses = sequent.hypotheses.filter(({ label }) => labels.has(label));
  return { ...sequent, hypotheses, omitted: [], ...(vacuous && { goal: FALSE }) };
}

function identifiersOf({ assumptions, goal }: Claim): Map<string, Identifier> {
  return freeIdentifiersOfAll([goal, ...assumptions.map(({ predicate }) => predicate)]);
}

/**
 * The same claim, with new identifiers for the variables of the goal's outermost ∀s, and the premises of its ⇒s assumed.
 * Avoiding the `reserved` names gives the identifiers the names that they had in the proof.
 */
export function opened(claim: Claim, reserved: (name: string) => boolean): Claim {
  const { assumptions, goal } = claim;
  if (goal.kind === "quantifier" && goal.quantifier === "forall") {
    const free = identifiersOf(claim);
    return opened(
      { assumptions, goal: openQuantifier(goal, (name) => free.has(name) || reserved(name)).body },
      reserved,
    );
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

/** The instances that the claim's own terms suggest: of the schemes, and of its quantifiers over sets. */
export function instancesFor({ assumptions, goal }: Claim): Theorem[] {
  const premises = assumptions.map(({ predicate }) => predicate);
  return [
    ...schemeInstances(goal, premises),
    ...refusedWitnesses(goal, premises).map((predicate) => ({ name: "the negated goal", predicate })),
    ...instancesAtGoal(assumptions, goal).map(({ fact, instance }) => ({ name: fact.comment, predicate: instance })),
  ];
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
