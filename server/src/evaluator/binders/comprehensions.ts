// The values of set comprehensions, lambdas, and unions, intersections, sums and products over variables.
import { and, comprehension, identifier, make } from "../../logic/build";
import { isOp, type Application, type Comprehension, type Identifier, type Term } from "../../logic/terms";
import { elementType, setType, type Type } from "../../logic/types";
import { freeIdentifiers, freshName } from "../../logic/variables";
import { multiply } from "../arithmetic";
import type { Context } from "../context";
import { evaluate, evaluateSet, holds } from "../interpret";
import type { Scope } from "../scope";
import { generalIntersection, generalUnion, unionOfAll } from "../sets/algebra";
import { Listed, emptyOf, singleton } from "../sets/listed";
import { isAtMost, type Size } from "../sets/sizes";
import { Symbolic, settled, type Rules } from "../sets/symbolic";
import { ValueIndex, keyOf } from "../sets/value-index";
import { first, map } from "../streams";
import { attempt } from "../undecided";
import { opposite, tuple, type Pair, type SetValue, type Side, type Value } from "../values";
import { closedForm } from "./closed-forms";
import { coefficients, isLinear } from "./conditions";
import { isVariable, leavesOf, namesOf } from "./conjuncts";
import { leastFixedPoint } from "./fixed-points";
import { isHigherOrderLambda } from "./higher-order";
import { recursiveFunction } from "./recursion";
import { solutions } from "./search";
import { matcher } from "./sources";
import { Stage } from "./stage";

export function comprehensionValue(term: Comprehension, scope: Scope, cx: Context): Value {
  switch (term.form) {
    case "set":
    case "lambda":
      return setValue(term, scope, cx);
    case "union":
      return (
        attempt(() => unionOver(term, scope, cx.eager())) ??
        recursiveFunction(term, scope, cx) ??
        generalUnion(setValue(familyOf(term), scope, cx), cx)
      );
    case "inter":
      return (
        attempt(() => leastFixedPoint(term, scope, cx.eager())) ??
        generalIntersection(setValue(familyOf(term), scope, cx), cx)
      );
    case "sum":
      return fold(term, 0n, (a, b) => a + b, scope, cx);
    case "product":
      return fold(term, 1n, (a, b) => multiply(a, b, cx), scope, cx);
  }
}

const derivations = new WeakMap<Comprehension, Map<string, unknown>>();

/** Something that depends on the comprehension alone, made once so that the plans of its searches are kept. */
function derived<T>(term: Comprehension, name: string, derive: () => T): T {
  let known = derivations.get(term);
  if (!known) derivations.set(term, (known = new Map()));
  if (!known.has(name)) known.set(name, derive());
  return known.get(name) as T;
}

const planOf = (term: Comprehension): Stage =>
  derived(term, "plan", () => Stage.of(term.variables, term.predicate, [term.expression]));

const variant = (term: Comprehension, expression: Term, extra: readonly Term[] = []): Comprehension =>
  comprehension("set", term.variables, and([term.predicate, ...extra]), expression);

const familyOf = (term: Comprehension): Comprehension => derived(term, "family", () => variant(term, term.expression));

/** Unlike the set of the sets, this need not find out which of them are equal. */
function unionOver(term: Comprehension, scope: Scope, cx: Context): SetValue {
  const sets = map(solutions(planOf(term), "all", scope, cx), (inner) => evaluateSet(term.expression, inner, cx));
  return unionOfAll(elementType(term.type), [...sets], cx);
}

function fold(
  term: Comprehension,
  unit: bigint,
  combine: (a: bigint, b: bigint) => bigint,
  scope: Scope,
  cx: Context,
): bigint {
  const seen = new ValueIndex();
  let result = unit;
  for (const inner of solutions(planOf(term), "all", scope, cx)) {
    const values = tuple(term.variables.map(({ name }) => inner.lookUp(name, cx)));
    if (seen.addNew(values, cx)) result = combine(result, evaluate(term.expression, inner, cx) as bigint);
  }
  return result;
}

/** A lambda with a larger domain than this is not listed until its pairs are asked for. */
const LARGEST_LISTED_LAMBDA = 64;

function setValue(term: Comprehension, scope: Scope, cx: Context): SetValue {
  const closed = attempt(() => closedForm(term, scope, cx));
  if (closed) return closed;
  const rules = { ...setRules(term, scope), ...relationRules(term, scope) };
  const set = new Symbolic(term.expression.type, { op: "comprehension", args: [], term, scope }, rules);
  if (isHigherOrderLambda(term)) return set;
  return term.form === "lambda" && !isAtMost(set.size(cx), LARGEST_LISTED_LAMBDA) ? set : settled(set, cx);
}

/** Identifiers, one for each type, that hide nothing in the comprehension. */
function parameters(term: Comprehension, types: readonly Type[]): Identifier[] {
  const taken = new Set([...freeIdentifiers(term).keys(), ...namesOf(term.variables)]);
  return types.map((type) => {
    const name = freshName("given", (other) => taken.has(other));
    taken.add(name);
    return identifier(name, type);
  });
}

/** The values of `result` over those solutions in which `part` has a value that `bind` is given. */
function pinned(
  term: Comprehension,
  part: Term,
  result: Term,
): { narrowed: Comprehension; bind: (value: Value, scope: Scope) => Scope } {
  const leaves = leavesOf(part);
  const given = parameters(
    term,
    leaves.map(({ type }) => type),
  );
  const split = (pattern: Term, value: Value): Value[] =>
    isOp(pattern, "maplet")
      ? [...split(pattern.args[0], (value as Pair).left), ...split(pattern.args[1], (value as Pair).right)]
      : [value];
  return {
    narrowed: variant(
      term,
      result,
      leaves.map((leaf, i) => make("eq", leaf, given[i])),
    ),
    bind: (value, scope) => split(part, value).reduce<Scope>((inner, leaf, i) => inner.bind(given[i], leaf), scope),
  };
}

