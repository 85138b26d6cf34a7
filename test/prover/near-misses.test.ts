// Sequents that are one side condition away from those that the tactics, schemes and theorems settle.
import assert from "node:assert/strict";
import { Budget } from "../../server/src/logic/budget";
import { taskOf } from "../../server/src/prover/preprocessing";
import { SmtProver } from "../../server/src/prover/smt/engine";
import { contradictionBySizes } from "../../server/src/prover/vacuity/cantor";
import { sequentOf, sequentsIn, verdictOf } from "./checking";

/** Nothing here is ever settled, so each gets little time. Load can only hide a fault. */
const MILLISECONDS = 300;

const FALSE = [
  ["r ∈ S → ℕ ∧ b ∈ S ↔ T ∧ h ⊆ b", "⊢ ∀g· g ∈ ran(h) ⇒ max(r[h∼[{g}]]) ≤ max(r[b∼[{g}]])"],
  ["a ⊆ S ∧ b ⊆ T", "⊢ a ↣ b ≠ ∅"],
  ["a ⊆ S ∧ b ⊆ T ∧ finite(b) ∧ (finite(a) ⇒ card(b) ≤ card(a))", "⊢ a ↠ b ≠ ∅"],
  ["a ⊆ S", "⊢ ∃f· f ∈ a ↣ ℕ"],
  ["a ⊆ S ∧ t ∈ S → ℙ(T) ∧ (∀v· finite(t(v)))", "⊢ finite(⋃v· v ∈ a ∣ t(v))"],
  ["⊢ finite({u, v· u ∈ 0‥v ∧ v ∈ u‥u + 1 ∣ u ↦ v})"],
  ["finite(S) ∧ a ⊆ S ∧ b ⊆ a", "⊢ card(b) < card(a)"],
  ["f ∈ ℤ → ℤ ∧ f(0) = 0 ∧ (∀j· j ∈ ℕ ⇒ f(j + 1) = f(j) + 2)", "⊢ ∀j· f(j) = 2 ∗ j"],
  ["s ⊆ ℕ ∧ finite(s)", "⊢ ∃m· m ∈ s ∧ (∀k· k ∈ s ⇒ k ≤ m)"],
  ["⊢ a‥b ⊆ c‥d ⇒ c ≤ a"],
].map((lines) => ({ text: lines.join("  "), sequent: sequentOf(...lines) }));

const FALSE_IN_B = [
  "n : INTEGER & w : INTEGER --> INTEGER => SIGMA(k).(k : 1..n+1 | w(k)) = SIGMA(k).(k : 1..n | w(k)) + w(n+1)",
  "n : NATURAL & w : NATURAL --> NATURAL => PI(k).(k : 1..n+1 | w(k)) >= PI(k).(k : 1..n | w(k))",
  "s : FIN(NATURAL) & x : NATURAL => SIGMA(k).(k : s \\/ {x} | k) = SIGMA(k).(k : s | k) + x",
  "r : S <-> S & z <: S & r[z] <: z => closure(r)~[z] <: z",
  "s : iseq(S) & g : S & i : dom(s) => s <+ {i |-> g} : iseq(S)",
].map((text) => ({ text, sequent: sequentsIn(`notation b\nsets S\nsequent test\n${text}`)[0] }));

const CONSISTENT = ["f ∈ ℙ1(S) ↣ S", "f ∈ ℙ(S) ⤔ S", "f ∈ (S → T) ↣ S", "f ∈ ℕ × a ↣ S ∧ finite(S) ∧ a ⊆ T"];

const INCONSISTENT = [
  "∀z· z ⊆ ℕ ∧ 0 ∈ z ∧ (∀k· k ∈ z ⇒ k + 2 ∈ z) ⇒ ℕ ⊆ z",
  "f ∈ ℕ → ℕ ∧ f(0) = 100 ∧ (∀k· k ∈ ℕ ⇒ f(k + 1) = f(k) − 1)",
  "f ∈ ℕ ↣ ℕ ∧ f(0) = 0 ∧ (∀k· k ∈ ℕ ⇒ f(k + 1) = (f(k) + 1) mod 1000)",
  "f ∈ ℕ → ℕ ∧ f(0) = 0 ∧ f(70) = 1 ∧ (∀k· k ∈ ℕ ⇒ f(k + 1) = f(k))",
  "f ∈ ℙ(ℕ) → ℕ ∧ f(∅) = 0 ∧ (∀s, x· s ⊆ ℕ ∧ x ∈ ℕ ∧ x ∉ s ⇒ f(s ∪ {x}) = f(s) + x)",
  "r = (λx· x ∈ ℕ ∣ x + 1) ∧ (∀p· p ⊆ r∼[p] ⇒ p = ∅)",
];

describe("near misses", () => {
  const prover = new SmtProver();
  after(() => prover.close());

  // In the portfolio a counter-example would come first, and hide a false proof.
  for (const { text, sequent } of [...FALSE, ...FALSE_IN_B]) {
    it(`no tactic or scheme proves ${text}`, async () => {
      await prover.ready();
      const budget = new Budget(Infinity, performance.now() + MILLISECONDS);
      for await (const { status } of prover.attempts(taskOf(sequent), budget)) assert.notEqual(status, "proved");
    });
  }

  for (const axiom of CONSISTENT) {
    it(`the sizes of sets allow ${axiom}`, () =>
      assert.equal(contradictionBySizes(taskOf(sequentOf(axiom, "⊢ ⊥")).facts), undefined));
  }

  for (const axiom of INCONSISTENT) {
    it(`no values are taken to satisfy ${axiom}`, async () =>
      assert.notEqual(
        (await verdictOf([axiom, "⊢ n > 0"], { timeout: MILLISECONDS / 1000 })).verdict,
        "counterexample",
      ));
  }
});
