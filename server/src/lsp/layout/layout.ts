// A document that shows a file's obligations one after the other. Features work on layouts, and so serve every
// format of obligations alike.
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Notation } from "../../logic/sequent";
import type { FileState } from "../file-state";
import type { Snapshot } from "../snapshot";
import { viewOf } from "../uris";
import { rawRegions, sequentRegions, viewRegions, type Region, type Regions } from "./regions";

export interface Layout extends Regions {
  readonly file: FileState;
  readonly document: TextDocument;
  readonly notation: Notation;
}

const views = new WeakMap<Snapshot, Layout | undefined>();
const texts = new WeakMap<Snapshot, Layout | undefined>();

function layOut(file: FileState, asView: boolean): Layout | undefined {
  const { document, syntax, entries, view, model } = file.snapshot;
  const notation = syntax?.notation ?? (file.input.format === "atelier-b" ? "b" : "event-b");
  if (asView && view) {
    const regions = viewRegions(view, entries, async (index) => (await file.ask({ kind: "formulas", index })) ?? []);
    return { ...regions, file, notation, document: TextDocument.create(viewOf(file.uri), "sequent", 0, view.text) };
  }
  if (asView || model || !document) return undefined;
  const regions = syntax ? sequentRegions(syntax, entries) : rawRegions(document.getText(), entries);
  return { ...regions, file, notation, document };
}

/** The file's view, or its own text, if that is open. A model has neither. */
export function layoutOf(file: FileState, asView: boolean): Layout | undefined {
  const memo = asView ? views : texts;
  if (!memo.has(file.snapshot)) memo.set(file.snapshot, layOut(file, asView));
  return memo.get(file.snapshot);
}

/** The last obligation that starts at or before the offset. */
export function regionAt({ regions }: Layout, offset: number): Region | undefined {
  return regions.findLast(({ whole }) => whole.start <= offset);
}

/** The last obligation that starts on or before the line. */
export function regionOnLine(layout: Layout, line: number): Region | undefined {
  return regionAt(layout, layout.document.offsetAt({ line: line + 1, character: 0 }) - 1);
}
