// The one schedule on which the simplifier, the solver and Z3 work on an obligation.
import { isBudgetMessage, type Budget } from "../logic/budget";
import { FALSE } from "../logic/build";
import type { Model } from "../logic/model";
import type { Sequent } from "../logic/sequent";
import { isOp } from "../logic/terms";
import { freeIdentifiers } from "../logic/variables";
import { taskOf, type PreparedTask } from "./preprocessing";
import { Refutation } from "./confirmation/refutation";
import { constraintsOf, given } from "./clp/constraint";
import { extend } from "./clp/extension";
import { search, type SearchSettings } from "./clp/search";
import type { Solutions } from "./clp/solutions";
import { ByParts, type Means } from "./parts/by-parts";
import { proveByCases } from "./simplifier/tableau";
import type { SmtProver } from "./smt/engine";
import { solverAttempts, type SolverAttempt } from "./clp/attempts";
import type { Attempt, Fact, Proof, Task, Theorem } from "./task";
import { Turns, type Share } from "./time-slicing";
import { earliestClash } from "./vacuity/branches";
import type { Contradictions } from "./vacuity/contradictions";
import type { Decision, Engine, ProverOptions } from "./verdict";
import { provedVerdict, unknownVerdict } from "./conclusion";
import { attemptsWithLemmas } from "./lemmas/by-lemmas";

/** What outlives an obligation. */
export interface Resources {
  readonly solutions: Solutions;
  readonly contradictions: Contradictions;
  smt(): Promise<SmtProver>;
  isSmtStarted(): boolean;
  /** Z3 proved the last obligation that the simplifier left open. */
  isSmtLeading: boolean;
}

/** The solver's attempts grow tenfold, so each is charged a little ahead for the next. */
const SOLVER_SHARE: Share = { weight: 1, handicap: 0, surcharge: 15 };
/** Z3 looks only at the facts near the goal, so among many it is quicker than the solver's first attempt on all. */
const LATE_SOLVER_SHARE: Share = { ...SOLVER_SHARE, handicap: 25 };
const MANY_FACTS = 100;
/** Neighbouring obligations are alike, so among this many facts Z3 also goes first if it proved the last one. */
const SEVERAL_FACTS = 20;
const Z3_SHARE: Share = { weight: 2, handicap: 0, surcharge: 0 };
/** Starting Z3 takes longer than the solver needs for most small sequents. */
const COLD_Z3_SHARE: Share = { ...Z3_SHARE, handicap: 200 };
/** Among more than a few facts, what the solver's first attempts leave open is mostly a proof for Z3, and so are its neighbours. */
const EARLY_Z3_SHARE: Share = { ...Z3_SHARE, handicap: 60 };
const FEW_FACTS = 8;

/** The goal is taken apart only after the engines have had their first tries at it. */
const PARTS_SHARE: Share = { weight: 1, handicap: 110, surcharge: 0 };

/** A proof without the lemmas of theories, or a counter-example, says more than one that rests on them. */
const LEMMAS_SHARE: Share = { weight: 2, handicap: 200, surcharge: 0 };

/**
 * Values that the solver could not check itself seldom refute a goal. If they take long to confirm, they wait for a later
 * turn, and from then on so do Z3's.
 */
const MILLISECONDS_FOR_DOUBTFUL_VALUES = 200;
const DOUBTFUL_VALUES_SHARE: Share = { weight: 1, handicap: 400, surcharge: 0 };

const STEPS_FOR_VACUITY = 2_000;
const STEPS_TO_EXTEND = 300_000;
const ATTEMPTS_FOR_A_QUESTION = 3;

export class Portfolio {
  private readonly task: PreparedTask;
  private readonly refutation: Refutation;
  private readonly byParts: ByParts;
  private readonly turns = new Turns<SolverAttempt>();
  private readonly postponed = new Set<SolverAttempt>();
  private readonly reasons = new Map<Engine, string>();

