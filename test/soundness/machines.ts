// Small machines with a constant, parameters and choices. Some refine a machine whose one variable they drop.
import fc from "fast-check";

export interface Event {
  readonly guards: readonly string[];
  /** By variable, an expression; or for `y`, a set to choose from. */
  readonly actions: Readonly<Record<string, string>>;
}

export interface Machine {
  readonly invariants: readonly string[];
  readonly initialisation: Event;
  readonly events: readonly Event[];
  /** Then `n` is a variable of the abstraction, where the parameter `p` is called `q`. */
  readonly isRefinement: boolean;
}

export const AXIOM = "k ∈ 1‥2";
export const PARAMETER = "p ∈ 1‥3";
export const RANGES = { x: "0‥3", y: "0‥3", b: "BOOL", s: "ℙ(1‥3)", n: "0‥3" };

export const isChoice = (expression: string) => expression.startsWith("∈");

const one = fc.constantFrom;
const some = <T>(item: fc.Arbitrary<T>, minLength: number, maxLength: number) =>
  fc.array(item, { minLength, maxLength });
const sometimes = (...options: string[]) => fc.option(one(...options), { freq: 2, nil: undefined });
const assigned = (actions) => Object.fromEntries(Object.entries(actions).filter(([, value]) => value));

const STATE = ["x < 3", "x > 0", "y < 3", "y ≥ k", "x ≤ y", "x ≠ 2", "x + y ≤ 3", "b = TRUE", "b = FALSE", "s ≠ 1‥3"];
const guard = one(...STATE, "p ∉ s", "p ∈ s", "x + p ≤ 3", "p > k", "s ≠ ∅", "x ∈ s");
const invariant = fc.oneof(
  one("x ≤ k + 1", "y ≤ x + 1", "card(s) ≤ k", "card(s) ≤ x", "x ∉ s", "x + y ≤ 4", "∀i· i ∈ s ⇒ i ≥ y", "y ≠ 3"),
  fc.tuple(one(...STATE), one(...STATE)).map(([a, b]) => `${a} ⇒ ${b}`),
);

const event = fc.record({
  guards: some(guard, 0, 3),
  actions: fc
    .record({
      x: sometimes("x + 1", "x + 1", "x − 1", "x + 2", "x + p", "y", "0"),
      y: sometimes("y + 1", "y − 1", "x", "k", "∈ 0‥x"),
      b: sometimes("TRUE", "FALSE", "bool(x < y)"),
      s: sometimes("s ∪ {p}", "s ∖ {p}", "∅"),
      n: sometimes("(n + 1) mod 4", "(n + p) mod 4", "0"),
    })
    .map(assigned),
});

const initialisation = fc
  .record({ x: one("0", "0", "k"), y: one("0", "0", "∈ 0‥1"), b: one("FALSE", "TRUE"), s: one("∅"), n: one("0") })
  .map((actions) => ({ guards: [], actions }));

export const machines: fc.Arbitrary<Machine> = fc
  .record({
    invariants: some(invariant, 1, 2),
    initialisation,
    events: some(event, 2, 3),
    gluing: sometimes("n ≤ x + 1", "n = 3 ⇒ b = TRUE", "n ≠ 2 ∨ y > 0"),
  })
  .map(({ invariants, initialisation, events, gluing }) => {
    const kept = ({ guards, actions }: Event) => ({
      guards,
      actions: assigned({ ...actions, n: gluing && actions.n }),
    });
    return {
      invariants: [
        ...["x", "y", "b", "s"].map((name) => `${name} ∈ ${RANGES[name]}`),
        ...invariants,
        ...(gluing ? [gluing] : []),
      ],
      initialisation: kept(initialisation),
      events: events.map(kept),
      isRefinement: gluing !== undefined,
    };
  });

/** The events are `e0`, `e1`, …, and the invariants `i0`, `i1`, …. The machine itself is called `m`. */
export function textOfMachine({ invariants, initialisation, events, isRefinement }: Machine): string {
  const labelled = (prefix: string, formulas: readonly string[]) => formulas.map((it, i) => `    @${prefix}${i} ${it}`);
  const actionsOf = ({ actions }: Event, isAbstract: boolean) => {
    const own = Object.entries(actions).filter(([name]) => (name === "n") === isAbstract);
    const texts = own.map(([name, value]) => (isChoice(value) ? `${name} :${value}` : `${name} ≔ ${value}`));
    return [...(texts.length > 0 ? ["  then"] : []), ...labelled("a", texts), "  end"];
  };
  const abstraction = [
    `machine abstraction sees c variables n invariants @n n ∈ ${RANGES.n} events`,
    "  event INITIALISATION",
    ...actionsOf(initialisation, true),
    ...events.flatMap((it, i) => [`  event e${i} any p where @p ${PARAMETER}`, ...actionsOf(it, true)]),
    "end",
  ].map((line) => line.replace(/\bp\b/g, "q"));
  return [
    `context c constants k axioms @k ${AXIOM} end`,
    ...(isRefinement ? abstraction : []),
    `machine m ${isRefinement ? "refines abstraction" : ""} sees c variables x y b s invariants`,
    ...labelled("i", invariants),
    "events",
    "  event INITIALISATION",
    ...actionsOf(initialisation, false),
    ...events.flatMap((it, i) => [
      `  event e${i} ${isRefinement ? `refines e${i}` : ""} any p where`,
      ...labelled("g", [PARAMETER, ...it.guards]),
      ...(isRefinement ? ["  with @q q = p"] : []),
      ...actionsOf(it, false),
    ]),
    "end",
  ].join("\n");
}
