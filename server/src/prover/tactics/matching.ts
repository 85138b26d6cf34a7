// Finds values for the variables of a pattern that give it the shape of a term.
import { integer, make } from "../../logic/build";
import { sameTerm, sameTerms } from "../../logic/equality";
import { childrenOf, isOp, type Identifier, type Term } from "../../logic/terms";
import { sameType } from "../../logic/types";
import { mentionsAny } from "../../logic/variables";
import { constantDifference } from "../simplifier/linear";
import { simplify } from "../simplifier/simplify";

export type Values = ReadonlyMap<string, Term>;

function haveSameHead(pattern: Term, term: Term): boolean {
  if (pattern.kind === "operator") return isOp(term, pattern.op) && pattern.args.length === term.args.length;
  if (pattern.kind !== "quantifier" || term.kind !== "quantifier") return false;
  return pattern.quantifier === term.quantifier && sameTerms(pattern.variables, term.variables);
}

/** The c of `variable + c`. */
function offsetOf(term: Term, variable: Identifier): bigint | undefined {
  const isSum = (isOp(term, "add") || isOp(term, "sub")) && variable.type.kind === "int";
  return isSum ? constantDifference(term, variable) : undefined;
}

/** The `known` values with those that the match needs; nothing if there is no match. */
export function matched(
  pattern: Term,
  term: Term,
  variables: readonly Identifier[],
  known: Values = new Map(),
): Values | undefined {
  const values = new Map(known);
  const fits = (part: Term, other: Term, bound: readonly Identifier[]): boolean => {
    const open = variables.filter(({ name }) => !bound.some((variable) => variable.name === name));
    if (!mentionsAny(part, open)) return sameTerm(part, other);
    if (part.kind === "identifier") {
      if (!values.has(part.name)) values.set(part.name, other);
      return sameType(part.type, other.type) && !mentionsAny(other, bound) && sameTerm(values.get(part.name)!, other);
    }
    const shifted = open.find((variable) => !values.has(variable.name) && offsetOf(part, variable) !== undefined);
    if (shifted && other.type.kind === "int")
      return fits(shifted, simplify(make("sub", other, integer(offsetOf(part, shifted) ?? 0n))), bound);
    const inner = part.kind === "quantifier" ? [...bound, ...part.variables] : bound;
    return haveSameHead(part, other) && childrenOf(part).every((child, i) => fits(child, childrenOf(other)[i], inner));
  };
  return fits(pattern, term, []) ? values : undefined;
}
