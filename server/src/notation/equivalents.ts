// Standard formulas for what one notation has and the other lacks. Each is defined exactly where the original is.
import { and, application, comprehension, emptySet, identifier, integer, make, not, universe } from "../logic/build";
import type { Notation } from "../logic/sequent";
import { childrenOf, type Application, type Comprehension, type Identifier, type Term } from "../logic/terms";
import { BOOL, INT, elementType, sidesOf, type Type } from "../logic/types";
import { carriersOf, freeIdentifiers, freshName } from "../logic/variables";

function freshIn(term: Term, base: string, type: Type): Identifier {
  const name = freshName(base, (other) => freeIdentifiers(term).has(other) || carriersOf(term).has(other));
  return identifier(name, type);
}

/** A function of one boolean, applied to the condition. A lambda keeps a branch from being needed when not chosen. */
function choice(term: Application): Term {
  const [condition, whenTrue, whenFalse] = term.args;
  const [yes, no] = [make("TRUE"), make("FALSE")];
  if (childrenOf(whenTrue).length + childrenOf(whenFalse).length === 0) {
    const table = make("extension", make("maplet", yes, whenTrue), make("maplet", no, whenFalse));
    return make("apply", table, make("bool", condition));
  }
  const b = freshIn(term, "b", BOOL);
  const branch = (guard: Term, value: Term): Term =>
    comprehension("lambda", [b], and([make("eq", b, yes), guard]), make("maplet", b, value));
  return make("apply", make("union", branch(condition, whenTrue), branch(not(condition), whenFalse)), yes);
}

/** The most parts for which the disjointness of a partition is spelled out, pair by pair. */
const MOST_PARTS = 8;

function partition([whole, ...parts]: readonly Term[]): Term | undefined {
  if (parts.length > MOST_PARTS) return undefined;
  const nothing = emptySet(elementType(whole.type));
  const union = parts.length > 1 ? application("union", parts) : (parts[0] ?? nothing);
  const disjoint = parts.flatMap((a, index) =>
    parts.slice(index + 1).map((b) => make("eq", make("inter", a, b), nothing)),
  );
  return and([make("eq", whole, union), ...disjoint]);
}

function finiteSubsets(term: Application): Term {
  const subset = freshIn(term, "s", elementType(term.type));
  const all = make(term.op === "finiteSubsets" ? "powerset" : "powerset1", term.args[0]);
  return comprehension("set", [subset], and([make("in", subset, all), make("finite", subset)]), subset);
}

function sequences(term: Application): Term {
  const [n, f] = [freshIn(term, "n", INT), freshIn(term, "f", elementType(term.type))];
  const functions = make("totalFunctions", make("interval", integer(1), n), term.args[0]);
  return comprehension("set", [n, f], and([make("in", n, make("naturals")), make("in", f, functions)]), f);
}

function inEventB(term: Application): Term | undefined {
  const { op, args } = term;
  switch (op) {
    case "ite":
      return choice(term);
    case "finiteSubsets":
    case "finiteSubsets1":
      return finiteSubsets(term);
    case "seq":
      return sequences(term);
    case "partialBijections":
      return make("inter", application("partialInjections", args), application("partialSurjections", args));
    case "sequence":
      return application(
        "extension",
        args.map((item, index) => make("maplet", integer(index + 1), item)),
      );
    default:
      return undefined;
  }
}

function inB(term: Application): Term | undefined {
  const { op, args } = term;
  switch (op) {
    case "finite":
      return make("in", args[0], make("finiteSubsets", args[0]));
    case "partition":
      return partition(args);
    case "id":
    case "prj1":
    case "prj2":
      return make("domainRestriction", universe(sidesOf(elementType(term.type)).left), term);
    default:
      return undefined;
  }
}

/** A formula with the same meaning whose outermost operator the notation has, if the term needs one and has one. */
export function equivalent(term: Application, notation: Notation): Term | undefined {
  return notation === "b" ? inB(term) : inEventB(term);
}

/** Classical B has no {x·P ∣ E}. */
export function asUnion({ variables, predicate, expression }: Comprehension): Comprehension {
  return comprehension("union", variables, predicate, make("extension", expression));
}
