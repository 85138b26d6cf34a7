// WWD: a witness is well defined.
import type { Term } from "../../../logic/terms";
import type { Assertion } from "../checked";
import { isTrivial, type Draft } from "./draft";
import type { EventFrame } from "./event-frame";
import { wdLemma } from "./wd-lemma";

export function wwd(frame: EventFrame, about: Assertion): Draft[] {
  const lemma = wdLemma(about.predicate);
  if (isTrivial(lemma)) return [];
  const description = `the witness for ${about.label} is well defined`;
  return [
    { path: [frame.event.name, about.label], kind: "WWD", description, about, sequent: witnessSequent(frame, lemma) },
  ];
}

/** No witness may be assumed in an obligation about one. */
export const witnessSequent =
  (frame: EventFrame, claim: Term): Draft["sequent"] =>
  () => {
    const goal = frame.withActions(claim);
    return { hypotheses: frame.hypotheses.and(frame.choicesIn([goal])), goal };
  };
