// The value of a least fixed point that is finite, by iteration from the empty set.
import { fixedPointIn } from "../../logic/recurrence/closure-rules";
import type { Comprehension } from "../../logic/terms";
import { elementType } from "../../logic/types";
import type { Context } from "../context";
import { evaluateSet, holds } from "../interpret";
import type { Scope } from "../scope";
import { unionOfAll } from "../sets/algebra";
import { emptyOf } from "../sets/listed";
import { listed } from "../sets/symbolic";
import type { SetValue } from "../values";

const MOST_ROUNDS = 100;

/** Each iterate lies within every set of the intersection. So the last is the intersection if it is one of those sets. */
export function leastFixedPoint(term: Comprehension, scope: Scope, cx: Context): SetValue | undefined {
  const fixedPoint = fixedPointIn(term);
  if (!fixedPoint) return undefined;
  const element = elementType(term.type);
  for (let round = 0, set = emptyOf(element); round < MOST_ROUNDS; round++) {
    const inner = scope.bind(fixedPoint.variable, set);
    const additions = fixedPoint.rules.map((rule) => evaluateSet(rule, inner, cx));
    const next = listed(unionOfAll(element, [set, ...additions], cx), cx);
    if (next.items.length === set.items.length) return holds(fixedPoint.predicate, inner, cx) ? set : undefined;
    set = next;
  }
  return undefined;
}
