// The integer operations whose results can pass the limit on the size of a number.
import { LIMITS } from "../logic/limits";
import type { Context } from "./context";
import { Undecided } from "./undecided";

const WORD = 2n ** 64n;

/** The binary logarithm of the magnitude, rounded down: never too high, and at most 3 too low. */
function magnitude(value: bigint): number {
  const size = value < 0n ? -value : value;
  return size < WORD ? size.toString(2).length - 1 : (size.toString(16).length - 1) * 4;
}

function admit(bits: number, cx: Context): void {
  if (bits > LIMITS.integerBits) throw new Undecided(`a number would have more than ${LIMITS.integerBits} bits`);
  cx.spend(bits >> 6);
}

export function multiply(a: bigint, b: bigint, cx: Context): bigint {
  if (a >= WORD || a <= -WORD || b >= WORD || b <= -WORD) admit(magnitude(a) + magnitude(b), cx);
  return a * b;
}

/** For an exponent that is not negative. */
export function power(base: bigint, exponent: bigint, cx: Context): bigint {
  if (exponent === 0n) return 1n;
  if (base === 0n || base === 1n) return base;
  if (base === -1n) return exponent % 2n === 0n ? 1n : -1n;
  admit(magnitude(base) * Number(exponent), cx);
  return base ** exponent;
}

/** For a positive divisor. */
export const floorDivide = (a: bigint, b: bigint): bigint => (a % b < 0n ? a / b - 1n : a / b);
export const ceilDivide = (a: bigint, b: bigint): bigint => -floorDivide(-a, b);
