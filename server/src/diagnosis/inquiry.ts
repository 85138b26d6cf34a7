// Puts the questions of a diagnosis to the prover, the solver and the evaluator.
import type { Evaluator } from "../evaluator/evaluator";
import { Budget } from "../logic/budget";
import { FALSE } from "../logic/build";
import type { Model } from "../logic/model";
import type { GoalDefinedness, Sequent } from "../logic/sequent";
import type { Term } from "../logic/terms";
import { constraintsOf } from "../prover/clp/constraint";
import { search, type Sizes } from "../prover/clp/search";
import { Solutions } from "../prover/clp/solutions";
import { Oracle } from "../prover/confirmation/oracle";
import { taskOf } from "../prover/preprocessing";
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

/** The solver's word alone: the values are not confirmed. */
export type Solving = { readonly status: "sat"; readonly model: Model } | { readonly status: "unsat" | "unknown" };

export interface SolvingOptions {
  readonly background?: readonly Term[];
  /** The sizes to keep to. */
  readonly carriers?: Sizes;
  /** For a random order. */
  readonly seed?: number;
  /** Only `unsat` is of interest. */
  readonly refuteOnly?: boolean;
}

export interface Question {
  /** What holds throughout: axioms and invariants. */
  readonly background: readonly Term[];
  /** What is likely to be relevant. */
  readonly selected?: readonly Term[];
  readonly goal: Term;
  readonly goalDefinedness?: GoalDefinedness;
}

export class Inquiry {
  private readonly solutions = new Solutions();
  private readonly oracles = new WeakMap<Sizes, Oracle>();

  constructor(
    private readonly prover: Prover,
    private readonly language: Pick<Sequent, "notation" | "namedSets" | "lemmas">,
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

  evaluator({ carriers, values }: Model, budget: Budget): Evaluator {
    const oracle = this.oracles.get(carriers) ?? new Oracle(carriers, this.solutions);
    this.oracles.set(carriers, oracle);
    return oracle.evaluator(values, budget);
  }

  /** Values that make the predicates defined and true. Each call of the solver gets the budget's count of steps. */
  solve(
    predicates: readonly Term[],
    budget: Budget,
    { background = [], carriers, seed, refuteOnly }: SolvingOptions,
  ): Solving {
    const task = taskOf({ ...this.sequentOf({ background, selected: predicates, goal: FALSE }), lemmas: undefined });
    const options = seed === undefined ? this.options : { ...this.options, random: true, seed };
    return search(constraintsOf(task), {
      options,
      solutions: this.solutions,
      budget,
      carriers,
      refuteOnly,
      guess: true,
    });
  }

  /** Takes no more than `share` of the time that is left. */
  async ask(question: Question, budget: Budget, share: number): Promise<Reply> {
    const timeout = (budget.millisecondsLeft * share) / 1000;
    if (timeout === 0) return { status: "unknown" };
    const sequent = this.sequentOf(question);
    const { engine, rules, random, seed } = this.options;
    const options = { timeout, engine, rules, random, seed };
    const wasWarm = this.prover.isZ3Started;
    const { verdict, model, ms } = await this.prover.check(sequent, options, this.supervision.cancelled);
    // As for an obligation, the wait for Z3 to start is not charged.
    if (!wasWarm && this.prover.isZ3Started) budget.postpone(ms);
    if (verdict.verdict === "counterexample") return { status: "refuted", model };
    if (verdict.verdict !== "proved") return { status: "unknown" };
    const used = sequent.hypotheses.filter(({ label }) => verdict.used.includes(label));
    return { status: "proved", used: used.map(({ predicate }) => predicate) };
  }

  private sequentOf({ background, selected = [], goal, goalDefinedness = "assumed" }: Question): Sequent {
    const hypotheses = [...background, ...selected].map((predicate, index) => ({
      label: String(index),
      predicate,
      selected: index >= background.length,
    }));
    const { notation, namedSets, lemmas } = this.language;
    return { notation, namedSets, lemmas, hypotheses, goal, goalDefinedness };
  }
}
