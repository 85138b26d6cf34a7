// The operators that make relations from relations. They always succeed: what cannot be worked out stays symbolic.
import { pairType, type Type } from "../../logic/types";
import type { Context } from "../context";
import { filter, flatMap, map } from "../streams";
import { all, attempt, either, every, some, surely } from "../undecided";
import { Pair, opposite, pairWith, type SetValue, type Side, type Value } from "../values";
import { difference, intersection, selected, union, unionOfAll } from "./algebra";
import { Blocks, mapBlocks, product } from "./blocks";
import { areDisjoint, isSubset } from "./inclusion";
import { Listed, emptyOf } from "./listed";
import { isUnique } from "./measures";
import { image, pairsFrom, partners, projection, streamFrom, typeOn } from "./projections";
import { weight } from "./sizes";
import { Symbolic, originOf, rulesOf, settled, type Origin } from "./symbolic";

const swapped = (value: Value): Pair => new Pair((value as Pair).right, (value as Pair).left);

export function inverse(relation: SetValue, cx: Context): SetValue {
  return (relation.known.inverse ??= invert(relation, cx));
}

function invert(relation: SetValue, cx: Context): SetValue {
  const element = pairType(typeOn(relation, "right"), typeOn(relation, "left"));
  if (relation instanceof Listed) return new Listed(element, relation.members(cx).map(swapped));
  if (relation instanceof Blocks) {
    const products = relation.blocks.map(({ left, right }) => product(right, left, cx));
    return unionOfAll(element, products, cx);
  }
  const origin = originOf(relation);
  if (origin?.op === "inverse") return origin.args[0];
  return new Symbolic(
    element,
    { op: "inverse", args: [relation] },
    {
      has: (value, cx) => relation.has(swapped(value), cx),
      members: (cx) => map(relation.members(cx), swapped),
      size: (cx) => relation.size(cx),
      partners: (side, value, cx) => partners(relation, opposite(side), value, cx),
      image: (side, set, cx) => image(relation, opposite(side), set, cx),
      projection: (side, cx) => projection(relation, opposite(side), cx),
      isUnique: (side, cx) => isUnique(relation, opposite(side), cx),
    },
  );
}

/** The pairs whose given side is in the set (`inside`), or is not. */
export function restrict(relation: SetValue, side: Side, set: SetValue, inside: boolean, cx: Context): SetValue {
  if (relation instanceof Blocks) {
    const narrow = inside ? intersection : difference;
    return mapBlocks(
      relation.element,
      relation.blocks,
      (block) => ({ ...block, [side]: narrow(block[side], set, cx) }),
      cx,
    );
  }
  const worked =
    inside && relation instanceof Listed
      ? attempt(() => new Listed(relation.element, pairsFrom(relation, side, set, cx)))
      : selected(relation, (pair) => !set.has((pair as Pair)[side], cx), cx);
  return worked ?? settled(symbolicRestriction(relation, side, set, inside), cx);
}

function symbolicRestriction(relation: SetValue, side: Side, set: SetValue, inside: boolean): Symbolic {
  const origin: Origin =
    side === "left"
      ? { op: inside ? "domainRestriction" : "domainSubtraction", args: [set, relation] }
      : { op: inside ? "rangeRestriction" : "rangeSubtraction", args: [relation, set] };
  const admits = (value: Value, cx: Context): boolean => set.has(value, cx) === inside;
  const narrow = (values: SetValue, cx: Context): SetValue => (inside ? intersection : difference)(values, set, cx);
  const kept = (cx: Context): SetValue => narrow(projection(relation, side, cx), cx);
  return new Symbolic(relation.element, origin, {
    has: (value, cx) =>
      all(
        () => admits((value as Pair)[side], cx),
        () => relation.has(value, cx),
      ),
    members: (cx) =>
      inside
        ? streamFrom(relation, side, set, cx)
        : filter(relation.members(cx), (pair) => admits((pair as Pair)[side], cx), cx),
    size: (cx) => (rulesOf(relation)?.isUnique?.(side, cx.eager()) ? kept(cx).size(cx) : undefined),
    partners: (from, value, cx) => {
      if (from !== side) return narrow(partners(relation, from, value, cx), cx);
      return admits(value, cx) ? partners(relation, from, value, cx) : emptyOf(typeOn(relation, opposite(from)));
    },
    image: (from, values, cx) =>
      from === side ? image(relation, from, narrow(values, cx), cx) : narrow(image(relation, from, values, cx), cx),
    projection: (which, cx) => (which === side ? kept(cx) : image(relation, side, kept(cx), cx)),
    isUnique: (which, cx) => isUnique(relation, which, cx),
  });
}

export function override(base: SetValue, changes: SetValue, cx: Context): SetValue {
  const rest = restrict(base, "left", projection(changes, "left", cx), false, cx);
  if (rest instanceof Listed && changes instanceof Listed)
    return new Listed(base.element, rest.items.concat(changes.items));
  const result = union(rest, changes, cx);
  if (!(result instanceof Symbolic)) return result;
  return new Symbolic(
    base.element,
    { op: "override", args: [base, changes] },
    {
      ...result.rules,
      projection: (side, cx) =>
        side === "left"
          ? union(projection(base, side, cx), projection(changes, side, cx), cx)
          : projection(result, side, cx),
      isUnique: (side, cx) =>
        side === "left" ? every([rest, changes], (part) => isUnique(part, side, cx)) : isUnique(result, side, cx),
    },
  );
}

