// SIM: what an event does is something that each action of the abstract event allows.
import { and } from "../../../logic/build";
import { conjunctsOf, type Term } from "../../../logic/terms";
import type { Action } from "../checked";
import { actionKey } from "../checker/refinement";
import { isTrivial, type Draft } from "./draft";
import type { EventFrame } from "./event-frame";

export function sim(frame: EventFrame): Draft[] {
  const { event, abstract } = frame;
  const repeated = new Set(event.actions.map(actionKey));
  const actions = abstract?.actions ?? [];
  const simulated = actions.filter(
    ({ form, variables }) => form !== "equal" || variables.some((one) => frame.keeps(one)),
  );
  return simulated.flatMap((about, index): Draft[] => {
    const predicate = toSimulate(about, frame);
    // Rodin asks whether the action at this index among all is repeated, which may be another one. Asking of both
    // gives every obligation that Rodin has, and leaves out none that is needed.
    const [isRepeated, isSupplement] = [about, actions[index]].map((action) => repeated.has(actionKey(action)));
    if ((isRepeated && isSupplement) || isTrivial(predicate, (set) => frame.concrete(set))) return [];
    const description = `${event.name} does what the abstract action ${about.label} allows`;
    const sequent: Draft["sequent"] = () => frame.sequentFor(frame.concrete(predicate));
    return [{ path: [event.name, about.label], kind: "SIM", description, about, sequent, isSupplement }];
  });
}

/** An assignment to a variable that disappears is its own witness, and needs no simulation. */
function toSimulate({ form, variables, predicate }: Action, frame: EventFrame): Term {
  return form === "equal" ? and(conjunctsOf(predicate).filter((_, index) => frame.keeps(variables[index]))) : predicate;
}
