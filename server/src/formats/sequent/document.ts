// A .sequent file as obligations, with the positions that an editor needs. Formulas are parsed on first use.
import { DEFAULT_BOUNDS, type Notation } from "../../logic/sequent";
import type { Span, Term } from "../../logic/terms";
import { typeKey } from "../../logic/types";
import type { FormulaError } from "../../notation/errors";
import { digestOf } from "../../models/digest";
import type { Content, InputError, Obligation, ObligationFile } from "../../models/obligation";
import { SourceText } from "../../models/source-text";
import { outlineOf, type FormulaView, type Outline, type SequentOutline, type SetDeclaration } from "./outline";
import { FileTyping, type SequentOptions, type TypedSequent } from "./typing";

export type { FormulaView, SequentOptions };

/** All spans, those of terms included, are offsets into the text of the file. */
export interface SequentView extends Obligation {
  readonly nameSpan: Span;
  readonly fullSpan: Span;
  readonly hypotheses: readonly FormulaView[];
  readonly goal?: FormulaView;
  /** The axioms, hypotheses and goal that could be typed, even when others have errors. */
  terms(): readonly Term[];
}

/** An error in the declarations or the axioms is in the content of every sequent; in `errors` if there is none. */
export interface SequentDocument extends ObligationFile {
  readonly notation: Notation;
  readonly sets: readonly SetDeclaration[];
  readonly axioms: readonly FormulaView[];
  readonly axiomsSpan?: Span;
  readonly obligations: readonly SequentView[];
}

function once<T>(compute: () => T): () => T {
  let result: { value: T } | undefined;
  return () => (result ??= { value: compute() }).value;
}

const hash = (data: unknown): string => digestOf([JSON.stringify(data)]);

const sourceOf = (text: string, formulas: readonly FormulaView[]): unknown =>
  formulas.map(({ label, marked, span }) => [label, marked, text.slice(span.start, span.end)]);

const messagesOf = (errors: readonly FormulaError[]): string[] => errors.map(({ message }) => message);

function headerDigest(text: string, outline: Outline, options: SequentOptions): string {
  const { maxint, minint } = options.bounds ?? DEFAULT_BOUNDS;
  const sets = outline.sets.map(({ name, values }) => [name, values?.map((value) => value.name)]);
  const types = [...(options.identifiers ?? [])].map(([name, type]) => [name, typeKey(type)]);
  const axioms = sourceOf(text, outline.axioms);
  return hash([outline.notation, `${minint} ${maxint}`, sets, types, axioms, messagesOf(outline.errors)]);
}

export function readSequentDocument(file: string, text: string, options: SequentOptions = {}): SequentDocument {
  const outline = outlineOf(text);
  const source = new SourceText(file, text);
  const typing = once(() => new FileTyping(text, outline, options));
  const header = once(() => headerDigest(text, outline, options));
  const located = ({ message, span }: FormulaError): InputError => source.errorAt(span, message);

  const contentOf = ({ sequent, unsupported, errors }: TypedSequent): Content => {
    if (sequent) return { kind: "sequent", sequent };
    if (unsupported !== undefined) return { kind: "unsupported", reason: unsupported };
    return { kind: "error", errors: errors.toSorted((a, b) => a.span.start - b.span.start).map(located) };
  };

  const viewOf = (sequent: SequentOutline): SequentView => {
    const { name, nameSpan, span, fullSpan, hypotheses, goal, errors } = sequent;
    const typed = once(() => typing().type(sequent));
    return {
      name,
      nameSpan,
      span,
      fullSpan,
      hypotheses,
      goal,
      line: source.lineAt(span.start),
      origins: () => [],
      terms: () => typed().terms,
      content: once(() => contentOf(typed())),
      digest: once(() =>
        hash([header(), sourceOf(text, hypotheses), goal && sourceOf(text, [goal]), messagesOf(errors)]),
      ),
    };
  };

  const { notation, sets, axioms, axiomsSpan, sequents } = outline;
  const errors = sequents.length === 0 ? typing().headerErrors().map(located) : [];
  return { file, notation, sets, axioms, axiomsSpan, obligations: sequents.map(viewOf), errors };
}
