// Cuts functions on large domains down to tables on a window of small arguments, which the solver can fill in.
import { and, forall, implies, integer, make, universe, withChildren } from "../../logic/build";
import { definedness } from "../../logic/definedness";
import { sameTerm } from "../../logic/equality";
import { callsIn, statementOf } from "../../logic/recurrence/equations";
import { childrenOf, isOp, type Identifier, type Term } from "../../logic/terms";
import { elementType, type Type } from "../../logic/types";
import { mentionsAny } from "../../logic/variables";
import { isUniversal } from "../simplifier/shapes";
import type { FunctionByCases } from "./recursive-functions";

/** About `size` values of the type near zero, or for a set, the subsets of a few such. */
function windowOf(type: Type, size: number): Term {
  switch (type.kind) {
    case "int":
      return make("interval", integer(-size), integer(size));
    case "pair":
      return make(
        "product",
        ...[type.left, type.right].map((side) => windowOf(side, Math.ceil(1.4 * Math.sqrt(size)))),
      );
    case "set":
      return make("powerset", fewOf(type.element, Math.floor(Math.log2(size))));
    default:
      return universe(type);
  }
}

function fewOf(type: Type, largest: number): Term {
  if (type.kind === "int") return make("interval", integer(0), integer(largest));
  if (type.kind === "pair") return make("product", fewOf(type.left, 1), fewOf(type.right, largest - 1));
  return type.kind === "set" ? make("powerset", fewOf(type.element, 0)) : universe(type);
}

/**
 * Constraints on the tables. The identifiers are to use the functions within the window only, universal claims are
 * made only within it, and other claims on a function as a whole are left out.
 */
export function windowed(predicates: readonly Term[], functions: readonly FunctionByCases[], size: number): Term[] {
  const names = functions.map(({ f }) => f);
  const windowFor = ({ domain }: FunctionByCases): Term => windowOf(elementType(domain.type), size);
  const withDomains = (term: Term): Term => {
    if (!mentionsAny(term, names)) return term;
    const own = isOp(term, "dom") ? functions.find(({ f }) => sameTerm(f, term.args[0])) : undefined;
    return own?.domain ?? withChildren(term, childrenOf(term).map(withDomains));
  };
  const callsWithin = (term: Term): Term | undefined => {
    const calls = functions.map((it) => callsIn(term, it.f)?.map(({ args }) => make("in", args[1], windowFor(it))));
    return calls.every((it) => it !== undefined) ? and(calls.flat()) : undefined;
  };
  const restricted = (term: Term, variables: readonly Identifier[]): Term[] => {
    if (!mentionsAny(term, names)) return [term];
    if (isUniversal(term)) return restricted(term.body, term.variables).map((body) => forall(term.variables, body));
    if (isOp(term, "and")) return term.args.flatMap((part) => restricted(part, variables));
    if (isOp(term, "implies") && !mentionsAny(term.args[0], names))
      return restricted(term.args[1], variables).map((part) => implies(term.args[0], part));
    const within = callsWithin(term);
    if (variables.length > 0) return within ? [implies(within, term)] : [];
    if (within) return [within, term];
    const isWhole = (isOp(term, "in") || isOp(term, "subset")) && names.some((f) => sameTerm(f, term.args[0]));
    return isWhole ? [] : [definedness(term), term];
  };
  const tables = functions.map((it) =>
    make("in", it.f, make("totalFunctions", make("inter", windowFor(it), it.domain), it.range)),
  );
  const equations = functions.flatMap(({ f, cases }) => cases.map(({ equation }) => statementOf(equation, f)));
  return [...tables, ...[...equations, ...predicates].flatMap((predicate) => restricted(withDomains(predicate), []))];
}
