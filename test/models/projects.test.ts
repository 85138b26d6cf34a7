import assert from "node:assert/strict";
import { zipSync } from "fflate";
import { utimesSync, writeFileSync } from "node:fs";
import { Sandbox, PATIENT, until } from "../batch/cli";
import { bpoOf } from "../formats/bpo-writer";
import { fixture, libraryFiles } from "../formats/support";

/** Obligations that the project's own solver decides at once. */
const QUICK = ["--only", "*/inv[12]/INV"];

describe("checking Event-B projects", () => {
  const box = new Sandbox();
  const library = (keep = /./) => {
    for (const [name, text] of Object.entries(libraryFiles("p/"))) if (keep.test(name)) box.write(name, text);
  };
  const dropGuard = () => box.write("p/lending.bum", box.read("p/lending.bum").replace("b∉dom(loan)", "b∈BOOK"));
  const borrow = async (...args) =>
    (await box.results("--only", "borrow/inv2/INV", ...args)).find(({ component }) => component !== "due_dates");

  it("uses a .bpo that agrees with its model, however old it is", async () => {
    library();
    box.write("p/lending.bum", box.read("p/lending.bum").replace("b∉dom(loan)", "(b ∉ dom(loan))"));
    utimesSync(box.path("p/lending.bpo"), 0, 0);
    const { file, verdict, stale } = await borrow("p/lending.bum");
    assert.deepEqual([file, verdict, stale], ["p/lending.bpo", "proved", undefined]);
    assert.equal((await borrow("p/lending.bum", "--from", "models")).file, "p/lending.bum");
  });

  it("holds a .bpo that is named alone to the text of its name", async () => {
    library();
    await box.run("export", "p/lending.bum", "--to", "eventb", "--output", "p");
    assert.equal((await borrow("p/lending.bpo")).file, "p/lending.bpo");
    box.write("p/lending.eventb", box.read("p/lending.eventb").replace("b∉dom(loan)", "b∈BOOK"));
    const { file, verdict, stale } = await borrow("p/lending.bpo");
    assert.deepEqual([file, verdict, stale], ["p/lending.eventb", "counterexample", true]);
    assert.equal((await borrow("p/lending.bpo", "--from", "obligations")).verdict, "proved");
  });

  it("refuses a refinement that sees another version of its abstraction's context", async () => {
    const start = "variables x invariants @inv1 x ∈ ℕ events event INITIALISATION then @act1 x ≔ k end end";
    box.write("v/m0.eventb", `context c constants k axioms @axm1 k = 1 end machine m0 sees c ${start}`);
    const refinement = (value) =>
      `context c constants k axioms @axm1 k = ${value} end machine m1 refines m0 sees c ${start}`;
    box.write("v/m1.eventb", refinement(1));
    assert.equal((await box.check("v/m1.eventb")).status, 0);
    box.write("v/m1.eventb", refinement(2));
    assert.match((await box.results("v/m1.eventb"))[0].reason, /hold different versions of c/);
  });

  it("gives a machine one error for a faulty context in another file", async () => {
    box.write("f/c.eventb", "context c sets DOOR = {open, shut} end");
    box.write("f/m.eventb", "machine m sees c invariants theorem @t open ≠ shut end");
    const results = await box.results("f/m.eventb");
    assert.equal(results.length, 1);
    assert.match(
      results[0].reason,
      /^\S*m\.eventb:1:16: c has errors, such as at line 1 of c: Event-B enumerates[^\n]*$/,
    );
  });

  it("refuses a refinement that keeps a variable and does not initialise it", async () => {
    const abstract =
      "machine m0 variables x invariants @inv1 x = 1 events event INITIALISATION then @act1 x ≔ 1 end end";
    box.write("m.eventb", `${abstract} machine m1 refines m0 variables x end`);
    assert.match((await box.results("m.eventb"))[0].reason, /m1 has no INITIALISATION/);
  });

  it("finds the fault of a deleted guard, and keeps only the proof states that still apply", async () => {
    library();
    dropGuard();
    const { stdout, stderr, status } = await box.check("p/lending.bpo", ...QUICK, "--format", "json");
    const { results, warnings } = JSON.parse(stdout);
    const byName = Object.fromEntries(results.map((result) => [result.name, result]));
    const { file, component, verdict, stale, recorded, origin } = byName["borrow/inv2/INV"];
    assert.deepEqual(
      [file, component, verdict, stale, recorded, origin.label],
      ["p/lending.bum", "lending", "counterexample", true, undefined, "inv2"],
    );
    assert.equal(byName["join/inv2/INV"].recorded, "auto");
    assert.deepEqual([status, warnings.length, stderr.match(/out of date/g).length], [1, 1, 1]);
    assert.equal((await borrow("p/lending.bum", "--open-only", "--from", "models")).verdict, "counterexample");
    assert.equal((await borrow("p/lending.bum", "--from", "obligations")).verdict, "proved");
  });

  it("adds to a .bpo what Rodin leaves out, and does not call it out of date for that", async () => {
    const start = "events event INITIALISATION then @a y ≔ 0 end";
    const abstract = "event e any p where @g p ∈ ℤ ∧ y ≠ 0 then @a y ≔ 1 ÷ y end";
    box.write("s/a.eventb", `machine a variables y invariants @i y ∈ ℤ ${start} ${abstract} end`);
    box.write(
      "s/c.eventb",
      `machine c refines a variables y ${start} event e refines e with @p p = y' then @a y ≔ 1 ÷ y end end`,
    );
    box.write("s/c.bpo", bpoOf([{ name: "e/g/GRD", types: [["y", "ℤ"]], formulas: ["y∈ℤ", "1÷y∈ℤ∧y≠0"] }]));
    assert.deepEqual(
      (await box.results("s/c.bpo")).map(({ file, name, verdict, stale }) => [file, name, verdict, stale]),
      [
        ["s/c.bpo", "e/g/GRD", "proved", undefined],
        ["s/c.bpo", "e/a/WD", "counterexample", undefined],
      ],
    );
  });

  it("checks the model's lemma of well-definedness in place of one that Rodin has thinned", async () => {
    const types = ["a", "x"].map((name) => [name, "ℤ"] as const);
    box.write("w/c.bpo", bpoOf([{ name: "t/WD", types, formulas: ["a>0", "x≠0⇒a≠0"] }]));
    const check = async (axiom) => {
      box.write("w/c.eventb", `context c constants a x axioms @a a > 0 @t ${axiom} end`);
      const [{ file, verdict, stale }] = await box.results("w/c.bpo");
      return [file, verdict, stale];
    };
    assert.deepEqual(await check("(a ≠ 0 ⇒ 1 ÷ x > 0) ⇔ (x ≠ 0 ⇒ 1 ÷ a > 0)"), [
      "w/c.bpo",
      "counterexample",
      undefined,
    ]);
    assert.deepEqual(await check("x > 0 ⇒ 1 ÷ a > 0"), ["w/c.eventb", "proved", true]);
  });

  it("counts a .bpo as stale when a context that its machine sees has changed", async () => {
    library();
    box.write("p/catalogue.buc", box.read("p/catalogue.buc").replace(/<org.eventb.core.axiom [^>]*finite[^>]*>/, ""));
    assert.equal((await borrow("p/lending.bum")).stale, true);
  });

  it("is never all proved while the model beside a .bpo cannot be read", async () => {
    library();
    box.write("p/catalogue.buc", "<org.eventb.core.contextFile>");
    const results = await box.results("p/lending.bpo", "--only", "join/*");
    assert.match(results[0].reason, /lending\.bum:3:1: catalogue\.buc cannot be read/);
    assert.equal(results[1].verdict, "proved");
  });

  it("reads models without .bpo files from an archive, and answers from the cache the second time", async () => {
    const entries = Object.entries(libraryFiles("p/")).filter(([name]) => /\.bu[mc]$/.test(name));
    writeFileSync(
      box.path("p.zip"),
      zipSync(Object.fromEntries(entries.map(([name, text]) => [name, Buffer.from(text)]))),
    );
    const [first, second] = [await borrow("p.zip"), await borrow("p.zip")];
    assert.deepEqual(
      [first.file, first.verdict, first.cached, second.cached],
      ["p.zip/p/lending.bum", "proved", undefined, true],
    );
  });

  it("exports a project as text with the same obligations, and then checks each component once", async () => {
    library(/\.bu[mc]$/);
    const verdicts = async (path) =>
      (await box.results(path, ...QUICK)).map(({ component, name, verdict }) => [component, name, verdict]);
    const expected = await verdicts("p");
    assert.equal((await box.run("export", "p", "--to", "eventb", "--output", "text")).status, 0);
    assert.deepEqual(await verdicts("text"), expected);
    box.write("p/lending.eventb", box.read("text/lending.eventb"));
    assert.deepEqual([await verdicts("p"), (await box.check("p", ...QUICK)).stderr], [expected, ""]);
    dropGuard();
    assert.match((await box.check("p", ...QUICK)).stderr, /lending\.bum holds another version of lending/);
  });

  it("checks what CamilleX generated from a text that it alone can read, and says so", async () => {
    library();
    box.write("p/lending.bumx", "machine lending includes other as o end");
    const { stderr, status } = await box.check("p", "--only", "join/inv2/INV");
    assert.match(stderr, /lending\.bumx uses an extension of CamilleX/);
    assert.equal(status, 0);
  });

  it("exports the sequents of each component of a text to a file of its own", async () => {
    box.write("tank.txt", fixture("event-b/tank.eventb"));
    await box.run("export", "tank.txt", "--to", "sequent", "--output", "out");
    assert.match(box.read("out/tank.tank1.sequent"), /sequent warn\/MRG/);
    assert.doesNotMatch(box.read("out/tank.tank0.sequent"), /MRG/);
  });

  it("splits models into shards that merge, with each warning once", async () => {
    library();
    dropGuard();
    for (const shard of [1, 2])
      await box.check("p", ...QUICK, "--shard", `${shard}/2`, "--format", "json", "-o", `${shard}.json`);
    const merged = JSON.parse((await box.run("merge", "1.json", "2.json")).stdout);
    const whole = JSON.parse((await box.check("p", ...QUICK, "--format", "json")).stdout);
    const summary = ({ results, warnings }) => [
      results.map(({ file, name, verdict }) => [file, name, verdict]),
      warnings,
    ];
    assert.deepEqual(summary(merged), summary(whole));
  });

  it("watches a model turn its .bpo stale", async () => {
    library();
    const { output } = box.start("check", "p/lending.bpo", "--watch", "--only", "borrow/inv2/INV", ...PATIENT);
    await until(() => output.stdout.includes("1 proved"));
    dropGuard();
    await until(() => output.stdout.includes("counter-example"));
    assert.match(output.stderr, /out of date/);
  });
});

describe("the faults of a model", () => {
  const box = new Sandbox();

  it("come from the cache until the model changes", async () => {
    const kindsWith = async (guard) => {
      const events = `event INITIALISATION then @a x ≔ 0 end event e where @g ${guard} then @a x ≔ x − 1 end`;
      box.write("m.eventb", `machine m variables x invariants @i x ∈ 0‥5 events ${events} end`);
      const { faults = [] } = JSON.parse((await box.check("m.eventb", "--explain", "--format", "json")).stdout);
      return faults.map(({ kind }) => kind);
    };
    assert.deepEqual([await kindsWith("x > 5"), await kindsWith("x > 5")], [["dead-event"], ["dead-event"]]);
    assert.deepEqual(await kindsWith("x > 4"), []);
  });
});
