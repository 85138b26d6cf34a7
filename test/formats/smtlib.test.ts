import assert from "node:assert/strict";
import { extentOf } from "../../server/src/formats/smtlib/sharing";
import { verdictsOf } from "../prover/checking";
import { Reference } from "../soundness/reference";
import { FIXTURES, errorOf, formulasOf, readAs, readFile, sequentOf } from "./support";

const script = (text: string) => readAs(".smt2", text);
const checked = async (text: string) =>
  (await script(`(declare-const x Int) (declare-fun p () Bool)\n${text} (check-sat)`)).obligations[0];
const numeral = (n: number) => (n < 0 ? `(- ${-n})` : String(n));

/** The truth of a formula with x and p so valued, according to the reference evaluator. */
async function truthOf(formula: string, x = 0, p = true, preamble = "") {
  const { predicate } = sequentOf(await checked(`${preamble} (assert ${formula})`)).hypotheses.at(-1)!;
  return new Reference(new Map()).result(
    predicate,
    new Map<string, bigint | boolean>([
      ["x", BigInt(x)],
      ["p", p],
    ]),
  );
}

describe("SMT-LIB scripts", () => {
  it("make a sequent of each check-sat, with its status and what push and pop leave asserted", async () => {
    const { obligations } = await readFile(FIXTURES, "smtlib/coins.smt2");
    assert.deepEqual(
      obligations.map((obligation) => [
        obligation.name,
        obligation.recorded,
        obligation.line,
        ...sequentOf(obligation).hypotheses.map(({ label }) => label),
      ]),
      [
        ["check-sat.1", "unsat", 13, "seven", "assert2"],
        ["check-sat.2", "sat", 19, "assert3"],
      ],
    );
    assert.deepEqual(
      [formulasOf(sequentOf(obligations[0])).at(-1), sequentOf(obligations[0]).goalDefinedness],
      ["⊥", "ignored"],
    );
  });

  it("keep global declarations and definitions, but no assertions, past pop and reset-assertions", async () => {
    const deep = `${"(- ".repeat(150)}x${")".repeat(150)}`;
    const { obligations } = await script(`(set-option :global-declarations true)
      (push 1) (declare-const x Int) (define-const y Int ${deep}) (assert (< x 0)) (pop 1)
      (push 1) (assert (> x 0)) (check-sat) (pop 1)
      (reset-assertions) (assert (distinct x y)) (check-sat)
      (reset) (push 1) (declare-const x Int) (pop 1) (assert (> x 0)) (check-sat)`);
    const verdicts = await verdictsOf(obligations.slice(0, 2).map(sequentOf));
    assert.deepEqual(
      verdicts.map(({ verdict }) => verdict),
      ["counterexample", "proved"],
    );
    assert.match(errorOf(obligations[2]).message, /x is not declared/);
  });

  it("have a digest that depends on the global definitions that were popped", async () => {
    const digest = async (value: number) =>
      (
        await checked(`(set-option :global-decls true) (push) (define-const c Int ${value}) (pop) (assert (> c 0))`)
      ).digest();
    assert.notEqual(await digest(0), await digest(1));
  });

  it("follow push and pop of several levels, assumptions, reset and exit", async () => {
    const { obligations, errors } = await script(`
      (push 3) (declare-const a Int) (assert (> a 0)) (set-info :status sat) (check-sat) (pop 2)
      (declare-const a Bool) (check-sat-assuming ((not a))) (check-sat) (assert a) (reset) (check-sat) (exit) (check-sat`);
    assert.deepEqual(
      obligations.map((obligation) => formulasOf(sequentOf(obligation)).length - 1),
      [1, 1, 0, 0],
    );
    assert.deepEqual(
      [obligations.map(({ recorded }) => recorded), errors],
      [["sat", undefined, undefined, undefined], []],
    );
    assert.notEqual(obligations[1].digest(), obligations[2].digest());
  });

  it("divide as Euclid does", async () => {
    for (const b of [-3, -1, 1, 2, 3]) {
      for (let a = -7; a <= 7; a++) {
        const r = ((a % Math.abs(b)) + Math.abs(b)) % Math.abs(b);
        const holds = (divisor: string) =>
          `(and (= (div ${numeral(a)} ${divisor}) ${numeral((a - r) / b)}) (= (mod ${numeral(a)} ${divisor}) ${r}))`;
        assert.deepEqual(
          [await truthOf(holds(numeral(b))), await truthOf(holds("x"), b)],
          [true, true],
          `${a} by ${b}`,
        );
      }
    }
  });

  it("divide by zero through unknown total functions, one for div and one for mod", async () => {
    const formulas = formulasOf(sequentOf(await checked("(assert (= (div x 0) (mod x 0))) (assert (> (div 1 0) 0))")));
    assert.deepEqual(formulas.slice(0, 4), [
      "div_by_zero∈ℤ→ℤ",
      "mod_by_zero∈ℤ→ℤ",
      "div_by_zero(x)=mod_by_zero(x)",
      "div_by_zero(1)>0",
    ]);
  });

  it("give each function of Core and Ints its meaning", async () => {
    const truths = [
      "(< 1 2 3)",
      "(= (- 7 2 1) 4)",
      "(= (abs (- x 2)) 2)",
      "(=> false true false)",
      "(xor p p p)",
      "(distinct 1 2 3)",
      "(= p true p)",
    ];
    truths.push(
      "(= (ite p 1 2) 1)",
      "(ite (not p) false true)",
      "((_ divisible 3) (- x 6))",
      "(= (div 20 2 5) 2)",
      "(= -1 (- 1))",
      "(! |p| :weight 1)",
    );
    truths.push(
      `(distinct ${Array.from({ length: 70 }, (_, n) => n).join(" ")})`,
      "(forall ((b Bool)) (exists ((c Bool)) (xor b c)))",
    );
    for (const formula of truths) assert.equal(await truthOf(formula), true, formula);
    const falsehoods = [
      "(< 1 3 2)",
      "(distinct 1 2 1)",
      "(distinct p false true)",
      "(=> p p false)",
      "(ite p false true)",
      "(xor p p)",
    ];
    for (const formula of falsehoods) assert.equal(await truthOf(formula), false, formula);
  });

  it("bind in parallel, and never capture a variable", async () => {
    assert.equal(await truthOf("(let ((x 1) (y x)) (and (= x 1) (= y 0)))"), true);
    assert.equal(await truthOf("(and (let ((x 1)) (= x 1)) (= x 0))"), true);
    assert.equal(await truthOf("(let ((q p)) (exists ((p Bool)) (xor p q)))"), true);
    assert.equal(
      await truthOf(
        "(forall ((b Bool)) (other b))",
        0,
        true,
        "(define-fun other ((a Bool)) Bool (exists ((b Bool)) (xor a b)))",
      ),
      true,
    );
    assert.equal(
      await truthOf("(let ((x 5)) (= (plus x) 5))", 0, true, "(define-fun plus ((n Int)) Int (+ n x))"),
      true,
    );
  });

  it("stay small and shallow under long chains of let, define-fun and div that double at each step", async () => {
    const steps = Array.from({ length: 3000 }, (_, n) => n);
    const lets = `(let ((a0 x)) ${steps.map((n) => `(let ((a${n + 1} (+ a${n} a${n})))`).join(" ")} (> a3000 0)${")".repeat(3001)}`;
    const functions = steps.slice(0, 100).map((n) => `(define-fun f${n + 1} ((n Int)) Int (+ (f${n} n) (f${n} n)))`);
    for (const text of [
      `(assert ${lets})`,
      `(assert (forall ((x Int)) ${lets}))`,
      `(define-fun f0 ((n Int)) Int n) ${functions.join(" ")} (assert (> (f100 x) 0))`,
      `(assert (> ${"(div ".repeat(200)} x ${"2)".repeat(200)} 0))`,
    ]) {
      const extents = sequentOf(await checked(text)).hypotheses.map(({ predicate }) => extentOf(predicate));
      assert.ok(extents.reduce((sum, { size }) => sum + size, 0) < 1e6 && extents.every(({ depth }) => depth < 200));
    }
  });

  it("keep the meaning of a quantified formula in which large terms get names", async () => {
    const parity = Array.from({ length: 12 }, () => "(let ((b (not (and b b))))").join(" ") + " b" + ")".repeat(12);
    assert.equal(await truthOf(`(forall ((b Bool)) (= b ${parity}))`), true);
    assert.equal(await truthOf(`(exists ((b Bool)) (distinct b ${parity}))`), false);
  });

  it("count a chain of one connective as one level, and refuse deep nesting", async () => {
    assert.equal(await truthOf(`${"(or p ".repeat(50_000)} p ${")".repeat(50_000)}`), true);
    const nested = (depth: number) => checked(`(assert (> ${"(- ".repeat(depth)} x ${")".repeat(depth)} 0))`);
    assert.equal((await nested(990)).content().kind, "sequent");
    assert.match(errorOf(await nested(50_000)).message, /nested deeper than the limit/);
  });

  it("name the construct that is not supported, and its place", async () => {
    const cases: [string, RegExp][] = [
      ["(declare-const r Real) (assert (> r 0))", /sort Real \(reals\)/],
      ["(assert (> x 0.5))", /0\.5 \(reals\)/],
      ["(declare-const a (Array Int Int)) (assert (= a a))", /\(Array Int Int\) \(arrays\)/],
      ["(assert (= (bvadd #x01 #x01) #x02))", /bvadd \(bit vectors\)/],
      ["(declare-fun f (Int) Int) (assert (= (f 1) 1))", /uninterpreted function f/],
      ["(define-fun-rec f ((n Int)) Int (f n))", /define-fun-rec/],
      ["(assert (> y 0))", /y is not declared/],
      ["(assert (+ x p))", /sort Int/],
      ["(pop 1)", /more levels/],
    ];
    for (const [text, pattern] of cases) {
      const error = errorOf(await checked(text));
      assert.match(error.message, pattern);
      assert.equal(error.line, 2);
    }
  });

  it("lose only the check-sats that use what is unsupported or follow a syntax error", async () => {
    const { obligations, errors } = await script(
      "(declare-const r Real) (push) (assert (> r 0)) (check-sat) (pop) (check-sat)\n(assert (> 1",
    );
    assert.deepEqual(
      obligations.map((obligation) => obligation.content().kind),
      ["error", "sequent"],
    );
    assert.deepEqual([errors[0].line, /truncated/.test(errors[0].message)], [2, true]);
    assert.match((await script("(assert true)")).errors[0].message, /no \(check-sat\)/);
  });
});
