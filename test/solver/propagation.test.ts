import assert from "node:assert/strict";
import fc from "fast-check";
import { Budget } from "../../server/src/logic/budget";
import { Evaluator } from "../../server/src/evaluator/evaluator";
import { integer } from "../../server/src/logic/build";
import { term } from "../notation/support";
import { decide, list, numberOf, range } from "./support";

const enumerationsOf = ({ scopes }) => scopes.variables.map(({ enumeration }) => enumeration);
const literal = (n) => `(${String(n).replace("-", "−")})`;

/** One constraint on x, y and z for each propagator, and for each way of reifying them. */
const CONSTRAINTS = [
  "z = x + y",
  "3∗x − 2∗y ≤ z",
  "z = x ∗ y",
  "z = x ∗ x − y",
  "z = x ÷ y",
  "z = x mod y",
  "z = x ^ y",
  "x = y + 1 ∧ y ≠ z − 2",
  "{1 ↦ x, 2 ↦ y, 3 ↦ z} ∈ 1‥3 ↣ ℤ",
  "x ∈ y‥z",
  "x ∉ {y, z, 1}",
  "z = min({x, y}) + max({x, 0})",
  "card({x, y, z}) = 2",
  "x < y ⇔ (y = z ∨ x ∗ z > 2)",
  "bool(x ≤ y) = bool(z ≠ 0)",
];

describe("propagators against the evaluator", () => {
  const domain = fc.tuple(fc.integer({ min: -7, max: 3 }), fc.nat(5)).map(([from, width]) => range(from, from + width));

  for (const constraint of CONSTRAINTS) {
    it(`lose no solution of ${constraint}, and admit no other`, () => {
      const predicate = term(`x ∈ ℤ ∧ y ∈ ℤ ∧ z ∈ ℤ ∧ (${constraint})`);
      const holds = (point) => {
        const values = new Map(["x", "y", "z"].map((name, index) => [name, integer(point[index])]));
        return new Evaluator({ carriers: new Map(), values }, { budget: new Budget() }).truth(predicate).status;
      };
      let solvable = 0;
      const property = fc.property(domain, domain, domain, fc.boolean(), (xs, ys, zs, rules) => {
        const bounds = [xs, ys, zs].map((values, i) => `${"xyz"[i]} ∈ ${literal(values[0])}‥${literal(values.at(-1))}`);
        const { found, complete } = list(`${bounds.join(" ∧ ")} ∧ (${constraint})`, { rules });
        const points = xs.flatMap((x) => ys.flatMap((y) => zs.map((z) => [x, y, z])));
        const expected = points.filter((point) => holds(point) === "true").map(String);
        assert.ok(complete);
        assert.deepEqual(found.map(({ x, y, z }) => String([x, y, z].map(numberOf))).sort(), expected.sort());
        if (expected.length > 0) solvable++;
      });
      fc.assert(property, { seed: 1, numRuns: 40, unbiased: true });
      assert.ok(solvable > 0);
    });
  }
});

describe("propagation on infinite domains", () => {
  it("takes square roots without enumeration", () => {
    const [square, other] = [list("x ∗ x = 10000"), list("x ∗ x = 10001")];
    assert.deepEqual([square.found, square.complete], [[{ x: "−100" }, { x: "100" }], true]);
    assert.deepEqual([other.found, other.complete], [[], true]);
    assert.deepEqual([...enumerationsOf(square), ...enumerationsOf(other)], ["none", "none"]);
  });

  it("moves a bound past holes", () => {
    const result = list("x ≥ 0 ∧ x ≠ 0 ∧ x ≠ 1 ∧ x ≠ 2 ∧ x < 4");
    assert.deepEqual([result.found, enumerationsOf(result)], [[{ x: "3" }], ["none"]]);
  });

  it("propagates through a disjunction and an implication", () => {
    const result = list("x > 10 ∧ (x < 5 ∨ y = 7) ∧ (y = 7 ⇒ x = 2 ∗ y)");
    assert.deepEqual([result.found, enumerationsOf(result)], [[{ x: "14", y: "7" }], ["none", "none"]]);
  });

  it("neither overflows nor rounds", () => {
    assert.equal(decide("x + 1 = 2^64 ∧ y = x ∗ x").values.y, String((2n ** 64n - 1n) ** 2n));
  });

  it("truncates a quotient toward zero", () => {
    assert.equal(decide("x + 7 = 0 ∧ y = x ÷ 2").values.y, "−3");
    assert.equal(decide("y = (−7) ÷ 2").values.y, "−3");
  });

  it("detects creeping bounds, however large the range", () => {
    const stepsOn = (top) => decide(`x ∈ 0‥${top} ∧ y ∈ 0‥${top} ∧ x < y ∧ y < z ∧ z < x`);
    const [large, huge] = [stepsOn("1000000"), stepsOn("10^30")];
    assert.deepEqual([large.status, huge.status], ["unsat", "unsat"]);
    assert.ok(huge.steps < 5000, `${huge.steps} steps`);
  });

  it("gives up on a number past its limit", () => {
    assert.match(decide("x = 2^(10^12)").reason, /binary digits/);
  });

  it("blames only the constraints that clash", () => {
    assert.deepEqual(decide("a > 0 ∧ x > 5 ∧ b ≠ a ∧ x < 3").core, [1, 3]);
  });
});
