// Remembers what the solver answered for each component, the theorems that were proved and the values that were costly
// to find, so that a context is solved once for all its obligations.
import type { Budget } from "../../logic/budget";
import { sameTerms } from "../../logic/equality";
import type { Term } from "../../logic/terms";
import { carriersOf } from "../../logic/variables";
import type { Result } from "../../solver/deepening";
import { Theorems } from "../theorems/theorems";
import type { Precedent } from "./warm-start";

interface Entry {
  readonly predicates: readonly Term[];
  readonly answer: Result;
  /** The steps that the solver had. */
  readonly steps: number;
}

const MOST_ENTRIES = 4000;
const MOST_SIZES = 200;

export const sizesIn = (claim: Term, carriers: ReadonlyMap<string, number>): Map<string, number> =>
  new Map([...carriersOf(claim)].map((name) => [name, carriers.get(name) ?? 1]));

export class Solutions {
  readonly precedents: Precedent[] = [];
  private readonly entries = new Map<string, Entry>();
  private readonly theorems = new Map<string, Theorems>();

  /** What is known to hold with these sizes of carrier sets, whatever the sizes of the others are. */
  theoremsAt(sizes: ReadonlyMap<string, number> = new Map()): Theorems {
    const key = JSON.stringify([...sizes]);
    const theorems = this.theorems.get(key) ?? new Theorems(sizes);
    if (this.theorems.size >= MOST_SIZES) this.theorems.clear();
    this.theorems.set(key, theorems);
    return theorems;
  }

  /** Proves a closed, defined claim: for any size of its carrier sets, which the whole project shares, or for these. */
  isTheorem(claim: Term, carriers: ReadonlyMap<string, number>, budget: Budget): boolean {
    const [general, sized] = [this.theoremsAt(), this.theoremsAt(sizesIn(claim, carriers))];
    return sized.has(claim) || general.proves(claim, budget) || sized.proves(claim, budget);
  }

  /**
   * The answer for these predicates under `settings`, a text that holds whatever else the answer depends on.
   * An unknown is reused only if it was reached with at least `steps`. `solve` gives whether to keep its answer.
   */
  answer(predicates: readonly Term[], settings: string, steps: number, solve: () => [Result, boolean]): Result {
    const key = `${predicates.reduce((hash, term) => (Math.imul(hash, 31) + term.hash) | 0, 0)} ${settings}`;
    const known = this.entries.get(key);
    const same = known && sameTerms(known.predicates, predicates);
    this.entries.delete(key);
    if (same && (known.answer.status !== "unknown" || known.steps >= steps)) {
      this.entries.set(key, known);
      return known.answer;
    }
    const [answer, keep] = solve();
    if (keep) this.entries.set(key, { predicates, answer, steps });
    if (this.entries.size > MOST_ENTRIES) this.entries.delete(this.entries.keys().next().value ?? key);
    return answer;
  }
}
