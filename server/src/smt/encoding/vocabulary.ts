// The sorts and names of a script. Pairs and records have no sort: they are spread over their components.
import type { Type } from "../../logic/types";
import type { FunctionSymbol, Sort } from "../language/expressions";

/** A simple SMT-LIB symbol for a user's name. Different names get different symbols, and none is reserved. */
export function userName(name: string): string {
  return `$${name.replace(/[^A-Za-z0-9_]/gu, (other) => (other === "'" ? "!" : `%${other.codePointAt(0)}%`))}`;
}

function tagOf(type: Type): string {
  switch (type.kind) {
    case "carrier":
      return userName(type.name);
    case "set":
      return `Set<${tagOf(type.element)}>`;
    case "pair":
      return `<${tagOf(type.left)}*${tagOf(type.right)}>`;
    case "record":
      return `<${type.fields.map(({ label, type }) => `${userName(label)}=${tagOf(type)}`).join("&")}>`;
    case "datatype":
      return genericName(`Data${userName(type.datatype.id)}`, type.args);
    case "int":
      return "Int";
    case "string":
      return "Text";
    default:
      return "Bool";
  }
}

/** The components of a pair or record type; nothing for another type. */
export function componentsOf(type: Type): readonly Type[] | undefined {
  if (type.kind === "pair") return [type.left, type.right];
  return type.kind === "record" ? type.fields.map((field) => field.type) : undefined;
}

/** The sort of a type without components. Strings are as many as the integers, and stand as integers. */
export const sortOf = (type: Type): Sort => (type.kind === "string" ? "Int" : tagOf(type));

/** The types that remain when pairs and records are spread out. */
export const spread = (type: Type): Type[] => componentsOf(type)?.flatMap(spread) ?? [type];

export const sortsOf = (type: Type): Sort[] => spread(type).map(sortOf);

export const isSetSort = (sort: Sort): boolean => sort.startsWith("Set<");

/** The name of an operator's symbol at these types. */
export const genericName = (name: string, types: readonly Type[]): string => `${name}<${types.map(tagOf).join("/")}>`;

/** The topic of hints about the sizes of sets of a sort. */
export const countingTopic = (sort: Sort): string => `size of ${sort}`;

/** The symbol of an operator at the types of its operands. Lemmas give it its meaning. */
export function operatorSymbol(
  op: NonNullable<FunctionSymbol["origin"]>["op"],
  types: readonly Type[],
  result: Sort,
): FunctionSymbol {
  const parameters = types.flatMap(sortsOf);
  const sets = parameters.filter(isSetSort);
  const topics = op === "card" || op === "finite" ? [...sets, ...sets.map(countingTopic)] : sets;
  return { name: genericName(op, types), parameters, result, origin: { op, types }, topics };
}

/** The integer that stands for a string: its UTF-16 code units as digits, after a leading 1. */
export function codeOfString(text: string): bigint {
  const digits = text.split("").map((unit) => unit.charCodeAt(0).toString(16).padStart(4, "0"));
  return BigInt(`0x1${digits.join("")}`);
}

/** Undoes `codeOfString`. Integers that are no code get a string made of their digits. */
export function stringOfCode(code: bigint): string {
  const digits = code.toString(16);
  if (!/^1(.{4})*$/.test(digits)) return `s${code}`;
  return (digits.slice(1).match(/.{4}/g) ?? []).map((unit) => String.fromCharCode(parseInt(unit, 16))).join("");
}
