// Puts each counter-example on the invariant, guard or action of the .bum or .buc that its obligation comes from.
import type { Diagnostic, Location, Range } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { readText } from "../../formats/decode";
import type { Origin } from "../../models/obligation";
import type { Component } from "../component";
import type { Entry, Revision } from "../revision";
import { rangeOf } from "../sheets/sheet";
import { uriOfPath } from "../uris";
import { verdictDiagnostic, wholeLine } from "./diagnostics";

export interface ModelMark {
  /** Of the model. */
  readonly uri: string;
  readonly component: Component;
  readonly entry: Entry;
  readonly diagnostic: Diagnostic;
}

/** A change to a model on disk makes a new revision, so these texts are those that the origins refer to. */
const modelTexts = new WeakMap<Revision, Map<string, TextDocument | undefined>>();

function readModel(path: string): TextDocument | undefined {
  try {
    return TextDocument.create(uriOfPath(path), "xml", 0, readText(path));
  } catch {
    return undefined;
  }
}

function rangeOfOrigin(revision: Revision, { file, span, line }: Origin): Range {
  const texts = modelTexts.get(revision) ?? new Map<string, TextDocument | undefined>();
  modelTexts.set(revision, texts);
  if (!texts.has(file)) texts.set(file, readModel(file));
  const document = texts.get(file);
  return document ? rangeOf({ document }, span) : wholeLine(line - 1);
}

/** One mark in each model that is involved, on the most specific element. The others are related information. */
function marksOf(component: Component, entry: Entry): ModelMark[] {
  const origins = entry.obligation.origins();
  const locate = (origin: Origin): Location => ({
    uri: uriOfPath(origin.file),
    range: rangeOfOrigin(component.revision, origin),
  });
  return origins.flatMap((origin, index) => {
    if (origins.findIndex(({ file }) => file === origin.file) !== index) return [];
    const { uri, range } = locate(origin);
    const diagnostic = verdictDiagnostic(component, entry, () => range);
    const relatedInformation = origins
      .filter((other) => other !== origin)
      .map((other) => ({ location: locate(other), message: other.label }));
    return diagnostic ? [{ uri, component, entry, diagnostic: { ...diagnostic, relatedInformation } }] : [];
  });
}

export function modelMarks(components: readonly Component[]): ModelMark[] {
  return components
    .filter(({ input }) => input.format === "rodin")
    .flatMap((component) =>
      component.revision.entries
        .filter((entry) => component.agenda.stateOf(entry) === "counterexample")
        .flatMap((entry) => marksOf(component, entry)),
    );
}
