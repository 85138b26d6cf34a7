// The labels and positions of the elements of Rodin's machines (.bum) and contexts (.buc).
import { findName, type Folder } from "../folder";
import { withoutExtension } from "../input";
import type { Origin } from "../../models/obligation";
import { SourceText, UnreadableFile } from "../../models/source-text";
import { parseXml, tagSpan, type XmlElement, type XmlKind } from "../xml";
import { CORE, parseHandle, pathKey } from "./handles";

const MODEL: XmlKind = {
  description: "a Rodin machine or context",
  roots: [`${CORE}machineFile`, `${CORE}contextFile`],
  remedy: "save it again in Rodin",
};

export interface ModelElement {
  /** The machine or context that holds it. */
  readonly component: string;
  readonly label: string;
  readonly isEvent: boolean;
  origin(): Origin;
}

/** The elements of a model by `pathKey`, with the text that they were read from. */
export interface ParsedModel {
  readonly text: string;
  readonly elements: ReadonlyMap<string, ModelElement>;
}

function parseModel(component: string, source: SourceText): ParsedModel {
  const elements = new Map<string, ModelElement>();
  const add = ({ name, attributes, end }: XmlElement, path: readonly string[]): void => {
    const label = attributes[`${CORE}label`] ?? (name === `${CORE}variant` ? "variant" : undefined);
    if (!label) return;
    const origin = (): Origin => {
      const span = tagSpan(source.text, end);
      return { file: source.file, label, line: source.lineAt(span.start), span };
    };
    elements.set(pathKey(path), { component, label, isEvent: name === `${CORE}event`, origin });
  };
  for (const outer of parseXml(source.text, MODEL).children) {
    const name = outer.attributes.name ?? "";
    add(outer, [name]);
    for (const inner of outer.children) add(inner, [name, inner.attributes.name ?? ""]);
  }
  return { text: source.text, elements };
}

/** The models beside one .bpo. One that is missing or damaged costs only its labels. */
export class Models {
  private readonly byFile = new Map<string, ParsedModel | undefined>();
  private readonly byHandle = new Map<string, ModelElement | undefined>();

  /** `parsed` outlives this object, and spares parsing a model again while its text is unchanged. */
  constructor(
    private readonly folder: Folder,
    private readonly parsed: Map<string, ParsedModel>,
  ) {}

  elementAt(handle: string | undefined): ModelElement | undefined {
    if (handle === undefined) return undefined;
    const known = this.byHandle.get(handle);
    if (known) return known;
    const { file, path } = parseHandle(handle);
    if (!this.byFile.has(file)) this.byFile.set(file, this.load(file));
    const element = this.byFile.get(file)?.elements.get(pathKey(path));
    this.byHandle.set(handle, element);
    return element;
  }

  private load(file: string): ParsedModel | undefined {
    const name = findName(this.folder, file);
    if (!name) return undefined;
    const path = this.folder.pathOf(name);
    try {
      const text = this.folder.read(name);
      if (this.parsed.get(path)?.text !== text) {
        this.parsed.set(path, parseModel(withoutExtension(file), new SourceText(path, text)));
      }
      return this.parsed.get(path);
    } catch (error) {
      if (error instanceof UnreadableFile) return undefined;
      throw error;
    }
  }
}
