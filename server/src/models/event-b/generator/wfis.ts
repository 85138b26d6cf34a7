// WFIS: some value satisfies a witness that is no equation.
import { exists } from "../../../logic/build";
import { freeIdentifiers } from "../../../logic/variables";
import type { Assertion } from "../checked";
import { isTrivial, type Draft } from "./draft";
import { witnessedValue, type EventFrame } from "./event-frame";
import { witnessSequent } from "./wwd";

export function wfis(frame: EventFrame, about: Assertion): Draft[] {
  const { label, predicate } = about;
  if (isTrivial(predicate) || witnessedValue(about)) return [];
  const witnessed = freeIdentifiers(predicate).get(label);
  const sequent = witnessSequent(frame, exists(witnessed ? [witnessed] : [], predicate));
  const description = `some value of ${label} satisfies its witness`;
  return [{ path: [frame.event.name, label], kind: "WFIS", description, about, sequent }];
}
