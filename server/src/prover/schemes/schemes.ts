// Instantiates the schemes for sums, products, closures and sequences at the terms of a goal and its premises.
import type { Term } from "../../logic/terms";
import type { Theorem } from "../task";
import { CLOSURE_SCHEMES } from "./closures";
import { FOLD_SCHEMES } from "./folds";
import { groundTerms, type Scheme } from "./scheme";
import { SEQUENCE_SCHEMES } from "./sequences";

export const SCHEMES: readonly Scheme[] = [...FOLD_SCHEMES, ...CLOSURE_SCHEMES, ...SEQUENCE_SCHEMES];

/** The simplifier has no part in this. Most goals have no instance. */
export function schemeInstances(goal: Term, premises: readonly Term[]): Theorem[] {
  const occasion = { goal, premises, terms: groundTerms([goal, ...premises]) };
  return SCHEMES.flatMap(({ name, instances }) => instances(occasion).map((predicate) => ({ name, predicate })));
}
