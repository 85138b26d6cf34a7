// The lemmas that compare the sizes of sets by their members, at the sets whose sizes a goal and its facts mention.
// Stated of these sets alone, they leave Z3 a first-order problem, where the whole catalogue would swamp it.
import { and, implies } from "../../logic/build";
import { definedness } from "../../logic/definedness";
import { isOp, type Term } from "../../logic/terms";
import { elementType, sameType } from "../../logic/types";
import { substitute } from "../../logic/variables";
import { LEMMAS, TYPE_VARIABLES } from "../../smt/lemmas/catalogue";
import { parseLemmaPart } from "../../smt/lemmas/instances";
import { withoutRepeats } from "../simplifier/shapes";
import { outerPartsOf } from "../tactics/subterms";
import type { Theorem } from "../task";

const MOST_IN_GOAL = 3;
const MOST_COMPARED = 3;

const countedIn = (term: Term): Term[] => outerPartsOf(term).flatMap((part) => (isOp(part, "card") ? part.args : []));

function instancesAt(names: readonly string[], sets: readonly Term[]): Theorem[] {
  const typing = new Map([[TYPE_VARIABLES[0], elementType(sets[0].type)]]);
  const values = new Map(sets.map((set, index) => ["AB"[index], set]));
  return LEMMAS.filter(({ name }) => names.includes(name)).map((lemma) => ({
    name: lemma.name,
    predicate: implies(and(sets.map(definedness)), substitute(parseLemmaPart(lemma.holds, lemma, typing), values)),
  }));
}

/** `facts` has the likeliest first. */
export function sizeComparisons(goal: Term, facts: readonly Term[]): Theorem[] {
  const own = withoutRepeats(countedIn(goal)).slice(0, MOST_IN_GOAL);
  const all = own.length > 0 ? withoutRepeats([...own, ...facts.flatMap(countedIn)]) : [];
  return own.flatMap((set, index) => [
    ...instancesAt(["card zero"], [set]),
    ...all
      .slice(index + 1)
      .filter((other) => sameType(other.type, set.type))
      .slice(0, MOST_COMPARED)
      .flatMap((other) => [
        [set, other],
        [other, set],
      ])
      .flatMap((pair) => instancesAt(["card subset", "card but for one"], pair)),
  ]);
}
