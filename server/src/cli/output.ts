// Where a report goes and in what format: the options that `check` and `merge` share.
import { Option, type Command } from "commander";
import { accessSync, constants, existsSync, mkdirSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { printable } from "../reports/printable";
import { recheckFailure } from "../reports/rechecks";
import { REPORT_FORMATS, render, type ReportFormat } from "../reports/render";
import type { TextOptions } from "../reports/text";
import { contradictionWords } from "../reports/wording";
import { contradictsRecord, type Report } from "../reports/results";
import { failsStrictly, strictWords } from "../reports/strict";
import { isRelevantFile } from "../formats/discover";
import { describeError } from "../models/obligation";
import { causeOf } from "../models/source-text";

export interface OutputFlags {
  readonly format: ReportFormat;
  readonly output?: string;
  readonly verbose?: boolean;
  readonly quiet?: boolean;
}

const DEFAULT_WIDTH = 120;

export function addOutputOptions(command: Command, format: ReportFormat): Command {
  return command
    .addOption(new Option("--format <format>", "of the report").choices(REPORT_FORMATS).default(format))
    .option("-o, --output <file>", "write the report to a file")
    .option("-v, --verbose", "text: list every proof, and shorten nothing")
    .addOption(new Option("-q, --quiet", "text: only the summary and errors").conflicts("verbose"));
}

/** Throws now, before the work is done, if the report could not or must not be written. */
export function prepareOutput({ output }: OutputFlags): void {
  if (output === undefined) return;
  if (isRelevantFile(output)) throw new Error(`${output} is named like a model or proof file: choose another --output`);
  try {
    if (statSync(output, { throwIfNoEntry: false })?.isDirectory()) throw new Error("it is a folder");
    mkdirSync(dirname(output), { recursive: true });
    accessSync(existsSync(output) ? output : dirname(output), constants.W_OK);
  } catch (error) {
    throw new Error(`the report cannot be written to ${output}: ${causeOf(error)}`);
  }
}

export async function emit(report: Report, flags: OutputFlags): Promise<void> {
  const { format, output } = flags;
  const detail = flags.verbose ? "verbose" : flags.quiet ? "quiet" : "normal";
  for (const warning of report.warnings ?? [])
    warn(describeError({ ...warning, message: `warning: ${warning.message}` }));
  if (output === undefined) {
    const style = format === "text" ? styleOf(process.stdout) : PLAIN_STYLE;
    process.stdout.write(await render(report, format, { ...style, detail }));
    if (format === "text") return;
  } else {
    writeFileSync(output, await render(report, format, { ...PLAIN_STYLE, detail }));
    if (process.stderr.isTTY) {
      process.stderr.write(await render(report, "text", { ...styleOf(process.stderr), detail: "quiet" }));
      return;
    }
  }
  // Nobody may read the report, and this must be seen.
  for (const result of report.results.filter(contradictsRecord)) {
    warn(`WARNING: ${result.file} ${result.name}: ${contradictionWords(result)}`);
  }
  const failure = recheckFailure(report.results);
  if (failure) warn(failure);
  if (failsStrictly(report)) warn(strictWords(report));
}

export function warn(message: string): void {
  process.stderr.write(`obligo: ${printable(message)}\n`);
}

type Style = Omit<TextOptions, "detail">;

const PLAIN_STYLE: Style = { colour: false, width: DEFAULT_WIDTH };

function styleOf(stream: NodeJS.WriteStream): Style {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const wanted = FORCE_COLOR ? FORCE_COLOR !== "0" : stream.isTTY === true && TERM !== "dumb";
  return { colour: wanted && !NO_COLOR, width: stream.columns || DEFAULT_WIDTH };
}
