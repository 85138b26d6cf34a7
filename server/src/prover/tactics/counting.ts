// Tactics for goals about the sizes of sets.
import { and, comprehension, forall, implies, integer, make, not, or } from "../../logic/build";
import { ARROWS, isArrow, type Arrow } from "../../logic/operators";
import { conjunctsOf, isOp, type Comprehension, type Identifier, type Term } from "../../logic/terms";
import { sameType } from "../../logic/types";
import { freeIdentifiers, isNamed, mentionsAny } from "../../logic/variables";
import { slackOf } from "../simplifier/knowledge";
import { equalsEmpty } from "../simplifier/set-rules";
import { isEmpty } from "../simplifier/shapes";
import { componentsOf, isExistential } from "./subterms";
import type { Reduction, Tactic } from "./tactic";

/** The share of their identifiers that two terms have in common. */
function overlap(a: Term, b: Term): number {
  const [first, second] = [freeIdentifiers(a), freeIdentifiers(b)];
  const common = [...first.keys()].filter((name) => second.has(name)).length;
  return common / Math.max(1, first.size + second.size - common);
}

/** Σ card(Aᵢ) ≤ Σ card(Bᵢ) if each Aᵢ ⊆ Bᵢ, and < if besides one Aᵢ lacks something. This is how variants fall. */
export const SMALLER_SETS: Tactic = {
  name: "smaller sets",
  eager: true,
  repeats: 1,
  reduce({ goal }) {
    if (!isOp(goal, "lt") && !isOp(goal, "le")) return [];
    const { atoms, constant } = slackOf(goal.op, goal.args[0], goal.args[1]);
    const counted = atoms.flatMap(([atom, times]) => (isOp(atom, "card") ? [{ set: atom.args[0], times }] : []));
    const larger = counted.filter(({ times }) => times > 0n);
    if (counted.length < atoms.length || constant < -1n) return [];
    const pairs: [Term, Term][] = [];
    for (const { set, times } of counted.filter((term) => term.times < 0n)) {
      const [partner] = larger
        .filter((other) => other.times >= -times && sameType(other.set.type, set.type))
        .sort((a, b) => overlap(set, b.set) - overlap(set, a.set));
      if (!partner) return [];
      larger.splice(larger.indexOf(partner), 1);
      pairs.push([set, partner.set]);
    }
    if (pairs.length === 0) return [];
    const lacks = or(pairs.map(([small, large]) => not(make("subset", large, small))));
    return [{ subgoals: [...pairs.map((pair) => make("subset", ...pair)), ...(constant < 0n ? [lacks] : [])] }];
  },
};

/** A set that holds the variable wherever the conditions are true, and mentions none of the `later` variables. */
function rangeOf(variable: Identifier, conditions: readonly Term[], later: readonly Identifier[]): Term | undefined {
  const usable = (term: Term): boolean => !mentionsAny(term, later);
  const found: Partial<Record<"set" | "low" | "high", Term>> = {};
  for (const condition of conditions) {
    if (condition.kind !== "operator") continue;
    const [left, right] = condition.args;
    if (condition.op === "le" || condition.op === "lt") {
      if (isNamed(left, variable) && usable(right)) found.high ??= right;
      if (isNamed(right, variable) && usable(left)) found.low ??= left;
    } else if (condition.op === "eq" || condition.op === "subset") {
      const around = condition.op === "eq" ? "extension" : "powerset";
      if (isNamed(left, variable) && usable(right)) found.set ??= make(around, right);
    } else if (condition.op === "in" && usable(right)) {
      const set = projectionFor(variable, left, right);
      if (set && (isOp(set, "naturals") || isOp(set, "naturals1"))) found.low ??= integer(0);
      else found.set ??= set;
    }
  }
  return found.low && found.high ? make("interval", found.low, found.high) : found.set;
}

