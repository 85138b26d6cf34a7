// `obligo merge`.
import type { Command } from "commander";
import { resolve } from "node:path";
import { mergeReports, type NamedReport } from "../batch/merge";
import { readJsonReport } from "../reports/read-json";
import { UnreadableFile, readText } from "../formats/decode";
import { exitStatusOf } from "./exit-status";
import { addOutputOptions, emit, prepareOutput, type OutputFlags } from "./output";

export function defineMerge(command: Command): void {
  command.argument("<reports...>", "JSON reports: every shard of one run, or runs over different files");
  command.option("--strict", "fail on faults and warnings, as is done anyway for the reports of `check --strict`");
  addOutputOptions(command, "json")
    .addHelpText("after", "\nThe exit status is that of `obligo check` on all of it, and 2 if a shard is missing.")
    .action(merge);
}

async function merge(files: string[], flags: OutputFlags & { readonly strict?: boolean }): Promise<void> {
  const { output } = flags;
  if (output !== undefined && files.some((file) => resolve(file) === resolve(output))) {
    throw new Error(`${output} is one of the reports to merge: choose another --output`);
  }
  const report = { ...mergeReports(files.map(readReport)), ...(flags.strict && { strict: true }) };
  prepareOutput(flags);
  process.exitCode = exitStatusOf(report);
  await emit(report, flags);
}

function readReport(file: string): NamedReport {
  try {
    return { file, report: readJsonReport(file, readText(file)) };
  } catch (error) {
    throw error instanceof UnreadableFile ? new Error(`${file}: ${error.message}`) : error;
  }
}
