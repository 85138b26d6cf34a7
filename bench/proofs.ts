// Tabulates what is decided in each project of a folder, beside what Rodin or Atelier B recorded, as Markdown.
// Usage: npm run bench:proofs -- FOLDER [FLAGS OF obligo check]. A JSON report in the folder stands for its project.
import { spawnSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { basename, join } from "node:path";
import type { Report, Result } from "../server/src/reports/results";
import { bundlePath } from "../server/src/platform/bundles";

type Test = (result: Result) => boolean;
type Column = (results: readonly Result[]) => string | number;

const isProved: Test = ({ verdict }) => verdict === "proved";
/** A proof in a dead branch says as little about the prover. */
const isVacuous: Test = (result) => result.verdict === "proved" && (result.vacuous || !!result.deadBranch);
const isRefuted: Test = ({ verdict }) => verdict === "counterexample";
const isDecided: Test = (result) => isProved(result) || isRefuted(result);

const count =
  (test: Test): Column =>
  (results) =>
    results.filter(test).length;

/** Vacuous proofs are left out on both sides: they say nothing of what can be proved. */
const ofRecord =
  (recorded: Result["recorded"], test: Test): Column =>
  (results) => {
    const all = results.filter((result) => result.recorded === recorded && !isVacuous(result));
    return all.length === 0 ? "" : `${all.filter(test).length}/${all.length}`;
  };

const shareOf =
  (engine: string): Column =>
  (results) => {
    const engines = results.flatMap((result) => ("engine" in result ? [result.engine] : []));
    return `${Math.round((100 * engines.filter((other) => other === engine).length) / Math.max(1, engines.length))}%`;
  };

const COLUMNS: Record<string, Column> = {
  "auto, proved": ofRecord("auto", isProved),
  "manual, proved": ofRecord("manual", isProved),
  "open, decided": ofRecord("open", isDecided),
  vacuous: count(isVacuous),
  refuted: count(isRefuted),
  undecided: count((result) => !isDecided(result)),
  simplifier: shareOf("simplifier"),
  clp: shareOf("clp"),
  smt: shareOf("smt"),
};

function check(project: string, flags: readonly string[]): Report {
  if (project.endsWith(".json")) return JSON.parse(readFileSync(project, "utf8")) as Report;
  const args = [
    bundlePath("obligo"),
    "check",
    project,
    "--from",
    "obligations",
    "--no-cache",
    "--format",
    "json",
    ...flags,
  ];
  const { stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8", maxBuffer: 2 ** 30 });
  if (stdout === "") throw new Error(`no report on ${project}: ${stderr}`);
  return JSON.parse(stdout) as Report;
}

const printRow = (cells: readonly (string | number)[]): void => console.log(`| ${cells.join(" | ")} |`);

function printProject(name: string, reports: readonly Report[]): void {
  const results = reports.flatMap((report) => report.results);
  const seconds = reports.reduce((sum, report) => sum + report.seconds, 0);
  printRow([name, ...Object.values(COLUMNS).map((column) => column(results)), seconds.toFixed(1)]);
}

const [folder, ...flags] = process.argv.slice(2);
if (folder === undefined) {
  console.error("Usage: npm run bench:proofs -- FOLDER [FLAGS OF obligo check]");
  process.exit(2);
}
const headings = ["project", ...Object.keys(COLUMNS), "seconds"];
printRow(headings);
printRow(headings.map((_, index) => (index === 0 ? "---" : "--:")));
const reports = readdirSync(folder, { withFileTypes: true })
  .filter((entry) => entry.isDirectory() || entry.name.endsWith(".json"))
  .map(({ name }) => {
    const report = check(join(folder, name), flags);
    printProject(basename(name, ".json"), [report]);
    return report;
  });
printProject("**all**", reports);
