// Writes the obligations of a .bpo or .pog as sequents for reading: shared hypotheses once, and no type annotations.
// Verdicts always come from the file itself. This text is parsed only to find the sub-expression under the mouse.
import { basename } from "node:path";
import { describeError, type Content, type Obligation, type ObligationFile } from "../../models/obligation";
import type { Hypothesis, Sequent } from "../../logic/sequent";
import type { Span, Term } from "../../logic/terms";
import { carriersOf, freeIdentifiers } from "../../logic/variables";
import { vocabularyOf } from "../../logic/vocabulary";
import { parseFormula } from "../../notation/parse";
import { print } from "../../notation/print";
import type { Formula } from "../layout/regions";
import type { Source } from "../snapshot";
import { oneLine } from "../wording";

/** A view that would be longer shows only the likeliest hypotheses of each obligation. */
const MOST_LINES = 100_000;
const FEWEST_HYPOTHESES = 5;

export interface View {
  readonly text: string;
  /** One for each obligation. Where there is no goal to show, `goal` is the heading. */
  readonly sequents: readonly { readonly heading: Span; readonly goal: Span; readonly whole: Span }[];
  readonly axioms?: Span;
}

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

export class ViewWriter {
  readonly view: View;
  /** The formulas of each obligation by its index, and the axioms under `undefined`. */
  private readonly printed = new Map<number | undefined, readonly Printed[]>();
  private readonly lines: string[] = [];
  private length = 0;
  private readonly texts = new Map<Term, string>();
  private readonly contents: readonly Content[];
  private readonly sequents: readonly Sequent[];
  private readonly notation: Sequent["notation"];

  constructor(
    private readonly source: Source,
    private readonly file: ObligationFile,
  ) {
    this.contents = file.obligations.map((obligation) => obligation.content());
    this.sequents = this.contents.flatMap((content) => (content.kind === "sequent" ? [content.sequent] : []));
    this.notation = source.input.format === "atelier-b" ? "b" : "event-b";
    this.view = this.write();
  }

  private write(): View {
    this.preamble();
    const shared = sharedHypotheses(this.sequents);
    const axioms = shared.length > 0 ? this.axioms(shared) : undefined;
    const hidden = new Set(shared.map(({ predicate }) => predicate));
    const sequents = this.file.obligations.map((obligation, index) => this.obligation(obligation, index, hidden));
    return { text: `${this.lines.splice(0).join("\n")}\n`, sequents, axioms };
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
    const { obligations, errors } = this.file;
    this.comment(`The obligations of ${basename(this.source.input.file)}, read-only.`);
    for (const error of errors) this.comment(describeError(error));
    if (obligations.length === 0 && errors.length === 0) this.comment("It has none.");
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

  private axioms(shared: readonly Hypothesis[]): Span {
    this.line("");
    const { start } = this.line("axioms");
    this.printed.set(
      undefined,
      shared.map((hypothesis) => this.hypothesis(hypothesis)),
    );
    return { start, end: this.length - 1 };
  }

  private obligation(
    { name, description }: Obligation,
    index: number,
    hidden: ReadonlySet<Term>,
  ): View["sequents"][number] {
    const content = this.contents[index];
    this.line("");
    const heading = this.line(`sequent ${oneLine(name)}`);
    const printed = content.kind === "sequent" ? this.sequent(content.sequent, hidden, description) : [];
    if (content.kind === "unsupported") this.comment(content.reason, "  ");
    if (content.kind === "error") for (const error of content.errors) this.comment(describeError(error), "  ");
    const whole = { start: heading.start, end: this.length - 1 };
    this.printed.set(index, printed);
    return { heading, whole, goal: printed.at(-1)?.span ?? heading };
  }

  private sequent(sequent: Sequent, hidden: ReadonlySet<Term>, description?: string): Printed[] {
    const own = stated(sequent).filter(({ predicate }) => !hidden.has(predicate));
    const shown = likeliest(own, Math.max(FEWEST_HYPOTHESES, Math.floor(MOST_LINES / this.contents.length)));
    if (shown.length < own.length)
      this.comment(`A scratch copy has ${own.length - shown.length} more hypotheses.`, "  ");
    for (const { label, reason } of sequent.omitted ?? []) this.comment(`${label} is left out: ${reason}`, "  ");
    const hypotheses = shown.map((hypothesis) => this.hypothesis(hypothesis));
    if (description) this.comment(description, "  ");
    return [...hypotheses, this.formula(sequent.goal, this.notation === "b" ? "|-" : "⊢")];
  }

  /** An obligation's own formulas or else the axioms, with spans. One whose types do not follow from its text is left out. */
  formulas(index?: number): Formula[] {
    const { bounds } = this.source;
    return (this.printed.get(index) ?? []).flatMap(({ term, text, span }) => {
      const identifiers = new Map([...freeIdentifiers(term)].map(([name, { type }]) => [name, type]));
      const names = { identifiers, carriers: carriersOf(term), vocabulary: vocabularyOf([term]) };
      const parsed = parseFormula(text, { notation: this.notation, bounds, ...names });
      return parsed.ok ? [{ term: parsed.term, shift: span.start }] : [];
    });
  }
}
