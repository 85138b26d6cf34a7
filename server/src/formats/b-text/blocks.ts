// Where an END is missing, each later one closes the wrong block. The layout tells which block was left open.
import type { SourceText } from "../../models/source-text";
import { fail } from "../../notation/errors";
import type { Token } from "../../notation/lexer";
import type { Cursor } from "./cursor";

export class Blocks {
  /** Those of the operation at hand, in the order of their ENDs. */
  private closed: { readonly opener: Token; readonly end: Token }[] = [];

  constructor(
    private readonly cursor: Cursor,
    private readonly source: SourceText,
  ) {}

  startOperation(): void {
    this.closed = [];
  }

  /** Reads the END of the block, or of the component, that `opener` has begun. */
  close(opener: Token, expected = "'END'"): void {
    const { cursor } = this;
    const end = cursor.current;
    if (cursor.acceptWord("END")) return void this.closed.push({ opener, end });
    const isOver = end.kind === "end" || end.kind === "keyword";
    if (cursor.missingEnds <= 0 || !isOver) cursor.unexpected(expected);
    const robbed = this.closed.find((block) => this.indentation(block.end) < this.indentation(block.opener));
    if (robbed) {
      const cause = `the one on line ${this.lineOf(robbed.end)} stands further left, and seems to close something else`;
      fail(`this ${robbed.opener.text} lacks its END: ${cause}`, robbed.opener);
    }
    const limit = end.kind === "end" ? "the end of the file" : `'${end.text}' on line ${this.lineOf(end)}`;
    fail(`this ${opener.text} lacks its END before ${limit}`, opener);
  }

  private lineOf(token: Token): number {
    return this.source.lineAt(this.cursor.located(token).start);
  }

  /** That of the token's line. */
  private indentation(token: Token): number {
    const { text } = this.source;
    const { start } = this.cursor.located(token);
    const from = Math.max(text.lastIndexOf("\n", start), text.lastIndexOf("\r", start)) + 1;
    return (/^[ \t]*/.exec(text.slice(from, start))?.[0] ?? "").replaceAll("\t", "    ").length;
  }
}
