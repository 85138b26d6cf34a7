// Finite sets that hold their members, with indexes that are built when they are first needed.
import { LIMITS } from "../../logic/limits";
import type { Type } from "../../logic/types";
import type { Context } from "../context";
import { Undecided, some } from "../undecided";
import { SetValue, type Pair, type Side, type Value } from "../values";
import { ValueIndex, equal } from "./value-index";

/** The way from a nested pair to one of its parts. */
export type Path = readonly Side[];

export const PATHS: Readonly<Record<Side, Path>> = { left: ["left"], right: ["right"] };

function partAt(value: Value, path: Path): Value {
  let part = value;
  for (const side of path) part = (part as Pair)[side];
  return part;
}

/** The members of a set of pairs, grouped by one part: `groups[i]` are those whose part is `parts.items[i]`. */
interface Grouping {
  readonly parts: ValueIndex;
  readonly groups: readonly (readonly Pair[])[];
}

const LONGEST_SCAN = 4;

export class Listed extends SetValue {
  private groupings?: Map<string, Grouping>;

  /** The `items` are distinct. */
  constructor(
    element: Type,
    readonly items: readonly Value[],
    private index?: ValueIndex,
  ) {
    super(element);
  }

  has(value: Value, cx: Context): boolean {
    if (this.items.length <= LONGEST_SCAN) {
      return typeof value === "object" ? some(this.items, (it) => equal(it, value, cx)) : this.items.includes(value);
    }
    if (!this.index) {
      const index = new ValueIndex();
      for (const item of this.items) index.add(item, cx);
      this.index = index;
    }
    return this.index.positionOf(value, cx) !== undefined;
  }

  members(cx: Context): readonly Value[] {
    cx.spend(1 + (this.items.length >> 4));
    return this.items;
  }

  size(): bigint {
    return BigInt(this.items.length);
  }

  groupedBy(path: Path, cx: Context): Grouping {
    const name = path.length === 1 ? path[0] : path.join();
    const known = this.groupings?.get(name);
    if (known) return known;
    const parts = new ValueIndex();
    const groups: Pair[][] = [];
    for (const item of this.items as readonly Pair[]) {
      const position = parts.add(partAt(item, path), cx);
      if (position === groups.length) groups.push([item]);
      else groups[position].push(item);
    }
    (this.groupings ??= new Map()).set(name, { parts, groups });
    return { parts, groups };
  }

  /** The members that have this part at the end of the path. */
  matching(path: Path, part: Value, cx: Context): readonly Pair[] {
    const { parts, groups } = this.groupedBy(path, cx);
    const position = parts.positionOf(part, cx);
    return position === undefined ? [] : groups[position];
  }
}

export const emptyOf = (element: Type): Listed => new Listed(element, []);
export const singleton = (element: Type, value: Value): Listed => new Listed(element, [value]);

/** The set of all that a stream yields. */
export function listOf(element: Type, values: Iterable<Value>, cx: Context): Listed {
  const index = new ValueIndex();
  for (const value of values) {
    if (index.add(value, cx) === LIMITS.setElements) {
      throw new Undecided(`a set would have more than ${LIMITS.setElements} listed elements`);
    }
  }
  return new Listed(element, index.items, index);
}
