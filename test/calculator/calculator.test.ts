import assert from "node:assert/strict";
import { evaluateFormula, solveFormula } from "../../server/src/calculator/calculator";
import { Definitions } from "../../server/src/calculator/definitions";
import { Sandbox } from "../batch/cli";

const solve = (text, options) => solveFormula(text, { timeout: 60, ...options });
const evaluate = (text, options) => evaluateFormula(text, { timeout: 60, ...options });
const valuesOf = ({ solutions }, name = "x") => solutions.map((solution) => solution[name]);

describe("solving", () => {
  it("lists both square roots without enumeration, and knows that they are all", () => {
    for (const limit of [2, Infinity]) {
      const result = solve("x*x = 10000", { limit });
      assert.deepEqual([valuesOf(result), result.complete], [["−100", "100"], true]);
      assert.deepEqual(result.scopes.variables, [{ name: "x", enumeration: "none" }]);
    }
  });

  it("does not call a list complete that it cut", () => {
    const result = solve("x > 10000 & x mod 1234 = 1", { limit: 3 });
    assert.deepEqual([valuesOf(result), result.complete], [["11107", "12341", "13575"], false]);
    assert.equal(result.scopes.variables[0].enumeration, "cut-short");
    assert.equal(solve("x : 1..3", { limit: 2 }).complete, false);
    assert.equal(solve("x : 1..3").complete, false);
  });

  it("tells definitely false from unknown", () => {
    assert.equal(solve("x*x = 10001").status, "unsat");
    assert.equal(solve("x*x*x + y*y*y + z*z*z = 114", { timeout: 0.2 }).status, "unknown");
  });

  it("gives no solution that leaves the predicate undefined", () => {
    const result = solve("x : -1..1 & 1 / x = 1 / x", { limit: Infinity });
    assert.deepEqual([valuesOf(result).sort(), result.complete], [["1", "−1"], true]);
  });

  it("reports nested scopes, with negations taken into account", () => {
    const kinds = ({ kind, children }) => [kind, ...children.flatMap(kinds)];
    assert.deepEqual(kinds(solve("x : -10..10 & (!y. y : -15..5 => y <= x)").scopes), ["existential", "universal"]);
    assert.deepEqual(kinds(solve("not(!y. y : -15..5 => y <= x)").scopes), ["existential", "existential"]);
  });

  it("spreads random solutions, the same way for the same seed", () => {
    const sample = (seed) => valuesOf(solve("x : 1..1000000", { random: true, seed, limit: 10 })).map(Number);
    assert.deepEqual(sample(1), sample(1));
    assert.notDeepEqual(sample(1), sample(2));
    assert.ok(Math.max(...sample(1)) - Math.min(...sample(1)) > 100_000);
  });

  it("names the values of enumerated sets, and lists each solution once", () => {
    const result = solve("x /= red", { sets: "COLOUR = {red, amber, green}", limit: Infinity });
    assert.deepEqual([result.solutions, result.complete], [[{ x: "amber" }, { x: "green" }], true]);
  });

  for (const [text, count] of [
    ["x : C", 3],
    ["x <: C", 8],
    ["f : C >-> C", 6],
    ["f : C +-> BOOL & card(f) = 2", 12],
    ["x : C & y : C & (#z. z /= x & z /= y)", 9],
    ["x : 1..3 & (#y. y : 1..5 & y > x)", 3],
    ["b : BOOL & (x : {1, 2} or x = 7)", 6],
  ]) {
    it(`finds all ${count} solutions of ${text}`, () => {
      const { solutions, complete } = solve(text, { sets: "C = {a1, a2, a3}", limit: Infinity });
      const different = new Set(solutions.map((solution) => JSON.stringify(solution)));
      assert.deepEqual([solutions.length, different.size, complete], [count, count, true]);
    });
  }

  it("knows that only B's deferred sets are finite", () => {
    const constraints = (notation) => {
      const definitions = new Definitions({ notation });
      definitions.declare("S");
      return definitions.constraints(definitions.parse("x : S").term).map(({ op }) => op);
    };
    assert.deepEqual([constraints("b"), constraints("event-b")], [["finite", "in"], ["in"]]);
  });
});

describe("evaluating", () => {
  for (const [text, expected, options] of [
    ["2^100", "1267650600228229401496703205376"],
    ["{x | x*x = 10000}", "{−100, 100}"],
    ["!x. x : NAT => x + 1 > 0", "true"],
    ["card({})", "0"],
    ["rev([1, 2] ^ [MAXINT])", "[7, 2, 1]", { notation: "b", bounds: { maxint: 7n, minint: -8n } }],
    ["C \\ {a}", "{b}", { sets: "C = {a, b}" }],
  ]) {
    it(`gives ${expected} for ${text}`, () => assert.equal(evaluate(text, options).value, expected));
  }

  it("says why there is no value", () => {
    assert.match(evaluate("1 + 1 / 0").reason, /^1 ÷ 0 is not defined/);
    assert.match(evaluate("x + 1").reason, /^x has no value/);
    assert.equal(evaluate("2^(10^12)").status, "unknown");
    assert.equal(evaluate("#x, y. x : S & y : S & x /= y", { sets: "S" }).status, "unknown");
    assert.match(evaluate("1", { sets: "S T" }).reason, /^in the sets/);
  });
});

describe("obligo solve, eval and repl", () => {
  const sandbox = new Sandbox();
  const run = (command, ...args) => sandbox.run(command, "--timeout", "60", ...args);

  it("prints solutions, whether they are all, and the scopes", async () => {
    const { status, stdout } = await run("solve", "x*x = 10000", "--all");
    assert.equal(stdout, "x = −100\nx = 100\n2 solutions, complete\n\nexistential scope\n└─ x: not enumerated\n");
    assert.equal(status, 0);
  });

  it("takes a formula that starts with a minus, and refuses a mistyped option", async () => {
    assert.equal((await run("eval", "-7 / 2")).stdout, "−3\n");
    assert.match((await run("solve", "-h = 3", "--notation", "b")).stdout, /^h = -3\n/);
    assert.match((await run("solve", "x = 1", "--al")).stderr, /unknown option '--al'/);
  });

  it("has an exit status for each answer", async () => {
    const refuted = await run("solve", "x > 1 & x < 1", "--format", "json");
    assert.deepEqual([refuted.status, JSON.parse(refuted.stdout).status], [1, "unsat"]);
    assert.equal((await run("eval", "2^(10^12)")).status, 3);
    const wrong = await run("eval", "1 + TRUE");
    assert.deepEqual([wrong.status, wrong.stdout], [2, ""]);
    assert.match(wrong.stderr, /\n {2}1 \+ TRUE\n {6}\^{4}\n$/);
  });

  it("keeps definitions from line to line, and goes on after an error", async () => {
    const { child, ended } = sandbox.start("repl", "--timeout", "60");
    const lines = ["let n = 3", "let f = %x. x : INT | x * n", "let n = 4", "f(n)", "1 +", "sets C = {a, b}"];
    child.stdin.end([...lines, ":notation b", ":type {a |-> n}", ":forget n", "f(n) = 6", ":quit", "7"].join("\n"));
    const { status, stdout, stderr } = await ended;
    assert.match(stdout, /^3\n.*\n4\n12\nPOW\(C \* INTEGER\)\nn = 2\n/);
    assert.doesNotMatch(stdout, /^7$/m);
    assert.match(stderr, /expected a formula after '\+'/);
    assert.equal(status, 2);
  });
});
