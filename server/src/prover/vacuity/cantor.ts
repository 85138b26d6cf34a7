// Finds typings that ask a set to be larger than itself: no injection leads from ℙ(S) into S (Cantor), nor from ℕ into
// a finite set, directly or through other injections, surjections and inclusions.
import { make, universe } from "../../logic/build";
import { TermMap, sameTerm } from "../../logic/equality";
import { ARROWS, isArrow } from "../../logic/operators";
import { conjunctsOf, isOp, type Term } from "../../logic/terms";
import { elementType } from "../../logic/types";
import { isUniversal, isUniverse } from "../simplifier/shapes";
import type { Fact } from "../task";
import { isNamed, mentionsAny } from "../../logic/variables";

/** `larger` has at least as many members as the set that the step starts from, and more if it is `strict`. */
interface Step {
  readonly larger: Term;
  readonly strict: boolean;
  readonly facts: readonly Fact[];
}

const isCountable = (set: Term): boolean => isOp(set, "naturals") || isOp(set, "naturals1");
const isInhabited = (set: Term): boolean =>
  isUniverse(set) || isCountable(set) || isOp(set, "powerset") || isOp(set, "extension");
const hasTwoMembers = (set: Term): boolean =>
  isCountable(set) ||
  isOp(set, "integers") ||
  isOp(set, "booleans") ||
  (isOp(set, "powerset") && isInhabited(set.args[0]));

/** The sets that the shape of this one shows to be no larger, or `strict`ly smaller. */
function smallerByShape(set: Term): { smaller: Term; strict: boolean }[] {
  if (set.kind !== "operator") return [];
  const [a, b] = set.args;
  const beside = (strict: boolean): { smaller: Term; strict: boolean }[] =>
    [isInhabited(b) && a, isInhabited(a) && b].flatMap((smaller) => (smaller ? [{ smaller, strict }] : []));
  switch (set.op) {
    case "naturals":
    case "naturals1":
      return [{ smaller: make("integers"), strict: false }];
    case "powerset":
      return [{ smaller: a, strict: true }];
    case "product":
      return beside(false);
    case "relations":
      return beside(true);
    case "partialFunctions":
      return isInhabited(b) ? [{ smaller: a, strict: true }] : [];
    case "totalFunctions":
      return hasTwoMembers(b) ? [{ smaller: a, strict: true }] : [];
    default:
      return [];
  }
}

class Comparisons {
  private readonly steps = new TermMap<Step[]>();

  add(smaller: Term, larger: Term, strict: boolean, facts: readonly Fact[]): void {
    this.stepsFrom(larger);
    this.stepsFrom(smaller).push({ larger, strict, facts });
  }

  /** The facts along a cycle that has a strict step. */
  strictCycle(): Fact[] | undefined {
    for (const [set, steps] of this.steps.entries()) {
      for (const { larger, facts } of steps.filter(({ strict }) => strict)) {
        const back = this.path(larger, set, new TermMap());
        if (back) return [...facts, ...back];
      }
    }
    return undefined;
  }

  private path(from: Term, to: Term, seen: TermMap<true>): Fact[] | undefined {
    if (this.steps.get(from) === this.steps.get(to)) return [];
    if (seen.has(from)) return undefined;
    seen.set(from, true);
    for (const { larger, facts } of this.steps.get(from) ?? []) {
      const rest = this.path(larger, to, seen);
      if (rest) return [...facts, ...rest];
    }
    return undefined;
  }

  private stepsFrom(set: Term): Step[] {
    const known = this.steps.get(set);
    if (known) return known;
    const steps: Step[] = [];
    this.steps.set(set, steps);
    this.add(set, universe(elementType(set.type)), false, []);
    for (const { smaller, strict } of smallerByShape(set)) this.add(smaller, set, strict, []);
    return steps;
  }
}

type Claim = readonly [smaller: Term, larger: Term, strict: boolean];

