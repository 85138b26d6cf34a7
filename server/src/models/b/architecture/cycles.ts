// No module rests on itself. Each implementation takes the specifications that it imports or sees for granted, so in a
// cycle an endless recursion implements anything, and properties are shown from themselves.
import type { Remark } from "../machine";
import type { Component, Reference } from "../tree";
import { rootOf, type Lineage, type Site } from "./modules";

const stepOf = ({ name }: Component, { clause, name: target }: Reference): string =>
  `${name} ${clause === "SEES" ? "sees" : clause === "USES" ? "uses" : "imports"} ${target}`;

export function cycles({ lineage, modules }: Site): Remark[] {
  const [own] = lineage;
  const refined = (level: Component): Reference | undefined => level.references.find((it) => it.clause === "REFINES");
  const root = rootOf(lineage);
  const lineagesOf = (name: string): readonly Lineage[] => {
    const [implemented, machine] = [modules.implementationsOf(name), modules.machine(name)];
    return implemented.length > 0 || !machine ? implemented : [[machine]];
  };
  const routes = new Map<string, Remark>();
  for (const [level, reference] of modules.needs(lineage)) {
    const span = (level === own ? reference : (refined(own) ?? own)).span;
    if (!routes.has(reference.name)) routes.set(reference.name, { span, message: stepOf(level, reference) });
  }
  for (const [name, { span, message }] of routes) {
    if (name === root) return [{ span, message: `${root} rests on itself: ${message}` }];
    for (const [level, reference] of lineagesOf(name).flatMap((it) => modules.needs(it)))
      if (!routes.has(reference.name))
        routes.set(reference.name, { span, message: `${message}, ${stepOf(level, reference)}` });
  }
  return [];
}
