// `closure(r)` and `iterate(r, 0)` hold the identity on the type of r's elements. Where that type is a set that the .pog
// writes as integers, the identity must stay within the set: `closure(r) : S <-> S` is true in B.
import { identifier, make, universe, withChildren } from "../../logic/build";
import type { Sequent } from "../../logic/sequent";
import { childrenOf, isOp, type Term } from "../../logic/terms";
import { INT, elementType, sameType, setType, sidesOf } from "../../logic/types";
import type { Content } from "../../models/obligation";
import { Sorts } from "./sorts";

const isPositive = (term: Term): boolean => term.kind === "integer" && term.value > 0n;

const isClosure = (term: Term): boolean =>
  isOp(term, "closure") || (isOp(term, "iterate") && !isPositive(term.args[1]));

const UNCLEAR = "it is not known whether the identity in closure or iterate is that of a named set or of the integers";

const closureMemo = new WeakMap<Term, boolean>();

const containsClosure = (term: Term): boolean => isClosure(term) || childrenOf(term).some(containsClosure);

function hasClosure(predicate: Term): boolean {
  let known = closureMemo.get(predicate);
  if (known === undefined) closureMemo.set(predicate, (known = containsClosure(predicate)));
  return known;
}

/** Builds the term anew from its leaves up, since their types change. */
function withIntegerSets(set: Term, names: ReadonlySet<string>): Term {
  if (set.kind === "carrier" && names.has(set.name)) return identifier(set.name, setType(INT));
  const children = childrenOf(set).map((child) => withIntegerSets(child, names));
  return set.kind === "operator" ? make(set.op, ...children) : withChildren(set, children);
}

/** A formula in which the set of a closure cannot be told is treated as unsupported. */
export function withClosuresInTheirSets(sequent: Sequent): Content {
  const { hypotheses, goal, namedSets = [], omitted = [] } = sequent;
  if (namedSets.length === 0 || !(hasClosure(goal) || hypotheses.some(({ predicate }) => hasClosure(predicate))))
    return { kind: "sequent", sequent };
  const sorts = new Sorts(sequent);
  const names = new Set(namedSets.map(({ name }) => name));
  const restricted = (term: Term): Term => {
    const rebuilt = withChildren(term, childrenOf(term).map(restricted));
    if (!isClosure(term) || sameType(sorts.typeOf(term), term.type)) return rebuilt;
    const elements = universe(sidesOf(elementType(sorts.typeOf(term))).left);
    return make("domainRestriction", withIntegerSets(elements, names), rebuilt);
  };
  const isUnclear = (term: Term): boolean =>
    (isClosure(term) && sorts.isMixed(term)) || childrenOf(term).some(isUnclear);
  if (isUnclear(goal)) return { kind: "unsupported", reason: `the goal cannot be checked: ${UNCLEAR}` };
  const unclear = hypotheses.filter(({ predicate }) => isUnclear(predicate));
  const kept = hypotheses.filter((hypothesis) => !unclear.includes(hypothesis));
  return {
    kind: "sequent",
    sequent: {
      ...sequent,
      hypotheses: kept.map((hypothesis) => ({ ...hypothesis, predicate: restricted(hypothesis.predicate) })),
      goal: restricted(goal),
      omitted: [...omitted, ...unclear.map(({ label }) => ({ label, reason: UNCLEAR }))],
    },
  };
}
