import assert from "node:assert/strict";
import { readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { zipSync } from "fflate";
import { dependsOn, discover } from "../../server/src/formats/discover";
import { inputOf } from "../../server/src/formats/input";
import { Reader } from "../../server/src/formats/read";
import { LIBRARY, libraryFiles, named, readFile, scratchFolders, summaryOf } from "./support";

const zipOf = (files: Record<string, string>) =>
  Buffer.from(zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)]))));

async function found(folder: string, ...paths: string[]) {
  const { inputs, errors } = await discover(paths.map((path) => join(folder, path)));
  return { files: inputs.map(({ file }) => relative(folder, file)), messages: errors.map(({ message }) => message) };
}

describe("discovery", () => {
  const folderWith = scratchFolders();

  it("searches folders by name, whatever the case of the extension, and skips what is not the user's", async () => {
    const names = ["b.sequent", "a b/Z.POG", "a b/c.smt2", "a.bpo", "notes.txt", "old.zip", "._a.bpo"];
    const skipped = ["node_modules/x.sequent", ".git/x.bpo", "__MACOSX/x.bpo"];
    const folder = folderWith(Object.fromEntries([...names, ...skipped].map((name) => [name, ""])));
    assert.deepEqual(await found(folder, "."), {
      files: ["a b/Z.POG", "a b/c.smt2", "a.bpo", "b.sequent"],
      messages: [],
    });
  });

  it("gives a file once, however many paths and links lead to it", async () => {
    const folder = folderWith({ "a/x.sequent": "" });
    symlinkSync(folder, join(folder, "a", "loop"));
    symlinkSync(join(folder, "a", "x.sequent"), join(folder, "y.sequent"));
    assert.deepEqual(await found(folder, "a/x.sequent", ".", "a"), { files: ["a/x.sequent"], messages: [] });
  });

  it("takes a model or a proof record for the obligations beside it", async () => {
    assert.deepEqual((await found(LIBRARY, "lending.bum", "catalogue.bps")).files, ["lending.bpo", "catalogue.bpo"]);
  });

  it("says what to do about a path that gives nothing, and goes on", async () => {
    const folder = folderWith({
      "m0.bps": "",
      "rodin/m0.bum": "",
      "rodin/m1.bpo": "",
      "M.pmi": "",
      "a.doc": "",
      "empty/a.txt": "",
    });
    const { files, messages } = await found(folder, "m0.bps", "rodin", "M.pmi", "a.doc", "empty", "missing");
    assert.deepEqual(files, ["rodin/m0.bum", "rodin/m1.bpo"]);
    const expected = [
      /m0\.bpo.*build the project in Rodin/,
      /M\.pog.*Atelier B/,
      /expected \.sequent/,
      /no \.sequent/,
      /no such file/,
    ];
    expected.forEach((pattern, index) => assert.match(messages[index], pattern));
  });

  it("knows the side files of an input", () => {
    const depends = (file: string, others: string[]) => others.map((other) => dependsOn(inputOf(file)!, other));
    assert.deepEqual(depends("p/m0.bpo", ["p/m0.BPS", "p/c.buc", "p/m1.bps", "q/m0.bum"]), [true, true, false, false]);
    assert.deepEqual(depends("M.pog", ["./M.pog", "M.pmi", "N.pmi"]), [true, true, false]);
  });

  describe("of archives", () => {
    it("reads several projects with their side files, and unpacks nothing to disk", async () => {
      const entries = { ...libraryFiles("two\\"), ...libraryFiles("one/"), "__MACOSX/one/._lending.bpo": "" };
      const folder = folderWith({ "Models.ZIP": zipOf(entries) });
      const { inputs, errors } = structuredClone(await discover([join(folder, "Models.ZIP")]));
      assert.deepEqual(errors, []);
      assert.deepEqual(
        inputs.map(({ file }) => relative(folder, file)),
        ["one", "two"].flatMap((project) =>
          ["catalogue", "due_dates", "lending"].map((name) => `Models.ZIP/${project}/${name}.bpo`),
        ),
      );
      const file = await new Reader().read(inputs[5]);
      assert.deepEqual(summaryOf(file), summaryOf(await readFile(LIBRARY, "lending.bpo")));
      assert.equal(named(file, "leave/inv2/INV").origins()[0].file, join(folder, "Models.ZIP/two/lending.bum"));
      assert.deepEqual(readdirSync(folder), ["Models.ZIP"]);
    });

    it("reads an archive again once it has changed", async () => {
      const path = join(folderWith({ "a.zip": zipOf({ "a.smt2": "(check-sat)" }) }), "a.zip");
      const [reader, [input]] = [new Reader(), (await discover([path])).inputs];
      assert.equal((await reader.read(input)).obligations.length, 1);
      writeFileSync(path, zipOf({ "a.smt2": "(check-sat) (assert false) (check-sat)" }));
      assert.equal((await reader.read(input)).obligations.length, 2);
    });

    it("refuses one that is truncated, holds only proof states, or unpacks to too much", async () => {
      const large = zipOf({ "a.bpo": " ".repeat(1.2e6) });
      const stored = Buffer.from(zipSync({ "a.bpo": Buffer.alloc(1.2e6) }, { level: 0 }));
      stored.writeUInt32LE(2 ** 30 + 1, stored.lastIndexOf("PK\x01\x02") + 24);
      const folder = folderWith({
        "cut.zip": large.subarray(0, 500),
        "models.zip": zipOf({ "p/m0.bps": "" }),
        "large.zip": stored,
      });
      const { messages } = await found(folder, "cut.zip", "models.zip", "large.zip");
      [/truncated/, /no \.sequent/, /over the limit of 1024 MB/].forEach((pattern, index) =>
        assert.match(messages[index], pattern),
      );
    });

    it("refuses an entry that is not what the archive's directory declares", async () => {
      const bytes = zipOf({ "a.smt2": "(check-sat)(check-sat)" });
      bytes.writeUInt32LE(11, bytes.lastIndexOf("PK\x01\x02") + 24);
      const { inputs } = await discover([join(folderWith({ "a.zip": bytes }), "a.zip")]);
      assert.match((await new Reader().read(inputs[0])).errors[0].message, /damaged/);
    });
  });
});
