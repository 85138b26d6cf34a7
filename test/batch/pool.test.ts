import assert from "node:assert/strict";
import { join } from "node:path";
import { RunLedger } from "../../server/src/batch/ledger";
import { runPool } from "../../server/src/batch/pool";
import { Chunk } from "../../server/src/batch/chunk";

const script = join(__dirname, "unruly-worker.mjs");

async function runUnruly(texts, { jobs = 1, timeout = 60 } = {}) {
  const documents = texts.map((text, i) => ({ input: { file: `f${i}`, format: "sequent" }, text }));
  const remembered = [];
  const cache = { recall: () => undefined, remember: (digest) => remembered.push(digest) };
  const ledger = new RunLedger(
    documents.map(({ input }) => input.file),
    { filter: () => true, cache },
  );
  await runPool(documents, { script, jobs, memory: 32, prover: { timeout }, digests: true }, ledger);
  return { results: ledger.results(), remembered };
}

describe("the pool", () => {
  const faults = {
    hang: /overran the time limit/,
    crash: /crashed: out of order/,
    exit: /exit code 7/,
    hoard: /out of memory/,
  };
  for (const [fault, reason] of Object.entries(faults)) {
    it(`loses one obligation to a worker's ${fault}, replaces the worker and does not cache the loss`, async () => {
      const { results, remembered } = await runUnruly([`before ${fault} after`], {
        timeout: fault === "hang" ? 0.1 : 60,
      });
      assert.deepEqual(
        results.map(({ verdict }) => verdict),
        ["proved", "unknown", "proved"],
      );
      assert.match(results[1].reason, reason);
      assert.notDeepEqual(results[0].used, results[2].used);
      assert.deepEqual(remembered, ["before", "after"]);
    });
  }

  it("reports a file that kills its reader, and goes on", async () => {
    const { results } = await runUnruly(["unreadable", "fine"]);
    assert.deepEqual(
      results.map(({ name, verdict }) => [name, verdict]),
      [
        ["", "error"],
        ["fine", "proved"],
      ],
    );
  });

  it("shares one long file between workers, checking each obligation once", async () => {
    const { results, remembered } = await runUnruly([Array(16).fill("slow").join(" ")], { jobs: 2 });
    assert.equal(new Set(results.map(({ used }) => used[0])).size, 2);
    assert.equal(remembered.length, 16);
  });

  it("splits a chunk only when that saves more than reading costs, and keeps the halves consecutive", () => {
    const chunk = new Chunk({}, [1, 2, 3, 4, 5, 6], 1000, 0);
    assert.equal(chunk.take(), 1);
    assert.ok(chunk.gainFromSplitting(100, false) < 0);
    assert.ok(chunk.gainFromSplitting(100, true) > 0);
    assert.ok(chunk.gainFromSplitting(500, false) > 0);
    const later = chunk.split(500);
    assert.deepEqual([chunk.take(), chunk.take(), chunk.take(), later.take()], [2, 3, undefined, 4]);
  });
});
