// Builds the verdicts that users read from what the engines found.
import { make } from "../logic/build";
import type { Evaluator } from "../evaluator/evaluator";
import { decisiveIn, explain } from "../evaluator/explain";
import { callsBehind } from "../logic/calls";
import type { Model } from "../logic/model";
import type { Sequent } from "../logic/sequent";
import { Presenter } from "./confirmation/presentation";
import type { Fact, Theorem } from "./task";
import type { Engine, ProverOptions, Verdict } from "./verdict";

/** Values that refute the goal but were not checked against every hypothesis. */
export interface Candidate {
  readonly model: Model;
  readonly unchecked: readonly string[];
  readonly reason: string;
}

/** `vacuous` says that the facts contradict each other, which they also do in a dead branch. */
export function provedVerdict(
  sequent: Sequent,
  engine: Engine,
  facts: readonly Fact[],
  vacuous: boolean | "dead-branch",
  theorems: readonly Theorem[] = [],
): Verdict {
  const indices = [...new Set(facts.flatMap((fact) => fact.sources))].sort((a, b) => a - b);
  const stated = theorems.filter((theorem) => theorem.stated).map(({ name }) => name);
  const hypotheses = indices.map((index) => sequent.hypotheses[index]);
  const formulas = [...(vacuous ? [] : [sequent.goal]), ...[...hypotheses, ...theorems].map((it) => it.predicate)];
  const calls = sequent.presumptions ? callsBehind(formulas) : [];
  const presumed = calls.flatMap(({ operator }) => sequent.presumptions?.get(operator.id) ?? []);
  return {
    verdict: "proved",
    engine,
    vacuous: vacuous === true,
    ...(vacuous === "dead-branch" && { deadBranch: true }),
    used: [...new Set([...hypotheses.map(({ label }) => label), ...stated, ...presumed])],
  };
}

/** For values that the evaluator has confirmed. `sequent` has ℤ in place of the `infinite` carrier sets. */
export function refutedVerdict(
  sequent: Sequent,
  engine: Engine,
  model: Model,
  evaluator: Evaluator,
  infinite: readonly string[],
): Verdict {
  const presenter = new Presenter(sequent, model);
  const account = explain(sequent.goal, evaluator);
  const goal = account.result;
  return {
    verdict: "counterexample",
    engine,
    counterexample: {
      ...presenter.values(),
      ...Object.fromEntries(infinite.map((name) => [name, presenter.show(make("integers"))])),
    },
    goalIdentifiers: presenter.goalIdentifiers(),
    decisive: decisiveIn(account).filter((name) => model.values.has(name)),
    explanation: presenter.explanation(account),
    ...(goal.status === "undefined" && { reason: `${presenter.formula(goal.term)} is not defined: ${goal.reason}` }),
  };
}

function adviceFor({ engine }: ProverOptions, candidate: boolean, timedOut: boolean): string {
  if (candidate)
    return "Check the candidate against the unchecked hypotheses: if they can hold with it, the obligation is false.";
  const steps = [
    ...(engine === "auto" ? [] : ["let both engines work (engine auto)"]),
    ...(timedOut ? ["allow more time"] : []),
    "add what is left as a theorem if it should hold",
    "bound the variables or sets in a copy to look for a counter-example",
  ];
  return `You can ${steps.slice(0, -1).join(", ")}, or ${steps.at(-1)}.`;
}

export function unknownVerdict(
  sequent: Sequent,
  options: ProverOptions,
  reason: string,
  timedOut: boolean,
  remaining: string | undefined,
  candidate?: Candidate,
): Verdict {
  const advice = adviceFor(options, candidate !== undefined, timedOut);
  if (!candidate) return { verdict: "unknown", reason, advice, ...(remaining && { remaining }) };
  return {
    verdict: "unknown",
    reason: `some values refute the goal, but ${candidate.reason}`,
    advice,
    ...(remaining && { remaining }),
    candidate: new Presenter(sequent, candidate.model).values(),
    unchecked: candidate.unchecked,
  };
}
