// A project in classical B as plain data: a list of components. A formula is a number, a name or a node with a `kind`.
// Each string that is no `kind` is a name, so that one walk serves formulas, statements and components alike.

export const binary = (left, kind, right) => ({ kind, left, right });
export const interval = (low, high) => binary(low, "..", high);
export const card = (set) => ({ kind: "card", set });

/** Where all integers of a project lie that keeps its invariants. */
export const SMALL = interval(0, 2);

export const skip = { kind: "skip" };
export const assign = (target, value) => ({ kind: ":=", target, value });
export const choose = (target, set) => ({ kind: "::", target, set });
export const call = (operation, args, results) => ({ kind: "call", operation, args, results });
export const conditional = (test, yes, no = skip) => ({ kind: "IF", test, yes, no });
export const choice = (...parts) => ({ kind: "CHOICE", parts });
export const parallel = (...parts) => ({ kind: "||", parts });
export const any = (local, set, body) => ({ kind: "ANY", local, set, body });
export const block = (local, body) => ({ kind: "VAR", local, body });
export const assertion = (claim) => ({ kind: "ASSERT", claim });
export const loop = (test, body, invariant, variant) => ({ kind: "WHILE", test, body, invariant, variant });

export function sequence(...statements) {
  const parts = statements.flatMap((it) => (it.kind === ";" ? it.parts : it.kind === "skip" ? [] : [it]));
  return parts.length > 1 ? { kind: ";", parts } : (parts[0] ?? skip);
}

/** An operation may also have a `ref`. Each conjunct of the precondition is a formula. */
export const operation = (name, inputs, results, precondition, body) => ({ name, inputs, results, precondition, body });

/** A component may also have `refines` and an `initialisation`. The `set` of a declaration is its first conjunct. */
export const component = (kind, name, clauses) => ({
  kind,
  name,
  parameters: [], // { name, set }, or { name } for a set
  constraints: [],
  links: [], // { kind, prefix, machine, args }, where the kind is a clause such as SEES
  promotes: [],
  sets: [], // { name, elements }, or { name } for a deferred one
  constants: [], // { name, set, isConcrete }
  properties: [],
  values: [], // { name, value }
  variables: [], // { name, set, isConcrete }
  invariant: [],
  assertions: [],
  localOperations: [],
  operations: [],
  ...clauses,
});

export const typing = (declarations) => declarations.flatMap(({ name, set }) => (set ? [binary(name, ":", set)] : []));

export const prefixed = (prefix, name) => (prefix ? `${prefix}.${name}` : name);

/** The link makes an instance of its machine. */
export const isOwning = ({ kind }) => kind !== "SEES" && kind !== "USES";

/** The abstract machine first, and the component last. */
export function levelsOf(project, last) {
  const abstraction = project.find(({ name }) => name === last.refines);
  return abstraction ? [...levelsOf(project, abstraction), last] : [last];
}

/** A copy in which `change` has replaced each node, number and name, the innermost first. */
export function rewrite(node, change) {
  if (Array.isArray(node)) return node.map((part) => rewrite(part, change));
  if (node === undefined || typeof node === "boolean") return node;
  if (typeof node !== "object") return change(node);
  const copy = {};
  for (const key in node) copy[key] = key === "kind" ? node.kind : rewrite(node[key], change);
  return change(copy);
}

/** All nodes, numbers and names, in the order of `rewrite`. */
export function partsOf(node) {
  const parts = [];
  rewrite(node, (part) => (parts.push(part), part));
  return parts;
}

/** `meanings` is a map from names to formulas. */
export const substitute = (node, meanings) => rewrite(node, (part) => meanings.get(part) ?? part);
