// Recognises two comprehensions as the same formula, whatever their variables are called and however their constant
// parts are written. This is how a definition f = λx·… is confirmed for a value of f that is that lambda.
import { boundBy, childrenOf, type Comprehension, type Term } from "../../logic/terms";
import { sameType } from "../../logic/types";
import type { Context } from "../context";
import { evaluate } from "../interpret";
import type { Scope } from "../scope";
import { equal } from "../sets/value-index";
import { surely } from "../undecided";
import { mentions } from "./conjuncts";

interface Closure {
  readonly term: Comprehension;
  readonly scope: Scope;
}

/** What the term is, apart from its children and the names of its variables. */
function headOf(term: Term): string {
  switch (term.kind) {
    case "operator":
      return term.op;
    case "call":
      return term.head;
    case "quantifier":
      return term.quantifier;
    case "comprehension":
      return term.form === "lambda" ? "set" : term.form;
    case "field":
      return term.label;
    default:
      return "";
  }
}

/** True only if the two are the same set. */
export function areAlike(ours: Closure, theirs: Closure, cx: Context): boolean {
  /** `left` and `right` are the names that are bound around `a` and `b`, outermost first. */
  const alike = (a: Term, b: Term, left: readonly string[], right: readonly string[]): boolean => {
    cx.spend();
    if (!sameType(a.type, b.type)) return false;
    if (left.length > 0 && !mentions(a, new Set(left)) && !mentions(b, new Set(right))) {
      return surely(() => equal(evaluate(a, ours.scope, cx), evaluate(b, theirs.scope, cx), cx));
    }
    if (a.kind !== b.kind || headOf(a) !== headOf(b)) return false;
    if (a.kind === "identifier" && b.kind === "identifier")
      return left.lastIndexOf(a.name) === right.lastIndexOf(b.name);
    const [variables, others] = [boundBy(a), boundBy(b)];
    if (variables.length !== others.length || variables.some(({ type }, i) => !sameType(type, others[i].type)))
      return false;
    const innerLeft = [...left, ...variables.map(({ name }) => name)];
    const innerRight = [...right, ...others.map(({ name }) => name)];
    const [children, counterparts] = [childrenOf(a), childrenOf(b)];
    return (
      children.length === counterparts.length &&
      children.every((child, i) => alike(child, counterparts[i], innerLeft, innerRight))
    );
  };
  return alike(ours.term, theirs.term, [], []);
}
