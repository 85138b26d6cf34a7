import assert from "node:assert/strict";
import { join } from "node:path";
import { inputOf } from "../../server/src/formats/input";
import { Reader } from "../../server/src/formats/read";
import {
  LIBRARY,
  errorOf,
  fixture,
  formulasOf,
  libraryFiles,
  named,
  readAs,
  readFile,
  scratchFolders,
  sequentOf,
} from "./support";

const LENDING = fixture("rodin/library/lending.bpo");

describe("Rodin files", () => {
  const folderWith = scratchFolders();
  const edited = (name: string, edit: (text: string) => string) => {
    const files = libraryFiles();
    return readFile(folderWith({ ...files, [name]: edit(files[name]) }), "lending.bpo");
  };

  it("collects hypotheses along the parent sets, with their labels and Rodin's selection", async () => {
    const sequent = sequentOf(named(await readFile(LIBRARY, "lending.bpo"), "leave/inv2/INV"));
    assert.deepEqual(
      sequent.hypotheses.map(({ label, selected }) => (selected ? `*${label}` : label)),
      ["axm1", "axm2", "thm1", "inv1", "*inv2", "inv3", "*grd1"],
    );
    assert.deepEqual(formulasOf(sequent).slice(-2), ["m∈members", "loan∈BOOK⇸members∖{m}"]);
  });

  it("assumes the goal defined, except in a well-definedness obligation", async () => {
    const file = await readAs(".bpo", LENDING.replace("borrow/grd3/WD", "borrow/x/WWD"));
    const definedness = (name: string) => sequentOf(named(file, name)).goalDefinedness;
    assert.deepEqual(["inv3/WD", "borrow/x/WWD", "join/inv3/INV"].map(definedness), ["ignored", "ignored", "assumed"]);
  });

  it("tells apart a label that a refinement uses again, and numbers hypotheses without a model", async () => {
    const labels = async (file: ReturnType<typeof readFile>) =>
      sequentOf(named(await file, "renew/inv1/INV"))
        .hypotheses.map(({ label }) => label)
        .slice(3);
    assert.deepEqual(await labels(readFile(LIBRARY, "due_dates.bpo")), [
      "lending.inv1",
      "inv2",
      "inv3",
      "inv1",
      "grd1",
    ]);
    assert.deepEqual(await labels(readAs(".bpo", fixture("rodin/library/due_dates.bpo"))), [
      "hyp4",
      "hyp5",
      "hyp6",
      "hyp7",
      "hyp8",
    ]);
  });

  it("leads to the invariant and then the event in the machine", async () => {
    const obligation = named(await readFile(LIBRARY, "lending.bpo"), "borrow/inv3/INV");
    const [invariant, event] = obligation.origins();
    assert.deepEqual([invariant.file, invariant.label, event.label], [join(LIBRARY, "lending.bum"), "inv3", "borrow"]);
    const machine = fixture("rodin/library/lending.bum");
    assert.equal(machine.slice(invariant.span.start, invariant.span.end), machine.split("\n")[invariant.line - 1]);
    assert.equal(LENDING.slice(obligation.span.start, obligation.span.end), LENDING.split("\n")[obligation.line - 1]);
  });

  it("reads the recorded states, and takes a broken, stale or reviewed proof for open", async () => {
    const states = async (edit: (text: string) => string, name = "inv3/WD") =>
      named(await edited("lending.bps", edit), name).recorded;
    assert.equal(await states((text) => text), "auto");
    assert.equal(await states((text) => text, "join/inv3/INV"), "manual");
    assert.equal(await states((text) => text.replace('"1000"', '"500"')), "open");
    assert.equal(await states((text) => text.replace('poStamp="1"', 'poStamp="0"')), "open");
    assert.equal(await states((text) => text.replace("/>", ' org.eventb.core.psBroken="true"/>')), "open");
    assert.equal(await states(() => ""), undefined);
  });

  it("keeps the obligations when a side file is damaged", async () => {
    const file = await edited("lending.bps", (text) => text.slice(0, 300));
    assert.match(file.errors[0].file, /lending\.bps$/);
    assert.equal(sequentOf(named(file, "inv3/WD")).hypotheses.length, 5);
    assert.equal(sequentOf(named(await edited("lending.bum", () => "<"), "inv3/WD")).hypotheses[3].label, "hyp4");
  });

  it("follows names with escapes and character references, and marks inaccurate sequents", async () => {
    const text = LENDING.replace('name="HYP1"', 'name="a|b#&#10;\\"').replaceAll("#HYP1", "#a\\|b\\#&#10;\\\\");
    const obligation = named(await readAs(".bpo", text.replace('accurate="true"', 'accurate="false"')), "inv3/WD");
    assert.equal(sequentOf(obligation).hypotheses.length, 5);
    assert.equal(obligation.inaccurate, true);
  });

  it("shares a hypothesis between obligations and between files, unless its types differ", async () => {
    const reader = new Reader();
    const typing = async (name: string, text?: string) =>
      sequentOf(
        named(
          await reader.read(inputOf(join(LIBRARY, name))!, text),
          "borrow/" + (text || name < "e" ? "inv1" : "inv2") + "/INV",
        ),
      ).hypotheses[4].predicate;
    const first = await typing("lending.bpo");
    assert.equal(await typing("due_dates.bpo"), first);
    const retyped = fixture("rodin/library/due_dates.bpo").replace(
      /BOOK(?=×|\)"\/>\n.*"MEMBER")|(?<=type=")BOOK/g,
      "ℤ",
    );
    assert.notEqual(await typing("due_dates.bpo", retyped), first);
  });

  it("changes the digest of just the obligations that an edit touches", async () => {
    const before = (await readFile(LIBRARY, "lending.bpo")).obligations;
    const changed = async (name: string, edit: (text: string) => string) =>
      (await edited(name, edit)).obligations
        .filter((after, index) => after.digest() !== before[index].digest())
        .map(({ name }) => name);
    assert.deepEqual(
      await changed("lending.bpo", (text) => text.replaceAll("HYP1", "Other").replaceAll("\n", "\n\n")),
      [],
    );
    assert.deepEqual(await changed("lending.bpo", (text) => text.replace("m∉members", "m∈members")), [
      "join/inv2/INV",
      "join/inv3/INV",
    ]);
    assert.deepEqual(await changed("lending.bum", (text) => text.replace('label="grd1"', 'label="new"')), [
      "join/inv2/INV",
      "join/inv3/INV",
    ]);
  });

  it("makes errors of just the obligations that use an operator of the Theory plug-in, and names it", async () => {
    const text = LENDING.replace("m∉members", "m∉listItems(members)");
    const file = await readAs(".bpo", text);
    const error = errorOf(named(file, "join/inv2/INV"));
    assert.match(error.message, /listItems/);
    assert.match(text.split("\n")[error.line! - 1], /listItems/);
    assert.equal(file.obligations.filter((obligation) => obligation.content().kind === "error").length, 2);
  });

  it("refuses parent sets that are missing, doubled or go in a circle", async () => {
    const error = async (text: string) => errorOf(named(await readAs(".bpo", text), "inv3/WD")).message;
    assert.match(await error(LENDING.replace('name="HYP1"', 'name="lost"')), /HYP1 is missing/);
    assert.match(await error(LENDING.replace("#CTXHYP", "#HYP1")), /its own ancestor/);
    const namesake = '<org.eventb.core.poPredicateSet name="HYP1"/></org.eventb.core.poFile>';
    assert.match(await error(LENDING.replace("</org.eventb.core.poFile>", namesake)), /HYP1 is given twice/);
  });

  it("names the cause and the remedy when the file as a whole is unreadable", async () => {
    const cases: [string, RegExp][] = [
      ["", /empty.*Rodin/],
      [LENDING.slice(0, 3000), /truncated.*Rodin/],
      [fixture("rodin/library/lending.bum"), /starts with <org.eventb.core.machineFile>/],
      ["sequent a\n  ⊢ 1 = 1", /not XML/],
      [LENDING.replace("\n", '\n<!DOCTYPE a [<!ENTITY b "c">]>'), /DOCTYPE/],
      [LENDING.replace("quota∈", "&b;"), /undefined entity/],
      [LENDING.replace(/\n(?=<org.eventb.core.poSequent)/, "\n<<<<<<< HEAD\n"), /merge conflict/],
    ];
    for (const [text, pattern] of cases) {
      const { obligations, errors } = await readAs(".bpo", text);
      assert.deepEqual([obligations.length, errors.length], [0, 1]);
      assert.match(errors[0].message, pattern);
    }
  });
});
