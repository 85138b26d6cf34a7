// Where obligations and their formulas are: in a .sequent document, in a view, or in the raw text of another format.
import type { SequentDocument, SequentView } from "../../formats/sequent/document";
import type { Span, Term } from "../../logic/terms";
import type { View } from "../reading/view";
import type { Entry } from "../snapshot";
import { covers } from "./ranges";

export interface Formula {
  readonly term: Term;
  /** Added to the spans in `term`, it gives offsets in the document. */
  readonly shift: number;
}

export interface Region {
  readonly entry: Entry;
  readonly heading: Span;
  /** The goal, or the heading where the document shows none. */
  readonly goal: Span;
  readonly whole: Span;
  /** Its own hypotheses and goal, parsed when asked for. */
  formulas(): Promise<readonly Formula[]>;
}

export interface Regions {
  readonly kind: "sequents" | "view" | "raw";
  /** One for each entry, in order. */
  readonly regions: readonly Region[];
  /** The hypotheses that all obligations share. */
  readonly axioms?: Pick<Region, "whole" | "formulas">;
}

async function formulasWithin(span: Span, sequent: SequentView | undefined): Promise<Formula[]> {
  const terms = sequent?.terms() ?? [];
  return terms.filter((term) => term.span && covers(span, term.span.start)).map((term) => ({ term, shift: 0 }));
}

export function sequentRegions(syntax: SequentDocument, entries: readonly Entry[]): Regions {
  const regions = syntax.obligations.map((sequent, index) => ({
    entry: entries[index],
    heading: sequent.span,
    goal: sequent.goal?.span ?? sequent.span,
    whole: sequent.fullSpan,
    formulas: () => formulasWithin(sequent.fullSpan, sequent),
  }));
  const whole = syntax.axiomsSpan;
  // Types are inferred for each sequent, so the axioms show those of the first.
  const axioms = whole && { whole, formulas: () => formulasWithin(whole, syntax.obligations[0]) };
  return { kind: "sequents", regions, axioms };
}

export function viewRegions(
  { sequents, axioms }: View,
  entries: readonly Entry[],
  formulas: (index?: number) => Promise<readonly Formula[]>,
): Regions {
  const regions = entries.map((entry, index) => ({ ...sequents[index], entry, formulas: () => formulas(index) }));
  return { kind: "view", regions, axioms: axioms && { whole: axioms, formulas: () => formulas() } };
}

/** Each obligation reaches from its opening tag or command to the next one's. */
export function rawRegions(text: string, entries: readonly Entry[]): Regions {
  const regions = entries.map((entry, index) => {
    const heading = entry.span;
    const next = entries[index + 1]?.span.start ?? text.length;
    const whole = { start: heading.start, end: Math.max(heading.end, next - 1) };
    return { entry, heading, goal: heading, whole, formulas: async () => [] };
  });
  return { kind: "raw", regions };
}
