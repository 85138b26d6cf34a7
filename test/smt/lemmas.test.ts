// Each lemma is true for small and for infinite values of its identifiers, as the evaluator computes it.
import assert from "node:assert/strict";
import fc from "fast-check";
import { Budget } from "../../server/src/logic/budget";
import { and, application, element, implies, integer, make, setOf } from "../../server/src/logic/build";
import { Evaluator } from "../../server/src/evaluator/evaluator";
import { isOp } from "../../server/src/logic/terms";
import { INT, typeKey } from "../../server/src/logic/types";
import { freeIdentifiers } from "../../server/src/logic/variables";
import { parseFormula } from "../../server/src/notation/parse";
import { print } from "../../server/src/notation/print";
import { LEMMAS, TYPE_VARIABLES } from "../../server/src/smt/lemmas/catalogue";
import { arrowMembership, parseLemmaPart } from "../../server/src/smt/lemmas/instances";

const SIZE = 2;
const SAMPLES = 150;

function smallValues(type) {
  if (type.kind === "int") return fc.integer({ min: -1, max: 3 }).map((n) => integer(n));
  if (type.kind === "carrier") return fc.nat(SIZE - 1).map((index) => element(type.name, index));
  if (type.kind === "pair")
    return fc.tuple(smallValues(type.left), smallValues(type.right)).map((sides) => make("maplet", ...sides));
  const sets = fc.array(smallValues(type.element), { maxLength: 3 }).map((members) => setOf(type.element, members));
  if (type.element.left?.kind !== "int") return sets;
  const items = fc.array(smallValues(type.element.right), { minLength: 1, maxLength: 3 });
  return fc.oneof(
    sets,
    items.map((list) => application("sequence", list)),
  );
}

const expression = (text) => parseFormula(text, { notation: "event-b" }).term;
const INFINITE = {
  "{int}": ["ℕ", "ℤ", "ℤ ∖ ℕ", "ℕ1"],
  "{(int,int)}": ["ℕ × {0}", "{0} × ℕ", "ℕ × ℕ", "ℕ ◁ id", "succ"],
  "{{int}}": ["{ℕ}", "{ℕ, {1}}", "ℙ(ℕ)"],
};

function valuesWithInfinite(type) {
  const infinite = INFINITE[typeKey(type)]?.map(expression);
  return infinite ? fc.oneof(smallValues(type), fc.constantFrom(...infinite)) : smallValues(type);
}

/** The lemma's truth on each sample, and how often its premise held. */
function survey(lemma, typing, valuesOf, numRuns) {
  const premises = lemma.when.map((text) => parseLemmaPart(text, lemma, typing)).filter(arrowMembership);
  const holds = parseLemmaPart(lemma.holds, lemma, typing);
  const statement = implies(and(premises), holds);
  const applies = and(isOp(holds, "implies") ? [...premises, holds.args[0]] : premises);
  const identifiers = [...freeIdentifiers(statement).values()];
  const assignments = fc.record(Object.fromEntries(identifiers.map(({ name, type }) => [name, valuesOf(type)])));
  const carriers = new Map(TYPE_VARIABLES.map((name) => [name, SIZE]));
  let confirmed = 0;
  for (const values of fc.sample(assignments, { numRuns, seed: 1, unbiased: true })) {
    const evaluator = new Evaluator(
      { carriers, values: new Map(Object.entries(values)) },
      { budget: new Budget(20_000) },
    );
    const { status } = evaluator.truth(statement);
    if (status === "false" || status === "undefined") {
      assert.fail(`${status} for ${Object.entries(values).map(([name, value]) => `${name} = ${print(value, "b")}`)}`);
    }
    if (status === "true" && evaluator.truth(applies).status === "true") confirmed++;
  }
  return confirmed;
}

const OVER_INTEGERS = new Map(TYPE_VARIABLES.map((name) => [name, INT]));

describe("SMT lemmas", () => {
  for (const lemma of LEMMAS) {
    it(lemma.name, () => {
      assert.ok(survey(lemma, new Map(), smallValues, SAMPLES) > 0, "no sample met its premise");
      survey(lemma, OVER_INTEGERS, valuesWithInfinite, SAMPLES / 5);
    });
  }

  it("would be caught if false, on finite or only on infinite sets", () => {
    const lemma = (holds) => ({ when: [], holds, notation: "event-b" });
    assert.throws(() => survey(lemma("card(A ∪ B) = card(A) + card(B)"), new Map(), smallValues, SAMPLES), /false for/);
    assert.throws(
      () => survey(lemma("finite(A ∖ B) ⇒ finite(A)"), OVER_INTEGERS, valuesWithInfinite, SAMPLES / 5),
      /false for/,
    );
  });
});
