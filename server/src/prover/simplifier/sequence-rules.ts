// Event-B has no sequences, so users define them. The engines know more of the built-in set than of its definition.
import { make } from "../../logic/build";
import { conjunctsOf, isOp, type Comprehension, type Identifier, type Term } from "../../logic/terms";
import { freeIdentifiers, isNamed } from "../../logic/variables";
import type { Rule } from "./rule";

const isNumber = (term: Term, value: bigint): boolean => term.kind === "integer" && term.value === value;

/** It holds of n exactly from 0 on, or from lower still: 1‥n is empty there too. */
function allowsEveryLength(condition: Term, n: Identifier): boolean {
  if (isOp(condition, "in")) return isNamed(condition.args[0], n) && isOp(condition.args[1], "naturals");
  return isOp(condition, "le") && isNumber(condition.args[0], 0n) && isNamed(condition.args[1], n);
}

/** `seq(A)`, if the `conditions` allow any n and the `family` is `1‥n → A`. */
function unionOverLengths(
  family: Term,
  conditions: readonly Term[],
  n: Identifier,
  bound: readonly Identifier[],
): Term | undefined {
  if (!isOp(family, "totalFunctions") || !conditions.every((condition) => allowsEveryLength(condition, n)))
    return undefined;
  const [indices, items] = family.args;
  const isInitial = isOp(indices, "interval") && isNumber(indices.args[0], 1n) && isNamed(indices.args[1], n);
  return isInitial && bound.every(({ name }) => !freeIdentifiers(items).has(name)) ? make("seq", items) : undefined;
}

/** `{n, f· n ∈ ℕ ∧ f ∈ 1‥n → A ∣ f}`, the same with n under ∃, and `⋃n· n ∈ ℕ ∣ 1‥n → A`. */
function asSequences({ form, variables, predicate, expression }: Comprehension): Term | undefined {
  if (form === "union" && variables.length === 1) {
    return unionOverLengths(expression, conjunctsOf(predicate), variables[0], variables);
  }
  const hasExists = predicate.kind === "quantifier" && predicate.quantifier === "exists";
  const bound = [...variables, ...(hasExists ? predicate.variables : [])];
  const f = variables.find((variable) => isNamed(expression, variable));
  const n = f && bound.find(({ name }) => name !== f.name);
  if (form !== "set" || bound.length !== 2 || !n) return undefined;
  const conjuncts = conjunctsOf(hasExists ? predicate.body : predicate);
  const typing = conjuncts.find((part) => isOp(part, "in") && isNamed(part.args[0], f));
  const others = conjuncts.filter((part) => part !== typing);
  return typing && isOp(typing, "in") ? unionOverLengths(typing.args[1], others, n, bound) : undefined;
}

export const SEQUENCE_RULES: readonly Rule[] = [
  {
    name: "defined-sequences",
    heads: ["comprehension"],
    rewrite: (term) => (term.kind === "comprehension" ? asSequences(term) : undefined),
  },
];
