import assert from "node:assert/strict";
import fc from "fast-check";
import { TACTICS } from "../../server/src/prover/tactics/catalogue";
import { INTEGER_INDUCTION } from "../../server/src/prover/tactics/induction";
import { fixture } from "../formats/support";
import { checkTactics, invitations } from "../soundness/tactics";
import { sequentsIn, verdictsOf } from "./checking";

/** The notation of these sequents has no datatypes and no sequences: other tests check these. */
const CHECKED_ELSEWHERE = /structural|constructor|updated sequence/i;

describe("tactics", () => {
  it("each keeps the counter-examples of a goal, as the evaluator finds them", () => {
    const checked = new Set<string>();
    for (const invitation of fc.sample(invitations, { numRuns: 500, seed: 1, unbiased: true })) {
      assert.equal(
        checkTactics(invitation, (name) => checked.add(name)),
        undefined,
        invitation.text,
      );
    }
    const names = [...TACTICS.map(({ name }) => name), "instance of a hypothesis", "card subset", "card but for one"];
    assert.deepEqual(
      names.filter((name) => !checked.has(name) && !CHECKED_ELSEWHERE.test(name)),
      [],
    );
  });

  it("an induction without its base case would be caught", () => {
    const baseless = {
      ...INTEGER_INDUCTION,
      reduce: (goal) =>
        INTEGER_INDUCTION.reduce(goal).map((step) => ({ ...step, subgoals: step.subgoals.toSpliced(1, 1) })),
    };
    const invitation = { text: "∀z· z ∈ 0‥2 ⇒ f(z + 1) ≤ f(z) + 9 ;; ∀k· k ∈ 0‥3 ⇒ f(k) > f(k) ∗ f(k)", seed: 1 };
    assert.match(checkTactics(invitation, undefined, [baseless]), /none of these is/);
  });

  it("prove what needs induction, counting or a witness", async () => {
    const text = fixture("cases/tactics.sequent");
    const names = [...text.matchAll(/^sequent (.*)/gm)].map(([, name]) => name);
    const verdicts = await verdictsOf(sequentsIn(text), { engine: "smt" });
    assert.deepEqual(
      names.filter((_, index) => verdicts[index].verdict !== "proved"),
      [],
    );
  });
});
