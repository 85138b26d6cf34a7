// A data file as a typed set: one column is a set of values, more are a set of tuples a ↦ b ↦ c.
import type { Context } from "../evaluator/context";
import { Listed } from "../evaluator/sets/listed";
import { ValueIndex } from "../evaluator/sets/value-index";
import { Pair, type Value } from "../evaluator/values";
import { BOOL, INT, STRING, pairType, type Type } from "../logic/types";
import type { Carriers } from "./carriers";
import { booleanIn, integerIn, isNumeral } from "./cells";
import { DataError, quoted, type Cell, type Grid } from "./grid";

export interface Table {
  readonly name: string;
  readonly file: string;
  readonly set: Listed;
  /** The number of the first row that holds a member. */
  rowOf(member: Value, cx: Context): number | undefined;
}

/** The types of the columns that values of a type are made from, left to right. */
function columnsOf(type: Type): Type[] {
  return type.kind === "pair" ? [...columnsOf(type.left), ...columnsOf(type.right)] : [type];
}

/** The set of a grid's rows. `declared` is the type of its members, where the rules tell it. */
export function tableOf(
  grid: Grid,
  declared: Type | undefined,
  carriers: Carriers,
  cx: Context,
): Pick<Table, "set" | "rowOf"> {
  const type = declared ?? guessedType(grid);
  const columns = columnsOf(type);
  if (columns.some(({ kind }) => kind === "set" || kind === "record")) {
    throw new DataError("the rules use it as a set of sets or records, but a cell holds an integer, a boolean or text");
  }
  if (grid.width !== columns.length && grid.rows.length > 0) {
    const remedy = grid.header && grid.width > columns.length ? ": choose them by name with --columns" : "";
    throw new DataError(
      `the table has ${grid.width} ${grid.width === 1 ? "column" : "columns"}, but the rules use it with ${columns.length}${remedy}`,
    );
  }
  const index = new ValueIndex();
  const numbers: number[] = [];
  grid.rows.forEach((row, i) => {
    let column = 0;
    const next = (part: Type): Value => {
      if (part.kind === "pair") return new Pair(next(part.left), next(part.right));
      const value = valueOf(row[column], part, carriers);
      if (value === undefined)
        throw new DataError(mismatch(grid, row[column], column, part, !declared), grid.numbers[i]);
      column++;
      return value;
    };
    if (index.addNew(next(type), cx)) numbers.push(grid.numbers[i]);
  });
  return {
    set: new Listed(type, index.items, index),
    rowOf: (member, cx) => numbers[index.positionOf(member, cx) ?? -1],
  };
}

function valueOf(cell: Cell, type: Type, carriers: Carriers): Value | undefined {
  switch (type.kind) {
    case "int":
      return typeof cell === "string" ? integerIn(cell) : typeof cell === "bigint" ? cell : undefined;
    case "bool":
      return typeof cell === "boolean" ? cell : booleanIn(String(cell), true);
    case "carrier":
      return cell === "" ? undefined : carriers.indexOf(type.name, String(cell).normalize());
    default:
      return String(cell).normalize();
  }
}

function mismatch({ header }: Grid, cell: Cell, column: number, type: Type, guessed: boolean): string {
  const where = header?.[column] ? `column ${quoted(header[column])}` : `column ${column + 1}`;
  if (cell === "") return `${where} has no value`;
  const expected =
    type.kind === "carrier" ? `an element of ${type.name}` : type.kind === "int" ? "an integer" : "TRUE or FALSE";
  const asText = guessed ? "; if the column is text, give it the type STRING in the rules" : "";
  const remedy =
    type.kind === "int" && isNumeral(String(cell))
      ? ": write digits only, without a fraction, a unit or separators"
      : "";
  return `${quoted(cell)} in ${where} is not ${expected}${remedy}${asText}`;
}

const SAMPLED_ROWS = 1000;

/** A column has the type of most of its cells, so that a slip in one is an error and does not turn all into text. */
function guessedType(grid: Grid): Type {
  if (grid.rows.length === 0) {
    throw new DataError("the table has no rows, so its type is not known: state it in the rules, as in `name ⊆ ℤ × ℤ`");
  }
  const stride = Math.ceil(grid.rows.length / SAMPLED_ROWS);
  const sample = grid.rows.filter((_, i) => i % stride === 0);
  const columns = Array.from({ length: grid.width }, (_, column) => {
    const kinds = sample.flatMap((row) => (row[column] === "" ? [] : [kindOf(row[column], grid.isTyped(column))]));
    return [INT, BOOL].find((type) => kinds.filter((kind) => kind === type).length > kinds.length / 2) ?? STRING;
  });
  return columns.reduce((left, right) => pairType(left, right));
}

function kindOf(cell: Cell, isTyped: boolean): Type {
  if (typeof cell !== "string") return typeof cell === "bigint" ? INT : BOOL;
  return isTyped ? STRING : isNumeral(cell) ? INT : booleanIn(cell) === undefined ? STRING : BOOL;
}
