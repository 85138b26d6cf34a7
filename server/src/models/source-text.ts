// The exception that readers throw, and the error value that it becomes at the edge of a file or an obligation.
import { basename } from "node:path";
import type { Span } from "../logic/terms";
import type { InputError } from "./obligation";

/** Its message gives the cause and, where there is one, the remedy. `span` is in the decoded text. */
export class UnreadableFile extends Error {
  constructor(
    message: string,
    readonly span?: Span,
  ) {
    super(message);
  }
}

const SYSTEM_ERRORS: ReadonlyMap<unknown, string> = new Map([
  ["ENOENT", "no such file or folder"],
  ["ENOTDIR", "no such file or folder"],
  ["EACCES", "permission to read it is denied"],
  ["EPERM", "permission to read it is denied"],
  ["ELOOP", "it is a link that leads back to itself"],
]);

/** What went wrong, in the user's words where the failure is a known one. */
export function causeOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return ("code" in error && SYSTEM_ERRORS.get(error.code)) || error.message;
}

/** A decoded file, which turns offsets into lines and columns. */
export class SourceText {
  private lineStarts?: number[];

  constructor(
    readonly file: string,
    readonly text: string,
  ) {}

  /** The line of an offset, from 1. */
  lineAt(offset: number): number {
    const starts = this.starts();
    let [low, high] = [0, starts.length];
    while (high - low > 1) {
      const middle = (low + high) >>> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle;
    }
    return low + 1;
  }

  errorAt(span: Span, message: string): InputError {
    const line = this.lineAt(span.start);
    if (span.written) {
      const { file, text, start, end } = span.written;
      return new SourceText(file, text).errorAt({ start, end }, `${message} (used at ${basename(this.file)}:${line})`);
    }
    return { file: this.file, message, line, column: span.start - this.starts()[line - 1] + 1, span };
  }

  /** The error value for something that was thrown while reading this text. */
  errorFrom(error: unknown, fallback: Span = { start: 0, end: 0 }): InputError {
    return this.errorAt((error instanceof UnreadableFile && error.span) || fallback, causeOf(error));
  }

  private starts(): number[] {
    if (this.lineStarts) return this.lineStarts;
    const lineEnd = this.text.includes("\n") ? "\n" : "\r";
    const starts = [0];
    for (let at = this.text.indexOf(lineEnd); at >= 0; at = this.text.indexOf(lineEnd, at + 1)) starts.push(at + 1);
    return (this.lineStarts = starts);
  }
}
