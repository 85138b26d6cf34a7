import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { utils, write } from "@e965/xlsx";
import { ROOT, Sandbox } from "../batch/cli";

describe("obligo validate", () => {
  const sandbox = new Sandbox();

  async function validate(rules, tables, ...flags) {
    sandbox.write("rules.sequent", rules);
    for (const [name, content] of Object.entries(tables)) writeFileSync(sandbox.path(`${name}.csv`), content);
    const data = Object.keys(tables).map((name) => `${name}=${name}.csv`);
    const run = await sandbox.run("validate", "rules.sequent", "--data", ...data, "--format", "json", ...flags);
    return { status: run.status, ...JSON.parse(run.stdout) };
  }

  const ASCENDING = "sequent ascending\n  ⊢ ∀a,b· a ↦ b ∈ next ⇒ a < b";

  it("takes tables from the named columns of a workbook's sheet", async () => {
    const rows = [
      ["Remarks", "To", "From, km"],
      ["new", 2, 1],
      [undefined, 3, 4],
    ];
    const book = utils.book_new(utils.aoa_to_sheet([["Issue 2"]]), "Cover");
    utils.book_append_sheet(book, utils.aoa_to_sheet(rows), "Line");
    writeFileSync(sandbox.path("line.xlsx"), write(book, { type: "buffer", bookType: "xlsx" }));
    sandbox.write("rules.sequent", ASCENDING);
    const run = (...flags) =>
      sandbox.run("validate", "rules.sequent", "--data", "next=line.xlsx", "--sheet", "next=Line", ...flags);
    const { status, stdout } = await run("--columns", 'next="From, km",to');
    assert.equal(status, 1);
    assert.match(stdout, /\(sheet Line; header: From, km, To\)[^]*1 violation\n +a = 4, b = 3 +\[line\.xlsx:3\]/);
    assert.match(
      (await run()).stdout,
      /has 3 columns, but the rules use it with 2: choose them by name with --columns/,
    );
    assert.match((await run("--columns", "nxt=To")).stderr, /--columns names nxt, which no --data binds/);
  });

  it("compares text however its accents are composed", async () => {
    const rules = 'notation b\nsequent absent\n  |- "Zu\u0308rich" /: stations';
    assert.equal((await validate(rules, { stations: "name\nZ\u00fcrich\nBern" })).results[0].verdict, "counterexample");
  });

  it("measures and joins text", async () => {
    const rules = `notation b
      sequent short
        |- !(id1, name).(id1 |-> name : names => size(name) <= 4)
      sequent prefixed
        a |-> b : names
        |- b = "S" ^ a`;
    const { results } = await validate(rules, { names: "code,name\nA,SA\né𝑥z,Sé𝑥z\nLONG,SLONG\nB,SC" });
    assert.deepEqual(
      results.map(({ violations }) => violations.flatMap(({ rows }) => rows.map(({ row }) => row))),
      [[4], [5]],
    );
  });

  it("finds the three faults of the example", async () => {
    const track = (name) => join(ROOT, "fixtures", "track", name);
    const files = { SECTION: "sections.csv", next: "next.csv", length: "length.csv", speed: "speed.json" };
    const data = Object.entries({ ...files, signals: "signals.json" }).map(([name, file]) => `${name}=${track(file)}`);
    const { status, stdout } = await sandbox.run("validate", track("rules.sequent"), "--data", ...data);
    assert.equal(status, 1);
    assert.deepEqual(stdout.match(/(?<=^VIOLATED +)\S+/gm), [
      "signal-names-are-unique",
      "room-to-brake",
      "points-are-protected",
    ]);
    assert.match(stdout, /a = T6, b = T7 .*next\.csv:7/);
  });

  it("lists every violation with its values and row, up to the limit", async () => {
    const next = "from,to\n1,2\n5,3\n\n4,4\n9,0\n";
    const { status, results } = await validate(ASCENDING, { next });
    const listed = results[0].violations.map(({ values, rows }) => [values.a, values.b, rows[0].row]);
    assert.deepEqual([status, results[0].complete], [1, true]);
    assert.deepEqual(listed, [
      ["5", "3", 3],
      ["4", "4", 5],
      ["9", "0", 6],
    ]);
    const [cut] = (await validate(ASCENDING, { next }, "--limit", "2")).results;
    assert.deepEqual([cut.violations.length, cut.complete], [2, false]);
  });

  it("reads UTF-16, a byte-order mark and Windows-1252 alike", async () => {
    const rules = 'notation b\nsequent s\n  |- open = {"Gare du Léman" |-> TRUE}';
    const text = "name;open\r\nGare du Léman;TRUE\r\n";
    for (const open of [`\ufeff${text}`, Buffer.from(`\ufeff${text}`, "utf16le"), Buffer.from(text, "latin1")]) {
      assert.equal((await validate(rules, { open })).status, 0);
    }
  });

  it("applies an infinite function to the data", async () => {
    const rules = "axioms\n  square = (λx· x ∈ ℤ ∣ x ∗ x)\nsequent squares\n  ⊢ table ⊆ square";
    const [{ violations }] = (await validate(rules, { table: "2,4\n-3,9\n4,15\n" })).results;
    assert.deepEqual(
      violations.map(({ rows }) => rows[0].row),
      [3],
    );
  });

  it("counts a row that leaves a rule undefined as a violation", async () => {
    const rules = "sequent s\n  ⊢ ∀a· a ∈ ids ⇒ speed(a) > 0";
    const [{ violations }] = (await validate(rules, { ids: "1\n2\n", speed: "1,80\n" })).results;
    assert.deepEqual(violations[0].values, { a: "2" });
    assert.match(violations[0].message, /speed\(a\) is not defined/);
  });

  it("gives the row of a bad cell, and checks the rules that do without that table", async () => {
    const rules = `${ASCENDING}\nsequent positive\n  ⊢ ids ⊆ ℕ1`;
    const { status, errors, results } = await validate(rules, { next: "1,2\n2,3.5\n", ids: "1\n2\n" });
    assert.deepEqual([status, errors[0].file, errors[0].line], [2, "next.csv", 2]);
    assert.deepEqual(
      results.map(({ verdict }) => verdict),
      ["error", "proved"],
    );
  });

  it("refuses an empty file, and points out a table without rows", async () => {
    assert.match((await validate(ASCENDING, { next: "" })).errors[0].message, /the file is empty/);
    assert.match((await validate(ASCENDING, { next: "from,to\n" })).data[0].warnings[0], /no rows/);
  });

  it("does not let a misspelt name pass", async () => {
    const { status, data, results } = await validate(ASCENDING, { nxet: "1,2\n" });
    assert.equal(status, 2);
    assert.match(results[0].reason, /next has no data/);
    assert.deepEqual(data[0].warnings, ["no rule mentions nxet"]);
  });

  it("does not write its report over the data", async () => {
    await validate(ASCENDING, { next: "1,2\n" });
    const { status } = await sandbox.run("validate", "rules.sequent", "--data", "next=next.csv", "-o", "next.csv");
    assert.deepEqual([status, sandbox.read("next.csv")], [2, "1,2\n"]);
  });
});
