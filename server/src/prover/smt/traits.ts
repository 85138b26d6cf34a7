// What a goal is like, as far as that decides which queries are worth putting to Z3.
import type { Operator } from "../../logic/operators";
import { isOp, type Term } from "../../logic/terms";
import { freeIdentifiers, visitTerms } from "../../logic/variables";
import { isLinearArithmetic } from "../../smt/language/fragments";
import type { Problem } from "../../smt/problem";
import type { Relevance, Ring } from "../relevance";
import { isLocal, statedFacts } from "../tactics/tactic";
import type { Task } from "../task";

export interface Traits {
  /** The goal and all facts are linear arithmetic. */
  readonly isArithmetic: boolean;
  /** The goal speaks of no named set or function. */
  readonly isScalar: boolean;
  readonly needsLemmas: boolean;
  /** The goal, or a fact about its identifiers, multiplies or divides by a variable. */
  readonly isNonlinear: boolean;
}

/** The facts about the goal's own identifiers. */
export const SUBJECTS: Ring = { depth: 1, tolerance: 1, selected: false, conditions: false };

const DESCRIBED_BY_LEMMAS: readonly Operator[] = [
  "card",
  "finite",
  "finiteSubsets",
  "finiteSubsets1",
  "min",
  "max",
  "power",
  "signedPower",
  "closure",
  "closure1",
  "iterate",
  "conc",
];

/** Whether the term has an operator that only lemmas give a meaning to. */
export function needsLemmas(root: Term): boolean {
  let found = false;
  visitTerms([root], (term) => {
    found ||= term.kind === "operator" && DESCRIBED_BY_LEMMAS.includes(term.op) && !isOp(term.args[0], "extension");
    found ||= term.kind === "comprehension" && (term.form === "sum" || term.form === "product");
  });
  return found;
}

function isNonlinear(root: Term): boolean {
  let found = false;
  visitTerms([root], (term) => {
    const factors = isOp(term, "mul") ? term.args : isOp(term, "div") || isOp(term, "mod") ? [term, term.args[1]] : [];
    found ||= factors.filter(({ kind }) => kind !== "integer").length > 1;
  });
  return found;
}

export function traitsOf(task: Task, problem: Problem, relevance: Relevance): Traits {
  const { facts, goal } = task;
  const isLinear = (predicate: Term): boolean => isLinearArithmetic(problem.formula(predicate));
  const near = relevance.select(goal, SUBJECTS).map(({ predicate }) => predicate);
  return {
    isArithmetic: isLinear(goal) && facts.every(({ predicate }) => isLinear(predicate)),
    isScalar: [...freeIdentifiers(goal).values()].every(({ type }) => type.kind !== "set"),
    needsLemmas: needsLemmas(goal) || statedFacts(task).some((fact) => isLocal(fact) && needsLemmas(fact.predicate)),
    isNonlinear: isNonlinear(goal) || near.some((fact) => freeIdentifiers(fact).size > 0 && isNonlinear(fact)),
  };
}
