// The parser's place among the expanded tokens. While parsing, the offset of a token is its number: see `located`.
import type { IntegerBounds } from "../../logic/sequent";
import type { Span } from "../../logic/terms";
import type { Name } from "../../models/b/tree";
import { excerpt, fail } from "../../notation/errors";
import { grammarOf } from "../../notation/grammar";
import type { Token } from "../../notation/lexer";
import { Parser } from "../../notation/parser";
import type { Syntax } from "../../notation/syntax";
import { Tokens } from "../../notation/tokens";
import { around, type Piece } from "./expansion";
import { bracketChange, isName } from "./scanner";

/** The keywords that can stand within a formula. After any other, no bracket is open. */
const IN_FORMULAS: ReadonlySet<string> = new Set(["IF", "THEN", "ELSIF", "ELSE", "LET", "BE", "IN", "END"]);

/** Outside brackets, `;` and `||` join substitutions, and so end a formula. */
function numbered(pieces: readonly Piece[]): { next(): Token } {
  let [at, depth] = [0, 0];
  return {
    next(): Token {
      const token = pieces.at(at)?.token;
      if (!token) return { kind: "end", text: "", start: at, end: at, startsLine: true };
      const place = { start: at, end: ++at };
      const isOutside = token.kind === "keyword" && !IN_FORMULAS.has(token.text);
      depth = isOutside ? 0 : Math.max(0, depth + bracketChange(token));
      if (depth > 0 || (token.sign !== "compose" && token.sign !== "parallelProduct")) return { ...token, ...place };
      return { kind: "keyword", text: token.sign === "compose" ? ";" : "||", ...place, startsLine: token.startsLine };
    },
  };
}

export type Dialect = "Atelier B" | "ProB";

export class Cursor extends Tokens {
  /** Where the two dialects read the text differently, and how. */
  readonly differences: { readonly span: Span; readonly message: string }[] = [];

  constructor(
    private readonly pieces: readonly Piece[],
    private readonly bounds: IntegerBounds,
    private readonly dialect: Dialect,
  ) {
    super("", numbered(pieces), grammarOf("b"));
  }

  /** Notes that the dialects part ways at the current token, and says which to follow. */
  differs(message: string): Dialect {
    this.differences.push({ span: this.located(this.current), message });
    return this.dialect;
  }

  /** Where a range of tokens stands in the file. */
  located({ start, end }: Span): Span {
    const last = this.pieces.length - 1;
    return around(this.pieces[Math.min(start, last)], this.pieces[Math.min(Math.max(start, end - 1), last)]).span;
  }

  /** In the file, from the token of that number to the last one that was read. */
  since(start: number): Span {
    return this.located(this.spanFrom(start));
  }

  /** The current token for 0, and else one that follows. */
  ahead(distance: number): Token {
    return distance === 0 ? this.current : this.peek(distance);
  }

  formula(): Syntax {
    return this.placed(new Parser(this, this.bounds).formula());
  }

  /** An expression that a comma ends. */
  item(): Syntax {
    return this.placed(new Parser(this, this.bounds).item());
  }

  /** One or more of something, between commas or another separator. */
  list<T>(read: () => T, separator?: string): T[] {
    const items = [read()];
    while (separator ? this.acceptWord(separator) : this.accept("comma")) items.push(read());
    return items;
  }

  /** A list in round brackets, if one follows. */
  bracketed<T>(read: () => T): T[] {
    const opening = this.current;
    if (!this.accept("(")) return [];
    const items = this.list(read);
    this.close(")", opening);
    return items;
  }

  name(what = "a name"): Name {
    const { current } = this;
    if (current.kind === "sign" && /^\w+$/.test(current.text)) {
      fail(`expected ${what}, but ${current.text} is a reserved word`, current);
    }
    if (!isName(current)) this.unexpected(what);
    if (current.text.includes("$"))
      fail(`expected ${what} without '$', which marks the earlier value of a variable`, current);
    return { name: current.text, span: this.located(this.advance()) };
  }

  protected override quote({ text }: Token): string {
    return excerpt(text, { start: 0, end: text.length });
  }

  private placed(formula: Syntax): Syntax {
    const { head } = formula;
    const variables = head.kind === "binder" && head.variables.map((it) => ({ ...it, span: this.located(it.span) }));
    return {
      head: variables
        ? { ...head, variables }
        : head.kind === "typed"
          ? { ...head, type: this.placed(head.type) }
          : head,
      args: formula.args.map((arg) => this.placed(arg)),
      span: this.located(formula.span),
      depth: formula.depth,
    };
  }
}
