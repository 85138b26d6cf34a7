// Searches without what no enumeration can check: the axioms about all sets of integers, and the infinitely many
// equations of a recursive function. The values are only a proposal, and a failure proves nothing.
import { isHigherOrder } from "../../evaluator/binders/higher-order";
import { isFiniteType } from "../../evaluator/sets/universe";
import { BudgetExhausted } from "../../logic/budget";
import type { Model } from "../../logic/model";
import { boundBy, type Term } from "../../logic/terms";
import { freeIdentifiers, freeIdentifiersOfAll } from "../../logic/variables";
import { simplifiedConjuncts } from "../simplifier/conjuncts";
import { goalFact } from "../simplifier/discharge";
import { partsOf } from "../tactics/subterms";
import { witnessedConjuncts } from "../theorems/goals";
import { withClosedForms } from "./closed-forms";
import { given, type Constraint } from "./constraint";
import { layoutOf } from "./layout";
import { leastSetOperators, withIterates, firstOrderInstances } from "./least-sets";
import { functionsByCases, type FunctionByCases } from "./recursive-functions";
import { contradictionIn, reduce, type Reduction } from "./reduction";
import { search, type SearchSettings } from "./search";
import { modelFor, withDefined } from "./values";
import { withPrecedents } from "./warm-start";
import { windowed } from "./windows";

/** The sizes of the windows on which recursive functions are tabulated. */
export const WINDOWS = { small: 7, medium: 20, large: 60 } as const;

const isClosed = (predicate: Term): boolean => freeIdentifiers(predicate).size === 0;

/** A closed claim needs no values, and is left to the evaluator unless it is a plain one on the carrier sets. */
const isBeyondEnumeration = (predicate: Term): boolean =>
  isHigherOrder(predicate) ||
  (isClosed(predicate) &&
    partsOf([predicate])
      .flatMap(boundBy)
      .some(({ type }) => type.kind === "set" || !isFiniteType(type)));

const guessed = (predicates: readonly Term[]): Constraint[] =>
  predicates.flatMap(simplifiedConjuncts).map((predicate) => given(goalFact(predicate)));

export class Relaxation {
  private constructor(
    private readonly reduction: Reduction,
    private readonly predicates: readonly Term[],
    private readonly functions: readonly FunctionByCases[],
    private readonly layout: readonly Term[],
    /** It may find what a plain search does not. */
    readonly isEasier: boolean,
  ) {}

  /** Nothing if the constraints plainly contradict each other, or time is up. */
  static of(constraints: readonly Constraint[], { budget, solutions }: SearchSettings): Relaxation | undefined {
    try {
      const theorems = solutions.theoremsAt();
      const stated = constraints.map(({ predicate }) => predicate);
      const operators = guessed(leastSetOperators(stated));
      const reduction = reduce([...operators, ...constraints], new Map(), budget.slice(Infinity));
      if (contradictionIn(reduction.constraints)) return undefined;
      const reduced = reduction.constraints.map(({ predicate }) => predicate);
      const taken = new Set(freeIdentifiersOfAll(stated).keys());
      const unfolded = reduced
        .flatMap((predicate) => simplifiedConjuncts(theorems.unfolded(predicate)))
        .flatMap((predicate) =>
          isClosed(predicate) ? predicate : witnessedConjuncts(predicate, taken).flatMap(withIterates),
        );
      const functions = functionsByCases(unfolded, theorems, budget);
      const kept = unfolded.flatMap((predicate) =>
        isBeyondEnumeration(predicate) ? firstOrderInstances(predicate) : predicate,
      );
      const layout = layoutOf(kept);
      const isEased = reduced.some((predicate) => !isClosed(predicate) && isHigherOrder(predicate));
      return new Relaxation(
        reduction,
        kept,
        functions,
        layout,
        isEased || operators.length + functions.length + layout.length > 0,
      );
    } catch (error) {
      if (error instanceof BudgetExhausted) return undefined;
      throw error;
    }
  }

  get isWide(): boolean {
    return this.layout.length > 0;
  }

  search(settings: SearchSettings, window: number): Model | undefined {
    const { reduction, predicates, functions, layout } = this;
    const relaxed = functions.length > 0 ? windowed(predicates, functions, window) : predicates;
    const constraints = guessed(relaxed);
    const afresh = (): Model | undefined => {
      const finding = search([...guessed(layout), ...constraints], { ...settings, carriers: reduction.carriers });
      return finding.status === "sat" ? finding.model : undefined;
    };
    const model = layout.length > 0 ? withPrecedents(constraints, settings, afresh) : afresh();
    if (!model) return undefined;
    const tabulated = modelFor(model, freeIdentifiersOfAll([...predicates, ...relaxed]).values());
    const values = withClosedForms(tabulated.values, functions, settings.solutions.theoremsAt(), settings.budget);
    return values && withDefined({ ...tabulated, values }, reduction, new Set(), settings);
  }
}
