// Equations that give a function's value at some of its arguments: ∀variables· guard ⇒ f(argument) = value.
import { TRUE, and, forall, implies, make } from "../build";
import { childrenOf, conjunctsOf, isOp, type Application, type Identifier, type Term } from "../terms";
import { mentionsAny } from "../variables";

export interface Equation {
  readonly variables: readonly Identifier[];
  readonly guard: Term;
  readonly argument: Term;
  readonly value: Term;
}

export const isCallOf = (term: Term, { name }: Identifier): term is Application =>
  isOp(term, "apply") && term.args[0].kind === "identifier" && term.args[0].name === name;

/** The applications of `f` in a term; nothing if it occurs in another way, under a binder or in its own argument. */
export function callsIn(term: Term, f: Identifier): Application[] | undefined {
  if (!mentionsAny(term, [f])) return [];
  if (isCallOf(term, f)) return mentionsAny(term.args[1], [f]) ? undefined : [term];
  if (term.kind === "identifier" || term.kind === "quantifier" || term.kind === "comprehension") return undefined;
  const inner = childrenOf(term).map((child) => callsIn(child, f));
  return inner.every((calls) => calls !== undefined) ? inner.flat() : undefined;
}

/** The equations on `f` that together say just what the predicate does; nothing if it says anything else. */
export function equationsIn(
  predicate: Term,
  f: Identifier,
  variables: readonly Identifier[] = [],
  guard: Term = TRUE,
): Equation[] | undefined {
  if (predicate.kind === "quantifier") {
    const hides = predicate.variables.some(
      (variable) => [f, ...variables].some(({ name }) => name === variable.name) || mentionsAny(guard, [variable]),
    );
    if (predicate.quantifier === "exists" || hides) return undefined;
    return equationsIn(predicate.body, f, [...variables, ...predicate.variables], guard);
  }
  if (isOp(predicate, "implies")) {
    const [premise, conclusion] = predicate.args;
    return mentionsAny(premise, [f]) ? undefined : equationsIn(conclusion, f, variables, and([guard, premise]));
  }
  if (isOp(predicate, "and")) {
    const parts = conjunctsOf(predicate).map((part) => equationsIn(part, f, variables, guard));
    return parts.every((part) => part !== undefined) ? parts.flat() : undefined;
  }
  if (!isOp(predicate, "eq") || !callsIn(predicate, f)) return undefined;
  const [call, value] = isCallOf(predicate.args[0], f) ? predicate.args : predicate.args.toReversed();
  if (!isCallOf(call, f)) return undefined;
  const used = variables.filter((variable) => [guard, predicate].some((part) => mentionsAny(part, [variable])));
  return [{ variables: used, guard, argument: call.args[1], value }];
}

export function statementOf({ variables, guard, argument, value }: Equation, f: Identifier): Term {
  return forall(variables, implies(guard, make("eq", make("apply", f, argument), value)));
}
