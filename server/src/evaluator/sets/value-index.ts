// Equality of values, and a hash index that numbers distinct values.
import type { Context } from "../context";
import { Undecided, all, find } from "../undecided";
import { Pair, SetValue, type Value } from "../values";
import { sameSet } from "./inclusion";
import { intervalsOf } from "./intervals";
import { Listed } from "./listed";

export function equal(a: Value, b: Value, cx: Context): boolean {
  if (a === b) return true;
  if (typeof a !== "object") return false;
  if (a instanceof SetValue) return sameSet(a, b as SetValue, cx);
  const { left, right } = b as Pair;
  if (typeof a.left !== "object") return a.left === left && equal(a.right, right, cx);
  return all(
    () => equal(a.left, left, cx),
    () => equal(a.right, right, cx),
  );
}

type Key = bigint | boolean | string | number;

/** Two values of one type that both have a key are equal exactly if the keys are. Symbolic sets have none. */
export function keyOf(value: Value): Key | undefined {
  return typeof value === "object" ? textOf(value) : value;
}

function textOf(value: Value): string | undefined {
  if (typeof value === "string") return `${value.length}"${value}`;
  if (typeof value !== "object") return String(value);
  if (value instanceof SetValue) return textOfSet(value);
  const left = textOf(value.left);
  const right = textOf(value.right);
  return left === undefined || right === undefined ? undefined : `${left},${right}`;
}

function textOfSet(set: SetValue): string | undefined {
  if (set.known.text === undefined) {
    const runs = intervalsOf(set)?.runs.map(({ low, high }) => `${low}:${high}`);
    const parts = runs ?? (set instanceof Listed ? set.items.map(textOf).sort() : [undefined]);
    set.known.text = parts.includes(undefined) ? null : `{${parts.join(";")}}`;
  }
  return set.known.text ?? undefined;
}

/** A JavaScript map holds no more. */
const CAPACITY = 2 ** 24 - 1;

/** Distinct values of one type, numbered from 0 in the order of arrival. Those without a key are compared one by one. */
export class ValueIndex {
  readonly items: Value[] = [];
  private readonly keyed = new Map<Key, number>();
  private readonly unkeyed: number[] = [];

  positionOf(value: Value, cx: Context): number | undefined {
    return this.search(value, keyOf(value), cx);
  }

  /** The position of the value, which is added if it is new. */
  add(value: Value, cx: Context): number {
    const key = keyOf(value);
    const known = this.search(value, key, cx);
    if (known !== undefined) return known;
    const position = this.items.length;
    if (position === CAPACITY) throw new Undecided("a set is too large to be indexed");
    if (key === undefined) this.unkeyed.push(position);
    else this.keyed.set(key, position);
    this.items.push(value);
    return position;
  }

  /** Adds the value, and says whether it is new. */
  addNew(value: Value, cx: Context): boolean {
    const count = this.items.length;
    return this.add(value, cx) === count;
  }

  private search(value: Value, key: Key | undefined, cx: Context): number | undefined {
    cx.spend();
    const position = key === undefined ? undefined : this.keyed.get(key);
    if (position !== undefined || (key !== undefined && this.unkeyed.length === 0)) return position;
    return find(key === undefined ? this.items.keys() : this.unkeyed, (at) => equal(this.items[at], value, cx));
  }
}
