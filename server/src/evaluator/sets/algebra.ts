// Union, intersection and difference. They always succeed: what cannot be worked out stays symbolic.
import { elementType, type Type } from "../../logic/types";
import type { Context } from "../context";
import { filter, flatMap } from "../streams";
import { all, attempt, either, every, some, surely } from "../undecided";
import type { SetValue, Value } from "../values";
import { combineBlocks } from "./blocks";
import { SUBSET_FAMILIES } from "./families";
import { areDisjoint, isPlainlyWithin, isSubset } from "./inclusion";
import { Intervals, intervalsOf } from "./intervals";
import { Listed, emptyOf, listOf } from "./listed";
import { isFiniteSet, isUnique } from "./measures";
import { image, partners, projection } from "./projections";
import { plus, weight, type Size } from "./sizes";
import { Symbolic, listed, settled } from "./symbolic";
import { equal } from "./value-index";

const isListedEmpty = (set: SetValue): boolean => set instanceof Listed && set.items.length === 0;

/** {v1, …, vn}, also where it is undecided which of the values are equal. */
export function collection(element: Type, values: readonly Value[], cx: Context): SetValue {
  if (values.length < 2) return new Listed(element, values);
  return (
    attempt(() => listOf(element, values, cx)) ??
    new Symbolic(
      element,
      { op: "listing", args: [], values },
      { has: (value, cx) => some(values, (other) => equal(other, value, cx)), members: () => values },
    )
  );
}

/** The members of a listed set that pass a test; nothing if the test is undecided on one. */
export function selected(set: SetValue, test: (value: Value) => boolean, cx: Context): Listed | undefined {
  return set instanceof Listed ? attempt(() => new Listed(set.element, set.members(cx).filter(test))) : undefined;
}

function onIntervals(
  a: SetValue,
  b: SetValue,
  cx: Context,
  op: (a: Intervals, b: Intervals) => Intervals,
): Intervals | undefined {
  const first = intervalsOf(a);
  const second = first && intervalsOf(b);
  if (!first || !second) return undefined;
  cx.spend(first.runs.length + second.runs.length);
  return op(first, second);
}

export function union(a: SetValue, b: SetValue, cx: Context): SetValue {
  if (a === b || isListedEmpty(b)) return a;
  if (isListedEmpty(a)) return b;
  if (a instanceof Listed && b instanceof Listed) return collection(a.element, a.items.concat(b.items), cx);
  const worked =
    onIntervals(a, b, cx, (x, y) => (x.includes(y) ? x : Intervals.of([...x.runs, ...y.runs]))) ??
    combineBlocks("union", a, b, cx);
  if (worked) return worked;
  if (isPlainlyWithin(b, a, cx)) return a;
  return isPlainlyWithin(a, b, cx) ? b : symbolicUnion(a, b);
}

function symbolicUnion(a: SetValue, b: SetValue): Symbolic {
  return new Symbolic(
    a.element,
    { op: "union", args: [a, b] },
    {
      has: (value, cx) => some([a, b], (set) => set.has(value, cx)),
      members: (cx) => flatMap([a, b], (set) => set.members(cx), cx),
      size: (cx) => {
        if (a.size(cx) === "infinite" || b.size(cx) === "infinite") return "infinite";
        const [small, large] = a instanceof Listed ? [a, b] : [b, a];
        return plus(large.size(cx), difference(small, large, cx).size(cx));
      },
      isWithin: (other, cx) => every([a, b], (set) => isSubset(set, other, cx)),
      partners: (side, value, cx) => union(partners(a, side, value, cx), partners(b, side, value, cx), cx),
      image: (side, set, cx) => union(image(a, side, set, cx), image(b, side, set, cx), cx),
      projection: (side, cx) => union(projection(a, side, cx), projection(b, side, cx), cx),
      isUnique: (side, cx) =>
        isUnique(a, side, cx) &&
        isUnique(b, side, cx) &&
        areDisjoint(projection(a, side, cx), projection(b, side, cx), cx),
    },
  );
}

export function unionOfAll(element: Type, sets: readonly SetValue[], cx: Context): SetValue {
  if (sets.length < 2) return sets[0] ?? emptyOf(element);
  if (sets.length === 2) return union(sets[0], sets[1], cx);
  const values = sets.flatMap((set) => (set instanceof Listed ? set.items : []));
  const runs = sets.flatMap((set) => (set instanceof Intervals ? set.runs : []));
  const others = sets.filter((set) => !(set instanceof Listed || set instanceof Intervals));
  const points = collection(element, values, cx);
  return others.reduce((a, b) => union(a, b, cx), runs.length > 0 ? union(Intervals.of(runs), points, cx) : points);
}

