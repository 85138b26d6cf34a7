// Substitution, and quantifiers that lose the variables which an equation determines.
import {
  FALSE,
  TRUE,
  all,
  isBuiltin,
  minus,
  not,
  plus,
  rawForall,
  some,
  sum,
  variable,
  withArguments,
  type Expr,
  type Forall,
  type Variable,
} from "./expressions";
import { isLinearArithmetic } from "./fragments";

/** Replaces free variables all at once, renaming bound ones that would capture. */
function substitute(root: Expr, values: ReadonlyMap<Variable, Expr>): Expr {
  const done = new Map<Expr, Expr>();
  const step = (expr: Expr): Expr => {
    if (!expr.free.some((free) => values.has(free))) return expr;
    if (expr.kind === "variable") return values.get(expr) ?? expr;
    let result = done.get(expr);
    if (!result) {
      result = expr.kind === "forall" ? substituteUnder(expr, values) : withArguments(expr, expr.args.map(step));
      done.set(expr, result);
    }
    return result;
  };
  return step(root);
}

function substituteUnder(quantifier: Forall, values: ReadonlyMap<Variable, Expr>): Expr {
  const variables = quantifier.variables.map(({ sort }) => variable(sort));
  const inner = new Map(values);
  quantifier.variables.forEach((old, index) => inner.set(old, variables[index]));
  const given = quantifier.triggers;
  const triggers =
    typeof given === "object" ? given.map((terms) => terms.map((term) => substitute(term, inner))) : given;
  return rawForall(variables, substitute(quantifier.args[0], inner), triggers);
}

/** The body of a quantifier over variables that occur nowhere else. */
export function opened(quantifier: Forall): { variables: Variable[]; body: Expr } {
  const variables = quantifier.variables.map(({ sort }) => variable(sort));
  const renaming = new Map(quantifier.variables.map((old, index) => [old, variables[index]]));
  return { variables, body: substitute(quantifier.args[0], renaming) };
}

/** The operands of nested conjunctions or disjunctions, looking through negations. Each shared part is visited once. */
function partsOf(root: Expr, name: "and" | "or"): readonly Expr[] {
  const parts: Expr[] = [];
  const [seen, seenNegated] = [new Set<Expr>(), new Set<Expr>()];
  const dual = name === "or" ? "and" : "or";
  const collect = (expr: Expr, isNegated: boolean): void => {
    const visited = isNegated ? seenNegated : seen;
    if (visited.has(expr)) return;
    visited.add(expr);
    if (isBuiltin(expr, "not")) collect(expr.args[0], !isNegated);
    else if (isBuiltin(expr, isNegated ? dual : name)) for (const arg of expr.args) collect(arg, isNegated);
    else parts.push(isNegated ? not(expr) : expr);
  };
  collect(root, false);
  return parts;
}

export const disjunctsOf = (expr: Expr): readonly Expr[] => partsOf(expr, "or");
export const conjunctsOf = (expr: Expr): readonly Expr[] => partsOf(expr, "and");

/** The value that `side = other` gives to `unknown`, if it occurs once, under nothing but + and −. */
function solveFor(unknown: Variable, side: Expr, other: Expr): Expr | undefined {
  if (other.free.includes(unknown)) return undefined;
  if (side === unknown) return other;
  if (isBuiltin(side, "-")) {
    const [left, right] = side.args;
    return solveFor(unknown, left, plus(other, right)) ?? solveFor(unknown, right, minus(left, other));
  }
  if (!isBuiltin(side, "+")) return undefined;
  const index = side.args.findIndex((arg) => arg.free.includes(unknown));
  if (index < 0) return undefined;
  return solveFor(unknown, side.args[index], minus(other, sum(side.args.toSpliced(index, 1))));
}

/** For a disjunct `x ≠ t`, the variable and the only value of it for which the disjunct is false. */
function definitionIn(disjunct: Expr, variables: readonly Variable[]): [Variable, Expr] | undefined {
  if (!isBuiltin(disjunct, "not")) return undefined;
  const equation = disjunct.args[0];
  if (!isBuiltin(equation, "=") && equation.kind !== "sameSet") return undefined;
  const [left, right] = equation.args;
  for (const unknown of variables) {
    if (left === unknown && !right.free.includes(unknown)) return [unknown, right];
    if (right === unknown && !left.free.includes(unknown)) return [unknown, left];
  }
  // With several variables, solving would move arithmetic into the terms that serve as triggers.
  const mentioned = variables.filter((candidate) => equation.free.includes(candidate));
  if (mentioned.length !== 1) return undefined;
  const value = solveFor(mentioned[0], left, right) ?? solveFor(mentioned[0], right, left);
  return value && [mentioned[0], value];
}