/** The set that holds the variable, given that `set` holds `member`, a tree of maplets. */
function projectionFor(variable: Identifier, member: Term, set: Term): Term | undefined {
  if (isNamed(member, variable)) return set;
  if (!isOp(member, "maplet")) return undefined;
  const side = componentsOf(member.args[0]).some((leaf) => isNamed(leaf, variable)) ? 0 : 1;
  return projectionFor(variable, member.args[side], make(side === 0 ? "dom" : "ran", set));
}

/** Subgoals which give that finitely many values of its variables meet its predicate. */
function finitelyMany({ variables, predicate }: Comprehension): Term[] | undefined {
  const conditions = conjunctsOf(predicate);
  const subgoals: Term[] = [];
  for (let waiting = variables; waiting.length > 0;) {
    const later = waiting;
    const ranges = later.map((variable) => rangeOf(variable, conditions, later));
    const next = ranges.findIndex(Boolean);
    const range = ranges[next];
    if (!range) return undefined;
    subgoals.push(forall(variables, implies(predicate, make("finite", range))));
    waiting = later.toSpliced(next, 1);
  }
  return subgoals;
}

/** A comprehension is finite if each variable has a finite range; a union, if besides each of its sets is finite. */
export const FINITE_RANGES: Tactic = {
  name: "finite ranges",
  eager: true,
  repeats: 3,
  reduce({ goal }) {
    const set = isOp(goal, "finite") ? goal.args[0] : undefined;
    if (set?.kind !== "comprehension" || set.form === "inter") return [];
    const { variables, predicate, expression } = set;
    const parts = set.form === "union" ? [forall(variables, implies(predicate, make("finite", expression)))] : [];
    const tuple = variables.slice(1).reduce<Term>((left, right) => make("maplet", left, right), variables[0]);
    const index = comprehension("set", variables, predicate, tuple);
    const byRanges = finitelyMany(set);
    const byIndex = index.hash === set.hash ? undefined : [make("finite", index)];
    const subgoals = byRanges ?? byIndex;
    return subgoals ? [{ subgoals: [...subgoals, ...parts] }] : [];
  },
};

/** The set of relations that the goal says is not empty. */
function inhabitedBy(goal: Term): Term | undefined {
  if (isOp(goal, "not") && isOp(goal.args[0], "eq") && isEmpty(goal.args[0].args[1])) return goal.args[0].args[0];
  if (!isExistential(goal) || goal.variables.length !== 1 || !isOp(goal.body, "in")) return undefined;
  const [member, set] = goal.body.args;
  return isNamed(member, goal.variables[0]) && !mentionsAny(set, goal.variables) ? set : undefined;
}

/** The ways to show that `source arrow target` has a member. */
function roomFor(arrow: Arrow, source: Term, target: Term): Term[][] {
  const { functional, injective, total, surjective } = ARROWS[arrow];
  const isInhabited = (set: Term): Term => not(equalsEmpty(set));
  const fits = (a: Term, b: Term): Term =>
    and([make("finite", a), implies(make("finite", b), make("le", make("card", a), make("card", b)))]);
  const conditions = [
    ...(total ? [injective ? fits(source, target) : implies(isInhabited(source), isInhabited(target))] : []),
    ...(surjective ? [functional ? fits(target, source) : implies(isInhabited(target), isInhabited(source))] : []),
  ];
  const byIdentity = sameType(source.type, target.type) && conditions.length > 0;
  const inclusions = [make("subset", source, target), make("subset", target, source)];
  return byIdentity ? [conditions, surjective ? inclusions : [inclusions[0]]] : [conditions];
}

/** There is an injection into a set that is no smaller, and so on for each arrow. */
export const ROOM_FOR_A_FUNCTION: Tactic = {
  name: "room for a function",
  eager: true,
  repeats: 1,
  reduce({ goal }): Reduction[] {
    const set = inhabitedBy(goal);
    if (set?.kind !== "operator" || !isArrow(set.op)) return [];
    const ways = roomFor(set.op, set.args[0], set.args[1]);
    return ways.map((subgoals) => ({ subgoals }));
  },
};
