// A project as a code generator links it: which instances the implementation of each machine imports and sees, to any
// depth. It needs only the components' headings, so an error further down in a file does not hide a link.
import { UnreadableFile } from "../../source-text";
import { B_LIMITS } from "../limits";
import type { Machine } from "../machine";
import { isIncluding, prefixed, type Component, type Reference } from "../tree";

/** The components of a project, by the names that references have for them. */
export interface Catalogue {
  component(name: string): Component | undefined;
  refinementsOf(name: string): readonly (readonly [string, Component])[];
  /** Some implementation imports the machine. */
  isImported(name: string): boolean;
  /** With one spelling for each component that it names, as those above have. */
  resolved(component: Component): Component;
}

/** An implementation, and its abstractions up to the machine. */
export type Lineage = readonly Component[];

export interface Instance {
  /** With its prefixes, as the machine that it was asked of would write it. */
  readonly name: string;
  readonly machine: string;
  /** The component that names it. */
  readonly parent: Component;
}

/** A checked implementation in its project. */
export interface Site {
  readonly machine: Machine;
  readonly lineage: Lineage;
  readonly modules: Modules;
}

/** The name of the machine that it implements. */
export const rootOf = (lineage: Lineage): string =>
  lineage.at(-2)?.references.find(({ clause }) => clause === "REFINES")?.name ?? "";

export const includedBy = ({ references }: Component): Reference[] => references.filter(isIncluding);

export const seenBy = ({ references }: Component): Reference[] =>
  references.filter(({ clause }) => clause === "SEES" || clause === "USES");

/** An instance that `outer` holds, by the name that it has where `outer` is named. */
export const within = ({ name, machine }: Instance, inner: Instance): Instance => ({
  ...inner,
  name: name.slice(0, -machine.length) + inner.name,
});

export const instanceOf = (reference: Reference, parent: Component): Instance => ({
  name: prefixed(reference, reference.name),
  machine: reference.name,
  parent,
});

const distinct = (instances: readonly Instance[]): Instance[] => [
  ...new Map(instances.map((it) => [it.name, it])).values(),
];

/** Each answer is remembered. In a cycle, which has an error of its own, the inner question gets none. */
function remembered<T>(work: (machine: string) => readonly T[]): (machine: string) => readonly T[] {
  const known = new Map<string, readonly T[]>();
  let depth = 0;
  return (machine) => {
    let answer = known.get(machine);
    if (answer) return answer;
    if (++depth > B_LIMITS.referenceDepth)
      throw new UnreadableFile(`the chain of components is longer than the limit of ${B_LIMITS.referenceDepth}`);
    known.set(machine, []);
    known.set(machine, (answer = work(machine)));
    depth--;
    if (answer.length <= B_LIMITS.instances) return answer;
    throw new UnreadableFile(`${machine} has more instances below it than the limit of ${B_LIMITS.instances}`);
  };
}

/** Where a machine has several implementations, any of them may be the one that is linked. Throws `UnreadableFile`. */
export class Modules {
  constructor(readonly catalogue: Catalogue) {}

  /** From each implementation below a component up to that, which is left out. */
  private readonly below = remembered((name): Lineage[] =>
    this.catalogue
      .refinementsOf(name)
      .flatMap(([other, own]) =>
        own.kind === "implementation" ? [[own]] : this.below(other).map((it) => [...it, own]),
      ),
  );

  /** What its specification includes, to any depth. */
  readonly included = remembered((machine): Instance[] => {
    const own = this.catalogue.component(machine);
    return own ? includedBy(own).flatMap((reference) => this.through(reference, own, this.included)) : [];
  });

  /** What its implementation imports, to any depth. */
  readonly imported = remembered((machine): Instance[] =>
    distinct(
      this.implementationsOf(machine).flatMap(([own]) =>
        includedBy(own).flatMap((reference) => this.through(reference, own, this.imported)),
      ),
    ),
  );

  /** What its specification sees, to any depth, apart from what it includes. */
  readonly specified = remembered((machine): Instance[] => {
    const own = this.catalogue.component(machine);
    if (!own) return [];
    const inner = includedBy(own).flatMap(({ name }) => this.specified(name));
    const seen = seenBy(own).flatMap((it) => [instanceOf(it, own), ...this.specified(it.name)]);
    return outside([...inner, ...seen], this.included(machine));
  });

  /** What its code sees, with that of all that it imports, apart from what it imports. Without code, what it specifies. */
  private readonly consulted = remembered((machine): readonly Instance[] => {
    if (this.implementationsOf(machine).length === 0) return this.specified(machine);
    const all = this.implementationsOf(machine).flatMap(([own]) => [
      ...seenBy(own).map((reference) => instanceOf(reference, own)),
      ...includedBy(own).flatMap(({ name }) => this.consulted(name)),
    ]);
    return outside(all, this.imported(machine));
  });

  implementationsOf(machine: string): Lineage[] {
    const own = this.machine(machine);
    return own ? this.below(machine).map((lineage) => [...lineage, own]) : [];
  }

  /** The instance that a reference names, and those that `below` finds under it. */
  through(reference: Reference, parent: Component, below: (machine: string) => readonly Instance[]): Instance[] {
    const inner = below(reference.name).map((it) => ({ ...it, name: prefixed(reference, it.name) }));
    return [instanceOf(reference, parent), ...inner];
  }

  /** The instance, and those that its code sees and so may call, to any depth. */
  private callable(instance: Instance): Instance[] {
    const called = new Map([[instance.name, instance]]);
    for (const { machine } of called.values()) for (const it of this.consulted(machine)) called.set(it.name, it);
    return [...called.values()];
  }

  /** What a call of the instance may change unseen: all that it imports, and all that those import that it may call. */
  alterable(instance: Instance): Instance[] {
    return this.callable(instance).flatMap((outer) => this.imported(outer.machine).map((it) => within(outer, it)));
  }

  /** The machines that a module rests on: what its implementation imports, and what any of its levels sees. */
  needs(lineage: Lineage): (readonly [Component, Reference])[] {
    return lineage.flatMap((level) => {
      const own = level.kind === "implementation" ? [...includedBy(level), ...seenBy(level)] : seenBy(level);
      const inner = (level.kind === "implementation" ? [] : includedBy(level)).flatMap((reference) =>
        this.specified(reference.name).map(({ machine }) => ({ ...reference, name: machine, clause: "SEES" as const })),
      );
      return [...own, ...inner].map((reference) => [level, reference] as const);
    });
  }

  machine(name: string): Component | undefined {
    return this.catalogue.component(name);
  }

  hasParameters(machine: string): boolean {
    return Boolean(this.machine(machine)?.parameters.length);
  }

  /** It has variables, its own or those of what it includes. */
  hasState(machine: string): boolean {
    const all = [machine, ...this.included(machine).map((it) => it.machine)];
    return all.some((name) => this.machine(name)?.variables.length);
  }
}

function outside(seen: readonly Instance[], held: readonly Instance[]): Instance[] {
  const names = new Set(held.map(({ name }) => name));
  return distinct(seen.filter(({ name }) => !names.has(name)));
}
