// Turns a sequent into the task that the engines get, with the routine parts of the goal already discharged.
import { TRUE, and } from "../logic/build";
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
import type { Goal } from "./tactics/tactic";
import type { Fact, Task } from "./task";

/** A task whose goal has lost its outer ∀s and ⇒s, and the parts that the facts plainly give. */
export interface OpenTask extends Task {
  /** The facts that the discharged parts of the goal rest on. */
  readonly settled: readonly Fact[];
  /** The identifiers that stand for the variables of the goal's outermost ∀s. */
  readonly witnesses: readonly Identifier[];
  /** All the facts, indexed. */
  readonly knowledge: Knowledge;
}

export interface PreparedTask extends OpenTask {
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

interface Context {
  readonly facts: readonly Fact[];
  add(fact: Fact): void;
}

/** Adds the goal's premises to the facts. `known` indexes those, and the witnesses avoid the names free in `reserved`. */
function opened(whole: Term, context: Context, known: Knowledge, reserved: readonly Term[]): OpenTask {
  let [goal, knowledge] = [simplify(whole), known];
  const witnesses: Identifier[] = [];
  const premises: Term[] = [];
  const isTaken = (name: string): boolean => {
    const mentions = (term: Term): boolean => freeIdentifiers(term).has(name);
    return mentions(goal) || witnesses.some(mentions) || reserved.some(mentions) || premises.some(mentions);
  };
  const discharger = new Discharger(isTaken);

  for (let discharged = false; ;) {
    if (isUniversal(goal)) {
      const { variables, body } = openQuantifier(goal, isTaken);
      witnesses.push(...variables);
      goal = simplify(body);
      discharged = false;
    } else if (isOp(goal, "implies")) {
      premises.push(goal.args[0]);
      knowledge = assuming(goal.args[0], false, context, knowledge);
      goal = goal.args[1];
    } else if (!discharged) {
      goal = simplify(discharger.remainder(goal, knowledge));
      discharged = true;
    } else return { facts: context.facts, goal, settled: [...discharger.used], witnesses, knowledge };
  }
}

function assuming(predicate: Term, isCondition: boolean, context: Context, knowledge: Knowledge): Knowledge {
  const facts = simplifiedConjuncts(predicate).map((conjunct) => goalFact(conjunct, isCondition));
  facts.forEach((fact) => context.add(fact));
  return new Knowledge(facts, knowledge);
}

/** `part` is what to show in place of the whole goal. */
export function taskOf(sequent: Sequent, part = fullGoal(sequent)): PreparedTask {
  const list = hypothesisFacts(sequent);
  const hypotheses = { facts: [...list.facts], knowledge: new Knowledge(list.facts) };
  const condition = sequent.goalDefinedness === "assumed" ? definedness(sequent.goal) : TRUE;
  const knowledge = assuming(condition, true, list, hypotheses.knowledge);
  const reserved = [sequent.goal, ...sequent.hypotheses.map(({ predicate }) => predicate)];
  return { ...opened(part, list, knowledge, reserved), hypotheses };
}

/** Another goal under the facts of a task, but for the `forgotten` ones. The facts that stay are the same objects. */
export function subtaskOf(task: Goal, goal: Term, forgotten: readonly Fact[] = []): OpenTask {
  const facts = task.facts.filter((fact) => !forgotten.includes(fact));
  const knowledge = forgotten.length > 0 ? new Knowledge(facts) : task.knowledge;
  const reserved = facts.map(({ predicate }) => predicate);
  return opened(goal, { facts, add: (fact) => facts.push(fact) }, knowledge, reserved);
}
