// Looks for parts of terms, and puts values for bound variables.
import { exists, forall, identifier, implies } from "../../logic/build";
import { definedness } from "../../logic/definedness";
import { boundBy, childrenOf, isOp, type Identifier, type Quantifier, type Term } from "../../logic/terms";
import type { Type } from "../../logic/types";
import {
  freeIdentifiers,
  freeIdentifiersOfAll,
  freshName,
  openQuantifier,
  substitute,
  visitTerms,
} from "../../logic/variables";

export const isExistential = (term: Term): term is Quantifier =>
  term.kind === "quantifier" && term.quantifier === "exists";

export const replacing = (term: Term, { name }: Identifier, value: Term): Term =>
  substitute(term, new Map([[name, value]]));

/** All parts of the terms, parents first. Those under a binder may mention its variables. */
export function partsOf(terms: readonly Term[]): Term[] {
  const parts: Term[] = [];
  visitTerms(terms, (part) => void parts.push(part));
  return parts;
}

/** The parts of a term that are under no binder, parents first. Each shared part comes once. */
export function outerPartsOf(root: Term): Term[] {
  const parts = new Set<Term>();
  const collect = (term: Term): void => {
    if (parts.has(term)) return;
    parts.add(term);
    if (boundBy(term).length === 0) childrenOf(term).forEach(collect);
  };
  collect(root);
  return [...parts];
}

export const hasBinder = (term: Term): boolean => outerPartsOf(term).some((part) => boundBy(part).length > 0);

/** The leaves of a tree of maplets. */
export const componentsOf = (term: Term): Term[] => (isOp(term, "maplet") ? term.args.flatMap(componentsOf) : [term]);

/** An identifier that is free in none of the terms. */
export function freshIdentifier(base: string, type: Type, avoided: readonly Term[]): Identifier {
  const free = freeIdentifiersOfAll(avoided);
  return identifier(
    freshName(base, (name) => free.has(name)),
    type,
  );
}

/**
 * Subgoals for an ∃ with values for some of its variables: the body holds of them, and they are defined.
 */
export function witnessed(goal: Quantifier, values: ReadonlyMap<string, Term>): Term[] {
  const rest = goal.variables.filter(({ name }) => !values.has(name));
  return [substitute(exists(rest, goal.body), values), ...[...values.values()].map(definedness)];
}

/** `premise ⇒ goal`, with the variables of a premise that is an ∃ bound outside. */
export function assuming(premise: Term, goal: Term): Term {
  if (!isExistential(premise)) return implies(premise, goal);
  const { variables, body } = openQuantifier(premise, (name) => freeIdentifiers(goal).has(name));
  return forall(variables, implies(body, goal));
}
