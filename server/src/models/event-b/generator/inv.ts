// INV: the initialisation establishes each invariant, and every event that touches its variables preserves it.
import { freeIdentifiers } from "../../../logic/variables";
import type { Assertion } from "../checked";
import { isTrivial, type Draft } from "./draft";
import type { EventFrame } from "./event-frame";

export function inv(frame: EventFrame): Draft[] {
  const { machine, event, isInitialisation, assigned, abstractAssigned } = frame;
  const isTouched = ({ predicate }: Assertion): boolean =>
    [...freeIdentifiers(predicate).keys()].some((name) => assigned.has(name) || abstractAssigned.has(name));
  return machine.invariants
    .filter((invariant) => !invariant.theorem && (isInitialisation || isTouched(invariant)))
    .filter(({ predicate }) => !isTrivial(predicate, (set) => frame.after(set)))
    .map((about) => ({
      path: [event.name, about.label],
      kind: "INV",
      description: `${event.name} ${isInitialisation ? "establishes" : "preserves"} the invariant ${about.label}`,
      about,
      sequent() {
        const { hypotheses, goal } = frame.sequentFor(frame.after(about.predicate));
        return { hypotheses: hypotheses.selecting(about), goal };
      },
    }));
}
