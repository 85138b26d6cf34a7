// First-order expressions on their way to SMT-LIB, with constructors that fold constants.
// Every expression has one meaning, in the intended model: a set sort holds all sets of its type, and each partial
// operator has some value where it is undefined.
import type { Operator } from "../../logic/operators";
import type { DatatypeType, Type } from "../../logic/types";

export type Sort = string;

/** A formula that is true in the intended model. It is worth asserting only if all of `needs` occur too. */
export interface Axiom {
  /** A lemma has a name. An axiom without one only defines symbols. */
  readonly name?: string;
  readonly needs: readonly FunctionSymbol[];
  /** It gives each member of a domain or range a partner, which is a new member of the other. */
  readonly chooses?: boolean;
  formula(): Expr;
}

/** An uninterpreted function. Within one script, symbols of the same name are the same. */
export interface FunctionSymbol {
  readonly name: string;
  readonly parameters: readonly Sort[];
  readonly result: Sort;
  readonly axioms?: () => readonly Axiom[];
  /** The operator it stands for, and the types of its operands: lemmas are looked up by these. */
  readonly origin?: { readonly op: Operator | "sum" | "productOf"; readonly types: readonly Type[] };
  /** The topics of the hints that are of use where it occurs. */
  readonly topics?: readonly string[];
  /** The declaration of this datatype declares the symbol. */
  readonly datatype?: DatatypeType;
  readonly isMembership?: boolean;
  /** It picks one of possibly many values, which nothing else names. */
  readonly isChoice?: boolean;
  /** It gives a set that its axioms define. */
  readonly isHandle?: boolean;
  /** For a symbol of a set or relation: how many arguments say which set, and the types of the others. */
  readonly heads?: number;
  readonly operands?: readonly Type[];
  /** A symbol with the same parameters that should trigger whatever this one triggers. */
  readonly companion?: () => FunctionSymbol;
  /** A symbol whose axioms also give this one its meaning. */
  readonly implied?: () => FunctionSymbol;
}

interface Node {
  readonly sort: Sort;
  readonly free: readonly Variable[];
  readonly args: readonly Expr[];
  /** No quantifier and nothing that depends on polarity occurs in it. */
  readonly plain: boolean;
}

/** A bound variable. It is told from others by identity, and gets its name when it is printed. */
export interface Variable extends Node {
  readonly kind: "variable";
}

export interface Literal extends Node {
  readonly kind: "literal";
  readonly value: bigint | boolean;
}

export type BuiltinName = "not" | "and" | "or" | "=" | "distinct" | "ite" | "<=" | "+" | "-" | "*" | "div" | "mod";

export interface Builtin extends Node {
  readonly kind: "builtin";
  readonly name: BuiltinName;
}

export interface Call extends Node {
  readonly kind: "call";
  readonly symbol: FunctionSymbol;
}

/** Lists of terms that together mention every variable; or `wide`, for any that the body has, whatever the policy. */
export type Triggers = readonly (readonly Expr[])[] | "wide";

export const termsOf = (triggers: Triggers | undefined): readonly (readonly Expr[])[] =>
  typeof triggers === "object" ? triggers : [];

/** `args` holds the body. */
export interface Forall extends Node {
  readonly kind: "forall";
  readonly variables: readonly Variable[];
  readonly triggers?: Triggers;
}

/** Two equivalent formulas: the first is better to assume, the second better to show. */
export interface Either extends Node {
  readonly kind: "either";
}

/** A formula and an atom that is equivalent to it, which is stated with it if one of the topics is of interest. */
export interface Hinted extends Node {
  readonly kind: "hinted";
  readonly topics: readonly string[];
}

/** How a set is given: as a value of a set sort, as a free identifier, or by an operator. */
export type SetForm = "value" | "identifier" | "compound";

/** `args` holds two sets as values, and the formula that says that they have the same members. */
export interface SameSet extends Node {
  readonly kind: "sameSet";
  readonly form: SetForm;
}

export type Expr = Variable | Literal | Builtin | Call | Forall | Either | Hinted | SameSet;

const NONE: readonly never[] = [];

function freeVariables(args: readonly Expr[]): readonly Variable[] {
  let free: readonly Variable[] = NONE;
  for (const arg of args) {
    if (free.length === 0) free = arg.free;
    else for (const variable of arg.free) if (!free.includes(variable)) free = [...free, variable];
  }
  return free;
}

