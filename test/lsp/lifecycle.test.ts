import assert from "node:assert/strict";
import { eventually, Session } from "./session";

describe("the language server, as LSP specifies it", () => {
  const URI = "untitled:a";
  const hover = (session: Session) => session.ask("hover", URI, { position: { line: 0, character: 0 } });
  const actions = (session: Session) => {
    const start = { line: 0, character: 0 };
    return session.ask("codeAction", URI, { range: { start, end: start }, context: { diagnostics: [] } });
  };
  const TEXT = "notation b\nsequent s\n  x : NAT\n  |- x < 1000\n";

  it("serves nothing before initialize or after shutdown, and is initialized once", async () => {
    const session = new Session();
    try {
      await assert.rejects(hover(session), { code: -32002 });
      await assert.rejects(session.connection.sendRequest("shutdown"), { code: -32002 });
      await session.open(URI, TEXT);
      await session.initialize();
      assert.deepEqual(await session.lenses(URI), [], "the notification was dropped");
      await assert.rejects(session.initialize(), { code: -32600 });
      await session.open(URI, TEXT);
      assert.deepEqual(await actions(session), [], "a bare client could do nothing with an action");
      await session.connection.sendRequest("shutdown");
      await assert.rejects(hover(session), { code: -32600 });
    } finally {
      assert.equal(await session.exit(), 0);
    }
  });

  describe("for a client with initialization options and no code action literals", () => {
    let session: Session;
    before(async () => {
      const settings = { maxint: "999", engine: "clp", timeout: 60 };
      session = await Session.start({ capabilities: { workspace: { applyEdit: true } }, settings });
      await session.open(URI, TEXT);
    });
    after(() => session.stop());

    it("keeps the options that a change of the configuration does not mention", async () => {
      for (const settings of [{}, null, { python: { strict: true } }, { obligo: {} }, { obligo: { debounce: 5 } }]) {
        await session.connection.sendNotification("workspace/didChangeConfiguration", { settings });
        assert.deepEqual(await session.settled(URI), ["proved"], JSON.stringify(settings));
      }
      await session.configure({ maxint: "1000" });
      await session.connection.sendNotification("workspace/didChangeConfiguration", { settings: {} });
      assert.deepEqual(await session.settled(URI), ["counter-example"]);
    });

    it("offers commands, which have the client apply their edits", async () => {
      const [command] = await actions(session);
      assert.deepEqual(Object.keys(command), ["title", "command", "arguments"]);
      await session.connection.sendRequest("workspace/executeCommand", command);
      const { edit } = await eventually(() => session.sent("workspace/applyEdit")[0]);
      session.apply(edit);
      assert.match(session.document(URI).getText(), /x ∈ NAT/);
    });
  });
});
