// Tactics that choose the values that an ∃ asks for.
import { integer, make } from "../../logic/build";
import { TermMap } from "../../logic/equality";
import { isArrow } from "../../logic/operators";
import { childrenOf, conjunctsOf, isOp } from "../../logic/terms";
import type { Comprehension, Identifier, Quantifier, Term } from "../../logic/terms";
import { sameType, setType } from "../../logic/types";
import { freeIdentifiers, isNamed, mentionsAny } from "../../logic/variables";
import { Derivation } from "../simplifier/derivation";
import { INFERENCES } from "../simplifier/inferences";
import { arrowMembership } from "../simplifier/knowledge";
import { constantDifference } from "../simplifier/linear";
import { rangeConditions } from "../simplifier/set-rules";
import { isEmpty, mapletsOf, withoutRepeats } from "../simplifier/shapes";
import { simplify } from "../simplifier/simplify";
import { localIdentifiers, namesakes } from "./claims";
import { matched } from "./matching";
import { isExistential, replacing, witnessed } from "./subterms";
import { isLocal, statedFacts, type Goal, type Tactic } from "./tactic";

/** For each variable, the value under which most conjuncts of the body are facts. */
function electedValues({ variables, body }: Quantifier, task: Goal): Map<string, Term> {
  const votes = new Map(variables.map(({ name }) => [name, new TermMap<number>()]));
  const facts = statedFacts(task);
  for (const conjunct of conjunctsOf(body).filter((part) => mentionsAny(part, variables))) {
    for (const { predicate, selected } of facts) {
      const found = matched(conjunct, predicate, variables) ?? [];
      for (const [name, value] of found)
        votes.get(name)?.set(value, (votes.get(name)?.get(value) ?? 0) + (selected ? 3 : 2));
    }
  }
  return new Map(
    [...votes].flatMap(([name, tally]) => {
      const [best] = [...tally.entries()].sort((a, b) => b[1] - a[1]);
      return best ? [[name, best[0]] as const] : [];
    }),
  );
}

const FEWEST_MATCHED = 3;

/** The facts already say most of the body about some values, as when a theorem restates the guards of an event. */
export const WITNESS_IN_THE_FACTS: Tactic = {
  name: "witness in the facts",
  eager: true,
  repeats: 1,
  reduce(task) {
    const { goal, knowledge } = task;
    if (!isExistential(goal) || conjunctsOf(goal.body).length < FEWEST_MATCHED) return [];
    const subgoals = witnessed(goal, electedValues(goal, task));
    const parts = conjunctsOf(isExistential(subgoals[0]) ? subgoals[0].body : subgoals[0]);
    const known = parts.filter((part) => knowledge.about("holds", simplify(part)).length > 0).length;
    return known >= FEWEST_MATCHED && 3 * known >= 2 * parts.length ? [{ subgoals }] : [];
  },
};

const plus = (term: Term, offset: bigint): Term => simplify(make("add", term, integer(offset)));

function lastOfComprehension({ variables, predicate, expression }: Comprehension, last: (f: Term) => Term[]): Term[] {
  if (!isOp(expression, "maplet")) return [];
  const [key] = expression.args;
  const [index, ...others] = variables.filter(({ name }) => freeIdentifiers(key).has(name));
  if (!index || others.length > 0) return [];
  const ends = conjunctsOf(predicate).flatMap((part) => {
    if (!isOp(part, "in")) return [];
    const [member, set] = part.args;
    if (isNamed(member, index))
      return isOp(set, "interval") ? [set.args[1]] : isOp(set, "dom") ? last(set.args[0]) : [];
    return isOp(member, "maplet") && isNamed(member.args[0], index) ? last(set) : [];
  });
  return ends.map((end) => replacing(key, index, end)).filter((end) => !mentionsAny(end, variables));
}

/** The n of `f ∈ m‥n → T`. */
function lengthIn(predicate: Term): Term | undefined {
  const source = isOp(predicate, "in") ? arrowMembership(predicate.args[1])?.from : undefined;
  return source && isOp(source, "interval") ? source.args[1] : undefined;
}

