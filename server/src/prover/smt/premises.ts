// What one query asserts: the facts of its ring, the negated goal, and the consequences that its strategy adds.
import { implies } from "../../logic/build";
import type { Term } from "../../logic/terms";
import { TRUE, not, type Expr } from "../../smt/language/expressions";
import type { Problem } from "../../smt/problem";
import { schemeInstances } from "../schemes/schemes";
import { isUniversal } from "../simplifier/shapes";
import type { Fact, Theorem } from "../task";
import { singleness, strictConditions } from "./conditions";
import { groundInstances } from "./ground-instances";
import type { Strategy } from "./schedule";
import { instancesAtGoal, refusedWitnesses } from "./set-instances";
import { sizeComparisons } from "./sizes";

/** What is asserted: a fact or a consequence of it, or else the negated goal or a consequence of that. */
export interface Premise {
  readonly formula: Expr;
  /** The term that it is the translation of, or the negated translation. */
  readonly predicate: Term;
  readonly fact?: Fact;
  /** What a second solver needs to be told, to get it from the fact. */
  readonly theorem?: Theorem;
}

export function premisesOf(strategy: Strategy, ring: readonly Fact[], goal: Term, problem: Problem): Premise[] {
  const premise = (predicate: Term, fact?: Fact): Premise => ({
    predicate,
    fact,
    formula: problem.formula(predicate),
  });
  const instanceOf = ({ fact, instance }: { fact: Fact; instance: Term }): Premise => ({
    ...premise(instance, fact),
    theorem: { name: "instance of a hypothesis", predicate: implies(fact.predicate, instance) },
  });
  const rounds = strategy.instantiates ?? 0;
  const kept = rounds > 0 ? ring.filter(({ predicate }) => !isUniversal(predicate)) : ring;
  const premises = kept.map((fact) => premise(fact.predicate, fact));
  if (rounds > 0) {
    premises.unshift(...groundInstances(ring, goal, rounds).map(instanceOf));
    const comparisons = sizeComparisons(
      goal,
      premises.map(({ predicate }) => predicate),
    );
    premises.push(...comparisons.map((theorem) => ({ ...premise(theorem.predicate), theorem })));
  }
  premises.push({ predicate: goal, formula: not(problem.formula(goal)) });
  for (const fact of ring) premises.push(...singleness(fact.predicate).map((single) => premise(single, fact)));
  if (strategy.ring.conditions) {
    for (const fact of ring.filter(({ sources, definedness }) => sources.length === 0 && !definedness)) {
      premises.push(...strictConditions(fact.predicate).map((condition) => premise(condition, fact)));
    }
    premises.push(...strictConditions(goal).map((condition) => premise(condition)));
  }
  if (strategy.lemmas !== "none") {
    const stated = ring.flatMap(({ predicate, definedness }) => (definedness ? [] : predicate));
    premises.push(...schemeInstances(goal, stated.toReversed()).map(({ predicate }) => premise(predicate)));
  }
  if (strategy.guessesSets) {
    const stated = ring.filter(({ definedness }) => !definedness);
    const context = stated.filter(({ selected }) => selected).map(({ predicate }) => predicate);
    for (const refusal of refusedWitnesses(goal, context)) premises.push(premise(refusal));
    premises.push(...instancesAtGoal(stated, goal).map(instanceOf));
  }
  return premises.filter(({ formula }) => formula !== TRUE);
}
