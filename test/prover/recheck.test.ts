import assert from "node:assert/strict";
import { make } from "../../server/src/logic/build";
import { Prover } from "../../server/src/prover/prover";
import { builtInSolver } from "../../server/src/prover/recheck/built-in-solver";
import { Rechecker } from "../../server/src/prover/recheck/recheck";
import { WITH_LEMMAS } from "../../server/src/prover/recheck/second-solver";
import { RULES } from "../../server/src/prover/simplifier/simplify";
import { DEFAULT_OPTIONS } from "../../server/src/prover/verdict";
import { sequentOf } from "./checking";

const SECONDS = 60;
const claim = (used, vacuous = false) => ({ verdict: "proved", engine: "simplifier", vacuous, used });

/** Gives one answer to everything, and keeps the scripts. */
function standIn(status, scripts = []) {
  const ask = async (translation) => (scripts.push(translation.text()), { status, core: [] });
  return new Rechecker({ name: "the stand-in", ready: async () => {}, approaches: [{ encoding: WITH_LEMMAS, ask }] });
}

describe("the recheck", () => {
  const prover = new Prover();
  let rechecker;
  before(async () => (rechecker = new Rechecker(builtInSolver(await prover.sharedZ3()))));
  after(() => prover.close());

  async function provedAndRechecked(...lines) {
    const sequent = sequentOf(...lines);
    const { verdict, theorems = [] } = await prover.check(sequent, { ...DEFAULT_OPTIONS, timeout: SECONDS });
    assert.equal(verdict.verdict, "proved");
    return rechecker.recheck(sequent, verdict, theorems, SECONDS);
  }

  for (const lines of [
    ["f ∈ S → ℕ", "a ∈ S", "⊢ f <+ {a ↦ f(a) + 1} ∈ S → ℕ"],
    ["A ⊆ S ∧ finite(A) ∧ a ∉ A", "⊢ card(A ∪ {a}) > card(A)"],
    ["x ∈ 1‥9 ∧ y > 2∗x", "⊢ ∀k· k ≥ y ⇒ k − x > 1 ∧ x∗x ≠ 10"],
    ["x < 0", "x ∈ ℕ", "⊢ y = 7"],
    ["finite(I) ∧ I ≠ ∅", "⊢ ∃b· ∀x· x ∈ I ⇒ b ≤ x"],
  ]) {
    it(`confirms ${lines.join("  ")}`, async () => assert.equal((await provedAndRechecked(...lines)).rechecked, true));
  }

  describe("with an unsound rule planted in the simplifier", () => {
    function plant(name, rewrite) {
      const rule = RULES.find((each) => each.name === name);
      const sound = rule.rewrite;
      beforeEach(() => (rule.rewrite = rewrite));
      afterEach(() => (rule.rewrite = sound));
    }
    plant("greater-or-equal", ({ args: [a, b] }) => make("lt", b, a));
    plant("plain-cardinality", ({ args: [set] }) =>
      set.op === "union" ? make("add", ...set.args.map((part) => make("card", part))) : undefined,
    );

    it("catches the false proof, and gives values", async () => {
      const verdict = await provedAndRechecked("@low x ≥ 5", "⊢ x > 5");
      assert.deepEqual([verdict.verdict, verdict.contradicted], ["error", true]);
      assert.match(verdict.reason, /the engine simplifier claims a proof from the hypotheses low, .* for x = 5$/);
    });

    it("catches it where the translation is not exact", async () => {
      const verdict = await provedAndRechecked("A ⊆ S ∧ finite(A) ∧ finite(B)", "⊢ card(A ∪ B) = card(A) + card(B)");
      assert.match(verdict.reason, /the evaluator finds that wrong for A = /);
    });
  });

  it("takes only the hypotheses that the proof names", async () => {
    const sequent = sequentOf("@a x > 5", "@b y > x", "⊢ y > 5");
    assert.equal((await rechecker.recheck(sequent, claim(["a", "b"]), [], SECONDS)).rechecked, true);
    assert.equal((await rechecker.recheck(sequent, claim(["b"]), [], SECONDS)).verdict, "error");
  });

  it("asks of a vacuous proof that the hypotheses contradict each other, even if the goal is true", async () => {
    const verdict = await rechecker.recheck(sequentOf("@a x > 5", "⊢ x > 4"), claim(["a"], true), [], SECONDS);
    assert.match(verdict.reason, /claims a contradiction among the hypotheses a/);
  });

  it("asks that the goal of a .sequent file be defined", async () => {
    const sequent = sequentOf("⊢ 1 ÷ x = 1 ÷ x");
    assert.equal((await rechecker.recheck(sequent, claim([]), [], SECONDS)).verdict, "error");
    const assumed = { ...sequent, goalDefinedness: "assumed" };
    assert.equal((await rechecker.recheck(assumed, claim([]), [], SECONDS)).rechecked, true);
  });

  for (const [goal, isExact] of [
    ["x + 1 > x", true],
    ["A ⊆ S ∧ f ∈ A → T ⇒ dom(f) ∩ A = A", true],
    ["A ⊆ S ∧ finite(A) ⇒ card(A) ≥ 0", false],
    ["x ≥ 0 ⇒ 2 ^ x > 0", false],
    ["∃X· X ⊆ S ∧ a ∉ X", false],
  ]) {
    it(`takes sat on ${goal} for ${isExact ? "a contradiction" : "no answer"}`, async () => {
      const verdict = await standIn("sat").recheck(sequentOf(`⊢ ${goal}`), claim([]), [], SECONDS);
      if (isExact) assert.match(verdict.reason, /the stand-in answers sat on an exact translation/);
      else assert.deepEqual([verdict.verdict, verdict.rechecked], ["proved", false]);
    });
  }

  it("names the lemmas in the script, and leaves out the other hypotheses", async () => {
    const scripts = [];
    const sequent = sequentOf("@fin finite(I) ∧ I ⊆ ℕ", "@other k > 77", "⊢ card(I) ≥ 0");
    await standIn("unsat", scripts).recheck(sequent, claim(["fin"]), [], SECONDS);
    assert.match(scripts[0], /:named lemma\.\d+\.card-zero\)\)/);
    assert.doesNotMatch(scripts[0], /77/);
  });

  describe("with a step of the proof", () => {
    const sequent = sequentOf("f ∈ ℕ → ℤ", "f(0) = 0", "∀k· k ∈ ℕ ⇒ f(k + 1) = f(k) + 2", "⊢ n ∈ ℕ ⇒ f(n) = 2 ∗ n");
    const induction = (base) => ({
      name: "induction",
      predicate: sequentOf(
        "f ∈ ℕ → ℤ",
        `⊢ n ∈ ℕ ∧ ${base} ∧ (∀k· k ∈ ℕ ∧ f(k) = 2 ∗ k ⇒ f(k + 1) = 2 ∗ k + 2) ⇒ f(n) = 2 ∗ n`,
      ).goal,
    });
    const all = claim(["hyp1", "hyp2", "hyp3"]);

    /** The built-in Z3 for one round, with the scripts that it was given. */
    async function briefly(theorem) {
      const [solver, scripts] = [builtInSolver(await prover.sharedZ3()), []];
      const approaches = solver.approaches.slice(0, 2).map((approach) => ({
        ...approach,
        ask: async (translation, round, budget) => {
          scripts.push(translation.text());
          return { ...(await approach.ask(translation, round, budget)), exhausted: false };
        },
      }));
      return [await new Rechecker({ ...solver, approaches }).recheck(sequent, all, [theorem], SECONDS), scripts.join()];
    }

    it("names it in the script and in the verdict", async () => {
      const [verdict, scripts] = await briefly(induction("f(0) = 0"));
      assert.deepEqual([verdict.rechecked, verdict.recheckSteps], [true, ["induction"]]);
      assert.match(scripts, /:named lemma\.\d+\.induction\)/);
    });

    it("does not take its premises on trust, nor a false premise for a contradiction", async () => {
      const [verdict] = await briefly(induction("f(0) = 1"));
      assert.deepEqual([verdict.verdict, verdict.rechecked], ["proved", false]);
    });
  });
});
