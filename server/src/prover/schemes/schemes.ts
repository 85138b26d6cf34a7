// Instantiates the schemes for sums, products, closures and sequences at the terms of a goal and its premises.
import { childrenOf, isOp, type Term } from "../../logic/terms";
import type { Theorem } from "../task";
import { CLOSURE_SCHEMES } from "./closures";
import { FOLD_SCHEMES } from "./folds";
import { groundTerms, type Scheme } from "./scheme";
import { SEQUENCE_SCHEMES } from "./sequences";

export const SCHEMES: readonly Scheme[] = [...FOLD_SCHEMES, ...CLOSURE_SCHEMES, ...SEQUENCE_SCHEMES];

const subjects = new WeakMap<Term, boolean>();

/** Whether it has a fold, a closure or a `conc`. */
function hasSubject(term: Term): boolean {
  let found = subjects.get(term);
  if (found === undefined) {
    const isFold = term.kind === "comprehension" && (term.form === "sum" || term.form === "product");
    found =
      isFold ||
      isOp(term, "closure") ||
      isOp(term, "closure1") ||
      isOp(term, "conc") ||
      childrenOf(term).some(hasSubject);
    subjects.set(term, found);
  }
  return found;
}

/** The simplifier has no part in this. Most goals have no instance. */
export function schemeInstances(goal: Term, premises: readonly Term[]): Theorem[] {
  const roots = [goal, ...premises];
  const occasion = { goal, premises, terms: roots.some(hasSubject) ? groundTerms(roots) : [] };
  return SCHEMES.flatMap(({ name, instances }) => instances(occasion).map((predicate) => ({ name, predicate })));
}
