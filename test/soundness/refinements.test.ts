import assert from "node:assert/strict";
import fc from "fast-check";
import { examine } from "./refinement-checks";
import { refinements, textOf } from "./refinements";

describe("generated machines and refinements", () => {
  it("are never all proved when they fail or break a rule, and each kind of obligation is alone in catching some", async () => {
    const aloneInCatching = new Set();
    let [allProved, refused] = [0, 0];
    for (const refinement of fc.sample(refinements, { seed: 1, numRuns: 500, unbiased: true })) {
      const { complaint, breach, failure, kinds } = await examine(refinement);
      assert.ok(!complaint, `${complaint}:\n${textOf(refinement)}`);
      if (failure && kinds.length === 1) aloneInCatching.add(kinds[0]);
      if (kinds?.length === 0) allProved++;
      if (breach) refused++;
    }
    assert.ok(allProved > 50 && refused > 50, `only ${allProved} are all proved, and ${refused} refused`);
    const kinds = ["EQL", "FIS", "GRD", "INV", "MRG", "NAT", "SIM", "VAR", "WD", "WFIS", "WWD"];
    assert.deepEqual([...aloneInCatching].sort(), kinds);
  });
});
