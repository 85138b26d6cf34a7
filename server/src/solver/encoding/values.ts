// What expressions become in the store. Integers, booleans (0, 1), elements of carrier sets (0, 1, …) and strings
// (numbered) are linear expressions; pairs and records are tuples; sets are objects that answer questions.
import { fieldsOf, type Type } from "../../logic/types";
import type { Linear } from "../constraints/linear";
import type { Literal } from "../kernel/literals";
import type { SetValue } from "../sets/set-value";
import type { Variant } from "./variants";

export type Value = Linear | Tuple | Variant | SetValue;

/** A value that counts where its guard holds: a possible member of a set, or a case of a choice. */
export interface Guarded<V extends Value = Value> {
  readonly guard: Literal;
  readonly value: V;
}

export class Tuple {
  readonly kind = "tuple";
  /** Ground values with different keys are different. */
  readonly ground: boolean;
  private cachedKey: string | undefined = undefined;

  constructor(readonly parts: readonly Value[]) {
    this.ground = parts.every((part) => part.ground);
  }

  /** Values of one type with the same key are equal. */
  get key(): string {
    return (this.cachedKey ??= `(${this.parts.map((part) => part.key).join()})`);
  }
}

export const pair = (left: Value, right: Value): Tuple => new Tuple([left, right]);

// Terms are well typed, so the kind of each value is known.
export const asScalar = (value: Value): Linear => value as Linear;
export const asSet = (value: Value): SetValue => value as SetValue;
export const partsOf = (value: Value): readonly Value[] => (value as Tuple).parts;
export const leftOf = (value: Value): Value => partsOf(value)[0];
export const rightOf = (value: Value): Value => partsOf(value)[1];

export const isTupleType = (type: Type): boolean => type.kind === "pair" || type.kind === "record";

/** The types of the parts of a pair or a record. */
export function partTypes(type: Type): readonly Type[] {
  return type.kind === "pair" ? [type.left, type.right] : fieldsOf(type).map((field) => field.type);
}
