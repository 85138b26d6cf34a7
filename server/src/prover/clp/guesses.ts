// Guesses for sets and functions too large for the solver to build element by element. None follows from anything.
import { comprehension, identifier, integer, make } from "../../logic/build";
import { isOp, type Identifier, type Term } from "../../logic/terms";
import { INT, elementType, relationType, sameType } from "../../logic/types";
import { freeIdentifiers, freshName } from "../../logic/variables";
import { goalFact } from "../simplifier/discharge";
import { arrowMembership } from "../simplifier/knowledge";
import { given, type Constraint } from "./constraint";

const MOST_ARGUMENTS_LISTED = 64n;

function isLarge(set: Term): boolean {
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
    return [guess(f, constantOn(f, set.args[0], set.args[1]))];
  });
}

/** Infinite values to try for one of these identifiers at a time: all that its typing allows, or a simple function. */
export function infiniteGuesses(names: ReadonlyMap<string, unknown>, constraints: readonly Constraint[]): Constraint[] {
  return constraints.flatMap(({ predicate }) => {
    if (!isOp(predicate, "in") && !isOp(predicate, "subset")) return [];
    const [subject, set] = predicate.args;
    if (subject.kind !== "identifier" || !names.has(subject.name) || !isLarge(set)) return [];
    if (predicate.op === "subset") return [guess(subject, set)];
    const arrow = arrowMembership(set);
    if (!arrow) return [];
    const onIntegers = sameType(subject.type, relationType(INT, INT));
    const lopsided = onIntegers ? lopsidedOn(arrow.from) : [];
    return [constantOn(subject, arrow.from, arrow.to), ...lopsided].map((value) => guess(subject, value));
  });
}

const guess = (subject: Term, value: Term): Constraint => given(goalFact(make("eq", subject, value)));

function constantOn({ name }: Identifier, domain: Term, range: Term): Term {
  return make("product", domain, make("extension", identifier(`value of ${name}`, elementType(range.type))));
}

/** Functions that, on ℕ or ℤ, are injective and not onto, or the other way round. */
function lopsidedOn(domain: Term): Term[] {
  const x = identifier(
    freshName("x", (name) => freeIdentifiers(domain).has(name)),
    INT,
  );
  return [make("mul", integer(2), x), make("div", x, integer(2))].map((result) =>
    comprehension("lambda", [x], make("in", x, domain), make("maplet", x, result)),
  );
}
