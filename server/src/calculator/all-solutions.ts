// Lists the solutions of a predicate. The solver finds each, and the evaluator confirms it before it is given out.
import { Budget } from "../logic/budget";
import { and } from "../logic/build";
import type { Model } from "../logic/model";
import type { Term } from "../logic/terms";
import { freeIdentifiers } from "../logic/variables";
import type { ScopeReport, VariableReport } from "../solver/scopes/report";
import { solutions, type SearchEnd, type SolverOptions } from "../solver/solve";
import { evaluatorWithOracle } from "../prover/confirmation/oracle";
import { modelFor } from "../prover/clp/values";

export interface ListingOptions extends Omit<SolverOptions, "budget"> {
  readonly milliseconds: number;
  readonly steps?: number;
  /** The most solutions to list. Without it one is found, and no other is looked for. */
  readonly limit?: number;
}

/** For finding out whether the last solution that was asked for is the last there is. */
const STEPS_PAST_THE_LIMIT = 200_000;

/** A variable that was enumerated for an earlier solution stays so, though propagation gave its value in a later one. */
function accumulated(earlier: ScopeReport | undefined, later: ScopeReport, isExhausted = false): ScopeReport {
  if (!earlier) return later;
  const variables = later.variables.map((variable, index): VariableReport => {
    const before = earlier.variables[index];
    if (variable.enumeration !== "none" || before.enumeration === "none") return variable;
    return isExhausted ? { ...before, enumeration: "exhaustive" } : before;
  });
  const children = later.children.map((child, index) => accumulated(earlier.children[index], child));
  return { ...later, variables, children };
}

/** Why the values cannot be given out as a solution, if they cannot. */
function doubtAbout(predicate: Term, model: Model, milliseconds: number): string | undefined {
  const truth = evaluatorWithOracle(model, new Budget(Infinity, performance.now() + milliseconds)).truth(predicate);
  if (truth.status === "true") return undefined;
  const cause = truth.status === "unknown" ? truth.reason : `the predicate is ${truth.status} for them`;
  return `the solver found values that could not be confirmed: ${cause}`;
}

/** The list is complete only if the solver's search was, and the evaluator confirmed all that it found. */
export function* confirmedSolutions(
  constraints: readonly Term[],
  options: ListingOptions,
): Generator<Model, SearchEnd> {
  const { milliseconds, steps, limit } = options;
  const predicate = and(constraints);
  let lastStep = Infinity;
  const budget: Budget = new Budget(steps, performance.now() + milliseconds, () => budget.stepsSpent > lastStep);
  const search = solutions(constraints, { ...options, budget });
  let scopes: ScopeReport | undefined;
  let doubt: string | undefined;
  for (let found = 0; ;) {
    const step = search.next();
    if (step.done) {
      const complete = step.value.complete && !doubt;
      return { complete, reason: doubt ?? step.value.reason, scopes: accumulated(scopes, step.value.scopes, complete) };
    }
    scopes = accumulated(scopes, step.value.scopes);
    const model = modelFor(step.value.model, freeIdentifiers(predicate).values());
    const objection = doubtAbout(predicate, model, milliseconds);
    doubt ??= objection;
    if (!objection) {
      yield model;
      if (limit === undefined) return { complete: false, scopes };
      if (++found >= limit) break;
    }
    if (budget.expired) return { complete: false, reason: doubt ?? "the time limit was reached", scopes };
  }
  lastStep = budget.stepsSpent + STEPS_PAST_THE_LIMIT;
  const next = search.next();
  if (next.done && next.value.complete && !doubt)
    return { complete: true, scopes: accumulated(scopes, next.value.scopes, true) };
  return { complete: false, reason: doubt ?? `stopped at the limit of ${limit}`, scopes };
}
