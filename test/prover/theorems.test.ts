import assert from "node:assert/strict";
import { Budget } from "../../server/src/logic/budget";
import { element, make } from "../../server/src/logic/build";
import { sameTerm } from "../../server/src/logic/equality";
import { substitute } from "../../server/src/logic/variables";
import { simplify } from "../../server/src/prover/simplifier/simplify";
import { Theorems } from "../../server/src/prover/theorems/theorems";
import { clashOnSmallInstances } from "../soundness/context-checks";
import { verdictOf } from "./checking";
import { evaluators, formula } from "./small-values";

const proves = (claim) => new Theorems().proves(claim, new Budget());

describe("the theorems of a context", () => {
  /** Each theorem with a change that makes it false. */
  const THEOREMS = [
    ["∀s· 0 ∈ s ∧ (∀n· n ∈ s ⇒ n + 1 ∈ s) ⇒ ℕ ⊆ s", "n + 1", "n + 2"],
    ["∀s· (∀n· n ∈ ℕ ∧ (∀m· m ∈ 0‥n − 1 ⇒ m ∈ s) ⇒ n ∈ s) ⇒ ℕ ⊆ s", "n − 1", "n"],
    ["∀s· s ⊆ ℕ ∧ s ≠ ∅ ⇒ (∃m· m ∈ s ∧ (∀n· n ∈ s ⇒ m ≤ n))", "ℕ", "ℤ"],
    ["∀P· ∅ ∈ P ∧ (∀s, n· s ∈ P ∧ n ∈ ℕ ⇒ s ∪ {n} ∈ P) ⇒ (∀s· s ⊆ ℕ ∧ finite(s) ⇒ s ∈ P)", "finite(s)", "⊤"],
    ["∀m· m ∈ ℕ ⇒ (∃n· n ∈ ℕ ∧ n ∗ n ≤ m ∧ m < (n + 1) ∗ (n + 1))", "≤", "<"],
    ["∀n, s· n > 0 ∧ s ∈ 1‥n → S ⇒ ran(s) = {s(1)} ∪ ran(λi· i ∈ 1‥n − 1 ∣ s(i + 1))", "s(i + 1)", "s(i)"],
    ["∀r· r ⊆ ℕ × ℕ ⇒ r ; r ⊆ (⋂p· r ⊆ p ∧ r ; p ⊆ p ∣ p)", "r ; p ⊆ p", "p∼ ⊆ p"],
  ];
  for (const [theorem, from, to] of THEOREMS) {
    it(`include ${theorem}, but not with ${to}`, () => {
      assert.ok(proves(formula(theorem)));
      assert.ok(!proves(formula(theorem.replace(from, to))));
    });
  }

  it("do not renumber elements that have their numbers", () => {
    const claim = formula("∀a, c· partition(S, {a}, {c}) ⇒ a = e");
    assert.ok(!proves(substitute(claim, new Map([["e", element("S", 0)]]))));
  });

  it("are tried again after running out of time, and then kept", () => {
    const [theorems, claim, late] = [new Theorems(), formula(THEOREMS[0][0]), new Budget(Infinity, 0)];
    theorems.proves(claim, late);
    assert.ok(theorems.proves(claim, new Budget()));
    assert.ok(theorems.has(claim));
  });

  for (const text of [
    "A ∈ {n, s· n ∈ 0‥1 ∧ card(s) = n ∣ s}",
    "I ∈ {n· n ∈ J ∣ {n}}",
    "A ∈ ℙ(B) ∖ {C}",
    "∀n· n ∈ I ⇔ n ∈ J",
    "{i ↦ v ∣ i ∈ I ∧ (i < x ⇒ v = y) ∧ (i ≥ x ⇒ v = i)}",
  ]) {
    it(`unfold ${text} to the same value`, () => {
      const term = formula(text);
      const unfolded = new Theorems().unfolded(term);
      assert.ok(!sameTerm(unfolded, simplify(term)));
      const same = make(term.type.kind === "predicate" ? "iff" : "eq", term, unfolded);
      for (const evaluator of evaluators(40)) assert.equal(evaluator.truth(same).status, "true");
    });
  }

  it("leave a relation alone whose cases overlap or leave a gap", () => {
    for (const test of ["i ≤ x", "i < x − 1"]) {
      const term = formula(`{i ↦ v ∣ i ∈ I ∧ (${test} ⇒ v = y) ∧ (i ≥ x ⇒ v = i)}`);
      assert.ok(sameTerm(new Theorems().unfolded(term), simplify(term)));
    }
  });
});

describe("axioms about all sets", () => {
  const axioms = (count) =>
    formula(`t ∈ ℙ(S) → BOOL ∧ (∀s· s ≠ ∅ ⇒ t(s) = TRUE) ∧ (∀s· finite(s) ∧ card(s) = ${count} ⇒ t(s) = FALSE)`);

  it("are found to clash on a set of one element", () => assert.ok(clashOnSmallInstances(axioms(1))));
  it("are not, where only a larger carrier set would make them", () => assert.ok(!clashOnSmallInstances(axioms(2))));
});

describe("the values of recursive functions", () => {
  const definition = (step) => ["f ∈ ℕ → ℤ ∧ f(0) = 1", `∀n· n ∈ ℕ ⇒ f(n + 1) = ${step}`];

  it("are polynomials where they can be", async () => {
    const { counterexample } = await verdictOf([...definition("f(n) + n − 2"), "|- f(3) = 0"]);
    assert.equal(counterexample.f, "λx· x ∈ ℕ ∣ (x ∗ x − 5 ∗ x + 2) ÷ 2");
  });

  it("are formulas that can be read back", async () => {
    const { counterexample } = await verdictOf([...definition("3 ∗ f(n)"), "|- f(3) = 0"]);
    const verdict = await verdictOf([`g = (${counterexample.f})`, "m = g(12)", "|- m = 0"]);
    assert.equal(verdict.counterexample.m, "531441");
  });
});
