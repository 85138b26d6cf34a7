// Between offsets and LSP's positions.
import { Range, type Position } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Span } from "../../logic/terms";

export const covers = ({ start, end }: Span, offset: number): boolean => start <= offset && offset <= end;

export const coversLine = ({ start, end }: Range, line: number): boolean => start.line <= line && line <= end.line;

export const wholeLine = (line: number): Range => Range.create(line, 0, line + 1, 0);

export const emptyAt = (start: Position): Range => ({ start, end: start });

export function rangeOf(document: TextDocument, { start, end }: Span): Range {
  return { start: document.positionAt(start), end: document.positionAt(end) };
}

export const precedes = (a: Position, b: Position): boolean => (a.line - b.line || a.character - b.character) < 0;

export function contains({ start, end }: Range, position: Position): boolean {
  return !precedes(position, start) && !precedes(end, position);
}
