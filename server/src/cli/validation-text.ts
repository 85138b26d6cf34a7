// A validation report as text.
import { printable } from "../reports/printable";
import { describeError } from "../models/obligation";
import type { DataSummary, RuleResult, ValidationReport, Violation } from "../validation/report";

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

export function validationText({ data, results, errors }: ValidationReport): string {
  const sections = [
    data.flatMap(dataLines),
    errors.map((error) => `error: ${describeError(error)}`),
    results.flatMap(ruleLines),
    [summary(results, errors.length)],
  ];
  const texts = sections.filter((lines) => lines.length > 0).map((lines) => lines.map(printable).join("\n"));
  return `${texts.join("\n\n")}\n`;
}

function dataLines({ name, file, sheet, type, rows, repeated, header, warnings }: DataSummary): string[] {
  const details = [
    ...(sheet === undefined ? [] : [`sheet ${sheet}`]),
    ...(repeated > 0 ? [`${repeated} repeated`] : []),
    ...(header ? [`header: ${header.join(", ")}`] : []),
  ];
  const line = `${name}: ${counted(rows, "row")} of ${type} from ${file}${details.length > 0 ? ` (${details.join("; ")})` : ""}`;
  return [line, ...warnings.map((warning) => `  warning: ${warning}`)];
}

function ruleLines(result: RuleResult): string[] {
  const heading = (word: string, rest = ""): string => `${word.padEnd(9)} ${result.name}${rest}`;
  switch (result.verdict) {
    case "proved":
      return [heading("holds", result.vacuous ? " (vacuously: nothing in the data meets its hypotheses)" : "")];
    case "counterexample": {
      const { violations, complete, reason } = result;
      const count = complete ? counted(violations.length, "violation") : `${violations.length} listed`;
      const rest = complete ? [] : [`  … the list is not complete: ${reason}`];
      return [
        heading("VIOLATED", ` (${result.file}:${result.line}): ${count}`),
        ...violations.map(violationLine),
        ...rest,
      ];
    }
    default:
      return [heading(result.verdict), ...result.reason.split("\n").map((line) => `  ${line}`)];
  }
}

function violationLine({ values, message, rows }: Violation): string {
  const assigned = Object.entries(values).map(([name, value]) => `${name} = ${value}`);
  const what = [assigned.join(", "), message].filter(Boolean).join(": ");
  return `  ${what}${rows.length > 0 ? `  [${rows.map(({ file, row }) => `${file}:${row}`).join(", ")}]` : ""}`;
}

function summary(results: readonly RuleResult[], unreadFiles: number): string {
  const words = { proved: "hold", counterexample: "violated", unknown: "unknown", error: "in error" };
  const parts = Object.entries(words).flatMap(([verdict, word]) => {
    const count = results.filter((result) => result.verdict === verdict).length;
    return count > 0 ? [`${count} ${count === 1 && verdict === "proved" ? "holds" : word}`] : [];
  });
  const unread = unreadFiles > 0 ? `; ${counted(unreadFiles, "error")} in the files` : "";
  return `${counted(results.length, "rule")}${parts.length > 0 ? `: ${parts.join(", ")}` : ""}${unread}`;
}
