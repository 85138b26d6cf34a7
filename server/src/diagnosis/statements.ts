// What holds in a system and what it declares, gathered over the machines that it refines.
import { sameTerm } from "../logic/equality";
import type { Identifier, Term } from "../logic/terms";
import type { Origin } from "../models/obligation";
import type { Guarded, Statement, Transition, TransitionSystem } from "../models/transition-system";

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

/** The axioms and the invariants, each after those that it may rest on. */
export const contextOf = (system: TransitionSystem): Statement[] => [...system.axioms, ...invariantsOf(system)];

/** With the operations that are no transitions, and without the initialisation. */
export const eventsOf = ({ events, untold }: TransitionSystem): Guarded[] => [...events, ...(untold?.events ?? [])];

/** What restricts the values that the initialisation chooses. */
export function startOf({ initialisation, untold }: TransitionSystem): Statement[] {
  if (!initialisation) return restricting(untold?.initialisation?.guards ?? []);
  const choices = initialisation.updates.flatMap((update) => (update.kind === "choice" ? [update] : []));
  return [
    ...restricting(initialisation.guards),
    ...choices.map(({ variables, predicate }) => ({
      label: `the choice of ${variables.map(({ name }) => name).join(", ")}`,
      predicate,
      theorem: false,
      origin: firstToChoose(predicate, initialisation).origin,
    })),
  ];
}

function firstToChoose(predicate: Term, transition: Transition): Transition {
  const earlier = transition.refines.find(({ updates }) =>
    updates.some((update) => update.kind === "choice" && sameTerm(update.predicate, predicate)),
  );
  return earlier ? firstToChoose(predicate, earlier) : transition;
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
