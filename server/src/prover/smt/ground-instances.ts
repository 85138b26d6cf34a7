// Instances of universal facts at the terms of the goal. Z3's own matching cannot solve `n + 1 = t` for n, finds no value
// for a variable that only a premise mentions, and does not stop unfolding a recursive definition.
import { and, implies } from "../../logic/build";
import { definedness } from "../../logic/definedness";
import { TermMap } from "../../logic/equality";
import { boundBy, childrenOf, isOp, type Term } from "../../logic/terms";
import { mentionsAny, substitute } from "../../logic/variables";
import { isUniversal } from "../simplifier/shapes";
import { localIdentifiers, namesakes } from "../tactics/claims";
import { clauseOf, completed, type Clause } from "../tactics/clauses";
import { matched, type Values } from "../tactics/matching";
import { isLocal } from "../tactics/tactic";
import type { Fact } from "../task";
import { needsLemmas } from "./traits";

const MOST_INSTANCES = 60;

/** The applications in the terms, but for those under a binder and those that are applied in their turn. */
function applicationsIn(terms: readonly Term[]): Term[] {
  const found = new TermMap<true>();
  const collect = (term: Term, isApplied: boolean): void => {
    if (boundBy(term).length > 0 || found.has(term)) return;
    if (isOp(term, "apply") && !isApplied) found.set(term, true);
    childrenOf(term).forEach((child, index) => collect(child, isOp(term, "apply") && index === 0));
  };
  for (const term of terms) collect(term, false);
  return [...found.entries()].map(([term]) => term);
}

/** An equation is used from left to right. */
function patternsOf({ variables, conclusion }: Clause): Term[] {
  const left = isOp(conclusion, "eq") ? conclusion.args[0] : undefined;
  const patterns = left && isOp(left, "apply") ? [left] : applicationsIn([conclusion]);
  return patterns.filter((pattern) => mentionsAny(pattern, variables));
}

function instanceOf({ premises, conclusion }: Clause, values: Values): Term {
  return implies(and([...values.values()].map(definedness)), substitute(implies(and(premises), conclusion), values));
}

/** Each is true wherever its fact is. Each further round instantiates at the terms that the last one brought. */
export function groundInstances(facts: readonly Fact[], goal: Term, rounds: number): { fact: Fact; instance: Term }[] {
  const ordered = [...facts.filter(isLocal), ...facts.filter((fact) => !isLocal(fact)).reverse()];
  const universal = ordered.filter(({ predicate }) => isUniversal(predicate));
  const ground = ordered.filter((fact) => !universal.includes(fact) && !fact.definedness);
  const known = ground.map(({ predicate }) => predicate);
  const locals = localIdentifiers({ facts, goal });
  const found = new TermMap<Fact>();
  let count = 0;
  let sources = [goal, ...ground.filter(isLocal).map(({ predicate }) => predicate)];
  for (let round = 0; round < rounds; round++) {
    const terms = applicationsIn(sources);
    sources = [];
    for (const fact of universal) {
      const clause = clauseOf(fact.predicate);
      const patterns = fact.definedness ? [] : patternsOf(clause);
      const seeds = patterns.flatMap((pattern) =>
        terms.flatMap((term) => matched(pattern, term, clause.variables) ?? []),
      );
      // The sets that such a fact measures are seldom written as the goal's are.
      if (round === 0 && needsLemmas(fact.predicate)) seeds.push(new Map(), namesakes(clause.variables, locals));
      for (const values of seeds.flatMap((seed) => completed(clause, known, seed) ?? [])) {
        const instance = instanceOf(clause, values);
        if (found.has(instance) || count++ >= MOST_INSTANCES) continue;
        found.set(instance, fact);
        sources.push(instance);
      }
    }
  }
  return [...found.entries()].map(([instance, fact]) => ({ fact, instance }));
}
