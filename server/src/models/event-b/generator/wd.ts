// WD: an axiom, invariant, guard or action is well defined where it stands.
import { conjunctsOf } from "../../../logic/terms";
import type { Action, Assertion } from "../checked";
import { isTrivial, type Draft } from "./draft";
import { afterValue, type EventFrame } from "./event-frame";
import { hypothesesOfAction } from "./fis";
import type { Hypotheses } from "../../hypotheses";
import { wdLemma, wdLemmaOfEach } from "./wd-lemma";

/** `hypotheses` are all that stands before it. */
export function wd(prefix: readonly string[], about: Assertion, hypotheses: Hypotheses): Draft[] {
  const goal = wdLemma(about.predicate);
  if (isTrivial(goal)) return [];
  const description = `${about.label} is well defined`;
  return [{ path: [...prefix, about.label], kind: "WD", description, about, sequent: () => ({ hypotheses, goal }) }];
}

/** A repeated action is defined under the abstract guards, unless those are shown from its value, taken as defined. */
export function wdOfAction(frame: EventFrame, about: Action): Draft[] {
  const variables = about.variables.map(afterValue);
  const isSupplement = frame.repeats(about);
  if (isSupplement && !variables.some(({ name }) => frame.foreseen.has(name))) return [];
  const goal =
    about.form === "equal" ? wdLemmaOfEach(conjunctsOf(about.predicate)) : wdLemma(about.predicate, variables);
  if (isTrivial(goal)) return [];
  const [path, description] = [[frame.event.name, about.label], `${about.label} is well defined`];
  const sequent: Draft["sequent"] = () => ({ hypotheses: hypothesesOfAction(frame), goal });
  return [{ path, kind: "WD", description, about, sequent, isSupplement }];
}
