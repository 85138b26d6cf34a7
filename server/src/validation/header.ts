// Tells the title and the header of a sheet from its data.
import { isPlainText } from "./cells";
import { quoted, type HeaderChoice } from "./grid";

type Row = readonly string[];

export interface Layout {
  /** The index of the first row of data. */
  readonly start: number;
  readonly header?: Row;
  readonly warning?: string;
}

const MOST_TITLE_ROWS = 5;
const SAMPLED_ROWS = 1000;

const COMMON_HEADINGS = new Set(
  `id key name value from to source target src dst start end left right first second parent child type kind
   code label element item member state status colour color`.split(/\s+/),
);

/** `rows` are the rows that are not empty, `numbers` their numbers, and `name` the identifier that they are bound to. */
export function layoutOf(
  rows: readonly Row[],
  numbers: readonly number[],
  width: number,
  name: string,
  choice: HeaderChoice,
): Layout {
  if (choice === "no" || rows.length === 0) return { start: 0 };
  const titles = countTitleRows(rows, numbers, width, name);
  const [candidate, below] = [rows[titles], rows.slice(titles + 1, titles + 1 + SAMPLED_ROWS)];
  const verdict = choice === "yes" ? "header" : judge(candidate, below, name);
  if (verdict === "header") return { start: titles + 1, header: candidate };
  const remedy = `say which with --header ${name}=yes or --header ${name}=no`;
  const doubts = [
    ...(titles > 0 ? [`row ${numbers[0]} (${quoted(rows[0].join(" ").trim())}) was taken as a title`] : []),
    ...(verdict === "unclear"
      ? [`row ${numbers[titles]} (${candidate.map(quoted).join(", ")}) was taken as data, but may be a header`]
      : []),
  ];
  return { start: titles, warning: doubts.length > 0 ? `${doubts.join("; ")}: ${remedy}` : undefined };
}

/** A title is a lone text above a wider table. Above one column, it shows by the header or the empty row after it. */
function countTitleRows(rows: readonly Row[], numbers: readonly number[], width: number, name: string): number {
  const isLoneText = (row: Row): boolean => row.filter((cell) => cell !== "").length === 1 && row.every(isPlainText);
  let count = 0;
  while (count < Math.min(MOST_TITLE_ROWS, rows.length - 1) && isLoneText(rows[count])) count++;
  if (width > 1) return count;
  for (; count > 0; count--) {
    const below = rows.slice(count + 1, count + 1 + SAMPLED_ROWS);
    const isSetOff = numbers[count] > numbers[count - 1] + 1 || rows.slice(0, count).every(([cell]) => /\s/.test(cell));
    if (isSetOff && judge(rows[count], below, name) === "header") break;
  }
  return count;
}

/** The kinds of characters in a text, with repeats dropped: T101 and B7 have one shape. */
function shapeOf(text: string): string {
  const kinds = text
    .replace(/\p{Lu}/gu, "A")
    .replace(/\p{Ll}/gu, "a")
    .replace(/\d/g, "0");
  return kinds.replace(/(.)\1+/gu, "$1");
}

function judge(row: Row, below: readonly Row[], name: string): "header" | "data" | "unclear" {
  if (!row.every(isPlainText)) return "data";
  const columns = row.map((_, i) => below.map((other) => other[i] ?? "").filter((cell) => cell !== ""));
  if (columns.some((cells) => cells.length > 0 && cells.filter(isPlainText).length < cells.length / 2)) return "header";
  const later = new Set(columns.flat());
  if (row.some((cell) => later.has(cell))) return "data";
  const stem = (word: string): string => word.toLowerCase().replace(/s$/, "");
  const isHeading = (cell: string): boolean =>
    cell
      .split(/[\s_-]+/)
      .some(
        (word) =>
          COMMON_HEADINGS.has(stem(word)) || COMMON_HEADINGS.has(word.toLowerCase()) || stem(word) === stem(name),
      );
  const isCode = (cell: string): boolean => /\d/.test(cell);
  const isAlike = (cell: string, i: number): boolean => columns[i].some((other) => shapeOf(other) === shapeOf(cell));
  if (row.every((cell, i) => isCode(cell) && isAlike(cell, i))) return "data";
  const standsOverCodes = (cell: string, i: number): boolean =>
    !isCode(cell) && columns[i].length > 1 && columns[i].every(isCode);
  const standsOut = (cell: string, i: number): boolean => isHeading(cell) && !columns[i].some(isHeading);
  return row.some(standsOverCodes) ||
    row.every(standsOut) ||
    row.some((cell, i) => standsOut(cell, i) && !isAlike(cell, i))
    ? "header"
    : "unclear";
}
