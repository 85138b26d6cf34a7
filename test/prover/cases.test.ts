// The sequents of fixtures/cases, whose names say whether they are valid (model-labelled).
import assert from "node:assert/strict";
import { readSequentFile } from "../../server/src/formats/sequent/read";
import { fixture } from "../formats/support";
import { sequentsIn, verdictsOf } from "./checking";

const EXPECTED = { valid: "proved", invalid: "counterexample" };

/** The names of the cases that get no verdict. A wrong verdict fails. */
async function undecided(file, options, only = /^/) {
  const text = fixture(`cases/${file}.sequent`);
  const sequents = sequentsIn(text);
  const cases = readSequentFile(file, text)
    .obligations.map(({ name }, index) => ({ name, sequent: sequents[index] }))
    .filter(({ name }) => only.test(name));
  const verdicts = await verdictsOf(
    cases.map(({ sequent }) => sequent),
    options,
  );
  return cases.flatMap(({ name }, index) => {
    const { verdict } = verdicts[index];
    if (verdict === "unknown") return [name];
    assert.equal(verdict, EXPECTED[name.split("/")[0]], name);
    return [];
  });
}

describe("cases of known truth", () => {
  it("the solver alone decides the paper's, in order and at random", async () => {
    assert.deepEqual(await undecided("paper", { engine: "clp" }), []);
    assert.deepEqual(await undecided("paper", { engine: "clp", random: true, seed: 3 }), []);
  });

  it("the solver alone refutes the invalid ones about sets", async () => {
    assert.deepEqual(await undecided("sets", { engine: "clp" }, /^invalid/), []);
  });

  it("the solver alone decides those with recursion, second-order axioms and infinite values", async () => {
    assert.deepEqual(await undecided("contexts", { engine: "clp" }), []);
  });

  for (const file of ["sets", "folds", "classical-b", "dialects"]) {
    it(`the portfolio decides all of ${file}`, async () => {
      assert.deepEqual(await undecided(file, { engine: "auto" }), []);
    });
  }

  for (const options of [{ engine: "clp" }, { engine: "clp", rules: false }, { engine: "smt" }]) {
    it(`no trap gets a wrong verdict with ${JSON.stringify(options)}`, async () => {
      assert.ok((await undecided("traps", { ...options, timeout: 0.4 })).length < 30);
    });
  }
});
