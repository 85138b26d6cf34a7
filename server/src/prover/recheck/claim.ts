// What a proof claims, in the terms of the sequent as it was written, and the parts into which that claim falls.
import { FALSE, forall } from "../../logic/build";
import type { Sequent } from "../../logic/sequent";
import { conjunctsOf, isOp, type Identifier } from "../../logic/terms";
import { sameType } from "../../logic/types";
import { freeIdentifiers, freeIdentifiersOfAll, openQuantifier } from "../../logic/variables";
import type { Assumption, Claim } from "../smt/export";
import type { Theorem } from "../task";
import type { Verdict } from "../verdict";

export type ProvedVerdict = Extract<Verdict, { verdict: "proved" }>;

/** The goal follows from the hypotheses that the proof names. If the proof is vacuous, they give even ⊥. */
export function claimedSequent(sequent: Sequent, { used, vacuous }: ProvedVerdict): Sequent {
  const labels = new Set(used);
  const hypotheses = sequent.hypotheses.filter(({ label }) => labels.has(label));
  return { ...sequent, hypotheses, omitted: [], ...(vacuous && { goal: FALSE }) };
}

export function identifiersOf({ assumptions, goal }: Claim): Map<string, Identifier> {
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

/** The claim with the theorems assumed. Their identifiers that the claim does not have are bound by ∀. */
export function assuming(claim: Claim, theorems: readonly Theorem[]): Claim {
  if (theorems.length === 0) return claim;
  const free = identifiersOf(claim);
  const isForeign = ({ name, type }: Identifier): boolean => {
    const known = free.get(name);
    return !known || !sameType(known.type, type);
  };
  const instances = theorems.map(({ name, predicate }): Assumption => ({
    comment: `an instance of ${name}`,
    lemma: name,
    predicate: forall([...freeIdentifiers(predicate).values()].filter(isForeign), predicate),
  }));
  return { assumptions: [...claim.assumptions, ...instances], goal: claim.goal };
}
