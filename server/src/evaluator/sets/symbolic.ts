// Sets that are known by rules rather than by their members.
import type { Operator } from "../../logic/operators";
import type { Comprehension } from "../../logic/terms";
import type { Type } from "../../logic/types";
import type { Context } from "../context";
import type { Scope } from "../scope";
import { attempt } from "../undecided";
import { SetValue, type Side, type Value } from "../values";
import { Listed, listOf } from "./listed";
import type { Size } from "./sizes";

/** How the set was made: enough to write it as a term again, and to reason on its structure. */
export type Origin =
  | { readonly op: Operator | "struct" | "carrier"; readonly args: readonly SetValue[] }
  | { readonly op: "listing"; readonly args: readonly []; readonly values: readonly Value[] }
  | { readonly op: "comprehension"; readonly args: readonly []; readonly term: Comprehension; readonly scope: Scope };

/** Only `has` and `members` are needed. The others are short cuts, and return nothing where they do not apply. */
export interface Rules {
  has(value: Value, cx: Context): boolean;
  members(cx: Context): Iterable<Value>;
  size?(cx: Context): Size | undefined;
  isEmpty?(cx: Context): boolean;
  isWithin?(other: SetValue, cx: Context): boolean;
  /** Of a relation: the partners of a value that stands on the given side. */
  partners?(side: Side, value: Value, cx: Context): SetValue | undefined;
  /** Of a relation: the partners of all the members of a set. */
  image?(side: Side, set: SetValue, cx: Context): SetValue | undefined;
  /** Of a relation: its domain (`left`) or its range. */
  projection?(side: Side, cx: Context): SetValue | undefined;
  /** Of a relation: whether all values on that side are in the set. */
  isSideWithin?(side: Side, set: SetValue, cx: Context): boolean | undefined;
  /** Of a relation: true only if no value on that side has two partners. False says nothing. */
  isUnique?(side: Side, cx: Context): boolean;
}

export class Symbolic extends SetValue {
  private knownSize?: Size;
  private listing?: Listed;

  constructor(
    element: Type,
    readonly origin: Origin,
    readonly rules: Rules,
  ) {
    super(element);
  }

  has(value: Value, cx: Context): boolean {
    cx.spend();
    return (this.listing ?? this.rules).has(value, cx);
  }

  *members(cx: Context): Iterable<Value> {
    yield* (this.listing ?? this.rules).members(cx);
  }

  size(cx: Context): Size | undefined {
    cx.spend();
    return (this.knownSize ??= this.listing?.size() ?? attempt(() => this.rules.size?.(cx)));
  }

  listed(cx: Context): Listed {
    return (this.listing ??= listOf(this.element, this.rules.members(cx), cx));
  }
}

/** The set with its members listed; undecided if it is infinite or too large. */
export function listed(set: SetValue, cx: Context): Listed {
  if (set instanceof Listed) return set;
  return set instanceof Symbolic ? set.listed(cx) : listOf(set.element, set.members(cx), cx);
}

/** The set listed if that is little work, or work in proportion to listed sets; otherwise as it is. */
export function settled(set: SetValue, cx: Context): SetValue {
  return attempt(() => listed(set, cx.eager())) ?? set;
}

export const originOf = (set: SetValue): Origin | undefined => (set instanceof Symbolic ? set.origin : undefined);
export const rulesOf = (set: SetValue): Rules | undefined => (set instanceof Symbolic ? set.rules : undefined);
