// A data file as rows of cells, before the cells have types.

/** Text from a CSV file may stand for anything; JSON says what its values are. */
export type Cell = string | bigint | boolean;

export type HeaderChoice = "auto" | "yes" | "no";

/** What the user says of a table. */
export interface Shape {
  /** The identifier or carrier set that it is bound to. */
  readonly name: string;
  readonly header: HeaderChoice;
  /** The names of the columns to take, in this order. By default all are taken, in the order of the file. */
  readonly columns?: readonly string[];
}

export interface Grid {
  /** All of one width. */
  readonly rows: readonly (readonly Cell[])[];
  /** The number of each row, as a spreadsheet shows it; in JSON, its place in the array, from 1. */
  readonly numbers: readonly number[];
  readonly width: number;
  readonly header?: readonly string[];
  /** In a workbook, the sheet that was read. */
  readonly sheet?: string;
  /** The columns in which text stays text, even if it looks like a number. */
  readonly isTyped: (column: number) => boolean;
  /** What was assumed in reading the file, where it could have been read otherwise. */
  readonly warnings: readonly string[];
}

/** Data that cannot be used. The message gives the cause and, where there is one, the remedy. */
export class DataError extends Error {
  constructor(
    message: string,
    readonly row?: number,
  ) {
    super(message);
  }
}

/** A cell for a message: in quotes if it is text, and not too long. */
export function quoted(cell: Cell): string {
  return typeof cell === "string" ? JSON.stringify(cell.length > 40 ? `${cell.slice(0, 40)}…` : cell) : String(cell);
}
