// Writes the obligations of a .bpo or .pog as sequents for reading: shared hypotheses once, and no type annotations.
// Verdicts always come from the file itself. This text is parsed only to find the sub-expression under the mouse.
import { basename } from "node:path";
import { TextDocument } from "vscode-languageserver-textdocument";
import { describeError, type Content } from "../../models/obligation";
import type { Hypothesis, Sequent } from "../../logic/sequent";
import type { Span, Term } from "../../logic/terms";
import { carriersOf, freeIdentifiers } from "../../logic/variables";
import { parseFormula } from "../../notation/parse";
import { print } from "../../notation/print";
import type { Entry, Revision } from "../revision";
import { oneLine } from "../wording";
import type { Formula, Layout, Place } from "./place";

/** A view that would be longer shows only the likeliest hypotheses of each obligation. */
const MOST_LINES = 100_000;
const FEWEST_HYPOTHESES = 5;

interface Printed {
  readonly term: Term;
  readonly text: string;
  readonly span: Span;
}

const stated = ({ hypotheses }: Sequent): Hypothesis[] => hypotheses.filter(({ implicit }) => !implicit);

/** The hypotheses that every one of several sequents has. */
function sharedHypotheses([first, ...others]: readonly Sequent[]): Hypothesis[] {
  let shared = others.length > 0 ? stated(first) : [];
  for (const { hypotheses } of others) {
    if (shared.length === 0) break;
    const predicates = new Set(hypotheses.map(({ predicate }) => predicate));
    shared = shared.filter(({ predicate }) => predicates.has(predicate));
  }
  return shared;
}

/** At most `limit` hypotheses in their order, preferring the selected ones and then the last. */
function likeliest(hypotheses: readonly Hypothesis[], limit: number): readonly Hypothesis[] {
  if (hypotheses.length <= limit) return hypotheses;
  const kept = new Set(hypotheses.toSorted((a, b) => Number(a.selected) - Number(b.selected)).slice(-limit));
  return hypotheses.filter((hypothesis) => kept.has(hypothesis));
}

class ViewWriter {
  private readonly lines: string[] = [];
  private length = 0;
  private readonly texts = new Map<Term, string>();
  private readonly contents: readonly Content[];
  private readonly sequents: readonly Sequent[];
  private readonly notation: Sequent["notation"];

  constructor(private readonly revision: Revision) {
    this.contents = revision.entries.map(({ obligation }) => obligation.content());
    this.sequents = this.contents.flatMap((content) => (content.kind === "sequent" ? [content.sequent] : []));
    this.notation = revision.source.input.format === "atelier-b" ? "b" : "event-b";
  }

  layout(uri: string): Layout {
    this.preamble();
    const shared = sharedHypotheses(this.sequents);
    const axioms = shared.length > 0 ? this.axioms(shared) : undefined;
    const hidden = new Set(shared.map(({ predicate }) => predicate));
    const places = this.revision.entries.map((entry, index) => this.obligation(entry, this.contents[index], hidden));
    const document = TextDocument.create(uri, "sequent", 0, `${this.lines.join("\n")}\n`);
    return { kind: "view", document, places, axioms };
  }

  /** Writes a line, and returns where `text` is. */
  private line(text: string, prefix = ""): Span {
    const start = this.length + prefix.length;
    this.lines.push(prefix + text);
    this.length = start + text.length + 1;
    return { start, end: start + text.length };
  }

  private comment(text: string, indent = ""): void {
    this.line(oneLine(text), `${indent}// `);
  }

  private formula(term: Term, prefix: string): Printed {
    const text = this.texts.get(term) ?? print(term, this.notation);
    this.texts.set(term, text);
    return { term, text, span: this.line(text, `  ${prefix} `) };
  }

  private hypothesis({ label, predicate }: Hypothesis): Printed {
    return this.formula(predicate, `@${label.replace(/\s/g, "_")}`);
  }

  private preamble(): void {
    const { source, entries, errors } = this.revision;
    this.comment(`The obligations of ${basename(source.input.file)}, read-only.`);
    for (const error of errors) this.comment(describeError(error));
    if (entries.length === 0 && errors.length === 0) this.comment("It has none.");
    if (this.notation === "b") this.line("notation b");
    const sets = new Map<string, string>();
    for (const { hypotheses, goal, namedSets = [] } of this.sequents) {
      for (const { predicate } of hypotheses) carriersOf(predicate).forEach((name) => sets.set(name, name));
      carriersOf(goal).forEach((name) => sets.set(name, name));
      for (const { name, values } of namedSets) sets.set(name, values ? `${name} = {${values.join(", ")}}` : name);
    }
    for (const declaration of this.notation === "b" ? sets.values() : [[...sets.keys()].join(", ")]) {
      if (declaration) this.line(declaration, "sets ");
    }
  }

  private axioms(shared: readonly Hypothesis[]): Layout["axioms"] {
    this.line("");
    const { start } = this.line("axioms");
    const printed = shared.map((hypothesis) => this.hypothesis(hypothesis));
    return { whole: { start, end: this.length - 1 }, formulas: () => this.reparse(printed) };
  }

  private obligation(entry: Entry, content: Content, hidden: ReadonlySet<Term>): Place {
    this.line("");
    const heading = this.line(`sequent ${oneLine(entry.obligation.name)}`);
    const printed = content.kind === "sequent" ? this.sequent(content.sequent, hidden) : [];
    if (content.kind === "unsupported") this.comment(content.reason, "  ");
    if (content.kind === "error") for (const error of content.errors) this.comment(describeError(error), "  ");
    const whole = { start: heading.start, end: this.length - 1 };
    return { entry, heading, whole, goal: printed.at(-1)?.span ?? heading, formulas: () => this.reparse(printed) };
  }

  private sequent(sequent: Sequent, hidden: ReadonlySet<Term>): Printed[] {
    const own = stated(sequent).filter(({ predicate }) => !hidden.has(predicate));
    const shown = likeliest(own, Math.max(FEWEST_HYPOTHESES, Math.floor(MOST_LINES / this.contents.length)));
    if (shown.length < own.length)
      this.comment(`A scratch copy has ${own.length - shown.length} more hypotheses.`, "  ");
    for (const { label, reason } of sequent.omitted ?? []) this.comment(`${label} is left out: ${reason}`, "  ");
    const hypotheses = shown.map((hypothesis) => this.hypothesis(hypothesis));
    return [...hypotheses, this.formula(sequent.goal, this.notation === "b" ? "|-" : "⊢")];
  }

  /** The same formulas with spans. One whose types do not follow from its text is left out. */
  private reparse(printed: readonly Printed[]): Formula[] {
    const { bounds } = this.revision.source;
    return printed.flatMap(({ term, text, span }) => {
      const identifiers = new Map([...freeIdentifiers(term)].map(([name, { type }]) => [name, type]));
      const parsed = parseFormula(text, { notation: this.notation, identifiers, carriers: carriersOf(term), bounds });
      return parsed.ok ? [{ term: parsed.term, shift: span.start }] : [];
    });
  }
}

export const viewLayout = (uri: string, revision: Revision): Layout => new ViewWriter(revision).layout(uri);
