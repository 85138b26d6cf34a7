// Finds values for a few unknowns where all else has a value: the parameters of an event in a given state.
import { witnesses } from "../evaluator/binders/quantifiers";
import type { Wanted } from "../evaluator/binders/search";
import type { Evaluator } from "../evaluator/evaluator";
import type { Scope } from "../evaluator/scope";
import { attempt } from "../evaluator/undecided";
import type { Budget } from "../logic/budget";
import { and, quantifier } from "../logic/build";
import { TermMap } from "../logic/equality";
import type { Model } from "../logic/model";
import type { Identifier, Quantifier, Term } from "../logic/terms";
import { substitute } from "../logic/variables";
import { modelFor } from "../prover/clp/values";
import type { Inquiry } from "./inquiry";

/** Closed terms by identifier. */
export type Bindings = ReadonlyMap<string, Term>;

export const joined = (...parts: readonly Bindings[]): Map<string, Term> => new Map(parts.flatMap((part) => [...part]));

export const withValues = (model: Model, ...parts: readonly Bindings[]): Model => ({
  ...model,
  values: joined(model.values, ...parts),
});

/** The values of the expressions, or nothing unless all have one. */
export function valuesOf(expressions: Bindings, evaluator: Evaluator, scope?: Scope): Map<string, Term> | undefined {
  const values = new Map<string, Term>();
  for (const [name, expression] of expressions) {
    const result = evaluator.value(expression, scope);
    if (result.status !== "value") return undefined;
    values.set(name, result.value);
  }
  return values;
}

/** Up to this many solutions are all kept. Of more, those with the first and the last integers are. */
const FEW_SOLUTIONS = 24;
const MOST_SOLUTIONS = 120;
const FIRST_INTEGERS = 2;
const STEPS_TO_EVALUATE = 200_000;
const STEPS_TO_SOLVE = 20_000;

export class Choice {
  private readonly question: Quantifier;
  private readonly variables: Bindings;

  constructor(
    private readonly unknowns: readonly Identifier[],
    private readonly conditions: readonly Term[],
    private readonly inquiry: Inquiry,
  ) {
    this.question = quantifier("exists", unknowns, and(conditions));
    this.variables = new Map(unknowns.map((unknown) => [unknown.name, unknown]));
  }

  /** Some of the values that make the conditions defined and true. The solver is asked where enumeration cannot tell. */
  solutionsIn(model: Model, wanted: Wanted, budget: Budget): Bindings[] {
    const evaluator = this.inquiry.evaluator(model, budget.slice(STEPS_TO_EVALUATE));
    const holds = (scope: Scope): boolean => evaluator.truth(this.question.body, scope).status === "true";
    if (this.unknowns.length === 0) return holds(evaluator.root) ? [new Map()] : [];
    const scopes: Scope[] = [];
    const isComplete = evaluator.run(
      (cx) =>
        attempt(() => {
          for (const scope of witnesses(this.question, wanted, evaluator.root, cx))
            if (scopes.push(scope) >= (wanted === "any" ? 1 : MOST_SOLUTIONS)) return false;
          return true;
        }) ?? false,
    );
    const all = scopes.flatMap((scope) => {
      const values = valuesOf(this.variables, evaluator, scope);
      return values ? [{ scope, values }] : [];
    });
    const kept = isComplete === true && all.length <= FEW_SOLUTIONS ? all : this.thinned(all, isComplete === true);
    const found = kept.filter(({ scope }) => holds(scope)).map(({ values }) => values);
    return found.length > 0 || (isComplete === true && scopes.length === 0) ? found : this.solved(model, budget);
  }

  /** Of the solutions that differ only in integers, the first few, and the last if there is a last. */
  private thinned<S extends { readonly values: Bindings }>(solutions: readonly S[], withLast: boolean): S[] {
    const others = this.unknowns.filter(({ type }) => type.kind !== "int");
    const ids = new TermMap<number>();
    let count = 0;
    const groups = new Map<string, S[]>();
    for (const solution of solutions) {
      const key = others.map(({ name }) => ids.remember(solution.values.get(name) as Term, () => count++)).join();
      groups.set(key, [...(groups.get(key) ?? []), solution]);
    }
    return [...groups.values()].flatMap((group) =>
      group.filter((_, index) => index < FIRST_INTEGERS || (withLast && index === group.length - 1)),
    );
  }

  private solved(model: Model, budget: Budget): Bindings[] {
    const known = new Map([...model.values].filter(([name]) => !this.variables.has(name)));
    const predicates = this.conditions.map((condition) => substitute(condition, known));
    const answer = this.inquiry.solve(predicates, budget.slice(STEPS_TO_SOLVE), { carriers: model.carriers });
    if (answer.status !== "sat") return [];
    const { values } = modelFor(answer.model, this.unknowns);
    const evaluator = this.inquiry.evaluator(withValues(model, values), budget.slice(STEPS_TO_EVALUATE));
    return evaluator.truth(this.question.body).status === "true" ? [values] : [];
  }
}
