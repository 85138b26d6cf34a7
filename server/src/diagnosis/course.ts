// The way that a counter-example takes through the statements of an operation that is no transition: one of a
// refinement or an implementation, or one with a loop.
import { explain } from "../evaluator/explain";
import type { Budget } from "../logic/budget";
import type { Identifier, Term } from "../logic/terms";
import { freeIdentifiersOfAll } from "../logic/variables";
import type { Course } from "../models/transition-system";
import { modelFor } from "../prover/clp/values";
import type { Values } from "../prover/verdict";
import { reasonIn } from "./cause";
import { withValues } from "./choices";
import type { Diagnosis, PathStep } from "./diagnosis";
import type { Failure } from "./failure";
import type { Inquiry } from "./inquiry";
import { StepWriter } from "./occurrence";

export function followed(course: Course, failure: Failure, inquiry: Inquiry, budget: Budget): Diagnosis {
  const { origin, parameters, passages, isInitial } = course;
  const terms = passages.flatMap(({ when, assigned }) => [
    ...(when ? [when] : []),
    ...assigned.map(({ value }) => value),
  ]);
  // What the sequent does not mention may have any value.
  const model = withValues(
    failure.model,
    modelFor(failure.model, freeIdentifiersOfAll([...parameters, ...terms]).values()).values,
  );
  const evaluator = inquiry.evaluator(model, budget);
  const presenter = new StepWriter(failure, model).presenter();
  const written = (pairs: readonly { readonly variable: Identifier; readonly value: Term }[]): Values =>
    Object.fromEntries(
      pairs.map(({ variable, value }) => [variable.name, presenter.showResult(evaluator.value(value), variable)]),
    );
  const atStart = (variables: readonly Identifier[]): Values =>
    written(variables.map((variable) => ({ variable, value: variable })));

  const taken = passages.filter(({ when }) => !when || evaluator.truth(when).status === "true");
  const steps = taken.map(({ origin: { line, label }, remark, assigned }): PathStep => {
    return { line, statement: label, ...(remark && { remark }), values: written(assigned) };
  });
  const last: Values = Object.assign({}, ...steps.map(({ values }) => values));
  const changed = failure.variables.filter(({ name }) => Object.hasOwn(last, name));
  return {
    step: {
      event: origin.label,
      parameters: atStart(parameters),
      before: isInitial ? {} : atStart(changed),
      after: Object.fromEntries(changed.map(({ name }) => [name, last[name]])),
    },
    cause: `In ${origin.label}, ${reasonIn(presenter.explanation(explain(failure.sequent.goal, evaluator)))}.`,
    path: [{ line: origin.line, statement: origin.label, values: atStart(parameters) }, ...steps],
  };
}
