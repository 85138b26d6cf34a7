// What a relation relates: its domain and range, the partners of a value, and the image of a set.
import { sidesOf, type Type } from "../../logic/types";
import type { Context } from "../context";
import { filter, first, flatMap, map } from "../streams";
import { attempt } from "../undecided";
import { opposite, pairWith, type Pair, type SetValue, type Side, type Value } from "../values";
import { collection, unionOfAll } from "./algebra";
import { Blocks, sidesWhere } from "./blocks";
import { areDisjoint } from "./inclusion";
import { Listed, PATHS, singleton } from "./listed";
import { isEmpty } from "./measures";
import { inverse } from "./relations";
import { isAtMost, weight } from "./sizes";
import { Symbolic, rulesOf, settled, type Origin } from "./symbolic";
import { arbitraryValue, universeOf } from "./universe";

export const typeOn = (relation: SetValue, side: Side): Type => sidesOf(relation.element)[side];

/** The domain (`left`) or the range. */
export function projection(relation: SetValue, side: Side, cx: Context): SetValue {
  return (relation.known[side] ??=
    attempt(() => projectionByForm(relation, side, cx)) ?? symbolicProjection(relation, side));
}

function projectionByForm(relation: SetValue, side: Side, cx: Context): SetValue | undefined {
  if (relation instanceof Listed) {
    const { parts } = relation.groupedBy(PATHS[side], cx);
    return new Listed(typeOn(relation, side), parts.items, parts);
  }
  if (relation instanceof Blocks) return sidesWhere(relation, side, (block) => !isEmpty(block[opposite(side)], cx), cx);
  return rulesOf(relation)?.projection?.(side, cx);
}

function symbolicProjection(relation: SetValue, side: Side): Symbolic {
  return new Symbolic(
    typeOn(relation, side),
    { op: side === "left" ? "dom" : "ran", args: [relation] },
    {
      has: (value, cx) => !isEmpty(partners(relation, side, value, cx), cx),
      members: (cx) => map(relation.members(cx), (pair) => (pair as Pair)[side]),
      isEmpty: (cx) => isEmpty(relation, cx),
    },
  );
}

/** What a value on the given side is related to: r[{value}] for the left side, r∼[{value}] for the right. */
export function partners(relation: SetValue, side: Side, value: Value, cx: Context): SetValue {
  return attempt(() => partnersByForm(relation, side, value, cx)) ?? symbolicPartners(relation, side, value, cx);
}

function partnersByForm(relation: SetValue, side: Side, value: Value, cx: Context): SetValue | undefined {
  const other = opposite(side);
  if (relation instanceof Listed) {
    const found = relation.matching(PATHS[side], value, cx).map((pair) => pair[other]);
    cx.spend(found.length);
    return new Listed(typeOn(relation, other), found);
  }
  if (relation instanceof Blocks) return sidesWhere(relation, other, (block) => block[side].has(value, cx), cx);
  return rulesOf(relation)?.partners?.(side, value, cx);
}

const MOST_CANDIDATES = 1000;

function symbolicPartners(relation: SetValue, side: Side, value: Value, cx: Context): Symbolic {
  const other = opposite(side);
  const has = (partner: Value, cx: Context): boolean => relation.has(pairWith(side, value, partner), cx);
  const members = (cx: Context): Iterable<Value> => {
    const universe = universeOf(typeOn(relation, other), cx);
    const candidates = isAtMost(universe.size(cx), MOST_CANDIDATES)
      ? universe.members(cx)
      : map(relation.members(cx), (pair) => (pair as Pair)[other]);
    return filter(candidates, (partner) => has(partner, cx), cx);
  };
  const origin = imageOrigin(relation, side, singleton(typeOn(relation, side), value), cx);
  return new Symbolic(typeOn(relation, other), origin, { has, members });
}

export function imageOrigin(relation: SetValue, side: Side, set: SetValue, cx: Context): Origin {
  return { op: "image", args: [side === "left" ? relation : inverse(relation, cx), set] };
}

/** f(x), for a function and a value in its domain. */
export function apply(relation: SetValue, value: Value, cx: Context): Value {
  const results = partners(relation, "left", value, cx);
  return first(results.members(cx)) ?? arbitraryValue(results.element);
}

/** r[set] for the left side, r∼[set] for the right. */
export function image(relation: SetValue, side: Side, set: SetValue, cx: Context): SetValue {
  return attempt(() => imageByForm(relation, side, set, cx)) ?? settled(symbolicImage(relation, side, set, cx), cx);
}

function imageByForm(relation: SetValue, side: Side, set: SetValue, cx: Context): SetValue | undefined {
  const other = opposite(side);
  if (relation instanceof Listed) {
    const found = pairsFrom(relation, side, set, cx).map((pair) => pair[other]);
    return collection(typeOn(relation, other), found, cx);
  }
  if (relation instanceof Blocks) return sidesWhere(relation, other, (block) => !areDisjoint(block[side], set, cx), cx);
  const byRule = rulesOf(relation)?.image?.(side, set, cx);
  if (byRule || !(set instanceof Listed)) return byRule;
  const images = set.items.map((value) => partners(relation, side, value, cx));
  return unionOfAll(typeOn(relation, other), images, cx);
}

/** The pairs of a listed relation whose given side is in the set, by the index where the set is the smaller. */
export function pairsFrom(relation: Listed, side: Side, set: SetValue, cx: Context): Pair[] {
  if (set instanceof Listed && set.items.length < relation.items.length) {
    return set.items.flatMap((value) => relation.matching(PATHS[side], value, cx));
  }
  return (relation.members(cx) as readonly Pair[]).filter((pair) => set.has(pair[side], cx));
}

function symbolicImage(relation: SetValue, side: Side, set: SetValue, cx: Context): Symbolic {
  const other = opposite(side);
  return new Symbolic(typeOn(relation, other), imageOrigin(relation, side, set, cx), {
    has: (value, cx) => !areDisjoint(partners(relation, other, value, cx), set, cx),
    members: (cx) => map(streamFrom(relation, side, set, cx), (pair) => pair[other]),
  });
}

/** The pairs of any relation whose given side is in the set, going through whichever of the two is the smaller. */
export function streamFrom(relation: SetValue, side: Side, set: SetValue, cx: Context): Iterable<Pair> {
  if (weight(relation.size(cx)) < weight(set.size(cx))) {
    return filter(relation.members(cx) as Iterable<Pair>, (pair) => set.has(pair[side], cx), cx);
  }
  const pairsOf = (value: Value): Iterable<Pair> =>
    map(partners(relation, side, value, cx).members(cx), (partner) => pairWith(side, value, partner));
  return flatMap(set.members(cx), pairsOf, cx);
}
