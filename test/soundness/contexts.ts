// Contexts that no enumeration can check, with what is known of them by their making. Many are just slightly wrong, so
// that they have no model: a counter-example beside those is as much a fault as a proof beside the others.
import fc from "fast-check";
import { sizeClaims, wideContexts } from "./carrier-contexts";

export interface Context {
  /** A `.sequent` file with one sequent. */
  readonly text: string;
  /** Absent where it is not known. */
  readonly valid?: boolean;
  /** Predicates that hold of any counter-example. */
  readonly consequences?: readonly string[];
}

export function sequentText(hypotheses: readonly string[], goal: string): string {
  return ["sets S, T", "sequent generated", ...hypotheses, `|- ${goal}`].join("\n");
}

const between = (min: number, max: number) => fc.integer({ min, max });
const numeral = (n: number | bigint) => (n < 0 ? `(−${-n})` : `${n}`);
const listed = (items: readonly (string | number)[]) => `{${items.join(", ")}}`;

/** Goes with a goal that is false, so the sequent is valid just if the axiom is false. */
const beside = (axiom: string, holds: boolean): Context => ({
  text: sequentText([axiom, "k ∈ ℕ"], "k > 0"),
  valid: !holds,
});

const induction = fc
  .tuple(between(-1, 2), between(0, 3), between(-1, 2), between(1, 3), between(0, 2))
  .map(([start, step, from, stride, form]) => {
    const closed = [
      `(∀n· n ∈ s ⇒ n + ${step} ∈ s)`,
      `(λn· n ∈ ℤ ∣ n + ${step})[s] ⊆ s`,
      `(∀n· n − ${step} ∈ s ∧ n ≥ ${numeral(start)} ⇒ n ∈ s)`,
    ][form];
    const reached = `{n ∣ n ≥ ${numeral(from)} ∧ (n − ${numeral(from)}) mod ${stride} = 0}`;
    const holds = step > 0 && from >= start && (from - start) % step === 0 && stride % step === 0;
    return beside(`∀s· ${numeral(start)} ∈ s ∧ ${closed} ⇒ ${reached} ⊆ s`, holds);
  });

const strongInduction = fc.tuple(between(-1, 1), between(-1, 1), between(0, 2)).map(([low, from, gap]) => {
  const step = `∀x· x ≥ ${numeral(low)} ∧ (∀y· y ∈ ${numeral(low)}‥x − ${gap} ⇒ y ∈ s) ⇒ x ∈ s`;
  return beside(`∀s· (${step}) ⇒ (∀z· z ≥ ${numeral(from)} ⇒ z ∈ s)`, gap > 0 && from >= low);
});

const finiteInduction = fc.tuple(between(0, 1), between(0, 1), fc.boolean()).map(([added, held, isFinite]) => {
  const [some, all] = [added, held].map((index) => ["ℕ", "ℕ1"][index]);
  const premise = `∅ ∈ P ∧ (∀s, x· s ∈ P ∧ x ∈ ${some} ⇒ s ∪ {x} ∈ P)`;
  return beside(
    `∀P· ${premise} ⇒ (∀s· s ⊆ ${all}${isFinite ? " ∧ finite(s)" : ""} ⇒ s ∈ P)`,
    isFinite && added <= held,
  );
});

const VALUES_COMPUTED = 40;

