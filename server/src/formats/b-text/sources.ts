// The sources of a folder as one reading sees them: no file is read twice, and none parsed again while its texts stay.
import { basename, dirname, join } from "node:path";
import type { IntegerBounds } from "../../logic/sequent";
import { SourceText } from "../../models/source-text";
import { findName, type Folder } from "../folder";
import type { Dialect } from "./cursor";
import { parseComponent, type ParsedComponent } from "./parse";

export interface Derived {
  /** The texts that it was made from, by their names in the folder; nothing for a file that was looked for in vain. */
  readonly texts: ReadonlyMap<string, string | undefined>;
}

export type Tree = ParsedComponent & Derived;

/** Names are relative to the folder. */
export class Sources {
  private readonly texts = new Map<string, string | undefined>();

  /** `source` is the file that is being read, which may be unsaved. */
  constructor(
    readonly folder: Folder,
    private readonly source: SourceText,
    private readonly bounds: IntegerBounds,
    private readonly trees: Map<string, Tree>,
  ) {
    this.texts.set(basename(source.file), source.text);
  }

  /** Throws `UnreadableFile` for a file that is there but cannot be read. */
  text(name: string): string | undefined {
    if (!this.texts.has(name)) {
      const isBeside = basename(name) === name;
      this.texts.set(name, isBeside && !this.folder.names().includes(name) ? undefined : this.folder.read(name));
    }
    return this.texts.get(name);
  }

  /** How reports name the file. */
  pathOf(name: string): string {
    return name === basename(this.source.file) ? this.source.file : this.folder.pathOf(name);
  }

  /** The name of what the file `name` calls `other`. */
  beside(name: string, other: string): string {
    return dirname(name) === "." ? (findName(this.folder, other) ?? other) : join(dirname(name), other);
  }

  isCurrent(derived: Derived | undefined): derived is Derived {
    return derived !== undefined && [...derived.texts].every(([name, text]) => this.text(name) === text);
  }

  tree(name: string, dialect: Dialect): Tree {
    const key = [this.folder.pathOf(""), this.pathOf(name), dialect].join("\0");
    const known = this.trees.get(key);
    if (this.isCurrent(known)) return known;
    const source = new SourceText(this.pathOf(name), this.text(name) ?? "");
    const texts = new Map<string, string | undefined>([[name, source.text]]);
    const definitionFiles = (file: string): SourceText | undefined => {
      const other = this.beside(name, file);
      const text = texts.set(other, this.text(other)).get(other);
      return text === undefined ? undefined : new SourceText(this.pathOf(other), text);
    };
    const tree = { ...parseComponent(source, { definitionFiles, bounds: this.bounds, dialect }), texts };
    this.trees.set(key, tree);
    return tree;
  }
}
