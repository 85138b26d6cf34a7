// The shape of a scheme: a theorem about predicates or expressions, which a solver cannot instantiate by itself.
import { and, identifier, implies } from "../../logic/build";
import { definedness } from "../../logic/definedness";
import { TermMap } from "../../logic/equality";
import { boundBy, childrenOf, type Identifier, type Term } from "../../logic/terms";
import type { Type } from "../../logic/types";
import { freeIdentifiers, freshName } from "../../logic/variables";

/** What the instances are chosen for. */
export interface Occasion {
  readonly goal: Term;
  readonly premises: readonly Term[];
  /** The expressions in those that have no bound variable in them: the goal's first, each once. */
  readonly terms: readonly Term[];
}

/** Each instance is defined and true, whatever values its free identifiers have. */
export interface Scheme {
  readonly name: string;
  readonly instances: (occasion: Occasion) => Term[];
}

/** The sub-expressions of the roots that mention no variable bound above them, the outermost first. */
export function groundTerms(roots: readonly Term[]): Term[] {
  const found = new TermMap<true>();
  const terms: Term[] = [];
  const seen = new Set<Term>();
  const walk = (term: Term, bound: readonly string[]): void => {
    if (seen.has(term)) return;
    seen.add(term);
    if (term.type.kind !== "predicate" && !found.has(term) && !bound.some((name) => freeIdentifiers(term).has(name))) {
      found.set(term, true);
      terms.push(term);
    }
    const inner = [...bound, ...boundBy(term).map(({ name }) => name)];
    for (const child of childrenOf(term)) walk(child, inner);
  };
  for (const root of roots) walk(root, []);
  return terms;
}

/** A variable that none of the terms mentions. */
export function variableFor(terms: readonly Term[], base: string, type: Type): Identifier {
  return identifier(
    freshName(base, (name) => terms.some((term) => freeIdentifiers(term).has(name))),
    type,
  );
}

/** `premise ⇒ conclusion`, where the terms that they are made of are defined. */
export const whereDefined = (terms: readonly Term[], premise: Term, conclusion: Term): Term =>
  implies(and([...terms.map(definedness), premise]), conclusion);
