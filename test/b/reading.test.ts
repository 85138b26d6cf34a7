// Reading classical B: its syntax, definitions, static checks and limits.
import assert from "node:assert/strict";
import { print } from "../../server/src/notation/print";
import { errorsOf, read } from "./support";

const HEAD = "MACHINE M VARIABLES x INVARIANT x : NAT INITIALISATION x := 0";
const SEEN =
  "MACHINE S CONSTANTS c PROPERTIES c : NAT VARIABLES y INVARIANT y : NAT INITIALISATION y := 0 OPERATIONS bump = y := 1 END";

const goalsOf = (...texts) => read(...texts).obligations.map((it) => print(it.content().sequent.goal, "b"));

describe("static errors in classical B", () => {
  /** `§` marks where the error must be. */
  const CASES = [
    [`${HEAD} OPERATIONS op = x := §TRUE END`, /'TRUE' has type BOOL, but INTEGER is expected/],
    [
      "MACHINE M VARIABLES level INVARIANT level : NAT INITIALISATION level := §levl END",
      /levl is not declared; did you mean level/,
    ],
    ["MACHINE M VARIABLES §x INITIALISATION x := 0 END", /x has no type/],
    ["MACHINE §M VARIABLES x INVARIANT x : NAT END", /no INITIALISATION/],
    [
      "MACHINE M CONSTANTS c PROPERTIES c = §x VARIABLES x INVARIANT x : NAT INITIALISATION x := 0 END",
      /x is a variable/,
    ],
    ["MACHINE M SETS A = {a}; B = {§a} END", /a is declared twice/],
    [`${HEAD} OPERATIONS op = x := 1 || §x := 2 END`, /x is changed on both sides/],
    [`${HEAD} OPERATIONS op(p) = PRE p : NAT THEN §p := 1 END END`, /p is an input/],
    [`${HEAD} OPERATIONS op = §x := 1, 2 END`, /1 variable cannot take 2 values/],
    [`${HEAD} OPERATIONS a = skip §b = skip END`, /';' is missing/],
    [`${HEAD} OPERATIONS a = skip; §a = skip END`, /two operations a/],
    ["MACHINE M VARIABLES §size END", /size is a reserved word/],
    ["MACHINE M SEES S INVARIANT §y > 0 END", /an invariant cannot speak of it/, SEEN],
    ["MACHINE M SEES S OPERATIONS op = §bump END", /bump changes y, and S is only seen/, SEEN],
    ["MACHINE M INCLUDES S OPERATIONS op = §y := 1 END", /only the operations of S can change it/, SEEN],
    ["MACHINE M SEES T PROPERTIES §c > 0 END", /c is not visible here/, "MACHINE T SEES S END", SEEN],
    ["MACHINE M INCLUDES S, §T END", /S is included by both M and T/, "MACHINE T INCLUDES S END", SEEN],
    [
      "MACHINE M INCLUDES T, §Box(1..2) END",
      /a set of Box that is given a value here cannot also be seen without it/,
      "MACHINE T SEES Box END",
      "MACHINE Box(K) VARIABLES v INVARIANT v : K INITIALISATION v :: K END",
    ],
    ["MACHINE M SEES §Nowhere END", /no Nowhere\.mch/],
    ["MACHINE M SEES §T END", /T has an error: T\.mch:1:16: .*in a circle/, "MACHINE T SEES M END"],
    [
      "REFINEMENT R REFINES S OPERATIONS bump = IF §y > 0 THEN skip END END",
      /y is a variable of the abstraction/,
      SEEN,
    ],
    ["REFINEMENT §R REFINES S END", /bump must be refined/, SEEN],
    ["REFINEMENT R REFINES T SEES §S END", /y is state of the abstraction/, "MACHINE T INCLUDES S END", SEEN],
    ["IMPLEMENTATION §I REFINES S VALUES c = 1 END", /bump is not implemented/, SEEN],
    ["IMPLEMENTATION §I REFINES S OPERATIONS bump = skip END", /no value to c/, SEEN],
    ["IMPLEMENTATION I REFINES S VALUES §c = c + 1 END", /needs c/, SEEN],
    ["IMPLEMENTATION I REFINES E LOCAL_OPERATIONS l = skip OPERATIONS l = §l END", /l calls itself/, "MACHINE E END"],
    ["MACHINE M CONSTANTS r PROPERTIES r > 0 & r : §REAL END", /real numbers are not supported/],
    ["MACHINE M §FREETYPES L = nil END", /FREETYPES clause is not supported/],
    [
      "MACHINE M DEFINITIONS F(s) == 0; EXTERNAL_FUNCTION_F == STRING --> NAT PROPERTIES §F(1) = 0 END",
      /external function F/,
    ],
    [
      'MACHINE M DEFINITIONS "LibraryStrings.def" PROPERTIES §STRING_LENGTH("a") = 1 END',
      /external functions of ProB's LibraryStrings/,
    ],
    ['MACHINE M DEFINITIONS §"gone.def" END', /gone\.def is not beside/],
    ["MACHINE M DEFINITIONS a == b; b == a PROPERTIES §a END", /a uses itself/],
    ["MACHINE M DEFINITIONS s == 1 + 1 ASSERTIONS §s * 2 = 4 END", /add brackets/],
    [`§${HEAD} OPERATIONS a = PRE x > 0 THEN skip END`, /this MACHINE lacks its END before the end of the file/],
    [`${HEAD} OPERATIONS a = §BEGIN skip; b = skip END`, /this BEGIN lacks its END before ';' on line 1/],
    [
      `${HEAD} OPERATIONS\n a = PRE x > 0 THEN\n  §IF x > 1 THEN\n   skip\n END;\n b = skip\nEND`,
      /this IF lacks its END/,
    ],
    [`${HEAD} OPERATIONS a = IF x > 0 THEN skip; x §= 1 END END`, /expected ':='/],
    ["MACHINE M SETS S = {a, b} ASSERTIONS card({a§; b}) = 2 END", /'a' is an element of S: did you mean ','/],
    ["MACHINE M CONSTANTS c PROPERTIES c = §rec(1, 2) & c : struct(a : NAT) END", /just the fields of its type: a/],
    ["MACHINE M ASSERTIONS §rec(1, 2) = rec(1, 2) END", /nothing tells the labels/],
    [
      "MACHINE M ASSERTIONS struct(a : NAT, b : NAT) = struct(b : NAT, a : NAT); §rec(1, 2) = rec(a : 1, b : 2) END",
      /written both as a, b and as b, a/,
    ],
    [`${HEAD} §VARIABLES y END`, /two VARIABLES clauses/],
  ];
  for (const [marked, message, ...others] of CASES) {
    it(`${message}`, () => {
      const [error] = read(marked.replace("§", ""), ...others).errors;
      assert.match(error?.message ?? "none", message);
      assert.equal(error.span.start, marked.indexOf("§"));
    });
  }

  it("include a file that is empty, but not one of comments only", () => {
    assert.deepEqual(
      [errorsOf(["M.mch", "\n"]), errorsOf(["M.mch", "// MACHINE M END"])],
      [["M.mch:1:1: the file is empty"], []],
    );
  });

  it("leave the other operations their obligations", () => {
    const { obligations, errors } = read(`${HEAD} OPERATIONS a = IF x THEN; b = x := y; c = x := 1 END`);
    assert.equal(errors.length, 2);
    const kinds = obligations.map((it) => `${it.name} ${it.content().kind}`);
    assert.deepEqual(kinds.slice(1), ["Operation_a.1 error", "Operation_b.1 error", "Operation_c.1 sequent"]);
  });

  it("in an invariant keep the obligations that need it from being refuted, in other components too", () => {
    const faulty = SEEN.replace("y : NAT", "y : NAT & y < z");
    const { obligations, errors } = read("MACHINE M SEES S ASSERTIONS y < 5 END", faulty);
    assert.match(errors[0].message, /S has an error: S\.mch:1:\d+: z is not declared/);
    assert.deepEqual(
      obligations[0].content().sequent.omitted.map(({ label }) => label),
      ["S.inv2"],
    );
  });
});

