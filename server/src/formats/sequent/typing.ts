// Parses and types the sequents of one file. The axioms are read once, and shared wherever their types agree.
import { TermMap } from "../../logic/equality";
import type { Hypothesis, OmittedHypothesis, Sequent } from "../../logic/sequent";
import type { Term } from "../../logic/terms";
import type { Type } from "../../logic/types";
import { freeIdentifiersOfAll } from "../../logic/variables";
import type { FormulaError } from "../../notation/errors";
import { SOFT_KEYWORD } from "../../notation/lexer";
import { parseSyntax, typeFormulas, type ParseOptions, type Parsed, type ParsedSyntax } from "../../notation/parse";
import { unquote } from "../../notation/quoting";
import type { ReadOptions } from "../../models/obligation";
import type { FormulaView, Outline, SequentOutline } from "./outline";
import { declareSets, type DeclaredSets } from "./sets";

export interface SequentOptions extends ReadOptions {
  /** Identifiers whose types are known beforehand, such as those that are bound to data. */
  readonly identifiers?: ReadonlyMap<string, Type>;
}

export interface TypedSequent {
  /** The axioms, hypotheses and goal that could be typed. */
  readonly terms: readonly Term[];
  readonly errors: readonly FormulaError[];
  /** Why the goal is unsupported. */
  readonly unsupported?: string;
  readonly sequent?: Sequent;
}

/** Stands for a formula that `obligo export` could not write. */
const PLACEHOLDER = /^unsupported\s+("(?:[^"\\]|\\.)*")$/;

const termsOf = (results: readonly Parsed[]): Term[] => results.flatMap((result) => (result.ok ? [result.term] : []));
const errorsOf = (results: readonly (Parsed | ParsedSyntax)[]): FormulaError[] =>
  results.flatMap((result) => (result.ok || result.error.unsupported ? [] : [result.error]));

/** A type that is missing is most often the consequence of another error, and is reported once for each name. */
function primaryErrors(errors: readonly FormulaError[]): FormulaError[] {
  const causes = errors.filter((error) => !error.uninferred);
  if (causes.length > 0) return causes;
  return [...new Map(errors.toReversed().map((error) => [error.message, error])).values()].reverse();
}

export class FileTyping {
  private readonly sets: DeclaredSets;
  private readonly options: ParseOptions;
  private readonly axioms: readonly ParsedSyntax[];
  /** Set when the axioms determine their own types, so that no sequent has to type them again. */
  private readonly settled?: { readonly axioms: readonly Parsed[]; readonly options: ParseOptions };
  private readonly shared: readonly TermMap<Hypothesis>[];

  constructor(
    private readonly text: string,
    private readonly outline: Outline,
    private readonly given: SequentOptions,
    softKeywordIsName = false,
  ) {
    const { bounds } = given;
    const { notation } = outline;
    this.sets = declareSets(outline.sets, notation);
    const identifiers = new Map([...(given.identifiers ?? []), ...this.sets.identifiers]);
    softKeywordIsName ||= identifiers.has(SOFT_KEYWORD) || this.sets.carriers.has(SOFT_KEYWORD);
    this.options = {
      notation,
      bounds,
      carriers: this.sets.carriers,
      identifiers,
      softKeywordIsName,
      expect: "predicate",
    };
    this.axioms = outline.axioms.map((axiom) => this.parse(axiom));
    this.shared = outline.axioms.map(() => new TermMap());
    const axioms = typeFormulas(text, this.axioms, this.options);
    if (!axioms.every((axiom) => axiom.ok)) return;
    const known = new Map(identifiers);
    for (const [name, { type }] of freeIdentifiersOfAll(termsOf(axioms))) known.set(name, type);
    this.settled = { axioms, options: { ...this.options, identifiers: known } };
  }

  /** What is wrong with the declarations and the axioms, whatever the sequents say. */
  headerErrors(): FormulaError[] {
    const errors = errorsOf(typeFormulas(this.text, this.axioms, this.options));
    return [...this.outline.errors, ...this.sets.errors, ...errors.filter((error) => !error.uninferred)];
  }

  /** The soft keyword is a name in a sequent that can only be read so. */
  type(sequent: SequentOutline): TypedSequent {
    const typed = this.typeAsSpelled(sequent);
    if (typed.errors.length === 0 || !this.text.includes(SOFT_KEYWORD)) return typed;
    const again = new FileTyping(this.text, this.outline, this.given, true).typeAsSpelled(sequent);
    return again.errors.length === 0 ? again : typed;
  }

  private typeAsSpelled(sequent: SequentOutline): TypedSequent {
    const results = this.results([...sequent.hypotheses, ...(sequent.goal ? [sequent.goal] : [])]);
    const terms = termsOf(results);
    const errors = primaryErrors([
      ...this.outline.errors,
      ...this.sets.errors,
      ...sequent.errors,
      ...errorsOf(results),
    ]);
    if (errors.length > 0) return { terms, errors };
    const goal = results[results.length - 1];
    if (!goal.ok) return { terms, errors, unsupported: goal.error.message };
    return { terms, errors, sequent: this.assemble(sequent.hypotheses, results, goal.term) };
  }

  /** The axioms and then the given formulas, typed together. */
  private results(formulas: readonly FormulaView[]): Parsed[] {
    const own = formulas.map((formula) => this.parse(formula));
    if (this.settled) {
      const results = typeFormulas(this.text, own, this.settled.options);
      // An unsupported formula may show that what the axioms took for an integer is a real.
      if (results.every((result) => result.ok || !result.error.unsupported))
        return [...this.settled.axioms, ...results];
    }
    return typeFormulas(this.text, [...this.axioms, ...own], this.options);
  }

  private assemble(own: readonly FormulaView[], results: readonly Parsed[], goal: Term): Sequent {
    const hypotheses = [...this.sets.hypotheses];
    const omitted: OmittedHypothesis[] = [];
    const hasMarks = own.some(({ marked }) => marked);
    [...this.outline.axioms, ...own].forEach(({ label, marked }, index) => {
      const result = results[index];
      if (!result.ok) return void omitted.push({ label, reason: result.error.message });
      const predicate = result.term;
      const axiom = this.shared.at(index)?.remember(predicate, () => ({ label, predicate, selected: marked }));
      hypotheses.push(axiom ?? { label, predicate, selected: marked || !hasMarks });
    });
    const sequent: Sequent = { notation: this.outline.notation, hypotheses, goal, goalDefinedness: "checked" };
    return omitted.length > 0 ? { ...sequent, omitted } : sequent;
  }

  private parse({ span, labelSpan }: FormulaView): ParsedSyntax {
    if (span.start === span.end) {
      const place = labelSpan ?? { start: span.start - 1, end: span.end };
      return { ok: false, error: { message: "expected a predicate after this", span: place } };
    }
    const reason = PLACEHOLDER.exec(this.text.slice(span.start, span.end))?.[1];
    if (reason) return { ok: false, error: { message: unquote(reason), span, unsupported: true } };
    return parseSyntax(this.text, this.options, span);
  }
}
