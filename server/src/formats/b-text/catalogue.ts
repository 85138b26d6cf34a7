// The components of a folder by name, parsed but not checked, for the rules that look down from a machine to its code.
import type { Catalogue } from "../../models/b/architecture/modules";
import { isIncluding, type Component, type Reference } from "../../models/b/tree";
import { findName } from "../folder";
import { B_MODELS, extensionOf, withoutExtension } from "../input";
import type { Sources } from "./sources";

interface Referrer {
  readonly file: string;
  readonly component: Component;
  readonly reference: Reference;
}

export class FolderCatalogue implements Catalogue {
  /** The files whose components were asked for. */
  readonly consulted = new Set<string>();
  private readonly components = new Map<string, Component | undefined>();
  private names?: ReadonlySet<string>;
  /** By the name of the component that they refer to. */
  private referrers?: ReadonlyMap<string, readonly Referrer[]>;

  constructor(private readonly sources: Sources) {}

  component(name: string): Component | undefined {
    const file = this.fileOf(name);
    if (file !== undefined) this.consulted.add(file);
    return file === undefined ? undefined : this.parsed(file);
  }

  refinementsOf(name: string): (readonly [string, Component])[] {
    return this.naming(name, ({ clause }) => clause === "REFINES");
  }

  isImported(name: string): boolean {
    const includers = this.naming(name, isIncluding);
    return includers.some(([, { kind }]) => kind === "implementation");
  }

  resolved(component: Component): Component {
    const references = component.references.map((reference) => {
      const file = reference.file ? findName(this.sources.folder, reference.file) : this.fileOf(reference.name);
      return file === undefined ? reference : { ...reference, name: withoutExtension(file) };
    });
    return { ...component, references };
  }

  /** The refinements and implementations that have such a reference to the component. */
  private naming(name: string, isWanted: (reference: Reference) => boolean): (readonly [string, Component])[] {
    return ((this.referrers ??= this.allReferrers()).get(name) ?? []).flatMap(({ file, component, reference }) => {
      if (!isWanted(reference)) return [];
      this.consulted.add(file);
      return [[withoutExtension(file), component] as const];
    });
  }

  private allReferrers(): Map<string, Referrer[]> {
    const { sources } = this;
    const referrers = new Map<string, Referrer[]>();
    for (const file of sources.folder.names().filter((it) => B_MODELS.includes(extensionOf(it)))) {
      const component = readable(() => sources.text(file))?.includes("REFINES") ? this.parsed(file) : undefined;
      if (!component) continue;
      for (const reference of component.references) {
        const known = referrers.get(reference.name) ?? [];
        referrers.set(reference.name, known);
        known.push({ file, component, reference });
      }
    }
    return referrers;
  }

  /** The file of that name, or else of the same in another case. */
  private fileOf(name: string): string | undefined {
    const { folder } = this.sources;
    const candidates = B_MODELS.map((extension) => name + extension);
    const exact = candidates.find((file) => (this.names ??= new Set(folder.names())).has(file));
    return exact ?? candidates.map((file) => findName(folder, file)).find(Boolean);
  }

  private parsed(file: string): Component | undefined {
    if (!this.components.has(file)) {
      const component = readable(() => this.sources.tree(file, "Atelier B").component);
      this.components.set(file, component && this.resolved(component));
    }
    return this.components.get(file);
  }
}

function readable<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined; // Its own reading will say why.
  }
}
