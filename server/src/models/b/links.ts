// The components that a component names, and the rules for each such link that need no look at the rest of the project.
import { UnreadableFile } from "../source-text";
import { readsAtAllLevels } from "./action";
import type { Link } from "./instances";
import { isHeld, variablesOf, type Machine } from "./machine";
import { counted } from "./substitutions";
import { isIncluding, type Component, type ComponentKind, type Reference } from "./tree";

export interface Library {
  /** Throws `UnreadableFile` if there is no such component, or it cannot be used. */
  machine(reference: Reference): Machine;
  /** What may explain a name that is not declared. */
  readonly remark: string;
}

const withArticle = (kind: ComponentKind): string => `${kind === "implementation" ? "an" : "a"} ${kind}`;

/** Throws `UnreadableFile`. */
export function linksOf({ references, kind, name, span }: Component, library: Library): Link[] {
  const refined = references.filter(({ clause }) => clause === "REFINES");
  const isRefinement = kind === "refinement" || kind === "implementation";
  if (refined.length !== (isRefinement ? 1 : 0)) {
    const allowed = isRefinement ? "one component" : "nothing";
    throw new UnreadableFile(`${name} is ${withArticle(kind)}, so it refines ${allowed}`, span);
  }
  return references.map((reference, index) => {
    const machine = library.machine(reference);
    const refuse = (message: string): UnreadableFile => new UnreadableFile(message, reference.span);
    const first = references.findIndex((other) => other.name === reference.name && other.prefix === reference.prefix);
    if (first < index) throw refuse(`${reference.name} is named twice`);
    if (reference.clause === "REFINES" ? machine.component.kind === "implementation" : machine.abstraction)
      throw refuse(
        `${reference.clause} cannot name ${reference.name}, which is ${withArticle(machine.component.kind)}`,
      );
    if (reference.clause === "REFINES" && reference.prefix) throw refuse("what is refined cannot have a prefix");
    const expected = isIncluding(reference) ? machine.parameters : [];
    if (reference.args.length !== expected.length)
      throw refuse(`${reference.name} takes ${counted(expected, "parameter")} here`);
    const sharesPrefix = references.some(
      (other) =>
        other !== reference && other.prefix !== undefined && other.prefix === reference.prefix && other.args.length > 0,
    );
    return { reference, machine, sharesPrefix };
  });
}

/** What a refinement may learn through a link. `data` is all that it has. Throws `UnreadableFile`. */
export function requireRefinable(abstraction: Machine, { reference, machine }: Link, data: Machine["data"]): void {
  // Others may change what is only seen, so it cannot stand for state of the abstraction.
  const lost = variablesOf(abstraction, "own", "included").find(
    ({ name }) => machine.data.has(name) && data.get(name)?.access !== "included",
  );
  if (lost)
    throw new UnreadableFile(
      `${lost.name} is state of the abstraction, so it cannot be only seen here`,
      reference.span,
    );
  // The abstraction's callers take what it sees for an instance that they can change, and give its parameters.
  const foreign = [...abstraction.data].filter(([name, { role, access, host }]) => {
    const isForeign =
      role === "variable"
        ? ["seen", "used", "hidden"].includes(access)
        : role === "parameter" && access === "hidden" && !host;
    const own = machine.data.get(name);
    return isForeign && isIncluding(reference) && (isHeld(own) || own?.host !== undefined);
  });
  const operations = foreign.length > 0 ? [abstraction.initialisation, ...abstraction.operations] : [];
  const read = new Set(operations.flatMap(readsAtAllLevels));
  const taken = foreign.find(([name, { role }]) => role === "parameter" || read.has(name));
  if (taken) {
    throw new UnreadableFile(
      `the abstraction sees ${taken[1].owner} and relies on ${taken[0]}, so this cannot have an instance of its own: see it here too`,
      reference.span,
    );
  }
  // Such an invariant may be broken between two calls, and a caller shows only those that the abstraction relies on.
  const unshown = machine.facts.find(
    ({ shared, via, origin }) =>
      shared &&
      (via === "seen" || !isIncluding(reference)) &&
      !abstraction.facts.some((fact) => fact.origin.file === origin.file && fact.origin.label === origin.label),
  );
  if (unshown) {
    throw new UnreadableFile(
      `${reference.name} relies on an invariant about a used machine, so ${abstraction.component.name} must see it too`,
      reference.span,
    );
  }
}
