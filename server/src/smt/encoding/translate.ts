// Translates terms to first-order expressions. Where a term is defined, its translation has the same value in the
// intended model; where it is not, the translation has some value.
import type { Budget } from "../../logic/budget";
import { isArrow, type Arrow, type Operator } from "../../logic/operators";
import {
  isOp,
  type Application,
  type Comprehension,
  type Element,
  type Identifier,
  type Term,
} from "../../logic/terms";
import { INT, elementType, fieldsOf, pairType, setType, type Type } from "../../logic/types";
import { boundednessIn } from "../../evaluator/binders/quantifiers";
import {
  all,
  and,
  call,
  distinct,
  either,
  equal,
  implies,
  int,
  not,
  type Expr,
  type Variable,
} from "../language/expressions";
import { exists, forall } from "../language/quantifiers";
import { arrowMeaning } from "./arrows";
import { forEveryMember, freshValue, namedSet, sameValue } from "./atoms";
import { translateCall } from "./calls";
import { anonymousSet, operatorSet } from "./handles";
import { RELATION_RULES, mapping } from "./relations";
import { VALUE_RULES, reachesItsBound } from "./scalars";
import { SEQUENCE_RULES } from "./sequences";
import { EVERYTHING, SET_RULES, onSets, type SetRule } from "./sets";
import { asExpr, asSet, flatten, partsOf, tuple, type SetMeaning, type SetValue, type Value } from "./values";
import { codeOfString, componentsOf, genericName, operatorSymbol, sortOf, userName } from "./vocabulary";

type SetOperator = Exclude<Operator, keyof typeof VALUE_RULES | "partition">;

const RULES: Record<Exclude<SetOperator, Arrow>, SetRule> = { ...SET_RULES, ...RELATION_RULES, ...SEQUENCE_RULES };

const hasValueRule = (op: Operator): op is keyof typeof VALUE_RULES => op in VALUE_RULES;

function applySetOperator(
  op: SetOperator,
  element: Type,
  types: readonly Type[],
  operands: readonly Value[],
): SetValue {
  const rule = isArrow(op) ? onSets((source, target) => arrowMeaning(op, source, target)) : RULES[op];
  return operatorSet(op, element, types, operands, (values) => rule(values, element));
}

/** `union` or `inter` of one or more sets, as a balanced tree of binary operations. */
function joined(op: "union" | "inter", sets: readonly SetValue[]): SetValue {
  if (sets.length === 1) return sets[0];
  const middle = Math.ceil(sets.length / 2);
  const type = setType(sets[0].element);
  return applySetOperator(
    op,
    sets[0].element,
    [type, type],
    [joined(op, sets.slice(0, middle)), joined(op, sets.slice(middle))],
  );
}

function listOf(element: Type, members: readonly Value[]): SetValue {
  return applySetOperator(
    members.length > 0 ? "extension" : "empty",
    element,
    members.map(() => element),
    members,
  );
}

function partition([whole, ...parts]: readonly SetValue[]): Expr {
  const isSingle = (part: SetValue): boolean =>
    part.members?.length === 1 && part.members[0].kind !== "tuple" && part.members[0].kind !== "set";
  const singles = parts.filter(isSingle).flatMap((part) => part.members ?? []);
  const blocks = parts.filter((part) => !isSingle(part));
  if (singles.length > 0 || blocks.length === 0) blocks.unshift(listOf(whole.element, singles));
  const disjoint = blocks.flatMap((block, index) =>
    blocks.slice(index + 1).map((other) => forEveryMember(block, (member) => not(other.has(member)))),
  );
  return and(sameValue(whole, joined("union", blocks)), distinct(singles.map(asExpr)), all(disjoint));
}

/** The value of a free identifier. Each component of a pair or record is an identifier of its own. */
function freeValue(name: string, type: Type, isFunction: boolean): Value {
  const components = componentsOf(type);
  if (components) return tuple(components.map((component, index) => freeValue(`${name}.${index}`, component, false)));
  if (type.kind === "set") return namedSet(name, type.element, isFunction);
  return call({ name, parameters: [], result: sortOf(type) });
}

/** Elements with different numbers differ, because a function gives their numbers back. */
function elementValue({ type, index }: Element): Expr {
  const sort = sortOf(type);
  const numbering = { name: genericName("number", [type]), parameters: [sort], result: "Int" };
  const formula = (): Expr => equal(call(numbering, [value]), int(index));
  const name = genericName(`element${index}`, [type]);
  const value: Expr = call({ name, parameters: [], result: sort, axioms: () => [{ needs: [], formula }] });
  return value;
}

/** The identifiers of a tree of maplets, or nothing if it holds anything else. */
function leavesOf(pattern: Term): Identifier[] | undefined {
  if (pattern.kind === "identifier") return [pattern];
  if (!isOp(pattern, "maplet")) return undefined;
  const [left, right] = pattern.args.map(leavesOf);
  return left && right && [...left, ...right];
}

/** Whether the term is a tree of maplets that holds each of the variables once, and nothing else. */
function isPatternOf(pattern: Term, variables: readonly Identifier[]): boolean {
  const leaves = leavesOf(pattern);
  return (
    leaves?.length === variables.length && variables.every(({ name }) => leaves.some((leaf) => leaf.name === name))
  );
}

function matchPattern(pattern: Term, value: Value): [string, Value][] {
  if (pattern.kind === "identifier") return [[pattern.name, value]];
  return isOp(pattern, "maplet")
    ? pattern.args.flatMap((part, index) => matchPattern(part, partsOf(value)[index]))
    : [];
}

export interface Setting {
  /** The free identifiers that are known to be functions. The translation is right only if they are. */
  readonly functions: ReadonlySet<string>;
  budget?: Budget;
}

