// `obligo validate`: checks the rules of a .sequent file on data in CSV files, workbooks or JSON.
import { InvalidArgumentError, Option, type Command } from "commander";
import { parse } from "csv-parse/sync";
import { statSync, writeFileSync } from "node:fs";
import type { IntegerBounds } from "../logic/sequent";
import type { DataSource } from "../validation/data";
import type { HeaderChoice } from "../validation/grid";
import type { ValidationReport } from "../validation/report";
import { EXIT } from "./exit-status";
import { addBoundsOptions, positiveInteger, seconds } from "./options";
import { prepareOutput } from "./output";
import { validationText } from "./validation-text";

interface ValidateFlags extends IntegerBounds {
  /** Files by name. */
  readonly data?: ReadonlyMap<string, string>;
  /** By name; under the empty name, for all other files. */
  readonly header?: ReadonlyMap<string, HeaderChoice>;
  /** By name, as they are written. */
  readonly columns?: ReadonlyMap<string, string>;
  readonly sheet?: ReadonlyMap<string, string>;
  readonly limit: number;
  readonly timeout: number;
  readonly format: "text" | "json";
  readonly output?: string;
}

const DEFAULT_LIMIT = 100;
const DEFAULT_TIMEOUT = 60;

/** The parser of an option that gives something to each of several names. */
function byName(form: string): (text: string, earlier?: ReadonlyMap<string, string>) => ReadonlyMap<string, string> {
  return (text, earlier = new Map()) => {
    const [, name, value] = /^([^=]+)=(.+)$/s.exec(text) ?? [];
    if (name === undefined) throw new InvalidArgumentError(`Give ${form}, and put the rules file first.`);
    if (earlier.has(name)) throw new InvalidArgumentError(`${name} is already bound to ${earlier.get(name)}.`);
    return new Map([...earlier, [name, value]]);
  };
}

/** A list as in CSV: a name with a comma stands between quotes. */
function columnNames(list: string): string[] {
  const names = parse(list, { trim: true, relax_quotes: true, skip_records_with_error: true }).flat();
  if (names.length === 0 || names.includes("")) throw new Error(`--columns needs names between commas, not ${list}`);
  return names;
}

function headerChoice(
  text: string,
  earlier: ReadonlyMap<string, HeaderChoice> = new Map(),
): ReadonlyMap<string, HeaderChoice> {
  const [, name = "", choice] = /^(?:([^=]+)=)?(auto|yes|no)$/.exec(text) ?? [];
  if (choice === undefined) throw new InvalidArgumentError("Give yes, no or auto, with NAME= in front for one file.");
  return new Map([...earlier, [name, choice as HeaderChoice]]);
}

const limit = (text: string): number => (text === "all" || text === "0" ? Infinity : positiveInteger(text));

export function defineValidate(command: Command): void {
  command
    .argument("<rules>", "a .sequent file: each sequent is a rule")
    .option(
      "--data <NAME=FILE...>",
      "bind an identifier or a carrier set to a CSV, .xlsx or JSON file",
      byName("NAME=FILE, such as next=links.csv"),
    )
    .option(
      "--columns <NAME=A,B...>",
      "take these columns of a table, by their names in its header",
      byName("NAME=COLUMNS, such as next=from,to"),
    )
    .option(
      "--sheet <NAME=SHEET...>",
      "take a table from this sheet of its workbook",
      byName("NAME=SHEET, such as next=Links"),
    )
    .option("--header <[NAME=]yes|no|auto>", "whether tables start with a header row; may be repeated", headerChoice)
    .option("--limit <n|all>", "the most violations to list for one rule", limit, DEFAULT_LIMIT)
    .option("--timeout <seconds>", "for one rule", seconds, DEFAULT_TIMEOUT)
    .addOption(new Option("--format <format>", "of the report").choices(["text", "json"]).default("text"))
    .option("-o, --output <file>", "write the report to a file");
  addBoundsOptions(command).action(run);
}

async function run(rules: string, flags: ValidateFlags): Promise<void> {
  const { limit, timeout, format, output, maxint, minint } = flags;
  const sources = sourcesOf(flags);
  if (output !== undefined && [rules, ...sources.map(({ file }) => file)].some((file) => isSameFile(file, output))) {
    throw new Error(`${output} is one of the input files: choose another --output`);
  }
  prepareOutput(flags);
  const { validate } = await import("../validation/validate");
  const report = validate(rules, sources, { limit, timeout, bounds: { maxint, minint } });
  const text =
    format === "json" ? `${JSON.stringify({ version: 1, ...report }, undefined, 2)}\n` : validationText(report);
  if (output === undefined) process.stdout.write(text);
  else writeFileSync(output, text);
  process.exitCode = exitStatusOf(report);
}

function sourcesOf(flags: ValidateFlags): DataSource[] {
  const { data = new Map<string, string>(), header, columns, sheet } = flags;
  for (const flag of ["header", "columns", "sheet"] as const) {
    const stray = [...(flags[flag]?.keys() ?? [])].find((name) => name !== "" && !data.has(name));
    if (stray) throw new Error(`--${flag} names ${stray}, which no --data binds`);
  }
  return [...data].map(([name, file]) => {
    const list = columns?.get(name);
    if (list && header?.get(name) === "no") throw new Error(`--columns ${name} needs the header that --header denies`);
    const choice = header?.get(name) ?? header?.get("") ?? "auto";
    return { name, file, header: choice, columns: list ? columnNames(list) : undefined, sheet: sheet?.get(name) };
  });
}

function isSameFile(a: string, b: string): boolean {
  const [first, second] = [a, b].map((path) => statSync(path, { throwIfNoEntry: false }));
  return first !== undefined && first.ino === second?.ino && first.dev === second.dev;
}

function exitStatusOf({ results, errors }: ValidationReport): number {
  if (errors.length > 0) return EXIT.error;
  const gravest = (["error", "counterexample", "unknown"] as const).find((verdict) =>
    results.some((result) => result.verdict === verdict),
  );
  return EXIT[gravest ?? "proved"];
}
