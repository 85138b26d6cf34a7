// Universal facts as rules, and values for their variables.
import { conjunctsOf, isOp, type Identifier, type Term } from "../../logic/terms";
import { freeIdentifiers, freeIdentifiersOfAll, mentionsAny, openQuantifier } from "../../logic/variables";
import { isUniversal } from "../simplifier/shapes";
import { matched, type Values } from "./matching";

/** `∀variables· premises ⇒ conclusion`. */
export interface Clause {
  readonly variables: readonly Identifier[];
  readonly premises: readonly Term[];
  readonly conclusion: Term;
}

const memo = new WeakMap<Term, Clause>();

/** The predicate as a clause, however its ∀s and ⇒s are nested. */
export function clauseOf(predicate: Term): Clause {
  const known = memo.get(predicate);
  if (known) return known;
  const [variables, premises]: [Identifier[], Term[]] = [[], []];
  let rest = predicate;
  for (;;) {
    if (isUniversal(rest)) {
      const taken = freeIdentifiersOfAll([predicate, ...variables]);
      const opened = openQuantifier(rest, (name) => taken.has(name));
      variables.push(...opened.variables);
      rest = opened.body;
    } else if (isOp(rest, "implies")) {
      premises.push(...conjunctsOf(rest.args[0]));
      rest = rest.args[1];
    } else break;
  }
  const clause = { variables, premises, conclusion: rest };
  memo.set(predicate, clause);
  return clause;
}

/** Values for all the variables: the `known` ones, and those that give premises the shape of the first facts they can. */
export function completed({ variables, premises }: Clause, facts: readonly Term[], known: Values): Values | undefined {
  const size = (premise: Term): number => freeIdentifiers(premise).size;
  const missing = (values: Values): Identifier[] => variables.filter(({ name }) => !values.has(name));
  let values = known;
  for (const premise of premises.toSorted((a, b) => size(b) - size(a))) {
    // A premise such as `x ∈ ℕ` fits too many facts to tell anything.
    if (!mentionsAny(premise, missing(values)) || size(premise) < 2) continue;
    values = facts.map((fact) => matched(premise, fact, variables, values)).find(Boolean) ?? values;
  }
  return missing(values).length === 0 ? values : undefined;
}
