// Membership in the sets that the operators on plain sets make.
import type { Operator } from "../../logic/operators";
import type { Type } from "../../logic/types";
import {
  FALSE,
  ONE,
  TRUE,
  ZERO,
  and,
  atMost,
  between,
  call,
  ite,
  not,
  or,
  some,
  type Expr,
} from "../language/expressions";
import { chooseValue, forEveryMember, forSome, forSomeMember, isEmpty, isSubset, sameValue, setAt } from "./atoms";
import { cardSymbol, evidentCard, finiteSymbol } from "./handles";
import { asExpr, asSet, pair, partsOf, type SetMeaning, type SetValue, type Side, type Value } from "./values";
import { sidesOf } from "../../logic/types";

/** The meaning of an operator's result, from its operands and the type of its members. */
export type SetRule = (operands: readonly Value[], element: Type) => SetMeaning;
export type SetRules = Partial<Record<Operator, SetRule>>;

/** A rule whose operands are all sets. */
export const onSets =
  (rule: (...operands: SetValue[]) => SetMeaning): SetRule =>
  (operands) =>
    rule(...operands.map(asSet));

export type Direction = "forward" | "backward";

/** Whether `x` is in the domain (forward) or the range (backward). */
export function relates(relation: SetValue, direction: Direction, x: Value): Expr {
  const known = relation[direction]?.relates;
  if (known) return known(x);
  const { left, right } = sidesOf(relation.element);
  if (direction === "forward") return forSome(right, (y) => relation.has(pair(x, y)));
  return forSome(left, (y) => relation.has(pair(y, x)));
}

/** Something that `x` is related to, if there is any. */
export function choose(relation: SetValue, direction: Direction, x: Value): Value {
  const known = relation[direction]?.choose;
  return known ? known(x) : choose(setAt(relation.handle(), relation.element), direction, x);
}

const bothSides = (side: (direction: Direction) => Side): Pick<SetMeaning, Direction> => ({
  forward: side("forward"),
  backward: side("backward"),
});

export const isFinite = (set: SetValue): Expr =>
  set.members || set.bounds || set.isSequence ? TRUE : call(finiteSymbol(set.element), [set.handle()]);

export const cardOf = (set: SetValue): Expr => evidentCard(set) ?? call(cardSymbol(set.element), [set.handle()]);

export const EVERYTHING: SetMeaning = { has: () => TRUE };

function listed(members: readonly Value[]): SetMeaning {
  const side = (direction: Direction): Side => {
    const [from, to] = direction === "forward" ? [0, 1] : [1, 0];
    const matches = (member: Value, x: Value): Expr => sameValue(x, partsOf(member)[from]);
    const lookUp = (x: Value): Value =>
      members
        .slice(0, -1)
        .reduceRight(
          (rest, member) => chooseValue(matches(member, x), partsOf(member)[to], rest),
          partsOf(members[members.length - 1])[to],
        );
    return {
      relates: (x) => some(members.map((member) => matches(member, x))),
      choose: lookUp,
      unique: members.length === 1,
    };
  };
  return { has: (x) => some(members.map((member) => sameValue(x, member))), members, ...bothSides(side) };
}

function union(a: SetValue, b: SetValue): SetMeaning {
  const side = (direction: Direction): Side => ({
    relates: (x) => or(relates(a, direction, x), relates(b, direction, x)),
    choose: (x) => chooseValue(relates(b, direction, x), choose(b, direction, x), choose(a, direction, x)),
  });
  const members = a.members && b.members && [...a.members, ...b.members];
  return { has: (x) => or(a.has(x), b.has(x)), members, ...bothSides(side) };
}

/** The members of `set` that pass a test. A part of a function is applied as the function is. */
export function filtered(set: SetValue, test: (member: Value) => Expr): SetMeaning {
  const side = (direction: Direction): Side => {
    if (!set[direction]?.unique) return {};
    const pick = (x: Value): Value => choose(set, direction, x);
    const member = (x: Value): Value => (direction === "forward" ? pair(x, pick(x)) : pair(pick(x), x));
    return { relates: (x) => and(relates(set, direction, x), test(member(x))), choose: pick, unique: true };
  };
  return { has: (x) => and(set.has(x), test(x)), ...bothSides(side) };
}

function intersection(a: SetValue, b: SetValue): SetMeaning {
  const common = filtered(a, (x) => b.has(x));
  if (!a.bounds || !b.bounds) return common;
  const [[aLow, aHigh], [bLow, bHigh]] = [a.bounds, b.bounds];
  return { ...common, bounds: [ite(atMost(aLow, bLow), bLow, aLow), ite(atMost(aHigh, bHigh), aHigh, bHigh)] };
}

function product(a: SetValue, b: SetValue): SetMeaning {
  const side = (from: SetValue, to: SetValue): Side => {
    const first = to.members?.[0];
    return {
      relates: (x) => and(from.has(x), not(isEmpty(to))),
      choose: first && (() => first),
      unique: to.members?.length === 1,
    };
  };
  return { has: (x) => and(a.has(partsOf(x)[0]), b.has(partsOf(x)[1])), forward: side(a, b), backward: side(b, a) };
}

const subsets = (...conditions: ((subset: SetValue) => Expr)[]): SetRule =>
  onSets((set) => ({
    has: (x) => and(isSubset(asSet(x), set), ...conditions.map((condition) => condition(asSet(x)))),
  }));

const isInhabited = (set: SetValue): Expr => not(isEmpty(set));

export const SET_RULES = {
  integers: () => EVERYTHING,
  strings: () => EVERYTHING,
  booleans: () => ({ ...EVERYTHING, members: [FALSE, TRUE] }),
  naturals: () => ({ has: (x) => atMost(ZERO, asExpr(x)) }),
  naturals1: () => ({ has: (x) => atMost(ONE, asExpr(x)) }),
  empty: () => ({ has: () => FALSE, members: [], length: () => ZERO, ...bothSides(() => ({ unique: true })) }),
  extension: listed,
  interval: (operands) => {
    const [low, high] = operands.map(asExpr);
    return { has: (x) => between(low, asExpr(x), high), bounds: [low, high] };
  },
  union: onSets(union),
  inter: onSets(intersection),
  difference: onSets((a, b) => filtered(a, (x) => not(b.has(x)))),
  product: onSets(product),
  powerset: subsets(),
  powerset1: subsets(isInhabited),
  finiteSubsets: subsets(isFinite),
  finiteSubsets1: subsets(isFinite, isInhabited),
  generalUnion: onSets((family) => ({ has: (x) => forSomeMember(family, (set) => asSet(set).has(x)) })),
  generalInter: onSets((family) => ({ has: (x) => forEveryMember(family, (set) => asSet(set).has(x)) })),
} satisfies SetRules;
