// The values to blame when an inclusion, an equality of sets, a partition or a membership in a family of sets fails.
import { ARROWS, type Arrow } from "../logic/operators";
import type { Application } from "../logic/terms";
import type { Type } from "../logic/types";
import type { Context } from "./context";
import { evaluateSet } from "./interpret";
import type { Scope } from "./scope";
import { difference, intersection, unionOfAll } from "./sets/algebra";
import { SEQUENCE_FAMILIES, SUBSET_FAMILIES } from "./sets/families";
import { clashes } from "./sets/measures";
import { projection } from "./sets/projections";
import { restrict } from "./sets/relations";
import { originOf } from "./sets/symbolic";
import { flatMap, map } from "./streams";
import type { SetValue, Side, Value } from "./values";

/** To be read as the values joined by "and", then the complaint. */
export interface Offence {
  readonly values: readonly Value[];
  readonly type: Type;
  readonly complaint: string;
}

type Suspicion = (cx: Context) => Iterable<Offence>;

/** A stream of all that shows that an atom is false, or that its negated form (≠, ∉, ⊈) is true. */
export function offencesIn({ op, args }: Application, scope: Scope, cx: Context): Iterable<Offence> {
  if (args[0]?.type.kind !== "set") return [];
  const sets = args.map((arg) => evaluateSet(arg, scope, cx));
  return flatMap(suspicions(op, sets), (suspicion) => suspicion(cx), cx);
}

function suspicions(op: Application["op"], [a, ...rest]: readonly SetValue[]): Suspicion[] {
  const [b] = rest;
  const onlyLeft = outside(a, b, "is in the left set but not in the right");
  switch (op) {
    case "subset":
    case "notSubset":
    case "strictSubset":
    case "notStrictSubset":
      return [onlyLeft];
    case "eq":
    case "neq":
      return [onlyLeft, outside(b, a, "is in the right set but not in the left")];
    case "partition":
      return inPartition(a, rest);
    case "in":
    case "notIn":
      return inFamily(a, b);
    default:
      return [];
  }
}

function eachMember(offending: (cx: Context) => SetValue, complaint: string): Suspicion {
  return (cx) => {
    const set = offending(cx);
    return map(set.members(cx), (member) => ({ values: [member], type: set.element, complaint }));
  };
}

function outside(a: SetValue, b: SetValue, complaint: string): Suspicion {
  return eachMember((cx) => difference(a, b, cx), complaint);
}

function inPartition(whole: SetValue, parts: readonly SetValue[]): Suspicion[] {
  const before = (count: number, cx: Context): SetValue => unionOfAll(whole.element, parts.slice(0, count), cx);
  return [
    eachMember((cx) => difference(whole, before(parts.length, cx), cx), "is in none of the parts"),
    ...parts.map((part) => outside(part, whole, "is in a part but not in the whole")),
    ...parts.map((part, i) => eachMember((cx) => intersection(before(i, cx), part, cx), "is in two of the parts")),
  ];
}

function inFamily(member: SetValue, family: SetValue): Suspicion[] {
  const origin = originOf(family);
  if (!origin) return [];
  const [from, to] = origin.args;
  if (SUBSET_FAMILIES.has(origin.op)) return [outside(member, from, "is outside the base set")];
  const strays = (side: Side, set: SetValue, complaint: string): Suspicion =>
    eachMember((cx) => restrict(member, side, set, false, cx), complaint);
  const missed = (side: Side, set: SetValue, complaint: string): Suspicion =>
    eachMember((cx) => difference(set, projection(member, side, cx), cx), complaint);
  const clashing =
    (side: Side, complaint: string): Suspicion =>
    (cx) =>
      map(clashes(member, side, cx), (values) => ({ values, type: member.element, complaint }));
  const twoResults = clashing("left", "map one argument to two results");
  const twoArguments = clashing("right", "map two arguments to one result");
  const sequences = SEQUENCE_FAMILIES.get(origin.op);
  if (sequences) {
    return [
      twoResults,
      strays("right", from, "has a result outside the base set"),
      ...(sequences.injective ? [twoArguments] : []),
      ...(sequences.onto ? [missed("right", from, "is not in the sequence")] : []),
    ];
  }
  if (!(origin.op in ARROWS)) return [];
  const { functional, injective, total, surjective } = ARROWS[origin.op as Arrow];
  return [
    ...(functional ? [twoResults] : []),
    strays("left", from, "has an argument outside the source set"),
    strays("right", to, "has a result outside the target set"),
    ...(injective ? [twoArguments] : []),
    ...(total ? [missed("left", from, "is mapped to nothing")] : []),
    ...(surjective ? [missed("right", to, "is the result of no argument")] : []),
  ];
}
