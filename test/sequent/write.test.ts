import assert from "node:assert/strict";
import fc from "fast-check";
import { writeSequents } from "../../server/src/formats/sequent/write";
import { sameTerm } from "../../server/src/logic/equality";
import { term } from "../notation/support";
import { CASES, linesOf, read, sequentOf } from "./support";

const entry = (name, goal, more = {}) => ({
  name,
  content: {
    kind: "sequent",
    sequent: { notation: "event-b", hypotheses: [], goal, goalDefinedness: "checked", ...more },
  },
});
const hypothesis = (label, text, selected = true) => ({ label, predicate: term(text), selected });
const rewritten = (...entries) => read(writeSequents(entries).text).obligations;

describe("the .sequent writer", () => {
  it("writes the cases so that they read back the same", () => {
    for (const text of CASES) {
      const { obligations } = read(text);
      const again = rewritten(...obligations.map((one) => ({ name: one.name, content: one.content() })));
      assert.deepEqual(again.map(linesOf), obligations.map(linesOf));
      again.forEach((one, index) => assert.ok(sameTerm(sequentOf(one).goal, sequentOf(obligations[index]).goal)));
    }
  });

  it("keeps any name, and survives any label and comment", () => {
    const awkward = fc.string({ unit: fc.constantFrom(..."a /*`\\\n\r@:⊢\u2028\u0085\u200B"), minLength: 1 });
    fc.assert(
      fc.property(awkward, awkward, (name, label) => {
        const hypotheses = [hypothesis(label, "x > 1")];
        const [one, ...others] = rewritten({ ...entry(name, term("x > 0"), { hypotheses }), comments: [label] });
        assert.deepEqual([one.name, others], [name, []]);
        assert.ok(sameTerm(sequentOf(one).hypotheses[0].predicate, hypotheses[0].predicate));
      }),
      { numRuns: 500, seed: 1 },
    );
  });

  it("makes a hypothesis of the goal's condition only where it may be assumed", () => {
    const written = (goalDefinedness) => linesOf(rewritten(entry("a", term("x ÷ y = 1"), { goalDefinedness }))[0]);
    assert.deepEqual(written("assumed"), ["goal-is-defined: y ≠ 0", "x ÷ y = 1"]);
    assert.deepEqual(written("ignored"), ["x ÷ y = 1"]);
  });

  it("keeps omitted hypotheses omitted, and unsupported goals unsupported", () => {
    const omitted = [{ label: "h", reason: 'reals ("x")\nare not supported' }];
    const [first, second] = rewritten(entry("a", term("x > 0"), { omitted }), {
      name: "b",
      content: { kind: "unsupported", reason: "trees" },
    });
    assert.deepEqual(sequentOf(first).omitted, omitted);
    assert.deepEqual(second.content(), { kind: "unsupported", reason: "trees" });
  });

  it("moves what all sequents start with to the axioms, and keeps the selection", () => {
    const shared = hypothesis("axm", "n > 0", false);
    const own = [hypothesis("inv", "x > n", false), hypothesis("grd", "x < 9")];
    const { text, sequents } = writeSequents([
      entry("a", term("x > 0"), { hypotheses: [shared, ...own] }),
      entry("b", term("n ≠ 0"), { hypotheses: [shared] }),
    ]);
    assert.equal(
      text,
      "axioms\n  @axm n > 0\n\nsequent a\n  @inv x > n\n  @@grd x < 9\n  ⊢ x > 0\n\nsequent b\n  ⊢ n ≠ 0\n",
    );
    assert.deepEqual(
      sequentOf(read(text).obligations[0]).hypotheses.map(({ selected }) => selected),
      [false, false, true],
    );
    const { heading, goal } = sequents[1];
    assert.deepEqual(
      [heading, goal].map(({ start, end }) => text.slice(start, end)),
      ["sequent b", "n ≠ 0"],
    );
  });

  it("writes MAXINT and MININT in digits where they were set, since the file cannot set them", () => {
    const goal = (bounds) => term("x : NAT or x < MININT", "b", { bounds });
    const entries = [undefined, { minint: -8n, maxint: 7n }].map((bounds) =>
      entry("a", goal(bounds), { notation: "b" }),
    );
    assert.deepEqual(rewritten(...entries).flatMap(linesOf), ["x : NAT or x < MININT", "x : 0..7 or x < -8"]);
  });

  it("renames an identifier that is a carrier set of another sequent", () => {
    const clashing = term("S > 0", "event-b", { carriers: new Set() });
    assert.deepEqual(rewritten(entry("a", term("finite(S)")), entry("b", clashing)).map(linesOf), [
      ["finite(S)"],
      ["S_ > 0"],
    ]);
  });
});
