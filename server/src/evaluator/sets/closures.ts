// Classical B's operators on relations: closures, iteration, fnc and rel.
import { LIMITS } from "../../logic/limits";
import { elementType, pairType, setType } from "../../logic/types";
import type { Context } from "../context";
import { flatMap, map, tooLarge } from "../streams";
import { some } from "../undecided";
import { Pair, opposite, type SetValue, type Side, type Value } from "../values";
import { generalUnion, union } from "./algebra";
import { identity } from "./constants";
import { nodesOnCycles } from "./cycles";
import { Listed, emptyOf, singleton } from "./listed";
import { isEmpty } from "./measures";
import { image, imageOrigin, partners, projection, typeOn } from "./projections";
import { compose } from "./relations";
import { Symbolic, settled } from "./symbolic";
import { ValueIndex, equal } from "./value-index";

/** Breadth-first search: each value that is one or more steps from the start, once. */
function* reachable(relation: SetValue, side: Side, start: SetValue, cx: Context): Iterable<Value> {
  const reached = new ValueIndex();
  let next = image(relation, side, start, cx);
  for (let position = 0; ; position++) {
    for (const value of next.members(cx)) if (reached.addNew(value, cx)) yield value;
    if (position === reached.items.length) return;
    if (!(relation instanceof Listed)) {
      if (!cx.affords(1) || position > LIMITS.setElements) throw tooLarge(position);
      cx.countMember();
    }
    next = partners(relation, side, reached.items[position], cx);
  }
}

/** The transitive closure. It is never built unless all its pairs are asked for: images are graph searches. */
export function closure1(relation: SetValue): SetValue {
  const type = typeOn(relation, "left");
  const reach = (side: Side, start: SetValue, cx: Context): SetValue => {
    const members = (cx: Context): Iterable<Value> => reachable(relation, side, start, cx);
    const has = (value: Value, cx: Context): boolean => some(members(cx), (other) => equal(other, value, cx));
    return settled(new Symbolic(type, imageOrigin(closure, side, start, cx), { has, members }), cx);
  };

  // A quantifier asks about one end many times over, so the last search from each side is kept.
  const lastSearch: Partial<Record<Side, { readonly from: Value; readonly found: SetValue }>> = {};
  const partnersOf = (side: Side, value: Value, cx: Context): SetValue => {
    const last = lastSearch[side];
    if (last?.from === value) return last.found;
    const found = reach(side, singleton(type, value), cx);
    lastSearch[side] = { from: value, found };
    return found;
  };

  let lastAsked: Pair | undefined;
  const has = (value: Value, cx: Context): boolean => {
    const pair = value as Pair;
    if (relation instanceof Listed && equal(pair.left, pair.right, cx))
      return nodesOnCycles(relation, cx).has(pair.left, cx);
    const side = lastAsked?.right === pair.right && lastAsked.left !== pair.left ? "right" : "left";
    lastAsked = pair;
    return partnersOf(side, pair[side], cx).has(pair[opposite(side)], cx);
  };

  const closure: SetValue = new Symbolic(
    relation.element,
    { op: "closure1", args: [relation] },
    {
      has,
      members: (cx) => pairsBy(projection(relation, "left", cx), (left) => partnersOf("left", left, cx), cx),
      isEmpty: (cx) => isEmpty(relation, cx),
      partners: partnersOf,
      image: reach,
      projection: (side, cx) => projection(relation, side, cx),
    },
  );
  return closure;
}

function pairsBy(domain: SetValue, results: (left: Value) => SetValue, cx: Context): Iterable<Pair> {
  return flatMap(domain.members(cx), (left) => map(results(left).members(cx), (right) => new Pair(left, right)), cx);
}

export function closure(relation: SetValue, cx: Context): SetValue {
  return union(identity(typeOn(relation, "left"), cx), closure1(relation), cx);
}

/** By repeated squaring. */
export function iterate(relation: SetValue, times: bigint, cx: Context): SetValue {
  if (times <= 0n) return identity(typeOn(relation, "left"), cx);
  let result = relation;
  for (const bit of times.toString(2).slice(1)) {
    result = compose(result, result, cx);
    if (bit === "1") result = compose(result, relation, cx);
  }
  return result;
}

/** The function from each argument of a relation to the set of its results. */
export function fnc(relation: SetValue, cx: Context): SetValue {
  const sets = setType(typeOn(relation, "right"));
  const domain = (cx: Context): SetValue => projection(relation, "left", cx);
  const results = (value: Value, cx: Context): SetValue => {
    const found = partners(relation, "left", value, cx);
    return isEmpty(found, cx) ? emptyOf(sets) : singleton(sets, found);
  };
  const result = new Symbolic(
    pairType(typeOn(relation, "left"), sets),
    { op: "fnc", args: [relation] },
    {
      has: (value, cx) => results((value as Pair).left, cx).has((value as Pair).right, cx),
      members: (cx) => pairsBy(domain(cx), (left) => results(left, cx), cx),
      size: (cx) => domain(cx).size(cx),
      partners: (side, value, cx) => (side === "left" ? results(value, cx) : undefined),
      projection: (side, cx) => (side === "left" ? domain(cx) : undefined),
      isUnique: (side) => side === "left",
    },
  );
  return settled(result, cx);
}

/** The relation from each argument to the members of its results. */
export function rel(relation: SetValue, cx: Context): SetValue {
  const results = (value: Value, cx: Context): SetValue => generalUnion(partners(relation, "left", value, cx), cx);
  const result = new Symbolic(
    pairType(typeOn(relation, "left"), elementType(typeOn(relation, "right"))),
    { op: "rel", args: [relation] },
    {
      has: (value, cx) => results((value as Pair).left, cx).has((value as Pair).right, cx),
      members: (cx) => pairsBy(projection(relation, "left", cx), (left) => results(left, cx), cx),
      partners: (side, value, cx) => (side === "left" ? results(value, cx) : undefined),
    },
  );
  return settled(result, cx);
}
