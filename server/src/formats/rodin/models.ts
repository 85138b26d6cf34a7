// The labels and positions that the handles of a .bpo lead to, in the machines and contexts beside it.
import type { Span } from "../../logic/terms";
import type { Component, Labelled, ModelFile } from "../../models/event-b/tree";
import type { Origin } from "../../models/obligation";
import { SourceText, UnreadableFile } from "../../models/source-text";
import { findName, type Folder } from "../folder";
import { parseHandle, pathKey } from "./handles";

export interface ModelElement {
  /** The machine or context that holds it. */
  readonly component: string;
  readonly label: string;
  readonly isEvent: boolean;
  origin(): Origin;
}

/** Gives the same tree again while a file's text is unchanged. */
export type ModelParser = (source: SourceText) => ModelFile;

type Elements = ReadonlyMap<string, ModelElement>;

/** By `pathKey`. */
function elementsOf(component: Component): Elements {
  const { name, source } = component;
  const elements = new Map<string, ModelElement>();
  const add = (path: readonly string[], label: string, span: Span, isEvent = false): void => {
    const origin = (): Origin => ({ file: source.file, label, line: source.lineAt(span.start), span });
    if (label) elements.set(pathKey(path), { component: name, label, isEvent, origin });
  };
  const addAll = (parent: readonly string[], parts: readonly Labelled[]): void =>
    parts.forEach(({ id = "", label, span }) => add([...parent, id], label, span));
  if (component.kind === "context") addAll([], component.axioms);
  else {
    addAll([], [...component.invariants, ...component.variants]);
    for (const { id = "", name: label, heading, guards, witnesses, actions } of component.events) {
      add([id], label, heading, true);
      addAll([id], [...guards, ...witnesses, ...actions]);
    }
  }
  return elements;
}

/** The models beside one .bpo. One that is missing or damaged costs only its labels. */
export class Models {
  private readonly byFile = new Map<string, Elements | undefined>();
  private readonly byHandle = new Map<string, ModelElement | undefined>();

  constructor(
    private readonly folder: Folder,
    private readonly parse: ModelParser,
  ) {}

  elementAt(handle: string | undefined): ModelElement | undefined {
    if (handle === undefined) return undefined;
    const known = this.byHandle.get(handle);
    if (known) return known;
    const { file, path } = parseHandle(handle);
    if (!this.byFile.has(file)) this.byFile.set(file, this.load(file));
    const element = this.byFile.get(file)?.get(pathKey(path));
    this.byHandle.set(handle, element);
    return element;
  }

  private load(file: string): Elements | undefined {
    const name = findName(this.folder, file);
    if (!name) return undefined;
    try {
      const component = this.parse(new SourceText(this.folder.pathOf(name), this.folder.read(name))).components.at(0);
      return component && elementsOf(component);
    } catch (error) {
      if (error instanceof UnreadableFile) return undefined;
      throw error;
    }
  }
}
