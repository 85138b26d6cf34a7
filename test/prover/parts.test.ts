import assert from "node:assert/strict";
import { and } from "../../server/src/logic/build";
import { print } from "../../server/src/notation/print";
import { ByParts } from "../../server/src/prover/parts/by-parts";
import { SPLITS } from "../../server/src/prover/parts/splits";
import { formulaOf } from "../../server/src/prover/parts/statement";
import { taskOf } from "../../server/src/prover/preprocessing";
import { solverAlone } from "../soundness/parts";
import { sequentsIn, verdictsOf } from "./checking";
import { evaluators, formula } from "./small-values";

/** For each split, conclusions with their premises that it takes apart. */
const EXAMPLES = {
  definition: ["x ∈ J"],
  extremum: ["min(I) = x", "¬ I = ∅ ∧ max(I) = x ∧ x < y"],
  conjunction: ["x < y ∧ e ∈ A"],
  equivalence: ["x < y ⇔ e ∈ A"],
  "equal-sets": ["A = B"],
  inclusion: ["f ⊆ g", "I ⊆ x‥y"],
  interval: ["x ∈ y‥z"],
  arrow: ["f ∈ A → B", "f ∈ A ⤔ B", "f ∈ A ⤀ B", "f ∈ A ⤖ B", "B: f : A >+>> B", "f ∈ A <<->> B"],
  disjunction: ["x < y ∨ e ∈ A ∨ k ∈ B"],
  negation: ["¬(x < y ∧ e ∈ A)", "¬(x < y ∨ e ∈ A)"],
  cases: ["k ∈ B ;; x < y ;; e ∈ A ∨ e = k"],
  "unfolded-premise": ["e ∈ C ;; e ∈ A ∪ B"],
  "unfolded-conclusion": ["e ∈ A ∖ B", "(h <+ {e ↦ x})(k) < y"],
};

describe("splits of a goal", () => {
  const samples = evaluators(200);

  for (const { name, split } of SPLITS) {
    it(`${name} keeps the truth wherever the goal is defined`, () => {
      assert.ok(EXAMPLES[name]?.length, "the split has no example");
      for (const example of EXAMPLES[name]) {
        const [conclusion, ...premises] = example.split(";;").map(formula);
        const answers = [];
        const context = {
          shows: (condition) => answers.push(condition) > 0,
          definitionOf: (name) =>
            name === "J" && answers.push(formula("J = I ∖ {y}")) ? formula("I ∖ {y}") : undefined,
        };
        const statement = { variables: [], premises, conclusion };
        const parts = and(split(statement, context).map(formulaOf));
        const truths = new Set();
        for (const evaluator of samples) {
          const { status } = evaluator.truth(formulaOf(statement));
          if (status === "undefined" || evaluator.truth(and(answers)).status !== "true") continue;
          assert.equal(evaluator.truth(parts).status, status, print(parts, "event-b"));
          truths.add(status);
        }
        assert.equal(truths.size, 2, `${example} is not both true and false`);
      }
    });
  }
});

describe("what is left of a goal", () => {
  /** An open problem. */
  const CUBES = "x * x * x + y * y * y + z * z * z";
  const UNICODE = CUBES.replaceAll("*", "∗");
  const read = (notation, ...lines) => sequentsIn(`notation ${notation}\nsets S\nsequent s\n${lines.join("\n")}`)[0];

  /** It is `expected`, and with it as a hypothesis the goal is proved. */
  async function assertLeft(notation, hypotheses, goal, expected) {
    const sequent = read(notation, ...hypotheses, `|- ${goal}`);
    const byParts = new ByParts(sequent, taskOf(sequent));
    for await (const { status } of byParts.attempts(solverAlone(40_000))) assert.equal(status, "unknown");
    assert.equal(byParts.remaining(), expected);
    const [{ verdict }] = await verdictsOf([read(notation, ...hypotheses, expected, `|- ${goal}`)], { engine: "auto" });
    assert.equal(verdict, "proved");
  }

  it("is the conjunct that no engine proves, wherever it stands", () =>
    assertLeft("event-b", ["a > b ∧ b > c"], `a > c ∧ ${CUBES} ≠ 114 ∧ 2∗a > b + c`, `${UNICODE} ≠ 114`));

  it("is the case of an update in which the value changes", () =>
    assertLeft(
      "event-b",
      ["f ∈ S → ℤ ∧ a ∈ S", "∀s· s ∈ A ⇒ f(s) ≠ 114"],
      `∀s· s ∈ A ⇒ (f <+ {a ↦ ${CUBES}})(s) ≠ 114`,
      `a ∈ A ⇒ ${UNICODE} ≠ 114`,
    ));

  it("keeps the variables and the premises that lead to it, typed as classical B wants them", () =>
    assertLeft(
      "b",
      ["k > 9"],
      `!(x, y, z).(x : INTEGER & y : INTEGER & z : NATURAL & (x < 0 or x > k) => x /= 5 & ${CUBES} /= 114)`,
      `!(x, y, z).(x : INTEGER & y : INTEGER & z : NATURAL & (x < 0 or k < x) => ${CUBES} /= 114)`,
    ));

  it("is the goal as it was written, if no part of it was proved", () =>
    assertLeft("event-b", [], `${CUBES} ∉ {114, 390}`, `${UNICODE} ∉ {114, 390}`));

  it("comes with an unknown verdict", async () => {
    const sequent = read("event-b", "a > 1", `|- a > 1 ∧ ${CUBES} ≠ 114`);
    const [verdict] = await verdictsOf([sequent], { timeout: 0.05 });
    assert.equal(verdict.remaining, `${UNICODE} ≠ 114`);
  });
});
