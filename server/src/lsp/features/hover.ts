// Hovers: the type and value of what is under the mouse and, on a heading or a goal, the story of the verdict.
import type { Hover, MarkupKind, Position } from "vscode-languageserver";
import { valueWords } from "../../reports/wording";
import { print, printType } from "../../notation/print";
import { valueIn } from "../../prover/confirmation/inspect";
import type { Explanation, Verdict } from "../../prover/verdict";
import type { Entry } from "../revision";
import { covers, type Place } from "../sheets/place";
import { placeAt, rangeOf, type Sheet } from "../sheets/sheet";
import { firstEquations, headline, notesOn, recordOf, shorten } from "../wording";
import { render, type Block } from "./markup";
import { isClosed, subtermsOf, type Subterm } from "./subterms";

const LONGEST_FORMULA = 120;
const LONGEST_VALUE = 1000;
const MOST_EXPLANATION_LINES = 30;

const text = (text: string): Block => ({ kind: "text", text });
const code = (lines: readonly string[]): Block => ({ kind: "code", lines });

function valueLine(part: Explanation): string {
  const words = shorten(valueWords(part), LONGEST_VALUE);
  return `${shorten(part.formula, LONGEST_FORMULA)} ${words.startsWith("=") ? words : ` // ${words}`}`;
}

function explanationLines(part: Explanation, indent = ""): string[] {
  return [indent + valueLine(part), ...part.parts.flatMap((inner) => explanationLines(inner, `${indent}  `))];
}

function evidence(verdict: Verdict): Block[] {
  if (verdict.verdict === "unknown" && verdict.candidate)
    return [text("Candidate:"), code(firstEquations(verdict.candidate))];
  if (verdict.verdict !== "counterexample") return [];
  const values = firstEquations(verdict.counterexample);
  const why = verdict.explanation ? explanationLines(verdict.explanation).slice(0, MOST_EXPLANATION_LINES) : [];
  return [
    ...(why.length > 0 ? [text("Why the goal fails:"), code(why)] : []),
    ...(values.length > 0 ? [text("Values:"), code(values)] : []),
  ];
}

function verdictBlocks({ component, kind }: Sheet, entry: Entry): Block[] {
  const verdict = component.agenda.outcomeOf(entry)?.verdict;
  const content = kind === "raw" ? entry.obligation.content() : undefined;
  const goal = content?.kind === "sequent" ? print(content.sequent.goal, content.sequent.notation) : undefined;
  const record = recordOf(component, entry);
  return [
    { kind: "title", text: `${entry.obligation.name}: ${headline(component, entry)}` },
    ...(goal ? [code([`⊢ ${shorten(goal, LONGEST_VALUE)}`])] : []),
    ...notesOn(component, entry).map(text),
    ...(verdict ? evidence(verdict) : []),
    ...(record ? [text(`Recorded as ${record}.`)] : []),
  ];
}

function valueOf({ component }: Sheet, entry: Entry, subterm: Subterm): string | undefined {
  const model = component.agenda.outcomeOf(entry)?.model;
  const content = model && isClosed(subterm) ? entry.obligation.content() : undefined;
  return model && content?.kind === "sequent" ? valueIn(subterm.term, content.sequent, model) : undefined;
}

function subtermBlocks(sheet: Sheet, place: Place | undefined, subterm: Subterm): Block[] {
  const { term } = subterm;
  const formula = print(term, sheet.notation);
  const value = place && valueOf(sheet, place.entry, subterm);
  const typing = term.type.kind === "predicate" ? "  // a predicate" : ` : ${printType(term.type, sheet.notation)}`;
  const typed = shorten(formula, LONGEST_FORMULA) + typing;
  if (value === undefined || value === formula) return [code([typed])];
  const valued = valueLine({ formula, value, parts: [] });
  return [code(term.type.kind === "predicate" ? [valued] : [typed, valued])];
}

const width = ({ span }: Subterm): number => span.end - span.start;

export function hoverAt(sheet: Sheet, position: Position, kind: MarkupKind): Hover | undefined {
  const offset = sheet.document.offsetAt(position);
  const place = placeAt(sheet, offset);
  const formulas = (place ?? sheet.axioms)?.formulas() ?? [];
  const around = formulas.flatMap((formula) => subtermsOf(formula, { start: offset, end: offset + 1 }));
  const subterm = around.sort((a, b) => width(a) - width(b)).at(0);
  const onVerdict = place && isOnVerdict(sheet, place, position);
  const blocks = [
    ...(subterm ? subtermBlocks(sheet, place, subterm) : []),
    ...(onVerdict ? verdictBlocks(sheet, place.entry) : []),
  ];
  if (blocks.length === 0) return undefined;
  return { contents: render(blocks, kind), range: subterm && rangeOf(sheet, subterm.span) };
}

/** The lines of the heading and the goal stand for the obligation. In raw text, all of it does. */
function isOnVerdict(sheet: Sheet, { heading, goal, whole }: Place, position: Position): boolean {
  if (sheet.kind === "raw") return covers(whole, sheet.document.offsetAt(position));
  return [heading, goal]
    .map((span) => rangeOf(sheet, span))
    .some(({ start, end }) => start.line <= position.line && position.line <= end.line);
}