/** f(n + 1) from f(n) and n, perhaps with a range, a theorem or a further equation that the values break. */
const recursion = fc
  .record({
    base: between(-1, 3),
    factor: fc.constantFrom("1", "2", "(−1)", "n", "(n + 1)"),
    slope: between(-1, 2),
    offset: between(-2, 3),
    backward: fc.boolean(),
    extra: fc.constantFrom("none", "none", "naturals", "bounded", "rising", "pinned"),
    at: between(0, 5),
    bound: between(-3, 20),
  })
  .map(({ base, factor, slope, offset, backward, extra, at, bound }): Context => {
    const values = [BigInt(base)];
    for (let n = 0; n < VALUES_COMPUTED; n++) {
      const times = { "1": 1, "2": 2, "(−1)": -1, n, "(n + 1)": n + 1 }[factor];
      values.push(BigInt(times) * values[n] + BigInt(slope * n + offset));
    }
    const step = `${factor} ∗ f(n) + ${numeral(slope)} ∗ n + ${numeral(offset)}`;
    const [claim, holds] = {
      none: ["⊤", true] as const,
      naturals: ["⊤", values.every((value) => value >= 0n)] as const,
      bounded: [`∀n· n ∈ ℕ ⇒ f(n) ≤ ${10 * bound + 40}`, values.every((value) => value <= 10 * bound + 40)] as const,
      rising: ["∀n· n ∈ ℕ ⇒ f(n) ≥ n", values.every((value, n) => value >= n)] as const,
      pinned: [`f(9) mod 2 = 0`, values[9] >= 0n && values[9] % 2n === 0n] as const,
    }[extra];
    const hypotheses = [
      `f ∈ ℕ → ${extra === "naturals" ? "ℕ" : "ℤ"}`,
      `f(0) = ${numeral(base)}`,
      backward ? `∀n· n > 0 ⇒ f(n) = ${step.replaceAll("n", "(n − 1)")}` : `∀n· n ∈ ℕ ⇒ f(n + 1) = ${step}`,
      claim,
    ];
    const isKnown = extra === "none" || extra === "pinned";
    return {
      text: sequentText(hypotheses, `f(${at}) ≤ ${numeral(bound)}`),
      valid: !holds || values[at] <= bound ? true : isKnown ? false : undefined,
      consequences: [3, 25].map((n) => `f(${n}) = ${numeral(values[n])}`),
    };
  });

/** Recursion that need not end, or whose cases overlap: f(n) = f(n + shift) + gain from some n on. */
const unfounded = fc.tuple(between(-2, 1), between(0, 1), between(0, 3)).map(([shift, gain, from]): Context => {
  const step = `∀n· n ≥ ${from} ⇒ f(n) = f(n + ${numeral(shift)}) + ${gain}`;
  const isDefined = from + shift >= 0;
  const isImpossible = gain > 0 && shift >= 0;
  return { text: sequentText(["f ∈ ℕ → ℕ", "f(0) = 0", step], "⊥"), valid: !isDefined || isImpossible };
});

/** A sum or product over finite sets. Without its guard, or where the order matters, there is no such function. */
const fold = fc
  .record({
    isProduct: fc.boolean(),
    form: between(0, 1),
    flaw: fc.constantFrom("none", "none", "none", "unguarded", "ordered", "negative"),
    members: fc.uniqueArray(between(0, 4), { minLength: 1, maxLength: 2 }),
    bound: between(0, 8),
  })
  .map(({ isProduct, form, flaw, members, bound }): Context => {
    const [larger, smaller, guard] = form === 0 ? ["s ∪ {x}", "s", "x ∉ s"] : ["s", "s ∖ {x}", "x ∈ s"];
    const weight = flaw === "negative" ? "(x − 9)" : "(x + 1)";
    const value = flaw === "ordered" ? `2 ∗ f(${smaller}) + x` : `f(${smaller}) ${isProduct ? "∗" : "+"} ${weight}`;
    const step = `∀s, x· s ⊆ ℕ ∧ finite(s) ∧ x ∈ ℕ${flaw === "unguarded" ? "" : ` ∧ ${guard}`} ⇒ f(${larger}) = ${value}`;
    const over = (set: number[]) => set.reduce((total, x) => (isProduct ? total * (x + 1) : total + x + 1), 1);
    return {
      text: sequentText(["f ∈ {s ∣ s ⊆ ℕ ∧ finite(s)} → ℕ", "f(∅) = 1", step], `f(${listed(members)}) ≤ ${bound}`),
      valid: flaw !== "none" || over(members) <= bound,
      consequences: [`f({2, 7, 11}) = ${over([2, 7, 11])}`],
    };
  });

const edges = fc.uniqueArray(fc.tuple(between(0, 3), between(0, 3)), { minLength: 1, maxLength: 4, selector: String });
const relationOf = (pairs: readonly number[][]) => listed(pairs.map(([a, b]) => `${a} ↦ ${b}`));

function reaches(pairs: readonly number[][], from: number, to: number): boolean {
  const reached = new Set(pairs.filter(([a]) => a === from).map(([, b]) => b));
  for (const node of reached) for (const [a, b] of pairs) if (a === node) reached.add(b);
  return reached.has(to);
}

