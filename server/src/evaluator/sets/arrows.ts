// Sets of relations and functions, such as S ↣ T. Membership is tested without building them.
import { ARROWS, type Arrow, type ArrowProperties } from "../../logic/operators";
import { pairType, sameType, setType } from "../../logic/types";
import type { Context } from "../context";
import { filter, map, metered } from "../streams";
import { all } from "../undecided";
import { Pair, type SetValue, type Side, type Value } from "../values";
import { product } from "./blocks";
import { identity } from "./constants";
import { material, rows, selections } from "./families";
import { isSideWithin, isSubset } from "./inclusion";
import { Listed, emptyOf, singleton } from "./listed";
import { isUnique, sizeOf } from "./measures";
import { projection } from "./projections";
import { restrict } from "./relations";
import { arrangements, exceeds, plus, raised, times, weight, type Size } from "./sizes";
import { Symbolic } from "./symbolic";

export function arrow(op: Arrow, from: SetValue, to: SetValue): SetValue {
  const properties = ARROWS[op];
  const element = pairType(from.element, to.element);
  const has = (value: Value, cx: Context): boolean => isInArrow(value as SetValue, properties, from, to, cx);
  const size = (cx: Context): Size | undefined =>
    count(properties, sizeOf(from, cx.eager()), sizeOf(to, cx.eager()), cx);

  function* members(cx: Context): Iterable<Value> {
    if (family.size(cx) === 0n) return;
    const [lefts, rights] = [material(from, cx), material(to, cx)];
    const failure = lefts.failure ?? rights.failure;
    const work = failure ? Infinity : workToGenerate(properties, lefts.items.length, rights.items.length, cx);
    if (!cx.affords(work) && cx.seeksWitnesses) {
      yield* filter(plainRelations(from, to, rights.items, cx), (relation) => has(relation, cx), cx);
    }
    const candidates = map(generate(properties, lefts.items, rights.items, cx), (pairs) => new Listed(element, pairs));
    const exact = !failure && properties.functional && !properties.surjective;
    yield* filter(metered(candidates, work, cx), (relation) => exact || has(relation, cx), cx);
  }

  const family: SetValue = new Symbolic(setType(element), { op, args: [from, to] }, { has, members, size });
  return family;
}

function isInArrow(
  relation: SetValue,
  properties: ArrowProperties,
  from: SetValue,
  to: SetValue,
  cx: Context,
): boolean {
  const side = (which: Side): SetValue => projection(relation, which, cx);
  return all(
    () => !properties.functional || isUnique(relation, "left", cx),
    () => isSideWithin(relation, "left", from, cx),
    () => !properties.total || isSubset(from, side("left"), cx),
    () => isSideWithin(relation, "right", to, cx),
    () => !properties.injective || isUnique(relation, "right", cx),
    () => !properties.surjective || isSubset(to, side("right"), cx),
  );
}

/** Likely witnesses in a family that is too large to go through. */
function* plainRelations(from: SetValue, to: SetValue, results: readonly Value[], cx: Context): Iterable<SetValue> {
  yield emptyOf(pairType(from.element, to.element));
  for (const result of results.slice(0, 2)) yield product(from, singleton(to.element, result), cx);
  if (sameType(from.element, to.element)) yield restrict(identity(from.element, cx), "left", from, true, cx);
  yield product(from, to, cx);
}

/** All relations between the values that have the properties, and perhaps some that are not total or not surjective. */
function* generate(
  properties: ArrowProperties,
  lefts: readonly Value[],
  rights: readonly Value[],
  cx: Context,
): Iterable<Pair[]> {
  if (!properties.functional) {
    cx.spend(lefts.length * rights.length);
    const some = (values: readonly Value[]): readonly Value[] => values.slice(0, MOST_COMBINED);
    yield* selections(some(lefts).flatMap((left) => some(rights).map((right) => new Pair(left, right))));
    return;
  }
  // The one choice past the results stands for "no result".
  const choices = rights.length + (properties.total ? 0 : 1);
  for (const row of rows(lefts.length, choices, properties.injective ? rights.length : 0, cx)) {
    yield row.flatMap((choice, i) => (choice < rights.length ? [new Pair(lefts[i], rights[choice])] : []));
  }
}

/** With more values than this on one side, and any on the other, no pass affords all relations: the rest are not needed. */
const MOST_COMBINED = 64;

function workToGenerate(
  { functional, injective, total }: ArrowProperties,
  lefts: number,
  rights: number,
  cx: Context,
): number {
  const generated = { functional, injective, total: functional && total, surjective: false };
  return weight(count(generated, BigInt(lefts), BigInt(rights), cx) ?? "huge");
}

const LARGEST_COUNTED_SIDE = 200n;

/** The size of the family, from those of its two sides, where a formula gives it. */
function count(properties: ArrowProperties, from: Size, to: Size, cx: Context): Size | undefined {
  const { functional, injective, total, surjective } = properties;
  if (from === 0n || to === 0n) return (total && from !== 0n) || (surjective && to !== 0n) ? 0n : 1n;
  if ((functional && surjective && exceeds(to, from)) || (injective && total && exceeds(from, to))) return 0n;
  if (!injective && !surjective) {
    if (functional) return raised(total ? to : plus(to, 1n), from, cx);
    if (!total) return raised(2n, times(from, to, cx), cx);
  }
  if (!injective) return undefined;
  if (typeof from !== "bigint" || typeof to !== "bigint") {
    const infinite = from === "infinite" || to === "infinite";
    return infinite && !surjective && !(total && from === "infinite") ? "infinite" : undefined;
  }
  if (total) return arrangements(to, from, cx);
  if (surjective) return arrangements(from, to, cx);
  return from > LARGEST_COUNTED_SIDE && to > LARGEST_COUNTED_SIDE ? "huge" : countPartialInjections(from, to);
}

/** The sum, over the number k of pairs, of C(from, k) ∗ to! ÷ (to − k)!. */
function countPartialInjections(from: bigint, to: bigint): bigint {
  let sum = 0n;
  for (let k = 0n, term = 1n; term > 0n; term = (term * (from - k) * (to - k)) / ++k) sum += term;
  return sum;
}