export function variable(sort: Sort): Variable {
  const free: Variable[] = [];
  const made: Variable = { kind: "variable", sort, free, args: NONE, plain: true };
  free.push(made);
  return made;
}

function literal(sort: Sort, value: bigint | boolean): Literal {
  return { kind: "literal", sort, free: NONE, args: NONE, plain: true, value };
}

export const TRUE: Expr = literal("Bool", true);
export const FALSE: Expr = literal("Bool", false);
const truth = (holds: boolean): Expr => (holds ? TRUE : FALSE);
export const int = (value: bigint | number): Expr => literal("Int", BigInt(value));
export const ZERO = int(0);
export const ONE = int(1);

export function numberOf(expr: Expr): bigint | undefined {
  return expr.kind === "literal" && typeof expr.value === "bigint" ? expr.value : undefined;
}

export function isBuiltin<N extends BuiltinName>(expr: Expr, name: N): expr is Builtin & { readonly name: N } {
  return expr.kind === "builtin" && expr.name === name;
}

const allPlain = (args: readonly Expr[]): boolean => args.every((arg) => arg.plain);

export function builtin(name: BuiltinName, sort: Sort, args: readonly Expr[]): Expr {
  return { kind: "builtin", sort, free: freeVariables(args), args, plain: allPlain(args), name };
}

export function call(symbol: FunctionSymbol, args: readonly Expr[] = NONE): Expr {
  return { kind: "call", sort: symbol.result, free: freeVariables(args), args, plain: allPlain(args), symbol };
}

/** The quantifier as it stands. Those in quantifiers.ts simplify it first. */
export function rawForall(variables: readonly Variable[], body: Expr, triggers?: Triggers): Expr {
  if (variables.length === 0 || body.kind === "literal") return body;
  const mentioned = freeVariables([body, ...termsOf(triggers).flat()]);
  const free = mentioned.filter((candidate) => !variables.includes(candidate));
  return { kind: "forall", sort: "Bool", free, args: [body], plain: false, variables, triggers };
}

export function either(assumed: Expr, shown: Expr): Expr {
  if (assumed.kind === "literal" || assumed === shown) return assumed;
  if (shown.kind === "literal") return shown;
  const args = [assumed, shown];
  return { kind: "either", sort: "Bool", free: freeVariables(args), args, plain: false };
}

export function hinted(formula: Expr, atom: Expr, topics: readonly string[]): Expr {
  if (formula === FALSE) return formula;
  const args = [formula, atom];
  return { kind: "hinted", sort: "Bool", free: freeVariables(args), args, plain: false, topics };
}

export function sameSet(left: Expr, right: Expr, sameMembers: Expr, form: SetForm): Expr {
  if (identical(left, right)) return TRUE;
  if (sameMembers.kind === "literal") return sameMembers;
  const args = [left, right, sameMembers];
  return { kind: "sameSet", sort: "Bool", free: freeVariables(args), args, plain: false, form };
}

const COMPARED_DEPTH = 6;

/** True only of expressions that are written alike; deep ones may be missed. */
export function identical(a: Expr, b: Expr, depth = COMPARED_DEPTH): boolean {
  if (a === b) return true;
  if (a.kind === "literal") return b.kind === "literal" && a.value === b.value;
  const sameHead =
    (a.kind === "call" && b.kind === "call" && a.symbol.name === b.symbol.name) ||
    (a.kind === "builtin" && b.kind === "builtin" && a.name === b.name);
  if (!sameHead || depth === 0 || a.args.length !== b.args.length) return false;
  return a.args.every((arg, index) => identical(arg, b.args[index], depth - 1));
}

export function not(expr: Expr): Expr {
  if (expr.kind === "literal") return truth(expr !== TRUE);
  return isBuiltin(expr, "not") ? expr.args[0] : builtin("not", "Bool", [expr]);
}

function junction(name: "and" | "or", unit: Expr, parts: readonly Expr[]): Expr {
  const kept = new Set<Expr>();
  for (const part of parts) {
    if (isBuiltin(part, name)) for (const inner of part.args) kept.add(inner);
    else if (part.kind !== "literal") kept.add(part);
    else if (part !== unit) return part;
  }
  const args = [...kept];
  return args.length > 1 ? builtin(name, "Bool", args) : (args[0] ?? unit);
}

