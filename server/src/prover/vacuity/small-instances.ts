// Finds axioms about all sets that already contradict each other on the sets made from a single element.
import { Budget } from "../../logic/budget";
import { forall, identifier, implies, integer, make, and, universe } from "../../logic/build";
import type { Term } from "../../logic/terms";
import type { Type } from "../../logic/types";
import { freeIdentifiers } from "../../logic/variables";
import { refutation } from "../../solver/solve";
import type { Constraint } from "../clp/constraint";
import { reduce } from "../clp/reduction";
import type { SearchSettings } from "../clp/search";
import { isUniversal } from "../simplifier/shapes";

const MOST_VARIABLES = 4;
const MOST_GROUPS = 6;

/** The values of the type that hold just one element of each carrier set, which may be any, and 0. */
function smallValues(type: Type): Term {
  switch (type.kind) {
    case "carrier":
      return make("extension", identifier(`some ${type.name}`, type));
    case "int":
      return make("extension", integer(0));
    case "pair":
      return make("product", smallValues(type.left), smallValues(type.right));
    case "set":
      return make("powerset", smallValues(type.element));
    default:
      return universe(type);
  }
}

const isAboutSets = (predicate: Term): boolean =>
  isUniversal(predicate) &&
  freeIdentifiers(predicate).size > 0 &&
  predicate.variables.length <= MOST_VARIABLES &&
  predicate.variables.some(({ type }) => type.kind === "set");

const speaksOnlyOf = (predicate: Term, axiom: Term): boolean =>
  [...freeIdentifiers(predicate).keys()].every((name) => freeIdentifiers(axiom).has(name));

function weakened(predicate: Term): Term {
  if (!isUniversal(predicate)) return predicate;
  const { variables, body } = predicate;
  return forall(variables, implies(and(variables.map((it) => make("in", it, smallValues(it.type)))), body));
}

/** Hypotheses that contradict each other, for any size of the carrier sets, if those instances show it. */
export function contradictionBySmallInstances(
  all: readonly Constraint[],
  { budget, options, solutions }: SearchSettings,
): Constraint[] | undefined {
  const hypotheses = all.filter(({ fromGoal }) => !fromGoal);
  if (!hypotheses.some(({ predicate }) => isAboutSets(predicate))) return undefined;
  const { constraints, carriers, sizedBy } = reduce(hypotheses, new Map(), new Budget(), { functions: false });
  const axioms = constraints.filter(({ predicate }) => isAboutSets(predicate));
  // Each axiom is taken with the others that speak of nothing else, and with the typings.
  const groups = axioms
    .map((axiom) =>
      constraints.filter(
        ({ predicate }) =>
          (predicate.kind === "operator" || isAboutSets(predicate)) && speaksOnlyOf(predicate, axiom.predicate),
      ),
    )
    .sort((a, b) => b.length - a.length);
  for (const group of groups.slice(0, MOST_GROUPS)) {
    const predicates = group.map(({ predicate }) => weakened(predicate));
    const answer = solutions.answer(
      predicates,
      JSON.stringify(["small instances", options.rules, [...carriers]]),
      budget.steps,
      () => [refutation(predicates, { ...options, budget: budget.slice(budget.steps), carriers }), !budget.expired],
    );
    if (answer.status === "unsat") return [...answer.core.map((index) => group[index]), ...sizedBy.values()];
  }
  return undefined;
}