/** Guesses at the greatest argument of a function whose arguments start at `first`. */
function lastArguments(f: Term, first: Term, task: Goal): Term[] {
  const last = (part: Term): Term[] => lastArguments(part, first, task);
  if (isEmpty(f)) return [plus(first, -1n)];
  if (f.kind === "comprehension") return lastOfComprehension(f, last);
  const listed = mapletsOf(f)?.at(-1);
  if (listed) return [listed[0]];
  if (isOp(f, "union")) return last(f.args[f.args.length - 1]);
  if (isOp(f, "override")) return f.args.flatMap(last);
  if ((isOp(f, "domainRestriction") || isOp(f, "product")) && isOp(f.args[0], "interval")) return [f.args[0].args[1]];
  if (isOp(f, "domainSubtraction")) return last(f.args[1]).map((end) => plus(end, -1n));
  const ends: Term[] = [];
  new Derivation(task.knowledge, INFERENCES).someArrow(
    f,
    ({ from }) => isOp(from, "interval") && ends.push(from.args[1]) > 0,
  );
  // Failing that, it may be one longer than a function that the goal has been told of.
  const told = statedFacts(task).flatMap((fact) => (isLocal(fact) && lengthIn(fact.predicate)) || []);
  return ends.length > 0 ? ends : told.map((end) => plus(end, 1n));
}

/** `∃n· f ∈ 1‥n → T`, the usual way to say that f is a sequence: n is read off the form of f. */
export const LENGTH_AS_WITNESS: Tactic = {
  name: "length as witness",
  eager: true,
  repeats: 2,
  reduce(task) {
    const { goal } = task;
    if (!isExistential(goal) || goal.variables.length !== 1) return [];
    const [n] = goal.variables;
    const guesses = conjunctsOf(goal.body).flatMap((part) => {
      if (isOp(part, "eq") && part.args.some((side) => isOp(side, "interval"))) return lengthsFor(part.args, n);
      const [f, arrow] = isOp(part, "in") ? part.args : [];
      if (arrow?.kind !== "operator" || !isArrow(arrow.op) || !isOp(arrow.args[0], "interval")) return [];
      const [first, end] = arrow.args[0].args;
      const offset = n.type.kind === "int" ? constantDifference(n, end) : undefined;
      if (offset === undefined || mentionsAny(f, [n]) || mentionsAny(first, [n])) return [];
      const fallback = make("add", make("card", f), plus(first, -1n));
      return [...lastArguments(f, first, task), fallback].map((last) => plus(last, offset));
    });
    return withoutRepeats([...guesses, ...leastBy(conjunctsOf(goal.body), n)])
      .slice(0, 2)
      .map((length) => ({ subgoals: witnessed(goal, new Map([[n.name, length]])) }));
  },
};

/** For `0 ≤ n ∧ n < 1`, to which the simplifier reduces that ∅ is a sequence. */
function leastBy(conditions: readonly Term[], n: Identifier): Term[] {
  const bounds = conditions.flatMap(
    (part) => (isOp(part, "in") && rangeConditions(part.args[0], part.args[1])) || part,
  );
  if (!bounds.every((part) => isOp(part, "le") || isOp(part, "lt"))) return [];
  return bounds.flatMap((part) =>
    isOp(part, "le") && isNamed(part.args[1], n) && !mentionsAny(part.args[0], [n]) ? [part.args[0]] : [],
  );
}

/** For `1‥n = S`, to which the simplifier reduces that a short list is a sequence. */
function lengthsFor(sides: readonly Term[], n: Identifier): Term[] {
  const [interval, set] = isOp(sides[0], "interval") ? sides : sides.toReversed();
  const [first, end] = childrenOf(interval);
  const offset = n.type.kind === "int" ? constantDifference(n, end) : undefined;
  if (offset === undefined || mentionsAny(set, [n]) || mentionsAny(first, [n])) return [];
  return [plus(make("add", make("card", set), first), offset - 1n)];
}

/** The values that a fact gave under the same names serve again. A set may need one more element of the goal. */
export const SAME_WITNESSES: Tactic = {
  name: "the same witnesses",
  eager: true,
  repeats: 1,
  reduce(task) {
    const { goal } = task;
    if (!isExistential(goal)) return [];
    const values = namesakes(goal.variables, localIdentifiers(task));
    const isNew = (value: Term): boolean => value.kind === "identifier" && !mentionsAny(goal, [value]);
    if (values.size < goal.variables.length || ![...values.values()].every(isNew)) return [];
    const elements = localIdentifiers(task).filter((x) => mentionsAny(goal, [x]));
    const grown = [...values].flatMap(([name, set]) =>
      elements
        .filter((x) => sameType(setType(x.type), set.type))
        .map((x) => new Map(values).set(name, make("union", set, make("extension", x)))),
    );
    return [values, ...grown.slice(0, 2)].map((chosen) => ({ subgoals: witnessed(goal, chosen) }));
  },
};