export function intersection(a: SetValue, b: SetValue, cx: Context): SetValue {
  if (a === b) return a;
  const swap = b instanceof Listed && !(a instanceof Listed && a.items.length <= b.items.length);
  const [small, large] = swap ? [b, a] : [a, b];
  const worked =
    selected(small, (value) => large.has(value, cx), cx) ??
    onIntervals(a, b, cx, (x, y) => x.intersect(y)) ??
    combineBlocks("inter", a, b, cx);
  if (worked) return worked;
  if (isPlainlyWithin(a, b, cx)) return a;
  return isPlainlyWithin(b, a, cx) ? b : settled(symbolicIntersection(a, b), cx);
}

function symbolicIntersection(a: SetValue, b: SetValue): Symbolic {
  return new Symbolic(
    a.element,
    { op: "inter", args: [a, b] },
    {
      has: (value, cx) => every([a, b], (set) => set.has(value, cx)),
      members: (cx) => {
        const [small, large] = weight(a.size(cx)) <= weight(b.size(cx)) ? [a, b] : [b, a];
        return filter(small.members(cx), (value) => large.has(value, cx), cx);
      },
      partners: (side, value, cx) => intersection(partners(a, side, value, cx), partners(b, side, value, cx), cx),
      isUnique: (side, cx) =>
        either(
          () => isUnique(a, side, cx),
          () => isUnique(b, side, cx),
        ),
    },
  );
}

export function difference(a: SetValue, b: SetValue, cx: Context): SetValue {
  if (isListedEmpty(b)) return a;
  const worked =
    selected(a, (value) => !b.has(value, cx), cx) ??
    onIntervals(a, b, cx, (x, y) => x.without(y)) ??
    combineBlocks("difference", a, b, cx);
  if (worked) return worked;
  return isPlainlyWithin(a, b, cx) ? emptyOf(a.element) : settled(symbolicDifference(a, b), cx);
}

function symbolicDifference(a: SetValue, b: SetValue): Symbolic {
  return new Symbolic(
    a.element,
    { op: "difference", args: [a, b] },
    {
      has: (value, cx) =>
        all(
          () => a.has(value, cx),
          () => !b.has(value, cx),
        ),
      members: (cx) => filter(a.members(cx), (value) => !b.has(value, cx), cx),
      size: (cx) => sizeOfDifference(a, b, cx),
      isEmpty: (cx) => isSubset(a, b, cx),
      partners: (side, value, cx) => difference(partners(a, side, value, cx), partners(b, side, value, cx), cx),
      isUnique: (side, cx) => isUnique(a, side, cx),
    },
  );
}

function sizeOfDifference(a: SetValue, b: SetValue, cx: Context): Size | undefined {
  const whole = a.size(cx);
  if (whole === "infinite") return surely(() => isFiniteSet(b, cx.eager())) ? whole : undefined;
  if (typeof whole !== "bigint") return undefined;
  const removed = intersection(a, b, cx).size(cx);
  return typeof removed === "bigint" ? whole - removed : undefined;
}

export function generalUnion(family: SetValue, cx: Context): SetValue {
  const element = elementType(family.element);
  const sets = settled(family, cx);
  if (sets instanceof Listed) return unionOfAll(element, sets.items as readonly SetValue[], cx);
  if (sets instanceof Symbolic && SUBSET_FAMILIES.has(sets.origin.op)) return sets.origin.args[0];
  return new Symbolic(
    element,
    { op: "generalUnion", args: [family] },
    {
      has: (value, cx) => some(family.members(cx), (set) => (set as SetValue).has(value, cx)),
      members: (cx) => flatMap(family.members(cx), (set) => (set as SetValue).members(cx), cx),
    },
  );
}

export function generalIntersection(family: SetValue, cx: Context): SetValue {
  const element = elementType(family.element);
  const sets = settled(family, cx);
  const common = (sets: Listed, cx: Context): SetValue => {
    const [head = emptyOf(element), ...rest] = sets.items as readonly SetValue[];
    return rest.reduce((a, b) => intersection(a, b, cx), head);
  };
  if (sets instanceof Listed) return common(sets, cx);
  if (surely(() => family.has(emptyOf(element), cx))) return emptyOf(element);
  return new Symbolic(
    element,
    { op: "generalInter", args: [family] },
    {
      has: (value, cx) => every(family.members(cx), (set) => (set as SetValue).has(value, cx)),
      members: (cx) => common(listed(family, cx), cx).members(cx),
    },
  );
}
