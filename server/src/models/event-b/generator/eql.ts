// EQL: an event leaves alone each abstract variable that the abstract event leaves alone.
import { make } from "../../../logic/build";
import type { Draft } from "./draft";
import { afterValue, type EventFrame } from "./event-frame";

export function eql(frame: EventFrame): Draft[] {
  const { machine, event, isInitialisation, abstractAssigned } = frame;
  if (isInitialisation) return [];
  return (machine.abstraction?.variables ?? []).flatMap((variable): Draft[] => {
    const { name } = variable;
    const about = event.actions.find(({ variables }) => variables.some((assigned) => assigned.name === name));
    if (!about || abstractAssigned.has(name)) return [];
    const description = `${event.name} leaves ${name} as it is, as the abstraction does`;
    const sequent: Draft["sequent"] = () => ({
      hypotheses: frame.hypotheses.and(about.form === "equal" ? [] : [about]),
      goal: frame.withActions(make("eq", afterValue(variable), variable)),
    });
    return [{ path: [event.name, name], kind: "EQL", description, about, sequent }];
  });
}
