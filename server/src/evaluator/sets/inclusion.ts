// Inclusion and equality of sets: by their structure where it tells, and otherwise member by member.
import { ARROWS, type Arrow, type ArrowProperties } from "../../logic/operators";
import { sameType } from "../../logic/types";
import { areAlike } from "../binders/alpha-equivalence";
import type { Context } from "../context";
import { all, attempt, every, surely } from "../undecided";
import type { Pair, SetValue, Side } from "../values";
import { combineBlocks, Blocks, product } from "./blocks";
import { intersection, unionOfAll } from "./algebra";
import { SEQUENCE_FAMILIES, SUBSET_FAMILIES } from "./families";
import { Intervals, intervalsOf } from "./intervals";
import { Listed } from "./listed";
import { isEmpty } from "./measures";
import { projection } from "./projections";
import { exceeds, plus, type Size } from "./sizes";
import { originOf, rulesOf, type Origin } from "./symbolic";
import { isUniverse } from "./universe";

export function isSubset(a: SetValue, b: SetValue, cx: Context): boolean {
  cx.spend();
  if (a === b || isUniverse(b, cx)) return true;
  if (!(a instanceof Listed)) {
    if (exceeds(a.size(cx), b.size(cx))) return false;
    const answer = attempt(() => inclusionByForm(a, b, cx));
    if (answer !== undefined) return answer;
    if (followsFromOrigins(a, b, cx)) return true;
    const byRule = attempt(() => rulesOf(a)?.isWithin?.(b, cx));
    if (byRule !== undefined) return byRule;
  }
  return every(a.members(cx), (value) => b.has(value, cx));
}

/** Whether the domain (`left`) or the range of a relation is a subset of the set. */
export function isSideWithin(relation: SetValue, side: Side, set: SetValue, cx: Context): boolean {
  if (isUniverse(set, cx)) return true;
  if (relation instanceof Listed) return every(relation.members(cx), (pair) => set.has((pair as Pair)[side], cx));
  return (
    attempt(() => rulesOf(relation)?.isSideWithin?.(side, set, cx)) ?? isSubset(projection(relation, side, cx), set, cx)
  );
}

/** True only if `a` is a subset of `b`, found with little work. */
export function isPlainlyWithin(a: SetValue, b: SetValue, cx: Context): boolean {
  if (a === b || isUniverse(b, cx)) return true;
  const eager = cx.eager();
  return a instanceof Listed ? surely(() => isSubset(a, b, eager)) : followsFromOrigins(a, b, eager);
}

export function sameSet(a: SetValue, b: SetValue, cx: Context): boolean {
  cx.spend();
  if (a === b) return true;
  const [ours, theirs] = [a.size(cx), b.size(cx)];
  if (exceeds(ours, theirs) || exceeds(theirs, ours)) return false;
  if (ours === 0n || theirs === 0n) return isEmpty(ours === 0n ? b : a, cx);
  if (typeof ours === "bigint" && ours === theirs) return b instanceof Listed ? isSubset(b, a, cx) : isSubset(a, b, cx);
  // A part of a function that has all its arguments is the whole.
  const hasAllArguments = (): boolean =>
    isLambda(a) && isLambda(b) && surely(() => isSubset(projection(b, "left", cx), projection(a, "left", cx), cx));
  return all(
    () => isSubset(a, b, cx),
    () => hasAllArguments() || isSubset(b, a, cx),
  );
}

function isLambda(set: SetValue): boolean {
  const origin = originOf(set);
  return origin?.op === "comprehension" && origin.term.form === "lambda";
}

export const areDisjoint = (a: SetValue, b: SetValue, cx: Context): boolean => isEmpty(intersection(a, b, cx), cx);

export function isStrictSubset(a: SetValue, b: SetValue, cx: Context): boolean {
  return all(
    () => isSubset(a, b, cx),
    () => !isSubset(b, a, cx),
  );
}

export function isPartition(whole: SetValue, parts: readonly SetValue[], cx: Context): boolean {
  const covered = unionOfAll(whole.element, parts, cx);
  const areApart = (): boolean => {
    const total = parts.reduce<Size | undefined>((sum, part) => plus(sum, part.size(cx)), 0n);
    const distinct = covered.size(cx);
    if (typeof total === "bigint" && typeof distinct === "bigint") return total === distinct;
    return every(parts.keys(), (i) => every(parts.slice(0, i), (earlier) => areDisjoint(earlier, parts[i], cx)));
  };
  return all(() => sameSet(whole, covered, cx), areApart);
}

/** The exact answer, where both sets are intervals or blocks, or `b` is a product. */
function inclusionByForm(a: SetValue, b: SetValue, cx: Context): boolean | undefined {
  if (a instanceof Intervals) {
    return intervalsOf(b)?.includes(a);
  }
  if (b instanceof Blocks && b.blocks.length === 1) {
    const sides: Side[] = ["left", "right"];
    return every(sides, (side) => isSideWithin(a, side, b.blocks[0][side], cx));
  }
  const rest = combineBlocks("difference", a, b, cx);
  return rest && isEmpty(rest, cx);
}

