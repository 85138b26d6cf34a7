// A predicate as conjuncts or disjuncts, with negation pushed inward. Their order, and so their guards, are kept.
import { application, make, not, quantifier } from "../../logic/build";
import type { Operator } from "../../logic/operators";
import { isOp, type Identifier, type Term } from "../../logic/terms";
import { freeIdentifiers } from "../../logic/variables";

const OPPOSITES: Partial<Record<Operator, Operator>> = {
  eq: "neq",
  neq: "eq",
  lt: "ge",
  ge: "lt",
  gt: "le",
  le: "gt",
  in: "notIn",
  notIn: "in",
  notSubset: "subset",
  notStrictSubset: "strictSubset",
};

function negated(term: Term): Term {
  if (term.kind === "quantifier" && term.quantifier === "forall")
    return quantifier("exists", term.variables, not(term.body));
  const opposite = term.kind === "operator" && OPPOSITES[term.op];
  return opposite ? application(opposite, term.args) : not(term);
}

/** The parts of a predicate under one connective, each shared part once. */
export function partsOf(connective: "and" | "or", predicate: Term): Term[] {
  const parts: Term[] = [];
  const seen = { positive: new Set<Term>(), negative: new Set<Term>() };
  const collect = (term: Term, positive: boolean): void => {
    const visited = positive ? seen.positive : seen.negative;
    if (visited.has(term)) return;
    visited.add(term);
    const conjunctive = (connective === "and") === positive;
    if (isOp(term, "not")) collect(term.args[0], !positive);
    else if (isOp(term, conjunctive ? "and" : "or")) for (const arg of term.args) collect(arg, positive);
    else if (isOp(term, "implies") && !conjunctive) term.args.forEach((arg, i) => collect(arg, positive === (i === 1)));
    else if (conjunctive && isOp(term, "subset") && isOp(term.args[0], "extension")) {
      for (const member of term.args[0].args) collect(make("in", member, term.args[1]), positive);
    } else if (!isOp(term, conjunctive ? "true" : "false")) parts.push(positive ? term : negated(term));
  };
  collect(predicate, true);
  return parts;
}

/** Whether any of the names is free in the term. */
export function mentions(term: Term, names: ReadonlySet<string>): boolean {
  if (term.kind === "identifier") return names.has(term.name);
  const free = freeIdentifiers(term);
  for (const name of names) if (free.has(name)) return true;
  return false;
}

export const namesOf = (variables: readonly Identifier[]): Set<string> => new Set(variables.map(({ name }) => name));

export const isVariable = (term: Term, { name }: Identifier): boolean =>
  term.kind === "identifier" && term.name === name;

/** The parts of nested maplets, left to right. */
export const leavesOf = (pattern: Term): Term[] =>
  isOp(pattern, "maplet") ? pattern.args.flatMap(leavesOf) : [pattern];
