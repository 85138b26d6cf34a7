import assert from "node:assert/strict";
import { join } from "node:path";
import { Budget } from "../../server/src/logic/budget";
import { Prover } from "../../server/src/prover/prover";
import { SmtProver } from "../../server/src/prover/smt/engine";
import { DEFAULT_OPTIONS } from "../../server/src/prover/verdict";
import { Z3 } from "../../server/src/smt/z3/z3";
import { sequentOf } from "../prover/checking";

const UNRULY = join(__dirname, "unruly-z3.mjs");

const query = (...formulas) => ({
  preamble: "(declare-const x Int)",
  formulas,
  steps: 100_000,
  parameters: {},
  wantsModel: false,
});

const within = (milliseconds) => new Budget(Infinity, performance.now() + milliseconds);

describe("the binding to Z3", () => {
  let z3;
  afterEach(() => z3.close());

  it("gives no answer to a script with an error, however contradictory the rest is", async () => {
    z3 = new Z3();
    const contradiction = ["(> x 0)", "(< x 0)"];
    assert.match((await z3.ask(query("(> y 0)", ...contradiction), within(100_000))).reason, /unknown constant y/);
    assert.deepEqual(await z3.ask(query("(> x (- 5))", "true", "(< x (- 9))"), within(100_000)), {
      status: "unsat",
      core: [0, 2],
    });
  });

  it("replaces a thread that crashes or hangs", async () => {
    z3 = new Z3(UNRULY);
    assert.equal((await z3.ask(query("crash"), within(100_000))).status, "failed");
    assert.equal((await z3.ask(query("hang"), within(200))).status, "unknown");
    assert.equal((await z3.ask(query("answer"), within(100_000))).status, "sat");
  });

  it("costs only its own attempts when it cannot start", async () => {
    const prover = new Prover(async () => new SmtProver(new Z3(join(__dirname, "missing.mjs"))));
    z3 = prover;
    const sequent = sequentOf("⊢ x ∗ x ≠ 10001");
    const check = async (engine) => (await prover.check(sequent, { ...DEFAULT_OPTIONS, engine, timeout: 60 })).verdict;
    assert.match((await check("smt")).reason, /^Z3 failed/);
    assert.equal((await check("auto")).verdict, "proved");
  });
});