/** Translates terms under one binding of variables. Each shared term is translated once. */
export class Scope {
  private readonly done = new Map<Term, Value>();

  constructor(
    private readonly setting: Setting,
    private readonly bound: ReadonlyMap<string, Value> = new Map(),
  ) {}

  formula(term: Term): Expr {
    return asExpr(this.value(term));
  }

  value(term: Term): Value {
    let value = this.done.get(term);
    if (!value) this.done.set(term, (value = this.translate(term)));
    return value;
  }

  /** The scope in which the identifiers stand for new variables, and those variables. */
  declare(identifiers: readonly Identifier[]): { inner: Scope; variables: Variable[] } {
    const variables: Variable[] = [];
    return { inner: this.bind(identifiers.map(({ name, type }) => [name, freshValue(type, variables)])), variables };
  }

  private bind(bindings: readonly [string, Value][]): Scope {
    return new Scope(this.setting, new Map([...this.bound, ...bindings]));
  }

  private translate(term: Term): Value {
    this.setting.budget?.spend();
    switch (term.kind) {
      case "identifier":
        return (
          this.bound.get(term.name) ?? freeValue(userName(term.name), term.type, this.setting.functions.has(term.name))
        );
      case "carrier":
        return anonymousSet(elementType(term.type), EVERYTHING);
      case "element":
        return elementValue(term);
      case "integer":
        return int(term.value);
      case "string":
        return int(codeOfString(term.value));
      case "operator":
        return this.application(term);
      case "call":
        return translateCall(
          term,
          term.args.map((arg) => this.value(arg)),
          (body, bindings) => new Scope(this.setting, new Map(bindings)).value(body),
        );
      case "quantifier": {
        const { inner, variables } = this.declare(term.variables);
        const formula = (term.quantifier === "forall" ? forall : exists)(variables, inner.formula(term.body));
        const claim = boundednessIn(term);
        return claim ? either(reachesItsBound(claim.end, asSet(this.value(claim.set))), formula) : formula;
      }
      case "comprehension":
        if (term.form === "sum" || term.form === "product") return this.fold(term);
        return anonymousSet(elementType(term.type), this.comprehension(term));
      case "record":
        return tuple(term.args.map((arg) => this.value(arg)));
      case "struct": {
        const sets = term.args.map((arg) => asSet(this.value(arg)));
        return anonymousSet(elementType(term.type), {
          has: (x) => all(sets.map((set, index) => set.has(partsOf(x)[index]))),
        });
      }
      case "field":
        return partsOf(this.value(term.record))[
          fieldsOf(term.record.type).findIndex(({ label }) => label === term.label)
        ];
    }
  }

  private application({ op, args, type }: Application): Value {
    const operands = args.map((arg) => this.value(arg));
    if (hasValueRule(op)) return VALUE_RULES[op](operands);
    if (op === "partition") return partition(operands.map(asSet));
    if (op === "union" || op === "inter") return joined(op, operands.map(asSet));
    return applySetOperator(
      op,
      elementType(type),
      args.map((arg) => arg.type),
      operands,
    );
  }

  private comprehension({ form, variables: declared, predicate, expression }: Comprehension): SetMeaning {
    const matching = (pattern: Term, value: Value): Scope => this.bind(matchPattern(pattern, value));
    const collects = form === "set" || form === "lambda";
    if (collects && isPatternOf(expression, declared))
      return { has: (x) => matching(expression, x).formula(predicate) };
    if (collects && isOp(expression, "maplet") && isPatternOf(expression.args[0], declared)) {
      const [pattern, result] = expression.args;
      return mapping(
        (x) => matching(pattern, x).formula(predicate),
        (x) => matching(pattern, x).value(result),
      );
    }
    const has = (x: Value): Expr => {
      const { inner, variables } = this.declare(declared);
      const [condition, value] = [inner.formula(predicate), inner.value(expression)];
      if (form === "inter") return forall(variables, implies(condition, asSet(value).has(x)));
      return exists(variables, and(condition, collects ? sameValue(x, value) : asSet(value).has(x)));
    };
    return { has };
  }

  /** A sum or a product is a function of the relation from the variables to the terms: it folds the second parts. */
  private fold(term: Comprehension): Expr {
    const terms = this.foldedRelation(term);
    return call(
      operatorSymbol(term.form === "sum" ? "sum" : "productOf", [setType(terms.element)], "Int"),
      flatten(terms),
    );
  }

  private foldedRelation({ variables, predicate, expression }: Comprehension): SetValue {
    const whole = relationFoldedBy(variables, predicate, expression);
    if (whole) return asSet(this.value(whole));
    const index = variables.map(({ type }) => type).reduce(pairType);
    const at = (x: Value): Scope => {
      const values = [x];
      while (values.length < variables.length) values.splice(0, 1, ...partsOf(values[0]));
      return this.bind(variables.map(({ name }, position) => [name, values[position]]));
    };
    return anonymousSet(
      pairType(index, INT),
      mapping(
        (x) => at(x).formula(predicate),
        (x) => at(x).value(expression),
      ),
    );
  }
}

/** The identifier `r` of a fold of the form `(x, y).(x ↦ y ∈ r | y)`. */
export function relationFoldedBy(
  variables: readonly Identifier[],
  predicate: Term,
  expression: Term,
): Identifier | undefined {
  if (!isOp(predicate, "in") || variables.length !== 2 || expression.kind !== "identifier") return undefined;
  const [member, relation] = predicate.args;
  if (relation.kind !== "identifier" || variables.some(({ name }) => name === relation.name)) return undefined;
  return isPatternOf(member, variables) && leavesOf(member)?.[1].name === expression.name ? relation : undefined;
}
