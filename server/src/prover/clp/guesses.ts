// Guesses for sets and functions too large for the solver to build element by element. None follows from anything.
import { isFiniteType } from "../../evaluator/sets/universe";
import { and, comprehension, identifier, integer, make, universe } from "../../logic/build";
import { childrenOf, isOp, type Identifier, type Term } from "../../logic/terms";
import { INT, elementType, pairType, relationType, sameType, setType, sidesOf, type Type } from "../../logic/types";
import { freeIdentifiers, freeIdentifiersOfAll, freshName, visitTerms } from "../../logic/variables";
import { goalFact } from "../simplifier/discharge";
import { arrowMembership } from "../simplifier/knowledge";
import { isUniversal } from "../simplifier/shapes";
import { partsOf } from "../tactics/subterms";
import { given, type Constraint } from "./constraint";

const MOST_ARGUMENTS_LISTED = 64n;
const SMALL = 3;
const MOST_STRIDES = 2;

export function isLarge(set: Term): boolean {
  if (set.kind === "comprehension") return !isFiniteType(set.type);
  if (set.kind !== "operator") return false;
  const [low, high] = set.args;
  if (set.op === "interval")
    return low.kind === "integer" && high.kind === "integer" && high.value - low.value >= MOST_ARGUMENTS_LISTED;
  return set.op === "integers" || set.op === "naturals" || set.op === "naturals1" || set.args.some(isLarge);
}

/** For each `f ∈ D → R` with a large D, that f is `D × {v}` for a new identifier v. */
export function constantFunctionGuesses(constraints: readonly Constraint[]): Constraint[] {
  return constraints.flatMap(({ predicate }) => {
    if (!isOp(predicate, "in")) return [];
    const [f, set] = predicate.args;
    if (f.kind !== "identifier" || !isOp(set, "totalFunctions") || !isLarge(set.args[0])) return [];
    return [guess(f, constantOn(f, set.args[0]))];
  });
}

/** That the integers which end an interval are small, and those in a relation: the solver can then list both. */
export function smallValueGuesses(constraints: readonly Constraint[]): Constraint[] {
  const predicates = constraints.map(({ predicate }) => predicate);
  const ends = freeIdentifiersOfAll(partsOf(predicates).filter((term) => isOp(term, "interval")));
  const small = (least: number): Term => make("interval", integer(least), integer(SMALL));
  const relations = predicates.flatMap((it) => {
    const isTyping =
      isOp(it, "in") && it.args[0].kind === "identifier" && isOp(it.args[1], "relations") && isLarge(it.args[1]);
    return isTyping && sameType(it.args[0].type, relationType(INT, INT))
      ? [make("in", it.args[0], make("relations", small(0), small(0)))]
      : [];
  });
  const integers = [...freeIdentifiersOfAll(predicates).values()].filter(
    ({ name, type }) => type.kind === "int" && ends.has(name),
  );
  return [...relations, ...integers.map((end) => make("in", end, small(-SMALL)))].map((it) => given(goalFact(it)));
}

/**
 * Infinite values to try: for the sets of the goal, then for those of which something universal is claimed. Each has its
 * plainest value tried before any has its others. Once, all get their second values together.
 */
export function infiniteGuesses(goal: Term, constraints: readonly Constraint[]): Constraint[][] {
  const predicates = constraints.map(({ predicate }) => predicate);
  const claims = predicates.filter((predicate) => isUniversal(predicate) || isInjectionOrSurjection(predicate));
  const ranked = [...freeIdentifiersOfAll([goal, ...claims]).values()]
    .filter(({ type }) => type.kind === "set")
    .flatMap((subject) => {
      const about = predicates.filter((predicate) => freeIdentifiers(predicate).has(subject.name));
      return valuesFor(subject, about).map((value, rank) => ({ rank, guesses: [guess(subject, value)] }));
    });
  const together = { rank: 1, guesses: ranked.filter(({ rank }) => rank === 1).flatMap(({ guesses }) => guesses) };
  return [...(together.guesses.length > 1 ? [together] : []), ...ranked]
    .sort((a, b) => a.rank - b.rank)
    .map(({ guesses }) => guesses);
}

function isInjectionOrSurjection(predicate: Term): boolean {
  const arrow = isOp(predicate, "in") ? arrowMembership(predicate.args[1]) : undefined;
  return arrow !== undefined && ((arrow.injective && arrow.total) || arrow.surjective);
}

