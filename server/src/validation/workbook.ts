// Reads a sheet of an Excel or OpenDocument workbook. Formulas are not computed: their saved results are read.
import { SSF, read, type CellObject, type WorkBook, type WorkSheet } from "@e965/xlsx";
import { unzipSync } from "fflate";
import { megabytes, readBytes } from "../formats/decode";
import { LIMITS } from "../logic/limits";
import { causeOf } from "../models/source-text";
import { positionsOf } from "./columns";
import { DataError, quoted, type Grid, type Shape } from "./grid";
import { tableIn } from "./sheet";

export const WORKBOOK_EXTENSIONS = [".xlsx", ".xlsm", ".xls", ".ods"];

const [ZIP, COMPOUND_FILE] = ["504b0304", "d0cf11e0"];
const REMEDY = "save it again as .xlsx, without a password";

/** Spreadsheets keep 15 digits, so a number from here on may have been rounded when it was typed. */
const ROUNDED = 1e15;

/** Starts the text of a cell that has no usable value, and is followed by the reason. No text holds it. */
const FAULT = "\0";

function checkUnpackedSize(bytes: Buffer): void {
  let size = 0;
  const count = ({ originalSize }: { originalSize: number }): false => {
    size += originalSize;
    return false;
  };
  unzipSync(bytes, { filter: count });
  if (size <= LIMITS.fileBytes) return;
  throw new DataError(
    `it unpacks to ${megabytes(size)}, over the limit of ${megabytes(LIMITS.fileBytes)}: save the sheet as CSV`,
  );
}

export function openWorkbook(file: string): WorkBook {
  const bytes = readBytes(file);
  // The library would take anything else for CSV or HTML.
  const signature = bytes.toString("hex", 0, 4);
  if (signature !== ZIP && signature !== COMPOUND_FILE) {
    throw new DataError("this is not a workbook: if it is CSV, give it the extension .csv");
  }
  try {
    if (signature === ZIP) checkUnpackedSize(bytes);
    // Without `WTF`, a sheet that cannot be parsed is dropped in silence.
    return read(bytes, { dense: true, nodim: true, cellNF: true, cellHTML: false, sheetStubs: true, WTF: true });
  } catch (error) {
    throw error instanceof DataError
      ? error
      : new DataError(`the workbook is damaged or encrypted (${causeOf(error)}): ${REMEDY}`);
  }
}

/** The value, except where the format says that it is more than a number: a date, a percentage, or a code such as 007. */
function numberText(value: number, { z: format = "", w: shown }: CellObject): string {
  const isCode = shown !== undefined && /^0\d+$/.test(shown) && Number(shown) === value;
  if (shown && (isCode || shown.endsWith("%"))) return shown;
  if (SSF.is_date(format))
    return SSF.format(value < 1 ? "hh:mm:ss" : value % 1 ? "yyyy-mm-dd hh:mm:ss" : "yyyy-mm-dd", value);
  return Math.abs(value) >= ROUNDED ? value.toExponential() : String(value);
}

function textOf(cell: CellObject | undefined): string {
  if (cell?.t === "e") return `${FAULT}holds the error ${cell.w ?? ""}`;
  if (cell?.f !== undefined && (cell.v === undefined || cell.t === "z")) {
    return `${FAULT}holds a formula without its result: open the workbook in a spreadsheet and save it`;
  }
  if (cell?.v === undefined || cell.t === "z") return "";
  if (typeof cell.v === "boolean") return cell.v ? "TRUE" : "FALSE";
  return typeof cell.v === "number" ? numberText(cell.v, cell) : (cell.w ?? String(cell.v));
}

/** All of one width. A cell that is merged over several rows is in each of them. */
function recordsOf(sheet: WorkSheet): string[][] {
  const cells: (CellObject[] | undefined)[] = sheet["!data"] ?? [];
  const records = Array.from(cells, (row) => Array.from(row ?? [], textOf));
  const width = records.reduce((most, record) => Math.max(most, record.findLastIndex(Boolean) + 1), 0);
  for (const record of records) {
    while (record.length < width && record.length > 0) record.push("");
  }
  for (const { s: first, e: last } of sheet["!merges"] ?? []) {
    const value = records[first.r]?.[first.c];
    for (const record of value ? records.slice(first.r + 1, last.r + 1) : [])
      if (record.length > 0) record[first.c] = value;
  }
  return records;
}

/** The one that is asked for; else the one that is called like the table; else the only one that is not empty. */
function sheetName({ SheetNames: names, Sheets: sheets }: WorkBook, name: string, wanted: string | undefined): string {
  const [position] = positionsOf(wanted ?? name, names);
  if (position !== undefined) return names[position];
  const list = names.map(quoted).join(", ");
  if (wanted !== undefined) throw new DataError(`there is no sheet ${quoted(wanted)} among ${list}`);
  const filled = names.filter((one) => recordsOf(sheets[one]).some((record) => record.some(Boolean)));
  if (filled.length > 1) throw new DataError(`the workbook has the sheets ${list}: choose one with --sheet ${name}=…`);
  return filled[0] ?? names[0];
}

export function readSheet(workbook: WorkBook, wanted: string | undefined, shape: Shape): Grid {
  const sheet = sheetName(workbook, shape.name, wanted);
  const records = recordsOf(workbook.Sheets[sheet]);
  if (!records.some((record) => record.some(Boolean))) {
    throw new DataError(`the sheet ${quoted(sheet)} is empty: for a table without rows, keep its header`);
  }
  const grid = tableIn(records, shape, false);
  [grid.header ?? [], ...grid.rows].forEach((row, i) => {
    const fault = row.find((cell) => String(cell).startsWith(FAULT));
    if (fault)
      throw new DataError(`a cell in the sheet ${quoted(sheet)} ${String(fault).slice(1)}`, grid.numbers[i - 1]);
  });
  return { ...grid, sheet };
}
