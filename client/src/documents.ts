// The documents in which the XML files of Rodin and Atelier B are shown.
import type { Uri } from "vscode";
import { TEXT_SCHEME, TEXT_SUFFIX, VIEW_SCHEME, VIEW_SUFFIX } from "../../server/src/lsp/protocol";

const SUFFIXES: Readonly<Partial<Record<string, string>>> = { [VIEW_SCHEME]: VIEW_SUFFIX, [TEXT_SCHEME]: TEXT_SUFFIX };

/** Text for a model, and sequents for a file of obligations. */
export function shownAs(file: Uri): Uri {
  const scheme = /\.bu[mc]$/i.test(file.path) ? TEXT_SCHEME : VIEW_SCHEME;
  return file.with({ scheme, path: file.path + SUFFIXES[scheme] });
}

/** The file that a document shows, or else the document itself. */
export function fileOf(document: Uri): Uri {
  const suffix = SUFFIXES[document.scheme];
  if (suffix === undefined) return document;
  const { path } = document;
  return document.with({ scheme: "file", path: path.endsWith(suffix) ? path.slice(0, -suffix.length) : path });
}
