// What an induction proves: the goal, under the facts about its variables, for all values of those.
import { and, forall, implies } from "../../logic/build";
import { isOp, type Identifier, type Term } from "../../logic/terms";
import { sameType } from "../../logic/types";
import { freeIdentifiers, freeIdentifiersOfAll, mentionsAny } from "../../logic/variables";
import { hasBinder, replacing } from "./subterms";
import { isLocal, statedFacts, type Goal, type Reduction } from "./tactic";
import type { Fact, Task } from "../task";

/** It says what a set or a function is like, in terms that an induction had better leave fixed. */
function describesContext({ predicate }: Fact): boolean {
  return hasBinder(predicate) || (isOp(predicate, "in") && predicate.args[0].type.kind === "set");
}

/** If `∀variables· premises ⇒ goal` is not false, then neither is the goal wherever the premises are true. */
export class Claim {
  readonly variables: readonly Identifier[];
  readonly premises: readonly Fact[];
  /** `premises ⇒ goal`. */
  readonly body: Term;

  /** Its variables are the identifiers that are no sets and that the context does not describe, and those in `also`. */
  constructor(
    private readonly task: Goal,
    also: readonly Identifier[] = [],
  ) {
    const stated = statedFacts(task);
    const hypotheses = stated.filter((fact) => !isLocal(fact));
    const predicatesOf = (facts: readonly Fact[]): Term[] => facts.map(({ predicate }) => predicate);
    const fixed = freeIdentifiersOfAll(predicatesOf(hypotheses.filter(describesContext)));
    const isVariable = ({ name, type }: Identifier): boolean =>
      also.some((other) => other.name === name) || (type.kind !== "set" && !fixed.has(name));
    const own = freeIdentifiersOfAll([task.goal, ...predicatesOf(stated.filter(isLocal))]);
    this.variables = [...own.values()].filter(isVariable);
    const isAboutOthers = ({ predicate }: Fact): boolean =>
      [...freeIdentifiers(predicate).values()].some((other) => isVariable(other) && !own.has(other.name));
    this.premises = stated.filter(
      (fact) =>
        mentionsAny(fact.predicate, this.variables) &&
        (isLocal(fact) || !(describesContext(fact) || isAboutOthers(fact))),
    );
    this.body = implies(and(predicatesOf(this.premises)), task.goal);
  }

  has({ name }: Identifier): boolean {
    return this.variables.some((variable) => variable.name === name);
  }

  /** The claim as a predicate on one identifier: for all values of its other variables. */
  about(variable: Identifier): Term {
    return forall(
      this.variables.filter(({ name }) => name !== variable.name),
      this.body,
    );
  }

  at(variable: Identifier, value: Term): Term {
    return replacing(this.about(variable), variable, value);
  }

  /** For subgoals that speak of all values of the variables, so that what is assumed of these is of no use. */
  reducedTo(subgoals: readonly Term[]): Reduction {
    const forgets = this.task.facts.filter((fact) => isLocal(fact) && mentionsAny(fact.predicate, this.variables));
    return { subgoals, uses: this.premises, forgets };
  }
}

/** The identifiers that no hypothesis mentions: those that stand for bound variables. */
export function localIdentifiers(task: Task): Identifier[] {
  const [locals, hypotheses] = [true, false].map((wanted) =>
    statedFacts(task).flatMap((fact) => (isLocal(fact) === wanted ? [fact.predicate] : [])),
  );
  const known = freeIdentifiersOfAll(hypotheses);
  return [...freeIdentifiersOfAll([...locals, task.goal]).values()].filter(({ name }) => !known.has(name));
}

/** For each variable, a local identifier of its type that has its name, or that name with a number after it. */
export function namesakes(variables: readonly Identifier[], locals: readonly Identifier[]): Map<string, Term> {
  const values = new Map<string, Term>();
  for (const { name, type } of variables) {
    const alike = locals.filter((local) => sameType(local.type, type) && local.name.startsWith(name));
    const namesake = alike.findLast((local) => /^\d*$/.test(local.name.slice(name.length)));
    if (namesake) values.set(name, namesake);
  }
  return values;
}
