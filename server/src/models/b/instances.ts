// A machine as another component includes, imports, sees or refines it.
import { identifier, make, universe } from "../../logic/build";
import type { Carrier, Identifier, Term } from "../../logic/terms";
import { INT, elementType, setType } from "../../logic/types";
import type { Origin } from "../obligation";
import type { Statement } from "../transition-system";
import type { Action, Operation } from "./action";
import { statement, variablesOf, type Fact, type Instance, type Machine } from "./machine";
import { Renaming } from "./renaming";
import type { Component, Reference } from "./tree";

/** What B asks of a set that stands for a deferred set or a set parameter. */
const isProperSet = (set: Term): Term => make("in", set, make("finiteSubsets1", universe(elementType(set.type))));

/** The prefix goes before the variables and the operations. Sets and constants are shared by all instances. */
export function instantiate(
  machine: Machine,
  { prefix, name: machineName }: Reference,
  args: readonly Term[],
  origin: Origin,
): { readonly machine: Machine; readonly instance: Instance } {
  const prefixed = (name: string): string => (prefix ? `${prefix}.${name}` : name);
  const names = new Map<string, string>();
  for (const [name, { role, access, host }] of prefix ? machine.data : []) {
    const isHeld = role === "variable" ? access === "own" || access === "included" : role === "parameter" && host;
    if (isHeld) names.set(name, prefixed(name));
  }
  const sets = new Map<string, Identifier | Carrier>();
  const equations: Statement[] = [];
  const demands: Statement[] = [];
  machine.parameters.forEach(({ term }, index) => {
    const name = `${prefix ?? machineName}.${term.name}`;
    const value = args.at(index);
    if (term.kind === "identifier") names.set(term.name, name);
    if (!value) return;
    if (term.kind === "carrier" && value.kind === "carrier") return void sets.set(term.name, value);
    const parameter = identifier(name, value.type);
    equations.push(statement(make("eq", parameter, value), { ...origin, label: name }));
    if (term.kind === "identifier") return;
    sets.set(term.name, parameter);
    demands.push(statement(isProperSet(parameter), { ...origin, label: `${name}.finite` }));
  });
  const renamed = new Renaming(names, sets).machine(machine);
  const constraints = [
    ...demands,
    ...renamed.facts.filter(({ clause, via }) => clause === "constraints" && via === "own"),
  ];
  const added = [...equations, ...demands].map((it): Fact => ({ ...it, clause: "instance", via: "included" }));
  // An invariant about a used machine may be broken between two calls, and the operations rely on it.
  const shared = renamed.facts.filter((fact) => fact.shared);
  const operations = renamed.operations.map((operation) => ({
    ...operation,
    name: prefixed(operation.name),
    inherited: [],
    precondition: [...shared, ...operation.inherited, ...operation.precondition],
  }));
  return {
    machine: { ...renamed, facts: [...added, ...renamed.facts], operations },
    instance: { origin, equations, constraints },
  };
}

/** The abstraction with the types that VALUES gives to its deferred sets: integers, or those of a set that is named. */
export function asAbstraction(abstraction: Machine, component: Component, others: readonly Machine[]): Machine {
  const names = new Map<string, string>();
  for (const [name, { role, host }] of abstraction.data) {
    const isPrivate = role === "parameter" && host !== undefined && !others.some(({ data }) => data.has(name));
    if (isPrivate) names.set(name, `${abstraction.component.name}.${name}`);
  }
  const sets = new Map<string, Identifier>();
  const demands: Fact[] = [];
  for (const { name, value } of component.values) {
    const set = abstraction.data.get(name);
    if (set?.role !== "set" || set.values) continue;
    const named = value.head.kind === "name" ? value.head.name : "";
    const type = sets.get(named)?.type ?? others.map(({ data }) => data.get(named)).find(Boolean)?.term.type;
    const valued = identifier(name, type?.kind === "set" ? type : setType(INT));
    sets.set(name, valued);
    demands.push({ ...statement(isProperSet(valued), set.origin), clause: "properties", via: "own" });
  }
  const renamed = new Renaming(names, sets).machine(abstraction);
  return { ...renamed, facts: [...demands, ...renamed.facts] };
}

/** Each machine after those whose variables it reads. */
export function inOrderOfUse(machines: readonly Machine[]): Machine[] {
  const ordered = new Set<Machine>();
  const visited = new Set<Machine>();
  const visit = (machine: Machine): void => {
    if (visited.size === visited.add(machine).size) return;
    const read = new Set(variablesOf(machine, "seen", "used", "hidden").map(({ name }) => name));
    machines.filter((other) => variablesOf(other, "own", "included").some(({ name }) => read.has(name))).forEach(visit);
    ordered.add(machine);
  };
  machines.forEach(visit);
  return [...ordered];
}

/** Runs the initialisation of an included machine, after which its invariant holds. */
export function initialising(machine: Machine, origin: Origin): Action {
  const callee: Operation = machine.initialisation;
  const facts = machine.facts.filter(({ clause, via, shared }) => clause === "invariant" && via !== "seen" && !shared);
  const call: Action = { kind: "call", origin, callee, args: [], results: [] };
  return { kind: "sequence", parts: [call, { kind: "known", facts }] };
}
