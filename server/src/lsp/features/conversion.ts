// Converts a .sequent document, or the selected lines, between ASCII and Unicode.
import { CodeActionKind, Range, TextEdit, type CodeAction } from "vscode-languageserver";
import { toAscii, toUnicode } from "../../notation/convert";
import type { ConvertParams } from "../protocol";
import type { Layout } from "../layout/layout";

const TARGETS = {
  unicode: { title: "Convert to Unicode", convert: toUnicode },
  ascii: { title: "Convert to ASCII", convert: toAscii },
} as const;

const linesOf = (text: string): string[] => text.split(/\r\n|\r|\n/);

function isSelected(line: number, range: Range | undefined): boolean {
  if (!range) return true;
  const { start, end } = range;
  if (start.line === end.line && start.character === end.character) return true;
  return start.line <= line && (line < end.line || (line === end.line && end.character > 0));
}

/** The whole text is converted, so that a selection inside a comment is known to be one. One edit for each line. */
export function conversionEdits(layout: Layout, { to, range }: Omit<ConvertParams, "uri">): TextEdit[] {
  if (layout.kind !== "sequents") return [];
  const text = layout.document.getText();
  const converted = linesOf(TARGETS[to].convert(text, layout.notation));
  return linesOf(text).flatMap((old, line) => {
    const changes = old !== converted[line] && isSelected(line, range);
    return changes ? [TextEdit.replace(Range.create(line, 0, line, old.length), converted[line])] : [];
  });
}

export function conversionActions(layout: Layout, uri: string, range: Range): CodeAction[] {
  return (["unicode", "ascii"] as const).flatMap((to) => {
    const edits = conversionEdits(layout, { to, range });
    const action = {
      title: TARGETS[to].title,
      kind: CodeActionKind.RefactorRewrite,
      edit: { changes: { [uri]: edits } },
    };
    return edits.length > 0 ? [action] : [];
  });
}
