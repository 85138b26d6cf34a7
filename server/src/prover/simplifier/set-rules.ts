// Rewrite rules for sets: membership, inclusion, emptiness, size and the set algebra.
import { FALSE, TRUE, and, application, emptySet, integer, make, not, or } from "../../logic/build";
import { sameTerm } from "../../logic/equality";
import { isOp, type Term } from "../../logic/terms";
import { elementType } from "../../logic/types";
import { constantDifference } from "./linear";
import { rule, type Rule } from "./rule";
import {
  constantFunction,
  differentLiterals,
  isEmpty,
  isLiteral,
  isUniverse,
  onlyElement,
  withoutRepeats,
} from "./shapes";

export const emptyLike = (set: Term): Term => emptySet(elementType(set.type));
export const equalsEmpty = (set: Term): Term => make("eq", set, emptyLike(set));

/** The comparisons that say that `x` is in a range of integers. */
export function rangeConditions(x: Term, set: Term): Term[] | undefined {
  if (isOp(set, "interval")) return [make("le", set.args[0], x), make("le", x, set.args[1])];
  if (isOp(set, "naturals") || isOp(set, "naturals1")) return [make("le", integer(set.op === "naturals" ? 0 : 1), x)];
  return undefined;
}

function tidyAlgebra(op: "union" | "inter", args: readonly Term[]): Term | undefined {
  const [isNeutral, isAbsorbing] = op === "union" ? [isEmpty, isUniverse] : [isUniverse, isEmpty];
  const absorbing = args.find(isAbsorbing);
  if (absorbing) return absorbing;
  const flat = args.flatMap((arg) => (isOp(arg, op) ? arg.args : [arg]));
  const parts = withoutRepeats(flat.filter((part) => !isNeutral(part)));
  if (parts.length === args.length && flat.length === args.length) return undefined;
  return parts.length > 1 ? application(op, parts) : (parts[0] ?? args[0]);
}

const NEVER_EMPTY = [
  "extension",
  "naturals",
  "naturals1",
  "powerset",
  "finiteSubsets",
  "relations",
  "partialFunctions",
];

const MEMBERSHIP: readonly Rule[] = [
  rule("within-universe", ["in", "subset"], ([, set]) => isUniverse(set) && TRUE),
  rule("member-of-empty", "in", ([, set]) => isEmpty(set) && FALSE),
  rule("member-of-extension", "in", ([x, set]) => {
    if (!isOp(set, "extension")) return undefined;
    if (set.args.some((item) => sameTerm(item, x))) return TRUE;
    return set.args.length === 1
      ? make("eq", x, set.args[0])
      : set.args.every((item) => differentLiterals(item, x)) && FALSE;
  }),
  rule(
    "extreme-is-a-member",
    "in",
    ([x, set]) => (isOp(x, "min") || isOp(x, "max")) && sameTerm(x.args[0], set) && TRUE,
  ),
  rule("literal-in-range", "in", ([x, set]) => {
    const conditions = x.kind === "integer" && rangeConditions(x, set);
    return conditions && and(conditions);
  }),
  rule("literal-in-algebra", "in", ([x, set]) => {
    if (!isLiteral(x) || set.kind !== "operator") return undefined;
    if (set.op !== "union" && set.op !== "inter" && set.op !== "difference") return undefined;
    const within = set.args.map((part) => make("in", x, part));
    return set.op === "union" ? or(within) : and(set.op === "inter" ? within : [within[0], not(within[1])]);
  }),
  rule("pair-in-product", "in", ([x, set]) => {
    return isOp(x, "maplet") && isOp(set, "product") && and(x.args.map((side, i) => make("in", side, set.args[i])));
  }),
  rule("member-of-subsets", "in", ([x, set]) => {
    if (set.kind !== "operator") return undefined;
    const finite = set.op === "finiteSubsets" || set.op === "finiteSubsets1";
    const inhabited = set.op === "powerset1" || set.op === "finiteSubsets1";
    if (!finite && !inhabited && set.op !== "powerset") return undefined;
    return and([
      make("subset", x, set.args[0]),
      finite ? make("finite", x) : TRUE,
      inhabited ? not(equalsEmpty(x)) : TRUE,
    ]);
  }),
];

