// SMT-LIB's text as S-expressions with positions. Nesting uses no call stack.
import type { Span } from "../../logic/terms";
import { UnreadableFile } from "../../models/source-text";

export interface Atom extends Span {
  /** A `literal` is a decimal, a bit vector or a string. */
  readonly kind: "symbol" | "numeral" | "keyword" | "literal";
  /** A quoted symbol stands without its bars. */
  readonly text: string;
}

export interface List extends Span {
  readonly kind: "list";
  readonly items: readonly Expression[];
}

export type Expression = Atom | List;

export interface Script {
  readonly commands: readonly Expression[];
  /** How often each symbol is written. */
  readonly occurrences: ReadonlyMap<string, number>;
  /** What stopped the reading after `commands`. */
  readonly failure?: UnreadableFile;
}

export const refusal = (at: Span, message: string): UnreadableFile =>
  new UnreadableFile(message, { start: at.start, end: at.end });

/** The symbol that a list starts with. */
export function headOf(expression: Expression): string | undefined {
  const first = expression.kind === "list" ? expression.items.at(0) : undefined;
  return first?.kind === "symbol" ? first.text : undefined;
}

export function itemsOf(expression: Expression, expected: string, length?: number): readonly Expression[] {
  if (expression.kind === "list" && (length ?? expression.items.length) === expression.items.length)
    return expression.items;
  throw refusal(expression, `expected ${expected}`);
}

export function symbolOf(expression: Expression): string {
  if (expression.kind === "symbol") return expression.text;
  throw refusal(expression, "expected a symbol");
}

/** The first words of an expression, to name it in a message. */
export function outline(expression: Expression, depth = 2): string {
  if (expression.kind !== "list") return expression.text.slice(0, 60);
  if (depth === 0) return "(…)";
  const shown = expression.items.slice(0, 4).map((item) => outline(item, depth - 1));
  return `(${shown.join(" ")}${expression.items.length > 4 ? " …" : ""})`;
}

function atomOf(token: string, start: number): Atom {
  const end = start + token.length;
  if (token === "|" || token === '"') {
    throw refusal({ start, end }, `this ${token} is never closed: the file may be truncated`);
  }
  if (token.startsWith("|")) return { kind: "symbol", text: token.slice(1, -1), start, end };
  if (token.startsWith(":")) return { kind: "keyword", text: token, start, end };
  const kind = /^\d+$/.test(token) ? "numeral" : /^[\d#"]/.test(token) ? "literal" : "symbol";
  return { kind, text: token, start, end };
}

/** A string with a doubled quote comes as two tokens, which does no harm: no string is ever used. */
const TOKEN = /;[^\r\n]*|[()]|\|[^|]*\||"[^"]*"|[^\s();|"]+|[|"]/g;

export function parseScript(text: string): Script {
  const commands: Expression[] = [];
  const occurrences = new Map<string, number>();
  const open: { start: number; items: Expression[] }[] = [];
  const add = (expression: Expression): void => {
    (open.at(-1)?.items ?? commands).push(expression);
    if (expression.kind === "symbol") occurrences.set(expression.text, (occurrences.get(expression.text) ?? 0) + 1);
  };
  const close = (at: number): void => {
    const list = open.pop();
    if (!list) throw refusal({ start: at, end: at + 1 }, "this ) closes nothing");
    add({ kind: "list", items: list.items, start: list.start, end: at + 1 });
  };
  try {
    for (const { 0: token, index } of text.matchAll(TOKEN)) {
      if (token === "(") open.push({ start: index, items: [] });
      else if (token === ")") close(index);
      else if (!token.startsWith(";")) add(atomOf(token, index));
    }
    if (open.length === 0) return { commands, occurrences };
    const { start } = open[0];
    throw refusal({ start, end: start + 1 }, "this ( is never closed: a ) is missing, or the file is truncated");
  } catch (failure) {
    if (failure instanceof UnreadableFile) return { commands, occurrences, failure };
    throw failure;
  }
}
