// Puts predicates as a person would: `n < max` for `¬(max < n + 1)`. The meaning stays.
import { application, integer, make, not, withChildren } from "../../logic/build";
import type { Operator } from "../../logic/operators";
import { childrenOf, isOp, type Application, type Term } from "../../logic/terms";
import { visitTerms } from "../../logic/variables";
import { difference, type Linear } from "../../prover/simplifier/linear";

const PAIRS: readonly (readonly [Operator, Operator])[] = [
  ["eq", "neq"],
  ["in", "notIn"],
  ["lt", "ge"],
  ["le", "gt"],
  ["subset", "notSubset"],
  ["strictSubset", "notStrictSubset"],
];
const OPPOSITES: ReadonlyMap<Operator, Operator> = new Map(
  PAIRS.flatMap(([a, b]) => [[a, b] as const, [b, a] as const]),
);

/** The number of nodes: how much there is to read. */
export function sizeOf(term: Term): number {
  return childrenOf(term).reduce((sum, child) => sum + sizeOf(child), 1);
}

export const opposite = (predicate: Term): Term => phrased(not(predicate));

export function phrased(term: Term): Term {
  if (isOp(term, "not")) {
    const [inner] = term.args;
    const op = inner.kind === "operator" && OPPOSITES.get(inner.op);
    return op ? phrased(application(op, inner.args)) : not(phrased(inner));
  }
  const whole = withChildren(term, childrenOf(term).map(phrased));
  if (whole.kind !== "operator") return whole;
  const [a, b] = whole.args;
  if (whole.op === "neq" && (isOp(b, "TRUE") || isOp(b, "FALSE")))
    return make("eq", a, make(b.op === "TRUE" ? "FALSE" : "TRUE"));
  const isComparison = ["lt", "le", "gt", "ge", "eq", "neq"].includes(whole.op) && a.type.kind === "int";
  return isComparison ? comparison(whole) : whole;
}

function sum(atoms: Linear["atoms"], constant: bigint): Term {
  const parts = atoms.map(([atom, times]) => (times === 1n ? atom : make("mul", integer(times), atom)));
  if (constant > 0n || parts.length === 0) parts.push(integer(constant));
  return parts.length > 1 ? application("add", parts) : parts[0];
}

const MIRRORED: Partial<Record<Operator, Operator>> = { lt: "gt", le: "ge", eq: "eq", neq: "neq" };

/** `form op 0`, with no minus sign if it can be helped, and a number on the right. */
function balanced(op: Operator, { atoms, constant }: Linear): Term {
  const plus = atoms.filter(([, times]) => times > 0n);
  const minus = atoms.flatMap(([atom, times]) => (times < 0n ? [[atom, -times] as const] : []));
  if (minus.length === 0) return make(op, sum(plus, 0n), integer(-constant));
  if (plus.length === 0) return make(MIRRORED[op] ?? op, sum(minus, 0n), integer(constant));
  return make(op, sum(plus, constant), sum(minus, -constant));
}

/** The shortest equivalent form, and of those one that keeps to the numbers of the original. */
function comparison(atom: Application): Term {
  const isReversed = atom.op === "gt" || atom.op === "ge";
  const [a, b] = isReversed ? atom.args.toReversed() : atom.args;
  const op = isReversed ? (atom.op === "gt" ? "lt" : "le") : atom.op;
  const form = difference(a, b);
  if (form.atoms.length === 0) return atom;
  const forms = [...(atom.args[0].kind === "integer" ? [] : [atom]), balanced(op, form)];
  if (op === "lt") forms.push(balanced("le", { ...form, constant: form.constant + 1n }));
  if (op === "le") forms.push(balanced("lt", { ...form, constant: form.constant - 1n }));
  const known = new Set([0n, ...atom.args.flatMap((side) => (side.kind === "integer" ? [side.value] : []))]);
  const weight = (candidate: Term): number => {
    let isNew = false;
    visitTerms([candidate], (node) => (isNew ||= node.kind === "integer" && !known.has(node.value)));
    return sizeOf(candidate) + (isNew ? 0.5 : 0);
  };
  return forms.reduce((best, candidate) => (weight(candidate) < weight(best) ? candidate : best));
}
