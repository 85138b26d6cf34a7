// What follows from an atom about min, max or card, and is of more use to Z3 than the atom.
import { and, forall, implies, make } from "../../logic/build";
import { definedness } from "../../logic/definedness";
import { boundBy, isOp, type Term } from "../../logic/terms";
import { elementType } from "../../logic/types";
import { simplifiedConjuncts } from "../simplifier/conjuncts";
import { freshIdentifier, outerPartsOf } from "../tactics/subterms";
import { needsLemmas } from "./traits";

/** It has a value only if all its parts have. */
function isStrict(term: Term): boolean {
  const isPlain = (part: Term): boolean => part === term || part.type.kind !== "predicate";
  return outerPartsOf(term).every((part) => isPlain(part) && boundBy(part).length === 0 && part.kind !== "call");
}

/** Predicates that are true wherever the literal is defined. */
export function strictConditions(literal: Term): readonly Term[] {
  const atom = isOp(literal, "not") ? literal.args[0] : literal;
  return isStrict(atom) ? simplifiedConjuncts(definedness(atom)).filter(isWorthStating) : [];
}

const isWorthStating = (condition: Term): boolean =>
  needsLemmas(condition) || !isOp(condition, "in") || isOp(condition.args[1], "dom");

/** For `card(S) ≤ 1` or `card(S) = 1`: any two members of S are equal. Z3 then needs no lemma about `card`. */
export function singleness(fact: Term): Term[] {
  const [size, bound] = isOp(fact, "le") || isOp(fact, "eq") ? fact.args : [];
  if (!size || !isOp(size, "card") || bound.kind !== "integer" || bound.value !== 1n) return [];
  const [set] = size.args;
  const x = freshIdentifier("x", elementType(set.type), [set]);
  const y = freshIdentifier("y", x.type, [set, x]);
  return [forall([x, y], implies(and([make("in", x, set), make("in", y, set)]), make("eq", x, y)))];
}
