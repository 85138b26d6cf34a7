// MRG: an event that merges several can happen only when one of them can.
import { and, or } from "../../../logic/build";
import type { Draft } from "./draft";
import type { EventFrame } from "./event-frame";
import { guardsToShow } from "./grd";

export function mrg(frame: EventFrame): Draft[] {
  const { event } = frame;
  if (event.refines.length < 2) return [];
  const cases = event.refines.map((abstract) => guardsToShow(abstract, event).map(({ predicate }) => predicate));
  if (cases.some((guards) => guards.length === 0)) return [];
  const description = `the guards of ${event.name} imply those of ${event.refines.map(({ name }) => name).join(" or ")}`;
  const sequent: Draft["sequent"] = () => frame.sequentFor(frame.concrete(or(cases.map(and))));
  return [{ path: [event.name], kind: "MRG", description, about: event, sequent }];
}
