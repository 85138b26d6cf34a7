// The JUnit XML report: a suite for each file. A counter-example is a failure, and an unknown is skipped.
import { byFile, isVacuous, tally, type Report, type Result } from "./results";
import { PLAIN, detailLines } from "./details";
import { markup, type Markup } from "./markup";
import { recheckCounts } from "./rechecks";
import { objectionLines } from "./strict";
import { headline, remarksOn, titleOf } from "./wording";

export function junitReport(report: Report): string {
  const { results, seconds } = report;
  const objections = report.strict ? objectionLines(report) : [];
  const suites = [...byFile(results)].map(([file, own]) => suite(file, own));
  return markup`<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="obligo" ${counts(results, objections.length)} time="${seconds.toFixed(3)}">
${suites}${objections.length > 0 && strictSuite(objections)}</testsuites>
`.source;
}

function counts(results: readonly Result[], objections = 0): Markup {
  const { counterexample, error, unknown } = tally(results);
  return markup`tests="${results.length + objections}" failures="${counterexample + objections}" errors="${error}" skipped="${unknown}"`;
}

function time(results: readonly Result[]): string {
  return (results.reduce((sum, { ms }) => sum + ms, 0) / 1000).toFixed(3);
}

function suite(file: string, results: readonly Result[]): Markup {
  return markup`  <testsuite name="${file}" ${counts(results)} time="${time(results)}">
${properties(results)}${results.map(testCase)}  </testsuite>\n`;
}

/** So that a viewer shows why the run failed. */
function strictSuite(objections: readonly string[]): Markup {
  const cases = objections.map(
    (line) =>
      markup`    <testcase classname="--strict" name="${line}" time="0.000"><failure type="strict" message="${line}"/></testcase>\n`,
  );
  return markup`  <testsuite name="--strict" ${counts([], cases.length)} time="0.000">\n${cases}  </testsuite>\n`;
}

function properties(results: readonly Result[]): Markup | false {
  const vacuous = results.filter(isVacuous).length;
  const entries = Object.entries({ ...(vacuous > 0 && { vacuous }), ...recheckCounts(results) });
  const items = entries.map(([name, value]) => markup`<property name="${name}" value="${value}"/>`);
  return items.length > 0 && markup`    <properties>${items}</properties>\n`;
}

function testCase(result: Result): Markup {
  const { file, line } = result;
  const place = markup`file="${file}"${line !== undefined && markup` line="${line}"`}`;
  return markup`    <testcase classname="${file}" name="${titleOf(result) || file}" ${place} time="${time([result])}">${outcome(result)}</testcase>\n`;
}

function outcome(result: Result): Markup {
  const lines = [...remarksOn(result).map(({ text }) => text), ...detailLines(result, PLAIN)];
  const text = lines.map((line) => markup`${line}\n`);
  switch (result.verdict) {
    case "proved":
      return markup`${lines.length > 0 && markup`<system-out>${text}</system-out>`}`;
    case "counterexample":
      return markup`<failure type="counterexample" message="${headline(result)}">${text}</failure>`;
    case "unknown":
      return markup`<skipped message="${headline(result)}"/><system-out>${text}</system-out>`;
    case "error":
      return markup`<error type="error" message="${headline(result)}">${text}</error>`;
  }
}
