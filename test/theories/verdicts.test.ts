import assert from "node:assert/strict";
import { Prover } from "../../server/src/prover/prover";
import { DEFAULT_OPTIONS } from "../../server/src/prover/verdict";
import { scopeOf, sequentIn } from "./support";
import * as write from "./writer";

const { COLLECTIONS, axiom, axiomatic, axiomaticType, block, operator, theorem, typeParameter } = write;

describe("verdicts with theories", () => {
  const prover = new Prover();
  after(() => prover.close());
  const collections = scopeOf(...COLLECTIONS);
  const verdictOn = async (scope, formulas: string[], options = {}) =>
    (await prover.check(sequentIn(scope, ...formulas), { ...DEFAULT_OPTIONS, timeout: 60, ...options })).verdict;

  const TRUE_CLAIMS = {
    clp: [
      "next(next(next(a))) = a",
      "o ∈ Option(BOOL) ⇒ o = none ∨ (∃b· o = some(b))",
      "length(cons(1, cons(2, l))) = length(l) + 2",
      "a larger b ≥ a",
    ],
    smt: [
      "next(a) ≠ a",
      "l ∈ List(ℤ) ∧ l ≠ nil ⇒ cons(head(l), tail(l)) = l",
      "cons(1, l) ≠ l",
      "∀a, b, c, d· a ∈ Aspect ⇒ a = b ∨ a = c ∨ a = d ∨ b = c ∨ b = d ∨ c = d",
      "∀l, m· l ∈ List(S) ⇒ length(l ++ m) = length(l) + length(m)",
      "∀l· l ∈ List(ℕ) ⇒ total(l) ≥ 0",
      "∀l, m· l ∈ List(S) ⇒ elements(l ++ m) = elements(l) ∪ elements(m)",
      "∀t· mirror(mirror(t)) = t ∧ leaves(t) ≥ 1",
      "l ∈ List(S) ∧ length(l) = 0 ⇒ l = nil",
      "l ∈ List(S) ⇒ finite(elements(l))",
      "items(parcel(A ∪ B, p)) = B ∪ A",
    ],
  };
  for (const [engine, claims] of Object.entries(TRUE_CLAIMS)) {
    for (const claim of claims) {
      it(`${engine} proves ${claim}`, async () =>
        assert.equal((await verdictOn(collections, [claim], { engine })).verdict, "proved"));
    }
  }

  it("proves by induction on a value that hypotheses speak of", async () => {
    const verdict = await verdictOn(collections, ["l ∈ List(ℕ)", "k > 0", "total(l) + k > 0"]);
    assert.deepEqual([verdict.verdict, verdict.used], ["proved", ["hyp1", "hyp2"]]);
  });

  const FALSE_CLAIMS: [string[], Record<string, string>][] = [
    [["length(l) = 1", "total(l) ≠ 1"], { l: "cons(1, nil)" }],
    [["elements(l) ⊆ {1, 2}", "length(l) < 3", "ascending(l)"], { l: "cons(2, cons(1, nil))" }],
    [["length(l) = 1", "total(l) > −2", "total(l) ≥ 0"], { l: "cons(−1, nil)" }],
    [["leaves(t) = 3", "left(t) = leaf", "mirror(t) = t"], { t: "fork(leaf, fork(leaf, leaf))" }],
    [["A ⊆ Aspect", "stop ∈ A", "∀a· a ∈ A ⇒ next(a) ∈ A", "card(A) < 3"], { A: "{stop, caution, clear}" }],
    [["f ∈ {1} → Option({7})", "f(1) = none"], { f: "{1 ↦ some(7)}" }],
    [["size(p) = 2 ↦ TRUE", "items(p) ≠ {5}"], { p: "parcel({5}, 2 ↦ TRUE)" }],
    [["r ≠ bud", "length(branches(r)) = 1", "head(branches(r)) ≠ rose(nil)"], { r: "rose(cons(rose(nil), nil))" }],
    [["l ∈ List(ℤ)", "head(l) = head(l)"], { l: "nil" }],
  ];
  for (const [formulas, values] of FALSE_CLAIMS) {
    it(`refutes ${formulas.at(-1)}`, async () =>
      assert.deepEqual((await verdictOn(collections, formulas, { engine: "clp" })).counterexample, values));
  }

  it("refutes with a function on all lists", async () => {
    const { verdict } = await verdictOn(collections, ["f ∈ List(ℤ) → ℤ", "f(cons(1, nil)) = f(nil)"], {
      engine: "clp",
    });
    assert.equal(verdict, "counterexample");
  });

  it("has Z3 find values of datatypes too", async () => {
    const found = async (...formulas: string[]) =>
      (await verdictOn(collections, formulas, { engine: "smt" })).counterexample;
    assert.deepEqual(await found("l ≠ nil", "tail(l) = nil", "head(l) ≠ some(−1 ↦ TRUE)"), {
      l: "cons(some(−1 ↦ TRUE), nil)",
    });
    assert.deepEqual(await found("stop ∈ A", "clear ∉ A", "caution ∉ A"), { A: "{stop, caution}" });
  });

  it("does not prove a claim that fails only for long lists", async () => {
    const { verdict } = await verdictOn(collections, ["l ∈ List(BOOL)", "length(l) < 5000"], { timeout: 0.5 });
    assert.notEqual(verdict, "proved");
  });

  it("does not take a sum to be positive because a length is", async () => {
    assert.notEqual(
      (await verdictOn(collections, ["total(l) ≥ 0"], { engine: "smt", timeout: 0.5 })).verdict,
      "proved",
    );
  });

  it("names the obligation of a definition whose condition does not plainly suffice", async () => {
    const scope = scopeOf(...COLLECTIONS, operator("careless", { n: "ℤ" }, "6 ÷ n"));
    assert.deepEqual((await verdictOn(scope, ["careless(2) = share(6, 2)"])).used, ["Test.careless/Op-WD"]);
    assert.notEqual(
      (await verdictOn(scope, ["careless(0) = 5"], { timeout: 0.3, engine: "clp" })).verdict,
      "counterexample",
    );
  });

  it("explains in the user's operators", async () => {
    const { explanation } = await verdictOn(collections, ["l = cons(3, nil)", "total(l) larger 2 < length(l ++ l)"]);
    assert.deepEqual(
      explanation.parts.map(({ formula, value }) => `${formula}: ${value}`),
      ["total(l) larger 2: 3", "length(l ++ l): 2"],
    );
  });

  describe("lemmas", () => {
    const SNOC = "∀l, x· l ∈ List(T) ⇒ reversed(l ++ cons(x, nil)) = cons(x, reversed(l))";

    it("instantiates a theorem at the sequent's types, and names it", async () => {
      const scope = scopeOf(...COLLECTIONS, theorem("other", "∀t· leaves(t) > 0"), theorem("snoc", SNOC));
      const verdict = await verdictOn(scope, ["∀l⦂List(S × ℤ)· reversed(reversed(l)) = l"]);
      assert.deepEqual([verdict.verdict, verdict.used], ["proved", ["Test.snoc"]]);
    });

    it("uses rules, and names them", async () => {
      const scope = scopeOf(
        typeParameter("T"),
        operator("reach", { r: "T ↔ T" }, "inter({s ∣ r ⊆ s ∧ s;s ⊆ s})"),
        operator("cube", { n: "ℤ" }, "n ∗ n ∗ n"),
        write.rules(
          { r: "T ↔ T", a: "ℤ", b: "ℤ", c: "ℤ" },
          write.rewrite("converse", "reach(r∼)", "reach(r)∼"),
          write.inference("euler", ["a > 0", "b > 0"], "cube(a) + cube(b) ≠ cube(c)"),
        ),
      );
      const inverse = await verdictOn(scope, ["q ∈ ℤ ↔ ℤ", "1 ↦ 2 ∈ reach(q)", "2 ↦ 1 ∈ reach(q∼)"]);
      assert.deepEqual(inverse.used, ["hyp2", "Test.converse", "Test.reach/Op-WD"]);
      const cubes = await verdictOn(scope, ["x > 0 ∧ y > 0", "cube(x) + cube(y) ≠ cube(z)"]);
      assert.deepEqual(cubes.used, ["hyp1", "Test.euler"]);
    });

    it("does not instantiate a theorem with what may be undefined", async () => {
      const scope = scopeOf(operator("square", { n: "ℤ" }, "n ∗ n"), theorem("sign", "∀n· square(n) ≥ 0"));
      const formulas = ["d ≠ 0 ⇒ square(1 ÷ d) < 2", "d ≠ 0 ∨ x∗x∗x + y∗y∗y + z∗z∗z ≠ 114"];
      assert.notEqual((await verdictOn(scope, formulas, { timeout: 0.7 })).verdict, "proved");
    });
  });

  describe("axioms", () => {
    const limit = axiomatic("limit", {}, { type: "ℤ" });

    it("gives a vacuous proof if they are inconsistent", async () => {
      const scope = scopeOf(block(limit, axiom("high", "limit > 9"), axiom("low", "limit < 3")));
      const verdict = await verdictOn(scope, ["limit = x"]);
      assert.deepEqual([verdict.vacuous, verdict.used], [true, ["Test.high", "Test.low"]]);
    });

    it("gives a counter-example in which they hold", async () => {
      const scope = scopeOf(
        block(limit, axiom("range", "limit ∈ 4‥5")),
        block(axiomatic("flip", { b: "BOOL" }, { type: "BOOL" }), axiom("differs", "∀b· flip(b) ≠ b")),
        operator("twice", {}, "2 ∗ limit"),
      );
      assert.deepEqual((await verdictOn(scope, ["twice < 9"])).counterexample, { limit: "5" });
      assert.equal((await verdictOn(scope, ["flip(b) = TRUE"])).counterexample.flip, "{FALSE ↦ TRUE, TRUE ↦ FALSE}");
      assert.equal((await verdictOn(scope, ["flip(flip(b)) = b"])).verdict, "proved");
    });

    it("keeps an axiomatic type to its axioms, in a datatype and in a definition too", async () => {
      const scope = scopeOf(
        block(
          axiomaticType("BIT"),
          axiomatic("on", {}, { type: "BIT" }),
          axiom("two", "∃off· off ≠ on ∧ BIT = {on, off}"),
        ),
        write.datatype("Word", [], { end: {}, bit: { first: "BIT", rest: "Word" } }),
        operator("ones", { w: "Word" }, { end: "0", "bit(b, r)": "COND(b = on, 1, 0) + ones(r)" }),
      );
      assert.equal((await verdictOn(scope, ["∀w· ones(w) ≥ 0"])).verdict, "proved");
      assert.equal((await verdictOn(scope, ["w ≠ end", "ones(w) > 0"])).counterexample.BIT, "{BIT1, BIT2}");
    });

    it("takes an operator that is marked commutative to be so", async () => {
      const scope = scopeOf(
        block(axiomatic("join", { a: "BOOL", b: "BOOL" }, { type: "BOOL", infix: true, commutative: true })),
      );
      assert.ok((await verdictOn(scope, ["a join b = b join a"])).used.includes("Test.join/commutative"));
    });

    const UNCHECKED = {
      "cannot be evaluated": "∀x, y, z· x∗x∗x + y∗y∗y + z∗z∗z = 114 ⇒ limit = 0",
      "would have to hold at every type": "finite(T) ⇒ limit = 0",
      "cannot be read": "limit = nothing",
    };
    for (const [why, predicate] of Object.entries(UNCHECKED)) {
      it(`gives only a candidate if one ${why}`, async () => {
        const scope = scopeOf(typeParameter("T"), block(limit, axiom("hard", predicate)));
        const verdict = await verdictOn(scope, ["limit ≠ 1"], { engine: "clp", timeout: 1 });
        assert.equal(verdict.verdict, "unknown");
        if (why !== "cannot be evaluated")
          assert.deepEqual([verdict.candidate, verdict.unchecked], [{ limit: "1" }, ["Test.hard"]]);
      });
    }
  });
});
