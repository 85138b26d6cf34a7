// VWD: a variant is well defined.
import type { CheckedMachine, Variant } from "../checked";
import { isTrivial, type Draft } from "./draft";
import type { Hypotheses } from "../../hypotheses";
import { variantPath } from "./variants";
import { wdLemma } from "./wd-lemma";

export function vwd(machine: CheckedMachine, about: Variant, hypotheses: Hypotheses): Draft[] {
  const goal = wdLemma(about.expression);
  if (isTrivial(goal)) return [];
  const description = "the variant is well defined";
  return [
    { path: variantPath(machine, about), kind: "VWD", description, about, sequent: () => ({ hypotheses, goal }) },
  ];
}
