// Searches at growing trial sizes. A failure at some sizes blames a few constraints; those are solved on their own,
// which is cheap, and makes only the sizes grow that they need. `unsat` is answered only by a scope that used no
// trial size at all.
import { BudgetExhausted } from "../logic/budget";
import type { Answer, Model } from "../logic/model";
import { freeIdentifiersOfAll } from "../logic/variables";
import { BeyondLimits } from "./kernel/bounds";
import { describeInterruption, recordEnumerations } from "./scopes/enumerations";
import { Scope, type Problem, type Settings } from "./scopes/scope";
import { TrialSizes, Trials, describeTrials, type Style, type Trial } from "./trials";

export type Result = Answer & { readonly candidate?: Model };

/** Each time the same constraints have failed this often, their unknown sets are tried as infinite ones. */
const ROUNDS_FOR_INFINITE_SETS = 3;
const FIRST_PATIENCE = 40_000;
const SPARE_ELEMENTS = 2;
const STYLE_STEPS = 15_000;
/** The steps for a proof without trial sizes, after the first failure of some constraints, the second, and so on. */
const PROOF_STEPS = [1500, 15_000, 0, 0, 300_000];

export class Deepening {
  /** The scope that is being searched, or was last. */
  private scope: Scope | undefined = undefined;
  /** Why the last failure was no proof. */
  private lastCut: string | undefined = undefined;
  private patience = FIRST_PATIENCE;

  constructor(
    private readonly settings: Settings,
    private readonly trials = new Trials(),
  ) {}

  /** Runs `search`, and turns a limit that it meets into an unknown that says what was cut short. */
  guarded(search: () => Result): Result {
    try {
      return search();
    } catch (error) {
      const { scope } = this;
      const unknown = (reason: string): Result => ({
        status: "unknown",
        reason,
        candidate: scope?.universals.candidate,
      });
      if (error instanceof RangeError)
        return unknown("the formula is nested too deeply or is too large for the solver");
      if (!(error instanceof BudgetExhausted || error instanceof BeyondLimits)) throw error;
      const inner = scope?.universals.cutShort ?? scope?.encoder.innerCut;
      const cut = this.lastCut ?? inner ?? (scope && describeInterruption(scope));
      return unknown(error instanceof BeyondLimits && cut ? `${cut}, and ${error.message}` : (cut ?? error.message));
    }
  }

  /** A new scope at the present sizes, with its constraints set up. */
  private open(problem: Problem, withTrials = true): Scope {
    this.scope = new Scope(problem, this.settings, new TrialSizes(withTrials ? this.trials : new Trials(), withTrials));
    this.scope.setUp();
    return this.scope;
  }

  private search(scope: Scope, patience = Infinity): Result {
    const outcome = scope.find(patience);
    if (outcome.status === "unknown") return { ...outcome, candidate: scope.universals.candidate };
    recordEnumerations(scope, outcome.status === "sat" ? "solved" : "exhausted");
    return outcome;
  }

  /**
   * To show that a wide carrier set is one element short takes very long, and is of no use. So a search that stalls
   * gives nothing, and the next one gets more elements and more patience.
   */
  private searchUnlessCramped(scope: Scope): Result | undefined {
    const { trials, settings } = this;
    const wide = scope.encoder.trials.used.filter((trial) => trials.isWide(trial));
    const patience = wide.length > 0 && !settings.listing ? settings.budget.stepsSpent + this.patience : Infinity;
    const result = this.search(scope, patience);
    trials.roomy = scope.stalled;
    if (!scope.stalled) return result;
    this.patience *= 3;
    for (let spare = 0; spare < SPARE_ELEMENTS; spare++) this.grow(wide);
    return undefined;
  }

  /** Enlarges what a scope that has failed relied on. */
  private grow(used: readonly Trial[]): void {
    this.lastCut = describeTrials(used, this.trials);
    for (const trial of used) this.trials.grow(trial);
  }

  decide(problem: Problem): Result {
    for (let round = 1; ; round++) {
      const scope = this.open(problem);
      const result = this.searchUnlessCramped(scope);
      if (!result) continue;
      const { used, dense } = scope.encoder.trials;
      if (result.status !== "unsat" || used.length === 0) return result;
      const version = this.trials.version;
      if (result.core.length < problem.constraints.length) {
        const part = this.decide(partOf(problem, result.core));
        if (part.status === "unsat") return { status: "unsat", core: part.core.map((index) => result.core[index]) };
        if (part.status === "unknown") return { status: "unknown", reason: part.reason };
        if (this.trials.version !== version) continue;
      }
      const proof = this.tryProof(problem, PROOF_STEPS[round - 1]);
      if (proof) return proof;
      const steps = STYLE_STEPS * round ** 2;
      const solution =
        (round > 1 && dense ? this.tryStyle(problem, used, "scattered", steps) : undefined) ??
        (round % ROUNDS_FOR_INFINITE_SETS === 0 ? this.tryStyle(problem, used, "infinite", steps) : undefined);
      if (solution) return solution;
      this.grow(used);
    }
  }

  /** A solution that is not among those found, the last of which came from the present scope. */
  another(problem: Problem, found: readonly Model[]): Result {
    let scope = this.scope?.problem === problem && this.scope.solved ? this.scope : undefined;
    for (let excluded = scope ? found.slice(-1) : found; ; excluded = found) {
      scope ??= this.open(problem);
      for (const model of excluded) scope.exclude(model);
      const result = this.search(scope);
      const { used } = scope.encoder.trials;
      if (result.status !== "unsat" || used.length === 0) return result;
      for (const trial of used) if (this.trials.styleOf(trial) === "dense") this.trials.setStyle(trial, "scattered");
      if (!scope.encoder.trials.dense) this.grow(used);
      scope = undefined;
    }
  }

  /** Searches without trial sizes, where only a failure means something. */
  refute(problem: Problem): Result {
    return this.open(problem, false).find();
  }

  /** Tries to refute the constraints for sets of any size. */
  private tryProof(problem: Problem, steps: number | undefined): Result | undefined {
    const result = steps ? this.briefly(steps, (attempt) => attempt.refute(problem)) : undefined;
    return result?.status === "unsat" ? result : undefined;
  }

  /** Looks for a solution with the unknown sets in a freer style, which they keep if there is one. */
  private tryStyle(problem: Problem, used: readonly Trial[], style: Style, steps: number): Result | undefined {
    const { trials } = this;
    const sets = used.filter(
      (trial) => trial.kind !== "carrier" && ![style, "infinite"].includes(trials.styleOf(trial)),
    );
    if (sets.length === 0) return undefined;
    const before = sets.map((trial) => trials.styleOf(trial));
    for (const trial of sets) trials.setStyle(trial, style);
    const result = this.briefly(steps, (attempt) => attempt.search(attempt.open(problem)));
    if (result.status === "sat") return result;
    sets.forEach((trial, index) => trials.setStyle(trial, before[index]));
    return undefined;
  }

  /** A side attempt, which may spend only a little of the budget. */
  private briefly(steps: number, search: (attempt: Deepening) => Result): Result {
    const outer = this.settings.budget;
    const budget = outer.slice(Math.min(steps, (outer.steps - outer.stepsSpent) / 2));
    const attempt = new Deepening({ ...this.settings, budget }, this.trials);
    const result = attempt.guarded(() => search(attempt));
    outer.spend(budget.stepsSpent);
    return result;
  }
}

function partOf({ constraints }: Problem, indices: readonly number[]): Problem {
  const part = indices.map((index) => constraints[index]);
  return { unknowns: [...freeIdentifiersOfAll(part).values()], constraints: part };
}
