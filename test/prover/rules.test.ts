import assert from "node:assert/strict";
import { make, withChildren } from "../../server/src/logic/build";
import { childrenOf } from "../../server/src/logic/terms";
import { print } from "../../server/src/notation/print";
import { SEQUENCE_RULES } from "../../server/src/prover/simplifier/sequence-rules";
import { RULES, simplify } from "../../server/src/prover/simplifier/simplify";
import { evaluators, formula } from "./small-values";

const choice = (condition, a, b) => make("ite", formula(condition), formula(a), formula(b));

/** For each rule, terms that it rewrites: one for each of its cases. */
const EXAMPLES = {
  "not-equal": ["x ≠ y"],
  "not-member": ["e ∉ A"],
  "not-subset": ["A ⊈ B"],
  "not-strict-subset": ["A ⊄ B"],
  "negation-cancels": ["¬⊤", "¬⊥", "¬¬e ∈ A"],
  "other-boolean": ["¬ b = TRUE", "¬ b = FALSE"],
  "tidy-conjunction": ["x < y ∧ ⊤ ∧ x < y", "e ∈ A ∧ ¬ e ∈ A", "x < y ∧ ⊥"],
  "tidy-disjunction": ["x < y ∨ ⊥ ∨ x < y", "e ∈ A ∨ ¬ e ∈ A", "x < y ∨ ⊤"],
  "constant-premise": ["⊤ ⇒ x < y", "⊥ ⇒ x < y"],
  "constant-conclusion": ["x < y ⇒ ⊤", "x < y ⇒ ⊥"],
  "constant-equivalent": ["x < y ⇔ ⊥", "⊤ ⇔ x < y"],
  reflexive: ["A = A", "A ⊆ A", "x < y ⇒ x < y", "x < y ⇔ x < y"],
  "different-literals": ["1 ↦ TRUE = 1 ↦ FALSE"],
  "literal-to-the-right": ["1 = x", "∅ = A"],
  "equal-pairs": ["x ↦ e = y ↦ k"],
  "equal-records": ["B: rec(p: x, q: e) = rec(p: y, q: k)"],
  "bool-of-constant": ["bool(⊤)", "bool(⊥)"],
  "bool-compared": ["bool(x < y) = TRUE", "bool(x < y) = FALSE", "bool(x < y) = bool(y < z)"],
  "constant-choice": [choice("⊤", "x", "y"), choice("⊥", "x", "y"), choice("x < y", "z", "z")],
  "field-of-record": ["B: rec(q: x, p: y)'q"],
  greater: ["x > y"],
  "greater-or-equal": ["x ≥ y"],
  "negated-comparison": ["¬ x < y", "¬ x ≤ y"],
  "constant-difference": ["x + 1 < x", "x − y ≤ x − y", "x < x", "2 ∗ x = x + x", "−x + 1 = 2 − x"],
  "fold-sum": ["1 + x + 2", "x + 0", "1 + 2"],
  "times-zero": ["x ∗ 0"],
  "fold-product": ["2 ∗ x ∗ 3", "x ∗ 1"],
  "fold-negative": ["−(1 + 2)"],
  "fold-difference": ["x − 0", "2 − 5"],
  "step-back": ["x + 1 − 1", "x + y + 3 − 1"],
  "fold-quotient": ["x ÷ 1", "(−7) ÷ 2", "7 ÷ (−2)"],
  "fold-remainder": ["7 mod 3"],
  "fold-power": ["2 ^ 5", "0 ^ 0", "B: (-2) ** 3"],
  "extreme-of-extension": ["min({3, 1, 2})", "max({3, 1, 2})", "max({x})"],
  "extreme-of-interval": ["min(x‥y)", "max(x‥y)"],
  "within-universe": ["e ∈ S", "f ⊆ S × S", "f ∈ S ↔ S"],
  "member-of-empty": ["e ∈ ∅"],
  "member-of-extension": ["e ∈ {k}", "x ∈ {y, x}", "1 ∈ {2, 3}"],
  "extreme-is-a-member": ["min(I) ∈ I", "max(I ∪ J) ∈ I ∪ J"],
  "literal-in-range": ["1 ∈ x‥y", "0 ∈ ℕ", "0 ∈ ℕ1"],
  "literal-in-algebra": ["1 ∈ I ∪ J", "1 ∈ I ∩ J", "1 ∈ I ∖ J"],
  "pair-in-product": ["e ↦ k ∈ A × B"],
  "member-of-subsets": ["A ∈ ℙ(B)", "A ∈ ℙ1(B)", "B: A : FIN(B)", "B: A : FIN1(B)"],
  "empty-subset": ["∅ ⊆ A"],
  "subset-of-empty": ["A ⊆ ∅"],
  "extension-subset": ["{e, k} ⊆ A"],
  "union-subset": ["A ∪ B ⊆ C"],
  "subset-of-intersection": ["A ⊆ B ∩ C"],
  "never-strict-subset": ["A ⊂ A", "A ⊂ ∅"],
  "never-empty": ["S = ∅", "{e} = ∅", "ℕ1 = ∅", "ℙ(A) = ∅", "A ↔ B = ∅", "A ⇸ B = ∅", "B: FIN(A) = {}"],
  "empty-when-parts-are": ["x‥y = ∅", "A → B = ∅", "A ∪ B = ∅", "A × B = ∅"],
  "no-image-of-a-point": ["f[{e}] = ∅", "h∼[{x + 1}] = ∅"],
  "equal-singletons": ["{e} = {k}"],
  "equal-constant-functions": ["A × {x} = A × {y}"],
  "plainly-finite": ["finite(x‥y)", "finite({x})", "finite(BOOL)"],
  "finite-when-parts-are": ["finite(I ∪ ℕ)", "finite(ℙ(I))", "finite(f∼)"],
  "plain-cardinality": ["card({x})", "card({1, 2, 1})", "card(x‥x + 2)", "card(3‥1)"],
  "repeated-element": ["{x, y, x}"],
  "empty-interval": ["x + 1‥x"],
  "tidy-union": ["A ∪ ∅ ∪ A", "A ∪ S"],
  "tidy-intersection": ["A ∩ S ∩ A", "A ∩ ∅"],
  "plain-difference": ["A ∖ ∅", "∅ ∖ A", "A ∖ A", "A ∖ S"],
  "union-of-extension": ["union({A, B})", "inter({A, B})", "union({A})"],
  "empty-in-arrow": ["∅ ∈ A → B", "∅ ∈ A ⤀ B", "∅ ∈ A ⤔ B", "∅ ∈ A ⤖ B"],
  "maplet-in-arrow": ["{e ↦ k} ∈ A → B", "{e ↦ k} ∈ A ⤀ B", "{e ↦ k} ∈ A ⤔ B"],
  "lambda-in-arrow": ["(λi· i ∈ I ∣ i + 1) ∈ J → 0‥2", "(λi· i ∈ I ∣ i + 1) ∈ J ⇸ 0‥2"],
  "constant-function-in-arrow": ["A × {e} ∈ B → C", "A × {e} ∈ B ⇸ C"],
  "apply-constant-function": ["(A × {x})(e)"],
  "apply-listed": ["{e ↦ x}(k)", "{e ↦ x, k ↦ y}(k)"],
  "apply-override": ["(f <+ {e ↦ k})(e)"],
  "apply-to-bool": ["{TRUE ↦ x, FALSE ↦ y}(bool(e ∈ A))", "{TRUE ↦ x, FALSE ↦ y}(b)"],
  "apply-two-lambdas": [
    "((λi· i ∈ J ∣ i + 1) ∪ (λi· i ∈ I ∣ 2 ÷ i))(x)",
    "((λc· c = TRUE ∧ e ∈ A ∣ x) ∪ (λc· c = TRUE ∧ e ∉ A ∣ y))(TRUE)",
  ],
  "apply-lambda": ["(λi ↦ j· i ∈ I ∧ j ∈ J ∣ i − j)(x ↦ y)", "(λx· x ∈ I ∣ {y· y ∈ J ∣ x + y})(y)"],
  "apply-built-in": ["id(e)", "succ(x)", "pred(x)", "prj1(x ↦ y)", "prj2(x ↦ y)"],
  "empty-argument": [
    "f[∅]",
    "∅ ◁ f",
    "f ▷ ∅",
    "A × (B ∖ B)",
    "f ; (g ∖ g)",
    "dom(f ∖ f)",
    "f ⊗ (g ∖ g)",
    "f ∥ (g ∖ g)",
  ],
  "plain-subtraction": ["∅ ⩤ f", "f ⩥ ∅", "S ⩤ f", "f ⩥ S", "A ⩤ (f ∖ f)"],
  "override-with-empty": ["f <+ ∅", "∅ <+ f"],
  "double-inverse": ["f∼∼"],
  "side-of-extension": ["dom({e ↦ x, k ↦ y})", "ran({e ↦ x, k ↦ y})"],
  "side-of-inverse": ["dom(h∼)", "ran(h∼)"],
  "domain-of-constant-function": ["dom(A × {x})"],
  "domain-of-compound": ["dom(f <+ g)", "dom(f ∪ g)", "dom(A ⩤ f)", "dom(A ◁ f)", "dom(λi· i ∈ I ∣ i + 1)"],
  "literal-maplets-are-a-function": ["{1 ↦ e, 2 ↦ k} ∈ I ⇸ A"],
  "unused-variable": ["∀i, j⦂ℤ· i ∈ I ⇒ i < x", "∃i⦂ℤ· x < y"],
  "one-point": ["∀i· i = x + 1 ⇒ i ∈ I", "∃i, j· j ∈ J ∧ i = j + 1 ∧ i ∈ I"],
  "whole-of-a-partition": ["∃z· partition(z, A, B, f[C])", "∃z· partition(z, A)"],
  "empty-comprehension": ["{i⦂ℤ· ⊥ ∣ i}"],
  "comprehension-of-members": ["{i· i ∈ I ∣ i}"],
  definition: ["top(push(x, stack))", "below(push(x, stack))"],
  "equal-constructions": ["push(x, stack) = push(y, bottom)", "push(x, stack) = bottom"],
  "constructor-pattern": [
    "∀i, s· stack = push(i, s) ⇒ i < x",
    "∃i, s· i ∈ I ∧ push(i, push(i, s)) = stack",
    "∃i, s· i ≠ 0 ∧ stack = push(2 ÷ i, s)",
  ],
  "graph-is-a-lambda": ["{i, j· i ∈ I ∧ j = 2 ÷ i ∣ i ↦ j}"],
  "size-of-lambda": ["card(λi· i ∈ I ∣ i ∗ i)", "finite(λi· i ∈ I ∣ x)"],
  "member-of-comprehension": ["x ∈ {i· i ∈ I ∧ i < y ∣ i}", "x ↦ y ∈ (λi· i ∈ I ∣ i + 1)"],
};

