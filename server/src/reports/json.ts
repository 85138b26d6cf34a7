// The JSON report, with one result on each line.
import { contradictsRecord, isInDeadBranch, isNewlyDecided, isVacuous, tally, type Report } from "./results";
import { productVersion } from "../platform/version";
import { printable } from "./printable";
import { recheckCounts } from "./rechecks";

export function jsonReport({
  results,
  seconds,
  options,
  shard,
  strict,
  interrupted,
  warnings,
  faults,
}: Report): string {
  const summary = {
    total: results.length,
    ...tally(results),
    vacuous: results.filter(isVacuous).length,
    deadBranch: results.filter(isInDeadBranch).length,
    newlyDecided: results.filter(isNewlyDecided).length,
    contradictsRecord: results.filter(contradictsRecord).length,
    ...recheckCounts(results),
  };
  const head = {
    version: 1,
    obligo: productVersion(),
    options,
    strict,
    seconds,
    interrupted,
    shard,
    summary,
    warnings,
    faults,
  };
  // The escapes of `printable` are JSON's too.
  const lines = results.map((result) => `\n  ${printable(JSON.stringify(result))}`);
  return `${JSON.stringify(head).slice(0, -1)},"results":[${lines.join(",")}\n]}\n`;
}
