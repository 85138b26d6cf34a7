// Puts the questions of a diagnosis to the prover, each within a share of the time.
import { Budget } from "../logic/budget";
import type { Model } from "../logic/model";
import type { GoalDefinedness, Sequent } from "../logic/sequent";
import type { Term } from "../logic/terms";
import type { Prover } from "../prover/prover";
import type { ProverOptions } from "../prover/verdict";

export interface Supervision {
  /** Polled. Once it is true, the diagnosis ends with what it has. */
  cancelled?(): boolean;
  /** Called before each search, which gets the time limit of one obligation. A watchdog starts anew on it. */
  onSearch?(): void;
}

export type Reply =
  /** `used` holds the assumptions that suffice, in their order. */
  | { readonly status: "proved"; readonly used: readonly Term[] }
  /** The evaluator has confirmed the values. There are none if they need an infinite carrier set. */
  | { readonly status: "refuted"; readonly model?: Model }
  | { readonly status: "unknown" };

export interface Question {
  /** What holds throughout: axioms and invariants. */
  readonly background: readonly Term[];
  /** What is likely to be relevant. */
  readonly selected?: readonly Term[];
  readonly goal: Term;
  readonly goalDefinedness?: GoalDefinedness;
}

export class Inquiry {
  constructor(
    private readonly prover: Prover,
    private readonly language: Pick<Sequent, "notation" | "namedSets">,
    readonly options: ProverOptions,
    private readonly supervision: Supervision,
  ) {}

  get isCancelled(): boolean {
    return this.supervision.cancelled?.() ?? false;
  }

  /** The budget for a search that starts now. */
  begin(): Budget {
    this.supervision.onSearch?.();
    return new Budget(Infinity, performance.now() + this.options.timeout * 1000, this.supervision.cancelled);
  }

  /** Takes no more than `share` of the time that is left. */
  async ask(question: Question, budget: Budget, share: number): Promise<Reply> {
    const { background, selected = [], goal, goalDefinedness = "assumed" } = question;
    const assumptions = [...background, ...selected];
    const hypotheses = assumptions.map((predicate, index) => ({
      label: String(index),
      predicate,
      selected: index >= background.length,
    }));
    const timeout = (budget.millisecondsLeft * share) / 1000;
    if (timeout === 0) return { status: "unknown" };
    const { notation, namedSets } = this.language;
    const { engine, rules, random, seed } = this.options;
    const { verdict, model } = await this.prover.check(
      { notation, namedSets, hypotheses, goal, goalDefinedness },
      { timeout, engine, rules, random, seed },
      this.supervision.cancelled,
    );
    if (verdict.verdict === "counterexample") return { status: "refuted", model };
    if (verdict.verdict !== "proved") return { status: "unknown" };
    return { status: "proved", used: assumptions.filter((_, index) => verdict.used.includes(String(index))) };
  }
}