/** p ; q */
export function compose(p: SetValue, q: SetValue, cx: Context): SetValue {
  const element = pairType(typeOn(p, "left"), typeOn(q, "right"));
  if (p instanceof Blocks) {
    return mapBlocks(element, p.blocks, ({ left, right }) => ({ left, right: image(q, "left", right, cx) }), cx);
  }
  if (q instanceof Blocks) {
    const products = q.blocks.map(({ left, right }) => product(image(p, "right", left, cx), right, cx));
    return unionOfAll(element, products, cx);
  }
  const from = (side: Side): [SetValue, SetValue] => (side === "left" ? [p, q] : [q, p]);
  const composition = new Symbolic(
    element,
    { op: "compose", args: [p, q] },
    {
      has: (value, cx) => {
        const { left, right } = value as Pair;
        const between = partners(p, "left", left, cx);
        if (!(between instanceof Listed)) return !areDisjoint(between, partners(q, "right", right, cx), cx);
        return some(between.items, (middle) => q.has(new Pair(middle, right), cx));
      },
      members: (cx) => joined(p, q, cx),
      partners: (side, value, cx) => image(from(side)[1], side, partners(from(side)[0], side, value, cx), cx),
      image: (side, set, cx) => image(from(side)[1], side, image(from(side)[0], side, set, cx), cx),
      projection: (side, cx) => {
        const [near, far] = from(side);
        const middle = projection(far, side, cx);
        const reachesAll = surely(() => isSubset(projection(near, opposite(side), cx), middle, cx));
        return reachesAll ? projection(near, side, cx) : image(near, opposite(side), middle, cx);
      },
      isUnique: (side, cx) => isUnique(p, side, cx) && isUnique(q, side, cx),
    },
  );
  return settled(composition, cx);
}

/** The pairs of p ; q, found from the relation that is the smaller. */
function joined(p: SetValue, q: SetValue, cx: Context): Iterable<Pair> {
  const forward = p instanceof Listed || weight(p.size(cx)) <= weight(q.size(cx));
  const [near, far, side]: [SetValue, SetValue, Side] = forward ? [p, q, "left"] : [q, p, "right"];
  const through = (pair: Pair): Iterable<Pair> =>
    map(partners(far, side, pair[opposite(side)], cx).members(cx), (end) => pairWith(side, pair[side], end));
  return flatMap(near.members(cx) as Iterable<Pair>, through, cx);
}

/** p ⊗ q */
export function directProduct(p: SetValue, q: SetValue, cx: Context): SetValue {
  const results = (value: Value, cx: Context): SetValue =>
    product(partners(p, "left", value, cx), partners(q, "left", value, cx), cx);
  const domain = (cx: Context): SetValue => intersection(projection(p, "left", cx), projection(q, "left", cx), cx);
  const relation = new Symbolic(
    pairType(typeOn(p, "left"), pairType(typeOn(p, "right"), typeOn(q, "right"))),
    { op: "directProduct", args: [p, q] },
    {
      has: (value, cx) => results((value as Pair).left, cx).has((value as Pair).right, cx),
      members: (cx) =>
        flatMap(
          domain(cx).members(cx),
          (left) => map(results(left, cx).members(cx), (right) => new Pair(left, right)),
          cx,
        ),
      partners: (side, value, cx) =>
        side === "left"
          ? results(value, cx)
          : intersection(partners(p, side, (value as Pair).left, cx), partners(q, side, (value as Pair).right, cx), cx),
      projection: (side, cx) => (side === "left" ? domain(cx) : undefined),
      isUnique: (side, cx) =>
        (side === "left" ? all : either)(
          () => isUnique(p, side, cx),
          () => isUnique(q, side, cx),
        ),
    },
  );
  return settled(relation, cx);
}

/** p ∥ q */
export function parallelProduct(p: SetValue, q: SetValue, cx: Context): SetValue {
  const sideType = (side: Side): Type => pairType(typeOn(p, side), typeOn(q, side));
  const both = product(p, q, cx);
  // Turns (a ↦ b) ↦ (c ↦ d) into (a ↦ c) ↦ (b ↦ d), and back.
  const transposed = (value: Value): Pair => {
    const [first, second] = [(value as Pair).left as Pair, (value as Pair).right as Pair];
    return new Pair(new Pair(first.left, second.left), new Pair(first.right, second.right));
  };
  const relation = new Symbolic(
    pairType(sideType("left"), sideType("right")),
    { op: "parallelProduct", args: [p, q] },
    {
      has: (value, cx) => both.has(transposed(value), cx),
      members: (cx) => map(both.members(cx), transposed),
      size: (cx) => both.size(cx),
      partners: (side, value, cx) =>
        product(partners(p, side, (value as Pair).left, cx), partners(q, side, (value as Pair).right, cx), cx),
      projection: (side, cx) => product(projection(p, side, cx), projection(q, side, cx), cx),
      isUnique: (side, cx) => isUnique(p, side, cx) && isUnique(q, side, cx),
    },
  );
  return settled(relation, cx);
}
