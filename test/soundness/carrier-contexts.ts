// Hypotheses on the sizes of carrier sets that have a model, because each is true of one that was chosen first.
import fc from "fast-check";

const SETS = ["A", "B", "C", "D"];

/** Partitions, inclusions, constants and counts that are true of some subsets of S, which has five to eight elements. */
export const wideContexts = fc.integer({ min: 5, max: 8 }).chain((size) => {
  const place = fc.integer({ min: 0, max: size - 1 });
  const which = fc.integer({ min: 0, max: SETS.length - 1 });
  return fc
    .record({
      /** For each element, the one of A, B and C that it is in. D is A ∪ B. */
      homes: fc.array(fc.integer({ min: 0, max: 2 }), { minLength: size, maxLength: size }),
      constants: fc.array(place, { minLength: 4, maxLength: 8 }),
      picks: fc.array(fc.tuple(fc.nat(7), fc.nat(7), fc.nat(7), which, which), { minLength: 8, maxLength: 24 }),
      isExact: fc.boolean(),
    })
    .map(({ homes, constants, picks, isExact }) => {
      const has = (set: number, element: number) => (set === 3 ? homes[element] < 2 : homes[element] === set);
      const count = (set: number) => homes.filter((_, element) => has(set, element)).length;
      const facts = picks.map(([kind, i, j, s, t], index) => {
        const [a, b] = [i, j].map((pick) => pick % constants.length);
        const firsts = constants.flatMap((element, c) =>
          has(s, element) && constants.indexOf(element) === c ? [`{c${c}}`] : [],
        );
        return [
          `c${a} ${constants[a] === constants[b] ? "=" : "≠"} c${b}`,
          `c${a} ${has(s, constants[a]) ? "∈" : "∉"} ${SETS[s]}`,
          `c${a} ${has(s, constants[a]) && !has(t, constants[a]) ? "∈" : "∉"} ${SETS[s]} ∖ ${SETS[t]}`,
          `${SETS[s]} ${count(s) > 0 ? "≠" : "="} ∅`,
          `card(${SETS[s]}) ${["=", "≥", "≤"][i % 3]} ${count(s)}`,
          count(s) <= count(t) ? `f${index} ∈ ${SETS[s]} ↣ ${SETS[t]}` : `f${index} ∈ ${SETS[s]} ⤀ ${SETS[t]}`,
          count(t) > 0 ? `f${index} ∈ ${SETS[s]} → ${SETS[t]}` : "⊤",
          `partition(${SETS[s]}, ${[...firsts, `R${index}`].join(", ")})`,
        ][kind];
      });
      const typing = `{${constants.map((_, c) => `c${c}`).join(", ")}} ⊆ S`;
      return [
        "finite(S)",
        "partition(S, D, C)",
        "partition(D, A, B)",
        typing,
        ...facts,
        isExact ? `card(S) ≤ ${size}` : "⊤",
      ];
    });
});

/** A finite size is itself, and the n-th infinite one, from that of ℕ, is INFINITE × (n + 1). */
const INFINITE = 1e100;
const times = (a: number, b: number) => (Math.max(a, b) >= INFINITE ? Math.max(a, b) : a * b);
function raised(base: number, exponent: number): number {
  if (base === 1) return 1;
  return exponent >= INFINITE ? Math.max(base, exponent + INFINITE) : base >= INFINITE ? base : base ** exponent;
}

const SHAPES: readonly (readonly [string, (s: number, t: number) => number])[] = [
  ["S", (s) => s],
  ["T", (_, t) => t],
  ["ℕ", () => INFINITE],
  ["BOOL", () => 2],
  ["ℙ(S)", (s) => raised(2, s)],
  ["ℙ(T)", (_, t) => raised(2, t)],
  ["ℙ1(S)", (s) => (s < INFINITE ? raised(2, s) - 1 : raised(2, s))],
  ["(S × T)", times],
  ["(S → T)", (s, t) => raised(t, s)],
  ["(T → BOOL)", (_, t) => raised(2, t)],
  ["(S ⇸ T)", (s, t) => raised(t + 1, s)],
  ["(T ↔ S)", (s, t) => raised(2, times(s, t))],
];

const SIZES = fc.constantFrom(1, 2, 4, INFINITE, 2 * INFINITE);
const shape = fc.constantFrom(...SHAPES);

/** Injections and surjections between sets that are built from S and T, in the direction that their sizes allow. */
export const sizeClaims = fc
  .tuple(SIZES, SIZES, fc.array(fc.tuple(shape, shape, fc.nat(3)), { minLength: 1, maxLength: 3 }))
  .map(([s, t, arrows]) => [
    ...(s < INFINITE ? ["finite(S)"] : []),
    ...arrows.map(([a, b, form], index) => {
      const [[small], [large]] = a[1](s, t) <= b[1](s, t) ? [a, b] : [b, a];
      const f = `f${index}`;
      return [
        `${f} ∈ ${small} ↣ ${large}`,
        `${f} ∈ ${large} ↠ ${small}`,
        `${f} ∈ ${large} ⤔ ${small}`,
        `${f} ∈ ${small} → ${large} ∧ (∀x, y· x ∈ ${small} ∧ y ∈ ${small} ∧ ${f}(x) = ${f}(y) ⇒ x = y)`,
      ][form];
    }),
  ]);