export const all = (parts: readonly Expr[]): Expr => junction("and", TRUE, parts);
export const some = (parts: readonly Expr[]): Expr => junction("or", FALSE, parts);
export const and = (...parts: Expr[]): Expr => all(parts);
export const or = (...parts: Expr[]): Expr => some(parts);
export const implies = (premise: Expr, conclusion: Expr): Expr => or(not(premise), conclusion);

/** Equality of two expressions of one sort; between formulas, equivalence. */
export function equal(a: Expr, b: Expr): Expr {
  if (identical(a, b)) return TRUE;
  if (a.kind === "literal" && b.kind === "literal") return FALSE;
  if (a.sort === "Bool" && a.kind === "literal") return a === TRUE ? b : not(b);
  if (b.sort === "Bool" && b.kind === "literal") return b === TRUE ? a : not(a);
  return builtin("=", "Bool", [a, b]);
}

export function distinct(args: readonly Expr[]): Expr {
  if (args.length < 2) return TRUE;
  return args.length === 2 ? not(equal(args[0], args[1])) : builtin("distinct", "Bool", args);
}

export function ite(condition: Expr, then: Expr, otherwise: Expr): Expr {
  if (condition.kind === "literal") return condition === TRUE ? then : otherwise;
  return identical(then, otherwise) ? then : builtin("ite", then.sort, [condition, then, otherwise]);
}

export function atMost(a: Expr, b: Expr): Expr {
  const [x, y] = [numberOf(a), numberOf(b)];
  return x !== undefined && y !== undefined ? truth(x <= y) : builtin("<=", "Bool", [a, b]);
}

export const below = (a: Expr, b: Expr): Expr => not(atMost(b, a));
export const between = (low: Expr, x: Expr, high: Expr): Expr => and(atMost(low, x), atMost(x, high));

function fold(name: "+" | "*", unit: bigint, args: readonly Expr[]): Expr {
  let constant = unit;
  const rest: Expr[] = [];
  for (const arg of args) {
    const value = numberOf(arg);
    if (value === undefined) rest.push(arg);
    else constant = name === "+" ? constant + value : constant * value;
  }
  if (constant !== unit || rest.length === 0) rest.push(int(constant));
  return rest.length === 1 ? rest[0] : builtin(name, "Int", rest);
}

export const sum = (args: readonly Expr[]): Expr => fold("+", 0n, args);
export const product = (args: readonly Expr[]): Expr => fold("*", 1n, args);
export const plus = (...args: Expr[]): Expr => sum(args);

export function minus(a: Expr, b: Expr): Expr {
  const subtracted = numberOf(b);
  return subtracted === undefined ? builtin("-", "Int", [a, b]) : plus(a, int(-subtracted));
}

function rebuildBuiltin({ name, sort }: Builtin, args: readonly Expr[]): Expr {
  switch (name) {
    case "not":
      return not(args[0]);
    case "and":
      return all(args);
    case "or":
      return some(args);
    case "=":
      return equal(args[0], args[1]);
    case "ite":
      return ite(args[0], args[1], args[2]);
    case "<=":
      return atMost(args[0], args[1]);
    case "+":
      return sum(args);
    case "-":
      return minus(args[0], args[1]);
    case "*":
      return product(args);
    default:
      return builtin(name, sort, args);
  }
}

/** The expression with other arguments; the expression itself if none differs. */
export function withArguments(expr: Expr, args: readonly Expr[]): Expr {
  if (args.every((arg, index) => arg === expr.args[index])) return expr;
  switch (expr.kind) {
    case "builtin":
      return rebuildBuiltin(expr, args);
    case "call":
      return call(expr.symbol, args);
    case "forall":
      return rawForall(expr.variables, args[0], expr.triggers);
    case "either":
      return either(args[0], args[1]);
    case "hinted":
      return hinted(args[0], args[1], expr.topics);
    case "sameSet":
      return sameSet(args[0], args[1], args[2], expr.form);
    default:
      return expr;
  }
}

/** Calls `visit` once on each distinct node, parents first, and descends into what it returns. */
export function walk(roots: readonly Expr[], visit: (expr: Expr) => readonly Expr[]): void {
  const seen = new Set<Expr>();
  const step = (expr: Expr): void => {
    if (seen.has(expr)) return;
    seen.add(expr);
    visit(expr).forEach(step);
  };
  roots.forEach(step);
}
