// Finds the identifiers on which an induction is likely to succeed: those at an argument on which a fact recurses.
import { sameTerm } from "../../logic/equality";
import { isOp, type Identifier, type Term } from "../../logic/terms";
import { freeIdentifiers } from "../../logic/variables";
import { constantDifference } from "../simplifier/linear";
import { isUniversal } from "../simplifier/shapes";
import { componentsOf, partsOf } from "./subterms";
import { isLocal, statedFacts, type Goal } from "./tactic";

/** `step` is from n to n ± 1, `descent` to some smaller value such as n ÷ 2, and `other` may be either or neither. */
export type Recursion = "descent" | "step" | "other";

const LIKELIEST_FIRST: readonly Recursion[] = ["descent", "step", "other"];

/** An argument of a function or a member of a set, and a name for the place where it stands. */
interface Argument {
  readonly place: string;
  readonly value: Term;
}

/** The identifier that is applied, with all its arguments: `f(a)(b ↦ c)` and `b ↦ c ∈ f(a)` give f, a, b, c. */
function spineOf(term: Term): Term[] {
  if (isOp(term, "apply")) return [...spineOf(term.args[0]), ...componentsOf(term.args[1])];
  return isOp(term, "in") ? [...spineOf(term.args[1]), ...componentsOf(term.args[0])] : [term];
}

function argumentsIn(terms: readonly Term[]): Argument[] {
  return partsOf(terms).flatMap((part) => {
    const [head, ...values] = spineOf(part);
    return head.kind === "identifier" ? values.map((value, index) => ({ place: `${head.name} ${index}`, value })) : [];
  });
}

function recursionBetween(a: Term, b: Term): Recursion | undefined {
  const shared = [...freeIdentifiers(a).keys()].some((name) => freeIdentifiers(b).has(name));
  if (!shared || sameTerm(a, b)) return undefined;
  if (a.type.kind === "set") return "step";
  if (a.type.kind !== "int") return undefined;
  const gap = constantDifference(a, b);
  if (gap !== undefined) return gap === 1n || gap === -1n ? "step" : "descent";
  return [a, b].some((term) => isOp(term, "div") || isOp(term, "mod") || isOp(term, "sub")) ? "descent" : "other";
}

const MOST_COMPARED = 60;
const memo = new WeakMap<Term, readonly (readonly [string, Recursion])[]>();

/** The places at which a universal fact relates a function's values at different arguments. */
function recursionsOf(fact: Term): readonly (readonly [string, Recursion])[] {
  let found = memo.get(fact);
  if (found) return found;
  const all = isUniversal(fact) ? argumentsIn([fact]).slice(0, MOST_COMPARED) : [];
  found = all.flatMap((a, index) =>
    all.slice(0, index).flatMap((b) => {
      const recursion = a.place === b.place && recursionBetween(a.value, b.value);
      return recursion ? [[a.place, recursion] as const] : [];
    }),
  );
  memo.set(fact, found);
  return found;
}

/** The operands on which a built-in operator is defined by recursion. */
function recursiveOperands(term: Term): readonly Term[] {
  if (term.kind === "comprehension") return term.form === "sum" || term.form === "product" ? [term.predicate] : [];
  const isPower = isOp(term, "power") || isOp(term, "signedPower") || isOp(term, "iterate");
  return isPower ? [term.args[1]] : [];
}

export interface Candidate {
  readonly variable: Identifier;
  readonly recursion: Recursion;
}

/** The likeliest first. Facts that the goal is connected to by an equation count as part of it. */
export function inductionCandidates(task: Goal): Candidate[] {
  const stated = statedFacts(task);
  const recursions = stated.flatMap(({ predicate }) => recursionsOf(predicate));
  const free = freeIdentifiers(task.goal);
  const definesPartOfGoal = (fact: Term): boolean =>
    isOp(fact, "eq") && fact.args.some((side) => side.kind === "identifier" && free.has(side.name));
  const near = stated.filter((fact) => isLocal(fact) || definesPartOfGoal(fact.predicate));
  const roots = [task.goal, ...near.map(({ predicate }) => predicate).filter((fact) => !isUniversal(fact))];
  const candidates = new Map<string, Candidate>();
  const propose = (value: Term, recursion: Recursion): void => {
    for (const variable of freeIdentifiers(isOp(value, "div") ? value.args[0] : value).values()) {
      const isFree = roots.some((root) => freeIdentifiers(root).has(variable.name));
      if (value.type.kind === "set" && variable.type.kind !== "set") continue;
      if (isFree && !candidates.has(variable.name)) candidates.set(variable.name, { variable, recursion });
    }
  };
  const used = recursions.length > 0 ? argumentsIn(roots) : [];
  for (const recursion of LIKELIEST_FIRST) {
    if (recursion === "other" && candidates.size > 0) break;
    const places = new Set(recursions.flatMap(([place, kind]) => (kind === recursion ? [place] : [])));
    const values = used.filter(({ place }) => places.has(place)).map(({ value }) => value);
    if (recursion === "step") values.push(...partsOf(roots).flatMap(recursiveOperands));
    for (const value of values) propose(value, recursion);
  }
  return [...candidates.values()];
}
