// Questions about one set: whether it is empty, finite or a function, how large it is and where it ends.
import { LIMITS } from "../../logic/limits";
import { ARROWS } from "../../logic/operators";
import type { Context } from "../context";
import { first } from "../streams";
import { Undecided, all, attempt, either, every, find, surely } from "../undecided";
import { Pair, opposite, type SetValue, type Side, type Value } from "../values";
import { Blocks, type Block } from "./blocks";
import { supersetsFrom } from "./inclusion";
import { intervalsOf, type Intervals } from "./intervals";
import { Listed, PATHS } from "./listed";
import { inverse } from "./relations";
import type { Size } from "./sizes";
import { listed, originOf, rulesOf } from "./symbolic";
import { isFiniteType } from "./universe";
import { ValueIndex, equal } from "./value-index";

const hasEmptySide = ({ left, right }: Block, cx: Context): boolean =>
  either(
    () => isEmpty(left, cx),
    () => isEmpty(right, cx),
  );

export function isEmpty(set: SetValue, cx: Context): boolean {
  if (set instanceof Listed) return set.items.length === 0;
  const size = set.size(cx);
  if (size !== undefined) return size === 0n;
  if (set instanceof Blocks) return every(set.blocks, (block) => hasEmptySide(block, cx));
  return rulesOf(set)?.isEmpty?.(cx) ?? first(set.members(cx)) === undefined;
}

/** Any member, or nothing if the set is empty. */
export function anyMember(set: SetValue, cx: Context): Value | undefined {
  if (set instanceof Listed) return set.items[0];
  const run = intervalsOf(set)?.runs[0];
  if (run) return [run.low, run.high].find((end) => typeof end === "bigint") ?? 0n;
  return surely(() => isEmpty(set, cx)) ? undefined : first(set.members(cx));
}

export const sizeOf = (set: SetValue, cx: Context): Size => set.size(cx) ?? listed(set, cx).size();

/** For a finite set. */
export function cardinality(set: SetValue, cx: Context): bigint {
  const size = sizeOf(set, cx);
  if (size === "huge") throw new Undecided(`the size of a set has more than ${LIMITS.integerBits} bits`);
  return size === "infinite" ? 0n : size;
}

/** These give a finite set when all their arguments are finite. */
const KEEP_FINITE: ReadonlySet<string> = new Set([
  ...["listing", "struct", "dom", "ran", "inverse", "override", "compose", "closure1", "fnc"],
  ...["directProduct", "parallelProduct", "powerset", "powerset1", "finiteSubsets", "finiteSubsets1"],
  ...["iseq", "iseq1", "perm"],
]);

export function isFiniteSet(set: SetValue, cx: Context): boolean {
  if (isFiniteType(set.element)) return true;
  const size = set.size(cx);
  if (size !== undefined) return size !== "infinite";
  const finite = (part: SetValue): boolean => isFiniteSet(part, cx);
  if (set instanceof Blocks) {
    return every(set.blocks, (block) =>
      either(
        () => every([block.left, block.right], finite),
        () => hasEmptySide(block, cx),
      ),
    );
  }
  const origin = originOf(set);
  if (origin?.op === "union") return every(origin.args, finite);
  if (origin?.op === "generalUnion") {
    const [family] = origin.args;
    return all(
      () => finite(family),
      () => every(family.members(cx), (member) => finite(member as SetValue)),
    );
  }
  if (origin && (KEEP_FINITE.has(origin.op) || origin.op in ARROWS) && surely(() => every(origin.args, finite)))
    return true;
  if (origin && supersetsFrom(origin).some((superset) => surely(() => finite(superset)))) return true;
  return sizeOf(set, cx) !== "infinite";
}

/** The least or greatest member of a set of integers; nothing if it is empty or does not end on that side. */
export function extreme(set: SetValue, which: "min" | "max", cx: Context): bigint | undefined {
  const { runs } = intervalsOf(set) ?? (intervalsOf(listed(set, cx)) as Intervals);
  const end = which === "min" ? runs[0]?.low : runs.at(-1)?.high;
  return typeof end === "bigint" ? end : undefined;
}

export function isBounded(set: SetValue, which: "min" | "max", cx: Context): boolean {
  if (set instanceof Listed) return true;
  if (intervalsOf(set)) return isEmpty(set, cx) || extreme(set, which, cx) !== undefined;
  const origin = originOf(set);
  if (origin?.op === "union") return every(origin.args, (part) => isBounded(part, which, cx));
  if (origin && supersetsFrom(origin).some((superset) => surely(() => isBounded(superset, which, cx)))) return true;
  if (isFiniteSet(set, cx)) return true;
  throw new Undecided("it is not known whether an infinite set is bounded");
}

/** Whether no value on that side of a relation has two partners: on the left, a function; on the right, injective. */
export function isUnique(relation: SetValue, side: Side, cx: Context): boolean {
  if (relation instanceof Listed) {
    return relation.items.length < 2 || relation.groupedBy(PATHS[side], cx).groups.length === relation.items.length;
  }
  return attempt(() => rulesOf(relation)?.isUnique?.(side, cx)) === true || !first(clashes(relation, side, cx));
}

type Clash = readonly [Pair, Pair];

/** Different pairs of a relation that agree on one side: at least one clash, if there is any. */
export function* clashes(relation: SetValue, side: Side, cx: Context): Iterable<Clash> {
  if (relation instanceof Blocks && side === "right") {
    for (const [a, b] of clashes(inverse(relation, cx), "left", cx)) {
      yield [new Pair(a.right, a.left), new Pair(b.right, b.left)];
    }
  } else if (relation instanceof Blocks) {
    const clash = clashInBlocks(relation, cx);
    if (clash) yield clash;
  } else {
    const seen = new ValueIndex();
    const firsts: Pair[] = [];
    const other = opposite(side);
    for (const pair of relation.members(cx) as Iterable<Pair>) {
      const earlier = (firsts[seen.add(pair[side], cx)] ??= pair);
      if (!equal(earlier[other], pair[other], cx)) yield [earlier, pair];
    }
  }
}

function clashInBlocks({ blocks }: Blocks, cx: Context): Clash | undefined {
  const block = find(blocks, ({ left, right }) =>
    all(
      () => twoMembers(right, cx) !== undefined,
      () => !isEmpty(left, cx),
    ),
  );
  if (!block) return undefined;
  const left = anyMember(block.left, cx) as Value;
  const [a, b] = twoMembers(block.right, cx) as [Value, Value];
  return [new Pair(left, a), new Pair(left, b)];
}

function twoMembers(set: SetValue, cx: Context): [Value, Value] | undefined {
  const one = anyMember(set, cx);
  if (one === undefined || set.size(cx) === 1n) return undefined;
  const another = find(set.members(cx), (value) => !equal(one, value, cx));
  return another === undefined ? undefined : [one, another];
}
