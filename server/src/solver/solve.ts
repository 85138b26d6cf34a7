// The solver's entry points: decide whether some predicates can all be true, or list the ways in which they can.
import type { Budget } from "../logic/budget";
import { and } from "../logic/build";
import { definedness } from "../logic/definedness";
import { TermMap } from "../logic/equality";
import type { Answer, Model } from "../logic/model";
import type { Term } from "../logic/terms";
import { freeIdentifiersOfAll } from "../logic/variables";
import { Deepening, type Result } from "./deepening";
import type { CarrierOptions } from "./encoding/carriers";
import { ScopeLog, type ScopeReport } from "./scopes/report";
import type { Problem, Settings } from "./scopes/scope";

export interface SolverOptions extends CarrierOptions {
  readonly budget: Budget;
  /** The high-level rules of the paper's section 4. */
  readonly rules: boolean;
  /** Enumerate in a random permutation, chosen by `seed`. */
  readonly random: boolean;
  readonly seed: number;
}

export interface Solution {
  readonly model: Model;
  readonly scopes: ScopeReport;
}

export interface SearchEnd {
  /** There is no solution but those that were given. */
  readonly complete: boolean;
  /** Why the list may be incomplete. */
  readonly reason?: string;
  readonly scopes: ScopeReport;
}

/**
 * Decides the conjunction of the constraints, as `Answer` describes. An undefined expression may get any value, so
 * conditions for being defined belong among the constraints. An unknown may carry a `candidate`: values for which
 * an inner scope was cut short.
 */
export function solve(constraints: readonly Term[], options: SolverOptions): Result {
  const deepening = new Deepening(settingsFor(options, false));
  return deepening.guarded(() => deepening.decide(problemOf(constraints)));
}

/** Like `solve`, but all of the budget goes to a proof and none to looking for values: it never answers `sat`. */
export function refutation(constraints: readonly Term[], options: SolverOptions): Answer {
  const deepening = new Deepening(settingsFor(options, false));
  return deepening.guarded(() => deepening.refute(problemOf(constraints)));
}

/** Yields different models that make the constraints defined and true. Every model is reached, given time. */
export function* solutions(constraints: readonly Term[], options: SolverOptions): Generator<Solution, SearchEnd> {
  const settings = settingsFor(options, true);
  const deepening = new Deepening(settings);
  const { unknowns } = problemOf(constraints);
  const problem = { unknowns, constraints: [...constraints, ...constraints.map(definedness)] };
  const scopes = (): ScopeReport => settings.log.report(unknowns, constraints);
  const found: Model[] = [];
  let result = deepening.guarded(() => deepening.decide(problem));
  while (result.status === "sat") {
    yield { model: result.model, scopes: scopes() };
    found.push(result.model);
    result = deepening.guarded(() => deepening.another(problem, found));
  }
  const reason = result.status === "unknown" ? { reason: result.reason } : {};
  return { complete: result.status === "unsat", ...reason, scopes: scopes() };
}

function problemOf(constraints: readonly Term[]): Problem {
  return { unknowns: [...freeIdentifiersOfAll(constraints).values()], constraints };
}

function settingsFor(options: SolverOptions, listing: boolean): Settings {
  const { rules, random, seed } = options;
  const log = new ScopeLog();
  /** Inner scopes recur with the same values, candidate after candidate. */
  const answered = new Map<string, TermMap<Answer>>();
  const solveInner: Settings["solveInner"] = (problem, carriers, budget) => {
    const key = [...carriers, ...problem.unknowns.map(({ hash }) => hash)].join();
    const answers = answered.get(key) ?? new TermMap();
    answered.set(key, answers);
    const formula = and(problem.constraints);
    const known = answers.get(formula);
    if (known) return known;
    const inner = new Deepening({ budget, rules, seed: undefined, listing: false, carriers, log, solveInner });
    const answer = inner.guarded(() => inner.decide(problem));
    if (answer.status !== "unknown") answers.set(formula, answer);
    return answer;
  };
  return { ...options, seed: random ? seed : undefined, listing, log, solveInner };
}
