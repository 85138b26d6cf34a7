import assert from "node:assert/strict";
import { sameTerm } from "../../server/src/logic/equality";
import { LIMITS } from "../../server/src/logic/limits";
import { INT, carrierType, relationType, setType, typeKey } from "../../server/src/logic/types";
import { freeIdentifiers } from "../../server/src/logic/variables";
import { printAnnotated } from "../../server/src/notation/annotate";
import { parseType } from "../../server/src/notation/parse";
import { print, printType } from "../../server/src/notation/print";
import { error, grouping, nodesOf, term } from "./support";

const same = (a, b, notation) => assert.ok(sameTerm(term(a, notation), term(b, notation)), `${a} is not ${b}`);
const typeOf = (name, text, notation) => printType(freeIdentifiers(term(text, notation)).get(name).type, notation);

describe("Event-B syntax", () => {
  for (const [text, expected] of [
    ["a ∧ b ∧ c ⇒ ¬d = e", "(implies (and a b c) (not (eq d e)))"],
    ["∀x· a ⇒ b", "(forall (implies a b))"],
    ["a + b + c − d ∗ e ^ f", "(sub (add a b c) (mul d (power e f)))"],
    ["(a + b) + c", "(add (add a b) c)"],
    ["−2 ^ 2", "(neg (power 2 2))"],
    ["−2 + −a", "(add -2 (neg a))"],
    ["a ÷ −b ∗ c", "(mul (div a (neg b)) c)"],
    [
      "a ↦ b ↦ c ∈ A × B → 1‥n + 1",
      "(in (maplet (maplet a b) c) (totalFunctions (product A B) (interval 1 (add n 1))))",
    ],
    ["a ◁ r ; s ▷ b", "(rangeRestriction (compose (domainRestriction a r) s) b)"],
    ["a ∩ b ∖ c", "(difference (inter a b) c)"],
    ["p ∘ q", "(compose q p)"],
    ["f∼(x)[s]", "(image (apply (inverse f) x) s)"],
    ["λx ↦ y· p ∣ x ↦ 1", "(lambda p (maplet (maplet x y) (maplet x 1)))"],
    ["⋃x· p ∣ a ∪ b", "(union p (union a b))"],
    ["x' = été_1", "(eq x' été_1)"],
  ]) {
    it(`groups ${text}`, () => assert.equal(grouping(text), expected));
  }

  for (const text of [
    "a ∧ b ∨ c",
    "a ⇒ b ⇒ c",
    "a ⇒ b ⇔ c",
    "a ∪ b ∩ c",
    "a ∖ b ∖ c",
    "a → b → c",
    "a ^ b ^ c",
    "a < b < c",
  ]) {
    it(`refuses ${text}, as Rodin does`, () => {
      const { message, span } = error(text);
      assert.match(message, /cannot follow/);
      assert.equal(span.start, 6);
    });
  }

  it("reads ASCII, private-use characters and look-alikes as the symbols", () => {
    same("!x.x:NAT1&x/=0=>#y.y*2>=x or not(y:{})", "∀x·x∈ℕ1∧x≠0⇒∃y·y∗2≥x ∨ ¬(y∈∅)");
    same("f <+ g : S <<->> T ** INT", "f \uE103 g ∈ S \uE102 T × ℤ");
    same("∀x⋅\u00A0x’\t⩽ x – 1 ⟹\r\nx ∊ 1..2 \u200B∩ ℕ₁", "∀x· x' ≤ x − 1 ⇒ x ∈ 1‥2 ∩ ℕ1");
    same("{x|-x>0} /* c */ = {} // d", "{x ∣ −x > 0} = ∅");
    same("e\u0301 > 0", "é > 0");
  });

  it("binds every identifier before the bar of an implicit comprehension", () => {
    same("{x + y ∣ x < y}", "{x, y· x < y ∣ x + y}");
    same("⋃{x} ∣ x > 0", "⋃x· x > 0 ∣ {x}");
    assert.match(error("λx ↦ x· x > 0 ∣ 1").message, /bound twice/);
    assert.match(error("∀x + 1· x > 0").message, /bound variable/);
  });

  it("gives every term its span", () => {
    const text = "(a + 1) ∗ 2 ∈ {x· x > 0 ∣ f(x)}";
    const pieces = nodesOf(term(text)).map(({ span }) => text.slice(span.start, span.end));
    const inside = ["x", "x > 0", "x", "0", "f(x)", "f", "x"];
    assert.deepEqual(pieces, [text, "(a + 1) ∗ 2", "a + 1", "a", "1", "2", "{x· x > 0 ∣ f(x)}", ...inside]);
  });

  for (const [text, message, at] of [
    ["x > (1 + 2", /never closed/, "("],
    ["x >", /expected a formula after '>'/, ">"],
    ["x ⊕ y", /unknown operator ⊕/, "⊕"],
    ["f(a, b) = 1", /a ↦ b/, ","],
    ["card > 1", /card is an operator/, "card"],
    ["card(a, b) > 1", /takes 1 argument, not 2/, "card(a, b)"],
    ["x = 1.5", /no real numbers/, "1.5"],
    ['x = "a', /closing " is missing/, '"a'],
    ["x + {1} = 2", /has type ℙ\(ℤ\), but ℤ is expected/, "{1}"],
    ["x ∈ S ∧ x ∈ T", /ℙ\(T\), but ℙ\(S\)/, "T"],
    ["f ∈ ℕ → S ∧ f(TRUE) = x", /^'TRUE' is a BOOL, but 'f' takes an integer$/, "TRUE"],
    ["f ∈ S → ℕ ∧ f({1}) = x", /^'\{1\}' is a set of type ℙ\(ℤ\), but 'f' takes an element of S$/, "{1}"],
    ["n > 0 ∧ n(1) = x", /^'n' is an integer, but only a function takes an argument$/, "n"],
    ["x ∧ 1 = 1", /expected a predicate/, "x"],
    ["x = (1 < 2)", /expected an expression/, "1 < 2"],
    ["x ∈ x", /contain itself|has type/, "x"],
    ["x = y", /cannot be inferred/, "x"],
    ["finite(id)", /cannot be inferred/, "id"],
    ["∅ ⦂ ℙ(U)", /U is not a carrier set/, "U"],
  ]) {
    it(`explains ${text}`, () => {
      assert.match(error(text).message, message);
      assert.equal(error(text).at, at);
    });
  }
});

describe("Event-B types", () => {
  it("are inferred from the whole formula, with the innermost binder winning", () => {
    assert.equal(typeOf("f", "g = f∼ ∧ g(a) = TRUE ∧ a ⊆ S", "event-b"), "ℙ(BOOL × ℙ(S))");
    assert.equal(typeOf("x", "(∃x· x > 0) ∧ x ∈ S", "event-b"), "S");
    assert.equal(typeOf("x", "x = (∅ ⦂ S ↔ T)", "event-b"), "ℙ(S × T)");
  });

  it("are read on their own", () => {
    assert.equal(typeKey(parseType("ℙ(INT×ℤ)", "event-b")), typeKey(relationType(carrierType("INT"), INT)));
    assert.equal(parseType("List(ℤ)", "event-b"), undefined);
  });

  const rodin = { closed: true, identifiers: new Map(Object.entries({ n: INT, or: INT, NAT: setType(INT) })) };

  it("let Rodin's files use the words that only ASCII reserves", () => {
    assert.equal(
      grouping(print(term("∀true⦂ℤ·or+true∈NAT", "event-b", rodin), "event-b")),
      "(forall (in (add or true) NAT))",
    );
  });

  it("name an operator of the Theory plug-in", () => {
    for (const text of ["∀x⦂ℤ·x=plus(n)", "∀x⦂ℤ·x=plus(n,n)", "∀x⦂ℤ·x=n plus n"]) {
      assert.match(error(text, "event-b", rodin).message, /^plus .*theory/);
    }
  });
});

describe("classical B", () => {
  for (const [text, expected] of [
    ["a or b & c => d => e", "(implies (implies (and (or a b) c) d) e)"],
    ["a & b <=> c", "(and a (iff b c))"],
    ["not(a) <=> b", "(iff (not a) b)"],
    ["-a ** b ** c", "(signedPower (neg a) (signedPower b c))"],
    ["a \\/ b /\\ c |-> d", "(maplet (inter (union a b) c) d)"],
    ["x, y : A --> B +-> C", "(in (maplet x y) (partialFunctions (totalFunctions A B) C))"],
    ["f(a, b)'c", "(c (apply f (maplet a b)))"],
    ["{(a, b), c}", "(extension (maplet a b) c)"],
    ["M.x$1 : 1..n.m", "(in M.x$1 (interval 1 n.m))"],
    ["%(x, y).(p | e)(z)", "(apply (lambda p (maplet (maplet x y) e)) z)"],
    ["!x, y.(p) & q", "(and (forall p) q)"],
  ]) {
    it(`groups ${text}`, () => assert.equal(grouping(text, "b"), expected));
  }

  it("resolves - and * by types that come later", () => {
    const operators = (text) => nodesOf(term(text, "b").args[0]).flatMap(({ op }) => op ?? []);
    assert.deepEqual(operators("a = b * c * d - e & a : INTEGER"), ["eq", "sub", "mul"]);
    assert.deepEqual(operators("a = b * c * d - e & a <: S * T * S"), ["eq", "difference", "product", "product"]);
    assert.equal(typeOf("x", "x = r'a & r : struct(a : S, b : NAT)", "b"), "S");
    assert.match(error("a - b = c", "b").message, /cannot be inferred/);
    assert.match(error("TRUE - x = y", "b").message, /BOOL, but INTEGER/);
    assert.match(error("rec(a : 1)'b = 1", "b").message, /no field b/);
  });

  it("reads its abbreviations as terms, with the bounds that are set", () => {
    const bounds = { maxint: 7n, minint: -8n };
    const inEventB = (text) => print(term(text, "b", { bounds }), "event-b");
    assert.equal(inEventB("INT \\/ NAT1 \\/ {MAXINT}"), "−8‥7 ∪ 1‥7 ∪ {7}");
    assert.equal(inEventB("prj1(S, T) ; id(S)"), "(S × T) ◁ prj1 ; (S ◁ id)");
  });

  it("reports reals, floats and trees as unsupported", () => {
    for (const text of ["x : REAL", "x : FLOAT", "x > 1.5", "floor(x) = 1", "t : tree(S)", "left(t) = t"]) {
      assert.equal(error(text, "b").unsupported, true, text);
    }
    assert.equal(typeOf("left", "left : S --> S & left(x) = x", "b"), "POW(S * S)");
  });
});

describe("limits of formulas", () => {
  const PARTS = 50_000;
  const chain = (part, sign) => Array.from({ length: PARTS }, (_, index) => part(index)).join(sign);

  it("do not count the length of an associative chain", () => {
    for (const [text, notation] of [
      [`${chain((i) => `x${i} = x${i + 1}`, " ∧ ")} ∧ x0 > 0`, "event-b"],
      [`${chain((i) => `x${i} * x${i} = x${i + 1}`, " & ")} & x0 > 0`, "b"],
      [chain((i) => `x${i}`, " + "), "event-b"],
      [chain((i) => `{${i}}`, " \\/ "), "b"],
    ]) {
      const parsed = term(text, notation);
      assert.ok(parsed.args.length >= PARTS);
      assert.equal(printAnnotated(parsed, notation), text);
    }
  });

  const shapes = {
    brackets: (n) => `${"(".repeat(n)}1${")".repeat(n)}`,
    sums: (n) => `${"(1 + ".repeat(n)}1${")".repeat(n)}`,
    differences: (n) => `1${" − 1".repeat(n)}`,
    braces: (n) => `${"{".repeat(n)}1${"}".repeat(n)}`,
    negations: (n) => `${"¬".repeat(n)}⊤`,
    inverses: (n) => `succ${"∼".repeat(n)}`,
  };
  for (const [name, shape] of Object.entries(shapes)) {
    it(`allow ${name} up to the limit and refuse them past it`, () => {
      const deep = term(shape(LIMITS.nestingDepth - 2));
      assert.ok(sameTerm(term(print(deep, "event-b")), deep));
      assert.match(error(shape(PARTS)).message, /nested/);
    });
  }

  it("refuse types that double at each step, and endless numerals", () => {
    const doubling = Array.from({ length: 60 }, (_, i) => `x${i + 1} = x${i} ↦ x${i}`).join(" ∧ ");
    assert.match(error(`${doubling} ∧ x0 > 0`).message, /more than \d+ parts/);
    assert.match(error("9".repeat(1_000_000)).message, /more digits/);
  });
});
