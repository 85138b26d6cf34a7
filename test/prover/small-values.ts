// Seeded random values from tiny domains, and the evaluator's results under them.
import assert from "node:assert/strict";
import fc from "fast-check";
import { Budget } from "../../server/src/logic/budget";
import { element, identifier, integer, make, setOf } from "../../server/src/logic/build";
import { Evaluator } from "../../server/src/evaluator/evaluator";
import { declareDatatype, genericType, construction } from "../../server/src/logic/datatypes";
import { INT } from "../../server/src/logic/types";
import { operatorsOf, vocabularyWith } from "../../server/src/logic/vocabulary";
import { parseFormula, parseType } from "../../server/src/notation/parse";

const STACK = declareDatatype(
  { name: "Stack", id: "Stack", theory: "Stacks", typeParameters: [], openTypes: 0 },
  (self) => [
    { name: "bottom", fields: [] },
    { name: "push", fields: [identifier("top", INT), identifier("below", genericType(self))] },
  ],
);
const vocabulary = vocabularyWith(operatorsOf(STACK));

const DECLARED = {
  ℤ: "x y z",
  BOOL: "b",
  S: "e k",
  "ℙ(ℤ)": "I J",
  "ℙ(S)": "A B C",
  "ℙ(S×S)": "f g",
  "ℙ(S×ℤ)": "h",
  "ℙ(S×ℙ(S))": "w",
  Stack: "stack",
};

const IDENTIFIERS = new Map(
  Object.entries(DECLARED).flatMap(([type, names]) =>
    names.split(" ").map((name) => [name, parseType(type, "event-b", vocabulary)]),
  ),
);

/** Formulas that start with `B:` are in classical B. */
export function formula(source) {
  const notation = source.startsWith("B:") ? "b" : "event-b";
  const parsed = parseFormula(source.replace(/^B:/, ""), {
    notation,
    carriers: new Set(["S"]),
    identifiers: IDENTIFIERS,
    vocabulary,
  });
  assert.ok(parsed.ok, `${source}: ${parsed.error?.message}`);
  return parsed.term;
}

function valuesOf(type) {
  if (type.kind === "int") return fc.integer({ min: -1, max: 2 }).map((n) => integer(n));
  if (type.kind === "bool") return fc.constantFrom(make("TRUE"), make("FALSE"));
  if (type.kind === "carrier") return fc.constantFrom(element("S", 0), element("S", 1));
  if (type.kind === "datatype") {
    const pushed = (items) =>
      items.reduce((below, top) => construction(type, 1, [top, below]), construction(type, 0, []));
    return fc.array(valuesOf(INT), { maxLength: 2 }).map(pushed);
  }
  if (type.kind === "pair")
    return fc.tuple(valuesOf(type.left), valuesOf(type.right)).map((sides) => make("maplet", ...sides));
  return fc.array(valuesOf(type.element), { maxLength: 3 }).map((items) => setOf(type.element, items));
}

/** One evaluator for each of `count` assignments to all declared identifiers. */
export function evaluators(count) {
  const assignment = fc.record(Object.fromEntries([...IDENTIFIERS].map(([name, type]) => [name, valuesOf(type)])));
  return fc
    .sample(assignment, { numRuns: count, seed: 1, unbiased: true })
    .map(
      (values) =>
        new Evaluator(
          { carriers: new Map([["S", 2]]), values: new Map(Object.entries(values)) },
          { budget: new Budget() },
        ),
    );
}
