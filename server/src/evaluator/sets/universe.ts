// The set of all values of a type, and sets of records.
import { fieldTypes, isFiniteDatatype } from "../../logic/datatypes";
import { recordType, typeKey, type Type } from "../../logic/types";
import { constructed, wholeDatatype } from "../calls";
import type { Context } from "../context";
import { metered } from "../streams";
import { Pair, tuple, type SetValue, type Value } from "../values";
import { Blocks, product } from "./blocks";
import { subsets } from "./families";
import { Intervals, allIntegers } from "./intervals";
import { Listed, emptyOf } from "./listed";
import { Symbolic, originOf } from "./symbolic";

export function universeOf(type: Type, cx: Context): SetValue {
  const key = typeKey(type);
  let universe = cx.world.universes.get(key);
  if (!universe) cx.world.universes.set(key, (universe = buildUniverse(type, cx)));
  return universe;
}

const carrierSize = (name: string, cx: Context): number => cx.world.carriers.get(name) ?? 1;

const LARGEST_LISTED_CARRIER = 10_000;

function buildUniverse(type: Type, cx: Context): SetValue {
  switch (type.kind) {
    case "int":
      return allIntegers();
    case "bool":
    case "predicate":
      return new Listed(type, [false, true]);
    case "string":
      return counted(type, "strings", Infinity, (index) => (index === 0 ? "" : `s${index}`));
    case "carrier": {
      const size = carrierSize(type.name, cx);
      if (size > LARGEST_LISTED_CARRIER) return counted(type, "carrier", size, (index) => index);
      return new Listed(type, [...Array(size).keys()]);
    }
    case "set":
      return subsets("powerset", universeOf(type.element, cx));
    case "pair":
      return product(universeOf(type.left, cx), universeOf(type.right, cx), cx);
    case "datatype":
      return wholeDatatype(type);
    case "record": {
      const labels = type.fields.map(({ label }) => label);
      const fields = type.fields.map((field) => universeOf(field.type, cx));
      return records(labels, fields, cx);
    }
  }
}

/** A whole type whose values are generated from their numbers. */
function counted(type: Type, op: "strings" | "carrier", size: number, valueAt: (index: number) => Value): SetValue {
  function* values(): Iterable<Value> {
    for (let index = 0; index < size; index++) yield valueAt(index);
  }
  return new Symbolic(
    type,
    { op, args: [] },
    {
      has: () => true,
      members: (cx) => metered(values(), size, cx),
      size: () => (size === Infinity ? "infinite" : BigInt(size)),
    },
  );
}

/** `struct(…)`. Since a record is the tuple of its fields, this is their product under another type. */
export function records(labels: readonly string[], fields: readonly SetValue[], cx: Context): SetValue {
  const tuples = fields.reduce((left, right) => product(left, right, cx));
  return new Symbolic(
    recordType(labels.map((label, i) => ({ label, type: fields[i].element }))),
    { op: "struct", args: fields },
    { has: (value, cx) => tuples.has(value, cx), members: (cx) => tuples.members(cx), size: (cx) => tuples.size(cx) },
  );
}

/** True only if the set holds every value of its type. It looks at the structure alone. */
export function isUniverse(set: SetValue, cx: Context): boolean {
  if (set instanceof Intervals) return set.runs[0]?.low === -Infinity && set.runs[0].high === Infinity;
  if (set instanceof Listed) return isFiniteType(set.element) && set.size() === universeOf(set.element, cx).size(cx);
  if (set instanceof Blocks) return set.blocks.some(({ left, right }) => isUniverse(left, cx) && isUniverse(right, cx));
  const origin = originOf(set);
  return origin !== undefined && KEEP_WHOLE.has(origin.op) && origin.args.every((arg) => isUniverse(arg, cx));
}

/** These give a whole type when all their arguments are whole types. */
const KEEP_WHOLE: ReadonlySet<string> = new Set(["strings", "carrier", "powerset", "relations", "struct"]);

/** In a model, every carrier set is finite. */
export function isFiniteType(type: Type): boolean {
  switch (type.kind) {
    case "int":
    case "string":
      return false;
    case "set":
      return isFiniteType(type.element);
    case "pair":
      return isFiniteType(type.left) && isFiniteType(type.right);
    case "record":
      return type.fields.every((field) => isFiniteType(field.type));
    case "datatype":
      return isFiniteDatatype(type, isFiniteType);
    default:
      return true;
  }
}

/** The value that an undefined expression is given. No result depends on it: see interpret.ts. */
export function arbitraryValue(type: Type): Value {
  switch (type.kind) {
    case "int":
      return 0n;
    case "string":
      return "";
    case "carrier":
      return 0;
    case "set":
      return emptyOf(type.element);
    case "pair":
      return new Pair(arbitraryValue(type.left), arbitraryValue(type.right));
    case "record":
      return tuple(type.fields.map((field) => arbitraryValue(field.type)));
    case "datatype":
      return constructed(type.datatype.base, fieldTypes(type)[type.datatype.base].map(arbitraryValue));
    default:
      return false;
  }
}
