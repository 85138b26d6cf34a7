// A component can be there as text, as Rodin's XML and as generated obligations. This chooses the one that is checked.
import { resolve } from "node:path";
import { SourceText } from "../models/source-text";
import { formOf } from "./b-text/layout";
import { findSibling, isRodinModel, type Folder } from "./folder";
import { NAMED_TEXT_MODEL, RODIN_MODELS, TEXT_MODELS, extensionOf, withoutExtension } from "./input";
import type { From, Input } from "./input";

export interface FormOptions {
  /** `auto` by default. */
  readonly from?: From;
  /** Recorded proof states matter, so they are looked for even where the models are checked. */
  readonly openOnly?: boolean;
  /** Implementations are held to B0. */
  readonly b0?: boolean;
}

/** A folder on disk or in an archive. */
export interface Site {
  readonly folder: Folder;
  inputOf(name: string): Input | undefined;
}

/** A file that the user named, or that a search came upon. */
export interface Found {
  readonly name: string;
  readonly site: Site;
}

const TEXTS = [...TEXT_MODELS, NAMED_TEXT_MODEL];

const isText = (name: string): boolean => TEXTS.includes(extensionOf(name));
const isRodinFile = (name: string): boolean => isRodinModel(name) || extensionOf(name) === ".bpo";

/** In the order of `found`, each component in the place of its first form. */
export async function chooseForms(named: readonly Found[], options: FormOptions): Promise<Input[]> {
  const found = options.from === "obligations" ? named : withTextsOfRecords(named);
  const names = new Map<Site, string[]>();
  for (const { site } of found) names.set(site, []);
  for (const { name, site } of found) names.get(site)?.push(name);
  const choices = new Map<Site, Choice>();
  for (const [site, own] of names) choices.set(site, new Choice(site, own, await contentsOfTexts(site, own), options));
  const inputs = found.flatMap(({ name, site }) => choices.get(site)?.inputsFor(name) ?? []);
  return [...new Map(inputs.map((input) => [resolve(input.file), input])).values()];
}

/** A .bpo that is named alone may be older than a text of its name, even if it agrees with the XML made from that. */
function withTextsOfRecords(found: readonly Found[]): Found[] {
  const hasText = new Set(found.filter(({ name }) => isText(name)).map(({ site }) => site));
  return found.flatMap((one) => {
    const { name, site } = one;
    if (extensionOf(name) !== ".bpo" || hasText.has(site)) return [one];
    const siblings = (extensions: readonly string[]): Found[] =>
      extensions
        .flatMap((extension) => findSibling(site.folder, name, extension) ?? [])
        .map((it) => ({ name: it, site }));
    const texts = siblings(TEXT_MODELS);
    return texts.length > 0 ? [one, ...texts, ...siblings(RODIN_MODELS)] : [one];
  });
}

/** The components that each text model names, if the folder has other forms that they could be in. */
async function contentsOfTexts({ folder }: Site, names: readonly string[]): Promise<Map<string, TextContents>> {
  const texts = names.filter(isText).sort((a, b) => TEXTS.indexOf(extensionOf(a)) - TEXTS.indexOf(extensionOf(b)));
  const hasRivals = (): boolean => new Set(texts.map(extensionOf)).size > 1 || folder.names().some(isRodinFile);
  if (texts.length === 0 || !hasRivals()) return new Map();
  const { readModelText } = await import("./event-b-text/read");
  const contentsOf = (name: string): TextContents => {
    try {
      const { components, refused } = readModelText(new SourceText(name, folder.read(name)));
      return { components: components.map((component) => component.name), refused };
    } catch {
      return { components: [], refused: [] }; // Its own reading will say why.
    }
  };
  return new Map(texts.map((name) => [name, contentsOf(name)]));
}

interface TextContents {
  readonly components: readonly string[];
  readonly refused: readonly string[];
}

/** Text is the source of the other forms, as it is for CamilleX and Rossi, unless it uses what only they can read. */
class Choice {
  /** The text file that each component is checked in. */
  private readonly holders = new Map<string, string>();

  constructor(
    private readonly site: Site,
    private readonly names: readonly string[],
    private readonly texts: ReadonlyMap<string, TextContents>,
    private readonly options: FormOptions,
  ) {
    for (const [name, { components }] of texts) {
      if (this.recordsInPlaceOf(name)) continue;
      for (const component of components) if (!this.holders.has(component)) this.holders.set(component, name);
    }
  }

  inputsFor(name: string): Input[] {
    const own = this.site.inputOf(name);
    if (!own) return [];
    if (own.format === "b" || own.format === "atelier-b") return [formOf(own, this.site.folder, this.options)];
    if (isText(name)) return this.inputsForText(name, own);
    if (!isRodinFile(name)) return [own];
    if (this.holders.has(withoutExtension(name))) return [];
    const model = isRodinModel(name)
      ? own
      : RODIN_MODELS.map((extension) => this.sibling(name, extension)).find(Boolean);
    if (!model) return [own];
    const otherForms = [...this.texts]
      .filter(([, { refused }]) => refused.includes(withoutExtension(name)))
      .map(([text]) => text);
    const record = isRodinModel(name) ? this.sibling(name, ".bpo") : own;
    return [this.paired(otherForms.length > 0 ? { ...model, otherForms } : model, record)];
  }

  private inputsForText(name: string, own: Input): Input[] {
    const { components = [], refused = [] } = this.texts.get(name) ?? {};
    const records = this.recordsInPlaceOf(name);
    if (records) return records;
    const isRival = (other: string): boolean => extensionOf(other) !== extensionOf(name);
    const isElsewhere = (component: string): boolean => isRival(this.holders.get(component) ?? name);
    const isInXml = (component: string): boolean =>
      this.names.some((other) => isRodinModel(other) && withoutExtension(other) === component);
    if (components.length + refused.length > 0 && components.every(isElsewhere) && refused.every(isInXml)) return [];
    const otherForms = this.names.filter((other) => {
      const held = isRodinModel(other) ? [withoutExtension(other)] : (this.texts.get(other)?.components ?? []);
      return isRival(other) && held.some((component) => components.includes(component));
    });
    const record = components.length === 1 ? this.sibling(`${components[0]}.bpo`, ".bpo") : undefined;
    return [this.paired(otherForms.length > 0 ? { ...own, otherForms } : own, record)];
  }

  /** With `--from obligations`, the .bpo files of a text, if each of its components has one. */
  private recordsInPlaceOf(text: string): Input[] | undefined {
    const { components = [], refused = [] } = this.texts.get(text) ?? {};
    if (this.options.from !== "obligations" || components.length === 0) return undefined;
    const records = [...components, ...refused].map((component) => this.sibling(`${component}.bpo`, ".bpo"));
    return records.every((record) => record !== undefined) ? records : undefined;
  }

  private sibling(name: string, extension: string): Input | undefined {
    const found = findSibling(this.site.folder, name, extension);
    return found === undefined ? undefined : this.site.inputOf(found);
  }

  private paired(model: Input, record: Input | undefined): Input {
    const { from = "auto", openOnly } = this.options;
    if (!record) return model;
    if (from === "models") return openOnly ? { ...model, record } : model;
    return from === "auto" ? { ...record, model } : record;
  }
}
