// Arithmetic on the sizes of sets, where nothing (`undefined`) stands for a size that is not known.
import { multiply, power } from "../arithmetic";
import type { Context } from "../context";
import { attempt } from "../undecided";

/** `huge` is finite, but past the limit on the size of a number. */
export type Size = bigint | "huge" | "infinite";

type Known = Size | undefined;

const HUGE_WEIGHT = 1e300;
const UNKNOWN_WEIGHT = 1e6;

/** Roughly how much work it is to go through a set of that size. */
export function weight(size: Known): number {
  if (size === undefined) return UNKNOWN_WEIGHT;
  if (size === "infinite") return Infinity;
  return size === "huge" ? HUGE_WEIGHT : Math.min(Number(size), HUGE_WEIGHT);
}

export function isAtMost(size: Known, bound: number): boolean {
  return typeof size === "bigint" && size <= bound;
}

/** Whether `a` is known to be the greater. */
export function exceeds(a: Known, b: Known): boolean {
  if (a === undefined || b === undefined || b === "infinite") return false;
  return a === "infinite" || (typeof a === "bigint" && typeof b === "bigint" && a > b);
}

export function plus(a: Known, b: Known): Known {
  if (a === "infinite" || b === "infinite") return "infinite";
  if (a === undefined || b === undefined) return undefined;
  return a === "huge" || b === "huge" ? "huge" : a + b;
}

export function times(a: Known, b: Known, cx: Context): Known {
  if (a === 0n || b === 0n) return 0n;
  if (a === undefined || b === undefined) return undefined;
  if (a === "infinite" || b === "infinite") return "infinite";
  return a === "huge" || b === "huge" ? "huge" : (attempt(() => multiply(a, b, cx)) ?? "huge");
}

export function raised(base: Known, exponent: Known, cx: Context): Known {
  if (exponent === 0n || base === 1n) return 1n;
  if (base === undefined || exponent === undefined) return undefined;
  if (base === 0n) return 0n;
  if (base === "infinite" || exponent === "infinite") return "infinite";
  return base === "huge" || exponent === "huge" ? "huge" : (attempt(() => power(base, exponent, cx)) ?? "huge");
}

/** The ways to arrange `chosen` of `available` things in a row. */
export function arrangements(available: bigint, chosen: bigint, cx: Context): Known {
  if (chosen > available) return 0n;
  if (chosen > LONGEST_COMPUTED_PRODUCT) return "huge";
  let count: Known = 1n;
  for (let i = 0n; i < chosen; i++) count = times(count, available - i, cx);
  return count;
}

const LONGEST_COMPUTED_PRODUCT = 5000n;
