// Finds the sub-term to blame when a term is not defined, and says what is wrong with it.
import { and, implies, quantifier } from "../logic/build";
import { definedness } from "../logic/definedness";
import { childrenOf, isOp, type Comprehension, type Quantifier, type Term } from "../logic/terms";
import { witnesses } from "./binders/quantifiers";
import type { Context } from "./context";
import { evaluate, evaluateSet, holds } from "./interpret";
import type { Scope } from "./scope";
import { isEmpty, isUnique } from "./sets/measures";
import { isSequence } from "./sets/sequences";
import { first } from "./streams";
import { attempt, surely } from "./undecided";

export interface UndefinedPart {
  readonly term: Term;
  readonly reason: string;
}

export const isDefined = (term: Term, scope: Scope, cx: Context): boolean => holds(definedness(term), scope, cx);

/** For a term that is not defined: the first sub-term, in the order of evaluation, that is outside its domain. */
export function undefinedPart(term: Term, scope: Scope, cx: Context): UndefinedPart {
  const inner = attempt(() => undefinedChild(term, scope, cx));
  return inner ? undefinedPart(inner.term, inner.scope, cx) : { term, reason: reasonFor(term, scope, cx) };
}

/** For a term that is not defined: the child that makes it so, under values of its variables; nothing if none does. */
export function undefinedChild(term: Term, scope: Scope, cx: Context): { term: Term; scope: Scope } | undefined {
  const inner = term.kind === "quantifier" || term.kind === "comprehension" ? scopeOfFailure(term, scope, cx) : scope;
  if (!inner) return undefined;
  let children = childrenOf(term);
  if (isOp(term, "ite") && isDefined(children[0], scope, cx))
    children = [children[holds(children[0], scope, cx) ? 1 : 2]];
  const child = children.find((candidate) => !isDefined(candidate, inner, cx));
  return child && { term: child, scope: inner };
}

function scopeOfFailure(term: Quantifier | Comprehension, scope: Scope, cx: Context): Scope | undefined {
  const condition =
    term.kind === "quantifier"
      ? definedness(term.body)
      : and([definedness(term.predicate), implies(term.predicate, definedness(term.expression))]);
  return first(witnesses(quantifier("forall", term.variables, condition), "any", scope, cx));
}

const PART_UNDEFINED = "a part of it is not defined";

function reasonFor(term: Term, scope: Scope, cx: Context): string {
  if (!surely(() => undefinedChild(term, scope, cx) === undefined)) return PART_UNDEFINED;
  if (term.kind === "comprehension")
    return term.form === "inter" ? "there is no set to intersect" : "it ranges over an infinite set";
  if (term.kind === "call") return `its arguments do not meet the condition of ${term.operator.name}`;
  if (term.kind !== "operator") return PART_UNDEFINED;
  const [a, b] = term.args;
  const isNegative = (operand: Term): boolean => surely(() => (evaluate(operand, scope, cx) as bigint) < 0n);
  const hasNoMember = (): boolean => surely(() => isEmpty(evaluateSet(a, scope, cx), cx));
  switch (term.op) {
    case "div":
      return "the divisor is 0";
    case "mod":
      return isNegative(a) ? "the dividend is negative" : "the divisor is not positive";
    case "power":
    case "signedPower":
      return isNegative(b) ? "the exponent is negative" : "the base is negative";
    case "iterate":
      return "the number of steps is negative";
    case "card":
      return "the set is infinite";
    case "min":
    case "max":
      return hasNoMember() ? "the set is empty" : `the set has no ${term.op === "min" ? "lower" : "upper"} bound`;
    case "generalInter":
      return "there is no set to intersect";
    case "apply":
      return surely(() => !isUnique(evaluateSet(a, scope, cx), "left", cx))
        ? "the relation is not a function"
        : "the argument is outside the function's domain";
    case "take":
    case "drop":
      return surely(() => isSequence(evaluateSet(a, scope, cx), cx))
        ? "the count is not between 0 and the sequence's size"
        : NO_SEQUENCE;
    case "first":
    case "last":
    case "front":
    case "tail":
      return hasNoMember() ? "the sequence is empty" : NO_SEQUENCE;
    default:
      return NO_SEQUENCE;
  }
}

const NO_SEQUENCE = "an argument is not a sequence";
