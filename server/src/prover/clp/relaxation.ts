// Searches without what no enumeration can check: the axioms about all sets of integers, and the infinitely many
// equations of a recursive function. The values are only a proposal, and a failure proves nothing.
import { isHigherOrder } from "../../evaluator/binders/higher-order";
import { isFiniteType } from "../../evaluator/sets/universe";
import { BudgetExhausted } from "../../logic/budget";
import { forall, identifier, implies, make, not } from "../../logic/build";
import type { Model } from "../../logic/model";
import { mentionsAny } from "../../logic/recurrence/equations";
import { boundBy, childrenOf, isOp, type Term } from "../../logic/terms";
import { elementType } from "../../logic/types";
import { freeIdentifiers, freeIdentifiersOfAll, substitute, visitTerms } from "../../logic/variables";
import { simplifiedConjuncts } from "../simplifier/conjuncts";
import { goalFact } from "../simplifier/discharge";
import { isUniversal } from "../simplifier/shapes";
import { witnessedConjuncts } from "../theorems/goals";
import { withClosedForms } from "./closed-forms";
import { given, type Constraint } from "./constraint";
import { layoutOf } from "./layout";
import { functionsByCases } from "./recursive-functions";
import { contradictionIn, reduce } from "./reduction";
import { search, type SearchSettings } from "./search";
import { modelFor, withDefined } from "./values";
import { windowed } from "./windows";

/** The sizes of the windows on which recursive functions are tabulated. */
export const WINDOWS = { small: 7, large: 40 } as const;

function bindsInfinitelyMany(predicates: readonly Term[]): boolean {
  let found = false;
  visitTerms(predicates, (term) => (found ||= boundBy(term).some(({ type }) => !isFiniteType(type))));
  return found;
}

const isBeyondEnumeration = (predicate: Term): boolean =>
  isHigherOrder(predicate) || (freeIdentifiers(predicate).size === 0 && bindsInfinitelyMany([predicate]));

/** Of `∀s· P ⇒ L ⊆ s`, which makes L the least set with P: that L has no member to spare. */
function minimality(predicate: Term): Term[] {
  if (!isUniversal(predicate) || predicate.variables.length > 1 || !isOp(predicate.body, "implies")) return [];
  const [[s], [premise, conclusion]] = [predicate.variables, predicate.body.args];
  const [least, greater] = childrenOf(conclusion);
  if (!isOp(conclusion, "subset") || greater.kind !== "identifier" || greater.name !== s.name) return [];
  if (mentionsAny(least, [s]) || freeIdentifiers(least).size === 0) return [];
  const x = identifier("spare member", elementType(s.type));
  const smaller = substitute(premise, new Map([[s.name, make("difference", least, make("extension", x))]]));
  return [forall([x], implies(make("in", x, least), not(smaller)))];
}

/** With `always`, it searches even if there is nothing to leave out. */
export function searchRelaxed(
  constraints: readonly Constraint[],
  settings: SearchSettings,
  { window, always }: { readonly window: number; readonly always?: boolean },
): Model | undefined {
  try {
    const { budget, solutions } = settings;
    const theorems = solutions.theoremsAt();
    const reduction = reduce(constraints, new Map(), budget.slice(Infinity));
    if (contradictionIn(reduction.constraints)) return undefined;
    const taken = new Set(freeIdentifiersOfAll(constraints.map(({ predicate }) => predicate)).keys());
    const unfolded = reduction.constraints
      .flatMap(({ predicate }) => simplifiedConjuncts(theorems.unfolded(predicate)))
      .flatMap((predicate) => (freeIdentifiers(predicate).size > 0 ? witnessedConjuncts(predicate, taken) : predicate));
    const functions = functionsByCases(unfolded, theorems, budget);
    const kept = unfolded.flatMap((predicate) => (isBeyondEnumeration(predicate) ? minimality(predicate) : predicate));
    const layout = layoutOf(kept);
    const isEased = (predicate: Term): boolean => freeIdentifiers(predicate).size > 0 && isHigherOrder(predicate);
    const differs =
      functions.length + layout.length > 0 || reduction.constraints.some(({ predicate }) => isEased(predicate));
    if (!always && !differs) return undefined;

    const relaxed = [...layout, ...(functions.length > 0 ? windowed(kept, functions, window) : kept)];
    const finding = search(
      relaxed.flatMap(simplifiedConjuncts).map((predicate) => given(goalFact(predicate))),
      { ...settings, carriers: reduction.carriers },
    );
    if (finding.status !== "sat") return undefined;
    const { carriers, values: tabulated } = modelFor(
      finding.model,
      freeIdentifiersOfAll([...unfolded, ...relaxed]).values(),
    );
    const values = withClosedForms(tabulated, functions, theorems, budget);
    return values && withDefined({ carriers, values }, reduction, new Set(), budget);
  } catch (error) {
    if (error instanceof BudgetExhausted) return undefined;
    throw error;
  }
}
