// Terms as text that parses back to exactly the same terms, with no more type annotations than inference needs.
import type { Notation } from "../logic/sequent";
import type { Term } from "../logic/terms";
import type { Type } from "../logic/types";
import { carriersOf } from "../logic/variables";
import { vocabularyOf } from "../logic/vocabulary";
import { attempt } from "./errors";
import { grammarOf } from "./grammar";
import { Inference } from "./inference";
import { parseSyntax, type ParsedSyntax } from "./parse";
import { printType } from "./print";
import { Printer, type Leaf } from "./printer";
import type { OpenType } from "./unifier";

/** A term printed without annotations, and read again. */
interface Printed {
  readonly text: string;
  readonly leaves: ReadonlyMap<number, Leaf>;
  readonly parsed: ParsedSyntax;
}

const memos: Readonly<Record<Notation, WeakMap<Term, Printed>>> = { "event-b": new WeakMap(), b: new WeakMap() };

function printed(term: Term, notation: Notation): Printed {
  const known = memos[notation].get(term);
  if (known) return known;
  const printer = new Printer(grammarOf(notation), true);
  printer.write(term);
  const leaves = new Map(printer.leaves.map((leaf) => [leaf.start, leaf]));
  const result = {
    text: printer.text,
    leaves,
    parsed: parseSyntax(printer.text, { notation, vocabulary: vocabularyOf([term]) }),
  };
  memos[notation].set(term, result);
  return result;
}

function annotated(text: string, leaves: readonly Leaf[], notation: Notation): string {
  const sign = grammarOf(notation).spelling("oftype");
  let result = "";
  let copied = 0;
  for (const { start, end, type, isDeclaration } of leaves.toSorted((a, b) => a.start - b.start)) {
    const parts = [text.slice(start, end), sign, printType(type, notation)];
    const isCompact = isDeclaration && notation === "event-b";
    const isEnclosed = text[start - 1] === "(" && text[end] === ")";
    const leaf = parts.join(isCompact ? "" : " ");
    result += text.slice(copied, start) + (isCompact || isEnclosed ? leaf : `(${leaf})`);
    copied = end;
  }
  return result + text.slice(copied);
}

/**
 * Prints formulas whose types will be inferred together, given those of `identifiers`. It runs the inference on the bare text, and annotates each
 * leaf whose type is still open when those before it have been annotated.
 */
export function printTogether(
  terms: readonly Term[],
  notation: Notation,
  identifiers?: ReadonlyMap<string, Type>,
): string[] {
  const formulas = terms.map((term) => ({ ...printed(term, notation), needed: [] as Leaf[] }));
  const carriers = new Set(terms.flatMap((term) => [...carriersOf(term)]));
  const places: { leaf: Leaf; type: OpenType; needed: Leaf[] }[] = [];
  let current = formulas[0];
  const inference = new Inference("", { notation, carriers, identifiers }, ({ start }, type) => {
    const leaf = current.leaves.get(start);
    if (leaf) places.push({ leaf, type, needed: current.needed });
  });
  for (current of formulas) {
    const { parsed, text } = current;
    if (parsed.ok) attempt(parsed.formula.span, () => inference.add(parsed.formula, undefined, text));
  }
  const { unifier } = inference;
  for (const { leaf, type, needed } of places) {
    if (unifier.closed(type)) continue;
    needed.push(leaf);
    unifier.unify(type, leaf.type);
    attempt(leaf, () => ({ woken: unifier.wake() }));
  }
  return formulas.map(({ text, needed }) => annotated(text, needed, notation));
}

export const printAnnotated = (term: Term, notation: Notation): string => printTogether([term], notation)[0];
