import assert from "node:assert/strict";
import fc from "fast-check";
import { checkMachine } from "./machine-checks";
import { machines, textOfMachine } from "./machines";

describe("diagnoses of generated machines", () => {
  it("have shortest traces that brute force replays, and suggestions that keep their promise", async () => {
    const tally = { traces: 0, guards: 0, invariants: 0 };
    for (const machine of fc.sample(machines, { seed: 1, numRuns: 12, unbiased: true })) {
      const complaint = await checkMachine(machine, tally);
      assert.ok(!complaint, `${complaint}\n${textOfMachine(machine)}`);
    }
    assert.ok(tally.traces > 0 && tally.guards > 0, JSON.stringify(tally));
  });
});
