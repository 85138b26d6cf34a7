// Generates a small machine and its refinement, mostly right and then mutated, and runs both by brute force.
// The interpreter shares nothing with the product: formulas are trees of its own, which it prints and evaluates.
import fc from "fast-check";

type Formula = number | string | [operator: string, ...operands: Formula[]];
type State = Record<string, number>;
/** `variable ≔ low`, or a choice from `low‥high`. */
type Action = { variable: string; low: Formula; high?: Formula; suchThat?: boolean };
interface Event {
  name: string;
  refines?: string[];
  convergent?: boolean;
  parameter?: string;
  guards: Formula[];
  witnesses?: string[];
  actions: Action[];
}
interface Machine {
  name: string;
  variables: string[];
  invariants: Formula[];
  variants?: Formula[];
  events: Event[];
}
export interface Refinement {
  abstract: Machine;
  concrete: Machine;
}

const VALUES = [0, 1, 2];
class Undefined extends Error {}

const OPERATIONS = {
  "+": (a, b) => a + b,
  "−": (a, b) => a - b,
  "÷": (a, b) => {
    if (b === 0) throw new Undefined();
    return Math.trunc(a / b) + 0;
  },
  "≤": (a, b) => a <= b,
  "<": (a, b) => a < b,
  "=": (a, b) => a === b,
  "≠": (a, b) => a !== b,
};

function evaluate(formula: Formula, state: State) {
  if (!Array.isArray(formula)) return typeof formula === "number" ? formula : state[formula];
  const [operator, a, b] = formula;
  if (operator === "∨") return evaluate(a, state) || evaluate(b, state);
  if (operator === "small") return VALUES.includes(evaluate(a, state));
  return OPERATIONS[operator](evaluate(a, state), evaluate(b, state));
}

function show(formula: Formula): string {
  if (!Array.isArray(formula)) return String(formula);
  const [operator, a, b] = formula;
  return operator === "small" ? `${show(a)} ∈ 0‥2` : `(${show(a)} ${operator} ${show(b)})`;
}

const replace = (formula: Formula, values: Record<string, Formula>): Formula =>
  Array.isArray(formula)
    ? [formula[0], ...formula.slice(1).map((part) => replace(part, values))]
    : (values[formula] ?? formula);

function showAction({ variable, low, high, suchThat }: Action): string {
  if (high === undefined) return `${variable} ≔ ${show(low)}`;
  const range = `${show(low)}‥${show(high)}`;
  return suchThat ? `${variable} :∣ ${variable}' ∈ ${range}` : `${variable} :∈ ${range}`;
}

const clause = (keyword: string, items: string[] = []) => (items.length > 0 ? [`${keyword} ${items.join(" ")}`] : []);
const labelled = (prefix: string, items: string[]) => items.map((item, index) => `@${prefix}${index} ${item}`);

export function textOf({ abstract, concrete }: Refinement): string {
  const event = ({ name, refines, convergent, parameter, guards, witnesses, actions }: Event) =>
    [
      `${convergent ? "convergent " : ""}event ${name}`,
      ...clause("refines", refines),
      ...clause("any", parameter ? [parameter] : []),
      ...clause("where", labelled("grd", guards.map(show))),
      ...clause("with", witnesses),
      ...clause("then", labelled("act", actions.map(showAction))),
      "end",
    ].join(" ");
  const machine = ({ name, variables, invariants, variants = [], events }: Machine, heading: string) => [
    `machine ${name} ${heading} variables ${variables.join(" ")}`,
    ...clause("invariants", labelled("inv", invariants.map(show))),
    ...clause("variant", labelled("vrn", variants.map(show))),
    ...["events", ...events.map(event), "end"],
  ];
  return [...machine(abstract, ""), ...machine(concrete, `refines ${abstract.name}`)].join("\n");
}

/** The abstract `b` is `2 − c` in the refinement, which also has a counter `d`. */
const abstraction = ({ a, c }: State): State => ({ a, b: 2 - c });
const mirror = (formula: Formula): Formula => ["−", 2, formula];

