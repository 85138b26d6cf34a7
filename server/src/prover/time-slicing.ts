// Shares an obligation's time between engines that each make one attempt at a time.
import type { Budget } from "../logic/budget";
import type { Decision, Engine } from "./verdict";

export interface Share {
  /** Its part of the time, relative to the others' weights. */
  readonly weight: number;
  /** Milliseconds that count as spent before its first turn. */
  readonly handicap: number;
  /** Milliseconds that count as spent on top of each turn. */
  readonly surcharge: number;
}

type Attempts<A> = Generator<A> | AsyncGenerator<A>;

interface Runner<A> {
  readonly engine: Engine;
  readonly attempts: Attempts<A>;
  readonly share: Share;
  spent: number;
}

const lag = <A>({ spent, share }: Runner<A>): number => spent / share.weight;

export class Turns<A> {
  private runners: Runner<A>[] = [];

  enter(engine: Engine, attempts: Attempts<A>, share: Share): void {
    this.runners.push({ engine, attempts, share, spent: share.handicap });
  }

  /** More than one engine still has attempts to make. */
  get contested(): boolean {
    return this.runners.length > 1;
  }

  /** Gives each turn to the engine furthest behind its share, the first entered on a tie, until `follow` decides. */
  async race(
    budget: Budget,
    follow: (engine: Engine, attempt: A) => Promise<Decision | undefined>,
  ): Promise<Decision | undefined> {
    try {
      while (this.runners.length > 0 && !budget.expired) {
        const runner = this.runners.reduce((a, b) => (lag(b) < lag(a) ? b : a));
        const before = budget.millisecondsLeft;
        const next = await runner.attempts.next();
        if (next.done) this.runners = this.runners.filter((other) => other !== runner);
        const decision = next.done ? undefined : await follow(runner.engine, next.value);
        if (decision) return decision;
        runner.spent += before - budget.millisecondsLeft + runner.share.surcharge;
      }
      return undefined;
    } finally {
      for (const { attempts } of this.runners) await attempts.return(undefined);
    }
  }
}