describe("rewrite rules", () => {
  const samples = evaluators(150);
  const holds = (evaluator, term) => evaluator.truth(term).status;

  for (const rule of RULES.filter((one) => !SEQUENCE_RULES.includes(one))) {
    it(`${rule.name} keeps the value wherever the term is defined`, () => {
      assert.ok(EXAMPLES[rule.name]?.length, "the rule has no example");
      for (const example of EXAMPLES[rule.name]) {
        const written = typeof example === "string" ? formula(example) : example;
        const before = withChildren(written, childrenOf(written).map(simplify));
        const after = rule.rewrite(before);
        assert.ok(after, `does not apply to ${print(before, "event-b")}`);
        const equal = before.type.kind === "predicate" ? "iff" : "eq";
        const defined = samples.filter((evaluator) => holds(evaluator, make(equal, before, before)) === "true");
        assert.ok(defined.length > 0, `${print(before, "event-b")} is never defined`);
        const same = make(equal, before, after);
        for (const evaluator of defined) assert.equal(holds(evaluator, same), "true", print(same, "event-b"));
      }
    });
  }

  // These sets are infinite, so they are compared at samples, which are too small to be longer sequences.
  for (const source of ["{n, s· n ∈ ℕ ∧ s ∈ 1‥n → A ∣ s}", "{s ∣ ∃n· 0 ≤ n ∧ s ∈ 1‥n → A}", "⋃n· n ∈ ℕ ∣ 1‥n → A"]) {
    it(`defined-sequences recognises ${source}`, () => {
      const sequences = simplify(formula(source));
      assert.equal(sequences.op, "seq");
      const same = make("iff", make("in", formula("h∼"), sequences), formula("∃n· n ∈ 0‥3 ∧ h∼ ∈ 1‥n → A"));
      for (const evaluator of samples) assert.equal(holds(evaluator, same), "true");
    });
  }

  for (const condition of [
    "n ∈ ℕ1 ∧ s ∈ 1‥n → A",
    "s ∈ 0‥n → A",
    "s ∈ 1‥n ⇸ A",
    "n < x ∧ s ∈ 1‥n → A",
    "s ∈ 1‥n → 0‥n",
  ]) {
    it(`defined-sequences leaves ${condition}`, () => {
      assert.equal(simplify(formula(`{n, s· ${condition} ∣ s}`)).kind, "comprehension");
    });
  }

  for (const source of ["7 ÷ 0", "(−7) mod 2", "(−2) ^ 2", "2 ^ (−1)", "2 ^ (10 ^ 12)", "card({x, y})"]) {
    it(`does not make a number of ${source}`, () => assert.notEqual(simplify(formula(source)).kind, "integer"));
  }

  it("does not move a partial expression away from the conjunct that guards it", () => {
    assert.equal(simplify(formula("∀i· i ∈ I ∧ i = max(I) ⇒ i < 5")).kind, "quantifier");
  });
});
