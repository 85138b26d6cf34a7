// FIS: an action that chooses values has some to choose from.
import { emptySet, exists, make } from "../../../logic/build";
import { childrenOf, type Term } from "../../../logic/terms";
import { freeIdentifiers } from "../../../logic/variables";
import { isPrimed } from "../../transition-system";
import type { Action } from "../checked";
import { isTrivial, type Draft } from "./draft";
import { afterValue, type EventFrame } from "./event-frame";
import type { Hypotheses } from "../../hypotheses";

/** A repeated action is feasible under the abstract guards, unless those are shown from what the actions choose. */
export function fis(frame: EventFrame, about: Action): Draft[] {
  if (about.form === "equal" || (frame.repeats(about) && frame.foreseen.size === 0)) return [];
  const goal = feasibility(about);
  if (isTrivial(goal)) return [];
  const description = `the action ${about.label} has a value to choose`;
  const sequent: Draft["sequent"] = () => ({ hypotheses: hypothesesOfAction(frame), goal });
  return [{ path: [frame.event.name, about.label], kind: "FIS", description, about, sequent }];
}

function feasibility({ form, variables, predicate }: Action): Term {
  if (form === "member") return make("neq", childrenOf(predicate)[1], emptySet(variables[0].type));
  const constrained = variables.map(afterValue).filter(({ name }) => freeIdentifiers(predicate).has(name));
  return exists(constrained, predicate);
}

/**
 * Only what is shown without the concrete actions may be assumed of them. That is never the witness of a variable. It is
 * the witnesses of parameters and the abstract event's choices, as long as those witnesses mention no primed variable.
 */
export function hypothesesOfAction(frame: EventFrame): Hypotheses {
  if (frame.foreseen.size > 0) return frame.hypotheses;
  const witnesses = frame.looseWitnesses.filter(({ label }) => !isPrimed(label));
  const choices = (frame.abstract?.actions ?? [])
    .filter(({ form }) => form !== "equal")
    .map((action) => ({ ...action, predicate: frame.withParameters(action.predicate) }));
  return frame.hypotheses.andUnselected([...witnesses, ...choices]);
}