export const refinements = fc.noShrink(fc.infiniteStream(fc.nat(719))).map((numbers): Refinement => {
  const pick = <T>(...options: T[]): T => options[numbers.next().value % options.length];
  const rarely = (odds: number) => numbers.next().value % odds === 0;
  const term = (names: string[]): Formula =>
    pick<Formula>(pick(...names), pick(...VALUES), [pick("+", "−"), pick(...names), pick<Formula>(1, ...names)]);
  const test = (names: string[]): Formula => [pick("≤", "<", "=", "≠"), pick(...names), term(names)];

  const invariant: Formula = pick<Formula>(["≤", 0, "a"], ["≤", "a", ["+", "b", 1]], ["≤", ["+", "a", "b"], 3]);
  const abstractEvent = (name: string): Event => {
    const names = ["a", "b", "p"];
    const actions = pick(["a"], ["b"], ["a", "b"], ["b", "a"]).map((variable): Action => {
      const low = term(names);
      return rarely(3) ? { variable, low, high: term(names), suchThat: rarely(2) } : { variable, low };
    });
    const ends = (side: "low" | "high") =>
      Object.fromEntries(actions.map((one) => [one.variable, one[side] ?? one.low]));
    const safe = actions.flatMap(({ low, high }): Formula[] =>
      high === undefined
        ? [["small", low]]
        : [
            ["≤", 0, low],
            ["≤", low, high],
            ["≤", high, 2],
          ],
    );
    const kept = [ends("high"), { ...ends("high"), ...(ends("low").b !== undefined && { b: ends("low").b }) }];
    const guards: Formula[] = [["small", "p"], ...safe, ...kept.map((values) => replace(invariant, values))];
    return { name, parameter: "p", guards: rarely(2) ? guards : [...guards, test(names)], actions };
  };
  const start = (variables: string[], values: number[]): Event => ({
    name: "INITIALISATION",
    guards: [],
    actions: variables.map((variable, index) => ({ variable, low: values[index] })),
  });
  const [first, second] = [abstractEvent("first"), abstractEvent("second")];
  const twin = { ...second, name: "twin", guards: [...second.guards, test(["a", "b"])] };
  const merges = rarely(3);
  const split = test(["a", "b"]);
  const [a, b] = pick([0, 0], [1, 1], [0, 2], [1, 0]);
  const events = [
    start(["a", "b"], [a, b]),
    first,
    ...(merges ? [{ ...second, guards: [...second.guards, split] }, twin] : [second]),
  ];

  const refine = ({ name, guards, actions }: Event, refines = [name]): Event => {
    const parameter = pick("p", "q");
    const translate = (formula: Formula) => replace(formula, { b: mirror("c"), p: parameter });
    const chooses = actions.some(({ variable, high }) => variable === "b" && high !== undefined);
    return {
      name,
      refines,
      parameter,
      guards: guards.map(translate),
      witnesses: [
        ...(parameter === "q" ? [pick("@p p = q", "@p q = p")] : []),
        ...(chooses ? [pick("@b' b' = 2 − c'", "@b' b' + c' = 2")] : []),
      ],
      actions: actions.map(({ variable, low, high, suchThat }) => {
        const [from, to] = [translate(low), high === undefined ? undefined : translate(high)];
        if (variable === "a") return { variable, low: from, high: to, suchThat };
        return { variable: "c", low: mirror(to ?? from), high: to === undefined ? undefined : mirror(from), suchThat };
      }),
    };
  };
  const merged = { ...second, guards: [...second.guards, ["∨", split, twin.guards.at(-1)] as Formula] };
  const countDown: Event = {
    name: "tick",
    convergent: true,
    guards: [["<", 0, "d"]],
    actions: [{ variable: "d", low: ["−", "d", 1] }],
  };
  const refined = [
    start(["a", "c", "d"], [a, 2 - b, 2]),
    refine(first),
    merges ? refine(merged, ["second", "twin"]) : refine(second),
    countDown,
  ];
  const abstract: Machine = {
    name: "m0",
    variables: ["a", "b"],
    invariants: [["small", "a"], ["small", "b"], invariant],
    events,
  };
  const invariants: Formula[] = [
    ["=", "b", mirror("c")],
    ["≤", "d", 2],
  ];
  const concrete: Machine = {
    name: "m1",
    variables: ["a", "c", "d"],
    invariants,
    variants: pick(["d"], ["a", "d"]),
    events: refined,
  };

  const target = pick(...refined.slice(1));
  const own = ["a", "c", ...(target.parameter ? [target.parameter] : [])];
  const dropGuard = ({ guards, parameter }: Event) => guards.splice(pick(...guards.keys()) + (parameter ? 1 : 0), 1);
  pick(
    () => undefined,
    () => dropGuard(target),
    () => refined[2].guards.pop(),
    () => (dropGuard(first), (refined[1] = refine(first))),
    () => (pick(...pick(...refined).actions).low = pick(...VALUES)),
    () => (pick(...target.actions).low = term(own)),
    () =>
      target.actions.every(({ variable }) => variable !== "a") &&
      target.actions.push({ variable: "a", low: term(own) }),
    () => target.guards.push(["≤", 0, ["÷", 2, pick("a", "c")]]),
    () =>
      (countDown.actions[0] = pick<Action>(
        { variable: "d", low: "d" },
        { variable: "d", low: 1, high: ["−", "d", 1] },
      )),
  )();
  return { abstract, concrete };
});

