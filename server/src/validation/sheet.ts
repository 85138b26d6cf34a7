// Finds the table in the cells of a CSV file or a worksheet: past empty rows and margins, a title and the header.
import { columnsIn, positionsOf } from "./columns";
import { DataError, type Grid, type Shape } from "./grid";
import { layoutOf } from "./header";

/** The rows that are not empty, with their numbers. */
interface Filled {
  readonly rows: string[][];
  readonly numbers: number[];
}

/** A header that is looked for by its names is among so many rows at the top. */
const HEADER_DEPTH = 20;

/** The larger on a tie, and 0 if there are none. */
export function commonest(counts: readonly number[]): number {
  const tally = new Map<number, number>();
  for (const count of counts) tally.set(count, (tally.get(count) ?? 0) + 1);
  return [...tally].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}

const isFilled = (cell: string): boolean => cell !== "";
const filledWidth = (row: readonly string[]): number => row.findLastIndex(isFilled) + 1;
const usualWidth = (rows: readonly (readonly string[])[]): number => commonest(rows.map(filledWidth));

function filledPart(records: readonly string[][]): Filled {
  const rows: string[][] = [];
  const numbers: number[] = [];
  records.forEach((record, index) => {
    for (let i = 0; i < record.length; i++) record[i] = record[i].trim();
    if (!record.some(isFilled)) return;
    rows.push(record);
    numbers.push(index + 1);
  });
  const margin = rows.reduce((least, row) => Math.min(least, row.findIndex(isFilled)), Infinity);
  if (margin > 0) for (const row of rows) row.splice(0, margin);
  return { rows, numbers };
}

function wrongWidth(count: number, width: number, number: number, remedy: string): DataError {
  const cells = `${count} ${count === 1 ? "cell" : "cells"}`;
  return new DataError(
    `this row has ${cells} where the table has ${width}${count > width ? `: ${remedy}` : ""}`,
    number,
  );
}

const QUOTE_IT = "put quotes around a cell that holds the separator";

/** All the columns, in the order of the file. */
function wholeTable({ rows, numbers }: Filled, { name, header: choice }: Shape, isSeparated: boolean): Grid {
  const { start, header, warning } = layoutOf(rows, numbers, usualWidth(rows.slice(0, 100)), name, choice);
  const [data, dataNumbers] = [rows.slice(start), numbers.slice(start)];
  const width = header ? filledWidth(header) : usualWidth(data);
  const remedy = isSeparated ? QUOTE_IT : `choose the columns with --columns ${name}=…`;
  data.forEach((row, i) => {
    const count = row.length < width ? row.length : Math.max(width, filledWidth(row));
    if (count !== width) throw wrongWidth(count, width, dataNumbers[i], remedy);
    row.length = width;
  });
  const warnings = warning ? [warning] : [];
  return { rows: data, numbers: dataNumbers, width, header: header?.slice(0, width), isTyped: () => false, warnings };
}

/** The header is the first row that has the most of the names. */
function namedColumns({ rows, numbers }: Filled, columns: readonly string[], isSeparated: boolean): Grid {
  const found = rows
    .slice(0, HEADER_DEPTH)
    .map((row) => columns.filter((name) => positionsOf(name, row).length > 0).length);
  const at = found.indexOf(Math.max(...found));
  const header = rows[at];
  const positions = columnsIn(header, columns, numbers[at]);
  const [width, needed] = [filledWidth(header), Math.max(...positions) + 1];
  const chosen: Filled = { rows: [], numbers: [] };
  const skipped: number[] = [];
  for (let i = at + 1; i < rows.length; i++) {
    const row = rows[i];
    // A separator too many has moved the cells that follow it into other columns.
    if (isSeparated && filledWidth(row) > header.length)
      throw wrongWidth(filledWidth(row), width, numbers[i], QUOTE_IT);
    const cells = positions.map((position) => row[position] ?? "");
    if (!cells.some(isFilled)) skipped.push(numbers[i]);
    else if (row.length < needed) throw wrongWidth(row.length, width, numbers[i], QUOTE_IT);
    else {
      chosen.rows.push(cells);
      chosen.numbers.push(numbers[i]);
    }
  }
  const others = skipped.length > 1 ? ` and ${skipped.length - 1} more were` : " was";
  return {
    ...chosen,
    width: positions.length,
    header: positions.map((position) => header[position]),
    isTyped: () => false,
    warnings: skipped.length > 0 ? [`row ${skipped[0]}${others} left out, having nothing in these columns`] : [],
  };
}

/** `records` are all the rows, from the first. They are changed in place. `isSeparated`: they were cut at separators. */
export function tableIn(records: readonly string[][], shape: Shape, isSeparated: boolean): Grid {
  const filled = filledPart(records);
  if (!shape.columns) return wholeTable(filled, shape, isSeparated);
  if (filled.rows.length === 0) throw new DataError("there is no header in which to find the columns");
  return namedColumns(filled, shape.columns, isSeparated);
}
