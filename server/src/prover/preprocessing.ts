// Turns a sequent into the task that the engines get, with the routine parts of the goal already discharged.
import { and } from "../logic/build";
import { definedness } from "../logic/definedness";
import { TermMap } from "../logic/equality";
import type { Sequent } from "../logic/sequent";
import { isOp, type Identifier, type Term } from "../logic/terms";
import { freeIdentifiers, openQuantifier } from "../logic/variables";
import { simplifiedConjuncts } from "./simplifier/conjuncts";
import { Discharger, goalFact } from "./simplifier/discharge";
import { Knowledge } from "./simplifier/knowledge";
import { isUniversal } from "./simplifier/shapes";
import { simplify } from "./simplifier/simplify";
import type { Fact, Task } from "./task";

export interface PreparedTask extends Task {
  /** The facts that the discharged parts of the goal rest on. */
  readonly settled: readonly Fact[];
  /** The identifiers that stand for the variables of the goal's outermost ∀s. */
  readonly witnesses: readonly Identifier[];
  /** All the facts, indexed. */
  readonly knowledge: Knowledge;
  /** The facts that come from hypotheses, and those indexed. */
  readonly hypotheses: { readonly facts: readonly Fact[]; readonly knowledge: Knowledge };
}

/** Facts without repeats, in the order of their first mention. */
class FactList {
  readonly facts: Fact[] = [];
  private readonly positions = new TermMap<number>();

  add(fact: Fact): void {
    const position = this.positions.remember(fact.predicate, () => this.facts.length);
    const known = this.facts[position];
    if (!known) this.facts.push(fact);
    else if (!fact.definedness && (known.definedness || (fact.selected && !known.selected))) {
      this.facts[position] = { ...known, selected: known.selected || fact.selected, definedness: false };
    }
  }
}

function hypothesisFacts({ hypotheses }: Sequent): FactList {
  const list = new FactList();
  hypotheses.forEach(({ predicate, selected }, index) => {
    const sources = [index];
    for (const part of simplifiedConjuncts(predicate))
      list.add({ predicate: part, sources, selected, definedness: false });
    for (const part of simplifiedConjuncts(definedness(predicate))) {
      list.add({ predicate: part, sources, selected, definedness: true });
    }
  });
  return list;
}

/** The goal that a proof has to show. */
export function fullGoal({ goal, goalDefinedness }: Sequent): Term {
  return goalDefinedness === "checked" ? and([definedness(goal), goal]) : goal;
}

/** `part` is what to show in place of the whole goal. */
export function taskOf(sequent: Sequent, part = fullGoal(sequent)): PreparedTask {
  const list = hypothesisFacts(sequent);
  const hypotheses = { facts: [...list.facts], knowledge: new Knowledge(list.facts) };
  let { knowledge } = hypotheses;
  const assume = (predicate: Term, isCondition: boolean): void => {
    const facts = simplifiedConjuncts(predicate).map((conjunct) => goalFact(conjunct, isCondition));
    facts.forEach((fact) => list.add(fact));
    knowledge = new Knowledge(facts, knowledge);
  };
  if (sequent.goalDefinedness === "assumed") assume(definedness(sequent.goal), true);

  let goal = simplify(part);
  const mentions = (term: Term, name: string): boolean => freeIdentifiers(term).has(name);
  const isTaken = (name: string): boolean =>
    mentions(goal, name) ||
    witnesses.some((witness) => witness.name === name) ||
    mentions(sequent.goal, name) ||
    sequent.hypotheses.some(({ predicate }) => mentions(predicate, name)) ||
    list.facts.some(({ predicate, sources }) => sources.length === 0 && mentions(predicate, name));
  const discharger = new Discharger(isTaken);
  const witnesses: Identifier[] = [];

  for (let discharged = false; ;) {
    if (isUniversal(goal)) {
      const { variables, body } = openQuantifier(goal, isTaken);
      witnesses.push(...variables);
      goal = simplify(body);
      discharged = false;
    } else if (isOp(goal, "implies")) {
      assume(goal.args[0], false);
      goal = goal.args[1];
    } else if (!discharged) {
      goal = simplify(discharger.remainder(goal, knowledge));
      discharged = true;
    } else return { facts: list.facts, goal, settled: [...discharger.used], witnesses, knowledge, hypotheses };
  }
}