/** Whether taking the disjunct apart, to the given depth, uncovers the definition of a variable. */
function hidesDefinition(disjunct: Expr, variables: readonly Variable[], depth: number): boolean {
  if (!disjunct.free.some((free) => variables.includes(free))) return false;
  if (definitionIn(disjunct, variables)) return true;
  if (depth === 0) return false;
  const parts = disjunct.kind === "forall" ? disjunct.args : conjunctsOf(disjunct);
  if (disjunct.kind !== "forall" && parts.length === 1) return false;
  return parts.some((part) => disjunctsOf(part).some((inner) => hidesDefinition(inner, variables, depth - 1)));
}

/** 1 if the formula gets truer as the integer grows, −1 if it gets falser, 0 if it does not mention it; else NaN. */
function slope(formula: Expr, unknown: Variable, depth: number): number {
  if (!formula.free.includes(unknown)) return 0;
  if (depth === 0) return NaN;
  if (isBuiltin(formula, "<=")) {
    const [low, high] = formula.args;
    if (low.free.includes(unknown)) return low === unknown && !high.free.includes(unknown) ? -1 : NaN;
    return high === unknown ? 1 : NaN;
  }
  if (isBuiltin(formula, "not")) return -slope(formula.args[0], unknown, depth - 1);
  if (formula.kind !== "forall" && !isBuiltin(formula, "and") && !isBuiltin(formula, "or")) return NaN;
  const slopes = new Set(formula.args.map((arg) => slope(arg, unknown, depth - 1)).filter((each) => each !== 0));
  return slopes.size === 1 ? [...slopes][0] : NaN;
}

/**
 * For a variable that is only ever an upper bound, or only a lower one: one value serves for all the disjuncts if each
 * has its own. So `∃b·x ≤ b ∧ P(b)` becomes `∃b·P(b)`.
 */
function boundApart(unknown: Variable, disjuncts: readonly Expr[]): Expr | undefined {
  if (unknown.sort !== "Int" || Number.isNaN(slope(some(disjuncts), unknown, DEEPEST_BOUND))) return undefined;
  const isComparison = (part: Expr): boolean => isBuiltin(isBuiltin(part, "not") ? part.args[0] : part, "<=");
  const apart = (part: Expr): Expr => (isComparison(part) ? FALSE : rawForall([unknown], part));
  return some(disjuncts.map((part) => (part.free.includes(unknown) ? apart(part) : part)));
}

const DEEPEST_BOUND = 7;
const MOST_EXPANDED_BOOLEANS = 3;
const SEARCHED_DEPTH = 3;
const MOST_CASES = 300;
const MOST_REPEATED_DISJUNCTS = 24;
const MOST_SPLIT_ARITHMETIC_VARIABLES = 3;

function quantify(declared: readonly Variable[], body: Expr, cases: number, triggers?: "wide"): Expr {
  const variables = declared.filter((candidate) => body.free.includes(candidate));
  if (variables.length === 0) return body;
  const disjuncts = disjunctsOf(body);
  for (const [index, disjunct] of disjuncts.entries()) {
    const definition = definitionIn(disjunct, variables);
    if (!definition) continue;
    return quantify(variables, substitute(some(disjuncts.toSpliced(index, 1)), new Map([definition])), cases, triggers);
  }
  // Cases would not rid it of so many variables, and Z3 has a decision procedure for it as it stands.
  if (variables.length > MOST_SPLIT_ARITHMETIC_VARIABLES && isLinearArithmetic(body))
    return rawForall(variables, body, triggers);
  // Each case would repeat all the other disjuncts.
  for (const [index, disjunct] of disjuncts.length > MOST_REPEATED_DISJUNCTS ? [] : disjuncts.entries()) {
    if (!hidesDefinition(disjunct, variables, SEARCHED_DEPTH)) continue;
    if (disjunct.kind === "forall") {
      const inner = opened(disjunct);
      return quantify([...variables, ...inner.variables], some(disjuncts.with(index, inner.body)), cases, triggers);
    }
    const parts = conjunctsOf(disjunct);
    if (parts.length > cases) continue;
    return all(
      parts.map((part) => quantify(variables, some(disjuncts.with(index, part)), cases / parts.length, triggers)),
    );
  }
  const booleans = variables.filter(({ sort }) => sort === "Bool");
  if (booleans.length > 0 && booleans.length <= MOST_EXPANDED_BOOLEANS) {
    const bodies = [TRUE, FALSE].map((value) => substitute(body, new Map([[booleans[0], value]])));
    return all(bodies.map((each) => quantify(variables, each, cases / 2, triggers)));
  }
  return (variables.length === 1 && boundApart(variables[0], disjuncts)) || rawForall(variables, body, triggers);
}

/** A formula equivalent to ∀variables·body. `∀x·x = a ∨ x = b ⇒ P(x)` becomes `P(a) ∧ P(b)`. */
export const forall = (variables: readonly Variable[], body: Expr, triggers?: "wide"): Expr =>
  quantify(variables, body, MOST_CASES, triggers);

export const exists = (variables: readonly Variable[], body: Expr): Expr => not(forall(variables, not(body)));
