// Truths that were established under one model, kept for other models that agree with it on all that they depend on.
// The obligations of a machine share its context's hypotheses, and mostly the values of its constants too.
import { sameTerm } from "../logic/equality";
import type { Model } from "../logic/model";
import type { Term } from "../logic/terms";
import { carriersOf, freeIdentifiers } from "../logic/variables";

interface Finding {
  readonly values: readonly (readonly [string, Term | undefined])[];
  readonly sizes: readonly (readonly [string, number | undefined])[];
  readonly truth: boolean;
}

const MOST_FINDINGS = 4;

const findings = new WeakMap<Term, readonly Finding[]>();

export function recallTruth(predicate: Term, model: Model): boolean | undefined {
  const agrees = ({ values, sizes }: Finding): boolean =>
    sizes.every(([name, size]) => model.carriers.get(name) === size) &&
    values.every(([name, value]) => {
      const other = model.values.get(name);
      return value && other ? sameTerm(value, other) : value === other;
    });
  return findings.get(predicate)?.find(agrees)?.truth;
}

/** For a predicate that is defined under the model. */
export function rememberTruth(predicate: Term, model: Model, truth: boolean): void {
  const values = [...freeIdentifiers(predicate).keys()].map((name) => [name, model.values.get(name)] as const);
  const terms = [predicate, ...values.flatMap(([, value]) => value ?? [])];
  const carriers = new Set(terms.flatMap((term) => [...carriersOf(term)]));
  const sizes = [...carriers].map((name) => [name, model.carriers.get(name)] as const);
  findings.set(predicate, [{ values, sizes, truth }, ...(findings.get(predicate) ?? [])].slice(0, MOST_FINDINGS));
}
