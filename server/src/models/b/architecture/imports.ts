// An instance has one importer. That relies on being the only one to change it, and calls it by its operations' names.
import type { Remark } from "../machine";
import { freeNames } from "../../../notation/syntax";
import { firstRenamed } from "../correspondence";
import { includedBy, instanceOf, rootOf, seenBy, type Instance, type Site } from "./modules";

/**
 * Reported where the two lines of imports part, or else at the top of the project, which links what it sees too. A
 * machine without variables and parameters can be shared.
 */
export function doubleImports({ lineage, modules }: Site): Remark[] {
  const [own] = lineage;
  const isShareable = ({ machine }: Instance): boolean => !modules.hasState(machine) && !modules.hasParameters(machine);
  const imported = includedBy(own).map((it) => [it, modules.through(it, own, modules.imported)] as const);
  const links = modules.catalogue.isImported(rootOf(lineage)) ? [] : [...includedBy(own), ...seenBy(own)];
  const linked = links.map((it) => [it, modules.alterable(instanceOf(it, own))] as const);
  const earlier = new Map<string, Instance>();
  const breaches = [...imported, ...linked].flatMap(([reference, all]) => {
    const instances = all.filter((it) => !isShareable(it));
    const twice = instances.find(({ name, parent }) => (earlier.get(name)?.parent ?? parent) !== parent);
    const first = twice && earlier.get(twice.name);
    for (const instance of instances) if (!earlier.has(instance.name)) earlier.set(instance.name, instance);
    if (!twice || !first) return [];
    const remedy = `let one of them see it, or give one instance a prefix, as in a.${twice.machine}`;
    return {
      span: reference.span,
      message: `${twice.name} is imported by both ${first.parent.name} and ${twice.parent.name}: ${remedy}`,
    };
  });
  return breaches.filter(({ message }, index) => breaches.findIndex((it) => it.message === message) === index);
}

export function renamedEvents({ lineage: [own], modules }: Site): Remark[] {
  return own.references.flatMap(({ clause, name, span }) => {
    const renamed = clause !== "REFINES" && firstRenamed(modules.implementationsOf(name).flat());
    if (!renamed) return [];
    return {
      span,
      message: `the events of ${name} cannot be called, since its refinement has '${renamed.name} ref …'`,
    };
  });
}

/** A constant is the same in all instances of its machine, so it cannot follow the parameters of two. */
export function dependentInstances({ lineage: [own], modules }: Site): Remark[] {
  const hasDependent = (machine: string): boolean => {
    const { parameters = [], properties = [] } = modules.machine(machine) ?? {};
    return properties.some((formula) => parameters.some(({ name }) => freeNames(formula).has(name)));
  };
  const isDependent = ({ machine }: Instance): boolean =>
    modules.hasParameters(machine) &&
    [machine, ...modules.included(machine).map((it) => it.machine)].some(hasDependent);
  const earlier: Instance[] = [];
  return includedBy(own).flatMap((reference) => {
    const instances = modules.through(reference, own, modules.imported).filter(isDependent);
    const rivalOf = ({ name, machine, parent }: Instance): Instance | undefined =>
      earlier.find((it) => it.machine === machine && it.name !== name && it.parent !== parent);
    const second = instances.find(rivalOf);
    const first = second && rivalOf(second);
    earlier.push(...instances);
    if (!first) return [];
    const message = `a property of ${first.machine} depends on a parameter, so it can have one instance only: ${first.parent.name} and ${second.parent.name} each import one`;
    return { span: reference.span, message };
  });
}
