// Free identifiers, the carrier sets of a term, and substitution that avoids capture.
import { comprehension, identifier, quantifier, withChildren } from "./build";
import { boundBy, childrenOf, type Comprehension, type Identifier, type Quantifier, type Term } from "./terms";
import { collectCarriers } from "./types";

const NONE: ReadonlyMap<string, Identifier> = new Map();
const freeMemo = new WeakMap<Term, ReadonlyMap<string, Identifier>>();

/** The free identifiers by name, in order of first occurrence. Carrier sets are not among them. */
export function freeIdentifiers(term: Term): ReadonlyMap<string, Identifier> {
  if (term.kind === "identifier") return new Map([[term.name, term]]);
  const children = childrenOf(term);
  if (children.length === 0) return NONE;
  const known = freeMemo.get(term);
  if (known) return known;
  const free = freeIdentifiersOfAll(children);
  for (const variable of boundBy(term)) free.delete(variable.name);
  const result = free.size === 0 ? NONE : free;
  freeMemo.set(term, result);
  return result;
}

export function freeIdentifiersOfAll(terms: Iterable<Term>): Map<string, Identifier> {
  const free = new Map<string, Identifier>();
  for (const term of terms) {
    if (term.kind === "identifier") free.set(term.name, term);
    else freeIdentifiers(term).forEach((found, name) => free.set(name, found));
  }
  return free;
}

export const isNamed = (term: Term, { name }: Identifier): boolean => term.kind === "identifier" && term.name === name;

export const mentionsAny = (term: Term, variables: readonly Identifier[]): boolean =>
  variables.some(({ name }) => freeIdentifiers(term).has(name));

/** Calls `visit` once on each distinct node of the terms, parents first. */
export function visitTerms(terms: readonly Term[], visit: (term: Term) => void): void {
  const seen = new Set<Term>();
  const walk = (term: Term): void => {
    if (seen.has(term)) return;
    seen.add(term);
    visit(term);
    childrenOf(term).forEach(walk);
  };
  terms.forEach(walk);
}

const carrierMemo = new WeakMap<Term, ReadonlySet<string>>();

/** The names of the carrier sets that the term mentions, directly or in a type. */
export function carriersOf(term: Term): ReadonlySet<string> {
  const known = carrierMemo.get(term);
  if (known) return known;
  const names = new Set<string>();
  visitTerms([term], (node) => {
    if (childrenOf(node).length === 0) collectCarriers(node.type, names);
    if (node.kind === "call") for (const type of node.types) collectCarriers(type, names);
    for (const variable of boundBy(node)) collectCarriers(variable.type, names);
  });
  carrierMemo.set(term, names);
  return names;
}

/** `base`, or `base` with a number after it, whichever first is not taken. */
export function freshName(base: string, taken: (name: string) => boolean): string {
  const stem = base.replace(/['$].*$/, "");
  let name = base;
  for (let n = 0; taken(name); n++) name = `${stem}${n}`;
  return name;
}

function substituteUnderBinder(term: Quantifier | Comprehension, values: ReadonlyMap<string, Term>): Term {
  const free = freeIdentifiers(term);
  const inner = new Map<string, Term>();
  for (const name of free.keys()) {
    const value = values.get(name);
    if (value) inner.set(name, value);
  }
  const incoming = freeIdentifiersOfAll(inner.values());
  const declared = new Set(term.variables.map((variable) => variable.name));
  const variables = term.variables.map((variable) => {
    if (!incoming.has(variable.name)) return variable;
    const name = freshName(variable.name, (other) => incoming.has(other) || free.has(other) || declared.has(other));
    const renamed = identifier(name, variable.type);
    declared.add(name);
    inner.set(variable.name, renamed);
    return renamed;
  });
  return term.kind === "quantifier"
    ? quantifier(term.quantifier, variables, substitute(term.body, inner))
    : comprehension(term.form, variables, substitute(term.predicate, inner), substitute(term.expression, inner));
}

/** Replaces free identifiers, all at once. Parts that mention none of them are shared with the result. */
export function substitute(term: Term, values: ReadonlyMap<string, Term>): Term {
  const done = new Map<Term, Term>();
  const affected = (node: Term): boolean => {
    for (const name of freeIdentifiers(node).keys()) if (values.has(name)) return true;
    return false;
  };
  const walk = (node: Term): Term => {
    if (node.kind === "identifier") return values.get(node.name) ?? node;
    if (!affected(node)) return node;
    let result = done.get(node);
    if (!result) {
      const binds = node.kind === "quantifier" || node.kind === "comprehension";
      result = binds ? substituteUnderBinder(node, values) : withChildren(node, childrenOf(node).map(walk));
      done.set(node, result);
    }
    return result;
  };
  return walk(term);
}

/** The variables and the body of a quantifier, with the variables renamed to names that are not taken. */
export function openQuantifier(
  { variables, body }: Quantifier,
  isTaken: (name: string) => boolean,
): Pick<Quantifier, "variables" | "body"> {
  const chosen: Identifier[] = [];
  const renaming = new Map<string, Term>();
  for (const { name, type } of variables) {
    const unfit = (other: string): boolean =>
      isTaken(other) || chosen.some((it) => it.name === other) || (other !== name && freeIdentifiers(body).has(other));
    const fresh = identifier(freshName(name, unfit), type);
    chosen.push(fresh);
    if (fresh.name !== name) renaming.set(name, fresh);
  }
  return { variables: chosen, body: substitute(body, renaming) };
}
