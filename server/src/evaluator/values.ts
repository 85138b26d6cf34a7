// The values that expressions have. A value does not know its type, except that a set knows that of its members.
import type { Type } from "../logic/types";
import type { Context } from "./context";
import type { Size } from "./sets/sizes";

/** A `number` is an element of a carrier set. A record is its fields in the order of their labels: see `tuple`. */
export type Value = bigint | boolean | string | number | Pair | SetValue;

export class Pair {
  constructor(
    readonly left: Value,
    readonly right: Value,
  ) {}
}

export type Side = "left" | "right";

export const opposite = (side: Side): Side => (side === "left" ? "right" : "left");

/** The pair that has `value` on the given side and `other` on the other. */
export function pairWith(side: Side, value: Value, other: Value): Pair {
  return side === "left" ? new Pair(value, other) : new Pair(other, value);
}

/** One or more values as pairs nested to the left, as in a ↦ b ↦ c. */
export const tuple = (values: readonly Value[]): Value => values.reduce((left, right) => new Pair(left, right));

export function untuple(value: Value, count: number): Value[] {
  if (count === 1) return [value];
  const { left, right } = value as Pair;
  return [...untuple(left, count - 1), right];
}

/** A set never changes, and keeps no context: evaluators share it. What it cannot answer, it throws as `Undecided`. */
export abstract class SetValue {
  /** What has been worked out about the set. Sets are too many and too short-lived for weak maps. */
  readonly known: { text?: string | null; left?: SetValue; right?: SetValue; inverse?: SetValue; runs?: SetValue } = {};

  constructor(readonly element: Type) {}

  abstract has(value: Value, cx: Context): boolean;

  /** A stream in the sense of streams.ts. A member may come more than once. */
  abstract members(cx: Context): Iterable<Value>;

  /** The size, where it follows from the structure. */
  abstract size(cx: Context): Size | undefined;
}