  constructor(
    private readonly sequent: Sequent,
    private readonly options: ProverOptions,
    private readonly budget: Budget,
    private readonly resources: Resources,
  ) {
    this.task = taskOf(sequent);
    this.byParts = new ByParts(sequent, this.task);
    const askZ3 = options.engine === "clp" ? undefined : this.provesWithZ3.bind(this);
    this.refutation = new Refutation(sequent, resources.solutions, askZ3);
  }

  async decide(): Promise<Decision> {
    const { facts, knowledge } = this.task.hypotheses;
    const contradiction = this.resources.contradictions.among(facts, knowledge, this.budget);
    if (contradiction) return this.contradicted("simplifier", contradiction);
    if (isOp(this.task.goal, "true")) return this.proved("simplifier", { status: "proved", used: [], goalUsed: true });
    const byCases = proveByCases(this.task, this.task.witnesses, this.task.knowledge);
    if (byCases) return this.proved("simplifier", byCases);
    this.enterEngines();
    const decision = await this.turns.race(this.budget, (from, attempt) => this.follow(from, attempt));
    this.resources.isSmtLeading = decision?.verdict.verdict === "proved" && decision.verdict.engine === "smt";
    return decision ?? this.unknown();
  }

  private enterEngines(): void {
    const { engine } = this.options;
    const isZ3Warm = engine !== "clp" && this.resources.isSmtStarted();
    if (engine !== "smt") {
      const attempts = solverAttempts(this.sequent, this.task, (steps) => this.searchSettings(steps));
      const isLate = isZ3Warm && this.task.facts.length > (this.resources.isSmtLeading ? SEVERAL_FACTS : MANY_FACTS);
      this.turns.enter("clp", attempts, isLate ? LATE_SOLVER_SHARE : SOLVER_SHARE);
    }
    if (engine !== "clp") {
      const cold = this.task.facts.length > FEW_FACTS ? EARLY_Z3_SHARE : COLD_Z3_SHARE;
      this.turns.enter("smt", this.z3Attempts(this.task, this.budget), isZ3Warm ? Z3_SHARE : cold);
    }
    const means: Means = {
      clp: engine === "smt" ? undefined : (steps) => this.searchSettings(steps),
      smt: engine === "clp" ? undefined : (task) => this.z3Attempts(task, this.budget),
    };
    this.turns.enter("simplifier", this.byParts.attempts(means), PARTS_SHARE);
    if (this.sequent.lemmas) this.turns.enter("simplifier", attemptsWithLemmas(this.sequent, means), LEMMAS_SHARE);
  }

  private async follow(engine: Engine, attempt: SolverAttempt): Promise<Decision | undefined> {
    if (attempt.status === "proved")
      return this.proved(attempt.engine ?? (engine === "simplifier" ? this.byParts.engine : engine), attempt);
    if (attempt.reason && !isBudgetMessage(attempt.reason)) this.reasons.set(engine, attempt.reason);
    if (attempt.status === "unknown") {
      if (attempt.partial) this.refutation.consider(attempt.partial, this.budget);
      return undefined;
    }
    const model = engine === "smt" ? this.extended(attempt.model) : attempt.model;
    const isSuspect = engine === "smt" ? this.postponed.size > 0 : attempt.reason !== undefined;
    const isDoubtful = isSuspect && this.turns.contested && !this.postponed.has(attempt);
    const budget = this.turn(Infinity).slice(Infinity, isDoubtful ? MILLISECONDS_FOR_DOUBTFUL_VALUES : Infinity);
    const decision = await this.refutation.confirm(model, engine, budget, attempt.infinite);
    if (isDoubtful && budget.expired) {
      this.postponed.add(attempt);
      this.turns.enter(engine, again(attempt), DOUBTFUL_VALUES_SHARE);
    }
    return decision;
  }

  /** Z3 may have seen only some of the hypotheses: the solver finds values for the identifiers of the others. */
  private extended(model: Model): Model {
    const isWhole = ({ predicate }: Fact): boolean =>
      [...freeIdentifiers(predicate).keys()].every((name) => model.values.has(name));
    if (this.options.engine === "smt" || this.task.facts.every(isWhole)) return model;
    const finding = extend(model, constraintsOf(this.task), this.searchSettings(STEPS_TO_EXTEND));
    if (finding.status === "unknown") this.refutation.consider(finding.partial ?? model, this.budget);
    return finding.status === "sat" ? finding.model : model;
  }

