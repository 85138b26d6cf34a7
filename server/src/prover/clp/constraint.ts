// The predicates that the solver is asked to satisfy, each with the facts that it comes from.
import { not } from "../../logic/build";
import type { Term } from "../../logic/terms";
import { simplifiedConjuncts } from "../simplifier/conjuncts";
import { goalFact } from "../simplifier/discharge";
import { withoutPlainConditions } from "./conditions";
import type { Fact, Proof, Task } from "../task";

export interface Constraint {
  readonly predicate: Term;
  /** What it follows from: a fact, or other constraints. */
  readonly reasons: Fact | readonly Constraint[];
  /** The negated goal is among its reasons, or among theirs. */
  readonly fromGoal: boolean;
}

export const given = (fact: Fact): Constraint => ({
  predicate: fact.predicate,
  reasons: fact,
  fromGoal: fact.sources.length === 0,
});

/** The simplified parts of a predicate that follows from `reasons`. */
export function derived(predicate: Term, reasons: readonly Constraint[]): Constraint[] {
  const fromGoal = reasons.some((reason) => reason.fromGoal);
  return simplifiedConjuncts(predicate).map((part) => ({ predicate: part, reasons, fromGoal }));
}

/** The facts and the negated goal. */
export function constraintsOf({ facts, goal }: Task): Constraint[] {
  return [...withoutPlainConditions(facts), ...simplifiedConjuncts(not(goal)).map((part) => goalFact(part))].map(given);
}

/** The facts that the constraints come from. */
export function factsBehind(constraints: readonly Constraint[]): Fact[] {
  const reached = new Set(constraints);
  const facts: Fact[] = [];
  for (const { reasons } of reached) {
    if ("predicate" in reasons) facts.push(reasons);
    else reasons.forEach((reason) => reached.add(reason));
  }
  return facts;
}

/** The proof that a set of contradictory constraints amounts to. */
export function proofFrom(core: readonly Constraint[]): Proof {
  return { status: "proved", used: factsBehind(core), goalUsed: core.some((constraint) => constraint.fromGoal) };
}
