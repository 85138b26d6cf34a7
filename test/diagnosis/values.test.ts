import assert from "node:assert/strict";
import { shrunk } from "../../server/src/diagnosis/shrinking";
import { element, integer, make, setOf } from "../../server/src/logic/build";
import { print } from "../../server/src/notation/print";
import { abbreviate } from "../../server/src/reports/wording";
import { readAs, sequentOf } from "../formats/support";
import { explained } from "./support";

const sequent = (...lines) => `sets S\nsequent s\n${lines.join("\n")}`;
const refuted = (...lines) => explained(sequent(...lines), "s", { extension: ".sequent" });
const formulasIn = ({ formula, parts }) => [formula, ...parts.flatMap(formulasIn)];

describe("shrinking", () => {
  async function shrink(lines, values, size = 1) {
    const { obligations } = await readAs(".sequent", sequent(...lines));
    const model = shrunk(sequentOf(obligations[0]), {
      carriers: new Map([["S", size]]),
      values: new Map(Object.entries(values)),
    });
    return [
      Object.fromEntries([...model.values].map(([name, it]) => [name, print(it, "event-b")])),
      model.carriers.get("S"),
    ];
  }

  it("brings integers towards zero, also where they depend on each other", async () => {
    const values = { x: integer(90_000), y: integer(90_007), z: integer(-512) };
    assert.deepEqual(await shrink(["x > 1000 ∧ y = x + 7 ∧ z < −3", "⊢ y < z"], values), [
      { x: "1001", y: "1008", z: "−4" },
      1,
    ]);
  });

  it("drops members of sets and elements of carrier sets", async () => {
    const [a, b, c, d] = [0, 1, 2, 3].map((index) => element("S", index));
    const pairs = [a, b, c, d].map((it) => make("maplet", it, integer(5)));
    const values = { f: setOf(pairs[0].type, pairs), t: setOf(a.type, [a, c, d]), x: d };
    const small = { f: "{S1 ↦ 0}", t: "{S1}", x: "S1" };
    assert.deepEqual(await shrink(["f ∈ S → ℕ ∧ t ⊆ S", "⊢ x ∉ t"], values, 4), [small, 1]);
  });

  it("keeps a false goal from becoming an undefined one", async () => {
    assert.deepEqual(await shrink(["d ≥ 0", "⊢ 10 ÷ d = 77"], { d: integer(9) }), [{ d: "1" }, 1]);
  });
});

describe("the values of a counter-example", () => {
  it("name those that decide the failure, and keep all", async () => {
    const { decisive, counterexample } = await refuted("a ∈ ℕ ∧ b ∈ ℕ ∧ c = a + 1", "⊢ a ≥ 0 ∧ b > 0");
    assert.deepEqual([decisive, Object.keys(counterexample)], [["b"], ["a", "b", "c"]]);
  });

  it("are written as products and intervals where they are long", async () => {
    const { counterexample } = await refuted("r ⊆ S × (1‥100) ∧ card(S) = 3", "⊢ r ≠ S × (1‥100)");
    assert.equal(counterexample.r, "S × 1‥100");
    const { f } = (await refuted("f ∈ 1‥40 → 0‥1 ∧ f(7) = 1 ∧ card(f ▷ {1}) = 1", "⊢ f(3) = f(7)")).counterexample;
    assert.equal(f, "((1‥6 ∪ 8‥40) × {0}) ∪ {7 ↦ 1}");
  });

  it("are abbreviated for people only where the elements are consecutive", () => {
    const list = (...numbers) => `{${numbers.map((number) => `P${number}`).join(", ")}}`;
    assert.equal(abbreviate(list(...Array.from({ length: 10_000 }, (_, i) => i + 1))), "{P1, …, P10000}");
    assert.equal(abbreviate(list(1, 3, 4, 5, 6, 7, 8, 9, 11)), "{P1, P3, …, P9, P11}");
    for (const text of [list(1, 2, 3), list(1, 3, 5, 7, 9, 11, 13), "{P0 ↦ P1, P2, P3, P4, P5, P6 ↦ 1}"])
      assert.equal(abbreviate(text), text);
  });
});

describe("the tree of a counter-example", () => {
  it("has no prefixes of a tuple, and takes a repeated part apart once", async () => {
    const tuple = await refuted("r ⊆ ℕ × ℕ × ℕ × ℕ", "⊢ a ↦ b ↦ c ↦ d ∈ r");
    assert.deepEqual(formulasIn(tuple.explanation).slice(1), ["a ↦ b ↦ c ↦ d", "a", "b", "c", "d", "r"]);
    const twice = await refuted("⊢ (x + y) ∗ 2 = (x + y) ∗ 2 + 1");
    assert.equal(formulasIn(twice.explanation).filter((formula) => formula === "x + y").length, 1);
  });

  it("says why an ∃ has no witness", async () => {
    const noteOn = async (...lines) => (await refuted(...lines)).explanation.note;
    assert.equal(await noteOn("n ∈ ℕ", "⊢ ∃i· i ∈ 1‥n ∧ i > 0"), "1‥n is empty");
    assert.equal(
      await noteOn("s = {1, 2} ∧ m = 2", "⊢ ∃i· i ∈ s ∧ i ≠ 77 ∧ i > m"),
      "i ∈ s leaves {1, 2} for i, and none of these has i > m",
    );
    const { explanation, decisive } = await refuted("s = {1} ∧ m = 2", "⊢ ∃i· i ∈ s ∧ m > 5");
    assert.deepEqual([formulasIn(explanation).slice(1), decisive], [["m > 5", "m"], ["m"]]);
  });
});
