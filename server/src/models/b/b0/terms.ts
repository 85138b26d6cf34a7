// The formulas that a program can evaluate: B0's terms, array expressions and conditions.
import { isOperation, type Syntax, type SyntaxOperator } from "../../../notation/syntax";

/** A part of a formula that B0 does not have, and what it has instead. */
export interface Excess {
  readonly formula: Syntax;
  readonly rule: string;
}

const ARITHMETIC: readonly SyntaxOperator[] = [
  "add",
  "minus",
  "sub",
  "neg",
  "times",
  "mul",
  "div",
  "mod",
  "power",
  "signedPower",
];
const COMPARISONS: readonly SyntaxOperator[] = ["eq", "neq", "lt", "le", "gt", "ge"];

const isAmong = (formula: Syntax, operators: readonly SyntaxOperator[]): boolean =>
  operators.some((op) => isOperation(formula, op));

const isSimple = (formula: Syntax): boolean =>
  ["name", "integer"].includes(formula.head.kind) ||
  isAmong(formula, ["TRUE", "FALSE"]) ||
  (formula.head.kind === "field" && isSimple(formula.args[0]));

const itemsOf = (tuple: Syntax): Syntax[] => (isOperation(tuple, "maplet") ? tuple.args.flatMap(itemsOf) : [tuple]);

export function inSimpleTerm(formula: Syntax, what: string): Excess[] {
  return isSimple(formula)
    ? []
    : [{ formula, rule: `${what} only names and literals: put this into a local variable first` }];
}

export function inTerm(formula: Syntax): Excess[] {
  const { head, args } = formula;
  if (isSimple(formula)) return [];
  if (head.kind === "record") return args.flatMap(inValue);
  if (head.kind === "field" || isAmong(formula, ARITHMETIC)) return args.flatMap(inTerm);
  if (isOperation(formula, "bool")) return inCondition(args[0]);
  if (isOperation(formula, "apply"))
    return [...(isAmong(args[0], ["succ", "pred"]) ? [] : inTerm(args[0])), ...itemsOf(args[1]).flatMap(inTerm)];
  return [{ formula, rule: "a term is made of names, literals, arithmetic, bool(…), array elements and records" }];
}

export function inCondition(formula: Syntax): Excess[] {
  if (isAmong(formula, ["and", "or", "not"])) return formula.args.flatMap(inCondition);
  if (isAmong(formula, COMPARISONS)) return formula.args.flatMap((side) => inSimpleTerm(side, "a condition compares"));
  return [{ formula, rule: "a condition is made of =, /=, <, <=, > and >=, with &, or and not" }];
}

/** A name or an interval. */
export function inSet(formula: Syntax): Excess[] {
  if (formula.head.kind === "name" || isOperation(formula, "booleans")) return [];
  if (isOperation(formula, "interval")) return formula.args.flatMap(inTerm);
  if (isOperation(formula, "extension"))
    return formula.args.flatMap((item) => inSimpleTerm(item, "a set of indices lists"));
  return [{ formula, rule: "a set is a name or an interval" }];
}

const factorsOf = (product: Syntax): Syntax[] =>
  isAmong(product, ["times", "product"]) ? product.args.flatMap(factorsOf) : [product];

/** A term, or a whole array: `{0 |-> a, 1 |-> b}` or `S * {a}`. */
export function inValue(formula: Syntax): Excess[] {
  const { args } = formula;
  if (isOperation(formula, "extension") && args.every((item) => isOperation(item, "maplet"))) {
    return args.flatMap(({ args: [index, element] }) => [
      ...itemsOf(index).flatMap((item) => inSimpleTerm(item, "an array lists as its indices")),
      ...inValue(element),
    ]);
  }
  const last = isAmong(formula, ["times", "product"]) ? args[args.length - 1] : undefined;
  if (!last || !isOperation(last, "extension") || last.args.length !== 1) return inTerm(formula);
  return [...args.slice(0, -1).flatMap(factorsOf).flatMap(inSet), ...inValue(last.args[0])];
}
