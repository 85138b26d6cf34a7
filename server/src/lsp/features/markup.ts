// Renders a hover as Markdown or as plain text. Whatever comes from a file stays text.
import { MarkupKind, type MarkupContent } from "vscode-languageserver";
import { oneLine } from "../wording";

export type Block =
  | { readonly kind: "title" | "text"; readonly text: string }
  | { readonly kind: "code"; readonly lines: readonly string[] }
  | { readonly kind: "list"; readonly items: readonly string[] };

/** A paragraph, unless there is nothing to say. */
export const text = (words: string | undefined): Block[] => (words ? [{ kind: "text", text: words }] : []);

/** Formulas under a heading, unless there are none. */
export const code = (lines: readonly string[], heading?: string): Block[] =>
  lines.length > 0 ? [...text(heading), { kind: "code", lines }] : [];

/** Escapes Markdown and HTML, and what would make a bare address a link. */
function escape(words: string): string {
  return oneLine(words)
    .trim()
    .replace(/[\\`*_[\]<>&|~$#@]|:(?=\/)|(?<=www)\.|^[-+=]|(?<=^\d+)[.)]/gi, "\\$&");
}

function markdown(block: Block): string {
  if (block.kind === "list") return block.items.map(escape).join("  \n");
  if (block.kind !== "code") return block.kind === "title" ? `**${escape(block.text)}**` : escape(block.text);
  const lines = block.lines.map(oneLine).join("\n");
  const fence = (lines.match(/`+/g) ?? []).reduce((a, b) => (a.length > b.length ? a : `${b}\``), "```");
  return `${fence}sequent\n${lines}\n${fence}`;
}

function plain(block: Block): string {
  return "text" in block ? block.text : (block.kind === "code" ? block.lines : block.items).join("\n");
}

export function render(blocks: readonly Block[], kind: MarkupKind): MarkupContent {
  return { kind, value: blocks.map(kind === MarkupKind.Markdown ? markdown : plain).join("\n\n") };
}