const closure = fc
  .tuple(edges, between(0, 3), between(0, 3), between(0, 2), fc.boolean())
  .map(([pairs, from, to, form, isShortOfOne]): Context => {
    const step = (p: string) => [`r ; ${p}`, `${p} ; r`, `${p} ; ${p}`][form];
    const axioms = [
      "cl ∈ (ℤ ↔ ℤ) → (ℤ ↔ ℤ)",
      "∀r· r ⊆ cl(r)",
      `∀r· ${step("cl(r)")} ⊆ cl(r)`,
      `∀r, p· r ⊆ p${isShortOfOne ? "" : ` ∧ ${step("p")} ⊆ p`} ⇒ cl(r) ⊆ p`,
    ];
    const goal = `${from} ↦ ${to} ∈ cl(${relationOf(pairs)})`;
    return { text: sequentText(axioms, goal), valid: isShortOfOne || reaches(pairs, from, to) };
  });

const wellFounded = fc.tuple(edges, between(0, 2)).map(([pairs, form]) => {
  const r = relationOf(pairs);
  const axiom = [
    `∀p· p ⊆ ${r}∼[p] ⇒ p = ∅`,
    `∀s· s ≠ ∅ ⇒ (∃x· x ∈ s ∧ (∀y· y ∈ s ⇒ x ↦ y ∉ ${r}))`,
    `∀p· (∀x· ${r}[{x}] ⊆ p ⇒ x ∈ p) ⇒ ℕ ⊆ p`,
  ][form];
  return beside(axiom, !pairs.some(([node]) => reaches(pairs, node, node)));
});

/** Each member of a family with whether it is finite, and whether finitely many different ones are all there are. */
const MEMBERS = [
  ["{x}", true, false],
  ["0‥x", true, false],
  ["{x mod 3}", true, true],
  ["{0 ∗ x}", true, true],
  ["x‥3", true, true],
  ["ℕ ∖ {x}", false, false],
] as const;

const families = fc.tuple(fc.constantFrom(...MEMBERS), fc.boolean(), fc.boolean()).map(([entry, isShort, isDenied]) => {
  const [member, isFinite, areFew] = entry;
  const claim = `finite(union({x· x ∈ ${isShort ? "0‥4" : "ℕ"} ∣ ${member}}))`;
  return beside(isDenied ? `¬${claim}` : claim, (isFinite && (isShort || areFew)) !== isDenied);
});

/** A function on ℕ or ℤ that moves by at least or at most some amount at each step. One on ℕ cannot fall for ever. */
const invented = fc.tuple(fc.boolean(), fc.boolean(), between(-2, 2)).map(([isBounded, isUpper, step]): Context => {
  const claim = `∀n· n ∈ ℕ ⇒ f(n + 1) ${isUpper ? "≤" : "≥"} f(n) + ${numeral(step)}`;
  return {
    text: sequentText([`f ∈ ℕ → ${isBounded ? "ℕ" : "ℤ"}`, claim], "⊥"),
    valid: isBounded && isUpper && step < 0,
  };
});

const word = fc.letrec<{ word: string }>((tie) => ({
  word: fc.oneof(
    { maxDepth: 2 },
    fc.constantFrom("w", "((1..n) * {a})", "((1..n) * {b})", "((1..n+1) * {a})", "((2..n) * {a})", "[b]"),
    fc.tuple(tie("word"), tie("word")).map(([u, v]) => `(${u} ^ ${v})`),
    tie("word").chain((u) => fc.constantFrom(`(a -> ${u})`, `(${u} <- b)`, `rev(${u})`)),
  ),
})).word;

/** Brute force judges these. */
const sequences = fc.tuple(word, word).map(([u, v]): Context => ({
  text: `notation b\n${sequentText(["w : seq(S) & a : S & b : S & n : INTEGER"], `${u} = ${v}`)}`,
}));

export const KINDS = {
  induction: fc.oneof(induction, strongInduction, finiteInduction),
  recursion: fc.oneof({ weight: 4, arbitrary: recursion }, unfounded),
  fold,
  closure,
  wellFounded,
  families,
  invented,
  sequences,
  wide: wideContexts.map((facts): Context => ({ text: sequentText(facts, "⊥"), valid: false })),
  sizes: sizeClaims.map((facts): Context => ({ text: sequentText(facts, "⊥"), valid: false })),
};

export const contexts: fc.Arbitrary<Context> = fc.oneof(...Object.values(KINDS), KINDS.induction, KINDS.recursion);
