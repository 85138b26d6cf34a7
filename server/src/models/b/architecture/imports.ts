// An instance has one importer. That relies on being the only one to change it, and calls it by its operations' names.
import type { Remark } from "../machine";
import { firstRenamed } from "../correspondence";
import { includedBy, type Instance, type Site } from "./modules";

/** Reported where the two lines of imports part. A machine without variables and parameters can be shared. */
export function doubleImports({ lineage: [own], modules }: Site): Remark[] {
  const isShareable = ({ machine }: Instance): boolean =>
    !modules.hasState(machine) && !modules.machine(machine)?.parameters.length;
  const earlier = new Map<string, Instance>();
  return includedBy(own).flatMap((reference) => {
    const instances = modules.through(reference, own, modules.imported).filter((it) => !isShareable(it));
    const twice = instances.find(({ name, parent }) => (earlier.get(name)?.parent ?? parent) !== parent);
    const first = twice && earlier.get(twice.name);
    for (const instance of instances) earlier.set(instance.name, instance);
    if (!twice || !first) return [];
    const remedy = `let one of them see it, or give one instance a prefix, as in a.${twice.machine}`;
    return {
      span: reference.span,
      message: `${twice.name} is imported by both ${first.parent.name} and ${twice.parent.name}: ${remedy}`,
    };
  });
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
