// The operators whose result is not a set made by a rule: connectives, comparisons, arithmetic and application.
import type { Operator } from "../../logic/operators";
import { INT, setType } from "../../logic/types";
import {
  FALSE,
  ONE,
  TRUE,
  ZERO,
  all,
  and,
  atMost,
  below,
  builtin,
  call,
  equal,
  implies,
  int,
  ite,
  minus,
  not,
  numberOf,
  product,
  some,
  sum,
  type Expr,
} from "../language/expressions";
import { chooseValue, forEveryMember, isSubset, sameValue } from "./atoms";
import { itemOf, sizeOf } from "./sequences";
import { cardOf, choose, isFinite } from "./sets";
import { stringConcat, stringSize } from "./strings";
import { asExpr, asSet, tuple, type SetValue, type Value } from "./values";
import { operatorSymbol } from "./vocabulary";

export type ValueRule = (operands: readonly Value[]) => Value;

const onExprs =
  (rule: (...operands: Expr[]) => Expr): ValueRule =>
  (operands) =>
    rule(...operands.map(asExpr));

const onList =
  (rule: (operands: readonly Expr[]) => Expr): ValueRule =>
  (operands) =>
    rule(operands.map(asExpr));

const onSets =
  (rule: (...operands: SetValue[]) => Value): ValueRule =>
  (operands) =>
    rule(...operands.map(asSet));

const negative = (x: Expr): Expr => minus(ZERO, x);

/** SMT-LIB's `div` leaves a remainder that is not negative, so it truncates when the dividend is not negative. */
function truncatedQuotient(a: Expr, b: Expr): Expr {
  const [x, y] = [numberOf(a), numberOf(b)];
  if (x !== undefined && y) return int(x / y);
  return ite(atMost(ZERO, a), builtin("div", "Int", [a, b]), negative(builtin("div", "Int", [negative(a), b])));
}

const LARGEST_UNFOLDED_EXPONENT = 8n;
const LARGEST_COMPUTED_EXPONENT = 1024n;
const LARGEST_COMPUTED_BASE = 1n << 64n;

/** Event-B's power is B's where it is defined, so one symbol serves both. */
function power(base: Expr, exponent: Expr): Expr {
  const [x, n] = [numberOf(base), numberOf(exponent)];
  if (n !== undefined && n >= 0n) {
    const isSmall = x !== undefined && -LARGEST_COMPUTED_BASE <= x && x <= LARGEST_COMPUTED_BASE;
    if (isSmall && n <= LARGEST_COMPUTED_EXPONENT) return int(x ** n);
    if (x === undefined && n <= LARGEST_UNFOLDED_EXPONENT)
      return product(Array.from({ length: Number(n) }, () => base));
  }
  return call(operatorSymbol("signedPower", [INT, INT], "Int"), [base, exponent]);
}

function extremum(op: "min" | "max", set: SetValue): Expr {
  if (set.bounds) return set.bounds[op === "min" ? 0 : 1];
  if (!set.members?.length) return call(operatorSymbol(op, [setType(INT)], "Int"), [set.handle()]);
  return set.members.map(asExpr).reduce((a, b) => (op === "min" ? ite(atMost(a, b), a, b) : ite(atMost(a, b), b, a)));
}

/** Equivalent to the set being bounded at that end, and better to assume: it names the bound. */
export function reachesItsBound(end: "min" | "max", set: SetValue): Expr {
  const bound = extremum(end, set);
  const isWithin = (x: Expr): Expr => (end === "min" ? atMost(bound, x) : atMost(x, bound));
  return forEveryMember(set, (x) => and(set.has(bound), isWithin(asExpr(x))));
}

const isStrictSubset = (a: SetValue, b: SetValue): Expr => and(isSubset(a, b), not(isSubset(b, a)));

export const VALUE_RULES = {
  true: () => TRUE,
  false: () => FALSE,
  not: onExprs(not),
  and: onList(all),
  or: onList(some),
  implies: onExprs(implies),
  iff: onExprs(equal),
  eq: ([a, b]) => sameValue(a, b),
  neq: ([a, b]) => not(sameValue(a, b)),
  lt: onExprs(below),
  le: onExprs(atMost),
  gt: onExprs((a, b) => below(b, a)),
  ge: onExprs((a, b) => atMost(b, a)),
  in: ([x, set]) => asSet(set).has(x),
  notIn: ([x, set]) => not(asSet(set).has(x)),
  subset: onSets(isSubset),
  notSubset: onSets((a, b) => not(isSubset(a, b))),
  strictSubset: onSets(isStrictSubset),
  notStrictSubset: onSets((a, b) => not(isStrictSubset(a, b))),
  finite: onSets(isFinite),
  TRUE: () => TRUE,
  FALSE: () => FALSE,
  bool: ([formula]) => formula,
  ite: ([condition, then, otherwise]) => chooseValue(asExpr(condition), then, otherwise),
  maplet: tuple,
  neg: onExprs(negative),
  add: onList(sum),
  sub: onExprs(minus),
  mul: onList(product),
  div: onExprs(truncatedQuotient),
  mod: onExprs((a, b) => builtin("mod", "Int", [a, b])),
  power: onExprs(power),
  signedPower: onExprs(power),
  card: onSets(cardOf),
  min: onSets((set) => extremum("min", set)),
  max: onSets((set) => extremum("max", set)),
  apply: ([relation, x]) => choose(asSet(relation), "forward", x),
  size: onSets(sizeOf),
  stringSize: onExprs(stringSize),
  stringConcat: onExprs(stringConcat),
  first: onSets((sequence) => itemOf(sequence, ONE)),
  last: onSets((sequence) => itemOf(sequence, sizeOf(sequence))),
} satisfies Partial<Record<Operator, ValueRule>>;
