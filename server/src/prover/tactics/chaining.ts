// Tactics that use a fact `∀x· A ⇒ ∃y· B` once, for a goal that is an ∃. Left to Z3, each instance of such a fact names
// new values, which make more instances.
import { and, implies, not } from "../../logic/build";
import { definedness } from "../../logic/definedness";
import { conjunctsOf, isOp, type Identifier, type Quantifier, type Term } from "../../logic/terms";
import { freeIdentifiers, freeIdentifiersOfAll, openQuantifier, substitute } from "../../logic/variables";
import { Derivation } from "../simplifier/derivation";
import { INFERENCES } from "../simplifier/inferences";
import { isUniversal } from "../simplifier/shapes";
import type { Fact } from "../task";
import { namesakes } from "./claims";
import { matched, type Values } from "./matching";
import { assuming, hasBinder, isExistential, mentionsAny } from "./subterms";
import { isLocal, statedFacts, type Goal, type Reduction, type Tactic } from "./tactic";

const MOST_ALTERNATIVES = 2;

/** A fact as `∀variables· premises ⇒ conclusion`, however its ∀s and ⇒s are nested. */
interface Clause {
  readonly fact: Fact;
  readonly variables: readonly Identifier[];
  readonly premises: readonly Term[];
  readonly conclusion: Quantifier;
}

function clauseOf(fact: Fact): Clause[] {
  const [variables, premises]: [Identifier[], Term[]] = [[], []];
  let rest = fact.predicate;
  for (;;) {
    if (isUniversal(rest)) {
      const taken = freeIdentifiersOfAll([fact.predicate, ...variables]);
      const opened = openQuantifier(rest, (name) => taken.has(name));
      variables.push(...opened.variables);
      rest = opened.body;
    } else if (isOp(rest, "implies")) {
      premises.push(...conjunctsOf(rest.args[0]));
      rest = rest.args[1];
    } else return variables.length > 0 && isExistential(rest) ? [{ fact, variables, premises, conclusion: rest }] : [];
  }
}

/** The latest first, and only if the goal is an ∃. */
function clausesFor(task: Goal): Clause[] {
  return isExistential(task.goal) ? statedFacts(task).flatMap(clauseOf).reverse() : [];
}

/** Values for all the variables, from the `known` ones and from premises that have the shape of local facts. */
function completed({ variables, premises }: Clause, task: Goal, known: Values): Values | undefined {
  const locals = statedFacts(task).filter(isLocal).reverse();
  const size = (premise: Term): number => freeIdentifiers(premise).size;
  let values = known;
  for (const premise of premises.toSorted((a, b) => size(b) - size(a))) {
    if (variables.every(({ name }) => values.has(name))) break;
    if (!mentionsAny(premise, variables) || size(premise) < 2) continue;
    values = locals.map(({ predicate }) => matched(premise, predicate, variables, values)).find(Boolean) ?? values;
  }
  const isPlausible = (premise: Term): boolean =>
    hasBinder(premise) || new Derivation(task.knowledge, INFERENCES).shows(substitute(premise, values));
  return variables.every(({ name }) => values.has(name)) && premises.every(isPlausible) ? values : undefined;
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
    clausesFor(task)
      .flatMap((clause): Reduction[] => {
        const known = matched(clause.conclusion, task.goal, clause.variables);
        const values = known && completed(clause, task, known);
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
    clausesFor(task)
      .flatMap((clause): Reduction[] => {
        const values = completed(clause, task, new Map());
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
    return clausesFor(task)
      .filter(({ fact, premises }) => fact.selected && !isLocal(fact) && !premises.some(isUniversal))
      .filter(({ conclusion }) => isExistential(goal) && shape(conclusion) === shape(goal))
      .flatMap(({ fact, variables, premises, conclusion }): Reduction[] => {
        const values = namesakes(variables, task);
        if (values.size < variables.length) return [];
        const [premise, witnesses] = [and(premises), conclusion].map((part) => substitute(part, values));
        const applies = implies(premise, assuming(witnesses, goal));
        return [{ subgoals: [applies, implies(not(premise), goal), definedness(premise)], uses: [fact] }];
      })
      .slice(0, 1);
  },
};
