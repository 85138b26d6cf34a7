import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, Sandbox } from "../batch/cli";

describe("the README's first command", () => {
  const box = new Sandbox();

  it("gives proofs, a fault, its trace and the cure that the README shows", async () => {
    const readme = readFileSync(join(ROOT, "README.md"), "utf8");
    const [, file, flag] = /obligo\.js check (\S+) (\S+)/.exec(readme);
    const results = await box.results(join(ROOT, file), flag);
    assert.deepEqual(
      results.map(({ verdict }) => verdict),
      ["proved", "counterexample", "proved"],
    );
    assert.deepEqual(
      results[1].trace.map(({ event }) => event),
      ["INITIALISATION", "rent", "rent"],
    );
    assert.ok(readme.includes(`the guard  ${results[1].suggestions[0].predicate}\n`));
  });
});
