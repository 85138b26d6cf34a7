import assert from "node:assert/strict";
import fc from "fast-check";
import { examine } from "./refinement-checks";
import { refinements, textOf } from "./refinements";

describe("generated machines and refinements", () => {
  it("are never all proved when they fail, and each kind of obligation is alone in catching some", async () => {
    const aloneInCatching = new Set();
    let allProved = 0;
    for (const refinement of fc.sample(refinements, { seed: 1, numRuns: 250, unbiased: true })) {
      const { failure, kinds } = await examine(refinement);
      assert.ok(!failure || kinds.length > 0, `all is proved, but ${failure}:\n${textOf(refinement)}`);
      if (failure && kinds.length === 1) aloneInCatching.add(kinds[0]);
      if (kinds.length === 0) allProved++;
    }
    assert.ok(allProved > 25, `only ${allProved} are all proved`);
    assert.deepEqual([...aloneInCatching].sort(), ["EQL", "FIS", "GRD", "INV", "MRG", "NAT", "SIM", "VAR", "WD"]);
  });
});
