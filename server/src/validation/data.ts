// Binds the identifiers and carrier sets of a rules file to the tables in data files.
import type { WorkBook } from "@e965/xlsx";
import { readText } from "../formats/decode";
import { extensionOf } from "../formats/input";
import type { InputError } from "../models/obligation";
import type { SequentDocument } from "../formats/sequent/document";
import { causeOf } from "../models/source-text";
import { Budget } from "../logic/budget";
import { Context, THOROUGH } from "../evaluator/context";
import { Undecided } from "../evaluator/undecided";
import { carrierType, type Type } from "../logic/types";
import { freeIdentifiersOfAll } from "../logic/variables";
import { printType } from "../notation/print";
import { Carriers } from "./carriers";
import { readCsv } from "./csv";
import { DataError, type Grid, type Shape } from "./grid";
import { readJson } from "./json";
import type { DataSummary } from "./report";
import { tableOf, type Table } from "./table";
import { WORKBOOK_EXTENSIONS, openWorkbook, readSheet } from "./workbook";

export interface DataSource extends Shape {
  readonly file: string;
  readonly sheet?: string;
}

export interface Data {
  readonly tables: ReadonlyMap<string, Table>;
  readonly carriers: Carriers;
  /** The names whose files could not be read. */
  readonly unread: ReadonlySet<string>;
  readonly summaries: readonly DataSummary[];
  readonly errors: readonly InputError[];
}

/** `document` is the rules read without the data: the types that it infers say how to read the cells. */
export function loadData(sources: readonly DataSource[], document: SequentDocument): Data {
  const carriers = new Carriers();
  for (const { name, values } of document.sets)
    if (values)
      carriers.enumerate(
        name,
        values.map((value) => value.name),
      );
  const isCarrier = ({ name }: DataSource): boolean => document.sets.some((set) => set.name === name);
  const declared = freeIdentifiersOfAll(document.obligations.flatMap((rule) => rule.terms()));
  const cx = new Context({ budget: new Budget(), carriers: new Map(), universes: new Map() }, THOROUGH);

  const tables = new Map<string, Table>();
  const workbooks = new Map<string, WorkBook>();
  const summaries: DataSummary[] = [];
  const errors: InputError[] = [];
  for (const source of [...sources.filter(isCarrier), ...sources.filter((source) => !isCarrier(source))]) {
    const { name, file } = source;
    try {
      if (document.sets.some((set) => set.name === name && set.values)) {
        throw new DataError(`the rules already list the elements of ${name}`);
      }
      const grid = gridOf(source, workbooks);
      const type = isCarrier(source) ? carrierType(name) : memberType(declared.get(name)?.type);
      const table = { name, file, ...tableOf(grid, type, carriers, cx) };
      if (isCarrier(source)) carriers.close(name);
      tables.set(name, table);
      summaries.push(summaryOf(table, grid, document));
    } catch (error) {
      const message = error instanceof Undecided ? error.reason : causeOf(error);
      errors.push({ file, message, line: error instanceof DataError ? error.row : undefined });
    }
  }
  const unread = new Set(sources.map(({ name }) => name).filter((name) => !tables.has(name)));
  return { tables, carriers, unread, summaries, errors };
}

const memberType = (type: Type | undefined): Type | undefined => (type?.kind === "set" ? type.element : undefined);

/** `workbooks` has those that were opened for other tables. */
function gridOf(source: DataSource, workbooks: Map<string, WorkBook>): Grid {
  const { file, sheet } = source;
  const extension = extensionOf(file);
  if (WORKBOOK_EXTENSIONS.includes(extension)) {
    const workbook = workbooks.get(file) ?? openWorkbook(file);
    workbooks.set(file, workbook);
    return readSheet(workbook, sheet, source);
  }
  if (extension === ".numbers") throw new DataError("files of Numbers are not read: export it as .xlsx or CSV");
  if (sheet !== undefined) throw new DataError("only a workbook has sheets: leave out --sheet");
  const text = readText(file);
  if (text.trim() === "") throw new DataError("the file is empty: for a table without rows, keep its header");
  const isJson = extension === ".json" || (![".csv", ".tsv"].includes(extension) && /^\s*[[{]/.test(text));
  return isJson ? readJson(text, source) : readCsv(text, source);
}

function summaryOf({ name, file, set }: Table, grid: Grid, { notation }: SequentDocument): DataSummary {
  const { header, sheet } = grid;
  const rows = grid.rows.length;
  const warnings =
    rows > 0 ? grid.warnings : [...grid.warnings, "it has no rows, so rules about each row hold for nothing"];
  return {
    name,
    file,
    sheet,
    type: printType(set.element, notation),
    rows,
    repeated: rows - set.items.length,
    header,
    warnings,
  };
}