describe("definitions", () => {
  it("stand for expressions, predicates and substitutions, and may come from a file", () => {
    const text = `MACHINE M DEFINITIONS "more.def"; step(v, k) == BEGIN v := twice(k); skip END; unused == ) 1.5 ? (
      VARIABLES x INVARIANT typed(x) INITIALISATION step(x, 3) END`;
    assert.deepEqual(goalsOf(text, ["more.def", "DEFINITIONS twice(k) == (k + k); typed(v) == v : NAT"]), [
      "3 + 3 : NAT",
    ]);
  });

  it("have their errors in the file where they stand, with the place of the use", () => {
    const text = 'MACHINE M DEFINITIONS "a.def"\nASSERTIONS big END';
    const files = (inner) => [
      ["a.def", 'DEFINITIONS "b.def"; big == (one > 0)'],
      ["b.def", `DEFINITIONS\n ${inner}`],
    ];
    assert.deepEqual(errorsOf(text, ...files("one == 1 + TRUE")), [
      "b.def:2:13: 'TRUE' has type BOOL, but INTEGER is expected here (used at M.mch:2)",
    ]);
    assert.match(errorsOf(text, ...files("one = 1"))[0], /^b\.def:2:2: expected a definition.*M\.mch:1/);
  });

  it("are read in the dialect that the folder or the file shows, with a warning", () => {
    const text = "MACHINE M DEFINITIONS s == 1 + 1 ASSERTIONS s * 2 = 4 END";
    assert.deepEqual(goalsOf(text, ["Other.pog", ""]), ["1 + 1 * 2 = 4"]);
    assert.deepEqual(goalsOf(text.replace("s ==", "SET_PREF_MAXINT == 3; s ==")), ["(1 + 1) * 2 = 4"]);
    assert.deepEqual(goalsOf("MACHINE M DEFINITIONS s == 1..2 ASSERTIONS s * s /= {} END"), ["(1..2) * (1..2) /= {}"]);
    assert.match(read(text, ["Other.pog", ""]).warnings[0].message, /read as Atelier B does/);
  });

  it("do not set MAXINT, and a warning says so", () => {
    const warningsFor = (value) => read(`MACHINE M DEFINITIONS SET_PREF_MAXINT == ${value} END`).warnings;
    assert.match(warningsFor(255)[0].message, /MAXINT is 2147483647 here/);
    assert.deepEqual(warningsFor(2147483647), []);
  });

  it("need no brackets where both dialects agree", () => {
    assert.deepEqual(
      errorsOf("MACHINE M DEFINITIONS p == 1 < 2 & 2 < 3; s == 1 - 1 ASSERTIONS 0 < 1 & p & 2 + s - 1 = 1 END"),
      [],
    );
  });

  it("and `;` before `||` are the two places where the dialects differ", () => {
    const text = "MACHINE M VARIABLES x, y INVARIANT x : NAT & y : 1..5 INITIALISATION x := 1; skip || y := x END";
    assert.match(errorsOf(text)[0], /BEGIN and END/);
    assert.equal(goalsOf(`/*@generated */ ${text}`)[1], "1 : 1..5");
    assert.equal(goalsOf(text, ["bdp", ""])[1], "x : 1..5");
  });
});

