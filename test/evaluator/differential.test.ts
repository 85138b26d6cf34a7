// The evaluator and the definedness conditions against brute force, on random terms. SOAK=50 runs 50 times as many.
import assert from "node:assert/strict";
import { Budget } from "../../server/src/logic/budget";
import { definedness } from "../../server/src/logic/definedness";
import { Evaluator } from "../../server/src/evaluator/evaluator";
import { Symbolic } from "../../server/src/evaluator/sets/symbolic";
import { Undecided } from "../../server/src/evaluator/undecided";
import { print } from "../../server/src/notation/print";
import { randomTerms } from "./random-terms";
import { TOO_LARGE, UNDEFINED, key, reference } from "./reference";

const COUNT = 800 * Number(process.env.SOAK ?? 1);
const FINITE = { carrier: 2, window: 3n, endless: false };
const ENDLESS = { carrier: 2, window: 6n, endless: true };

function expected(term, world) {
  try {
    return key(reference(term, {}, world));
  } catch (thrown) {
    if (thrown === UNDEFINED) return "undefined";
    if (thrown === TOO_LARGE) return undefined;
    throw thrown;
  }
}

/** Compares on COUNT seeds, and gives the share of the comparable terms that the evaluator decided. */
function compare(world, firstSeed) {
  let [comparable, decided] = [0, 0];
  for (let seed = firstSeed; seed < firstSeed + COUNT; seed++) {
    const terms = randomTerms(seed, world.endless);
    const term = seed % 2 ? terms.predicate(2 + (seed % 3)) : terms.expression(1 + (seed % 3));
    const wanted = expected(term, world);
    if (wanted === undefined) continue;
    const evaluator = new Evaluator({ carriers: new Map([["S", 2]]), values: new Map() }, { budget: new Budget(1e6) });
    const result = seed % 2 ? evaluator.truth(term) : evaluator.value(term);
    const where = () => `seed ${seed}: ${print(term, "event-b")}`;
    comparable++;
    if (result.status === "unknown") {
      if (/failed|nested/.test(result.reason)) assert.fail(`${result.reason} at ${where()}`);
      continue;
    }
    decided++;
    const found = result.status === "value" ? expected(result.value, world) : result.status;
    if (found !== undefined && found !== wanted) assert.fail(`${found} instead of ${wanted} at ${where()}`);
  }
  assert.ok(comparable > COUNT / 2);
  return decided / comparable;
}

/** Keeps sets symbolic that would be listed as soon as they are built, so that small terms exercise their rules. */
function withoutEagerListing(run) {
  const { listed } = Symbolic.prototype;
  Symbolic.prototype.listed = function (cx) {
    if (!cx.seeksWitnesses) throw new Undecided("kept symbolic");
    return listed.call(this, cx);
  };
  try {
    return run();
  } finally {
    Symbolic.prototype.listed = listed;
  }
}

describe("the evaluator against brute force", () => {
  it("agrees on finite sets, and decides nearly all", () => assert.ok(compare(FINITE, 0) > 0.99));

  it("agrees when finite sets stay symbolic", () => assert.ok(withoutEagerListing(() => compare(FINITE, 1e6)) > 0.95));

  it("agrees on infinite sets, and decides most", () => assert.ok(compare(ENDLESS, 2e6) > 0.8));

  it("has definedness conditions that are defined, and true just where the term is defined", () => {
    let undefinedTerms = 0;
    for (let seed = 3e6; seed < 3e6 + COUNT; seed++) {
      const term = randomTerms(seed, false).predicate(3);
      const [value, condition] = [expected(term, FINITE), expected(definedness(term), FINITE)];
      if (value === undefined || condition === undefined) continue;
      if (value === "undefined") undefinedTerms++;
      assert.equal(condition, String(value !== "undefined"), `seed ${seed}`);
    }
    assert.ok(undefinedTerms > 10);
  });
});
