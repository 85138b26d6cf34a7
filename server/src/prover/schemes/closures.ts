// Schemes that say that `closure1(r)` is the least relation that holds r and is closed under its steps.
import { TRUE, and, comprehension, make, or } from "../../logic/build";
import { definedness } from "../../logic/definedness";
import { sameTerm } from "../../logic/equality";
import { conjunctsOf, isOp, type Identifier, type Term } from "../../logic/terms";
import { elementType, sameType, setType, sidesOf } from "../../logic/types";
import { freeIdentifiers } from "../../logic/variables";
import { whereDefined, type Occasion, type Scheme } from "./scheme";

const MOST_CLOSURES = 2;
const MOST_CANDIDATES = 4;

/** The r of `closure(r)` or `closure1(r)`. */
const stepOf = (term: Term): Term | undefined =>
  isOp(term, "closure") || isOp(term, "closure1") ? term.args[0] : undefined;

function forEachStep(name: string, instances: (step: Term, occasion: Occasion) => Term[]): Scheme {
  const stepsIn = ({ terms }: Occasion): Term[] =>
    terms
      .flatMap((term) => stepOf(term) ?? [])
      .filter((step, index, steps) => steps.findIndex((other) => sameTerm(step, other)) === index)
      .slice(0, MOST_CLOSURES);
  return { name, instances: (occasion) => stepsIn(occasion).flatMap((step) => instances(step, occasion)) };
}

const isOfClosure = (term: Term | undefined, step: Term): boolean => {
  const found = term && stepOf(term);
  return found !== undefined && sameTerm(found, step);
};

/** The values of the variables for which the predicate is defined and true, if it has them and they are different ones. */
function whereTrue(predicate: Term, ends: readonly Term[]): Term[] {
  const variables = ends.filter((end): end is Identifier => end.kind === "identifier");
  const names = new Set(variables.map(({ name }) => name));
  if (names.size < ends.length || !variables.some(({ name }) => freeIdentifiers(predicate).has(name))) return [];
  const pattern = ends.length === 1 ? ends[0] : make("maplet", ...ends);
  return [comprehension("set", variables, and([definedness(predicate), predicate]), pattern)];
}

/** The members and the sets of the premises `member ∈ set`. */
const memberships = (premises: readonly Term[]): (readonly Term[])[] =>
  premises.flatMap((premise) => (isOp(premise, "in") ? [premise.args] : []));

/** The sets at hand, and the goal as a property of each end of a path that a premise speaks of. */
function candidateSets(step: Term, occasion: Occasion): Term[] {
  const type = setType(sidesOf(elementType(step.type)).left);
  const ends = memberships(occasion.premises).flatMap(([member, set]) => {
    if (isOp(set, "image") && isOfClosure(set.args[0], step)) return [member];
    return isOfClosure(set, step) && isOp(member, "maplet") ? member.args : [];
  });
  const atHand = occasion.terms.filter(
    (term) => sameType(term.type, type) && term.kind !== "carrier" && !isOp(term, "image"),
  );
  return [...ends.flatMap((end) => whereTrue(occasion.goal, [end])), ...atHand].slice(0, MOST_CANDIDATES);
}

/** For a premise `!(x, y).(x |-> y : step => P)`: the pairs of which P holds. */
function propertyOfSteps(step: Term, premise: Term): Term[] {
  if (premise.kind !== "quantifier" || !isOp(premise.body, "implies")) return [];
  const [condition, property] = premise.body.args;
  const isStep = ([, set]: readonly Term[]): boolean => sameTerm(set, step);
  const [pair] = memberships(conjunctsOf(condition)).find(isStep) ?? [];
  const ends = pair && isOp(pair, "maplet") ? pair.args : [];
  const bindsEnds = premise.variables.every((variable) => ends.some((end) => sameTerm(end, variable)));
  return bindsEnds ? whereTrue(property, ends) : [];
}

function candidateRelations(step: Term, occasion: Occasion): Term[] {
  const paths = memberships(occasion.premises).flatMap(([member, set]) =>
    isOfClosure(set, step) && isOp(member, "maplet") ? whereTrue(occasion.goal, member.args) : [],
  );
  const atHand = occasion.terms.filter(
    (term) => sameType(term.type, step.type) && !sameTerm(term, step) && !isOfClosure(term, step),
  );
  const properties = occasion.premises.flatMap((premise) => propertyOfSteps(step, premise));
  return [...paths, ...properties, ...atHand].slice(0, MOST_CANDIDATES);
}

function closedSets(name: string, oriented: (relation: Term) => Term): Scheme {
  return forEachStep(name, (step, occasion) =>
    candidateSets(step, occasion).map((set) => {
      const keeps = (relation: Term): Term => make("subset", make("image", oriented(relation), set), set);
      return whereDefined([step, set], keeps(step), keeps(make("closure1", step)));
    }),
  );
}

export const CLOSURE_SCHEMES: readonly Scheme[] = [
  closedSets("closure stays in a closed set", (relation) => relation),
  closedSets("closure stays out of a closed set", (relation) => make("inverse", relation)),
  forEachStep("closure of an inverse", (step) => {
    if (!isOp(step, "inverse")) return [];
    return [
      whereDefined([step], TRUE, make("eq", make("closure1", step), make("inverse", make("closure1", step.args[0])))),
    ];
  }),
  forEachStep("closure is the least closed relation", (step, occasion) =>
    candidateRelations(step, occasion).map((relation) => {
      const holds = (part: Term): Term => make("subset", part, relation);
      const isClosed = or([holds(make("compose", relation, step)), holds(make("compose", step, relation))]);
      return whereDefined([step, relation], and([holds(step), isClosed]), holds(make("closure1", step)));
    }),
  ),
];
