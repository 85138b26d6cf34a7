// Compares the traces and suggestions for a generated machine with what brute force finds on the reference evaluator.
import { BOOL, INT, setType } from "../../server/src/logic/types";
import { parseFormula } from "../../server/src/notation/parse";
import { diagnosed } from "../diagnosis/support";
import { readModel } from "../models/support";
import type { Complaint } from "./checks";
import { AXIOM, PARAMETER, RANGES, isChoice, textOfMachine, type Event, type Machine } from "./machines";
import { Reference, type Bindings } from "./reference";
import { equal, type SetValue, type Value } from "./reference-values";

const identifiers = new Map(Object.entries({ k: INT, p: INT, x: INT, y: INT, n: INT, b: BOOL, s: setType(INT) }));
const terms = new Map();
const reference = new Reference(new Map());

function valueOf(formula: string, values: Bindings = new Map()) {
  if (!terms.has(formula)) {
    const parsed = parseFormula(formula === "∅" ? "1‥0" : formula, { notation: "event-b", identifiers, closed: true });
    if (!parsed.ok) throw new Error(`${formula} cannot be read`);
    terms.set(formula, parsed.term);
  }
  return reference.result(terms.get(formula), values);
}

const holds = (formulas: readonly string[], values: Bindings) => formulas.every((it) => valueOf(it, values) === true);
const among = (values: Bindings, name: string, set: string): Bindings[] =>
  (valueOf(set, values) as SetValue).list().map((value) => new Map(values).set(name, value));
const read = (values): Bindings =>
  new Map(Object.entries(values).map(([name, it]) => [name, valueOf(it as string) as Value]));
const keyOf = (state: Bindings) =>
  ["k", ...Object.keys(RANGES)]
    .map((name) => (state.get(name) as SetValue)?.list?.().toSorted() ?? state.get(name))
    .join(";");

/** The state with each value of the parameter that the guards allow. */
const enabled = (event: Event, state: Bindings) =>
  among(state, "p", PARAMETER.slice(4)).filter((it) => holds(event.guards, it));

function outcomes({ actions }: Event, before: Bindings): Bindings[] {
  return Object.entries(actions).reduce(
    (states, [name, value]) => {
      const options = isChoice(value) ? (valueOf(value.slice(1), before) as SetValue).list() : [valueOf(value, before)];
      return states.flatMap((state) => options.map((option) => new Map(state).set(name, option as Value)));
    },
    [before],
  );
}

class BruteForce {
  private readonly initial: Bindings[];
  /** All that satisfy the invariants. */
  private readonly states: Bindings[];

  constructor(private readonly machine: Machine) {
    const constants = among(new Map(), "k", AXIOM.slice(4));
    this.initial = constants.flatMap((values) => outcomes(machine.initialisation, values));
    this.states = Object.keys(machine.initialisation.actions)
      .reduce((partial, name) => partial.flatMap((it) => among(it, name, RANGES[name])), constants)
      .filter((state) => holds(machine.invariants, state));
  }

  private successors(state: Bindings): Bindings[] {
    return this.machine.events.flatMap((event) => enabled(event, state).flatMap((it) => outcomes(event, it)));
  }

  private breaks(event: Event, invariant: string, before: Bindings): boolean {
    return outcomes(event, before).some((after) => valueOf(invariant, after) === false);
  }

  /** The fewest steps, with the first and the last, in which the event breaks the invariant after all have held. */
  shortest(event: Event, invariant: string): number {
    const seen = new Set<string>();
    for (let layer = this.initial, length = 2; layer.length > 0; length++) {
      layer = layer.filter((it) => holds(this.machine.invariants, it) && !seen.has(keyOf(it)) && seen.add(keyOf(it)));
      if (layer.some((state) => enabled(event, state).some((it) => this.breaks(event, invariant, it)))) return length;
      layer = layer.flatMap((state) => this.successors(state));
    }
    return Infinity;
  }

