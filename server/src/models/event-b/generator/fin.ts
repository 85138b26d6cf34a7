// FIN: a variant that is a set is finite.
import { make } from "../../../logic/build";
import type { Type } from "../../../logic/types";
import type { CheckedMachine, Variant } from "../checked";
import type { Draft } from "./draft";
import type { Hypotheses } from "../../hypotheses";
import { variantPath } from "./variants";

function isFinite(type: Type): boolean {
  if (type.kind === "pair") return isFinite(type.left) && isFinite(type.right);
  return type.kind === "set" ? isFinite(type.element) : type.kind === "bool";
}

export function fin(machine: CheckedMachine, about: Variant, hypotheses: Hypotheses): Draft[] {
  const { expression } = about;
  if (expression.type.kind !== "set" || isFinite(expression.type)) return [];
  const sequent: Draft["sequent"] = () => ({ hypotheses, goal: make("finite", expression) });
  return [{ path: variantPath(machine, about), kind: "FIN", description: "the variant is finite", about, sequent }];
}
