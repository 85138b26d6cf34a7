// Each operator means to Z3 what it means to the evaluator. For random terms and values of their identifiers, Z3
// never proves the opposite of what the evaluator found, and mostly proves what it found.
import assert from "node:assert/strict";
import fc from "fast-check";
import { Budget } from "../../server/src/logic/budget";
import { carrier, element, make, not, setOf } from "../../server/src/logic/build";
import { Evaluator } from "../../server/src/evaluator/evaluator";
import { OPERATORS } from "../../server/src/logic/operators";
import { carrierType } from "../../server/src/logic/types";
import { freeIdentifiers } from "../../server/src/logic/variables";
import { print } from "../../server/src/notation/print";
import { SmtProver } from "../../server/src/prover/smt/engine";
import { modelOf, valuations } from "../soundness/brute-force";
import { applicationsOf, predicates } from "../soundness/generate";
import { attemptsOn, fact, isProof } from "./support";

const seed = Number(process.env.SEED ?? 1);
const TERMS_FOR_AN_OPERATOR = 2;

const ring = { depth: Infinity, tolerance: Infinity, selected: true, conditions: true };
const thorough = { ring, triggers: "wide", lemmas: "all", counting: "related", extensionality: true };
const SCHEDULE = () => ({ opening: [{ ...thorough, method: { parameters: {} }, steps: 25_000 }], main: [] });

/** A true claim about the term, and facts that fix the values under which it is true. */
function claimAbout(term, salt) {
  const { all } = valuations([], [term]);
  const model = modelOf(all[(salt * 7919) % all.length], [term]);
  const evaluator = new Evaluator(model, { budget: new Budget(20_000) });
  const result = term.type.kind === "predicate" ? evaluator.truth(term) : evaluator.value(term);
  if (result.status === "undefined" || result.status === "unknown") return undefined;
  const claim =
    result.status === "value" ? make("eq", term, result.value) : result.status === "true" ? term : not(term);
  const elements = (name, size) => Array.from({ length: size }, (_, index) => element(name, index));
  const equations = [
    ...[...model.carriers].map(([name, size]) =>
      make("eq", carrier(name), setOf(carrierType(name), elements(name, size))),
    ),
    ...[...freeIdentifiers(term).values()].map((each) => make("eq", each, model.values.get(each.name))),
  ];
  // Relations that are functions are declared so, half of the time, to reach the translation of functions.
  const declarations = [...freeIdentifiers(term).values()]
    .filter(({ type }) => type.element?.kind === "pair" && salt % 2 === 0)
    .map((each) => make("in", each, make("partialFunctions", make("dom", each), make("ran", each))))
    .filter((declaration) => evaluator.truth(declaration).status === "true");
  return { claim, facts: [...equations, ...declarations].map((predicate) => fact(predicate)) };
}

describe("translation to SMT-LIB", () => {
  const prover = new SmtProver();
  after(() => prover.close());

  async function compare(terms) {
    let [claims, proved] = [0, 0];
    for (const [index, term] of terms.entries()) {
      const found = claimAbout(term, index + seed);
      if (!found) continue;
      const { claim, facts } = found;
      const shown = `${facts.map(({ predicate }) => print(predicate, "b")).join(" & ")} |- ${print(claim, "b")}`;
      const [opposite] = await attemptsOn(prover, { facts, goal: not(claim) }, 1, isProof, SCHEDULE);
      assert.notEqual(opposite.status, "proved", `proved the opposite of ${shown}`);
      assert.doesNotMatch(opposite.reason ?? "", /failed|translated/, `${opposite.reason}: ${shown}`);
      claims++;
      if ((await attemptsOn(prover, { facts, goal: claim }, 1, isProof, SCHEDULE)).some(isProof)) proved++;
      else if (process.env.SHOW) console.log("unproved", shown);
    }
    assert.ok(claims > terms.length / 2 && proved > 0.8 * claims, `proved ${proved} of ${claims}`);
  }

  it("agrees with the evaluator on every operator", () =>
    compare(
      Object.keys(OPERATORS).flatMap((op, index) =>
        fc.sample(applicationsOf(op, { depth: 1 }), { numRuns: TERMS_FOR_AN_OPERATOR, seed: 1000 * seed + index }),
      ),
    ));

  it("agrees with it on nested predicates", () => compare(fc.sample(predicates(), { numRuns: 80, seed })));
});
