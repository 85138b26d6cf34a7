// Recognises the shapes of term that rules ask about.
import { definedness } from "../../logic/definedness";
import { TermMap, sameTerm } from "../../logic/equality";
import { isOp, type Quantifier, type Term } from "../../logic/terms";

export const isEmpty = (term: Term): boolean => isOp(term, "empty");

export const isUniversal = (term: Term): term is Quantifier =>
  term.kind === "quantifier" && term.quantifier === "forall";

/** It is defined whatever its identifiers' values are. */
export const isTotal = (term: Term): boolean => isOp(definedness(term), "true");

/** A value that is written in one way only, so that different literals are different values. */
export function isLiteral(term: Term): boolean {
  if (term.kind === "integer" || term.kind === "string" || term.kind === "element") return true;
  return isOp(term, "TRUE") || isOp(term, "FALSE") || (isOp(term, "maplet") && term.args.every(isLiteral));
}

export const differentLiterals = (a: Term, b: Term): boolean => isLiteral(a) && isLiteral(b) && !sameTerm(a, b);

/** It is the set of all values of its element type. */
export function isUniverse(term: Term): boolean {
  if (term.kind === "carrier") return true;
  if (term.kind === "call") return term.operator.definition.kind === "datatype" && term.args.every(isUniverse);
  if (term.kind === "struct") return term.args.every(isUniverse);
  if (term.kind !== "operator") return false;
  switch (term.op) {
    case "integers":
    case "booleans":
    case "strings":
      return true;
    case "powerset":
    case "product":
    case "relations":
      return term.args.every(isUniverse);
    default:
      return false;
  }
}

/** The `e` of `{e}`. */
export function onlyElement(term: Term): Term | undefined {
  return isOp(term, "extension") && term.args.length === 1 ? term.args[0] : undefined;
}

/** The pairs of `{a ↦ b, c ↦ d, …}`. */
export function mapletsOf(term: Term): (readonly Term[])[] | undefined {
  if (!isOp(term, "extension")) return undefined;
  const pairs = term.args.flatMap((pair) => (isOp(pair, "maplet") ? [pair.args] : []));
  return pairs.length === term.args.length ? pairs : undefined;
}

/** The domain and the one value of `A × {v}`. */
export function constantFunction(term: Term): { readonly domain: Term; readonly value: Term } | undefined {
  const value = isOp(term, "product") && onlyElement(term.args[1]);
  return value ? { domain: term.args[0], value } : undefined;
}

export function withoutRepeats(terms: readonly Term[]): Term[] {
  const seen = new TermMap<number>();
  return terms.filter((term, index) => seen.remember(term, () => index) === index);
}

/** Values for the identifiers of `pattern`, a tree of maplets, that make it `value`, if `value` has that shape. */
export function matchPattern(
  pattern: Term,
  value: Term,
  found = new Map<string, Term>(),
): Map<string, Term> | undefined {
  if (pattern.kind === "identifier") return found.has(pattern.name) ? undefined : found.set(pattern.name, value);
  if (!isOp(pattern, "maplet") || !isOp(value, "maplet")) return undefined;
  return matchPattern(pattern.args[0], value.args[0], found) && matchPattern(pattern.args[1], value.args[1], found);
}
