// Comprehensions that are intervals, products or known sets in disguise, such as {x ↦ y ∣ x ∈ 1‥1000 ∧ y > 0}.
import { isOp, type Application, type Comprehension, type Identifier, type Term } from "../../logic/terms";
import { sameTerm } from "../../logic/equality";
import type { Context } from "../context";
import { evaluate, evaluateSet, holds } from "../interpret";
import type { Scope } from "../scope";
import { intersection, unionOfAll } from "../sets/algebra";
import { product } from "../sets/blocks";
import { Intervals } from "../sets/intervals";
import { Listed, emptyOf, singleton } from "../sets/listed";
import { isEmpty } from "../sets/measures";
import { isAtMost } from "../sets/sizes";
import { universeOf } from "../sets/universe";
import { every } from "../undecided";
import type { SetValue } from "../values";
import { cellsOf, splittersOf } from "./cells";
import { coefficients, conditionOn, isLinear } from "./conditions";
import { isVariable, mentions, namesOf, partsOf } from "./conjuncts";

/** Works out a set without going through its members; nothing where these values do not allow it. */
type Form = (scope: Scope, cx: Context) => SetValue | undefined;

const forms = new WeakMap<Comprehension, Form | undefined>();

/** The set {x·P ∣ E}, if its shape gives it. */
export function closedForm(term: Comprehension, scope: Scope, cx: Context): SetValue | undefined {
  if (!forms.has(term)) forms.set(term, formOf(term));
  return forms.get(term)?.(scope, cx);
}

function formOf({ variables, predicate, expression }: Comprehension): Form | undefined {
  const open = namesOf(variables);
  const conjuncts = partsOf("and", predicate);
  const checks = conjuncts.filter((conjunct) => !mentions(conjunct, open));
  const form = valuesForm(
    expression,
    variables,
    conjuncts.filter((conjunct) => mentions(conjunct, open)),
  );
  return (
    form &&
    ((scope, cx) => (every(checks, (check) => holds(check, scope, cx)) ? form(scope, cx) : emptyOf(expression.type)))
  );
}

/** The values of an expression, over all values of the variables that make the conjuncts true. */
function valuesForm(expression: Term, variables: readonly Identifier[], conjuncts: readonly Term[]): Form | undefined {
  if (variables.length === 0) return (scope, cx) => singleton(expression.type, evaluate(expression, scope, cx));
  if (isOp(expression, "maplet")) return productForm(expression, variables, conjuncts);
  if (variables.length > 1) return undefined;
  const [variable] = variables;
  const open = namesOf(variables);
  const range = rangeForm(variable, conjuncts);
  if (!range || isVariable(expression, variable)) return range;
  if (!mentions(expression, open)) {
    return (scope, cx) => {
      const values = range(scope, cx);
      return (
        values &&
        (isEmpty(values, cx) ? emptyOf(expression.type) : singleton(expression.type, evaluate(expression, scope, cx)))
      );
    };
  }
  if (!isLinear(expression, variable, open)) return undefined;
  return (scope, cx) => {
    const values = range(scope, cx);
    const { factor, offset } = coefficients(expression, variable, scope, cx);
    const isShift = values instanceof Intervals && (factor === 1n || factor === -1n);
    return isShift ? values.preimage(factor, -factor * offset) : undefined;
  };
}

/** A maplet whose sides have no variable in common, and no conjunct either but that the whole is in some set. */
function productForm(
  maplet: Application,
  variables: readonly Identifier[],
  conjuncts: readonly Term[],
): Form | undefined {
  const open = namesOf(variables);
  const wholes = conjuncts.filter(
    (conjunct): conjunct is Application =>
      isOp(conjunct, "in") && sameTerm(conjunct.args[0], maplet) && !mentions(conjunct.args[1], open),
  );
  const others = conjuncts.filter((conjunct) => !wholes.includes(conjunct as Application));
  const [left, right] = maplet.args.map((side) => {
    const own = variables.filter((variable) => mentions(side, namesOf([variable])));
    return { side, own, conjuncts: others.filter((conjunct) => mentions(conjunct, namesOf(own))) };
  });
  const separate = variables.every((variable) => left.own.includes(variable) !== right.own.includes(variable));
  if (!separate || left.conjuncts.some((conjunct) => right.conjuncts.includes(conjunct))) return undefined;
  const [lefts, rights] = [left, right].map(({ side, own, conjuncts }) => valuesForm(side, own, conjuncts));
  if (!lefts || !rights) return undefined;
  return (scope, cx) => {
    const [a, b] = [lefts(scope, cx), rights(scope, cx)];
    return (
      a &&
      b &&
      wholes.reduce((set, { args }) => intersection(set, evaluateSet(args[1], scope, cx), cx), product(a, b, cx))
    );
  };
}

/** A range of up to this many values is better listed than split into cells. */
const SMALL_RANGE = 64;

/** The values of one variable that make the conjuncts true. */
function rangeForm(variable: Identifier, conjuncts: readonly Term[]): Form | undefined {
  const open = namesOf([variable]);
  const conditions = conjuncts.map((conjunct) => conditionOn(variable, conjunct, open));
  const others = conjuncts.filter((_, i) => !conditions[i]);
  const splitters = splittersOf(variable, others, open);
  if (!splitters) return undefined;
  return (scope, cx) => {
    const [head = universeOf(variable.type, cx), ...rest] = conditions.flatMap(
      (condition) => condition?.(scope, cx) ?? [],
    );
    const range = rest.reduce((a, b) => intersection(a, b, cx), head);
    if (others.length === 0) return range;
    if (range instanceof Listed || isAtMost(range.size(cx), SMALL_RANGE)) return undefined;
    const kept = cellsOf(range, splitters, scope, cx).filter(({ member }) => {
      const inner = scope.bind(variable, member);
      return every(others, (conjunct) => holds(conjunct, inner, cx));
    });
    return unionOfAll(
      variable.type,
      kept.map(({ set }) => set),
      cx,
    );
  };
}
