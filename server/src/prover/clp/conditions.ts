// Spares the solver the definedness conditions that the hypotheses plainly give, which in a proved model is most.
import { TermMap } from "../../logic/equality";
import { isOp, type Term } from "../../logic/terms";
import { freeIdentifiersOfAll } from "../../logic/variables";
import { Discharger } from "../simplifier/discharge";
import { Knowledge } from "../simplifier/knowledge";
import { simplify } from "../simplifier/simplify";
import type { Fact } from "../task";

/** What was left of a condition, and the predicates that gave the rest. */
const lastDischarge = new WeakMap<Term, { readonly rest: Term; readonly using: readonly Term[] }>();

/** The facts, with each condition reduced to what the others do not give. Each follows from the one it replaces. */
export function withoutPlainConditions(facts: readonly Fact[]): Fact[] {
  const stated = facts.filter((fact) => !fact.definedness);
  if (stated.length === facts.length) return stated;
  const present = new TermMap<true>();
  for (const { predicate } of stated) present.set(predicate, true);
  let context: { knowledge: Knowledge; names: ReadonlyMap<string, unknown> } | undefined;

  const remainder = (condition: Term): Term => {
    const last = lastDischarge.get(condition);
    if (last?.using.every((predicate) => present.has(predicate))) return last.rest;
    const { knowledge, names } = (context ??= {
      knowledge: new Knowledge(stated),
      names: freeIdentifiersOfAll(facts.map(({ predicate }) => predicate)),
    });
    const discharger = new Discharger((name) => names.has(name));
    const rest = simplify(discharger.remainder(condition, knowledge));
    const using = [...discharger.used].map(({ predicate }) => predicate).filter((predicate) => present.has(predicate));
    lastDischarge.set(condition, { rest, using });
    return rest;
  };
  return facts.flatMap((fact) => {
    const predicate = fact.definedness ? remainder(fact.predicate) : fact.predicate;
    return predicate === fact.predicate ? [fact] : isOp(predicate, "true") ? [] : [{ ...fact, predicate }];
  });
}
