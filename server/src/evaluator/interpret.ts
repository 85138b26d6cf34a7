// The values of terms.
//
// Everything here is total: an undefined expression gets an arbitrary value. The evaluator first establishes the
// condition of definedness.ts, which is itself always defined. Where that holds, every undefined part stands behind a
// guard that is defined and decides the matter, so the result depends neither on the arbitrary values nor on the order
// in which conjuncts are tried, and a search may stop at its first witness.
import { sameTerm } from "../logic/equality";
import { childrenOf, type Application, type Term } from "../logic/terms";
import { carrierType, fieldsOf } from "../logic/types";
import { comprehensionValue } from "./binders/comprehensions";
import { quantifierHolds } from "./binders/quantifiers";
import { callValue } from "./calls";
import type { Context } from "./context";
import { operate } from "./operations";
import { closedTerm } from "./reify";
import { Setback, type Scope } from "./scope";
import { records, universeOf } from "./sets/universe";
import { Undecided, attempt, every, some, undecided } from "./undecided";
import { tuple, untuple, type SetValue, type Value } from "./values";

export const holds = (term: Term, scope: Scope, cx: Context): boolean => evaluate(term, scope, cx) as boolean;
export const evaluateSet = (term: Term, scope: Scope, cx: Context): SetValue => evaluate(term, scope, cx) as SetValue;

/** The value of an expression, or the truth of a predicate as a boolean. */
export function evaluate(term: Term, scope: Scope, cx: Context): Value {
  if (term.kind === "identifier") return scope.lookUp(term.name, cx);
  if (term.kind === "integer" || term.kind === "string") return term.value;
  cx.spend();
  if (term.kind === "element" || isTrivial(term)) return compute(term, scope, cx);
  const results = scope.resultsFor(term);
  const known = results.get(term);
  if (known instanceof Setback) {
    if (known.cx === cx) throw known.failure;
  } else if (known !== undefined) return known;
  try {
    const value = isAtom(term) ? decide(term, scope, cx) : compute(term, scope, cx);
    results.set(term, value);
    return value;
  } catch (caught) {
    results.set(term, new Setback(undecided(caught), cx));
    throw caught;
  }
}

const isScalarLeaf = (term: Term): boolean =>
  term.type.kind !== "set" &&
  term.type.kind !== "pair" &&
  term.type.kind !== "record" &&
  term.kind !== "call" &&
  childrenOf(term).length === 0;

/** Quicker to work out again than to remember. */
function isTrivial(term: Term): boolean {
  return term.kind === "operator" && term.type.kind !== "set" && term.args.every(isScalarLeaf);
}

const CONNECTIVES: ReadonlySet<string> = new Set(["not", "and", "or", "implies", "iff"]);

function isAtom(term: Term): boolean {
  return term.type.kind === "predicate" && !(term.kind === "operator" && CONNECTIVES.has(term.op));
}

/** An atom or quantifier: without the oracle if possible, then by one question to it, then by questions on its parts. */
function decide(term: Term, scope: Scope, cx: Context): Value {
  if (scope.isRoot) cx.renew();
  const { oracle } = cx;
  if (!oracle) return compute(term, scope, cx);
  return (
    attempt(() => evaluate(term, scope, oracle.quiet)) ??
    attempt(() => oracle.ask(closedTerm(term, scope, cx))) ??
    compute(term, scope, cx)
  );
}

function compute(term: Term, scope: Scope, cx: Context): Value {
  switch (term.kind) {
    case "operator":
      return computeOperator(term, scope, cx);
    case "call":
      return callValue(term, evaluateAll(term.args, scope, cx), cx);
    case "quantifier":
      return quantifierHolds(term, scope, cx);
    case "comprehension":
      return comprehensionValue(term, scope, cx);
    case "carrier":
      return universeOf(carrierType(term.name), cx);
    case "element":
      if (term.index < (cx.world.carriers.get(term.carrier) ?? 1)) return term.index;
      throw new Undecided(`the set ${term.carrier} has no element number ${term.index + 1}`);
    case "record":
      return tuple(evaluateAll(term.args, scope, cx));
    case "struct":
      return records(term.labels, evaluateAll(term.args, scope, cx) as SetValue[], cx);
    case "field": {
      const fields = fieldsOf(term.record.type);
      const values = untuple(evaluate(term.record, scope, cx), fields.length);
      return values[fields.findIndex(({ label }) => label === term.label)];
    }
    default:
      return evaluate(term, scope, cx);
  }
}

function evaluateAll(terms: readonly Term[], scope: Scope, cx: Context): Value[] {
  const values: Value[] = [];
  for (const term of terms) values.push(evaluate(term, scope, cx));
  return values;
}

function computeOperator(term: Application, scope: Scope, cx: Context): Value {
  const { op, args } = term;
  switch (op) {
    case "and":
      return every(args, (part) => holds(part, scope, cx));
    case "or":
      return some(args, (part) => holds(part, scope, cx));
    case "implies":
      return some(args.keys(), (i) => holds(args[i], scope, cx) === (i === 1));
    case "eq":
      return sameTerm(args[0], args[1]) || operate(op, evaluateAll(args, scope, cx), term.type, cx);
    case "ite":
      return evaluate(args[holds(args[0], scope, cx) ? 1 : 2], scope, cx);
    default:
      return operate(op, evaluateAll(args, scope, cx), term.type, cx);
  }
}
