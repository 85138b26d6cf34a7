// FIS: an action that chooses values has some to choose from.
import { emptySet, exists, make } from "../../../logic/build";
import { childrenOf, isOp, type Term } from "../../../logic/terms";
import { freeIdentifiers } from "../../../logic/variables";
import { isPrimed } from "../../transition-system";
import type { Action, Assertion } from "../checked";
import type { Draft } from "./draft";
import { afterValue, type EventFrame } from "./event-frame";
import type { Hypotheses } from "../../hypotheses";

export function fis(frame: EventFrame, about: Action): Draft[] {
  if (about.form === "equal" || isOp(about.predicate, "true")) return [];
  const description = `the action ${about.label} has a value to choose`;
  const sequent: Draft["sequent"] = () => ({ hypotheses: hypothesesOfAction(frame), goal: feasibility(about) });
  return [{ path: [frame.event.name, about.label], kind: "FIS", description, about, sequent }];
}

function feasibility({ form, variables, predicate }: Action): Term {
  if (form === "member") return make("neq", childrenOf(predicate)[1], emptySet(variables[0].type));
  return exists(variables.map(afterValue), predicate);
}

/** The abstract event's choices may be assumed, unless a parameter's witness depends on what the concrete one chooses. */
export function hypothesesOfAction(frame: EventFrame): Hypotheses {
  const looksAhead = ({ label, predicate }: Assertion): boolean =>
    !isPrimed(label) && [...freeIdentifiers(predicate).keys()].some(isPrimed);
  if (frame.event.witnesses.some(looksAhead)) return frame.hypotheses;
  const choices = (frame.abstract?.actions ?? [])
    .filter(({ form }) => form !== "equal")
    .map((action) => ({ ...action, predicate: frame.withParameters(action.predicate) }));
  return frame.hypotheses.andUnselected([...frame.looseWitnesses, ...choices]);
}
