// What follows from an atom being true or false: that its min, max and card are defined.
import { definedness } from "../../logic/definedness";
import { boundBy, childrenOf, isOp, type Term } from "../../logic/terms";
import { simplifiedConjuncts } from "../simplifier/conjuncts";
import { needsLemmas } from "./schedule";

/** It has a value only if all its parts have. */
function isStrict(term: Term): boolean {
  if (boundBy(term).length > 0 || term.kind === "call") return false;
  return childrenOf(term).every((child) => child.type.kind !== "predicate" && isStrict(child));
}

/** Predicates that are true wherever the literal is defined. */
export function strictConditions(literal: Term): readonly Term[] {
  const atom = isOp(literal, "not") ? literal.args[0] : literal;
  return isStrict(atom) ? simplifiedConjuncts(definedness(atom)).filter(isWorthStating) : [];
}

const isWorthStating = (condition: Term): boolean =>
  needsLemmas(condition) || !isOp(condition, "in") || isOp(condition.args[1], "dom");
