// What the proofs of an implementation know of other modules, and by which of its links.
import { readsAtAllLevels } from "../action";
import type { Component, Reference } from "../tree";
import { includedBy, instanceOf, seenBy, within, type Instance, type Modules, type Site } from "./modules";

/** A machine whose specification the implementation knows. */
export interface Known {
  /** In the implementation. For what only an abstraction sees, its REFINES. */
  readonly reference: Reference;
  readonly instance: Instance;
}

export interface Observation extends Site {
  readonly known: readonly Known[];
  readonly observed: readonly Instance[];
}

export const observe = (site: Site): Observation => ({ ...site, known: knownBy(site), observed: observed(site) });

/** What a level sees, by itself or by a specification that it names. */
export function seenAt(level: Component, modules: Modules): Instance[] {
  const inner = [...seenBy(level), ...includedBy(level)].flatMap(({ name }) => modules.specified(name));
  return [...seenBy(level).map((reference) => instanceOf(reference, level)), ...inner];
}

function knownBy({ lineage: [own, ...above], modules }: Site): Known[] {
  return own.references.flatMap((reference) => {
    const instances =
      reference.clause === "REFINES"
        ? above.flatMap((level) => seenAt(level, modules))
        : [instanceOf(reference, own), ...modules.specified(reference.name)];
    return instances.map((instance) => ({ reference, instance }));
  });
}

/** Those of the known machines that include the instance, each with the name that it has there. */
export function holdersOf(name: string, known: readonly Known[], modules: Modules): (Known & { inner: Instance })[] {
  return known.flatMap((outer) =>
    modules
      .included(outer.instance.machine)
      .flatMap((inner) => (within(outer.instance, inner).name === name ? { ...outer, inner } : [])),
  );
}

/** The instances that it knows as seen, and that have parameters, or variables that its proofs read. */
function observed({ machine, lineage, modules }: Site): Instance[] {
  const operations = [machine.initialisation, ...machine.operations, ...machine.localOperations];
  const read = operations.flatMap(readsAtAllLevels).map((name) => machine.data.get(name));
  const files = new Set(read.flatMap((datum) => (datum?.role === "variable" ? [datum.origin.file] : [])));
  const isRead = ({ machine: name }: Instance): boolean => files.has(modules.machine(name)?.source.file ?? "");
  const seen = new Map(lineage.flatMap((level) => seenAt(level, modules)).map((it) => [it.name, it]));
  return [...seen.values()].filter(
    (it) => modules.hasParameters(it.machine) || isRead(it) || modules.included(it.machine).some(isRead),
  );
}
