// The types of terms. Predicates have a type too, so that one kind of term serves for both.
import type { Datatype } from "./theory";

export interface Field {
  readonly label: string;
  readonly type: Type;
}

/** A theory's datatype, with a type for each of its type parameters. */
export interface DatatypeType {
  readonly kind: "datatype";
  readonly datatype: Datatype;
  readonly args: readonly Type[];
}

export type Type =
  | { readonly kind: "predicate" | "int" | "bool" | "string" }
  | { readonly kind: "carrier"; readonly name: string }
  | { readonly kind: "set"; readonly element: Type }
  | { readonly kind: "pair"; readonly left: Type; readonly right: Type }
  /** Fields are sorted by label. */
  | { readonly kind: "record"; readonly fields: readonly Field[] }
  | DatatypeType;

export const PREDICATE: Type = { kind: "predicate" };
export const INT: Type = { kind: "int" };
export const BOOL: Type = { kind: "bool" };
export const STRING: Type = { kind: "string" };

export const carrierType = (name: string): Type => ({ kind: "carrier", name });
export const setType = (element: Type): Type => ({ kind: "set", element });
export const pairType = (left: Type, right: Type): Type => ({ kind: "pair", left, right });
export const relationType = (left: Type, right: Type): Type => setType(pairType(left, right));

export function recordType(fields: readonly Field[]): Type {
  return { kind: "record", fields: [...fields].sort((a, b) => (a.label < b.label ? -1 : 1)) };
}

/** The element type of a set type. */
export function elementType(type: Type): Type {
  if (type.kind !== "set") throw new TypeError(`expected a set type, found ${typeKey(type)}`);
  return type.element;
}

/** The two sides of a pair type. */
export function sidesOf(type: Type): { readonly left: Type; readonly right: Type } {
  if (type.kind !== "pair") throw new TypeError(`expected a pair type, found ${typeKey(type)}`);
  return type;
}

/** The fields of a record type. */
export function fieldsOf(type: Type): readonly Field[] {
  if (type.kind !== "record") throw new TypeError(`expected a record type, found ${typeKey(type)}`);
  return type.fields;
}

/** The types that the type is written with. */
export function partsOfType(type: Type): readonly Type[] {
  switch (type.kind) {
    case "set":
      return [type.element];
    case "pair":
      return [type.left, type.right];
    case "record":
      return type.fields.map((field) => field.type);
    case "datatype":
      return type.args;
    default:
      return [];
  }
}

/** A text that is equal for equal types and only for those. */
export function typeKey(type: Type): string {
  switch (type.kind) {
    case "carrier":
      return `'${type.name}'`;
    case "set":
      return `{${typeKey(type.element)}}`;
    case "pair":
      return `(${typeKey(type.left)},${typeKey(type.right)})`;
    case "record":
      return `[${type.fields.map((field) => `${field.label}:${typeKey(field.type)}`).join(",")}]`;
    case "datatype":
      return `<${type.datatype.id}|${type.args.map(typeKey).join(",")}>`;
    default:
      return type.kind;
  }
}

export function sameType(a: Type, b: Type): boolean {
  if (a === b) return true;
  if (a.kind === "set") return b.kind === "set" && sameType(a.element, b.element);
  if (a.kind === "pair") return b.kind === "pair" && sameType(a.left, b.left) && sameType(a.right, b.right);
  return a.kind === b.kind && typeKey(a) === typeKey(b);
}

/** The type with each carrier replaced by what `replace` gives for its name. */
export function mapCarriers(type: Type, replace: (name: string) => Type): Type {
  switch (type.kind) {
    case "carrier":
      return replace(type.name);
    case "set":
      return setType(mapCarriers(type.element, replace));
    case "pair":
      return pairType(mapCarriers(type.left, replace), mapCarriers(type.right, replace));
    case "record":
      return recordType(type.fields.map((field) => ({ ...field, type: mapCarriers(field.type, replace) })));
    case "datatype":
      return { ...type, args: type.args.map((arg) => mapCarriers(arg, replace)) };
    default:
      return type;
  }
}

/** Adds the names of the carrier sets in a type to `names`. */
export function collectCarriers(type: Type, names: Set<string>): void {
  if (type.kind === "carrier") names.add(type.name);
  else if (type.kind === "set") collectCarriers(type.element, names);
  else if (type.kind === "pair") for (const side of [type.left, type.right]) collectCarriers(side, names);
  else if (type.kind === "record") for (const field of type.fields) collectCarriers(field.type, names);
  else if (type.kind === "datatype") for (const arg of type.args) collectCarriers(arg, names);
}