const INCLUSION: readonly Rule[] = [
  rule("empty-subset", "subset", ([a]) => isEmpty(a) && TRUE),
  rule("subset-of-empty", "subset", ([a, b]) => isEmpty(b) && make("eq", a, b)),
  rule("extension-subset", "subset", ([a, b]) => isOp(a, "extension") && and(a.args.map((x) => make("in", x, b)))),
  rule("union-subset", "subset", ([a, b]) => isOp(a, "union") && and(a.args.map((part) => make("subset", part, b)))),
  rule(
    "subset-of-intersection",
    "subset",
    ([a, b]) => isOp(b, "inter") && and(b.args.map((part) => make("subset", a, part))),
  ),
  rule("never-strict-subset", "strictSubset", ([a, b]) => (sameTerm(a, b) || isEmpty(b)) && FALSE),
];

const EQUALITY: readonly Rule[] = [
  rule("never-empty", "eq", ([a, b]) => {
    return isEmpty(b) && (isUniverse(a) || (a.kind === "operator" && NEVER_EMPTY.includes(a.op))) && FALSE;
  }),
  rule("empty-when-parts-are", "eq", ([a, b]) => {
    if (!isEmpty(b)) return undefined;
    if (isOp(a, "interval")) return make("lt", a.args[1], a.args[0]);
    if (isOp(a, "totalFunctions")) return and([not(equalsEmpty(a.args[0])), equalsEmpty(a.args[1])]);
    return isOp(a, "union") ? and(a.args.map(equalsEmpty)) : isOp(a, "product") && or(a.args.map(equalsEmpty));
  }),
  rule("no-image-of-a-point", "eq", ([a, b]) => {
    const point = isEmpty(b) && isOp(a, "image") && onlyElement(a.args[1]);
    return point && not(make("in", point, make("dom", a.args[0])));
  }),
  rule("equal-singletons", "eq", (sets) => {
    const [a, b] = sets.map(onlyElement);
    return a && b && make("eq", a, b);
  }),
  rule("equal-constant-functions", "eq", (sets) => {
    const [f, g] = sets.map(constantFunction);
    return f && g && sameTerm(f.domain, g.domain) && or([equalsEmpty(f.domain), make("eq", f.value, g.value)]);
  }),
];

const SIZE: readonly Rule[] = [
  rule("plainly-finite", "finite", ([set]) => {
    return (isEmpty(set) || isOp(set, "extension") || isOp(set, "interval") || isOp(set, "booleans")) && TRUE;
  }),
  rule("finite-when-parts-are", "finite", ([set]) => {
    const splits = isOp(set, "union") || isOp(set, "powerset") || isOp(set, "inverse");
    return splits && and(set.args.map((part) => make("finite", part)));
  }),
  rule("plain-cardinality", "card", ([set]) => {
    if (isEmpty(set)) return integer(0);
    if (isOp(set, "extension")) return (set.args.length === 1 || set.args.every(isLiteral)) && integer(set.args.length);
    const gap = isOp(set, "interval") ? constantDifference(set.args[1], set.args[0]) : undefined;
    return gap !== undefined && integer(gap < 0n ? 0n : gap + 1n);
  }),
];

const ALGEBRA: readonly Rule[] = [
  rule("repeated-element", "extension", (args) => {
    const distinct = withoutRepeats(args);
    return distinct.length < args.length && application("extension", distinct);
  }),
  rule("empty-interval", "interval", ([a, b], set) => (constantDifference(b, a) ?? 0n) < 0n && emptyLike(set)),
  rule("tidy-union", "union", (args) => tidyAlgebra("union", args)),
  rule("tidy-intersection", "inter", (args) => tidyAlgebra("inter", args)),
  rule("plain-difference", "difference", ([a, b]) => {
    return isEmpty(a) || isEmpty(b) ? a : (sameTerm(a, b) || isUniverse(b)) && emptyLike(a);
  }),
  rule("union-of-extension", ["generalUnion", "generalInter"], ([family], { op }) => {
    if (!isOp(family, "extension")) return undefined;
    return onlyElement(family) ?? application(op === "generalUnion" ? "union" : "inter", family.args);
  }),
];

export const SET_RULES: readonly Rule[] = [...MEMBERSHIP, ...INCLUSION, ...EQUALITY, ...SIZE, ...ALGEBRA];
