// Finds the parts of formulas in a document, and tells those that have a value from those under a binder.
import { boundBy, childrenOf, type Span, type Term } from "../../logic/terms";
import { freeIdentifiers } from "../../logic/variables";
import type { Formula } from "../layout/regions";

export interface Subterm {
  readonly term: Term;
  /** In the document. */
  readonly span: Span;
  /** The variables that are bound around it. */
  readonly bound: ReadonlySet<string>;
}

/** The sub-terms that overlap `within`, parents first and left to right. Terms that nobody wrote have no span. */
export function subtermsOf({ term, shift }: Formula, within: Span): Subterm[] {
  const found: Subterm[] = [];
  const visit = (term: Term, outer: ReadonlySet<string>): void => {
    const span = term.span && { start: term.span.start + shift, end: term.span.end + shift };
    if (span && (span.end <= within.start || within.end <= span.start)) return;
    if (span) found.push({ term, span, bound: outer });
    const variables = boundBy(term);
    const bound = variables.length > 0 ? new Set([...outer, ...variables.map(({ name }) => name)]) : outer;
    for (const child of [...variables, ...childrenOf(term)]) visit(child, bound);
  };
  visit(term, new Set());
  return found;
}

/** The smallest sub-term at an offset. */
export function subtermAt(formulas: readonly Formula[], offset: number): Subterm | undefined {
  const width = ({ span }: Subterm): number => span.end - span.start;
  const around = formulas.flatMap((formula) => subtermsOf(formula, { start: offset, end: offset + 1 }));
  return around.sort((a, b) => width(a) - width(b)).at(0);
}

/** It depends on no bound variable, so a counter-example gives it one value. */
export function isClosed({ term, bound }: Subterm): boolean {
  return ![...bound].some((name) => freeIdentifiers(term).has(name));
}