function valuesFor(subject: Identifier, about: readonly Term[]): Term[] {
  const isSubject = (term: Term): boolean => term.kind === "identifier" && term.name === subject.name;
  const typings = about.filter((it) => (isOp(it, "in") || isOp(it, "subset")) && isSubject(childrenOf(it)[0]));
  if (about.some((it) => isOp(it, "eq") && it.args.some(isSubject))) return [];
  const [typing = make("subset", subject, universe(elementType(subject.type)))] = typings;
  const set = childrenOf(typing)[1];
  if (!isLarge(set)) return [];
  const member = elementType(subject.type);
  if (isOp(typing, "subset") && member.kind === "pair") return [set, ...functionsOn(subject, universe(member.left))];
  if (isOp(typing, "subset")) return [set, ...familiesIn(set), ...progressions(subject, about)];
  const arrow = arrowMembership(set);
  return arrow ? functionsOn(subject, arrow.from) : [];
}

const functionsOn = (f: Identifier, domain: Term): Term[] => [constantOn(f, domain), ...formulasOn(f, domain)];

const guess = (subject: Term, value: Term): Constraint => given(goalFact(make("eq", subject, value)));

const unknownIn = ({ name }: Identifier, type: Type): Identifier => identifier(`value of ${name}`, type);

function variableFor(base: string, type: Type, outside: Term): Identifier {
  return identifier(
    freshName(base, (name) => freeIdentifiers(outside).has(name)),
    type,
  );
}

function constantOn(f: Identifier, domain: Term): Term {
  return make("product", domain, make("extension", unknownIn(f, sidesOf(elementType(f.type)).right)));
}

/** Functions that are injective and not onto or the other way round, that grow fast, fall, or alternate; growing and shrinking sets. */
function formulasOn(f: Identifier, domain: Term): Term[] {
  const [x, y] = ["x", "y"].map((base) => variableFor(base, INT, domain));
  const [two, offset] = [integer(2), unknownIn(f, INT)];
  const lambdas = (variables: Identifier[], argument: Term, results: Term[]): Term[] =>
    results.map((result) =>
      comprehension("lambda", variables, make("in", argument, domain), make("maplet", argument, result)),
    );
  const shifted = (result: Term): Term => make("add", result, offset);
  const { left: argument, right: result } = sidesOf(elementType(f.type));
  if (argument.kind === "int" && sameType(result, setType(INT)))
    return lambdas([x], x, [
      make("interval", offset, x),
      make("extension", shifted(x)),
      make("difference", make("naturals"), make("interval", offset, x)),
    ]);
  if (result.kind !== "int") return [];
  if (sameType(argument, pairType(INT, INT)))
    return lambdas([x, y], make("maplet", x, y), [...[make("add", x, y), x, y].map(shifted), make("mul", x, y)]);
  if (argument.kind !== "int") return [];
  const results = [make("mul", two, x), make("div", x, two), make("neg", x), make("mul", x, x), make("mod", x, two)];
  return lambdas([x], x, results.map(shifted));
}

/** Within `ℙ(S)`: the family of S alone, that of its singletons, and for integers a chain that keeps growing. */
function familiesIn(family: Term): Term[] {
  if (!isOp(family, "powerset") && !isOp(family, "powerset1") && !isOp(family, "finiteSubsets")) return [];
  const [set] = family.args;
  const x = variableFor("x", elementType(set.type), set);
  const over = (range: Term, member: Term): Term => comprehension("set", [x], make("in", x, range), member);
  const chains = x.type.kind === "int" ? [over(make("naturals1"), make("interval", integer(1), x))] : [];
  return [make("extension", set), over(set, make("extension", x)), ...chains];
}

/** Every d-th integer from some start, for the numbers d that are mentioned with the set. */
function progressions(set: Identifier, about: readonly Term[]): Term[] {
  if (elementType(set.type).kind !== "int") return [];
  const strides = new Set<bigint>();
  visitTerms(about.filter(isUniversal), (term) => {
    if (term.kind === "integer" && term.value > 1n) strides.add(term.value);
  });
  const [n, start] = [identifier("n", INT), unknownIn(set, INT)];
  const inStep = (stride: bigint): Term => make("eq", make("mod", make("sub", n, start), integer(stride)), integer(0));
  return [[], ...[...strides].slice(0, MOST_STRIDES).map((stride) => [inStep(stride)])].map((steps) =>
    comprehension("set", [n], and([make("le", start, n), ...steps]), n),
  );
}
