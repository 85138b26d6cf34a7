// The exit statuses that scripts depend on.
import { tally, type Report } from "../reports/results";

export const EXIT = { proved: 0, counterexample: 1, error: 2, unknown: 3, interrupted: 130 } as const;

export function exitStatusOf({ results, interrupted }: Report): number {
  if (interrupted) return EXIT.interrupted;
  const counts = tally(results);
  const gravest = (["error", "counterexample", "unknown"] as const).find((verdict) => counts[verdict] > 0);
  return EXIT[gravest ?? "proved"];
}
