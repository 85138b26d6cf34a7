// The tables of spellings and priorities of one notation, indexed for the lexer, the parser and the printer.
import { OPERATORS, type Operator } from "../logic/operators";
import type { Notation } from "../logic/sequent";
import type { ComprehensionForm } from "../logic/terms";
import { LEVELS } from "./priorities";
import { B_VARIANTS, SPELLINGS, VARIANTS, type Sign } from "./spellings";

export const SIGNS = Object.keys(SPELLINGS) as readonly Sign[];

export const isOperator = (sign: Sign): sign is Operator => sign in OPERATORS;

export const BINDER_SIGNS: Readonly<Record<ComprehensionForm | "forall" | "exists", Sign>> = {
  forall: "forall",
  exists: "exists",
  set: "setOf",
  lambda: "lambda",
  union: "unionOf",
  inter: "interOf",
  sum: "sumOf",
  product: "productOf",
};

/** Classical B has one sign for each of these pairs of operators, and tells them apart by type. */
const OVERLOADED: Readonly<Partial<Record<Sign, Sign>>> = {
  sub: "minus",
  difference: "minus",
  mul: "times",
  product: "times",
  stringSize: "size",
  stringConcat: "concat",
};

/** Few fonts have the symbols that Rodin keeps in the private-use area, so those are shown in ASCII. */
const isPrivateUse = (symbol: string): boolean => /\p{Co}/u.test(symbol);
const isWord = (spelling: string): boolean => /^[A-Za-zℕℤℙ𝔹$]/u.test(spelling);
const isAscii = (spelling: string): boolean => /^[ -~]+$/.test(spelling);

export class Grammar {
  readonly words = new Map<string, Sign>();
  /** By their first code unit, the longest first. */
  readonly symbols = new Map<number, (readonly [string, Sign])[]>();
  private readonly priorities = new Map<Sign, number>();
  private readonly shown = new Map<Sign, string>();

  constructor(readonly notation: Notation) {
    LEVELS[notation].forEach((level, index) => level.forEach((sign) => this.priorities.set(sign, index + 1)));
    for (const sign of SIGNS) {
      if (notation === "b") this.addB(sign);
      else this.addEventB(sign);
      if (!this.shown.has(sign)) this.add(`$${sign}`, sign);
    }
    for (const candidates of this.symbols.values()) candidates.sort(([a], [b]) => b.length - a.length);
  }

  /** The sign that stands for an operator in this notation. */
  signOf(sign: Sign): Sign {
    return this.notation === "b" ? (OVERLOADED[sign] ?? sign) : sign;
  }

  has(sign: Sign): boolean {
    return this.shown.has(sign);
  }

  spelling(sign: Sign): string {
    return this.shown.get(sign) ?? `$${sign}`;
  }

  /** From 1 for the loosest; 0 for what is neither a prefix nor an infix operator. */
  priority(sign: Sign): number {
    return this.priorities.get(sign) ?? 0;
  }

  isInfix(sign: Sign): boolean {
    return sign !== "not" && sign !== "neg" && this.priorities.has(sign);
  }

  private addEventB(sign: Sign): void {
    const { symbol, ascii } = SPELLINGS[sign];
    if (!symbol || !ascii) return;
    this.shown.set(sign, isPrivateUse(symbol) ? ascii : symbol);
    for (const spelling of [symbol, ascii, ...(VARIANTS[sign] ?? [])]) this.add(spelling, sign);
  }

  /** Classical B may also be written with the mathematical symbols. */
  private addB(sign: Sign): void {
    const { symbol, b } = SPELLINGS[sign];
    if (b) {
      this.shown.set(sign, b);
      for (const spelling of [b, ...(B_VARIANTS[sign] ?? [])]) this.add(spelling, sign);
    }
    if (!symbol || !(b || sign in OVERLOADED)) return;
    for (const spelling of [symbol, ...(VARIANTS[sign] ?? [])]) {
      if (!isAscii(spelling)) this.add(spelling, this.signOf(sign));
    }
  }

  private add(spelling: string, sign: Sign): void {
    const first = spelling.charCodeAt(0);
    if (isWord(spelling)) this.words.set(spelling, sign);
    else this.symbols.set(first, [...(this.symbols.get(first) ?? []), [spelling, sign]]);
  }
}

const grammars = new WeakMap<object, Grammar>();

export function grammarOf(notation: Notation): Grammar {
  const grammar = grammars.get(LEVELS[notation]) ?? new Grammar(notation);
  grammars.set(LEVELS[notation], grammar);
  return grammar;
}
