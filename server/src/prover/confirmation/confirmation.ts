// Has the evaluator judge values against the sequent as it was written. Only this makes a counter-example.
import type { Evaluator } from "../../evaluator/evaluator";
import type { Sequent } from "../../logic/sequent";

export type Judgement =
  /** Every hypothesis is defined and true, and the goal is false, or undefined where that refutes it. */
  | { readonly status: "confirmed" }
  /** The values refute the goal and no hypothesis is false, but some could not be shown true. */
  | { readonly status: "candidate"; readonly unchecked: readonly string[]; readonly reason: string }
  /** The goal could not be evaluated. */
  | { readonly status: "undecided"; readonly reason: string }
  | { readonly status: "rejected" };

export function judge(sequent: Sequent, evaluator: Evaluator): Judgement {
  const goal = evaluator.truth(sequent.goal);
  if (goal.status === "unknown")
    return { status: "undecided", reason: `the goal could not be evaluated: ${goal.reason}` };
  if (goal.status !== "false" && !(goal.status === "undefined" && sequent.goalDefinedness === "checked")) {
    return { status: "rejected" };
  }
  const unchecked = [...(sequent.omitted ?? [])];
  for (const { label, predicate } of sequent.hypotheses) {
    const truth = evaluator.truth(predicate);
    if (truth.status === "unknown") unchecked.push({ label, reason: truth.reason });
    else if (truth.status !== "true") return { status: "rejected" };
  }
  if (unchecked.length === 0) return { status: "confirmed" };
  const labels = [...new Set(unchecked.map(({ label }) => label))];
  return {
    status: "candidate",
    unchecked: labels,
    reason: `${unchecked[0].label} could not be checked: ${unchecked[0].reason}`,
  };
}
