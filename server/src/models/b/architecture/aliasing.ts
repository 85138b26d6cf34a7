// An implementation is proved in the belief that what it sees stays as it is, unless a specification that it calls says
// otherwise. So nothing that it calls may change that behind its back: Potet and Rouzaud's condition on SEES.
import type { Remark } from "../machine";
import { readsOf, type Operation } from "../action";
import { callsIn, textsOf, type Component, type Reference } from "../tree";
import { includedBy, instanceOf, seenBy, within, type Instance, type Modules, type Site } from "./modules";

/** The instances that its proofs know as seen, by itself or by a specification, and whose variables they read. */
function observed({ machine, lineage, modules }: Site): Instance[] {
  const levels = (operation: Operation): Operation[] => [operation, ...operation.refines.flatMap(levels)];
  const operations = [machine.initialisation, ...machine.operations, ...machine.localOperations].flatMap(levels);
  const read = operations.flatMap((operation) => [...readsOf(operation, true)]).map((name) => machine.data.get(name));
  const files = new Set(read.flatMap((datum) => (datum?.role === "variable" ? [datum.origin.file] : [])));
  const isRead = ({ machine: name }: Instance): boolean => files.has(modules.machine(name)?.source.file ?? "");
  const seen = lineage.flatMap((level) => [
    ...seenBy(level).map((reference) => instanceOf(reference, level)),
    ...[...seenBy(level), ...includedBy(level)].flatMap(({ name }) => modules.specified(name)),
  ]);
  return seen.filter((it) => isRead(it) || modules.included(it.machine).some(isRead));
}

/** Whether an instance that a machine includes is there at each of its levels, and so is the one that its code imports. */
function isKept(machine: string, instance: string, modules: Modules): boolean {
  const holder = (level: Component): Reference | undefined =>
    includedBy(level).find((it) => modules.through(it, level, modules.included).some(({ name }) => name === instance));
  return modules.implementationsOf(machine).every((lineage) => {
    const last = holder(lineage[0]);
    if (!last || !lineage.every(holder)) return false;
    const inner = instance.slice(last.prefix ? last.prefix.length + 1 : 0);
    return inner === last.name || isKept(last.name, inner, modules);
  });
}

export function aliases(site: Site): Remark[] {
  const { lineage, modules } = site;
  const [own] = lineage;
  const hasCalls = textsOf(own).some(({ body }) => callsIn(body).length > 0);
  const links = [...includedBy(own), ...seenBy(own)].map((reference) => {
    const instance = instanceOf(reference, own);
    const isRun = hasCalls || includedBy(own).includes(reference);
    const scope = [instance, ...modules.specified(reference.name)];
    return { reference, scope, alterable: isRun ? modules.alterable(instance) : [] };
  });
  const breachOn = ({ name, parent }: Instance): Remark[] => {
    const holders = links.flatMap(({ reference: { span }, scope }) =>
      scope.flatMap((outer) =>
        modules
          .included(outer.machine)
          .flatMap((inner) => (within(outer, inner).name === name ? { span, outer, inner } : [])),
      ),
    );
    const lost = holders.find(({ outer, inner }) => !isKept(outer.machine, inner.name, modules));
    if (lost) {
      const message = `${parent.name} sees ${name}, but the ${name} that ${lost.outer.name} includes is refined away, so they are not the same`;
      return [{ span: lost.span, message }];
    }
    return (holders.length > 0 ? [] : links).flatMap(({ reference, alterable: changed }) => {
      const importer = changed.find((it) => it.name === name)?.parent;
      if (!importer) return [];
      const message = `${parent.name} sees ${name}, which a call of ${reference.name} may change unseen, since ${importer.name} imports it`;
      return { span: reference.span, message };
    });
  };
  return [...new Map(observed(site).map((it) => [it.name, it])).values()].flatMap((it) => breachOn(it).slice(0, 1));
}
