// A machine that an implementation knows by two routes is taken for one. But a specification that includes a machine may
// be implemented without it, and then has variables, parameters and constants of its own under the same names.
import { instanceKey } from "../instances";
import type { Remark } from "../machine";
import type { Component, Reference } from "../tree";
import { includedBy, seenBy, type Instance, type Modules } from "./modules";
import { holdersOf, type Observation } from "./observation";

/** Whether an instance that a machine includes is there at each of its levels, and so is the one that its code imports. */
function keepsInstance(machine: string, { name, machine: inner }: Instance, modules: Modules): boolean {
  const holder = (level: Component): Reference | undefined =>
    includedBy(level).find((it) => modules.through(it, level, modules.included).some((held) => held.name === name));
  return modules.implementationsOf(machine).every((lineage) => {
    const holders = lineage.flatMap((level) => holder(level) ?? []);
    if (holders.length < lineage.length) return false;
    if (modules.hasParameters(inner) && new Set(holders.map(instanceKey)).size > 1) return false;
    const [last] = holders;
    const rest = name.slice(last.prefix ? last.prefix.length + 1 : 0);
    return rest === last.name || keepsInstance(last.name, { name: rest, machine: inner, parent: lineage[0] }, modules);
  });
}

export function lostInstances({ modules, known, observed }: Observation): Remark[] {
  return observed.flatMap(({ name, parent }) => {
    const lost = holdersOf(name, known, modules).find((it) => !keepsInstance(it.instance.machine, it.inner, modules));
    if (!lost) return [];
    const message = `${parent.name} sees ${name}, but the ${name} that ${lost.instance.name} includes is refined away, so they are not the same`;
    return { span: lost.reference.span, message };
  });
}

/** Whether a machine's implementations have the constants of one that it includes from that machine itself. */
function keepsConstants(machine: string, owner: string, modules: Modules, visited: readonly string[] = []): boolean {
  const supplies = ({ name }: Reference): boolean =>
    name === owner ||
    (!visited.includes(name) &&
      modules.included(name).some((it) => it.machine === owner) &&
      keepsConstants(name, owner, modules, [...visited, name]));
  return modules.implementationsOf(machine).every(([own]) => [...includedBy(own), ...seenBy(own)].some(supplies));
}

/** Constants are the same in all instances of a machine, whatever their prefixes. */
export function lostConstants({ modules, known }: Observation): Remark[] {
  const machines = [...new Map(known.map((it) => [it.instance.machine, it])).values()];
  const routes = machines.flatMap(({ reference, instance: { machine } }) =>
    [...new Set([machine, ...modules.included(machine).map((it) => it.machine)])].map((owner) => ({
      reference,
      machine,
      owner,
    })),
  );
  return routes.flatMap(({ reference, machine, owner }) => {
    const { constants = [], sets = [] } = modules.machine(owner) ?? {};
    const datum = [...constants, ...sets.filter(({ values }) => !values)].at(0);
    const other = datum && machine !== owner && routes.find((it) => it.owner === owner && it.machine !== machine);
    if (!other || keepsConstants(machine, owner, modules)) return [];
    const message = `${machine} includes ${owner} and is implemented without it, so its ${datum.name} need not be that of ${other.machine}: let it see ${owner} instead`;
    return { span: reference.span, message };
  });
}
