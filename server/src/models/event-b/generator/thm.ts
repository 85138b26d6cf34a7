// THM: a theorem follows from what stands before it.
import type { Assertion } from "../checked";
import { isTrivial, type Draft } from "./draft";
import type { Hypotheses } from "../../hypotheses";

export function thm(prefix: readonly string[], about: Assertion, hypotheses: Hypotheses): Draft[] {
  const { label, predicate: goal, theorem } = about;
  if (!theorem || isTrivial(goal)) return [];
  const description = `the theorem ${label} follows from what stands before it`;
  return [{ path: [...prefix, label], kind: "THM", description, about, sequent: () => ({ hypotheses, goal }) }];
}
