import assert from "node:assert/strict";
import { page } from "../../client/src/panel/page";

describe("the counter-example panel", () => {
  it("keeps every name from a file as text", () => {
    const name = `"><b onclick='x'>&`;
    const nodes = [{ label: name, x: 0, y: 0, width: 1, height: 1 }];
    const leaf = { formula: name, value: name, parts: [] };
    const step = { call: name, changes: [{ variable: name, before: name, after: name }] };
    const html = page(
      {
        name,
        description: name,
        reason: name,
        remaining: name,
        links: [{ label: name, location: { uri: name } }],
        story: {
          step,
          trace: [step],
          traceNote: name,
          suggestions: [{ words: name, ref: { id: name, predicate: name } }],
        },
        state: "counterexample",
        headline: name,
        notes: [name],
        values: [{ name, type: name, value: name, inGoal: true, decisive: true }],
        graphs: [{ name, width: 1, height: 1, nodes, edges: [] }],
        goal: { formula: name, value: "false", witness: { [name]: name }, note: name, parts: [leaf] },
      },
      "",
    );
    assert.doesNotMatch(html, /<b |onclick='/);
    assert.equal(html.split("&#34;&#62;&#60;b onclick=&#39;x&#39;&#62;&#38;").length - 1, 28);
  });
});
