// Why an ∃ is false: the fewest of its conditions that no values satisfy together.
import { and, comprehension, make, quantifier } from "../logic/build";
import { childrenOf, isOp, type Quantifier, type Term } from "../logic/terms";
import { freeIdentifiers } from "../logic/variables";
import { leavesOf, mentions, namesOf, partsOf } from "./binders/conjuncts";
import type { Evaluator } from "./evaluator";
import type { Scope } from "./scope";

export type Absence =
  /** A condition that does not depend on the variables is false. */
  | { readonly kind: "false"; readonly condition: Term }
  /** The set that the variables are taken from has no members. */
  | { readonly kind: "empty"; readonly set: Term }
  /** `variables` is a tuple. `candidates` is the set of its values under all conditions but the last, if it is listed. */
  | {
      readonly kind: "clash";
      readonly variables: Term;
      readonly conditions: readonly Term[];
      readonly candidates?: Term;
    };

const MOST_CONDITIONS = 12;

/** For an ∃ that is false in the scope. */
export function absenceOf(term: Quantifier, evaluator: Evaluator, scope: Scope): Absence {
  const bound = namesOf(term.variables);
  const occurring = (parts: readonly Term[]): Quantifier["variables"] =>
    term.variables.filter(({ name }) => parts.some((part) => freeIdentifiers(part).has(name)));
  const isUnsatisfiable = (parts: readonly Term[]): boolean =>
    evaluator.truth(quantifier("exists", term.variables, and(parts)), scope).status === "false";

  let conditions = partsOf("and", term.body);
  const condition = conditions.find((it) => !mentions(it, bound) && evaluator.truth(it, scope).status === "false");
  if (condition) return { kind: "false", condition };
  for (const part of conditions.length <= MOST_CONDITIONS ? conditions.toReversed() : []) {
    const others = conditions.filter((other) => other !== part);
    if (others.length > 0 && isUnsatisfiable(others)) conditions = others;
  }
  const variables = occurring(conditions);
  if (variables.length === 0) return { kind: "false", condition: and(conditions) };
  const [only] = conditions;
  if (conditions.length === 1 && isOp(only, "in") && !mentions(only.args[1], bound)) {
    if (leavesOf(only.args[0]).length === 1 || leavesOf(only.args[0]).length === variables.length) {
      const range = evaluator.value(only.args[1], scope);
      if (range.status === "value" && isOp(range.value, "empty")) return { kind: "empty", set: only.args[1] };
    }
  }
  const tuple = variables.slice(1).reduce<Term>((left, right) => make("maplet", left, right), variables[0]);
  const earlier = conditions.slice(0, -1);
  const allowed =
    occurring(earlier).length === variables.length
      ? evaluator.value(comprehension("set", variables, and(earlier), tuple), scope)
      : undefined;
  const isListed = allowed?.status === "value" && (isOp(allowed.value, "extension") || isOp(allowed.value, "interval"));
  return { kind: "clash", variables: tuple, conditions, ...(isListed && { candidates: allowed.value }) };
}

/** The parts whose values account for the absence: the largest that do not depend on the variables of the ∃. */
export function groundsOf(absence: Absence, { variables }: Quantifier): Term[] {
  const bound = namesOf(variables);
  const grounds = (term: Term): Term[] => {
    if (!mentions(term, bound)) return [term];
    const isBinder = term.kind === "quantifier" || term.kind === "comprehension";
    return (isBinder ? [...freeIdentifiers(term).values()] : childrenOf(term)).flatMap(grounds);
  };
  if (absence.kind === "clash") return absence.conditions.flatMap(grounds);
  return [absence.kind === "empty" ? absence.set : absence.condition];
}
