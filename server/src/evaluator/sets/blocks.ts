// Relations as unions of products, such as ℕ × {0} overridden at a few points, or rectangles of a million points.
import { pairType, sidesOf, type Type } from "../../logic/types";
import type { Context } from "../context";
import { filter, flatMap, map, metered } from "../streams";
import { all, attempt, some } from "../undecided";
import { Pair, SetValue, type Value } from "../values";
import { difference, intersection, union, unionOfAll } from "./algebra";
import { Intervals } from "./intervals";
import { Listed, PATHS, emptyOf } from "./listed";
import { isAtMost, plus, times, weight, type Size } from "./sizes";
import { settled } from "./symbolic";
import { keyOf } from "./value-index";

export interface Block {
  readonly left: SetValue;
  readonly right: SetValue;
}

export class Blocks extends SetValue {
  private knownSize?: Size;

  /** The left sides of the `blocks` are disjoint. A side may be empty, where that is not plain from its structure. */
  constructor(
    element: Type,
    readonly blocks: readonly Block[],
  ) {
    super(element);
  }

  has(value: Value, cx: Context): boolean {
    const pair = value as Pair;
    cx.spend(this.blocks.length);
    return some(this.blocks, ({ left, right }) =>
      all(
        () => left.has(pair.left, cx),
        () => right.has(pair.right, cx),
      ),
    );
  }

  members(cx: Context): Iterable<Value> {
    return flatMap(this.blocks, (block) => pairsOf(block, cx), cx);
  }

  size(cx: Context): Size | undefined {
    return (this.knownSize ??= this.blocks.reduce<Size | undefined>(
      (sum, block) => plus(sum, sizeOfBlock(block, cx)),
      0n,
    ));
  }
}

const sizeOfBlock = ({ left, right }: Block, cx: Context): Size | undefined => times(left.size(cx), right.size(cx), cx);

function pairsOf(block: Block, cx: Context): Iterable<Pair> {
  const row = (left: Value): Iterable<Pair> => map(block.right.members(cx), (right) => new Pair(left, right));
  const pairs = flatMap(block.left.members(cx), row, cx);
  const size = sizeOfBlock(block, cx);
  return size === undefined ? pairs : metered(pairs, weight(size), cx);
}

/** Relations of up to this many pairs are listed. */
const SMALL = 64;
/** A listed relation with more pairs than this is not turned into blocks, which are combined two by two. */
const MOST_CONVERTED_PAIRS = 5000;

/** The relation made of blocks whose left sides are disjoint. */
function relationOf(element: Type, blocks: readonly Block[], cx: Context): SetValue {
  const kept = blocks.filter((block) => sizeOfBlock(block, cx) !== 0n);
  const relation = new Blocks(element, mergedByRight(kept, cx));
  return isAtMost(relation.size(cx), SMALL) ? settled(relation, cx) : relation;
}

function mergedByRight(blocks: readonly Block[], cx: Context): readonly Block[] {
  if (blocks.length < 2) return blocks;
  const groups = new Map<unknown, Block[]>();
  for (const block of blocks) {
    const key = keyOf(block.right) ?? block.right;
    const group = groups.get(key);
    if (group) group.push(block);
    else groups.set(key, [block]);
  }
  return [...groups.values()].map((group) => {
    const lefts = group.map(({ left }) => left);
    return { left: unionOfAll(lefts[0].element, lefts, cx), right: group[0].right };
  });
}

export function product(left: SetValue, right: SetValue, cx: Context): SetValue {
  return relationOf(pairType(left.element, right.element), [{ left, right }], cx);
}

/** The relation as blocks with disjoint left sides, if it is such or a listed relation of moderate size. */
function blocksOf(set: SetValue, cx: Context): readonly Block[] | undefined {
  if (set instanceof Blocks) return set.blocks;
  if (!(set instanceof Listed) || set.element.kind !== "pair" || set.items.length > MOST_CONVERTED_PAIRS) {
    return undefined;
  }
  const sides = sidesOf(set.element);
  const rows = attempt(() => set.groupedBy(PATHS.left, cx))?.groups.map((pairs) => ({
    left: new Listed(sides.left, [pairs[0].left]),
    right: new Listed(
      sides.right,
      pairs.map(({ right }) => right),
    ),
  }));
  return rows && mergedByRight(rows, cx);
}

/** The relation with each block changed. `change` may shrink a left side, but not let it grow. */
export function mapBlocks(
  element: Type,
  blocks: readonly Block[],
  change: (block: Block) => Block,
  cx: Context,
): SetValue {
  return relationOf(element, blocks.map(change), cx);
}

const ON_RIGHT_SIDES = {
  union: (a: SetValue, b: SetValue, cx: Context) => union(a, b, cx),
  inter: (a: SetValue, b: SetValue, cx: Context) => intersection(a, b, cx),
  difference: (a: SetValue, b: SetValue, cx: Context) => difference(a, b, cx),
};

/** A Boolean operation on two relations, if both can be had as blocks. It is exact, whatever the sides are. */
export function combineBlocks(
  op: keyof typeof ON_RIGHT_SIDES,
  a: SetValue,
  b: SetValue,
  cx: Context,
): SetValue | undefined {
  if (!(a instanceof Blocks || b instanceof Blocks)) return undefined;
  const [ours, theirs] = [blocksOf(a, cx), blocksOf(b, cx)];
  if (!ours || !theirs) return undefined;
  if (a instanceof Blocks && b instanceof Blocks && op !== "union" && liePlainlyApart(ours, theirs)) {
    return op === "inter" ? emptyOf(a.element) : a;
  }
  const result: Block[] = [];
  for (const our of ours) {
    cx.spend(theirs.length);
    for (const their of theirs) {
      const left = intersection(our.left, their.left, cx);
      if (left.size(cx) !== 0n) result.push({ left, right: ON_RIGHT_SIDES[op](our.right, their.right, cx) });
    }
  }
  if (op !== "inter") result.push(...outside(ours, theirs, cx));
  if (op === "union") result.push(...outside(theirs, ours, cx));
  return relationOf(a.element, result, cx);
}

/** True only if no block of one list meets a block of the other, as their intervals show at a glance. */
function liePlainlyApart(ours: readonly Block[], theirs: readonly Block[]): boolean {
  const apart = (a: SetValue, b: SetValue): boolean => {
    if (a instanceof Intervals) return b instanceof Intervals && a.liesApartFrom(b);
    return a instanceof Blocks && b instanceof Blocks && liePlainlyApart(a.blocks, b.blocks);
  };
  return ours.every((our) => theirs.every((their) => apart(our.left, their.left) || apart(our.right, their.right)));
}

/** The parts of the blocks whose left sides meet none of the others'. */
function outside(blocks: readonly Block[], others: readonly Block[], cx: Context): Block[] {
  return blocks.map(({ left, right }) => ({
    left: others.reduce((rest, other) => difference(rest, other.left, cx), left),
    right,
  }));
}

/** The union of one side of those blocks that pass a test. */
export function sidesWhere(
  relation: Blocks,
  side: keyof Block,
  test: (block: Block) => boolean,
  cx: Context,
): SetValue {
  const sides = [...filter(relation.blocks, test, cx)].map((block) => block[side]);
  return unionOfAll(sidesOf(relation.element)[side], sides, cx);
}
