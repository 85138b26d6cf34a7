// Reads JSON data: an array of values, of arrays or of objects, or an object that maps keys to values.
import { isLosslessNumber, parse } from "lossless-json";
import { SourceText } from "../models/source-text";
import { columnsIn } from "./columns";
import { DataError, quoted, type Cell, type Grid, type Shape } from "./grid";

type Fields = Readonly<Record<string, unknown>>;

const isFields = (json: unknown): json is Fields =>
  typeof json === "object" && json !== null && !Array.isArray(json) && !isLosslessNumber(json);

/** One file may hold several tables: if it is an object with a table under `name`, that table is read. */
export function readJson(text: string, { name, columns }: Shape): Grid {
  const whole = parsed(text);
  const own = isFields(whole) && Object.hasOwn(whole, name) ? whole[name] : undefined;
  const json = Array.isArray(own) || isFields(own) ? own : whole;
  if (columns) return fromArray(withKeys(json, columns), columns);
  if (Array.isArray(json)) return fromArray(json);
  if (!isFields(json)) throw new DataError("the JSON must be an array of rows, or an object that maps keys to values");
  const entries = Object.entries(json);
  const nested = entries.find(([, value]) => Array.isArray(value) || isFields(value));
  if (nested)
    throw new DataError(
      `there is no table ${quoted(name)} in this object, and ${quoted(nested[0])} is not a plain value`,
    );
  return { ...fromArray(entries), isTyped: (column) => column > 0 };
}

function parsed(text: string): unknown {
  try {
    return parse(text);
  } catch (error) {
    if (error instanceof RangeError) throw new DataError("the JSON is nested too deeply to be a table");
    const [, cause, position] = /^(.*?)(?: at position (\d+))?$/s.exec((error as Error).message) ?? [];
    const line = position === undefined ? undefined : new SourceText("", text).lineAt(Number(position));
    throw new DataError(`this is not valid JSON${line ? ` (line ${line})` : ""}: ${cause}`);
  }
}

/** The values under those keys in each object. */
function withKeys(json: unknown, columns: readonly string[]): unknown[][] {
  if (!Array.isArray(json) || !json.every(isFields)) {
    throw new DataError("columns have names only in an array of objects: leave out --columns");
  }
  return json.map((item, i) => {
    const keys = Object.keys(item);
    return columnsIn(keys, columns, i + 1).map((position) => item[keys[position]]);
  });
}

function fromArray(items: readonly unknown[], columns?: readonly string[]): Grid {
  const keys = isFields(items[0]) ? Object.keys(items[0]) : undefined;
  const header = columns ?? keys;
  const rows = items.map((item, i) => partsOf(item, keys, i + 1).map((part) => cellOf(part, i + 1)));
  const width = rows[0]?.length ?? 0;
  const odd = rows.findIndex((row) => row.length !== width || width === 0);
  if (odd >= 0) {
    throw new DataError(
      width === 0 ? "this row is empty" : `this row has ${rows[odd].length} values where the first has ${width}`,
      odd + 1,
    );
  }
  return { rows, numbers: rows.map((_, i) => i + 1), width, header, isTyped: () => true, warnings: [] };
}

function partsOf(item: unknown, header: readonly string[] | undefined, row: number): readonly unknown[] {
  if (!header) return Array.isArray(item) ? item : [item];
  if (
    !isFields(item) ||
    Object.keys(item).length !== header.length ||
    !header.every((key) => Object.hasOwn(item, key))
  ) {
    throw new DataError(`this row is not an object with the keys of the first: ${header.map(quoted).join(", ")}`, row);
  }
  return header.map((key) => item[key]);
}

function cellOf(json: unknown, row: number): Cell {
  if (typeof json === "string" || typeof json === "boolean") return json;
  if (json === null) throw new DataError("a value is null", row);
  if (!isLosslessNumber(json))
    throw new DataError("a value is itself an array or an object: give integers, booleans or text", row);
  const [, digits] = /^(-?\d+)(?:\.0+)?$/.exec(json.value) ?? [];
  if (digits === undefined) throw new DataError(`${json.value} is not written as an integer`, row);
  return BigInt(digits);
}
