// GRD: an event can happen only when the event that it refines can.
import { canonicalText } from "../../../logic/canonical";
import type { Assertion, CheckedEvent } from "../checked";
import { isTrivial, type Draft } from "./draft";
import type { EventFrame } from "./event-frame";

/** The guards of the abstract event that the concrete one does not simply repeat. */
export function guardsToShow(abstract: CheckedEvent, concrete: CheckedEvent): Assertion[] {
  const repeated = new Set(concrete.guards.map(({ predicate }) => canonicalText(predicate)));
  return abstract.guards.filter(
    ({ theorem, predicate }) => !theorem && !isTrivial(predicate) && !repeated.has(canonicalText(predicate)),
  );
}

export function grd(frame: EventFrame): Draft[] {
  const { event, abstract } = frame;
  if (!abstract || event.refines.length > 1) return [];
  const guards = guardsToShow(abstract, event).filter(
    ({ predicate }) => !isTrivial(predicate, (set) => frame.concrete(set)),
  );
  return guards.map((about) => ({
    path: [event.name, about.label],
    kind: "GRD",
    description: `the guards of ${event.name} imply ${about.label} of the abstract ${abstract.name}`,
    about,
    sequent: () => frame.sequentFor(frame.concrete(about.predicate)),
  }));
}
