import assert from "node:assert/strict";
import fc from "fast-check";
import { print } from "../../server/src/notation/print";
import { taskOf } from "../../server/src/prover/preprocessing";
import { proveByCases } from "../../server/src/prover/simplifier/tableau";
import { UNFOLDINGS } from "../../server/src/prover/simplifier/unfoldings";
import { verdictOf } from "./checking";
import { evaluators, formula } from "./small-values";

/** For each unfolding, literals that it takes apart. */
const EXAMPLES = {
  "in-union": ["e ∈ A ∪ B", "¬ e ∈ A ∪ B ∪ C"],
  "in-intersection": ["e ∈ A ∩ B", "¬ e ∈ A ∩ B"],
  "in-difference": ["e ∈ A ∖ B", "¬ e ∈ A ∖ B"],
  "in-list": ["x ∈ {y, 1}", "¬ x ∈ {y, z}"],
  "in-range-of-union": ["e ∈ ran(f ∪ g)", "¬ e ∈ ran(f ∪ g)"],
  "apply-part": ["(A ⩤ h)(e) < x", "(A ◁ f)(e) = k", "(h ▷ I)(e) = x", "(h ⩥ I)(e) = x", "¬ (f ∖ g)(e) ∈ A"],
  "apply-updated": ["(h <+ {k ↦ y})(e) ≤ x", "(f <+ g)(e) = k", "(f ∪ g)(e) ∈ A", "h((f <+ g)(e)) = x"],
};

describe("the tableau", () => {
  const samples = evaluators(800);
  const isTrue = (sample, term) => sample.truth(term).status === "true";

  for (const { name, unfold } of UNFOLDINGS) {
    it(`${name} gives what is true wherever the literal and its side conditions are`, () => {
      for (const literal of EXAMPLES[name].map(formula)) {
        const conditions = [literal];
        const result = unfold(literal, (condition) => conditions.push(condition) > 0);
        const models = samples.filter((sample) => conditions.every((term) => isTrue(sample, term)));
        assert.ok(result && models.length > 0, print(literal, "event-b"));
        for (const sample of models) assert.ok(isTrue(sample, result), print(result, "event-b"));
      }
    });
  }

  it("leaves an application that a binder or a guard shields", () => {
    for (const source of ["bool(e ∈ A ⇒ (f ∪ g)(e) = k) = b", "A = {e· e ∈ B ∣ (f ∪ g)(e)}"]) {
      assert.ok(UNFOLDINGS.every(({ unfold }) => !unfold(formula(source), () => true)));
    }
  });

  it("proves that an update keeps an invariant, and names what it used", async () => {
    const { engine, used, vacuous } = await verdictOf([
      "@type balance ∈ S ⇸ ℤ",
      "@other limit ∈ ℕ",
      "@inv ∀a· a ∈ dom(balance) ⇒ 0 ≤ balance(a)",
      "@grd p ∈ dom(balance) ∧ n ≤ balance(p)",
      "⊢ ∀a· a ∈ dom(balance <+ {p ↦ balance(p) − n}) ⇒ 0 ≤ (balance <+ {p ↦ balance(p) − n})(a)",
    ]);
    assert.deepEqual([engine, used, vacuous], ["simplifier", ["type", "inv", "grd"], false]);
  });

  it("proves no invariant obligation that small values refute, nor from hypotheses that do not suffice", () => {
    const atom = fc.constantFrom(
      ...["s ∈ A", "s ∉ A", "s ∈ B", "s ∈ dom(h)", "s ∈ ran(f)", "s = e", "f(s) = k", "f(s) ∈ A", "f(s) ≠ s"],
      ...["h(s) ≥ 0", "h(s) < x", "h(f(s)) = 1", "(∀t· t ∈ B ⇒ f(t) ≠ s)"],
    );
    const invariant = fc
      .tuple(atom, atom, atom, fc.constantFrom("∧", "∨"))
      .map(([p, q, r, connective]) => `∀s⦂S· ${p} ${connective} ${q} ⇒ ${r}`);
    const actions = fc.record({
      A: fc.constantFrom("A", "(A ∪ {e})", "(A ∖ {k})", "(A ∩ C)"),
      B: fc.constantFrom("B", "(B ∪ {k})", "(B ∖ A)"),
      f: fc.constantFrom("f", "(f <+ {e ↦ k})", "(f ∪ {k ↦ e})", "({e} ⩤ f)", "(f <+ g)"),
      h: fc.constantFrom("h", "(h <+ {e ↦ y})", "(C ◁ h)"),
    });
    const guards = fc.subarray(["f ∈ S ⇸ S", "h ∈ S ⇸ ℤ", "e ∈ A", "k ∉ A", "e ∉ B", "e ≠ k", "y ≥ 0", "y < x"]);
    let proved = 0;
    const property = fc.property(invariant, actions, guards, (before, changes, given) => {
      const goal = formula(before.replace(/\b[ABfh]\b/g, (name) => changes[name]));
      const predicates = [before, ...given].map(formula);
      const hypotheses = predicates.map((predicate) => ({ label: "", predicate, selected: true }));
      const task = taskOf({ notation: "event-b", hypotheses, goal, goalDefinedness: "assumed" });
      const proof = task.goal.op === "true" ? undefined : proveByCases(task, task.witnesses, task.knowledge);
      if (!proof) return;
      proved++;
      const used = [...proof.used, ...task.settled].flatMap(({ sources }) => sources.map((i) => predicates[i]));
      const refutes = (sample) => used.every((it) => isTrue(sample, it)) && sample.truth(goal).status === "false";
      assert.ok(!samples.some(refutes));
    });
    fc.assert(property, { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 400), unbiased: true });
    assert.ok(proved > 50, `${proved} proved`);
  });
});
