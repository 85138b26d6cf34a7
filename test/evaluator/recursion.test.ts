import assert from "node:assert/strict";
import { Budget } from "../../server/src/logic/budget";
import { recurrenceIn } from "../../server/src/logic/recurrence/recurrence";
import { print } from "../../server/src/notation/print";
import { evaluatorWithOracle } from "../../server/src/prover/confirmation/oracle";
import { formula } from "../prover/small-values";

const evaluator = () => evaluatorWithOracle({ carriers: new Map(), values: new Map() }, new Budget(3_000_000));

function valueOf(text) {
  const result = evaluator().value(formula(text));
  return result.status === "value" ? print(result.value, "event-b") : result.status;
}

const described = (definition) => `(⋃u· ${definition} ∣ u)`;
const FINITE_SETS = "{s ∣ s ⊆ ℕ ∧ finite(s)}";
const overSets = (guard, equation) =>
  `u ∈ ${FINITE_SETS} → ℕ ∧ u(∅) = 1 ∧ (∀s, n· s ⊆ ℕ ∧ finite(s) ∧ n ∈ ℕ ∧ ${guard} ⇒ ${equation})`;

/** Whether the conditions of the recursion theorem are found to hold. */
function isAccepted(definition) {
  const judge = evaluator();
  const conditions = recurrenceIn(formula(described(definition)))?.conditions ?? [[]];
  return conditions.every((alternatives) => alternatives.some((it) => judge.truth(it).status === "true"));
}

describe("functions defined by recursion", () => {
  const VALUES = [
    ["u ∈ ℕ → ℕ ∧ u(0) = 1 ∧ (∀n· n ∈ ℕ ⇒ u(n + 1) = (n + 1) ∗ u(n))", "20", "2432902008176640000"],
    ["u ∈ ℕ → ℕ ∧ u(0) = 0 ∧ u(1) = 1 ∧ (∀n· n > 1 ⇒ u(n − 1) + u(n − 2) = u(n))", "80", "23416728348467685"],
    ["u ∈ ℕ × ℕ → ℕ ∧ (∀a, c· a ∈ ℕ ⇒ u(a ↦ 0) = a ∧ (c > 0 ⇒ u(a ↦ c) = u(c ↦ a mod c)))", "84 ↦ 36", "12"],
    [overSets("n ∉ s", "u(s ∪ {n}) = u(s) + n"), "{2, 5, 9}", "17"],
    [overSets("n ∈ s", "u(s) = n ∗ u(s ∖ {n})"), "{2, 5, 9}", "90"],
  ];
  for (const [definition, argument, value] of VALUES) {
    it(`unfolds ${definition}`, () => {
      assert.ok(isAccepted(definition));
      assert.equal(valueOf(`${described(definition)}(${argument})`), value);
    });
  }

  const FLAWED = {
    "a missing case": "u ∈ ℕ → ℤ ∧ (∀n· n ∈ ℕ ⇒ u(n + 1) = u(n))",
    "cases that overlap": "u ∈ ℕ → ℤ ∧ u(0) = 0 ∧ u(3) = 0 ∧ (∀n· n ∈ ℕ ⇒ u(n + 1) = u(n) + 1)",
    "calls that rise": "u ∈ ℕ → ℤ ∧ (∀n· n ∈ ℕ ⇒ u(n) = u(n + 1))",
    "calls that fall for ever": "u ∈ ℤ → ℤ ∧ (∀n· u(n) = u(n − 1))",
    "a call outside the domain": "u ∈ ℕ → ℤ ∧ u(0) = 0 ∧ (∀n· n > 0 ⇒ u(n) = u(n − 2))",
    "values that leave the range": "u ∈ ℕ → ℕ ∧ u(0) = 9 ∧ (∀n· n > 0 ⇒ u(n) = u(n − 1) − 1)",
    "a value that is not defined": "u ∈ ℕ → ℤ ∧ u(0) = 0 ∧ (∀n· n > 0 ⇒ u(n) = 1 ÷ u(n − 1))",
    "a variable that the argument does not tell": "u ∈ ℕ → ℤ ∧ (∀n, m· n ∈ ℕ ∧ m ∈ 0‥1 ⇒ u(n) = m)",
    "a member that may be there already": overSets("⊤", "u(s ∪ {n}) = u(s) + n"),
    "a step for only some members": overSets("n ∉ s ∧ n > 3", "u(s ∪ {n}) = u(s) + n"),
    "a weight that depends on the order": overSets("n ∉ s", "u(s ∪ {n}) = u(s) + n ∗ card(s)"),
    "infinite sets": "u ∈ ℙ(ℕ) → ℕ ∧ u(∅) = 0 ∧ (∀s, n· s ⊆ ℕ ∧ n ∈ s ⇒ u(s) = u(s ∖ {n}) + 0)",
  };
  for (const [flaw, definition] of Object.entries(FLAWED)) {
    it(`does not take equations with ${flaw} for a function`, () => assert.ok(!isAccepted(definition)));
  }
});

describe("least fixed points", () => {
  it("are reached by iteration", () => {
    assert.equal(valueOf("⋂p· {1 ↦ 2, 2 ↦ 3} ⊆ p ∧ p ; p ⊆ p ∣ p"), "{1 ↦ 2, 1 ↦ 3, 2 ↦ 3}");
    assert.equal(valueOf("⋂p· 1 ∈ p ∧ (∀n· n ∈ p ∧ n < 6 ⇒ 2 ∗ n ∈ p) ∣ p"), "{1, 2, 4, 8}");
  });

  it("are not taken from rules that are not monotone, or that are not all that is asked", () => {
    assert.equal(valueOf("⋂p· p ⊆ 1‥2 ∧ {1} ∖ p ⊆ p ∧ {n ∣ n = 2 ∧ 1 ∉ p} ⊆ p ∣ p"), "{1}");
    assert.equal(valueOf("⋂p· p ⊆ 1‥2 ∧ 1 ∈ p ∧ p ≠ {1} ∣ p"), "{1, 2}");
  });
});
