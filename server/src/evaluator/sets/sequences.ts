// Classical B's sequences, which are functions on 1‥n, as arrays and back.
import { INT, pairType, type Type } from "../../logic/types";
import type { Context } from "../context";
import { all } from "../undecided";
import { Pair, type SetValue, type Value } from "../values";
import { sameSet } from "./inclusion";
import { Intervals } from "./intervals";
import { Listed } from "./listed";
import { cardinality, isFiniteSet, isUnique } from "./measures";
import { projection } from "./projections";
import { listed } from "./symbolic";

export function sequenceOf(type: Type, items: readonly Value[]): Listed {
  const pairs = items.map((item, i) => new Pair(BigInt(i + 1), item));
  return new Listed(pairType(INT, type), pairs);
}

export function isSequence(relation: SetValue, cx: Context): boolean {
  const domain = projection(relation, "left", cx);
  return all(
    () => isUnique(relation, "left", cx),
    () => isFiniteSet(domain, cx) && sameSet(domain, Intervals.between(1n, cardinality(domain, cx)), cx),
  );
}

/** The items of a sequence in order. */
export function itemsOf(sequence: SetValue, cx: Context): Value[] {
  const pairs = listed(sequence, cx).members(cx) as readonly Pair[];
  return pairs.toSorted((a, b) => Number((a.left as bigint) - (b.left as bigint))).map(({ right }) => right);
}
