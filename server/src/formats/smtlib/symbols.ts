// What the symbols of a script stand for, level by level of `push` and `pop`.
import { identifier, make } from "../../logic/build";
import type { Hypothesis } from "../../logic/sequent";
import type { Term } from "../../logic/terms";
import { INT, relationType } from "../../logic/types";
import { freshName } from "../../logic/variables";
import type { UnreadableFile } from "../../models/source-text";
import { headOf, outline, refusal, symbolOf, type Expression } from "./expressions";
import { otherTheoryOf, type Sort } from "./theory";

export interface Macro {
  readonly kind: "macro";
  readonly parameters: readonly (readonly [name: string, sort: Sort])[];
  readonly body: Expression;
}

/** An `unusable` symbol was declared with something unsupported, which is an error only once the symbol is used. */
export type Meaning =
  | { readonly kind: "term"; readonly term: Term }
  | Macro
  | { readonly kind: "unusable"; readonly error: UnreadableFile };

const SUPPORTED = "only integers and booleans are read";

/** Names an expression that is not read, and its theory where that is known. */
export function unsupported(expression: Expression, what: string): UnreadableFile {
  const key = expression.kind !== "list" ? expression : expression.items.at(headOf(expression) === "_" ? 1 : 0);
  const theory = key && otherTheoryOf(outline(key));
  return refusal(
    expression,
    `${what} ${outline(expression)}${theory ? ` (${theory})` : ""} is not supported: ${SUPPORTED}`,
  );
}

export class Symbols {
  private readonly meanings = new Map<string, Meaning>();
  private readonly sorts = new Map<string, Expression>();
  private readonly undoing: (() => void)[] = [];
  private readonly totalFunctions = new Map<string, { readonly symbol: Term; readonly hypothesis: Hypothesis }>();
  private namesGiven = 0;

  constructor(readonly occurrences: ReadonlyMap<string, number>) {}

  meaningOf(name: string): Meaning | undefined {
    return this.meanings.get(name);
  }

  declare(symbol: Expression, meaning: Meaning): void {
    const name = symbolOf(symbol);
    if (this.meanings.has(name)) throw refusal(symbol, `${name} is already declared`);
    this.meanings.set(name, meaning);
    this.undoing.push(() => this.meanings.delete(name));
  }

  defineSort(symbol: Expression, sort: Expression): void {
    const name = symbolOf(symbol);
    if (this.sorts.has(name)) throw refusal(symbol, `the sort ${name} is already defined`);
    this.sorts.set(name, this.expanded(sort));
    this.undoing.push(() => this.sorts.delete(name));
  }

  sortNamed(expression: Expression): Sort {
    const sort = this.expanded(expression);
    if (sort.kind === "symbol" && (sort.text === "Int" || sort.text === "Bool")) return sort.text;
    throw unsupported(sort, "the sort");
  }

  /** A point that `forgetSince` can go back to. */
  get mark(): number {
    return this.undoing.length;
  }

  forgetSince(mark: number): void {
    for (const undo of this.undoing.splice(mark)) undo();
  }

  /** A name that the script does not use, and that has not been given before. */
  newName(stem: string): string {
    const name = `${stem}_${++this.namesGiven}_`;
    return this.occurrences.has(name) ? this.newName(stem) : name;
  }

  /** The function that gives the results of dividing by zero, and the hypothesis that it is total. */
  byZero(operation: string): { readonly symbol: Term; readonly hypothesis: Hypothesis } {
    const known = this.totalFunctions.get(operation);
    if (known) return known;
    const label = freshName(`${operation}_by_zero`, (name) => this.occurrences.has(name));
    const symbol = identifier(label, relationType(INT, INT));
    const predicate = make("in", symbol, make("totalFunctions", make("integers"), make("integers")));
    const total = { symbol, hypothesis: { label, predicate, selected: true, implicit: true } };
    this.totalFunctions.set(operation, total);
    return total;
  }

  private expanded(sort: Expression): Expression {
    return (sort.kind === "symbol" && this.sorts.get(sort.text)) || sort;
  }
}
