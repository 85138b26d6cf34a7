import assert from "node:assert/strict";
import { Budget } from "../../server/src/logic/budget";
import { evaluatorWithOracle } from "../../server/src/prover/confirmation/oracle";
import { Prover } from "../../server/src/prover/prover";
import { builtInSolver } from "../../server/src/prover/recheck/built-in-solver";
import { Rechecker } from "../../server/src/prover/recheck/recheck";
import { scopeOf, sequentIn } from "./support";
import { COLLECTIONS, axiom, axiomatic, block, operator, theorem } from "./writer";

describe("the evaluator's questions about theories", () => {
  function truthOf(claim: string, ...parts: string[]) {
    const evaluator = evaluatorWithOracle({ carriers: new Map(), values: new Map() }, new Budget(3e6));
    return evaluator.truth(sequentIn(scopeOf(...parts), claim).goal).status;
  }

  it("keep the guard of a partial field in a pattern", () =>
    assert.equal(truthOf("∀v· (∃l, y· y ≠ 0 ∧ v = cons(100 ÷ y, l)) ⇒ head(v) ≠ 33", ...COLLECTIONS), "false"));

  it("do not take a definition to be defined where its condition is too weak", () => {
    const tenth = operator("tenth", { n: "ℤ" }, "10 ÷ n");
    assert.notEqual(truthOf("∀x, y· x > 5000 ∧ y > x ⇒ tenth(y − 2∗x) < 10", tenth), "true");
  });
});

describe("the recheck of a proof by a theory's theorem", () => {
  const prover = new Prover();
  after(() => prover.close());

  async function rechecked(statement: string) {
    const scope = scopeOf(
      ...COLLECTIONS,
      block(axiomatic("limit", {}, { type: "ℤ" }), axiom("bound", statement)),
      operator("over", { n: "ℤ" }, "n + limit"),
      theorem("above", "∀n· over(n) > n"),
    );
    const sequent = sequentIn(scope, "over(k) > k");
    // An instance of the theorem that does not give the goal, as where the second solver names variables otherwise.
    const theorems = [{ name: "Test.above", predicate: sequentIn(scope, "over(j) > j ∨ j = 0").goal, stated: true }];
    const proof = { verdict: "proved", engine: "smt", vacuous: false, used: ["Test.above"] };
    return new Rechecker(builtInSolver(await prover.sharedZ3())).recheck(sequent, proof, theorems, 60);
  }

  it("takes no values against it that break the axioms behind the theorem", async () =>
    assert.equal((await rechecked("limit > 5")).verdict, "proved"));

  it("takes values against it that satisfy all axioms", async () =>
    assert.match((await rechecked("limit ≥ 0")).reason, /the evaluator finds that wrong for .*limit = 0/));
});