  private async proved(engine: Engine, { used, goalUsed, theorems }: Proof): Promise<Decision> {
    const { contradictions } = this.resources;
    if (!goalUsed && used.every(isHypothesis)) {
      if (await this.contradictAlone(used, engine)) contradictions.remember(used);
      return this.contradicted(engine, used, theorems);
    }
    const core =
      this.options.engine !== "smt" &&
      contradictions.bySolving(this.task.hypotheses.facts, this.searchSettings(STEPS_FOR_VACUITY));
    if (core) return this.contradicted("clp", core);
    return { verdict: provedVerdict(this.sequent, engine, [...used, ...this.task.settled], false, theorems), theorems };
  }

  private contradicted(engine: Engine, used: readonly Fact[], theorems?: readonly Theorem[]): Decision {
    const { core, isDeadBranch } = earliestClash(this.sequent, this.task.hypotheses.facts, used, (facts) =>
      this.options.engine === "smt"
        ? undefined
        : this.resources.contradictions.bySolving(facts, this.searchSettings(STEPS_FOR_VACUITY), Infinity),
    );
    const vacuous = isDeadBranch ? "dead-branch" : true;
    if (core !== used) return { verdict: provedVerdict(this.sequent, "clp", core, vacuous) };
    return { verdict: provedVerdict(this.sequent, engine, used, vacuous, theorems), ...(theorems && { theorems }) };
  }

  /** Other obligations will rest on a remembered contradiction, so it is proved again from its facts alone. */
  private async contradictAlone(facts: readonly Fact[], engine: Engine): Promise<boolean> {
    if (isOp(this.sequent.goal, "false")) return false;
    if (engine === "smt") return this.provesWithZ3({ facts, goal: FALSE }, this.turn(Infinity));
    return search(facts.map(given), { ...this.searchSettings(STEPS_FOR_VACUITY), refuteOnly: true }).status === "unsat";
  }

  private unknown(): Decision {
    const { candidate, obstacle } = this.refutation;
    const timedOut = this.budget.expired;
    const outOfTime = `neither a proof nor a counter-example was found in ${this.options.timeout} s`;
    const fromZ3 = this.reasons.get("smt");
    const cause =
      this.reasons.get("clp") ??
      obstacle ??
      (fromZ3 && (!timedOut || fromZ3.startsWith("Z3 failed")) ? fromZ3 : outOfTime);
    return {
      verdict: unknownVerdict(this.sequent, this.options, cause, timedOut, this.byParts.remaining(), candidate),
    };
  }

  /** The budget for one turn: while another engine waits, no turn may take most of the time. */
  private turn(steps: number): Budget {
    return this.budget.slice(steps, this.turns.contested ? this.budget.millisecondsLeft / 2 : Infinity);
  }

  private searchSettings(steps: number): SearchSettings {
    return { options: this.options, solutions: this.resources.solutions, budget: this.turn(steps) };
  }

  /** The time that Z3 takes to start is not charged, so that a verdict does not depend on being the first. */
  private async *z3Attempts(task: Task, budget: Budget): AsyncGenerator<Attempt> {
    const asked = performance.now();
    const z3 = await this.resources.smt();
    await z3.ready();
    const waited = performance.now() - asked;
    for (const delayed of new Set([budget, this.budget])) delayed.postpone(waited);
    yield* z3.attempts(task, budget);
  }

  private async provesWithZ3(task: Task, budget: Budget): Promise<boolean> {
    let count = 0;
    for await (const { status } of this.z3Attempts(task, budget)) {
      if (status !== "unknown" || ++count === ATTEMPTS_FOR_A_QUESTION) return status === "proved";
    }
    return false;
  }
}

function* again(attempt: SolverAttempt): Generator<SolverAttempt> {
  yield attempt;
}

const isHypothesis = (fact: Fact): boolean => fact.sources.length > 0;