/** True only if the way in which the sets were made shows that `a` is a subset of `b`. */
function followsFromOrigins(a: SetValue, b: SetValue, cx: Context): boolean {
  const [ours, theirs] = [originOf(a), originOf(b)];
  const within = (x: SetValue, y: SetValue): boolean => surely(() => isSubset(x, y, cx));
  if (ours && theirs && (areMadeAlike(ours, theirs, cx) || isSubfamily(ours, theirs, within, cx))) return true;
  if (ours && supersetsFrom(ours).some((superset) => within(superset, b))) return true;
  switch (theirs?.op) {
    case "union":
      return theirs.args.some((part) => within(a, withGapsFilled(part, b, cx)));
    case "inter":
      return theirs.args.every((part) => within(a, part));
    case "difference":
      return within(a, theirs.args[0]) && surely(() => areDisjoint(a, theirs.args[1], cx));
    default:
      return false;
  }
}

/** For a part `x ∖ y` of a union that has the few members of y elsewhere, x; otherwise the part. */
function withGapsFilled(part: SetValue, whole: SetValue, cx: Context): SetValue {
  const origin = originOf(part);
  const isFilled = (gaps: SetValue): boolean => gaps instanceof Listed && surely(() => isSubset(gaps, whole, cx));
  return origin?.op === "difference" && isFilled(origin.args[1]) ? withGapsFilled(origin.args[0], whole, cx) : part;
}

/** The arguments that hold all the members of a set that was made from them. */
export function supersetsFrom({ op, args }: Origin): readonly SetValue[] {
  switch (op) {
    case "inter":
      return args;
    case "difference":
    case "rangeRestriction":
    case "rangeSubtraction":
      return [args[0]];
    case "domainRestriction":
    case "domainSubtraction":
      return [args[1]];
    default:
      return [];
  }
}

function areMadeAlike(a: Origin, b: Origin, cx: Context): boolean {
  if (a.op === "comprehension") return b.op === "comprehension" && areAlike(a, b, cx);
  if (a.op !== b.op || a.op === "listing" || a.args.length !== b.args.length) return false;
  return a.args.every(
    (arg, i) => sameType(arg.element, b.args[i].element) && surely(() => sameSet(arg, b.args[i], cx)),
  );
}

/** Whether `a` asks all that `b` asks. */
function asksAsMuch<T extends object>(a: T, b: T): boolean {
  return (Object.keys(b) as (keyof T)[]).every((property) => a[property] || !b[property]);
}

type Within = (a: SetValue, b: SetValue) => boolean;

/** True only if the family `a`, of subsets, relations, sequences or records, is within the family `b`. */
function isSubfamily(a: Origin, b: Origin, within: Within, cx: Context): boolean {
  if (a.op === "struct" && b.op === "struct") return a.args.every((field, i) => within(field, b.args[i]));
  const [subsets, theirSubsets] = [SUBSET_FAMILIES.get(a.op), SUBSET_FAMILIES.get(b.op)];
  if (subsets && theirSubsets) return asksAsMuch(subsets, theirSubsets) && within(a.args[0], b.args[0]);
  const [sequences, theirSequences] = [SEQUENCE_FAMILIES.get(a.op), SEQUENCE_FAMILIES.get(b.op)];
  if (sequences && theirSequences) {
    const covers = !theirSequences.onto || within(b.args[0], a.args[0]);
    return asksAsMuch(sequences, theirSequences) && covers && within(a.args[0], b.args[0]);
  }
  const ours = sequences ? asArrow(sequences.injective, a.args[0]) : arrowOf(a);
  if (!ours) return false;
  if (b.op === "powerset") return within(product(ours.from, ours.to, cx), b.args[0]);
  const theirs = arrowOf(b);
  return (
    theirs !== undefined &&
    asksAsMuch(ours.properties, theirs.properties) &&
    within(ours.from, theirs.from) &&
    within(ours.to, theirs.to) &&
    (!theirs.properties.total || within(theirs.from, ours.from)) &&
    (!theirs.properties.surjective || within(theirs.to, ours.to))
  );
}

interface ArrowFamily {
  readonly properties: ArrowProperties;
  readonly from: SetValue;
  readonly to: SetValue;
}

function arrowOf({ op, args }: Origin): ArrowFamily | undefined {
  return op in ARROWS ? { properties: ARROWS[op as Arrow], from: args[0], to: args[1] } : undefined;
}

/** A family of functions that holds all sequences over a set. */
function asArrow(injective: boolean, to: SetValue): ArrowFamily {
  const properties = injective ? ARROWS.partialInjections : ARROWS.partialFunctions;
  return { properties, from: Intervals.between(1n, Infinity), to };
}
