// An operator as a constant whose value is a function: see `constantOf`.
import { constantOf, make, universe } from "./build";
import type { Term } from "./terms";
import type { Use } from "./theory";
import { elementType, sidesOf } from "./types";

/** `f(a ↦ b)` for the constant f; for a predicate, `a ↦ b ∈ f`. */
export function applicationOfConstant(use: Use, args: readonly Term[]): Term {
  const constant = constantOf(use);
  const isPredicate = use.operator.result.kind === "predicate";
  if (args.length === 0) return isPredicate ? make("eq", constant, make("TRUE")) : constant;
  const tuple = args.reduce((left, right) => make("maplet", left, right));
  return isPredicate ? make("in", tuple, constant) : make("apply", constant, tuple);
}

/** That the constant is a function, where it has to be. What it gives outside the operator's condition never counts. */
export function functionalityOf(use: Use): Term | undefined {
  const { parameters, result } = use.operator;
  if (parameters.length === 0 || result.kind === "predicate") return undefined;
  const constant = constantOf(use);
  const { left, right } = sidesOf(elementType(constant.type));
  return make("in", constant, make("totalFunctions", universe(left), universe(right)));
}
