// The value of a function that is defined by recursion: its equations, unfolded on demand.
import { and, make, quantifier } from "../../logic/build";
import { variablesOf } from "../../logic/recurrence/branches";
import { recurrenceIn, type Recurrence } from "../../logic/recurrence/recurrence";
import type { Comprehension, Term } from "../../logic/terms";
import { elementType, sidesOf } from "../../logic/types";
import type { Context } from "../context";
import { evaluate, evaluateSet, holds } from "../interpret";
import type { Scope } from "../scope";
import { isSubset } from "../sets/inclusion";
import { emptyOf, singleton } from "../sets/listed";
import { Symbolic } from "../sets/symbolic";
import { ValueIndex, equal } from "../sets/value-index";
import { first, map } from "../streams";
import { Undecided, every, some, surely } from "../undecided";
import { isDefined } from "../undefined-part";
import { Pair, type SetValue, type Value } from "../values";
import { namesOf } from "./conjuncts";
import { witnesses } from "./quantifiers";
import { matcher } from "./sources";

/** The function that the term describes. Nothing if it has another shape, or a condition for there being one fails. */
export function recursiveFunction(term: Comprehension, scope: Scope, cx: Context): SetValue | undefined {
  const recurrence = recurrenceIn(term);
  const isTrue = (condition: Term): boolean => isDefined(condition, scope, cx) && holds(condition, scope, cx);
  if (!recurrence || !every(recurrence.conditions, (alternatives) => some(alternatives, isTrue))) return undefined;
  const [domain, range] = [recurrence.domain, recurrence.range].map((set) => evaluateSet(set, scope, cx));
  const element = elementType(term.type);
  const { right } = sidesOf(element);
  const [known, results] = [new ValueIndex(), [] as Value[]];
  const unfold = unfolding(recurrence);
  const resultAt = (argument: Value, cx: Context): Value =>
    (results[known.add(argument, cx)] ??= unfold(argument, scope.bind(recurrence.f, graph), cx));
  const graph: SetValue = new Symbolic(
    element,
    { op: "comprehension", args: [], term, scope },
    {
      has: (value, cx) => {
        const pair = value as Pair;
        return domain.has(pair.left, cx) && equal(resultAt(pair.left, cx), pair.right, cx);
      },
      members: (cx) => map(domain.members(cx), (argument) => new Pair(argument, resultAt(argument, cx))),
      size: (cx) => domain.size(cx),
      partners: (side, value, cx) => {
        if (side === "right") return undefined;
        return domain.has(value, cx) ? singleton(right, resultAt(value, cx)) : emptyOf(right);
      },
      projection: (side) => (side === "left" ? domain : undefined),
      isSideWithin: (side, set, cx) => (side === "right" && surely(() => isSubset(range, set, cx))) || undefined,
      isUnique: (side) => side === "left",
    },
  );
  return graph;
}

/** One step: the value of the branch that applies to an argument of the domain, in a scope that has the function. */
function unfolding({ parameter, branches }: Recurrence): (argument: Value, scope: Scope, cx: Context) => Value {
  const match = matcher(parameter, namesOf(variablesOf(parameter)));
  const choices = branches.map(
    ({ fold, condition }) =>
      fold && quantifier("exists", variablesOf(fold.member), and([make("in", fold.member, fold.set), condition])),
  );
  return (argument, scope, cx) => {
    const inner = match(argument, scope, cx) as Scope;
    for (const [index, { condition, value }] of branches.entries()) {
      const choice = choices[index];
      const chosen = choice ? first(witnesses(choice, "any", inner, cx)) : holds(condition, inner, cx) && inner;
      if (chosen) return evaluate(value, chosen, cx);
    }
    throw new Undecided("no equation of a recursive function applies");
  };
}
