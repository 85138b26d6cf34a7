// A run that a search proposes, and its replay by the evaluator. Only a replayed run is shown as a trace.
import type { Budget } from "../../logic/budget";
import type { Model } from "../../logic/model";
import type { Term } from "../../logic/terms";
import { judge } from "../../prover/confirmation/confirmation";
import { valuesOf, withValues, type Bindings } from "../choices";
import type { Failure } from "../failure";
import type { Inquiry } from "../inquiry";
import { allConditions, type Move } from "../moves";
import { failingOccurrence, type Occurrence } from "../occurrence";
import { predicatesOf, restricting } from "../statements";

export interface Firing {
  readonly move: Move;
  /** Values for the unknowns of the move. */
  readonly chosen: Bindings;
}

export interface Run {
  readonly constants: Model;
  /** From the initialisation to the state in which the obligation fails. */
  readonly firings: readonly Firing[];
  /** Values for the unknowns of the failure. */
  readonly failing: Bindings;
}

export interface Trace {
  readonly constants: Model;
  /** The last is the obligation's event, if it has one. */
  readonly occurrences: readonly Occurrence[];
}

export function satisfiesAxioms(constants: Model, failure: Failure, inquiry: Inquiry, budget: Budget): boolean {
  const evaluator = inquiry.evaluator(constants, budget);
  const holds = (axiom: Term): boolean =>
    failure.isConfirmed(axiom, constants) || evaluator.truth(axiom).status === "true";
  return predicatesOf(restricting(failure.system.axioms)).every(holds);
}

/**
 * The trace, if the constants satisfy the axioms, each firing's conditions are defined and true, its effects are
 * defined, and the last state makes every hypothesis of the sequent true and its goal false.
 */
export function replay(run: Run, failure: Failure, inquiry: Inquiry, budget: Budget): Trace | undefined {
  const { constants, firings, failing } = run;
  if (!satisfiesAxioms(constants, failure, inquiry, budget)) return undefined;
  const occurrences: Occurrence[] = [];
  let state = constants;
  for (const { move, chosen } of firings) {
    const model = withValues(state, chosen);
    const evaluator = inquiry.evaluator(model, budget);
    const isEnabled = allConditions(move).every((condition) => evaluator.truth(condition).status === "true");
    const assigned = isEnabled && valuesOf(move.effects, evaluator);
    if (!assigned) return undefined;
    occurrences.push({ transition: move.transition, model, assigned });
    state = withValues(state, assigned);
  }
  const last = withValues(state, failing);
  const hypotheses = failure.sequent.hypotheses.filter(({ predicate }) => !failure.isConfirmed(predicate, last));
  if (judge({ ...failure.sequent, hypotheses }, inquiry.evaluator(last, budget)).status !== "confirmed")
    return undefined;
  if (failure.transition) occurrences.push(failingOccurrence(failure, failure.transition, last, inquiry, budget));
  return { constants, occurrences };
}
