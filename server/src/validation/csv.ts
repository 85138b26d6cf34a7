// Reads CSV as spreadsheets save it: with any common separator, and with quotes.
import { CsvError, parse, type Options } from "csv-parse/sync";
import { DataError, type Grid, type Shape } from "./grid";
import { commonest, tableIn } from "./sheet";

/** On a tie the earlier wins: where both separate every row, commas are more likely to be part of the text. */
const SEPARATORS = ["\t", ";", ",", "|"];
const SAMPLE_CHARACTERS = 20_000;

const OPTIONS: Options = { relax_column_count: true, record_delimiter: ["\r\n", "\n", "\r"], trim: true };

export function readCsv(text: string, shape: Shape): Grid {
  const [declaration = "", declared] = /^"?sep=(.)"?(?:\r\n?|\n)/i.exec(text) ?? [];
  const body = text.slice(declaration.length);
  return tableIn(recordsOf(body, declared ?? separatorOf(body)), shape, true);
}

function recordsOf(text: string, delimiter: string): string[][] {
  try {
    return parse(text, { ...OPTIONS, delimiter });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    // A quote within a cell, as in 5" pipe, is only a character.
    if (error.code === "INVALID_OPENING_QUOTE") return parseLeniently(text, delimiter);
    throw badQuotes(error);
  }
}

function parseLeniently(text: string, delimiter: string): string[][] {
  try {
    return parse(text, { ...OPTIONS, delimiter, relax_quotes: true });
  } catch (error) {
    throw error instanceof CsvError ? badQuotes(error) : error;
  }
}

function badQuotes(error: CsvError): DataError {
  const cause =
    error.code === "CSV_QUOTE_NOT_CLOSED"
      ? "a quotation mark is never closed: the file may be truncated"
      : 'a cell goes on after its closing quotation mark: write a mark within quotes as ""';
  return new DataError(cause, Number(error.records) + 1);
}

/** The separator that splits the most rows at the start of the file into equally many cells. */
function separatorOf(text: string): string {
  const sample = text.slice(0, SAMPLE_CHARACTERS).replace(/"[^"]*"/g, "x");
  const lines = sample.split(/[\r\n]+/).filter((line) => line.trim() !== "");
  let best = { separator: ",", lines: 0 };
  for (const separator of SEPARATORS) {
    const counts = lines.map((line) => line.split(separator).length).filter((count) => count > 1);
    const usual = commonest(counts);
    const agreeing = counts.filter((count) => count === usual).length;
    if (agreeing > best.lines && agreeing >= lines.length / 2) best = { separator, lines: agreeing };
  }
  return best.separator;
}