function embeddingsIn(predicate: Term): Claim[] {
  const arrow = isOp(predicate, "in") && predicate.args[1];
  if (!arrow || arrow.kind !== "operator" || !isArrow(arrow.op)) return [];
  const [{ functional, injective, total, surjective }, [from, to]] = [ARROWS[arrow.op], arrow.args];
  const [into, onto]: Claim[] = [
    [from, to, false],
    [to, from, false],
  ];
  return [...(injective && total ? [into] : []), ...(functional && surjective ? [onto] : [])];
}

function claimsIn(predicate: Term): Claim[] {
  if (isOp(predicate, "finite")) return [[predicate.args[0], make("integers"), true]];
  if (!isOp(predicate, "subset") && !isOp(predicate, "eq")) return embeddingsIn(predicate);
  const [a, b] = predicate.args;
  if (a.type.kind !== "set") return [];
  return [[a, b, false], ...(predicate.op === "eq" ? [[b, a, false] as const] : [])];
}

/** The function of `∀a, b· f(a) = f(b) ⇒ a = b`, with the sets that further premises put a or b in. */
function injectivityIn(predicate: Term): { f: Term; ranges: Term[] } | undefined {
  if (!isUniversal(predicate) || predicate.variables.length !== 2 || !isOp(predicate.body, "implies")) return undefined;
  const { variables } = predicate;
  const areBoth = (terms: readonly Term[]): boolean => variables.every((it) => terms.some((term) => isNamed(term, it)));
  const [premise, conclusion] = predicate.body.args;
  const premises = conjunctsOf(premise);
  const ranges = premises.flatMap((it) =>
    (isOp(it, "in") || isOp(it, "subset")) && it.args[0].kind === "identifier" && mentionsAny(it.args[0], variables)
      ? [it.op === "in" ? it.args[1] : make("powerset", it.args[1])]
      : [],
  );
  const calls = premises.flatMap((it) => (isOp(it, "eq") ? it.args : [])).filter((it) => isOp(it, "apply"));
  if (
    !isOp(conclusion, "eq") ||
    !areBoth(conclusion.args) ||
    premises.length !== ranges.length + 1 ||
    calls.length !== 2
  )
    return undefined;
  const [f, g] = calls.map(({ args }) => args[0]);
  const isPlain =
    sameTerm(f, g) &&
    areBoth(calls.map(({ args }) => args[1])) &&
    ![f, ...ranges].some((it) => mentionsAny(it, variables));
  return isPlain ? { f, ranges } : undefined;
}

/** The facts that compare the sizes of sets, if an injection or a surjection is among them. */
export function factsOnSizes(facts: readonly Fact[]): Fact[] {
  const injective = facts.flatMap(({ predicate }) => injectivityIn(predicate)?.f ?? []);
  if (injective.length === 0 && facts.every(({ predicate }) => embeddingsIn(predicate).length === 0)) return [];
  return facts.filter(
    ({ predicate }) =>
      claimsIn(predicate).length > 0 || injectivityIn(predicate) || injective.some((f) => totalOn(f, predicate)),
  );
}

/** The two sides of the arrow, if the predicate says that f is a total function. */
function totalOn(f: Term, predicate: Term): readonly Term[] | undefined {
  const isTyping = isOp(predicate, "in") && sameTerm(predicate.args[0], f);
  return isTyping && isOp(predicate.args[1], "totalFunctions") ? predicate.args[1].args : undefined;
}

/** Some of those facts that contradict each other, if there are such. */
export function contradictionBySizes(facts: readonly Fact[]): readonly Fact[] | undefined {
  const comparisons = new Comparisons();
  for (const fact of facts) {
    for (const claim of claimsIn(fact.predicate)) comparisons.add(...claim, [fact]);
    const injectivity = injectivityIn(fact.predicate);
    if (!injectivity) continue;
    for (const typing of facts) {
      const [from, to] = totalOn(injectivity.f, typing.predicate) ?? [];
      if (from && injectivity.ranges.every((range) => sameTerm(range, from)))
        comparisons.add(from, to, false, [fact, typing]);
    }
  }
  return comparisons.strictCycle();
}
