// Atoms that confine one variable to a set which can be worked out: memberships, equalities and linear comparisons.
import type { Operator } from "../../logic/operators";
import { isOp, type Identifier, type Term } from "../../logic/terms";
import type { Context } from "../context";
import { evaluate, evaluateSet } from "../interpret";
import type { Scope } from "../scope";
import { difference } from "../sets/algebra";
import { subsets } from "../sets/families";
import { Intervals, intervalsOf } from "../sets/intervals";
import { singleton } from "../sets/listed";
import { listed } from "../sets/symbolic";
import { universeOf } from "../sets/universe";
import type { SetValue } from "../values";
import { isVariable, mentions } from "./conjuncts";

/** Exactly the values of a variable for which an atom is true. */
export type Condition = (scope: Scope, cx: Context) => SetValue;

/** Whether the term is `factor ∗ variable + offset`, with neither depending on the `open` variables. */
export function isLinear(term: Term, variable: Identifier, open: ReadonlySet<string>): boolean {
  const checked = new Set<Term>();
  const check = (part: Term): boolean => {
    if (checked.has(part) || isVariable(part, variable) || !mentions(part, open)) return true;
    checked.add(part);
    if (isOp(part, "mul") && part.args.filter((arg) => mentions(arg, open)).length > 1) return false;
    return part.kind === "operator" && LINEAR.has(part.op) && part.args.every(check);
  };
  return variable.type.kind === "int" && term.type.kind === "int" && check(term);
}

const LINEAR: ReadonlySet<Operator> = new Set(["add", "sub", "neg", "mul"]);

export function coefficients(
  term: Term,
  variable: Identifier,
  scope: Scope,
  cx: Context,
): { factor: bigint; offset: bigint } {
  if (isVariable(term, variable)) return { factor: 1n, offset: 0n };
  const at = (value: bigint): bigint => evaluate(term, scope.bind(variable, value), cx) as bigint;
  const offset = at(0n);
  return { factor: at(1n) - offset, offset };
}

/** Where the difference of the two sides lies when a comparison is true. */
function signsOf(op: Operator): Intervals | undefined {
  switch (op) {
    case "eq":
      return Intervals.between(0n, 0n);
    case "neq":
      return Intervals.between(0n, 0n).complement();
    case "lt":
      return Intervals.between(-Infinity, -1n);
    case "le":
      return Intervals.between(-Infinity, 0n);
    case "gt":
      return Intervals.between(1n, Infinity);
    case "ge":
      return Intervals.between(0n, Infinity);
    default:
      return undefined;
  }
}

/** The condition that an atom puts on a variable, if it is the only one of the `open` variables that it mentions. */
export function conditionOn(variable: Identifier, atom: Term, open: ReadonlySet<string>): Condition | undefined {
  if (atom.kind !== "operator" || atom.args.length !== 2) return undefined;
  const { op, args } = atom;
  const signs = signsOf(op);
  if (signs && args.every((side) => isLinear(side, variable, open))) {
    return (scope, cx) => {
      const [left, right] = args.map((side) => coefficients(side, variable, scope, cx));
      return signs.preimage(left.factor - right.factor, left.offset - right.offset);
    };
  }
  const [subject, other] = (op === "eq" || op === "neq") && isVariable(args[1], variable) ? args.toReversed() : args;
  if (mentions(other, open)) return undefined;
  const affirmed = affirmedCondition(variable, op, subject, other, open);
  if (!affirmed || !(op === "neq" || op === "notIn")) return affirmed;
  return (scope, cx) => difference(universeOf(variable.type, cx), affirmed(scope, cx), cx);
}

function affirmedCondition(
  variable: Identifier,
  op: Operator,
  subject: Term,
  other: Term,
  open: ReadonlySet<string>,
): Condition | undefined {
  const isMembership = op === "in" || op === "notIn";
  if (isVariable(subject, variable)) {
    if (isMembership) return (scope, cx) => evaluateSet(other, scope, cx);
    if (op === "eq" || op === "neq") return (scope, cx) => singleton(variable.type, evaluate(other, scope, cx));
    return op === "subset" ? (scope, cx) => subsets("powerset", evaluateSet(other, scope, cx)) : undefined;
  }
  if (!isMembership || !isLinear(subject, variable, open)) return undefined;
  return (scope, cx) => {
    const set = evaluateSet(other, scope, cx);
    const { runs } = intervalsOf(set) ?? (intervalsOf(listed(set, cx.eager())) as Intervals);
    const { factor, offset } = coefficients(subject, variable, scope, cx);
    cx.spend(runs.length);
    return Intervals.of(runs).preimage(factor, offset);
  };
}
