// The exit statuses that scripts depend on.
import { tally, type Report } from "../reports/results";
import { failsStrictly } from "../reports/strict";

export const EXIT = { proved: 0, counterexample: 1, objection: 1, error: 2, unknown: 3, interrupted: 130 } as const;

export function exitStatusOf(report: Report): number {
  if (report.interrupted) return EXIT.interrupted;
  const counts = tally(report.results);
  const gravest = (["error", "counterexample", "unknown"] as const).find((verdict) => counts[verdict] > 0);
  return EXIT[gravest ?? (failsStrictly(report) ? "objection" : "proved")];
}
