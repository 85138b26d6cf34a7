// Runs the solver on Event-B text, with no simplifier before it and a limit in steps.
import assert from "node:assert/strict";
import { Budget } from "../../server/src/logic/budget";
import { Evaluator } from "../../server/src/evaluator/evaluator";
import { conjunctsOf } from "../../server/src/logic/terms";
import { print } from "../../server/src/notation/print";
import { solutions, solve } from "../../server/src/solver/solve";
import { term } from "../notation/support";

const optionsWith = ({ steps = 2_000_000, ...others } = {}) => ({
  budget: new Budget(steps),
  rules: true,
  random: false,
  seed: 0,
  ...others,
});

const shown = ({ values }) => Object.fromEntries([...values].map(([name, value]) => [name, print(value, "event-b")]));

function confirm(predicate, model) {
  const { status } = new Evaluator(model, { budget: new Budget(5_000_000) }).truth(predicate);
  assert.ok(status === "true" || status === "unknown", `${JSON.stringify(shown(model))} makes it ${status}`);
}

/** The answer for the conjuncts of the text, with the steps that it took. A model must not be refuted by the evaluator. */
export function decide(text, more) {
  const [predicate, options] = [term(text), optionsWith(more)];
  const answer = solve(conjunctsOf(predicate), options);
  if (answer.status === "sat") confirm(predicate, answer.model);
  return { ...answer, values: answer.model && shown(answer.model), steps: options.budget.stepsSpent };
}

/** Up to `limit` solutions in the order found, and how the search ended. */
export function list(text, { limit = Infinity, ...more } = {}) {
  const predicate = term(text);
  const search = solutions([predicate], optionsWith(more));
  const found = [];
  for (;;) {
    const { done, value } = search.next();
    if (done) return { found, ...value };
    confirm(predicate, value.model);
    if (found.push(shown(value.model)) === limit) return { found, complete: false, scopes: value.scopes };
  }
}

export const numberOf = (text) => Number(text.replace("−", "-"));
export const range = (from, to) => Array.from({ length: to - from + 1 }, (_, index) => from + index);