  complaintAboutTrace({ trace, traceConstants }, name: string, invariant: string): Complaint {
    let state = read(traceConstants);
    if (!holds([AXIOM], state) || trace[0].event !== "INITIALISATION" || trace.at(-1).event !== name)
      return "its ends are wrong";
    for (const [index, { event: label, parameters, before, after }] of trace.entries()) {
      const event = index === 0 ? this.machine.initialisation : this.machine.events[label.slice(1)];
      const given = new Map([...state, ...read(parameters)]);
      const agrees = (values: Bindings, shown) =>
        Object.keys(this.machine.initialisation.actions).every(
          (it) => it in shown && equal(values.get(it), valueOf(shown[it]) as Value),
        );
      if (index > 0 && !(agrees(given, before) && holds([PARAMETER, ...event.guards], given)))
        return `step ${index + 1} is not possible`;
      if (index > 0 && index === trace.length - 1 && !holds(this.machine.invariants, given))
        return "an invariant is false before the failure";
      state = outcomes(event, given).find((it) => agrees(it, after));
      if (!state) return `step ${index + 1} has the wrong effect`;
    }
    return valueOf(invariant, state) === false ? undefined : "it does not break the invariant";
  }

  complaintAboutSuggestion({ kind, predicate }, event: Event, invariant: string): Complaint {
    const cases = this.states.flatMap((state) => enabled(event, state));
    if ((kind === "guard" ? cases : this.states).some((it) => typeof valueOf(predicate, it) !== "boolean"))
      return "is not defined";
    const allowed = cases.filter((it) => holds([predicate], it));
    if (allowed.length === 0) return "makes the event impossible";
    if (allowed.some((it) => this.breaks(event, invariant, it))) return "does not discharge the obligation";
    if (kind === "guard") return /\bn\b/.test(predicate) ? "mentions an abstract variable" : undefined;
    const reached = [
      ...this.initial,
      ...this.states.filter((it) => holds([predicate], it)).flatMap((it) => this.successors(it)),
    ];
    return reached.some((it) => valueOf(predicate, it) === false) ? "is not inductive" : undefined;
  }
}

/** Enough for nearly all. A trace that is missing or too long gets a second search, with time to spare. */
const SECONDS = { first: 0.15, second: 60 };

export interface Tally {
  traces: number;
  guards: number;
  invariants: number;
}

export async function checkMachine(
  machine: Machine,
  tally: Tally = { traces: 0, guards: 0, invariants: 0 },
): Promise<Complaint> {
  const { obligations, errors } = await readModel(textOfMachine(machine));
  if (errors.length > 0) return errors[0].message;
  const force = new BruteForce(machine);
  for (const obligation of obligations.filter(({ name }) => /^e\d\/i\d+\/INV$/.test(name))) {
    const [name, label] = obligation.name.split("/");
    const [event, invariant] = [machine.events[name.slice(1)], machine.invariants[label.slice(1)]];
    let found = await diagnosed(obligation, { timeout: SECONDS.first });
    const shortest = force.shortest(event, invariant);
    const isWanting = () => (found.trace?.length ?? Infinity) > shortest;
    if (isWanting()) found = await diagnosed(obligation, { timeout: SECONDS.second });
    const complaints = [
      found.problem,
      isWanting() && `there is a trace of ${shortest} steps`,
      found.trace && force.complaintAboutTrace(found, name, invariant),
      ...(found.suggestions ?? []).map((it) => {
        const complaint = force.complaintAboutSuggestion(it, event, invariant);
        return complaint && `the ${it.kind} ${it.predicate} ${complaint}`;
      }),
    ].filter(Boolean);
    if (complaints.length > 0) return `${obligation.name}: ${complaints[0]}\n${JSON.stringify(found.trace)}`;
    if (found.trace) tally.traces++;
    for (const { kind } of found.suggestions ?? []) tally[`${kind}s`]++;
  }
  return undefined;
}
