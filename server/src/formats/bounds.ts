// The limits that apply to the formulas of every format that has its own syntax for them.
import { LIMITS } from "../logic/limits";
import type { Span } from "../logic/terms";
import { UnreadableFile } from "../models/source-text";

export const NESTED_TOO_DEEPLY = `the formula is nested deeper than the limit of ${LIMITS.nestingDepth} levels`;

const MOST_DIGITS = Math.floor(LIMITS.integerBits * Math.log10(2));

/** The value of a decimal numeral, which may have a sign. */
export function integerFrom(numeral: string, { start, end }: Span): bigint {
  const refuse = (message: string): UnreadableFile => new UnreadableFile(message, { start, end });
  if (numeral.length > MOST_DIGITS) throw refuse(`the number has more digits than the limit of ${MOST_DIGITS}`);
  if (!/^[-+]?\d+$/.test(numeral)) throw refuse(`“${numeral.slice(0, 40)}” is not an integer`);
  return BigInt(numeral);
}
