import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratchFolders } from "../formats/support";
import { MODEL_CLIENT } from "../lsp/samples";
import { Session, eventually } from "../lsp/session";
import { COLLECTIONS, operator, theory, theoryPath } from "./writer";

describe("theories in an editor", () => {
  const folderWith = scratchFolders();
  let session: Session;
  before(async () => (session = await Session.start(MODEL_CLIENT)));
  after(() => session.stop());

  const lists = (limit: number) => theory(...COLLECTIONS, operator("limit", {}, String(limit)));
  const CONTEXT = `context route
constants stops
axioms
  @axm1 stops = cons(4, cons(7, nil))
  theorem @short length(stops) ≤ limit
end
`;

  it("shows an operator's definition, and checks again when a theory of another project changes", async () => {
    const folder = folderWith({
      "Model/route.eventb": CONTEXT,
      "Model/TheoryPath.tul": theoryPath("Library", "Lists"),
      "Library/Lists.tuf": lists(1),
    });
    const uri = await session.openModel(join(folder, "Model", "route.eventb"));
    await eventually(() => session.diagnostics(uri).some(({ code }) => code === "counterexample"));
    assert.match(
      await session.hover(uri, "length"),
      /length\(stops\) = 2[^]*length\(cons\(x, r\)\) ≙ 1 \+ length\(r\)/,
    );
    assert.match(await session.hover(uri, "cons(4"), /List\(T\) ::= nil ∣ cons/);
    writeFileSync(join(folder, "Library", "Lists.tuf"), lists(2));
    await eventually(() => session.diagnostics(uri).length === 0);
    assert.match(await session.hover(uri, "limit"), /limit ≙ 2/);
  });
});
