// Tells the formulas that speak of infinitely many sets, where trying members costs much and settles little.
import { fixedPointIn } from "../../logic/recurrence/closure-rules";
import { boundBy, childrenOf, isOp, type Term } from "../../logic/terms";
import { isFiniteType } from "../sets/universe";

const memo = new WeakMap<Term, boolean>();

/**
 * It has a variable that ranges over sets, of which its type has infinitely many, or it has a least fixed point.
 * Listed data are not looked into.
 */
export function isHigherOrder(term: Term): boolean {
  if (childrenOf(term).length === 0 || isOp(term, "extension")) return false;
  const binds =
    memo.get(term) ??
    (fixedPointIn(term) !== undefined ||
      boundBy(term).some(({ type }) => type.kind === "set" && !isFiniteType(type)) ||
      childrenOf(term).some(isHigherOrder));
  memo.set(term, binds);
  return binds;
}

/** A function whose results may be infinite families of sets. A table of those would say less than its formula. */
export const isHigherOrderLambda = (term: Term): boolean =>
  term.kind === "comprehension" &&
  term.form === "lambda" &&
  term.expression.type.kind === "pair" &&
  term.expression.type.right.kind === "set" &&
  isHigherOrder(term.expression);
