// Values of datatypes as a Z3 model has them: a constructor's symbol, and a value for each sort of its fields.
import { record, text } from "../../logic/build";
import type { Term } from "../../logic/terms";

export interface RawConstruction {
  readonly symbol: string;
  readonly components: readonly Term[];
}

/** Labels are kept sorted. */
const labelAt = (index: number): string => String(index).padStart(9, "0");

/** Until its type is known it is kept as a record, which nothing else in a model is. */
export function rawConstruction({ symbol, components }: RawConstruction): Term {
  return record(
    "record",
    [text(symbol), ...components].map((part, index) => [labelAt(index), part]),
  );
}

export function asRawConstruction(term: Term): RawConstruction | undefined {
  const [first, ...components] = term.kind === "record" ? term.args : [];
  return first?.kind === "string" ? { symbol: first.value, components } : undefined;
}

/** Those of selectors and of defined operators end in a number. */
export const isConstructorSymbol = (name: string): boolean => name.startsWith("op$") && name.endsWith(">");
