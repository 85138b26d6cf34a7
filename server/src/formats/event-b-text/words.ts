// A text model as words between blanks and comments. Formulas are left for the notation's own lexer.
import type { Span } from "../../logic/terms";
import { unquote } from "../../notation/quoting";

export interface Word extends Span {
  /** Without the `@` of a label, and without backquotes. */
  readonly text: string;
  readonly kind: "plain" | "quoted" | "label";
  /** The number of characters before it, if it is the first word of its line. */
  readonly indentation?: number;
}

export interface Comment extends Span {
  readonly text: string;
  /** It follows a word on the same line. */
  readonly trailing: boolean;
}

export interface Scan {
  readonly words: readonly Word[];
  readonly comments: readonly Comment[];
  /** The text with blanks in place of its comments. */
  readonly bare: string;
  /** Where a comment opens that is never closed. */
  readonly unclosed?: Span;
}

const COMMENT = String.raw`//[^\n\r]*|/\*[^]*?(?:\*/|$)`;
const QUOTED = String.raw`\x60(?:[^\x60\\\n\r]|\\.)*\x60(?=[\s,]|$)`;
const PLAIN = String.raw`(?:(?!/[/*])[^\s\u200B])+`;
/** CamilleX ends a label at its colon, and allows blanks in it. */
const COLON_LABEL = String.raw`@[^:\s]+:(?![=∈∣|:])|@[\p{L}\p{N}_.'-]+(?: [\p{L}\p{N}_.'-]+)+:(?=\s)`;

export function scan(text: string, colonLabels: boolean): Scan {
  const pattern = new RegExp(
    `(${COMMENT})|@?${QUOTED}|${colonLabels ? `${COLON_LABEL}|` : ""}${PLAIN}`,
    "g" + (colonLabels ? "u" : ""),
  );
  const words: Word[] = [];
  const comments: Comment[] = [];
  const pieces: string[] = [];
  let [previous, copied] = [0, 0];
  let unclosed: Span | undefined;
  for (const { 0: found, 1: comment, index: start } of text.matchAll(pattern)) {
    const end = start + found.length;
    const gap = text.slice(previous, start);
    const lineStart = Math.max(gap.lastIndexOf("\n"), gap.lastIndexOf("\r")) + 1;
    const startsLine = lineStart > 0 || words.length === 0;
    if (comment === undefined) {
      words.push({ ...wordOf(found), start, end, indentation: startsLine ? gap.length - lineStart : undefined });
      previous = end;
      continue;
    }
    if (found.startsWith("/*") && !found.slice(2).endsWith("*/")) unclosed = { start, end: start + 2 };
    comments.push({ text: contentOf(found), start, end, trailing: !startsLine });
    pieces.push(text.slice(copied, start), found.replace(/[^\n\r]/g, " "));
    copied = end;
  }
  return { words, comments, bare: pieces.join("") + text.slice(copied), unclosed };
}

function wordOf(found: string): Pick<Word, "kind" | "text"> {
  const isLabel = found.startsWith("@");
  const rest = isLabel ? found.slice(1) : found;
  const isQuoted = /^`.*`$/.test(rest);
  if (isLabel) return { kind: "label", text: isQuoted ? unquote(rest) : rest.replace(/:$/, "") };
  return isQuoted ? { kind: "quoted", text: unquote(rest) } : { kind: "plain", text: rest };
}

function contentOf(comment: string): string {
  const inner = comment.startsWith("//") ? comment.slice(2) : comment.slice(2).replace(/\*\/$/, "");
  return inner.replace(/\s*[\n\r]\s*/g, "\n").trim();
}
