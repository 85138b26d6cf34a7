// Classical B in ProB's spellings, with IF and LET.
import assert from "node:assert/strict";
import { outlineOf } from "../../server/src/formats/sequent/outline";
import { print } from "../../server/src/notation/print";
import { error, grouping, term } from "./support";
import { sequentsIn } from "../prover/checking";

const read = (text) => print(term(text, "b"), "b");

describe("ProB's dialect", () => {
  const SAME = {
    "a ⊇ b & a ⊃ b & a ⊋ b & a ⊉ b & a ⊅ b": "b <: a & b <<: a & b <<: a & b /<: a & b /<<: a",
    "a ∋ b & a ∌ b": "b : a & b /: a",
    "a −−> b -−> c +−> d >−> e <−> f −−>> g >−>> h": "a --> b --> c +-> d >-> e <-> f -->> g >->> h",
    "a ⌒ b ⇾ c ⇽ d ↑ e ↓ f ◀ g ▶ h ⋖ i": "a ^ b -> c <- d /|\\ e \\|/ f <<| g |>> h <+ i",
    "∑(k).(P | k) + ∏(k).(P | k ˄ 0x1f)": "SIGMA(k).(P | k) + PI(k).(P | k ** 31)",
    "𝜆x.(x : 𝔹 | < >) \\ (f ∘ g)": "%x.(x : BOOL | []) - (g ; f)",
    "x<−1": "x < -1",
    "'''a\n'b' '''": "\"a\\n'b' \"",
  };
  for (const [text, plain] of Object.entries(SAME)) {
    it(`reads ${JSON.stringify(text)}`, () => assert.equal(grouping(text, "b"), grouping(plain, "b")));
  }

  it("reads IF between expressions and between predicates", () => {
    assert.equal(grouping("IF -a < 0 THEN 1 ELSIF (q) THEN 2 ELSE 3 END", "b"), "(ite (lt (neg a) 0) 1 (ite q 2 3))");
    assert.equal(read("IF x > 0 THEN x = 1 ELSE x = 2 END"), read("(x > 0 => x = 1) & (not(x > 0) => x = 2)"));
  });

  it("puts the values of a LET in its body without capture", () => {
    assert.equal(read("LET a, b BE a = x + 1 & b = a IN !x.(x < b) END"), "!x0.(x0 < x + 1)");
    assert.match(error("LET a BE a = a + 1 IN a END", "b").message, /a is used before/);
    assert.match(error("LET a, b BE a = 1 IN a END", "b").message, /gives b no value/);
  });

  it("keeps their words free for identifiers", () => {
    assert.equal(
      grouping("IF(1) = THEN & IF - LET : END", "b"),
      "(and (eq (apply IF 1) THEN) (in (minus IF LET) END))",
    );
  });

  it("lets a hypothesis run over the lines of an IF", () => {
    const text = "notation b\nsequent s\n y = IF x > 0\n THEN\n 1\n ELSE 2\n END\n x = 1\n |- y = 1";
    assert.equal(outlineOf(text).sequents[0].hypotheses.length, 2);
  });
});

describe("𝔹 in a .sequent file of classical B", () => {
  const goalOf = (...lines) => sequentsIn(["notation b", ...lines].join("\n"))[0].goal;

  it("is BOOL, unless the file declares it or can be read only with it as a name", () => {
    assert.equal(goalOf("sequent s", "x : 𝔹").args[1].op, "booleans");
    assert.equal(goalOf("sets 𝔹", "sequent s", "x : 𝔹").args[1].kind, "carrier");
    assert.equal(goalOf("sequent s", "𝔹 = {0, 1}").args[0].name, "𝔹");
  });
});
