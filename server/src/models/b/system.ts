// A component as a transition system, for its diagnosis. Only an abstract machine has runs of its own to search.
import { freeIdentifiersOfAll, substitute } from "../../logic/variables";
import { childrenOf, type Identifier, type Term } from "../../logic/terms";
import type { Guarded, Transition, TransitionSystem } from "../transition-system";
import { writesOf, type Action, type Operation } from "./action";
import { Execution } from "./execution";
import { isAboutState, originAt, variablesOf, type Machine } from "./machine";
import type { Run } from "./obligations/claim";
import { joined, valueIn, type Straight } from "./outcome";
import { Path } from "./path";
import { Supply } from "./supply";

interface BSystem extends TransitionSystem {
  readonly machine: Machine;
}

export const machineOf = (system: TransitionSystem): Machine | undefined => (system as Partial<BSystem>).machine;

export interface SystemView {
  readonly system: TransitionSystem;
  /** A run with a loop has none: the loop's invariant allows more than the loop does. */
  readonly transitions: ReadonlyMap<Run, Transition>;
}

function transitionOf(
  { operation, inputs, outputs, outcome }: Run,
  { isSystem }: Machine,
  variables: readonly Identifier[],
  before?: Straight,
): Transition {
  const own = joined(outcome);
  const steps = [...(before?.steps ?? []), ...own.steps];
  const state = new Map([...(before?.state ?? []), ...own.state]);
  const guards = [...operation.precondition, ...steps.flatMap(({ fact }) => fact ?? [])];
  const changed = variables.filter(({ name }) => state.has(name));
  const updates = changed.map(
    (variable) => ({ kind: "assignment", variable, value: valueIn(state, variable) }) as const,
  );
  const used = freeIdentifiersOfAll([
    ...guards.map(({ predicate }) => predicate),
    ...updates.map(({ value }) => value),
  ]);
  const inner = [...outputs, ...steps.flatMap(({ chosen }) => chosen ?? [])].filter(({ name }) => used.has(name));
  const { name, origin, body } = operation;
  // Without a PRE, an outermost SELECT or ANY is the guard of an event, and the variables of an ANY its parameters.
  const head = body.kind === "any" && !body.isLet && operation.precondition.length === 0 ? body.guards.length : 0;
  const named = head > 0 ? (own.steps[0].chosen ?? []) : [];
  const precondition = head > 0 ? own.steps.flatMap(({ fact }) => fact ?? []).slice(0, head) : operation.precondition;
  return {
    name,
    origin,
    parameters: [...inputs, ...inner],
    locals: inner.filter((it) => !named.includes(it)),
    guards,
    precondition,
    isOperation: head === 0 && (precondition.length > 0 || !isSystem),
    updates,
    refines: [],
    witnesses: [],
  };
}

/** What follows a loop rests on its invariant, which is a claim. So the body of a run with a loop does not count. */
function guardedOf({ operation, inputs, outcome, hasLoop }: Run): Guarded {
  const { name, origin, parameters, inherited, precondition } = operation;
  const values = new Map(parameters.map((parameter, index) => [parameter.name, inputs[index]]));
  const conditions = [...inherited, ...precondition].map((it) => ({
    ...it,
    predicate: substitute(it.predicate, values),
  }));
  const inner = hasLoop ? [] : joined(outcome).steps.flatMap(({ fact }) => fact ?? []);
  return { name, origin, guards: [...conditions, ...inner] };
}

/** The initialisations of the machines that it sees. Nothing if one of them cannot be told exactly. */
function startOfSurroundings(
  { surroundings, component, data, initialisation }: Machine,
  own: Run,
): Straight | undefined {
  const taken = new Set(joined(own.outcome).steps.flatMap(({ chosen = [] }) => chosen.map(({ name }) => name)));
  const supply = new Supply(initialisation.origin, (name) => data.has(name) || taken.has(name));
  const action: Action = { kind: "sequence", parts: surroundings.map(({ body }) => body) };
  const start = joined(new Execution(supply, new Map()).run(action, new Map(), Path.start(component.name, [])));
  const { steps, state } = joined(own.outcome);
  const read = freeIdentifiersOfAll([...steps.flatMap(({ fact }) => fact?.predicate ?? []), ...state.values()]);
  const isRead = [...writesOf(action).keys()].some((name) => read.has(name));
  return supply.hasLoop || isRead || surroundings.some(({ fault }) => fault) ? undefined : start;
}

/** The parameter of an included machine has the value that it was given. */
function hiddenIn({ data, instances }: Machine): Map<string, Term | undefined> {
  const names = [...data].filter(([, { access }]) => access === "hidden" || access === "dropped");
  const hidden = new Map<string, Term | undefined>(names.map(([name]) => [name, undefined]));
  for (const { predicate } of instances.flatMap(({ equations }) => equations)) {
    const [parameter, value] = childrenOf(predicate);
    if (parameter.kind === "identifier") hidden.set(parameter.name, value);
  }
  return hidden;
}

export function systemOf(machine: Machine, runs: readonly Run[]): SystemView {
  const { component, data, facts, abstraction, omitted } = machine;
  const variables = variablesOf(machine, "own", "included", "used", "seen", "hidden", "abstract", "dropped");
  const transitions = new Map<Run, Transition>();
  let initialisation: Transition | undefined;
  for (const run of abstraction ? [] : runs.filter(({ hasLoop }) => !hasLoop)) {
    const isInitial = run.operation === machine.initialisation;
    const before = isInitial && omitted.length === 0 ? startOfSurroundings(machine, run) : undefined;
    if (isInitial && !before) continue;
    transitions.set(run, transitionOf(run, machine, variables, before));
    if (isInitial) initialisation = transitions.get(run);
  }
  const untold = (operations: readonly Operation[]): Guarded[] =>
    runs.filter((run) => operations.includes(run.operation) && !transitions.has(run)).map(guardedOf);
  const system: BSystem = {
    machine,
    notation: "b",
    spelling: "ascii",
    name: component.name,
    origin: originAt(component.source, component.span, component.name),
    constants: [...data.values()].flatMap(({ role, term }) =>
      role !== "variable" && term.kind === "identifier" ? [term] : [],
    ),
    axioms: facts.filter((fact) => !isAboutState(fact)),
    variables,
    invariants: facts.filter(isAboutState),
    foreign: machine.operations.some((it) => ![...transitions.keys()].some((run) => run.operation === it))
      ? variables
      : variablesOf(machine, "used", "seen", "hidden"),
    hidden: hiddenIn(machine),
    initialisation,
    events: [...transitions.values()].filter((transition) => transition !== initialisation),
    untold: { initialisation: untold([machine.initialisation]).at(0), events: untold(machine.operations) },
  };
  return { system, transitions };
}
