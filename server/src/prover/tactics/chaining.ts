// Tactics that use a fact `∀x· A ⇒ ∃y· B` once, for a goal that is an ∃. Left to Z3, each instance of such a fact names
// new values, which make more instances.
import { and, implies, not } from "../../logic/build";
import { definedness } from "../../logic/definedness";
import { type Quantifier, type Term } from "../../logic/terms";
import { substitute } from "../../logic/variables";
import { Derivation } from "../simplifier/derivation";
import { INFERENCES } from "../simplifier/inferences";
import { isUniversal } from "../simplifier/shapes";
import type { Fact } from "../task";
import { localIdentifiers, namesakes } from "./claims";
import { clauseOf, completed, type Clause } from "./clauses";
import { matched, type Values } from "./matching";
import { assuming, hasBinder, isExistential } from "./subterms";
import { isLocal, statedFacts, type Goal, type Reduction, type Tactic } from "./tactic";

const MOST_ALTERNATIVES = 2;

interface Rule extends Clause {
  readonly fact: Fact;
  readonly conclusion: Quantifier;
}

/** The latest first, and only if the goal is an ∃. */
function rulesFor(task: Goal): Rule[] {
  return (isExistential(task.goal) ? statedFacts(task) : []).reverse().flatMap((fact) => {
    const { variables, premises, conclusion } = clauseOf(fact.predicate);
    return variables.length > 0 && isExistential(conclusion) ? [{ fact, variables, premises, conclusion }] : [];
  });
}

/** Values for all the variables, from local facts, under which the premises without a quantifier plainly hold. */
function applicable(rule: Rule, task: Goal, known: Values): Values | undefined {
  const locals = statedFacts(task).filter(isLocal).reverse();
  const values = completed(
    rule,
    locals.map(({ predicate }) => predicate),
    known,
  );
  if (!values) return undefined;
  const isPlausible = (premise: Term): boolean =>
    hasBinder(premise) || new Derivation(task.knowledge, INFERENCES).shows(substitute(premise, values));
  return rule.premises.every(isPlausible) ? values : undefined;
}

/** The subgoals that make the conclusion true at these values. */
function conditionsAt({ premises }: Clause, values: Values): Term[] {
  return [substitute(and(premises), values), ...[...values.values()].map(definedness)];
}

/** The goal is the conclusion of a fact, so its premises are what is left to show. */
export const BACKWARD: Tactic = {
  name: "a fact that concludes the goal",
  eager: true,
  repeats: 2,
  reduce: (task) =>
    rulesFor(task)
      .flatMap((clause): Reduction[] => {
        const known = matched(clause.conclusion, task.goal, clause.variables);
        const values = known && applicable(clause, task, known);
        if (!values) return [];
        // Unless the match is exact, which capture could spoil, this subgoal is not trivial.
        const exact = implies(substitute(clause.conclusion, values), task.goal);
        return [{ subgoals: [...conditionsAt(clause, values), exact], uses: [clause.fact], forgets: [clause.fact] }];
      })
      .slice(0, MOST_ALTERNATIVES),
};

/** A fact applies to what the goal assumes, and its witnesses get names. */
export const FORWARD: Tactic = {
  name: "a fact that applies",
  eager: false,
  repeats: 3,
  reduce: (task) =>
    rulesFor(task)
      .flatMap((clause): Reduction[] => {
        const values = applicable(clause, task, new Map());
        if (!values) return [];
        const rest = assuming(substitute(clause.conclusion, values), task.goal);
        return [{ subgoals: [...conditionsAt(clause, values), rest], uses: [clause.fact], forgets: [clause.fact] }];
      })
      .slice(0, MOST_ALTERNATIVES),
};

/** The goal is an invariant after an event. Either the invariant applied before and gave witnesses, or it did not. */
export const BEFORE_THE_EVENT: Tactic = {
  name: "the invariant before the event",
  eager: false,
  repeats: 1,
  reduce(task) {
    const { goal } = task;
    const shape = ({ variables }: Quantifier): string => variables.map(({ name }) => name.replace(/\d+$/, "")).join();
    return rulesFor(task)
      .filter(({ fact, premises }) => fact.selected && !isLocal(fact) && !premises.some(isUniversal))
      .filter(({ conclusion }) => isExistential(goal) && shape(conclusion) === shape(goal))
      .flatMap(({ fact, variables, premises, conclusion }): Reduction[] => {
        const values = namesakes(variables, localIdentifiers(task));
        if (values.size < variables.length) return [];
        const [premise, witnesses] = [and(premises), conclusion].map((part) => substitute(part, values));
        const applies = implies(premise, assuming(witnesses, goal));
        return [{ subgoals: [applies, implies(not(premise), goal), definedness(premise)], uses: [fact] }];
      })
      .slice(0, 1);
  },
};
