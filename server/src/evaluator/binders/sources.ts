// Where a search can take values for its variables from: the conjuncts that say what set they are in.
import { make } from "../../logic/build";
import { isOp, type Identifier, type Term } from "../../logic/terms";
import { elementType } from "../../logic/types";
import type { Context } from "../context";
import { evaluate, evaluateSet } from "../interpret";
import type { Scope } from "../scope";
import { unionOfAll } from "../sets/algebra";
import { subsets } from "../sets/families";
import { Intervals } from "../sets/intervals";
import { Listed, singleton, type Path } from "../sets/listed";
import { partners } from "../sets/projections";
import { universeOf } from "../sets/universe";
import { equal } from "../sets/value-index";
import { attempt } from "../undecided";
import type { Pair, SetValue, Side, Value } from "../values";
import { conditionOn, type Condition } from "./conditions";
import { leavesOf, mentions } from "./conjuncts";

/** In every solution, the value of `pattern` is in the set. */
export interface Source {
  readonly pattern: Term;
  readonly set: Condition;
  /** The names of the open variables that are leaves of the pattern. */
  readonly binds: ReadonlySet<string>;
  /** A conjunct that is true for whatever matches, and need not be checked again. */
  readonly settles?: Term;
}

/** The sources that one conjunct gives, while the `open` variables have no values. */
export function sourcesIn(conjunct: Term, open: ReadonlySet<string>): Source[] {
  if (conjunct.kind !== "operator") return [];
  const [a, b] = conjunct.args;
  const isReady = (term: Term): boolean => !mentions(term, open);
  const setOf =
    (term: Term): Condition =>
    (scope, cx) =>
      evaluateSet(term, scope, cx);
  const equated = (pattern: Term, value: Term): Source[] => {
    if (isOp(pattern, "apply") && isReady(pattern.args[0])) {
      return source(make("maplet", pattern.args[1], value), setOf(pattern.args[0]), open);
    }
    if (!isReady(value)) return [];
    return source(pattern, (scope, cx) => singleton(value.type, evaluate(value, scope, cx)), open, conjunct);
  };
  switch (conjunct.op) {
    case "in":
      return isReady(b) ? source(a, setOf(b), open, conjunct) : [];
    case "eq":
      return [...equated(a, b), ...equated(b, a)];
    case "subset":
    case "strictSubset": {
      // An image lies within the range, as in the `p ⊆ r∼[p]` of well-foundedness.
      const bound = !isReady(b) && isOp(b, "image") ? make("ran", b.args[0]) : b;
      return isReady(bound) ? source(a, (scope, cx) => subsets("powerset", evaluateSet(bound, scope, cx)), open) : [];
    }
    case "partition": {
      const parts = conjunct.args.slice(1);
      const sets = (scope: Scope, cx: Context): SetValue[] => parts.map((part) => evaluateSet(part, scope, cx));
      const whole: Condition = (scope, cx) => singleton(a.type, unionOfAll(elementType(a.type), sets(scope, cx), cx));
      return parts.every(isReady) ? source(a, whole, open) : [];
    }
    default:
      return [];
  }
}

/** `pattern ∈ set` as a source, narrowed by the parts of the pattern that have values; none if it binds nothing. */
function source(pattern: Term, set: Condition, open: ReadonlySet<string>, conjunct?: Term): Source[] {
  if (isOp(pattern, "maplet")) {
    const known = pattern.args.findIndex((part) => !mentions(part, open));
    if (known >= 0) {
      const side: Side = known === 0 ? "left" : "right";
      const narrowed: Condition = (scope, cx) =>
        partners(set(scope, cx), side, evaluate(pattern.args[known], scope, cx), cx);
      return source(pattern.args[1 - known], narrowed, open, conjunct);
    }
  }
  const leaves = leavesOf(pattern).filter((leaf) => mentions(leaf, open));
  const names = leaves.flatMap((leaf) => (leaf.kind === "identifier" ? [leaf.name] : []));
  if (names.length === 0) return [];
  const settles = names.length === leaves.length ? conjunct : undefined;
  return [{ pattern, set: indexed(set, knownParts(pattern, open, [])), binds: new Set(names), settles }];
}

function knownParts(pattern: Term, open: ReadonlySet<string>, path: Path): { path: Path; term: Term }[] {
  if (!mentions(pattern, open)) return [{ path, term: pattern }];
  if (!isOp(pattern, "maplet")) return [];
  return pattern.args.flatMap((part, i) => knownParts(part, open, [...path, i === 0 ? "left" : "right"]));
}

/** A listed set is cut down to the members that agree with the most telling of the known parts. */
function indexed(whole: Condition, known: readonly { path: Path; term: Term }[]): Condition {
  if (known.length === 0) return whole;
  return (scope, cx) => {
    const set = whole(scope, cx);
    if (!(set instanceof Listed)) return set;
    const groups = known.map(({ path, term }) => set.matching(path, evaluate(term, scope, cx), cx));
    return new Listed(
      set.element,
      groups.reduce((a, b) => (b.length < a.length ? b : a)),
    );
  };
}

/** The source that every variable has: its type, and for an integer the intervals that the conjuncts leave. */
export function rangeSource(variable: Identifier, conjuncts: readonly Term[], open: ReadonlySet<string>): Source {
  const own = new Set([variable.name]);
  const conditions =
    variable.type.kind === "int"
      ? conjuncts.flatMap((conjunct) => (mentions(conjunct, own) && conditionOn(variable, conjunct, open)) || [])
      : [];
  const set: Condition = (scope, cx) =>
    conditions.reduce<SetValue>(
      (range, condition) => {
        const allowed = attempt(() => condition(scope, cx));
        return allowed instanceof Intervals ? allowed.intersect(range as Intervals) : range;
      },
      universeOf(variable.type, cx),
    );
  return { pattern: variable, set, binds: own };
}

export type Matcher = (value: Value, scope: Scope, cx: Context) => Scope | undefined;

/**
 * Gives the open variables among the leaves of a pattern their parts of a value. The result is nothing if a leaf that
 * has a value disagrees. Other leaves are passed over.
 */
export function matcher(pattern: Term, open: ReadonlySet<string>): Matcher {
  const bound = new Set<string>();
  const compile = (part: Term): Matcher => {
    if (isOp(part, "maplet") && mentions(part, open)) {
      const [left, right] = part.args.map(compile);
      return (value, scope, cx) => {
        const inner = left((value as Pair).left, scope, cx);
        return inner && right((value as Pair).right, inner, cx);
      };
    }
    if (part.kind === "identifier" && open.has(part.name) && !bound.has(part.name)) {
      bound.add(part.name);
      return (value, scope) => scope.bind(part, value);
    }
    if (part.kind !== "identifier" && mentions(part, open)) return (_, scope) => scope;
    return (value, scope, cx) => (equal(evaluate(part, scope, cx), value, cx) ? scope : undefined);
  };
  return compile(pattern);
}
