import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { element, identifier, make } from "../../server/src/logic/build";
import { sameTerm } from "../../server/src/logic/equality";
import { OPERATORS } from "../../server/src/logic/operators";
import { INT } from "../../server/src/logic/types";
import { carriersOf, freeIdentifiers } from "../../server/src/logic/variables";
import { printAnnotated } from "../../server/src/notation/annotate";
import { operatorEntries } from "../../server/src/notation/completions";
import { toAscii, toUnicode } from "../../server/src/notation/convert";
import { print } from "../../server/src/notation/print";
import { evaluateFormula } from "../../server/src/calculator/calculator";
import { applicationsOf, predicates } from "../soundness/generate";
import { term } from "./support";

const NOTATIONS = ["event-b", "b"];
const runs = (numRuns) => ({ numRuns: numRuns * Number(process.env.OBLIGO_RUNS ?? 1), seed: 1 });

/** In both notations, whichever the term was made for, and after conversion. */
function assertReadsBack(original) {
  for (const notation of NOTATIONS) {
    const text = printAnnotated(original, notation);
    for (const written of [text, toAscii(text, notation), toUnicode(text, notation)]) {
      assert.ok(sameTerm(term(written, notation, { carriers: carriersOf(original) }), original), written);
    }
  }
}

describe("the printer", () => {
  for (const [notation, texts] of Object.entries({
    "event-b": [
      "a + b ∗ (c − 1) − (d − e) = (−1) ∗ (−(2))",
      "(a + b) + c ≤ −a ^ 2",
      "(a = 1 ∧ b = 1) ∨ ¬(a ≥ b) ⇒ (∀x, y· x < y ⇒ (∃z· z < x))",
      "f = (λx ↦ (y ↦ z)· x < y + z ∣ {w ∣ w > x})",
      "s ◁ r ; q ▷ t ⊆ (r <+ q)∼ ∧ r ∈ S <<-> S",
      'partition(S, {a}, ⋃x· x ∈ S ∣ {x}) ∧ name = "a \\"b\\""',
    ],
    b: [
      "x : NAT & y : INT - NAT1 & x /= MININT",
      "(id(T) ; r) <: prj2(S, T)~ \\/ {}",
      "(a = 1 or a = 2) & not(a > 1) => (a = 1) <=> (a < 2)",
      "{x, y | x < y} = %z.(z > 0 | z)",
      "SIGMA(i).(i : 1..3 | i ** 2) = size([1] ^ [2] ^ (s /|\\ 1))",
      "r : struct(a : S, b : BOOL) & r'b = bool(`size` > 1)",
    ],
  })) {
    for (const text of texts) {
      it(`writes ${text}`, () => assert.equal(print(term(text, notation), notation), text));
    }
  }

  it("numbers elements from 1", () => assert.equal(print(element("PERSON", 0), "b"), "PERSON1"));

  it("annotates only where inference needs it", () => {
    const annotated = (text) => printAnnotated(term(text), "event-b");
    assert.equal(annotated("∀x⦂ℤ· x ∈ (∅ ⦂ ℙ(ℤ)) ∪ {1}"), "∀x· x ∈ ∅ ∪ {1}");
    assert.equal(annotated("∀x⦂S, y⦂S· x = y"), "∀x⦂S, y· x = y");
    assert.equal(annotated("a = (b ⦂ S) ∧ finite(id ⦂ T ↔ T)"), "(a ⦂ S) = b ∧ finite(id ⦂ ℙ(T × T))");
  });

  it("writes what a notation lacks as a formula with the same value", () => {
    for (const [text, from, to, value] of [
      ["$ite(1 > 0, 1, 2) + $ite(1 = 0, 1 ÷ 0, 4 + 1)", "event-b", "event-b", "6"],
      ["partition(1‥3, {1}, {2, 3}) ∧ ¬partition(1‥3, {1, 2}, {2, 3}) ∧ ¬finite(ℕ)", "event-b", "b", "true"],
      ["card({x· x ∈ −1‥1 ∣ x ∗ x}) + id(4) + prj2(1 ↦ 10)", "event-b", "b", "16"],
      ["card(FIN1(1..2)) + card(1..2 >+>> {1}) + [10, 20](2)", "b", "event-b", "25"],
    ]) {
      const written = print(term(text, from), to);
      assert.doesNotMatch(written, /\$/);
      assert.equal(evaluateFormula(written, { notation: to, timeout: 60 }).value, value, written);
    }
  });

  it("is undone by the parser, for every operator", () => {
    for (const op of Object.keys(OPERATORS)) {
      fc.assert(fc.property(applicationsOf(op, { finite: false }), assertReadsBack), runs(4));
    }
  });

  it("is undone by the parser, for random predicates", () => {
    fc.assert(fc.property(predicates({ depth: 4, finite: false }), assertReadsBack), runs(300));
  });

  it("is undone by the parser, for any name", () => {
    const names = fc.oneof(
      fc.string({ unit: "binary" }),
      fc.constantFrom("or", "card", "REAL", "a b", "1", "x'", "a.b", "λ"),
    );
    fc.assert(
      fc.property(names, (name) => {
        const original = make("gt", identifier(name, INT), identifier("y", INT));
        assertReadsBack(original);
        assert.ok(freeIdentifiers(term(print(original, "b"), "b")).has(name));
      }),
      runs(200),
    );
  });
});

describe("conversion", () => {
  const ascii = 'sequent a->b or c // x <= y\n  @a<=b x : NAT /* & */ & `a&b` = "<="\n  |- !y. y <= x or f <+ g = {}\n';
  const unicode = 'sequent a->b or c // x <= y\n  @a<=b x ∈ ℕ /* & */ ∧ `a&b` = "<="\n  ⊢ ∀y· y ≤ x ∨ f <+ g = ∅\n';

  it("leaves names, labels, strings and comments", () => {
    assert.equal(toUnicode(ascii), unicode);
    assert.equal(toAscii(unicode), ascii);
  });

  it("keeps tokens apart", () => assert.equal(toAscii("⊢x∈ℕ∨¬y∈{z∣−z>0}"), "|- x:NAT or not y:{z| -z>0}"));

  it("follows the notation of the file", () => {
    assert.equal(
      toUnicode("notation b\nx : NAT & s ^ t = u & x ** 2 : NATURAL"),
      "notation b\nx ∈ NAT ∧ s ^ t = u ∧ x ** 2 ∈ ℕ",
    );
  });
});

describe("docs/notation.md", () => {
  it("has every operator", () => {
    const page = readFileSync(join(__dirname, "../../docs/notation.md"), "utf8").replaceAll("\\|", "|");
    const spellings = NOTATIONS.flatMap(operatorEntries).flatMap(({ symbol, ascii }) => [symbol, ascii]);

    assert.deepEqual(
      spellings.filter((spelling) => !page.includes(spelling)),
      [],
    );
  });
});
