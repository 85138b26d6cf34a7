// The instances that the recheck adds to a claim. Each is right whatever terms it is made of, so those may be guessed.
import { and, implies, make, not } from "../../logic/build";
import { sameTerm } from "../../logic/equality";
import type { Operator } from "../../logic/operators";
import type { Term } from "../../logic/terms";
import { INT, sameType, setType } from "../../logic/types";
import { substitute } from "../../logic/variables";
import { groundTerms } from "../schemes/scheme";
import { schemeInstances } from "../schemes/schemes";
import { simplify } from "../simplifier/simplify";
import type { Claim } from "../smt/export";
import { instancesAtGoal, refusedWitnesses } from "../smt/set-instances";
import type { Theorem } from "../task";

const MEASURES: readonly Operator[] = ["card", "min", "max"];
const MOST_BOUNDED_SETS = 2;

/** The proof's steps speak of simplified sets. If the solver finds that they have the same members, they are the same. */
export function extensionalities(goal: Term): Theorem[] {
  const measured = groundTerms([goal]).flatMap((term) =>
    term.kind === "operator" && MEASURES.includes(term.op) ? term.args : [],
  );
  return measured.flatMap((set) => {
    const other = simplify(set);
    if (sameTerm(set, other)) return [];
    const sameMembers = and([make("subset", set, other), make("subset", other, set)]);
    return [{ name: "extensionality", predicate: implies(sameMembers, make("eq", set, other)) }];
  });
}

/** Consequences of the negated goal, where that asks for an integer: no set in it has an extreme that would do. */
function refusedExtremes(goal: Term): Term[] {
  if (goal.kind !== "quantifier" || goal.quantifier !== "exists" || goal.variables.length !== 1) return [];
  const [{ name, type }] = goal.variables;
  const sets = groundTerms([goal]).filter((term) => type.kind === "int" && sameType(term.type, setType(INT)));
  return sets
    .slice(0, MOST_BOUNDED_SETS)
    .flatMap((set) => [make("min", set), make("max", set)])
    .map((witness) => not(substitute(goal.body, new Map([[name, witness]]))));
}

/** Those that the claim's own terms suggest: of the schemes, of the negated goal, and of quantifiers over sets. */
export function instancesFor({ assumptions, goal }: Claim): Theorem[] {
  const premises = assumptions.map(({ predicate }) => predicate);
  const refusals = [...refusedWitnesses(goal, premises), ...refusedExtremes(goal)];
  return [
    ...schemeInstances(goal, premises),
    ...refusals.map((predicate) => ({ name: "the negated goal", predicate })),
    ...instancesAtGoal(assumptions, goal).map(({ fact, instance }) => ({ name: fact.comment, predicate: instance })),
  ];
}
