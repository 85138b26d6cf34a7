import assert from "node:assert/strict";
import { definedness } from "../../server/src/logic/definedness";
import { simplifiedConjuncts } from "../../server/src/prover/simplifier/conjuncts";
import { Derivation } from "../../server/src/prover/simplifier/derivation";
import { goalFact } from "../../server/src/prover/simplifier/discharge";
import { INFERENCES } from "../../server/src/prover/simplifier/inferences";
import { Knowledge } from "../../server/src/prover/simplifier/knowledge";
import { evaluators, formula } from "./small-values";

/** For each inference, a sequent that needs it: the hypotheses and then the goal. */
const EXAMPLES = {
  "function-typing": ["f ∈ A ⇸ B", "e ∈ A", "k ∈ B", "f <+ {e ↦ k} ∈ A ⇸ B"],
  "member-of-subset": ["x ∈ ℕ", "x + 1 ∈ I ∪ ℕ"],
  "member-through-container": ["f ∈ A → B", "B ⊆ C", "f(e) ∈ C"],
  "member-by-form": ["x ∈ 0‥y", "x < y", "x + 1 ∈ 1‥y"],
  "equal-member": ["e = k", "k ∈ A", "e ∈ A"],
  "inclusion-by-form": ["x ∈ ℕ", "x‥y ⊆ ℕ"],
  "inclusion-through-superset": ["A ⊆ B", "A ∖ C ⊆ B"],
  "inclusion-through-subset": ["f ∈ A → B", "A ⊆ dom(f)"],
  "relation-in-product": ["dom(f) ⊆ A", "ran(f) ⊆ B", "f ⊆ A × B"],
  antisymmetry: ["f ∈ A → B", "dom(f) = A"],
  "transitive-equality": ["e = k", "k = f(k)", "e = f(k)"],
  different: ["x < y", "x ≠ y"],
  "outside-superset": ["A ⊆ B", "e ∉ B", "e ∉ A"],
  "finite-by-form": ["finite(A)", "h ∈ A ⇸ ℕ", "finite(h)"],
  "finite-type": ["finite(S)", "finite(A ∖ B)"],
  "finite-superset": ["I ⊆ x‥y", "finite(I)"],
  "has-a-bound": ["I ⊆ ℕ", "∃i· ∀j· j ∈ I ∪ ℕ1 ⇒ i ≤ j"],
  bounded: ["x ≤ y", "y < z", "x + 1 ≤ z"],
  "within-the-extremes": ["x ∈ I", "min(I) ≤ x ∧ x ≤ max(I)"],
  "strictly-bounded": ["x ∈ ℕ1", "0 < x + card(I)"],
};

const NEAR_MISSES = [
  ...["↔", "⇸", "→", "⤔", "↣", "⤀", "↠", "⤖"].flatMap((arrow) =>
    ["f", "f ∪ {e ↦ k}", "f <+ {e ↦ k}", "C ⩤ f", "f ∪ g"].map((relation) => `${relation} ∈ A ${arrow} B`),
  ),
  ...[
    "e ∉ dom(f)",
    "k ∉ ran(f)",
    "e ∈ dom(f)",
    "k ∈ ran(f)",
    "e ↦ k ∈ f",
    "f ⊆ g",
    "g ∈ A ⇸ B",
    "f ⊆ A × B",
    "f[C] ⊆ B",
    "ran(f) = B",
  ],
  ...["e ∈ C", "e ∈ A ∖ B", "e ∈ A ∩ B", "B ⊆ A", "A = C", "A ∖ C ⊆ B ∖ C", "A ⊂ B", "e ≠ k", "partition(C, {e}, {k})"],
  ...["w ∈ A → ℙ(B)", "w(e) ⊆ B", "w(e) ⊆ A", "h ∈ A → ℕ", "h(e) ≥ 0", "h(e) > 0", "partition(C, A, B)", "f = g"],
  ...[
    "x ∈ ℕ",
    "x ∈ ℕ1",
    "x ≤ y",
    "y < z",
    "x = y",
    "x ≠ z",
    "x ∈ I",
    "I ⊆ x‥y",
    "I ⊆ ℕ",
    "2 ∗ x ≤ y",
    "x < z",
    "x mod 2 > 0",
  ],
];

function derive(hypotheses, goal, inferences = INFERENCES) {
  const facts = hypotheses.flatMap((hypothesis) => simplifiedConjuncts(hypothesis).map((part) => goalFact(part)));
  return new Derivation(new Knowledge(facts), inferences).shows(goal);
}

describe("inferences", () => {
  for (const inference of INFERENCES) {
    it(`${inference.name} is needed for its example`, () => {
      const formulas = EXAMPLES[inference.name].map(formula);
      const [hypotheses, goal] = [formulas.slice(0, -1), formulas.at(-1)];
      assert.equal(derive(hypotheses, goal), true);
      const others = INFERENCES.filter((other) => other !== inference);
      assert.equal(derive(hypotheses, goal, others), false);
    });
  }

  it("keeps a function injective under a new pair only if its result is new", () => {
    const [typing, goal] = [["f ∈ S ⤔ S"], formula("f <+ {e ↦ k} ∈ S ⤔ S")];
    assert.equal(derive([...typing, "k ∈ A ∖ ran(f)"].map(formula), goal), true);
    assert.equal(derive([...typing, "e ∉ dom(f)"].map(formula), goal), false);
  });

  it("does not take a set of naturals to have an upper bound", () => {
    assert.equal(derive([formula("I ⊆ ℕ")], formula("∃i· ∀j· j ∈ I ⇒ j ≤ i")), false);
  });

  it("shows nothing that the evaluator refutes, among the examples and their near misses", () => {
    const samples = evaluators(600);
    const pool = [...new Set([...Object.values(EXAMPLES).flat(), ...NEAR_MISSES])].map((source) => {
      const term = formula(source);
      const where = (status) =>
        BigInt(`0b${samples.map((sample) => Number(sample.truth(term).status === status)).join("")}`);
      return { source, term, holds: where("true"), fails: where("false") };
    });
    const own = Object.values(EXAMPLES).map((sources) =>
      sources.slice(0, -1).map((source) => pool.find((atom) => atom.source === source)),
    );
    const pairs = pool.flatMap((first, i) => [1, 7, 20].map((gap) => [first, pool[(i * gap + 3) % pool.length]]));
    let refutable = 0;
    for (const hypotheses of [
      ...own,
      ...own.flatMap((atoms) => atoms.map((atom) => atoms.filter((other) => other !== atom))),
      ...pairs,
    ]) {
      const terms = hypotheses.flatMap(({ term }) => [term, definedness(term)]);
      for (const goal of pool) {
        if (hypotheses.reduce((models, { holds }) => models & holds, goal.fails) === 0n) continue;
        refutable++;
        assert.equal(
          derive(terms, goal.term),
          false,
          `${hypotheses.map(({ source }) => source).join(", ")} ⊢ ${goal.source}`,
        );
      }
    }
    assert.ok(refutable > 10_000);
  });
});