/** The values of `result` over those solutions in which `part` is in, or not in, the set that `given` stands for. */
function confined(
  term: Comprehension,
  part: Term,
  op: "in" | "notIn",
  result: Term,
): { narrowed: Comprehension; given: Identifier } {
  const [given] = parameters(term, [setType(part.type)]);
  return { narrowed: variant(term, result, [make(op, part, given)]), given };
}

const hasSolution = (term: Comprehension, scope: Scope, cx: Context): boolean =>
  first(solutions(planOf(term), "any", scope, cx)) !== undefined;

/** Whether a part of the expression, which goes by `name`, has only values in the set. */
function staysWithin(term: Comprehension, name: string, part: Term, set: SetValue, scope: Scope, cx: Context): boolean {
  const { narrowed, given } = derived(term, `within ${name}`, () => confined(term, part, "notIn", part));
  return !hasSolution(narrowed, scope.bind(given, set), cx);
}

function setRules(term: Comprehension, scope: Scope): Rules {
  const { expression } = term;
  return {
    has: (value, cx) => {
      const { narrowed, bind } = derived(term, "has", () => pinned(term, expression, expression));
      return hasSolution(narrowed, bind(value, scope), cx);
    },
    members: (cx) => map(solutions(planOf(term), "all", scope, cx), (inner) => evaluate(expression, inner, cx)),
    size: (cx) => sizeByRange(term, scope, cx),
    isEmpty: (cx) => !hasSolution(term, scope, cx),
    isWithin: (other, cx) => staysWithin(term, "whole", expression, other, scope, cx),
  };
}

/** True only if the value of the part tells the values of all the variables. */
function determinesVariables(term: Comprehension, part: Term, scope: Scope, cx: Context): boolean {
  const open = namesOf(term.variables);
  const tells = (leaf: Term, variable: Identifier): boolean =>
    isVariable(leaf, variable) ||
    (isOp(leaf, "extension") && leaf.args.length === 1 && tells(leaf.args[0], variable)) ||
    (isLinear(leaf, variable, open) && coefficients(leaf, variable, scope, cx).factor !== 0n);
  return term.variables.every((variable) => leavesOf(part).some((leaf) => tells(leaf, variable)));
}

/** Where different solutions give different members, the set is as large as the set of solutions. */
function sizeByRange(term: Comprehension, scope: Scope, cx: Context): Size | undefined {
  if (!determinesVariables(term, term.expression, scope, cx)) return undefined;
  const range = derived(term, "range", () => {
    const variables: readonly Term[] = term.variables;
    const pattern =
      term.form === "lambda"
        ? (term.expression as Application).args[0]
        : variables.reduce((a, b) => make("maplet", a, b));
    return variant(term, pattern);
  });
  return closedForm(range, scope, cx)?.size(cx);
}

const MOST_REMEMBERED_RESULTS = 2000;

/** The results of a lambda at an argument: one or none. Where they are sets, and so costly, they are remembered. */
function applicationOf(
  term: Comprehension,
  maplet: Application,
  scope: Scope,
): (argument: Value, cx: Context) => SetValue {
  const [pattern, body] = maplet.args;
  const match = derived(term, "match", () => matcher(pattern, namesOf(term.variables)));
  const remembered = new Map<unknown, SetValue>();
  return (argument, cx) => {
    const key = body.type.kind === "set" ? keyOf(argument) : undefined;
    const known = remembered.get(key);
    if (known) return known;
    const inner = match(argument, scope, cx);
    const isInDomain = inner && holds(term.predicate, inner, cx);
    const results = isInDomain ? singleton(body.type, evaluate(body, inner, cx)) : emptyOf(body.type);
    if (key !== undefined && remembered.size < MOST_REMEMBERED_RESULTS) remembered.set(key, results);
    return results;
  };
}

function relationRules(term: Comprehension, scope: Scope): Partial<Rules> {
  const { expression } = term;
  if (!isOp(expression, "maplet")) return {};
  const part = (side: Side): Term => expression.args[side === "left" ? 0 : 1];
  const applied = term.form === "lambda" ? applicationOf(term, expression, scope) : undefined;
  return {
    ...(applied && { has: (pair, cx) => applied((pair as Pair).left, cx).has((pair as Pair).right, cx) }),
    partners: (side, value, cx) => {
      if (side === "left" && applied) return applied(value, cx);
      const { narrowed, bind } = derived(term, `partners ${side}`, () =>
        pinned(term, part(side), part(opposite(side))),
      );
      return setValue(narrowed, bind(value, scope), cx);
    },
    image: (side, set, cx) => {
      if (set instanceof Listed) return undefined;
      const { narrowed, given } = derived(term, `image ${side}`, () =>
        confined(term, part(side), "in", part(opposite(side))),
      );
      return setValue(narrowed, scope.bind(given, set), cx);
    },
    projection: (side, cx) =>
      setValue(
        derived(term, side, () => variant(term, part(side))),
        scope,
        cx,
      ),
    isSideWithin: (side, set, cx) =>
      side === "right" ? staysWithin(term, side, part(side), set, scope, cx) : undefined,
    isUnique: (side, cx) => determinesVariables(term, part(side), scope, cx),
  };
}
