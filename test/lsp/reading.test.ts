import assert from "node:assert/strict";
import { TextDocument } from "vscode-languageserver-textdocument";
import { Convert, GetReport } from "../../server/src/lsp/protocol";
import { INVALID, VALID } from "./samples";
import { eventually, Session } from "./session";

const URI = "untitled:reading";
const NAME = "[link](command:evil) <img src=x> **bold** `code`";
const TEXT = `sets PERSON, COLOUR = {red, green}
axioms
  @axm1 limit = 3
${VALID}${INVALID}sequent ${NAME}
  next = {1 ↦ 2, 2 ↦ 3}
  c = red
  ⊢ c = red ∧ (∀q· q ∈ dom(next) ⇒ next(q) < limit)
`;
const EVERYWHERE = { start: { line: 0, character: 0 }, end: { line: 999, character: 0 } };

describe("reading and writing sequents in an editor", () => {
  let session: Session;

  before(async () => {
    const textDocument = {
      hover: { contentFormat: ["markdown" as const] },
      completion: { completionItem: { snippetSupport: true } },
      codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } },
      documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    };
    session = await Session.start({
      views: true,
      capabilities: { textDocument },
      settings: { timeout: 60, engine: "clp" },
    });
    await session.open(URI, TEXT);
    assert.deepEqual(await session.settled(URI), ["proved", "counter-example", "counter-example"]);
  });
  after(() => session.stop());

  describe("a hover", () => {
    it("has the type and value of an identifier or a sub-expression", async () => {
      assert.equal(await session.hover(URI, "n ≤ 10"), "```sequent\nn : ℤ\nn = 10\n```");
      assert.match(await session.hover(URI, "n + 1", 2), /n \+ 1 = 11/);
      assert.match(await session.hover(URI, "n ≤ 10", 2), /n ≤ 10 .*is true/);
      assert.equal(await session.hover(URI, "limit = 3"), "```sequent\nlimit : ℤ\n```");
    });

    it("gives a bound variable a type, and no value", async () => {
      assert.match(await session.hover(URI, "next(q)", 5), /^```sequent\nq : ℤ\n```/);
    });

    it("says on a goal why it is false", async () => {
      const hover = await session.hover(URI, "⊢ n + 1");
      assert.match(hover, /n \+ 1 ∈ 0‥10 .*is false/);
      assert.match(hover, /^n = 10$/m);
    });

    it("lists the hypotheses that a proof used", async () => {
      const [, used] = /Hypotheses used: (.*)\./.exec(await session.hover(URI, "sequent leave"))!;
      assert.deepEqual(used.split(", ").sort(), ["grd1", "inv1"]);
    });

    it("keeps a name as text", async () => {
      const [title] = (await session.hover(URI, NAME)).split("\n");
      assert.ok(title.startsWith("**\\[link\\](command:evil) \\<img src=x\\> \\*\\*bold\\*\\* \\`code\\`"), title);
    });
  });

  it("shows values beside the free identifiers of refuted sequents", async () => {
    const hints = await session.ask("inlayHint", URI, { range: EVERYWHERE });
    const on = (text: string) =>
      hints.filter(({ position }) => position.line === session.positionOf(URI, text).line).map(({ label }) => label);
    assert.deepEqual(on("n + 1"), ["‹10›"]);
    assert.deepEqual(on("n ≤ 10"), []);
    assert.deepEqual(on("m − 1"), []);
    assert.deepEqual(on("∀q"), ["‹red›", "‹{1 ↦ 2, 2 ↦ 3}›", "‹3›"]);
  });

  it("reports values, graphs and the goal's tree for the panel", async () => {
    const report = await session.connection.sendRequest(GetReport, { uri: URI, id: NAME });
    assert.deepEqual(
      report.values.find(({ name }) => name === "limit"),
      { name: "limit", value: "3", type: "ℤ", inGoal: true, decisive: true },
    );
    const [{ name, nodes, edges }] = report.graphs;
    assert.deepEqual([name, edges.length], ["next", 2]);
    assert.deepEqual(
      nodes.sort((a, b) => a.x - b.x).map(({ label }) => label),
      ["1", "2", "3"],
    );
    assert.equal(report.goal.value, "false");
    assert.deepEqual(report.goal.parts.find(({ witness }) => witness).witness, { q: "2" });
  });

  it("has an outline and folds", async () => {
    const symbols = await session.ask("documentSymbol", URI);
    assert.deepEqual(
      symbols.map(({ name }) => name),
      ["PERSON", "COLOUR", "axioms", "leave", "enter", NAME],
    );
    assert.deepEqual(
      symbols[4].children.map(({ name }) => name),
      ["inv1", "grd1"],
    );
    const folds = await session.ask("foldingRange", URI);
    assert.deepEqual(
      folds.map(({ startLine, endLine }) => [startLine, endLine]),
      [
        [1, 2],
        [3, 7],
        [8, 11],
        [12, 15],
      ],
    );
  });

  it("completes names in scope, operators and snippets", async () => {
    const complete = (text: string) => session.ask("completion", URI, { position: session.positionOf(URI, text) });
    const labels = (await complete("n + 1")).map(({ label }) => label);
    for (const label of ["n", "limit", "PERSON", "green", "∪", "forall"]) assert.ok(labels.includes(label), label);
    assert.ok(!labels.includes("m") && !labels.includes("sequent"));
    assert.ok((await complete("c = red")).some(({ label }) => label === "sequent"));
    assert.deepEqual(await complete("leave"), []);
  });

  it("completes a symbol by its name, in place of the backslash too", async () => {
    const uri = "untitled:backslash";
    await session.open(uri, "sequent s\n  ⊢ x \\in\n");
    const items = await session.ask("completion", uri, { position: session.positionOf(uri, "\\in", 3) });
    const [first] = items
      .filter(({ label }) => label.startsWith("\\in"))
      .sort((a, b) => (a.sortText < b.sortText ? -1 : 1));
    assert.equal(TextDocument.applyEdits(session.document(uri), [first.textEdit]), "sequent s\n  ⊢ x ∈\n");
  });

  it("suspects a misspelt identifier, and corrects it", async () => {
    const uri = "untitled:slip";
    const text = "sequent s\n  capacity > 0 ∧ level1 < level2\n  ⊢ capcity ≥ 0\n";
    await session.open(uri, text);
    const { message, range } = await eventually(() => session.diagnostics(uri)[0]);
    assert.deepEqual(message.split("\n").slice(1), ["capcity occurs only once: did you mean capacity?"]);
    const fixes = await session.ask("codeAction", uri, { range, context: { diagnostics: [], only: ["quickfix"] } });
    assert.deepEqual(
      fixes.map(({ edit }) => TextDocument.applyEdits(session.document(uri), edit.changes[uri])),
      [text.replace("capcity", "capacity")],
    );
  });

  describe("a long sequent with many identifiers", () => {
    const uri = "untitled:long";
    const names = Array.from({ length: 12 }, (_, index) => `f${index}`);
    const hypotheses = names.map((name, index) => `  ${name} = {1 ↦ ${index}, 2 ↦ 1000}\n`).join("");
    const goal = `${names.map((name) => `1 ∈ dom(${name})`).join(" ∧ ")} ∧ last(1) = 0`;
    before(async () => {
      await session.open(uri, `sequent long\n${hypotheses}  last = {1 ↦ 7}\n  ⊢ ${goal}\n${VALID}`);
      await session.settled(uri);
    });

    it("has its verdict at its goal too, and the next one's says whose it is", async () => {
      const { line } = session.positionOf(uri, "⊢");
      const on = async (at: number) =>
        (await session.lenses(uri)).find(({ range }) => range.start.line === at).command.title;
      assert.equal(await on(line), "Goal of long: ✗ counter-example");
      assert.match(await on(line + 1), /^✓ proved · leave · /);
    });

    it("leads with the value that decides, in the diagnostic, the hints and the panel", async () => {
      const { message } = await eventually(() => session.diagnostics(uri)[0]);
      assert.equal(message.split("\n")[0], "Counter-example to long: last = {1 ↦ 7}");
      const { line } = session.positionOf(uri, "⊢");
      const hints = await session.ask("inlayHint", uri, { range: EVERYWHERE });
      const labels = hints.filter(({ position }) => position.line === line).map(({ label }) => label);
      assert.equal(labels.at(-1), "‹{1 ↦ 7}›");
      assert.ok(labels.join("").length <= 43);
      const { graphs, links } = await session.connection.sendRequest(GetReport, { uri, id: "long" });
      assert.deepEqual(
        graphs.map(({ name }) => name),
        ["last"],
      );
      assert.equal(links[0].location.uri, uri);
    });
  });

  it("converts between ASCII and Unicode, the whole text or the selected lines", async () => {
    const uri = "untitled:ascii";
    const text = "sequent a->b // x : y\r\n  x : NAT\r\n  |- x /= -1\r\n";
    await session.open(uri, text);
    const apply = (edits) => TextDocument.applyEdits(session.document(uri), edits);
    const unicode = apply(await session.connection.sendRequest(Convert, { uri, to: "unicode" }));
    assert.equal(unicode, "sequent a->b // x : y\r\n  x ∈ ℕ\r\n  ⊢ x ≠ −1\r\n");
    const range = { start: { line: 1, character: 0 }, end: { line: 2, character: 0 } };
    const [action] = await session.ask("codeAction", uri, { range, context: { diagnostics: [] } });
    assert.equal(apply(action.edit.changes[uri]), text.replace("x : NAT", "x ∈ ℕ"));
    session.edit(uri, text, unicode);
    assert.equal(apply(await session.connection.sendRequest(Convert, { uri, to: "ascii" })), text);
  });
});
