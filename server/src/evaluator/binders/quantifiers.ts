// The truth of ∀ and ∃, and the values that decide them.
import { not } from "../../logic/build";
import { isOp, type Quantifier, type Term } from "../../logic/terms";
import { freeIdentifiers } from "../../logic/variables";
import type { Context } from "../context";
import { evaluateSet } from "../interpret";
import type { Scope } from "../scope";
import { isBounded } from "../sets/measures";
import { first } from "../streams";
import { attempt } from "../undecided";
import { isVariable, mentions, namesOf } from "./conjuncts";
import { solutions, type Wanted } from "./search";
import { Stage } from "./stage";

const plans = new WeakMap<Quantifier, Stage>();

/** The values that make the body of an ∃ true, or that of a ∀ false. */
export function witnesses(term: Quantifier, wanted: Wanted, scope: Scope, cx: Context): Iterable<Scope> {
  let plan = plans.get(term);
  if (!plan)
    plans.set(term, (plan = Stage.of(term.variables, term.quantifier === "exists" ? term.body : not(term.body))));
  return solutions(plan, wanted, scope, cx);
}

export function quantifierHolds(term: Quantifier, scope: Scope, cx: Context): boolean {
  // A missing value would otherwise be met again for each value of the variables.
  if (scope.isRoot) for (const name of freeIdentifiers(term).keys()) scope.lookUp(name, cx);
  const claim = boundednessIn(term);
  const bounded = claim && attempt(() => isBounded(evaluateSet(claim.set, scope, cx), claim.end, cx));
  return bounded ?? (first(witnesses(term, "any", scope, cx)) !== undefined) === (term.quantifier === "exists");
}

/** Recognises ∃b·∀x·x ∈ S ⇒ b ≤ x and its mirror images, which is how min and max ask that a set be bounded. */
export function boundednessIn({
  quantifier,
  variables,
  body,
}: Quantifier): { set: Term; end: "min" | "max" } | undefined {
  if (quantifier !== "exists" || body.kind !== "quantifier" || body.quantifier !== "forall") return undefined;
  const both = [...variables, ...body.variables];
  if (both.length !== 2 || namesOf(both).size !== 2 || !isOp(body.body, "implies")) return undefined;
  const [bound, member] = both;
  const [premise, comparison] = body.body.args;
  if (!isOp(premise, "in") || !isVariable(premise.args[0], member) || mentions(premise.args[1], namesOf(both)))
    return undefined;
  if (!isOp(comparison, "le") && !isOp(comparison, "ge")) return undefined;
  const [lower, upper] = comparison.op === "le" ? comparison.args : comparison.args.toReversed();
  if (isVariable(lower, bound) && isVariable(upper, member)) return { set: premise.args[1], end: "min" };
  return isVariable(lower, member) && isVariable(upper, bound) ? { set: premise.args[1], end: "max" } : undefined;
}
