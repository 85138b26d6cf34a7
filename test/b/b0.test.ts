// Implementations under --b0: the subset of the language, and the obligations against overflow.
import assert from "node:assert/strict";
import { describeError } from "../../server/src/models/obligation";
import { checker, readWith, version } from "./support";

const B0 = { b0: true };
const STORE = `MACHINE Store(n) CONSTRAINTS n : INTEGER ABSTRACT_VARIABLES ghost INVARIANT ghost : NAT INITIALISATION ghost := 0
  OPERATIONS put(v) = PRE v : INTEGER THEN skip END END`;
const TOP = `MACHINE Top CONSTANTS k PROPERTIES k : INTEGER
  OPERATIONS r <-- op(a, b) = PRE a : NAT & b : NAT1 THEN r :: INTEGER END END`;

function implementation(body, { clauses = "", k = "1", n = "1" } = {}) {
  return `IMPLEMENTATION I REFINES Top IMPORTS Store(${n}) ${clauses} VALUES k = ${k} CONCRETE_VARIABLES t INVARIANT t : 0..3 --> INT
    INITIALISATION t := (0..3) * {0} OPERATIONS r <-- op(a, b) = ${body} END`;
}

describe("the B0 subset", () => {
  /** `§` marks where the error must be. */
  const CASES = [
    ["§ANY v WHERE v = 1 THEN r := v END", /no ANY/],
    ["§r := 1 || t(0) := 1", /no '\|\|'/],
    ["§r, t := 1, t", /one variable at a time/],
    ["§r : (r > a)", /no ':\('/],
    ["r := §card({a})", /a term is made of/],
    ["r := 1 + §ghost", /ghost is an abstract variable of Store/],
    ["IF §a : 0..3 THEN r := 1 ELSE r := 0 END", /a condition is made of/],
    ["IF §a + 1 > b THEN r := 1 ELSE r := 0 END", /a condition compares only names and literals/],
    ["CASE §t(0) OF EITHER 0 THEN r := 0 ELSE r := 1 END END", /a CASE has only names and literals/],
    ["BEGIN put(§max({a, b})); r := 0 END", /a term is made of/],
    ["VAR v IN v : (v : 0..3); §r := v END", /set nothing, so v is read before it is set/],
  ].map(([body, message]) => [implementation(body), message]);
  CASES.push(
    [implementation("r := 0", { k: "§card(1..2)" }), /a term is made of/],
    [implementation("r := 0", { clauses: "ABSTRACT_CONSTANTS §h PROPERTIES h = 1" }), /no abstract data/],
    [implementation("r := 0").replace("IMPORTS ", "INCLUDES §"), /no INCLUDES/],
    [implementation("r := 0").replace("-->", "+->").replace("VARIABLES t", "VARIABLES §t"), /t must be an array/],
  );
  for (const [marked, message] of CASES) {
    it(`${message} at ${/§\S+/.exec(marked)[0]}`, () => {
      const texts = [marked.replace("§", ""), TOP, STORE];
      assert.deepEqual(readWith({}, ...texts).errors, []);
      assert.deepEqual(
        readWith(B0, ...texts).errors.map((it) => [message.test(it.message) || it.message, it.span.start]),
        [[true, marked.indexOf("§")]],
      );
    });
  }

  it("has instructions, arrays, records, declared locals, and any predicate in a proof", () => {
    const body = `VAR i, p, ok IN i : (i : INT); i := 0; t := {0 |-> 1, 1 |-> a, 2 |-> -b, 3 |-> k}; p := rec(u : 1, w : TRUE);
      WHILE i < 4 & not(a = b) DO t(i) := succ(t(i)) mod 2; i := i + 1 INVARIANT i : 0..4 & ghost >= 0 VARIANT card(i..4) END;
      ok := bool(p'u <= MAXINT); ASSERT ran(t) /= {} THEN r := p'u END END`;
    assert.deepEqual(readWith(B0, implementation(body), TOP, STORE).errors.map(describeError), []);
  });

  it("does not concern machines and refinements", () => {
    const { errors, obligations } = readWith(
      B0,
      "REFINEMENT R REFINES Top OPERATIONS r <-- op(a, b) = r := card({a + b}) END",
      TOP,
    );
    assert.deepEqual([errors, obligations.filter(({ name }) => name.startsWith("Overflow"))], [[], []]);
  });
});

describe("overflow in B0", () => {
  const [check, unbounded] = [checker({}, B0), checker()];
  const open = (results) => results.filter(({ verdict }) => verdict !== "proved");
  const CASES = [
    [implementation("r := a «-|+» b"), "Overflow_op", /a \+ b is in INT/],
    [implementation("r := «a - b + b|a + b + (0 - b)»"), "Overflow_op", /a \+ b is in INT/],
    [implementation("r := «a / b * b|a * b / b»"), "Overflow_op", /a \* b is in INT/],
    [implementation("r := «pred|succ»(a)"), "Overflow_op", /succ\(a\) is in INT/],
    [implementation("r := «2147483647|2147483648»"), "Overflow_op", /2147483648 is in INT/],
    [implementation("IF a < MAXINT «|or b = 1» THEN r := a + 1 ELSE r := 0 END"), "Overflow_op", /a \+ 1 is in INT/],
    [implementation("BEGIN put(a «-|+» 1); r := 0 END"), "Overflow_op", /a \+ 1 is in INT/],
    [implementation("VAR v IN v := t; v(«3|4») := 0; r := 0 END"), "Overflow_op", /4 is an index of v/],
    [
      implementation(
        "BEGIN r := 0; WHILE r «<|<=» a DO r := r + 1 INVARIANT r : 0..a «|+ 1» & r : «NAT|NATURAL» VARIANT a + 1 - r END END",
      ),
      "Overflow_op",
      /r \+ 1 is in INT/,
    ],
    [implementation("r := 0", { k: "MAXINT «-|+» 1" }), "OverflowValues", /MAXINT \+ 1 is in INT/],
    [implementation("r := 0", { n: "MININT «+|-» 1" }), "OverflowParameters", /MININT - 1 is in INT/],
  ];
  for (const [marked, tag, description] of CASES) {
    it(`refutes ${tag} for ${/«.*»/.exec(marked)[0]}`, async () => {
      const [right, wrong] = ["right", "wrong"].map((side) => [version(marked, side), TOP, STORE]);
      assert.deepEqual([open(await check(...right)), open(await unbounded(...wrong))], [[], []]);
      const failures = open(await check(...wrong));
      assert.deepEqual(
        [...new Set(failures.map(({ name, verdict }) => `${name.split(".")[0]} ${verdict}`))],
        [`${tag} counterexample`],
      );
      assert.match(failures.map((it) => it.description).join("\n"), description);
    });
  }
});
