import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { ROOT, Sandbox, endless, provable } from "./cli";

describe("the library", () => {
  const box = new Sandbox();
  const library = () => createRequire(__filename)(join(ROOT, "dist", "index.js"));

  it("runs the example in its manual, which prints what its comments say and ends", () => {
    const example = /```js\n([^]*?)```/.exec(readFileSync(join(ROOT, "docs", "library.md"), "utf8"))[1];
    box.write("example.mjs", example);
    mkdirSync(box.path("node_modules"));
    symlinkSync(ROOT, box.path("node_modules/obligo"), "junction");
    const printed = execFileSync(process.execPath, ["example.mjs"], { cwd: box.folder, encoding: "utf8" });
    assert.deepEqual(
      printed.trim().split("\n"),
      [...example.matchAll(/; \/\/ (.*)/g)].map((match) => match[1]),
    );
  });

  it("parses what it can, and places the errors", () => {
    const { sequents, errors } = library().parse(`${provable("good")}sequent bad\n  ⊢ 1 = TRUE`, { file: "f.sequent" });
    assert.deepEqual(
      sequents.map(({ name, hypotheses }) => [name, hypotheses[0].label]),
      [["good", "big"]],
    );
    assert.deepEqual(
      errors.map(({ file, line }) => [file, line]),
      [["f.sequent", 5]],
    );
  });

  it("streams results and stops on a signal", async () => {
    const controller = new AbortController();
    const options = { engine: "clp", timeout: 60, signal: controller.signal, onResult: () => controller.abort() };
    const { results, interrupted } = await library().checkText(provable("p") + endless("e"), options);
    assert.deepEqual([interrupted, ...results.map(({ verdict }) => verdict)], [true, "proved", "unknown"]);
  });

  it("does not abort a program that has async hooks", () => {
    box.write(
      "hooked.cjs",
      `const { checkText } = require(${JSON.stringify(join(ROOT, "dist", "index.js"))});`,
      `const check = () => checkText(${JSON.stringify(endless("e"))}, { engine: "clp", timeout: 0.5 });`,
      `new (require("node:async_hooks").AsyncLocalStorage)().run(0, check).then((it) => console.log(it.results[0].verdict));`,
    );
    assert.equal(execFileSync(process.execPath, ["hooked.cjs"], { cwd: box.folder, encoding: "utf8" }), "unknown\n");
  });

  it("rejects options that make no sense", async () => {
    await assert.rejects(library().checkText("", { jobs: 0 }), /jobs must be/);
    await assert.rejects(library().checkText("", { file: "a.txt" }), RangeError);
  });
});
