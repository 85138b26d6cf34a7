// How an event stands to a lexicographic variant: which of its parts must be compared, and under which hypotheses.
import { make } from "../../../logic/build";
import { sameTerm } from "../../../logic/equality";
import type { Term } from "../../../logic/terms";
import type { CheckedMachine, Variant } from "../checked";
import { isHeldToVariant } from "../checker/refinement";
import { DEFAULT_VARIANT_LABEL } from "../tree";
import type { EventFrame } from "./event-frame";
import type { Hypotheses } from "../../hypotheses";

/** What a variant adds to the names of its obligations: nothing, if it is the only one and has no label of its own. */
export function variantPath({ variants }: CheckedMachine, { label }: Variant): string[] {
  return variants.length === 1 && label === DEFAULT_VARIANT_LABEL ? [] : [label];
}

export interface Comparison {
  readonly variant: Variant;
  readonly path: readonly string[];
  readonly after: Term;
  /** The parts before it stay as they are. */
  readonly hypotheses: Hypotheses;
  /** Also with the actions that choose what `after` mentions. */
  readonly withChoices: Hypotheses;
  readonly isLast: boolean;
}

/** One for each part of the variant that the event changes. A convergent event that changes none is held to the last. */
export function comparisonsOf(frame: EventFrame): Comparison[] {
  const { machine, event } = frame;
  const isConvergent = event.convergence === "convergent";
  if (!isHeldToVariant(event)) return [];
  const all = machine.variants.map((variant) => ({ variant, after: frame.after(variant.expression) }));
  const changed = all.filter(({ variant, after }) => !sameTerm(after, variant.expression));
  const compared = changed.length === 0 && isConvergent ? all.slice(-1) : changed;
  const assumed = new Set<unknown>();
  let next = frame.hypotheses;
  return compared.map(({ variant, after }, index) => {
    const hypotheses = next;
    const withChoices = hypotheses.and(
      frame.choicesIn([after]).filter((choice) => assumed.size < assumed.add(choice).size),
    );
    next = withChoices.and([{ ...variant, predicate: make("eq", after, variant.expression) }]);
    const path = [event.name, ...variantPath(machine, variant)];
    return { variant, path, after, hypotheses, withChoices, isLast: index === compared.length - 1 };
  });
}
