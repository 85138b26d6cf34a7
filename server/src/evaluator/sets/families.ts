// Sets of subsets and sets of sequences. Membership is tested without building them.
import type { Operator } from "../../logic/operators";
import { INT, relationType, setType } from "../../logic/types";
import type { Context } from "../context";
import { gather, map, metered } from "../streams";
import { all, attempt, type Undecided } from "../undecided";
import type { SetValue, Value } from "../values";
import { isSideWithin, isSubset } from "./inclusion";
import { Listed, listOf } from "./listed";
import { isEmpty, isFiniteSet, isUnique, sizeOf } from "./measures";
import { projection } from "./projections";
import { isSequence, sequenceOf } from "./sequences";
import { arrangements, plus, raised, weight, type Size } from "./sizes";
import { Symbolic } from "./symbolic";

interface SubsetProperties {
  readonly nonEmpty: boolean;
  readonly finite: boolean;
}

export const SUBSET_FAMILIES: ReadonlyMap<string, SubsetProperties> = new Map([
  ["powerset", { nonEmpty: false, finite: false }],
  ["powerset1", { nonEmpty: true, finite: false }],
  ["finiteSubsets", { nonEmpty: false, finite: true }],
  ["finiteSubsets1", { nonEmpty: true, finite: true }],
]);

interface SequenceProperties {
  readonly nonEmpty: boolean;
  readonly injective: boolean;
  readonly onto: boolean;
}

export const SEQUENCE_FAMILIES: ReadonlyMap<string, SequenceProperties> = new Map([
  ["seq", { nonEmpty: false, injective: false, onto: false }],
  ["seq1", { nonEmpty: true, injective: false, onto: false }],
  ["iseq", { nonEmpty: false, injective: true, onto: false }],
  ["iseq1", { nonEmpty: true, injective: true, onto: false }],
  ["perm", { nonEmpty: false, injective: true, onto: true }],
]);

/** Distinct members to build from: all of them, or a few and the reason why they are not all. */
export function material(set: SetValue, cx: Context): { items: readonly Value[]; failure?: Undecided } {
  const { items, failure } = gather(set.members(cx));
  if (failure && !cx.seeksWitnesses) throw failure;
  return { items: set instanceof Listed ? set.items : listOf(set.element, items, cx).items, failure };
}

/** Every selection from the items, those that use only the first items first. */
export function* selections<T>(items: readonly T[]): Iterable<T[]> {
  const chosen: boolean[] = [];
  while (chosen.length <= items.length) {
    yield chosen.flatMap((taken, i) => (taken ? [items[i]] : []));
    let position = 0;
    while (chosen[position]) chosen[position++] = false;
    chosen[position] = true;
  }
}

/** Every row of `length` numbers below `choices`, in ascending order. Numbers below `distinctBelow` do not repeat. */
export function* rows(
  length: number,
  choices: number,
  distinctBelow: number,
  cx: Context,
): Iterable<readonly number[]> {
  if (length > choices && distinctBelow >= choices) return;
  const row: number[] = [];
  const used = new Set<number>();
  for (let next = 0; ;) {
    cx.spend();
    if (row.length === length) yield row;
    while (used.has(next)) next++;
    if (row.length < length && next < choices) {
      row.push(next);
      if (next < distinctBelow) used.add(next);
      next = 0;
    } else {
      const last = row.pop();
      if (last === undefined) return;
      used.delete(last);
      next = last + 1;
    }
  }
}

const less = (size: Size | undefined, one: boolean): Size | undefined =>
  one && typeof size === "bigint" ? size - 1n : size;

export function subsets(op: Operator, base: SetValue): SetValue {
  const { nonEmpty, finite } = SUBSET_FAMILIES.get(op) as SubsetProperties;
  const has = (value: Value, cx: Context): boolean =>
    all(
      () => isSubset(value as SetValue, base, cx),
      () => !nonEmpty || !isEmpty(value as SetValue, cx),
      () => !finite || isFiniteSet(value as SetValue, cx),
    );
  function* members(cx: Context): Iterable<Value> {
    const { items, failure } = material(base, cx);
    const count = failure ? Infinity : weight(raised(2n, BigInt(items.length), cx));
    if (!cx.affords(count) && attempt(() => has(base, cx))) yield base;
    for (const chosen of metered(selections(items), count, cx)) {
      if (!nonEmpty || chosen.length > 0) yield new Listed(base.element, chosen);
    }
  }
  const size = (cx: Context): Size | undefined => less(raised(2n, sizeOf(base, cx.eager()), cx), nonEmpty);
  return new Symbolic(setType(base.element), { op, args: [base] }, { has, members, size });
}

export function sequences(op: Operator, base: SetValue): SetValue {
  const properties = SEQUENCE_FAMILIES.get(op) as SequenceProperties;
  const { nonEmpty, injective, onto } = properties;
  const has = (value: Value, cx: Context): boolean => {
    const sequence = value as SetValue;
    return all(
      () => isSequence(sequence, cx),
      () => isSideWithin(sequence, "right", base, cx),
      () => !nonEmpty || !isEmpty(sequence, cx),
      () => !injective || isUnique(sequence, "right", cx),
      () => !onto || isSubset(base, projection(sequence, "right", cx), cx),
    );
  };
  function* over(items: readonly Value[], cx: Context): Iterable<Value> {
    const longest = injective || items.length === 0 ? items.length : Infinity;
    for (let length = onto ? longest : Number(nonEmpty); length <= longest; length++) {
      yield* map(rows(length, items.length, injective ? items.length : 0, cx), (row) =>
        sequenceOf(
          base.element,
          row.map((i) => items[i]),
        ),
      );
    }
  }
  function* members(cx: Context): Iterable<Value> {
    if (onto && base.size(cx) === "infinite") return;
    const { items, failure } = material(base, cx);
    if (failure && onto) throw failure;
    const count = failure ? Infinity : weight(countSequences(properties, BigInt(items.length), cx));
    yield* metered(over(items, cx), count, cx);
  }
  const size = (cx: Context): Size | undefined => countSequences(properties, sizeOf(base, cx.eager()), cx);
  return new Symbolic(relationType(INT, base.element), { op, args: [base] }, { has, members, size });
}

const LARGEST_COUNTED_BASE = 500n;

function countSequences({ nonEmpty, injective, onto }: SequenceProperties, base: Size, cx: Context): Size | undefined {
  if (base === "infinite") return onto ? 0n : base;
  if (!injective && base !== 0n) return "infinite";
  if (base === "huge") return base;
  if (onto) return arrangements(base, base, cx);
  if (base > LARGEST_COUNTED_BASE) return "huge";
  let count: Size | undefined = 0n;
  for (let length = nonEmpty ? 1n : 0n; length <= base; length++) count = plus(count, arrangements(base, length, cx));
  return count;
}
