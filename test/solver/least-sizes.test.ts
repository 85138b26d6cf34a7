import assert from "node:assert/strict";
import { differentElements } from "../../server/src/solver/encoding/least-sizes";
import { conjunctsWhere } from "../../server/src/solver/scopes/conjuncts";
import { sequentOf } from "../prover/checking";

function sizes(text) {
  const census = differentElements(conjunctsWhere(sequentOf(text).goal, true));
  return Object.fromEntries([...census].map(([name, points]) => [name, points.length]));
}

describe("the least sizes of carrier sets", () => {
  const CASES = [
    ["a ∈ S ∧ a ≠ b ∧ b ≠ c", { S: 2 }],
    ["partition(S, A, B) ∧ partition(A, {a}, {b}, C) ∧ C ≠ ∅ ∧ c ∈ B ∧ d ∈ B", { S: 4 }],
    ["A ⊆ S ∧ card(A) > 2 ∧ a ∈ S ∖ A", { S: 4 }],
    ["partition(S, {a}, {b}, B) ∧ f ∈ {a, b} → B ∧ g ∈ S ↣ T", { S: 3, T: 3 }],
    ["partition(S, A, B) ∧ {a} ⊆ A ∧ b ∈ B ∧ f ∈ A → B ∧ (∀x· x ∈ A ⇒ f(x) ≠ b)", { S: 3 }],
    ["f ∈ S ↠ 1‥3 × BOOL", { S: 6 }],
    ["a ∈ S ∧ A ⊆ S ∧ f ∈ A → S ∖ {a}", { S: 1 }],
  ];
  for (const [text, expected] of CASES) it(`follow from ${text}`, () => assert.deepEqual(sizes(text), expected));
});
