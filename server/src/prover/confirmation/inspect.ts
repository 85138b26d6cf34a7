// The value of any part of a sequent under its counter-example.
import { Budget } from "../../logic/budget";
import { Evaluator } from "../../evaluator/evaluator";
import type { Model } from "../../logic/model";
import type { Sequent } from "../../logic/sequent";
import type { Term } from "../../logic/terms";
import { Presenter } from "./presentation";

/** Few enough for an editor to wait on. */
const STEPS = 50_000;

/** A formula, or `true`, `false` or `undefined`. Nothing if the value is not quickly found, as for a bound variable. */
export function valueIn(term: Term, sequent: Sequent, model: Model): string | undefined {
  const evaluator = new Evaluator(model, { budget: new Budget(STEPS) });
  const result = term.type.kind === "predicate" ? evaluator.truth(term) : evaluator.value(term);
  return result.status === "unknown" ? undefined : new Presenter(sequent, model).showResult(result, term);
}
