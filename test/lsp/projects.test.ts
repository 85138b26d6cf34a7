import assert from "node:assert/strict";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { CancellationTokenSource } from "vscode-languageserver-protocol";
import { GetScratch, GetStatus, GetView, ListProjects, RunChecks } from "../../server/src/lsp/protocol";
import { viewOf } from "../../server/src/lsp/uris";
import { bpoOf } from "../formats/bpo-writer";
import { copyOf, HARD, INVALID } from "./samples";
import { eventually, Session } from "./session";

describe("Rodin and Atelier B projects in an editor", () => {
  const BPO = "rodin/library/lending.bpo";
  const POG = "atelier-b/signals.pog";
  let session: Session;
  let files: ReturnType<typeof copyOf>;
  let opened: string[];

  before(async () => (session = await Session.start({ views: true, settings: { timeout: 1, engine: "clp" } })));
  after(() => session.stop());
  beforeEach(() => ([files, opened] = [copyOf("."), []]));
  afterEach(async () => {
    for (const uri of opened) await session.notify("didClose", uri);
    files.remove();
  });

  const request = (type, params, ...token) => session.connection.sendRequest(type, params, ...token);
  const read = (name: string) => readFileSync(files.path(name), "utf8");
  const about = (uri: string, name: string) => session.diagnostics(uri).find(({ message }) => message.includes(name));
  const refutation = (uri: string, name: string) => eventually(() => about(uri, `Counter-example to ${name}`));
  async function open(uri: string, text: string, language: string) {
    opened.push(uri);
    await session.open(uri, text, language);
    return uri;
  }
  const openXml = (name: string, text = read(name)) => open(files.uri(name), text, "xml");
  const openView = async (name: string) =>
    open(viewOf(files.uri(name)), await request(GetView, { uri: files.uri(name) }), "sequent");

  it("gives the XML of a .bpo lenses, diagnostics and hovers", async () => {
    const uri = await openXml(BPO);
    const { range } = await refutation(uri, "leave/inv2/INV");
    assert.match(session.document(uri).getText(range), /^<org.eventb.core.poSequent name="leave\/inv2\/INV"/);
    assert.equal((await session.verdicts(uri)).length, 13);
    assert.match(
      await session.hover(uri, "leave/inv2/INV"),
      /⊢ loan ∈ BOOK ⇸ members ∖ \{m\}.*^loan = \{.*open in Rodin/ms,
    );
  });

  it("gives the XML of a .pog the same", async () => {
    const uri = await openXml(POG);
    const { range } = await refutation(uri, "Operation_force_green.1");
    assert.match(session.document(uri).getText(range), /^<Simple_Goal/);
    assert.equal((await session.verdicts(uri)).length, read(POG).split("<Simple_Goal").length - 1);
  });

  it("shows a .bpo as labelled sequents, with values for their parts", async () => {
    const uri = await openView(BPO);
    const { range, relatedInformation } = await refutation(uri, "leave/inv2/INV");
    assert.match(relatedInformation[0].location.uri, /^obligo-model:.*lending.bum.eventb$/);
    assert.equal(session.document(uri).getText(range), "loan ∈ BOOK ⇸ members ∖ {m}");
    assert.match(session.document(uri).getText(), /sequent leave\/inv2\/INV\n( {2}@.*\n)* {2}@grd1 m ∈ members\n/);
    assert.match(await session.hover(uri, "members ∖ {m}", 8), /members ∖ \{m\} : ℙ\(MEMBER\)\nmembers ∖ \{m\} = /);
    const titles = (await session.lenses(uri)).map(({ command }) => command!.title);
    for (const title of ["Copy to scratch", "left open in Rodin", "Show counter-example"])
      assert.ok(titles.includes(title));
  });

  it("shows a .pog in B notation, and copies an obligation to a scratch with the same verdict", async () => {
    const uri = await openView(POG);
    await refutation(uri, "Operation_force_green.1 (Invariant is preserved)");
    assert.match(session.document(uri).getText(), /^ {2}\/\/ Invariant is preserved\n {2}\|- /m);
    assert.match(session.document(uri).getText(), /aspect : TRACK --> ASPECT/);
    const text = await request(GetScratch, { uri, id: "Operation_force_green.1" });
    await refutation(await open("untitled:scratch", text, "sequent"), "Operation_force_green.1");
  });

  it("checks a .bpo again when Rodin rewrites it, and warns once it no longer fits its model", async () => {
    const uri = await openView(BPO);
    await refutation(uri, "leave/inv2/INV");
    assert.deepEqual([about(uri, "no longer"), about(uri, "asks too little")], [undefined, undefined]);

    const repaired = read(BPO).replace("loan∈BOOK ⇸ members ∖ {m}", "loan∈BOOK ⇸ members");
    rmSync(files.path(BPO));
    await eventually(() => about(uri, "no such file"));
    writeFileSync(files.path(BPO), repaired);
    await eventually(async () => {
      const { obligations } = await request(GetStatus, { uri: files.uri(BPO) });
      return obligations.find(({ name }) => name === "leave/inv2/INV")?.state === "proved";
    });
    await eventually(() => about(uri, "no longer those of lending.bum"));
    assert.match((await session.lenses(uri))[0].command.title, / · from an older model$/);
    assert.equal(about(uri, "leave/inv2/INV"), undefined);
    assert.ok(session.sent("obligo/viewChanged").some((sent) => sent.uri === viewOf(files.uri(BPO))));
  });

  it("warns where a .bpo lacks an obligation that its model needs", async () => {
    const element = (tag, fields, inner = "") =>
      `<org.eventb.core.${tag} name="${tag}" ${Object.entries(fields)
        .map(([key, value]) => `org.eventb.core.${key}="${value}"`)
        .join(" ")}>${inner}</org.eventb.core.${tag}>`;
    const event = (label, assignment, inner = "") =>
      element("event", { label }, inner + element("action", { label: "a", assignment })).replace(
        '"event"',
        `"${label}"`,
      );
    const machine = (head, inner) =>
      `<org.eventb.core.machineFile version="5">${head}${element("variable", { identifier: "y" })}
      ${event("INITIALISATION", "y ≔ 0")}${event("e", "y ≔ 1 ÷ y", inner)}</org.eventb.core.machineFile>`;
    const guarded =
      element("parameter", { identifier: "p" }) + element("guard", { label: "g", predicate: "p ∈ ℤ ∧ y ≠ 0" });
    const witnessed =
      element("refinesEvent", { target: "e" }) + element("witness", { label: "p", predicate: "p = y'" });
    writeFileSync(files.path("a.bum"), machine(element("invariant", { label: "i", predicate: "y ∈ ℤ" }), guarded));
    writeFileSync(files.path("c.bum"), machine(element("refinesMachine", { target: "a" }), witnessed));
    writeFileSync(
      files.path("c.bpo"),
      bpoOf([{ name: "e/g/GRD", types: [["y", "ℤ"]], formulas: ["y∈ℤ", "1÷y∈ℤ∧y≠0"] }]),
    );
    const uri = await openView("c.bpo");
    await eventually(() => about(uri, "Rodin asks too little in e/a/WD: open c.bum"));
  });

  it("names the cause for a truncated, binary or missing file", async () => {
    const uri = await openXml(BPO, read(BPO).slice(0, 3000));
    assert.equal((await eventually(() => session.diagnostics(uri)[0])).severity, 1);
    writeFileSync(files.path("noise.pog"), Buffer.from([0, 1, 2, 255, 0, 0, 7, 200]));
    for (const name of ["noise.pog", "missing.bpo"]) {
      const view = await openView(name);
      assert.ok((await eventually(() => session.diagnostics(view)[0])).message.includes(name));
    }
  });

  it("lists projects, components and obligations, and runs the chosen ones", async () => {
    const projects = await request(ListProjects, { folders: [files.uri("rodin")] });
    const library = projects.find(({ name }) => name === "library");
    assert.deepEqual(
      library.components.map(({ name }) => name),
      ["catalogue.buc", "due_dates.bum", "lending.bum"],
    );
    const { obligations } = await request(RunChecks, { uri: library.components[2].uri, ids: ["leave/inv2/INV"] });
    const checked = obligations.filter(({ state }) => state !== "unchecked");
    assert.deepEqual(
      checked.map(({ name, state, recorded }) => [name, state, recorded]),
      [["leave/inv2/INV", "counterexample", "left open in Rodin"]],
    );
  });

  it("cancels a run, and keeps what it found", async () => {
    writeFileSync(files.path("slow.sequent"), INVALID + HARD);
    const uri = files.uri("slow.sequent");
    const cancellation = new CancellationTokenSource();
    const run = request(RunChecks, { uri, timeout: 3600 }, cancellation.token);
    await eventually(async () => (await request(GetStatus, { uri })).obligations[0].state === "counterexample");
    cancellation.cancel();
    assert.deepEqual(
      (await run).obligations.map(({ state }) => state),
      ["counterexample", "unchecked"],
    );
  });
});
