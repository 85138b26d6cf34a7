// Sets of integers as unions of intervals, whose ends may be infinite.
import { INT } from "../../logic/types";
import { ceilDivide, floorDivide } from "../arithmetic";
import type { Context } from "../context";
import { metered } from "../streams";
import { SetValue, type Value } from "../values";
import { Listed } from "./listed";
import { weight, type Size } from "./sizes";

/** A `number` is −Infinity or Infinity. */
type End = bigint | number;

export interface Run {
  readonly low: End;
  readonly high: End;
}

const shift = (end: End, by: bigint): End => (typeof end === "bigint" ? end + by : end);
const negate = (end: End): End => -end;

export class Intervals extends SetValue {
  private knownSize?: Size;

  /** The `runs` ascend, none is empty, and there is a gap between any two: equal sets have equal runs. */
  private constructor(readonly runs: readonly Run[]) {
    super(INT);
  }

  static between(low: End, high: End): Intervals {
    return new Intervals(low <= high ? [{ low, high }] : []);
  }

  /** The union of any runs. */
  static of(runs: readonly Run[]): Intervals {
    const sorted = runs.filter(({ low, high }) => low <= high).sort((a, b) => (a.low < b.low ? -1 : +(a.low > b.low)));
    const merged: Run[] = [];
    for (const run of sorted) {
      const last = merged.at(-1);
      if (!last || run.low > shift(last.high, 1n)) merged.push(run);
      else if (run.high > last.high) merged[merged.length - 1] = { low: last.low, high: run.high };
    }
    return new Intervals(merged);
  }

  has(value: Value): boolean {
    let from = 0;
    let to = this.runs.length;
    while (from < to) {
      const middle = (from + to) >> 1;
      if ((value as bigint) < this.runs[middle].low) to = middle;
      else if ((value as bigint) > this.runs[middle].high) from = middle + 1;
      else return true;
    }
    return false;
  }

  members(cx: Context): Iterable<Value> {
    const count = weight(this.size());
    return metered(cx.affords(count) ? this.ascending() : this.likelyWitnesses(), count, cx);
  }

  size(): Size {
    return (this.knownSize ??= this.count());
  }

  private count(): Size {
    let size = 0n;
    for (const { low, high } of this.runs) {
      if (typeof low === "number" || typeof high === "number") return "infinite";
      size += high - low + 1n;
    }
    return size;
  }

  includes(other: Intervals): boolean {
    let i = 0;
    return other.runs.every(({ low, high }) => {
      while (i < this.runs.length && this.runs[i].high < high) i++;
      return i < this.runs.length && this.runs[i].low <= low;
    });
  }

  complement(): Intervals {
    const gaps: Run[] = [];
    let low: End = -Infinity;
    for (const run of this.runs) {
      if (run.low !== -Infinity) gaps.push({ low, high: shift(run.low, -1n) });
      low = shift(run.high, 1n);
    }
    if (low !== Infinity) gaps.push({ low, high: Infinity });
    return new Intervals(gaps);
  }

  /** True only if the sets are disjoint, as one ends before the other starts. */
  liesApartFrom(other: Intervals): boolean {
    const before = (a: readonly Run[], b: readonly Run[]): boolean => a[a.length - 1].high < b[0].low;
    return (
      this.runs.length === 0 ||
      other.runs.length === 0 ||
      before(this.runs, other.runs) ||
      before(other.runs, this.runs)
    );
  }

  without(other: Intervals): Intervals {
    return this.liesApartFrom(other) ? this : this.intersect(other.complement());
  }

  intersect(other: Intervals): Intervals {
    if (other.includes(this)) return this;
    if (this.includes(other)) return other;
    const common: Run[] = [];
    for (let i = 0, j = 0; i < this.runs.length && j < other.runs.length;) {
      const [a, b] = [this.runs[i], other.runs[j]];
      const low = a.low > b.low ? a.low : b.low;
      const high = a.high < b.high ? a.high : b.high;
      if (low <= high) common.push({ low, high });
      if (a.high < b.high) i++;
      else j++;
    }
    return new Intervals(common);
  }

  /** The x for which `factor ∗ x + offset` is in this set. */
  preimage(factor: bigint, offset: bigint): Intervals {
    if (factor === 0n) return this.has(offset) ? Intervals.between(-Infinity, Infinity) : new Intervals([]);
    if (factor < 0n) {
      const mirrored = this.preimage(-factor, offset).runs;
      return Intervals.of(mirrored.map(({ low, high }) => ({ low: negate(high), high: negate(low) })));
    }
    return Intervals.of(
      this.runs.map(({ low, high }) => ({
        low: typeof low === "bigint" ? ceilDivide(low - offset, factor) : low,
        high: typeof high === "bigint" ? floorDivide(high - offset, factor) : high,
      })),
    );
  }

  shifted(by: bigint): Intervals {
    return this.preimage(1n, -by);
  }

  /** For a finite set. */
  *ascending(): Iterable<bigint> {
    for (const { low, high } of this.runs) for (let value = low as bigint; value <= high; value++) yield value;
  }

  /** Members ever further from zero and from the finite ends. */
  private *likelyWitnesses(): Iterable<bigint> {
    const ends = this.runs.flatMap(({ low, high }) => [low, high]).filter((end) => typeof end === "bigint");
    const seen = new Set<bigint>();
    for (let distance = 0n; distance < FURTHEST_GUESS; distance++) {
      for (const anchor of [0n, ...ends]) {
        for (const value of [anchor + distance, anchor - distance]) {
          if (this.has(value) && !seen.has(value)) yield value;
          seen.add(value);
        }
      }
    }
  }
}

const FURTHEST_GUESS = 16n;

export const allIntegers = (): Intervals => Intervals.between(-Infinity, Infinity);

/** The set as intervals, if it is such or a listed set of integers. */
export function intervalsOf(set: SetValue): Intervals | undefined {
  if (set instanceof Intervals) return set;
  if (!(set instanceof Listed) || set.element.kind !== "int") return undefined;
  set.known.runs ??= Intervals.of((set.items as readonly bigint[]).map((value) => ({ low: value, high: value })));
  return set.known.runs as Intervals;
}
