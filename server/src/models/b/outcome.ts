// What an action does to a state, as a tree of the ways through it, and the same with those ways joined into one.
import { and, identifier, implies, integer, make, not } from "../../logic/build";
import { sameTerm } from "../../logic/equality";
import type { Identifier, Term } from "../../logic/terms";
import type { Passage, Statement } from "../transition-system";

/** The values of the variables, in terms of the state at the start and of what was chosen since. */
export type State = ReadonlyMap<string, Term>;

export interface Step {
  /** New identifiers, for values that only the facts from here on restrict. */
  readonly chosen?: readonly Identifier[];
  /** It holds from here on. If it is a `theorem`, an obligation shows that; else it restricts the run. */
  readonly fact?: Statement;
  /** The fact only gives a name to a value, so some value of what is chosen satisfies it. */
  readonly isAbbreviation?: boolean;
  /** The fact leads into one of several ways: it is a side of a test, or selects a part of a choice. */
  readonly opens?: "test" | "choice";
  readonly passage?: Passage;
}

export type Ending =
  | { readonly kind: "state"; readonly state: State }
  /** Two ways, whose first steps have the test and its negation as their facts. */
  | { readonly kind: "test"; readonly test: Term; readonly ways: readonly Outcome[] }
  /** The first step of each way has the fact that the selector is its number, from 1. */
  | {
      readonly kind: "choice";
      readonly selector: Statement;
      readonly variable: Identifier;
      readonly ways: readonly Outcome[];
    };

export interface Outcome {
  readonly steps: readonly Step[];
  readonly ending: Ending;
}

/** One way. */
export interface Straight {
  readonly steps: readonly Step[];
  readonly state: State;
}

export const straight = (state: State, steps: readonly Step[] = []): Outcome => ({
  steps,
  ending: { kind: "state", state },
});

export const after = (steps: readonly Step[], { steps: rest, ending }: Outcome): Outcome => ({
  steps: [...steps, ...rest],
  ending,
});

export const valueIn = (state: State, variable: Identifier): Term => state.get(variable.name) ?? variable;

export const bound = (state: State, variables: readonly Identifier[], values: readonly Term[]): State =>
  new Map([...state, ...variables.map(({ name }, index) => [name, values[index]] as const)]);

export function mapStates({ steps, ending }: Outcome, change: (state: State) => State): Outcome {
  if (ending.kind === "state") return straight(change(ending.state), steps);
  return { steps, ending: { ...ending, ways: ending.ways.map((way) => mapStates(way, change)) } };
}

/** The steps as they count when the test is true. */
function under(test: Term, steps: readonly Step[]): Step[] {
  return steps.map(({ fact, passage, ...rest }) => ({
    ...rest,
    fact: fact && !sameTerm(fact.predicate, test) ? { ...fact, predicate: implies(test, fact.predicate) } : undefined,
    passage: passage && { ...passage, when: and([test, ...(passage.when ? [passage.when] : [])]) },
  }));
}

function merged(test: Term, yes: State, no: State): State {
  const state = new Map<string, Term>();
  for (const [name, { type }] of [...yes, ...no]) {
    const [a, b] = [yes, no].map((side) => valueIn(side, identifier(name, type)));
    state.set(name, sameTerm(a, b) ? a : make("ite", test, a, b));
  }
  return state;
}

/**
 * A variable whose value depends on the way gets a conditional value, and a fact of one way a premise. What follows is
 * then run once, so n conditionals in a row do not make 2^n ways.
 */
export function joined({ steps, ending }: Outcome): Straight {
  if (ending.kind === "state") return { steps, state: ending.state };
  const ways = ending.ways.map(joined);
  const tests = ways.map((_, index) => {
    if (ending.kind === "test") return index === 0 ? ending.test : not(ending.test);
    return make("eq", ending.variable, integer(index + 1));
  });
  const selection = ending.kind === "choice" ? [{ chosen: [ending.variable], fact: ending.selector }] : [];
  return {
    steps: [...steps, ...selection, ...ways.flatMap((way, index) => under(tests[index], way.steps))],
    state: ways.map(({ state }) => state).reduceRight((rest, state, index) => merged(tests[index], state, rest)),
  };
}

/** With more steps at the end of each way. */
export function extended({ steps, ending }: Outcome, more: (state: State) => readonly Step[]): Outcome {
  if (ending.kind === "state") return { steps: [...steps, ...more(ending.state)], ending };
  return { steps, ending: { ...ending, ways: ending.ways.map((way) => extended(way, more)) } };
}
