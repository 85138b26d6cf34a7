import assert from "node:assert/strict";
import { OPERATORS } from "../../server/src/logic/operators";
import { Examiner } from "./checks";
import { PROPERTIES } from "./properties";

describe("soundness on generated sequents", () => {
  let examiner: Examiner;
  beforeEach(() => (examiner = new Examiner(0.25)));
  afterEach(() => examiner.close());

  async function holds(name: keyof typeof PROPERTIES, cases: number) {
    const failure = await PROPERTIES[name]({ examiner, seed: 1, cases });
    if (failure) assert.fail(failure);
    for (const [engine, counts] of Object.entries(examiner.counts)) {
      assert.ok(counts.proved > 0 && counts.counterexample > 0, `${engine} decided too little`);
    }
  }

  it("the evaluator, definedness and the simplifier agree with the reference", () => holds("terms", 1500));
  it("the encodings and lemmas of both engines admit true facts about each operator", () =>
    holds("operators", 3 * Object.keys(OPERATORS).length));
  it("the solver alone never denies a solution that brute force finds", () => holds("solver", 400));
  it("the solver gives a goal the reference's truth at single points", () => holds("points", 300));
  it("clp agrees with brute force on finite domains, with rules and random order on and off", () =>
    holds("clp-finite", 200));
  it("what clp proves on unbounded domains survives a search of small values", () => holds("clp-unbounded", 120));
  it("smt agrees with brute force on finite domains", () => holds("smt-finite", 120));
  it("no two engines contradict each other on unbounded domains", () => holds("all-unbounded", 50));
  it("what is proved as a theorem of a context survives a search of small values", () => holds("theorems", 80));
  it("contexts with recursion, second-order axioms or wide carrier sets get no wrong verdict", () =>
    holds("contexts", 40));
  it("what the prover remembers of shared hypotheses never misleads it", () => holds("family", 50));
  it("renaming, reordering and a true hypothesis never turn a verdict into its opposite", () => holds("disguise", 100));
  it("the evaluator and both engines agree with the reference on datatypes", () => holds("datatypes", 80));
  it("a proof by parts is right, and what is left of a goal parses and is all that is left", () => holds("parts", 80));
  it("the recheck confirms no false claim and contradicts no true one", () => holds("recheck", 25));
  it("a .bpo with odd names, and its export, get the reference's verdict", () => holds("bpo", 150));
  it("so do a .pog of either dialect and its export", () => holds("pog", 200));
});
