// Generates a small machine and its refinement, mostly right and then mutated, as trees of its own and as text.
import fc from "fast-check";

export type Formula = number | string | [operator: string, ...operands: Formula[]];
/** `variable ≔ low`, or a choice from `low‥high`. */
type Action = { variable: string; low: Formula; high?: Formula; suchThat?: boolean };
export interface Event {
  name: string;
  refines?: string[];
  convergent?: boolean;
  parameters?: string[];
  guards: Formula[];
  /** By the abstract parameter or primed variable. */
  witnesses?: Record<string, Formula>;
  actions: Action[];
}
export interface Machine {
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

export const VALUES = [0, 1, 2];

function show(formula: Formula): string {
  if (!Array.isArray(formula)) return String(formula);
  const [operator, a, b] = formula;
  if (operator === "integer") return `${show(a)} ∈ ℤ`;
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
  const event = ({ name, refines, convergent, parameters, guards, witnesses = {}, actions }: Event) =>
    [
      `${convergent ? "convergent " : ""}event ${name}`,
      ...clause("refines", refines),
      ...clause("any", parameters),
      ...clause("where", labelled("grd", guards.map(show))),
      ...clause(
        "with",
        Object.entries(witnesses).map(([label, witness]) => `@${label} ${show(witness)}`),
      ),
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
const mirror = (formula: Formula): Formula => ["−", 2, formula];
const between = (value: Formula, low: Formula, high: Formula): Formula => ["∧", ["≤", low, value], ["≤", value, high]];

export const refinements = fc.noShrink(fc.infiniteStream(fc.nat(5039))).map((numbers): Refinement => {
  const pick = <T>(...options: T[]): T => options[numbers.next().value % options.length];
  const rarely = (odds: number) => numbers.next().value % odds === 0;
  const term = (names: string[]): Formula =>
    pick<Formula>(pick(...names), pick(...VALUES), [pick("+", "−"), pick(...names), pick<Formula>(1, ...names)]);
  const test = (names: string[]): Formula => [pick("≤", "<", "=", "≠"), pick(...names), term(names)];
  /** Only the first form makes a witness deterministic. */
  const equation = (name: string, value: Formula): Formula => pick<Formula>(["=", name, value], ["=", value, name]);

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
    return { name, parameters: ["p"], guards: rarely(2) ? guards : [...guards, test(names)], actions };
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
  // The guard of `third` on `p` is all that makes its action feasible or defined, and `r` is of no use to it.
  const [low, high] = pick<Formula[]>([["+", "a", 1], 2], [0, ["−", "a", 1]], [1, "a"], [["÷", 2, "a"]]);
  const possible: Formula = high === undefined ? ["≠", "a", 0] : ["≤", low, high];
  const roomy = replace(invariant, { a: 2 });
  const third: Event = {
    name: "third",
    parameters: ["p", "r"],
    guards: [["integer", "r"], roomy, high === undefined ? ["∧", possible, ["=", "p", low]] : between("p", low, high)],
    actions: [{ variable: "a", low, high, suchThat: rarely(2) }],
  };
  const events = [
    start(["a", "b"], [a, b]),
    first,
    third,
    ...(merges ? [{ ...second, guards: [...second.guards, split] }, twin] : [second]),
  ];

  const refine = ({ name, guards, actions }: Event, refines = [name]): Event => {
    const parameter = pick("p", "q");
    const translate = (formula: Formula) => replace(formula, { b: mirror("c"), p: parameter });
    const own = actions.map(({ variable, low, high, suchThat }): Action => {
      const [from, to] = [translate(low), high === undefined ? undefined : translate(high)];
      if (variable === "a") return { variable, low: from, high: to, suchThat };
      return { variable: "c", low: mirror(to ?? from), high: to === undefined ? undefined : mirror(from), suchThat };
    });
    const witnesses = parameter === "q" ? { p: equation("p", "q") } : {};
    const event = { name, refines, parameters: [parameter], guards: guards.map(translate), witnesses, actions: own };
    witnessChoice(event);
    return event;
  };
  /** The witness for `b'` may repeat what the action chooses from, which is true only where that is feasible. */
  const witnessChoice = ({ actions, witnesses }: Event): void => {
    const choice = actions.find(({ variable, high }) => variable === "c" && high !== undefined);
    const glued = equation("b'", mirror("c'"));
    if (choice) witnesses["b'"] = rarely(3) ? glued : ["∧", glued, between("c'", choice.low, choice.high)];
  };
  const repeating: Event = {
    name: "third",
    refines: ["third"],
    guards: [replace(roomy, { b: mirror("c") }), possible],
    witnesses: {
      p: equation("p", "a'"),
      r: pick<Formula>(["integer", ["÷", "r", 2]], ["=", "r", ["÷", "b", ["+", "a", 1]]], ["<", "c'", "r"]),
    },
    actions: third.actions.map((action) => ({ ...action })),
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
    repeating,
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
  const own = ["a", "c", ...(target.parameters ?? [])];
  const dropGuard = ({ guards, parameters }: Event) => guards.splice(pick(...guards.keys()) + (parameters ? 1 : 0), 1);
  const mistakes = [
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
    () => repeating.guards.pop(),
    () => {
      for (const event of refined.slice(1, 3)) {
        for (const action of event.actions) if (action.high !== undefined) action.low = ["+", action.low, 1];
        witnessChoice(event);
      }
    },
    () =>
      (repeating.witnesses.r = pick<Formula>(["integer", ["÷", 2, pick("r", "a", "c'")]], ["=", "r", ["÷", 2, "b"]])),
    () =>
      (repeating.witnesses[pick("p", "r")] = pick<Formula>(["<", "a'", "a'"], ["∧", ["=", "a'", "a"], ["=", "c'", 3]])),
    () => (repeating.witnesses.p = [pick("=", "≤"), "p", term(["a", "a'", "c'"])]),
  ];
  const breaches = [
    () => target.guards.push(["≤", 0, pick("b", "a'", "r")]),
    () => (pick(...target.actions).low = pick("b", "b'", "d'")),
    () => (pick(...refined[0].actions).low = pick("a", "b", "c")),
    () => target.actions.push({ variable: pick("b", target.actions[0].variable, ...own.slice(2)), low: 0 }),
    () => (repeating.witnesses.p = equation("p", pick("b'", "r"))),
    () => (refined[1].refines = ["first", pick("third", "fourth")]),
    () => (concrete.variants = ["b", "d"]),
    () => {
      const variable = pick("p", "r");
      concrete.variables.push(variable);
      invariants.push(["small", variable]);
      refined[0].actions.push({ variable, low: 0 });
    },
  ];
  pick(...(rarely(5) ? breaches : mistakes))();
  return { abstract, concrete };
});
