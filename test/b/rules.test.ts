// B's rules of visibility and architecture: a project that keeps one is all proved, and one that breaks it is not.
import assert from "node:assert/strict";
import { describeError } from "../../server/src/models/obligation";
import { RULE_CASES } from "./rule-cases";
import { checker, errorsOf, read, version } from "./support";

describe("the rules of a B project", () => {
  const check = checker();

  /** The errors of all its files, or else the obligations that are refuted or left open. */
  async function findingsIn(texts) {
    const each = texts.map((text, index) => [text, ...texts.toSpliced(index, 1)]);
    const errors = each.flatMap((files) => read(...files).errors.map(describeError));
    const open = [];
    for (const files of errors.length > 0 ? [] : each)
      for (const { name, verdict } of await check(...files))
        if (verdict !== "proved") open.push(verdict === "counterexample" ? name : `unknown ${name}`);
    return [...errors, ...open];
  }

  for (const [title, [finding, ...texts]] of Object.entries(RULE_CASES)) {
    it(title, async () => {
      assert.deepEqual(await findingsIn(texts.map((text) => version(text, "right"))), []);
      const found = await findingsIn(texts.map((text) => version(text, "wrong")));
      assert.ok(
        found.some((it) => finding.test(it)),
        found.join("\n"),
      );
    });
  }

  const CELL = "MACHINE Cell VARIABLES v INVARIANT v : BOOL INITIALISATION v := TRUE END";

  it("let two programs of one folder, and two implementations of one machine, import the same machine", () => {
    const user = (name, machine) => `IMPLEMENTATION ${name} REFINES ${machine} IMPORTS Cell END`;
    const others = ["MACHINE A END", "MACHINE B END", user("A_i", "A"), user("A_j", "A"), user("B_i", "B"), CELL];
    assert.deepEqual(errorsOf("IMPLEMENTATION Top_i REFINES Top IMPORTS A END", "MACHINE Top END", ...others), []);
  });

  it("are not escaped by writing a name in another case", () => {
    const others = ["MACHINE Top END", "MACHINE A END", "IMPLEMENTATION A_i REFINES a IMPORTS CELL END", CELL];
    assert.match(errorsOf("IMPLEMENTATION Top_i REFINES Top IMPORTS A, Cell END", ...others)[0], /imported by both/);
  });

  it("make an implementation depend on those below it", () => {
    const texts = ["MACHINE Top END", "MACHINE A END", "IMPLEMENTATION A_i REFINES A END"];
    assert.ok(read("IMPLEMENTATION Top_i REFINES Top IMPORTS A END", ...texts).dependencies.includes("A_i.imp"));
  });

  it("stop at instances that multiply", () => {
    const levels = Array.from({ length: 20 }, (_, n) => [
      `IMPLEMENTATION I${n} REFINES M${n} IMPORTS a.M${n + 1}, b.M${n + 1} END`,
      `MACHINE M${n} END`,
    ]);
    assert.match(errorsOf(...levels.flat(), "MACHINE M20 END")[0], /more instances below it than the limit/);
  });
});
