// What holds in a system and what it declares, gathered over the machines that it refines.
import type { Identifier, Term } from "../logic/terms";
import type { Origin } from "../models/obligation";
import type { Statement, TransitionSystem } from "../models/transition-system";

/** The system, its abstraction, and so on. */
export function lineageOf(system: TransitionSystem): TransitionSystem[] {
  return [system, ...(system.abstraction ? lineageOf(system.abstraction) : [])];
}

export const predicatesOf = (statements: readonly Statement[]): Term[] => statements.map(({ predicate }) => predicate);

export const restricting = (statements: readonly Statement[]): Statement[] =>
  statements.filter(({ theorem }) => !theorem);

/** The most abstract first. */
export function invariantsOf(system: TransitionSystem): Statement[] {
  return lineageOf(system)
    .toReversed()
    .flatMap(({ invariants }) => invariants);
}

/** Its own variables, and after them those that it or an abstraction dropped. */
export function stateVariablesOf(system: TransitionSystem): Identifier[] {
  const all = lineageOf(system).flatMap(({ variables }) => variables);
  return all.filter(({ name }, index) => all.findIndex((other) => other.name === name) === index);
}

/** The statement that stands at one of the places, the first place first. */
export function statementAt(origins: readonly Origin[], statements: readonly Statement[]): Statement | undefined {
  const at = ({ file, span }: Origin): Statement[] =>
    statements.filter(({ origin }) => origin.file === file && origin.span.start === span.start);
  return origins.flatMap(at)[0];
}