describe("the limits on classical B", () => {
  const chain = (length, body) =>
    Array.from({ length }, (_, index) => `d${index + 1} == ${body(`d${index}`)}`).join(";");
  const CASES = {
    "more than the limit of 1000000 tokens": `MACHINE M DEFINITIONS d0 == 1; ${chain(40, (d) => `(${d} + ${d})`)} PROPERTIES d40 > 0 END`,
    "definitions are nested deeper": `MACHINE M DEFINITIONS d0 == 1; ${chain(60, (d) => d)} PROPERTIES d60 > 0 END`,
    "substitutions are nested deeper": `MACHINE M OPERATIONS op = ${"BEGIN ".repeat(5000)} skip ${"END ".repeat(5000)} END`,
    "more branches": `MACHINE M OPERATIONS op = CHOICE ${"skip OR ".repeat(600)} skip END END`,
    "nested more than": `MACHINE M PROPERTIES ${"(".repeat(5000)} 1 = 1 ${")".repeat(5000)} END`,
  };
  for (const [message, text] of Object.entries(CASES)) {
    it(`say "${message}"`, () => assert.match(errorsOf(text)[0], new RegExp(message)));
  }

  it("stop calls that multiply", () => {
    const machines = Array.from(
      { length: 20 },
      (_, n) => `MACHINE M${n} INCLUDES M${n + 1} OPERATIONS o${n} = BEGIN o${n + 1}; o${n + 1} END END`,
    );
    const [obligation] = read(...machines, "MACHINE M20 OPERATIONS o20 = skip END").obligations;
    assert.match(obligation.content().errors[0].message, /more statements than the limit/);
  });
});
