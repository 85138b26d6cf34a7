import assert from "node:assert/strict";
import fc from "fast-check";
import { readSequentFile } from "../../server/src/formats/sequent/read";
import { CASES, errorsOf, linesOf, read, sequentOf } from "./support";

describe("the .sequent reader", () => {
  it("reads every case, with any line ends and blanks", () => {
    const all = (text) => read(text).obligations.map((one) => [one.name, one.line, linesOf(one)]);
    assert.equal(CASES.flatMap(all).length, CASES.join("\n").match(/^sequent /gm).length);
    for (const text of CASES) {
      for (const [from, to] of [
        ["\n", "\r\n"],
        ["\n", "\r"],
        [" ", "\t"],
        [" ", "\u00A0"],
      ]) {
        assert.deepEqual(all(`\uFEFF${text.replaceAll(from, to)}`), all(text));
      }
    }
  });

  it("takes the rest of the line as the name, less the comment", () => {
    const { obligations } = read("sequent  a/b (c ⊢ d  // e", "⊢ ⊤", "sequent f /* g", "*/ ⊢ ⊤", "sequent", "⊢ ⊤");
    assert.deepEqual(
      obligations.map((one) => [one.name, ...linesOf(one)]),
      [
        ["a/b (c ⊢ d", "⊤"],
        ["f", "⊤"],
        ["sequent-3", "⊤"],
      ],
    );
  });

  it("continues a hypothesis in brackets, after an operator and before a connective", () => {
    const lines = ["x ∈ {1,", "2}", "@a x >", "0", "∧ x < 3", "¬(x = 5)", "−x < 0", "(x > 0)", "∀y·", "y > x ⇒ y > 0"];
    const [one] = read("sequent s", ...lines, "|- x", "+ 1 > 0").obligations;
    const expected = ["hyp1: x ∈ {1, 2}", "a: x > 0 ∧ x < 3", "hyp3: ¬(x = 5)", "hyp4: −x < 0", "hyp5: x > 0"];
    assert.deepEqual(linesOf(one), [...expected, "hyp6: ∀y· y > x ⇒ y > 0", "x + 1 > 0"]);
    assert.equal(sequentOf(one).goalDefinedness, "checked");
  });

  it("accepts a turnstile within a line, a labelled goal, and keywords as identifiers", () => {
    const { obligations } = read("sequent a", "x > 1 |- x > 0", "sequent b", "sets ⊆ ℕ", "@g ⊢ finite(sets)");
    assert.deepEqual(obligations.map(linesOf), [
      ["hyp1: x > 1", "x > 0"],
      ["hyp1: sets ⊆ ℕ", "finite(sets)"],
    ]);
  });

  it("states what sets declare as implicit hypotheses", () => {
    const text = "sets S, C = {a,\n b}\nsequent s\n|- a /= b";
    assert.deepEqual(linesOf(read(text).obligations[0]), ["C: partition(C, {a}, {b})", "a ≠ b"]);
    const [inB] = read("notation b", text).obligations;
    assert.equal(linesOf(inB)[0], "S: S : FIN(S)");
    assert.ok(sequentOf(inB).hypotheses.every(({ implicit }) => implicit));
  });

  it("shares an axiom between the sequents that give it the same types", () => {
    const goals = ["a > 0", "b > 1", "a = TRUE"].flatMap((goal) => ["sequent s", goal]);
    const [first, second, third] = read("axioms", "n > 0", "a = b", ...goals).obligations.map(sequentOf);
    assert.equal(first.hypotheses[0], third.hypotheses[0]);
    assert.equal(first.hypotheses[1], second.hypotheses[1]);
    assert.equal(third.hypotheses[1].predicate.args[0].type.kind, "bool");
  });

  it("recovers at the next hypothesis, and spoils only the sequent with the errors", () => {
    const { obligations } = read("sequent a", "@h x > (1", "@i y ∈ ∈ ℕ", "z > 0", "⊢ z = TRUE", "sequent b", "⊢ ⊤");
    assert.deepEqual(errorsOf(obligations[0]), [
      "2:8 this '(' is never closed",
      "3:8 expected a formula, found '∈'",
      "5:7 'TRUE' has type BOOL, but ℤ is expected here",
    ]);
    assert.deepEqual(linesOf(obligations[1]), ["⊤"]);
  });

  it("keeps the terms of the other formulas for the editor", () => {
    const text = "sequent a\n  x > +\n  @h y > 0\n  ⊢ y ≥ 1";
    const spans = read(text)
      .obligations[0].terms()
      .map(({ span }) => text.slice(span.start, span.end));
    assert.deepEqual(spans, ["y > 0", "y ≥ 1"]);
  });

  for (const [text, expected] of [
    ["sequent a\nx > 0\nx > 1", /^1:1 .*no goal/],
    ["sequent a\n⊢ ⊤\n⊢ ⊥", /^3:1 only the next/],
    ["sequent a\n@h\n⊢ ⊥", /^2:1 expected a predicate/],
    ["sequent a\n⊢ ⊤ /* open", /^2:5 .*never closed/],
    ["x > 0\nsequent a\n⊢ x > 0", /^1:1 expected 'sequent NAME'/],
    ["notation z\nsequent a\n⊢ ⊤", /^1:10 the notation/],
    ["sets S, S\nsequent a\n⊢ ⊤", /^1:9 S is declared twice/],
    ["sets C = {}\nsequent a\n⊢ ⊤", /^1:10 .*at least one value/],
    ["sets BOOL\nsequent a\n⊢ ⊤", /^1:6 .*reserved word/],
    ["sequent a\n⊢ ⊤\naxioms\nx > 0\nsequent b\n⊢ x > 0", /^3:1 'axioms' must come before/],
    ["axioms\nx >\nsequent a\n⊢ ⊤", /^2:3 expected a formula/],
  ]) {
    it(`refuses ${JSON.stringify(text)}`, () => assert.match(errorsOf(read(text).obligations.at(-1))[0], expected));
  }

  it("says so when a file has no sequent", () => {
    assert.match(readSequentFile("a", "// nothing\n").errors[0].message, /no sequent/);
    assert.equal(readSequentFile("a", "\nx > 0\n").errors[0].line, 2);
  });

  it("omits unsupported hypotheses, and never takes a real for an integer", () => {
    const header = ["notation b", "axioms", "n : NAT", "@less x < y"];
    const body = ["@real x = real(n)", "@next y < z", "n > 1"];
    const [first, second] = read(
      ...header,
      "sequent a",
      ...body,
      "|- n > 0",
      "sequent b",
      ...body,
      "|- z / z * z = z",
    ).obligations;
    assert.deepEqual(
      sequentOf(first).omitted.map(({ label }) => label),
      ["less", "real", "next"],
    );
    assert.deepEqual(linesOf(first), ["axm1: n : NAT", "hyp3: n > 1", "n > 0"]);
    assert.match(second.content().reason, /real numbers are not supported/);
  });

  it("has a digest that follows the content and not the place", () => {
    const digest = (text, options) => readSequentFile("a", text, options).obligations.at(-1).digest();
    const base = "axioms\nn > 0\nsequent a\n@h x > n\n⊢ x > 0";
    assert.equal(digest(base.replace("sequent a", "sequent z\n⊢ ⊤\n// moved\nsequent b")), digest(base));
    const edits = [
      ["n > 0", "n > 1"],
      ["@h", "@i"],
      ["x > 0", "x > 1"],
      ["axioms", "sets n\naxioms"],
      ["axioms", "notation b\naxioms"],
    ];
    const others = [
      ...edits.map(([from, to]) => digest(base.replace(from, to))),
      digest(base, { bounds: { maxint: 1n, minint: 0n } }),
    ];
    assert.equal(new Set([digest(base), ...others]).size, others.length + 1);
  });

  it("gives a result or a positioned error for any mutation of a file", () => {
    const pieces = [..."()[]{}∀λ·∣,⦂'`\"@$⊢−*\n\0\uD800", "/*", "sequent ", "sets ", "axioms\n", "rec(", "1.5", ""];
    const edit = fc.tuple(fc.nat(), fc.nat(12), fc.constantFrom(...pieces));
    fc.assert(
      fc.property(fc.constantFrom(...CASES), fc.array(edit, { minLength: 1, maxLength: 20 }), (original, edits) => {
        const text = edits.reduce(
          (so, [at, cut, piece]) => so.slice(0, at % so.length) + piece + so.slice((at % so.length) + cut),
          original,
        );
        const { errors, obligations } = read(text);
        for (const { line, column, span, message } of [
          ...errors,
          ...obligations.flatMap((one) => one.content().errors ?? []),
        ]) {
          assert.ok(line >= 1 && column >= 1 && span.start <= span.end && span.end <= text.length, message);
        }
        for (const one of obligations) assert.notDeepEqual(one.content().errors, []);
      }),
      { numRuns: 300 * Number(process.env.OBLIGO_RUNS ?? 1), seed: 1 },
    );
  });
});
