// Trial sizes: bounds that the solver puts on carrier sets and on sets over large universes, to make a search finite.
// A search that used one was cut short, so its failure proves nothing.
import { BeyondLimits } from "./kernel/bounds";

const MAX_TRIAL_SIZE = 5000;
/** With fewer elements that must differ, the search needs no help. */
export const WIDE = 5;

/** What is bounded: a carrier set, the members of an unknown set, or the sets that had to be counted or listed. */
export interface Trial {
  readonly kind: "carrier" | "members" | "listing";
  readonly name: string;
  /** What was bounded of it is how deep a value of a datatype is nested. */
  readonly nested?: boolean;
}

/**
 * What an unknown set over a large universe is taken to be.
 * - `dense`: among the few integers nearest to zero. For other elements this is `scattered`.
 * - `scattered`: a few unknown values.
 * - `infinite`: that, or the whole universe without a few unknown values.
 */
export type Style = "dense" | "scattered" | "infinite";

const keyOf = ({ kind, name }: Trial): string => `${kind} ${name}`;

/** The sizes that have been reached. They outlive the attempts that made them grow. */
export class Trials {
  /** Counts the changes. */
  version = 0;
  /** Wide carrier sets are given their whole trial size, so that the search has elements to spare. */
  roomy = false;
  private readonly sizes = new Map<string, number>();
  private readonly skipped = new Map<string, number>();
  private readonly styles = new Map<string, Style>();

  sizeOf(trial: Trial): number {
    return this.sizes.get(keyOf(trial)) ?? 1;
  }

  /** Skips the sizes below one that is known to be needed. They grow by small steps again from there. */
  raise(trial: Trial, least: number): void {
    if (least <= this.sizeOf(trial)) return;
    this.sizes.set(keyOf(trial), least);
    this.skipped.set(keyOf(trial), least - 1);
  }

  /** A carrier set with so many elements that must differ that counting them out is hopeless. */
  isWide(trial: Trial): boolean {
    return (this.skipped.get(keyOf(trial)) ?? 0) + 1 >= WIDE;
  }

  styleOf(trial: Trial): Style {
    return this.styles.get(keyOf(trial)) ?? "dense";
  }

  /** 1, 2, 3, 4, 6, 9, 13, …: nothing is skipped, since a trial size is an upper bound. */
  grow(trial: Trial): void {
    const size = this.sizeOf(trial);
    if (size > MAX_TRIAL_SIZE) throw new BeyondLimits("no larger size is tried");
    const grown = size - (this.skipped.get(keyOf(trial)) ?? 0);
    this.sizes.set(keyOf(trial), size + Math.max(1, Math.floor(grown / 2)));
    this.version++;
  }

  setStyle(trial: Trial, style: Style): void {
    this.styles.set(keyOf(trial), style);
    this.version++;
  }
}

/** The sizes as one attempt sees them, with a record of those that it relied on. */
export class TrialSizes {
  /** Some set was kept to the integers near zero. */
  dense = false;
  private readonly relied = new Map<string, Trial>();

  /** Without `allowed`, using a size throws: the attempt is at a proof. */
  constructor(
    readonly trials: Trials,
    readonly allowed: boolean,
  ) {}

  get used(): Trial[] {
    return [...this.relied.values()];
  }

  has(trial: Trial): boolean {
    return this.relied.has(keyOf(trial));
  }

  /** The size to bound something by. From here on the attempt is cut short. */
  use(trial: Trial): number {
    if (!this.allowed) throw new BeyondLimits("a set would have to be listed");
    this.relied.set(keyOf(trial), trial);
    return this.trials.sizeOf(trial);
  }
}

/** Why failing at these sizes is no proof, in the user's words. */
export function describeTrials(used: readonly Trial[], trials: Trials): string {
  const phrases = used.slice(0, 3).map((trial) => {
    const size = trials.sizeOf(trial);
    if (trial.kind === "carrier") return `the carrier set ${trial.name} was tried only up to size ${size}`;
    if (trial.nested)
      return `${trial.name.startsWith("#") ? "some values were" : `${trial.name} was`} tried only up to a depth of ${size}`;
    const subject = trial.kind === "members" && !trial.name.startsWith("#") ? `${trial.name} was` : "some sets were";
    return `${subject} tried only with up to ${size} ${size === 1 ? "element" : "elements"}`;
  });
  return [...new Set(phrases)].join("; ");
}