class Failure extends Error {}

/** The states that an event can lead to. */
function successors({ name, parameter, guards, actions }: Event, state: State): State[] {
  return (parameter ? VALUES : [0]).flatMap((value) => {
    const now = { ...state, [parameter ?? ""]: value };
    if (!guards.every((guard) => evaluate(guard, now))) return [];
    let next = [state];
    for (const { variable, low, high = low } of actions) {
      const [from, to] = [evaluate(low, now), evaluate(high, now)];
      if (from > to) throw new Failure(`${name} has no value to choose`);
      next = next.flatMap((one) =>
        Array.from({ length: to - from + 1 }, (_, index) => ({ ...one, [variable]: from + index })),
      );
    }
    return next;
  });
}

const keyOf = (state: State) => JSON.stringify(Object.entries(state).sort());

function explore(machine: Machine, onStep: (event: Event, before: State, after: State) => void): void {
  const [initialisation, ...events] = machine.events;
  const seen = new Map<string, State>();
  const take = (event: Event, before: State) => {
    for (const after of successors(event, before)) {
      onStep(event, before, after);
      const whole = machine.variables.includes("c") ? { ...after, ...abstraction(after) } : after;
      if (!machine.invariants.every((one) => evaluate(one, whole)))
        throw new Failure(`${event.name} breaks an invariant`);
      if (after.d < -5) throw new Failure(`${event.name} can go on for ever`);
      seen.set(keyOf(after), after);
    }
  };
  take(initialisation, {});
  for (const state of seen.values()) for (const event of events) take(event, state);
}

/** What really goes wrong when the machines run; nothing if they are right. */
export function failureOf({ abstract, concrete }: Refinement): string | undefined {
  try {
    explore(abstract, () => undefined);
    explore(concrete, (event, before, after) => {
      const refined = abstract.events.filter(({ name }) => (event.refines ?? [event.name]).includes(name));
      const allowed =
        refined.length > 0 ? refined.flatMap((one) => successors(one, abstraction(before))) : [abstraction(before)];
      if (!allowed.map(keyOf).includes(keyOf(abstraction(after))))
        throw new Failure(`${event.name} does what the abstraction cannot`);
      if (event.convergent && keyOf(before) === keyOf(after)) throw new Failure(`${event.name} can go on for ever`);
    });
    return undefined;
  } catch (error) {
    if (error instanceof Undefined) return "a formula is undefined";
    if (error instanceof Failure) return error.message;
    throw error;
  }
}
