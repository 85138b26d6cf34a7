import assert from "node:assert/strict";
import { SmtProver } from "../../server/src/prover/smt/engine";
import { attemptsOn, isProof, taskFrom } from "./support";

const VALID = {
  finite: "finite(A) ;; B ⊆ A ;; A ⊆ S |- finite(B ∪ {x})",
  card: "A ⊆ S ;; finite(A) ;; x ∉ A |- card(A ∪ {x}) = card(A) + 1",
  "min and max": "finite(I) ;; i ∈ I |- min(I) ≤ max(I)",
  partition: "partition(S, A, B, {c}) ;; x ∉ A ;; x ≠ c |- x ∈ B",
  application: "f ∈ S ↣ T ;; x ∈ S ;; f(x) = f(y) |- x = y",
  "sets of sets": "F ⊆ ℙ(S) ;; A ∈ F |- inter(F) ⊆ union(F)",
  "non-linear arithmetic": "x > 1 ;; y > 1 |- x ∗ y > x",
  "an existential goal": "A ⊆ S |- ∃f· f ∈ A → T",
  sequences: "B: s : seq(INTEGER) |- size(s <- 1) = size(s) + 1",
};

const INVALID = [
  "A ⊆ S |- finite(A)",
  "x < 0 |- x ÷ 2 ∗ 2 ≤ x",
  "f ∈ S ↣ S |- ran(f) = S",
  "r ∈ S ↔ T ;; x ↦ y ∈ r |- r[{x}] = {y}",
];

describe("Z3 as an engine, without the simplifier", () => {
  const prover = new SmtProver();
  after(() => prover.close());

  for (const [subject, source] of Object.entries(VALID)) {
    it(`reasons about ${subject}`, async () => {
      assert.ok((await attemptsOn(prover, taskFrom(source), 12, isProof)).some(isProof));
    });
  }

  for (const source of INVALID) {
    it(`does not prove ${source}`, async () => {
      assert.ok(!(await attemptsOn(prover, taskFrom(source), 6, isProof)).some(isProof));
    });
  }

  it("names the hypotheses that a proof used", async () => {
    const task = taskFrom("A ⊆ B ;; x ∈ C ;; B ⊆ S ∖ C ;; y ∈ A |- x ∉ A");
    const { used } = (await attemptsOn(prover, task, 12, isProof)).at(-1);
    assert.deepEqual(
      used.flatMap(({ sources }) => sources),
      [0, 1, 2],
    );
  });
});
