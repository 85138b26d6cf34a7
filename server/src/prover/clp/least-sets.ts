// Stands in for the axioms `∀p· P ⇒ L ⊆ p` that make L the least set with P, which no enumeration can check.
import { and, application, comprehension, emptySet, forall, identifier, implies, make, not } from "../../logic/build";
import { sameTerm } from "../../logic/equality";
import { leavesOf, replaced } from "../../logic/recurrence/branches";
import { fixedPointIn } from "../../logic/recurrence/closure-rules";
import { childrenOf, conjunctsOf, isOp, type Identifier, type Term } from "../../logic/terms";
import { INT, elementType, sameType, setType } from "../../logic/types";
import { freeIdentifiers, isNamed, mentionsAny } from "../../logic/variables";
import { isUniversal } from "../simplifier/shapes";
import { replacing } from "../tactics/subterms";
import { groundFixedPoints } from "../theorems/fixed-points";

const ROUNDS = 3;

interface Minimality {
  readonly least: Term;
  readonly set: Identifier;
  readonly premise: Term;
  /** The axiom's other variables. */
  readonly parameters: readonly Identifier[];
}

function minimalityIn(predicate: Term): Minimality | undefined {
  if (!isUniversal(predicate) || !isOp(predicate.body, "implies")) return undefined;
  const [premise, conclusion] = predicate.body.args;
  const [least, greater] = childrenOf(conclusion);
  const set = isOp(conclusion, "subset") && predicate.variables.find((variable) => isNamed(greater, variable));
  if (!set || mentionsAny(least, [set]) || freeIdentifiers(least).size === 0) return undefined;
  return { least, set, premise, parameters: predicate.variables.filter((variable) => variable !== set) };
}

/** What an axiom on all sets says of pairs and of their complements. That rules out short cycles in a well-founded relation. */
function forPairs(predicate: Term): Term[] {
  const [set, other] = isUniversal(predicate) && freeIdentifiers(predicate).size > 0 ? predicate.variables : [];
  if (!set || other || !sameType(set.type, setType(INT))) return [];
  const members = ["one member", "another member"].map((name) => identifier(name, INT));
  const pair = make("extension", ...members);
  return [pair, make("difference", make("integers"), pair)].map((it) =>
    forall(members, replacing(childrenOf(predicate)[0], set, it)),
  );
}

/** First-order consequences of an axiom on all sets. If it makes L least, L has no member to spare. */
export function firstOrderInstances(predicate: Term): Term[] {
  const axiom = minimalityIn(predicate);
  if (!axiom || axiom.parameters.length > 0) return forPairs(predicate);
  const { least, set, premise } = axiom;
  const x = identifier("spare member", elementType(set.type));
  const smaller = replacing(premise, set, make("difference", least, make("extension", x)));
  return [forall([x], implies(make("in", x, least), not(smaller)))];
}

/** For each operator that gives such a set, as a transitive closure does: the equation `f = λx· x ∈ D ∣ ⋂p· P ∣ p`. */
export function leastSetOperators(predicates: readonly Term[]): Term[] {
  return predicates.flatMap((predicate) => {
    const axiom = minimalityIn(predicate);
    if (!axiom || !isOp(axiom.least, "apply")) return [];
    const { set, premise, parameters } = axiom;
    const [f, argument] = axiom.least.args;
    const leaves = leavesOf(argument);
    const isPattern =
      leaves.length === parameters.length && parameters.every((it) => leaves.some((leaf) => isNamed(leaf, it)));
    const typing = predicates.find(
      (it) => isOp(it, "in") && sameTerm(it.args[0], f) && isOp(it.args[1], "totalFunctions"),
    );
    const least = comprehension("inter", [set], and(conjunctsOf(premise).filter((it) => mentionsAny(it, [set]))), set);
    if (f.kind !== "identifier" || !isPattern || !typing || !fixedPointIn(least) || mentionsAny(least, [f])) return [];
    const inDomain = make("in", argument, childrenOf(childrenOf(typing)[1])[0]);
    return [make("eq", f, comprehension("lambda", parameters, inDomain, make("maplet", argument, least)))];
  });
}

/** The predicate for the values at which its fixed points are reached after a few rounds. */
export function withIterates(predicate: Term): Term[] {
  const [term] = groundFixedPoints(predicate);
  const fixedPoint = term && fixedPointIn(term);
  if (!fixedPoint) return [predicate];
  const { variable, rules } = fixedPoint;
  const none = emptySet(elementType(term.type));
  let iterate = none;
  for (let round = 0; round < ROUNDS; round++)
    iterate = application("union", [none, ...rules.map((rule) => replacing(rule, variable, iterate))]);
  return [replacing(fixedPoint.predicate, variable, iterate), ...withIterates(replaced(predicate, term, iterate))];
}
