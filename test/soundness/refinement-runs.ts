// Holds a generated machine and its refinement to Event-B's static rules, and runs both by brute force.
// It shares nothing with the product.
import { VALUES, type Event, type Formula, type Machine, type Refinement } from "./refinements";

type State = Record<string, number>;

class Failure extends Error {}

/** Wide enough for a value of every generated witness that has one. */
const WITNESSED = [-3, -2, -1, 0, 1, 2, 3, 4, 5];

const namesIn = (formula: Formula | undefined): string[] =>
  Array.isArray(formula) ? formula.slice(1).flatMap(namesIn) : typeof formula === "string" ? [formula] : [];

/** The static rule that the text breaks, if any. */
export function breachOf({ abstract, concrete }: Refinement): string | undefined {
  const strayIn = (formulas: (Formula | undefined)[], visible: string[]) =>
    formulas.flatMap(namesIn).find((name) => !visible.includes(name));
  if (strayIn(concrete.variants, concrete.variables)) return "the variant reads what it cannot see";
  for (const event of concrete.events) {
    const { name, refines = [], parameters = [], guards, witnesses = {}, actions } = event;
    const visible = event === concrete.events[0] ? [] : [...concrete.variables, ...parameters];
    const stray = strayIn([...guards, ...actions.flatMap(({ low, high }) => [low, high])], visible);
    if (stray) return `${name} reads ${stray}`;
    const assigned = actions.map(({ variable }) => variable);
    if (strayIn(assigned, concrete.variables)) return `${name} assigns what is none of its variables`;
    if (new Set(assigned).size < assigned.length) return `${name} assigns a variable twice`;
    const forWitnesses = [...visible, ...abstract.variables, ...concrete.variables.map((one) => `${one}'`)];
    if (Object.entries(witnesses).some(([label, witness]) => strayIn([witness], [label, ...forWitnesses])))
      return `a witness of ${name} reads what it cannot see`;
    const refined = abstract.events.filter((one) => refines.includes(one.name));
    if (refined.length < refines.length) return `${name} refines an event that does not exist`;
    if (new Set(refined.map((one) => JSON.stringify(one.actions))).size > 1) return `${name} merges different actions`;
    if (refined.some((one) => one.parameters.some((parameter) => concrete.variables.includes(parameter))))
      return `a variable has the name of a parameter that ${name} refines`;
  }
  return undefined;
}

const OPERATIONS: Record<string, (a: number, b: number) => number | boolean> = {
  "+": (a, b) => a + b,
  "−": (a, b) => a - b,
  "÷": (a, b) => {
    if (b === 0) throw new Failure("a formula is undefined");
    return Math.trunc(a / b) + 0;
  },
  "≤": (a, b) => a <= b,
  "<": (a, b) => a < b,
  "=": (a, b) => a === b,
  "≠": (a, b) => a !== b,
  small: (a) => VALUES.includes(a),
  integer: () => true,
};

/** Truth is 1 and falsity 0. */
function evaluate(formula: Formula, state: State): number {
  if (!Array.isArray(formula)) return typeof formula === "number" ? formula : state[formula];
  const [operator, a, b = 0] = formula;
  if (operator === "∨") return evaluate(a, state) || evaluate(b, state);
  if (operator === "∧") return evaluate(a, state) && evaluate(b, state);
  return Number(OPERATIONS[operator](evaluate(a, state), evaluate(b, state)));
}

/** The state with each combination of the values that the names may have. */
const extensions = (state: State, names: string[], valuesOf: (name: string) => number[]): State[] =>
  names.reduce(
    (all, name) => all.flatMap((one) => valuesOf(name).map((value) => ({ ...one, [name]: value }))),
    [state],
  );

/** The states that an event can lead to, where `now` is `state` with values for the parameters. */
function successors({ name, guards, actions }: Event, state: State, now: State): State[] {
  if (!guards.every((guard) => evaluate(guard, now))) return [];
  const choices = actions.map(({ variable, low, high = low }): [string, number[]] => {
    const [from, to] = [evaluate(low, now), evaluate(high, now)];
    if (from > to) throw new Failure(`${name} has no value to choose`);
    return [variable, Array.from({ length: to - from + 1 }, (_, index) => from + index)];
  });
  const values = Object.fromEntries(choices);
  return extensions(state, Object.keys(values), (variable) => values[variable]);
}

const keyOf = (state: State) => JSON.stringify(Object.entries(state).sort());
const abstraction = ({ a, c }: State): State => ({ a, b: 2 - c });

/** `onStep` gets the state before, with the parameters. */
function explore(machine: Machine, onStep: (event: Event, now: State, after: State) => void): void {
  const [initialisation, ...events] = machine.events;
  const seen = new Map<string, State>();
  const take = (event: Event, before: State) => {
    for (const now of extensions(before, event.parameters ?? [], () => VALUES)) {
      for (const after of successors(event, before, now)) {
        const whole = machine.variables.includes("c") ? { ...after, ...abstraction(after) } : after;
        if (!machine.invariants.every((one) => evaluate(one, whole)))
          throw new Failure(`${event.name} breaks an invariant`);
        if (after.d < -5 || (event.convergent && keyOf(before) === keyOf(after)))
          throw new Failure(`${event.name} can go on for ever`);
        onStep(event, now, after);
        seen.set(keyOf(after), after);
      }
    }
  };
  take(initialisation, {});
  for (const state of seen.values()) for (const event of events) take(event, state);
}

/** With whatever values its witnesses allow, a step must be one of an event that it refines, or else change nothing there. */
function simulate(
  abstract: Machine,
  { name, refines = [name], witnesses = {} }: Event,
  now: State,
  after: State,
): void {
  const [from, to] = [abstraction(now), abstraction(after)];
  const primed = Object.fromEntries(Object.entries(after).map(([variable, value]) => [`${variable}'`, value]));
  const known = { ...now, ...from, ...primed };
  const witnessed = extensions(known, Object.keys(witnesses), (label) => {
    const values = WITNESSED.filter((value) => evaluate(witnesses[label], { ...known, [label]: value }));
    if (values.length === 0) throw new Failure(`no value satisfies the witness of ${name} for ${label}`);
    return values;
  });
  const refined = abstract.events.filter((one) => refines.includes(one.name));
  for (const values of witnessed) {
    const allowed = refined.length > 0 ? refined.flatMap((one) => successors(one, from, values)) : [from];
    if ((values["b'"] ?? to.b) !== to.b || !allowed.map(keyOf).includes(keyOf(to)))
      throw new Failure(`${name} does what the abstraction cannot`);
  }
}

/** What really goes wrong when machines that break no rule run; nothing if they are right. */
export function failureOf({ abstract, concrete }: Refinement): string | undefined {
  try {
    explore(abstract, () => undefined);
    explore(concrete, (event, now, after) => simulate(abstract, event, now, after));
    return undefined;
  } catch (error) {
    if (error instanceof Failure) return error.message;
    throw error;
  }
}
