// The initialisations of other machines that run before a component's own.
import { UnreadableFile, type SourceText } from "../source-text";
import { writesOf, type Action, type Operation } from "./action";
import { isSeen, type Link } from "./instances";
import { originAt, variablesOf, type Machine } from "./machine";
import { INITIALISATION } from "./tree";

/** Each machine after those whose variables it reads. */
function inOrderOfUse(links: readonly Link[]): Link[] {
  const ordered = new Set<Link>();
  const visited = new Set<Link>();
  const visit = (link: Link): void => {
    if (visited.size === visited.add(link).size) return;
    const read = new Set(variablesOf(link.machine, "seen", "used", "hidden").map(({ name }) => name));
    links
      .filter(({ machine }) => variablesOf(machine, "own", "included").some(({ name }) => read.has(name)))
      .forEach(visit);
    ordered.add(link);
  };
  links.forEach(visit);
  return [...ordered];
}

/** Each included machine is initialised first, and its invariant then holds. Throws `UnreadableFile`. */
export function afterIncluded(own: Action, links: readonly Link[], source: SourceText): Action {
  const before = inOrderOfUse(links.filter((link) => !isSeen(link))).flatMap(
    ({ reference: { name, span }, machine }): Action[] => {
      const callee = machine.initialisation;
      if (callee.fault) throw new UnreadableFile(`the initialisation of ${name} has an error`, span);
      const origin = originAt(source, span, `${INITIALISATION} of ${name}`);
      const facts = machine.facts.filter(
        ({ clause, via, shared }) => clause === "invariant" && via !== "seen" && !shared,
      );
      return [
        { kind: "call", origin, callee, args: [], results: [] },
        { kind: "known", facts },
      ];
    },
  );
  return before.length > 0 ? { kind: "sequence", parts: [...before, own] } : own;
}

/** Those of the machines that it sees or uses, directly or not, each once. */
export function surroundingsOf(links: readonly Link[], machine: Pick<Machine, "data">): Operation[] {
  const all = links.flatMap((link) => [
    ...link.machine.surroundings,
    ...(isSeen(link) ? [link.machine.initialisation] : []),
  ]);
  const started = new Set(variablesOf(machine, "own", "included").map(({ name }) => name));
  return all.filter((operation) => {
    const names = [...writesOf(operation.body).keys()].filter((name) => !started.has(name));
    for (const name of names) started.add(name);
    return names.length > 0;
  });
}
