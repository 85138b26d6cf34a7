// WD: an axiom, invariant, guard or action is well defined where it stands.
import type { Action, Assertion } from "../checked";
import { isTrivial, type Draft } from "./draft";
import { afterValue, type EventFrame } from "./event-frame";
import { hypothesesOfAction } from "./fis";
import type { Hypotheses } from "../../hypotheses";
import { wdLemma } from "./wd-lemma";

/** `hypotheses` are all that stands before it. */
export function wd(prefix: readonly string[], about: Assertion, hypotheses: Hypotheses): Draft[] {
  const goal = wdLemma(about.predicate);
  if (isTrivial(goal)) return [];
  const description = `${about.label} is well defined`;
  return [{ path: [...prefix, about.label], kind: "WD", description, about, sequent: () => ({ hypotheses, goal }) }];
}

export function wdOfAction(frame: EventFrame, about: Action): Draft[] {
  const goal = wdLemma(about.predicate, about.variables.map(afterValue));
  if (isTrivial(goal)) return [];
  const [path, description] = [[frame.event.name, about.label], `${about.label} is well defined`];
  return [{ path, kind: "WD", description, about, sequent: () => ({ hypotheses: hypothesesOfAction(frame), goal }) }];
}
