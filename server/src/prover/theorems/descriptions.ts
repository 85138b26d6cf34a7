// Gives the recursive functions in a claim names, and assumes their equations.
import { and, identifier, implies, withChildren } from "../../logic/build";
import { TermMap } from "../../logic/equality";
import { recurrenceIn } from "../../logic/recurrence/recurrence";
import { childrenOf, type Term } from "../../logic/terms";
import { freeIdentifiers, substitute } from "../../logic/variables";

/** A claim that gives this one. `isTheorem` is asked for the conditions under which a description denotes a function. */
export function withoutDescriptions(claim: Term, isTheorem: (condition: Term) => boolean): Term {
  const done = new TermMap<Term>();
  const definitions: Term[] = [];
  const named = (term: Term): Term | undefined => {
    const recurrence = freeIdentifiers(term).size === 0 ? recurrenceIn(term) : undefined;
    if (!recurrence?.conditions.every((alternatives) => alternatives.some(isTheorem))) return undefined;
    const definition = walk(childrenOf(term)[0]);
    const name = identifier(`recursive function ${definitions.length}`, term.type);
    definitions.push(substitute(definition, new Map([[recurrence.f.name, name]])));
    return name;
  };
  const walk = (term: Term): Term =>
    childrenOf(term).length === 0
      ? term
      : done.remember(term, () => named(term) ?? withChildren(term, childrenOf(term).map(walk)));
  const conclusion = walk(claim);
  return implies(and(definitions), conclusion);
}
