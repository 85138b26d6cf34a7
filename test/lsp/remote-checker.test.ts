import assert from "node:assert/strict";
import { join } from "node:path";
import { DEFAULT_BOUNDS } from "../../server/src/logic/sequent";
import { RemoteChecker } from "../../server/src/lsp/checking/remote-checker";
import { DEFAULT_OPTIONS } from "../../server/src/prover/verdict";

describe("an editor's checking thread", () => {
  const source = { input: { file: "a.sequent", format: "sequent" as const }, bounds: DEFAULT_BOUNDS };
  let thread: RemoteChecker;
  const check = async (digest: string, timeout = 3600) =>
    (await thread.perform(source, { kind: "check", digest }, { ...DEFAULT_OPTIONS, timeout })).outcome.verdict;

  beforeEach(() => (thread = new RemoteChecker(join(__dirname, "faulty-worker.mjs"), 50)));
  afterEach(async () => {
    const next = await check("fine");
    const last = await check("fine");
    thread.close();
    assert.deepEqual([next.used, last.used], [["fresh source"], []], "a new worker is sent the file, once");
  });

  it("replaces a worker that is killed", async () => {
    assert.deepEqual(await check("exit"), { verdict: "unknown", reason: "the prover's thread was ended" });
  });

  it("replaces a worker that crashes", async () => {
    assert.deepEqual(await check("throw"), { verdict: "unknown", reason: "the prover stopped: out of luck" });
  });

  it("replaces a worker that overruns its time", async () => {
    assert.deepEqual(await check("hang", 0.01), { verdict: "unknown", reason: "the time limit of 0.01 s was reached" });
  });

  it("replaces a worker that ignores a cancellation", async () => {
    const verdict = check("hang");
    thread.cancel();
    assert.deepEqual(await verdict, { verdict: "unknown", reason: "the check was cancelled" });
  });
});
