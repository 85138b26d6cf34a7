// Takes a claim apart into goals, by the introduction rules. Where the claim is defined, so is each goal.
import { and, implies, make } from "../../logic/build";
import { sameTerm } from "../../logic/equality";
import { conjunctsOf, isOp, type Identifier, type Quantifier, type Term } from "../../logic/terms";
import { elementType, type Type } from "../../logic/types";
import { freeIdentifiersOfAll, openQuantifier } from "../../logic/variables";
import { simplify } from "../simplifier/simplify";
import { freshIdentifier } from "../tactics/subterms";

/** It holds if, for all values of its identifiers, the conclusion is not false where the premises are true. */
export interface Goal {
  readonly premises: readonly Term[];
  readonly conclusion: Term;
}

export const formulaOf = ({ premises, conclusion }: Goal): Term => implies(and(premises), conclusion);

/** An identifier that the goal does not mention. */
export const freshIn = ({ premises, conclusion }: Goal, base: string, type: Type): Identifier =>
  freshIdentifier(base, type, [conclusion, ...premises]);

/** The quantifier's body, with names for its variables that are not `taken`. They are taken from then on. */
function opened(quantifier: Quantifier, taken: Set<string>): Term {
  const { variables, body } = openQuantifier(quantifier, (name) => taken.has(name));
  for (const { name } of variables) taken.add(name);
  return body;
}

/** The conjuncts of a predicate, with new identifiers for the variables of those that are existential. */
export function witnessedConjuncts(predicate: Term, taken: Set<string>): Term[] {
  return conjunctsOf(predicate).flatMap((part) =>
    part.kind === "quantifier" && part.quantifier === "exists"
      ? witnessedConjuncts(opened(part, taken), taken)
      : [part],
  );
}

/** Goals that together give this one, and whose conclusions are no ∀, ∧, ⇒ or ⇔. */
export function subgoals({ premises, conclusion }: Goal): Goal[] {
  const taken = (): Set<string> => new Set(freeIdentifiersOfAll([...premises, conclusion]).keys());
  const under = (part: Term): Goal[] => subgoals({ premises, conclusion: part });
  if (premises.some((premise) => sameTerm(simplify(premise), simplify(conclusion)))) return [];
  if (conclusion.kind === "quantifier" && conclusion.quantifier === "forall") return under(opened(conclusion, taken()));
  if (isOp(conclusion, "and") || isOp(conclusion, "true")) return conclusion.args.flatMap(under);
  if (isOp(conclusion, "iff")) {
    const [a, b] = conclusion.args;
    return [implies(a, b), implies(b, a)].flatMap(under);
  }
  if (!isOp(conclusion, "implies")) return [{ premises, conclusion }];
  const assumed = witnessedConjuncts(conclusion.args[0], taken());
  return subgoals({ premises: [...premises, ...assumed], conclusion: conclusion.args[1] });
}

/** The same goal about one member, if it compares two sets. */
export function memberwise(goal: Goal): Goal | undefined {
  const { conclusion } = goal;
  if (!(isOp(conclusion, "subset") || isOp(conclusion, "eq")) || conclusion.args[0].type.kind !== "set")
    return undefined;
  const x = freshIn(goal, "x", elementType(conclusion.args[0].type));
  const sides = conclusion.args.map((set) => make("in", x, set));
  return { ...goal, conclusion: make(conclusion.op === "eq" ? "iff" : "implies", ...sides) };
}
