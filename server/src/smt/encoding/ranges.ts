// What the form of a recursive definition shows of all its values. Z3 could see it only by an induction.
import { integer, make } from "../../logic/build";
import { bodiesOf, instanceOf } from "../../logic/calls";
import type { Operator } from "../../logic/operators";
import { isOp, type Call, type Term } from "../../logic/terms";

/** A property that some terms plainly have, and that some operators give whenever their arguments have it. */
interface Range {
  isPlain(term: Term): boolean;
  readonly keptBy: readonly Operator[];
  claim(term: Term): Term;
}

const NATURAL: Range = {
  isPlain: (term) => term.kind === "integer" && term.value >= 0n,
  keptBy: ["add", "mul", "min", "max", "extension"],
  claim: (term) => make("le", integer(0), term),
};

const FINITE: Range = {
  isPlain: (term) => isOp(term, "empty") || isOp(term, "extension") || isOp(term, "interval"),
  keptBy: ["union", "inter", "difference"],
  claim: (term) => make("finite", term),
};

/** `assumed` are the heads of the calls that are being shown to be in the range, by induction. */
function isWithin(range: Range, term: Term, assumed: readonly string[]): boolean {
  if (term.kind === "call") {
    const { definition } = instanceOf(term);
    if (definition.kind !== "direct" && (definition.kind !== "cases" || definition.role)) return false;
    return (
      assumed.includes(term.head) ||
      bodiesOf(definition).every((body) => isWithin(range, body, [...assumed, term.head]))
    );
  }
  if (term.kind !== "operator" || range.isPlain(term)) return range.isPlain(term);
  const parts = term.op === "ite" ? term.args.slice(1) : range.keptBy.includes(term.op) ? term.args : undefined;
  return parts?.every((part) => isWithin(range, part, assumed)) ?? false;
}

/** That the call is not negative, or is finite, if it is so whatever its arguments are. */
export function evidentRange(term: Call): Term | undefined {
  const range = term.type.kind === "int" ? NATURAL : term.type.kind === "set" ? FINITE : undefined;
  return range && isWithin(range, term, []) ? range.claim(term) : undefined;
}
