// Rodin allows any text as a label or as the name of an event or a component. Rossi's grammar does not.
import { INITIALISATION } from "../../models/event-b/tree";
import type { Component, Event, Labelled, Name } from "../../models/event-b/tree";
import { ENDING_WORDS } from "./read";

const KEYWORDS: ReadonlySet<string> = new Set(Object.values(ENDING_WORDS).flatMap((words) => [...words]));

function portableName(name: string): string {
  const joined = name.replace(/[^\p{L}\p{Nd}_-]+|λ/gu, "_").replace(/^-|-(?=-|$)/g, "_");
  const word = /^[\p{L}_]/u.test(joined) ? joined : `_${joined}`;
  const isKeyword =
    KEYWORDS.has(word.toLowerCase()) || (word !== INITIALISATION && word.toUpperCase() === INITIALISATION);
  return isKeyword ? `${word}_` : word;
}

const portableLabel = (label: string): string => label.replace(/[\s\p{C}`@]+|\/(?=[/*])|:$/gu, "_") || "_";

/** Gives equal names one new name, and different names different ones. */
class Renaming {
  readonly changed = new Map<string, string>();
  private readonly taken: Set<string>;

  constructor(
    names: readonly string[],
    private readonly portable: (name: string) => string,
  ) {
    this.taken = new Set(names);
  }

  of(name: string): string {
    let fresh = this.changed.get(name) ?? this.portable(name);
    if (fresh === name || this.changed.has(name)) return fresh;
    while (this.taken.has(fresh)) fresh += "_";
    this.taken.add(fresh);
    this.changed.set(name, fresh);
    return fresh;
  }
}

const eventsOf = (component: Component): readonly Event[] => (component.kind === "machine" ? component.events : []);

function labelledIn(component: Component): readonly Labelled[] {
  if (component.kind === "context") return component.axioms;
  const inEvents = component.events.flatMap(({ guards, witnesses, actions }) => [...guards, ...witnesses, ...actions]);
  return [...component.invariants, ...component.variants, ...inEvents];
}

/** The components of one project under names that Rossi reads, and a sentence for each name that changed. */
export function withPortableNames(originals: readonly Component[]): { components: Component[]; renamed: string[] } {
  const names = new Renaming(
    originals.flatMap((one) => [one, ...eventsOf(one)]).map(({ name }) => name),
    portableName,
  );
  const labels = new Renaming(
    originals.flatMap(labelledIn).map(({ label }) => label),
    portableLabel,
  );
  const named = <T extends Name>(one: T): T => ({ ...one, name: names.of(one.name) });
  const labelled = (one: Labelled): Labelled => ({ ...one, label: labels.of(one.label) });
  const event = (one: Event, isRefinement: boolean): Event => ({
    ...named(one),
    extended: one.extended && isRefinement,
    refines: one.refines.map(named),
    guards: one.guards.map(labelled),
    witnesses: one.witnesses.map(labelled),
    actions: one.actions.map(labelled),
  });
  const components = originals.map((one): Component =>
    one.kind === "context"
      ? { ...named(one), extends: one.extends.map(named), axioms: one.axioms.map(labelled) }
      : {
          ...named(one),
          refines: one.refines.map(named),
          sees: one.sees.map(named),
          invariants: one.invariants.map(labelled),
          variants: one.variants.map(labelled),
          events: one.events.map((each) => event(each, one.refines.length > 0)),
        },
  );
  const renamed = [...names.changed, ...labels.changed].map(
    ([old, fresh]) => `“${old}” is written as ${fresh}, which Rossi can read`,
  );
  return { components, renamed };
}
