// What `--strict` holds against a run whose obligations are all proved.
import { faultWords } from "./diagnosis-wording";
import { byFile, isVacuous, type Fault, type Report, type Result, type Warning } from "./results";
import { counted, placeWords } from "./wording";

export interface Objections {
  readonly faults: readonly Fault[];
  /** The vacuous proofs that no fault accounts for. Their hypotheses contradict each other all the same. */
  readonly vacuous: readonly Result[];
  /** Those about a place in a text. One about a whole file, such as that it is out of date, has no line. */
  readonly warnings: readonly Warning[];
}

export function objectionsTo({ results, faults = [], warnings = [] }: Report): Objections {
  return {
    faults,
    vacuous: results.filter((result) => isVacuous(result) && result.fault === undefined),
    warnings: warnings.filter(({ line }) => line !== undefined),
  };
}

/** The run would have succeeded without `--strict`, and fails with it. */
export function failsStrictly(report: Report): boolean {
  if (!report.strict || report.interrupted || report.results.some(({ verdict }) => verdict !== "proved")) return false;
  const { faults, vacuous, warnings } = objectionsTo(report);
  return faults.length + vacuous.length + warnings.length > 0;
}

export function strictWords(report: Report): string {
  const { faults, vacuous, warnings } = objectionsTo(report);
  const causes = Object.entries({ fault: faults, "vacuous proof": vacuous, warning: warnings })
    .filter(([, some]) => some.length > 0)
    .map(([noun, some]) => counted(some.length, noun));
  return `Fails under --strict for ${causes.join(", ").replace(/, (?=[^,]*$)/, " and ")}.`;
}

/** A line for each fault and warning, and one for the vacuous proofs of each file. */
export function objectionLines(report: Report): string[] {
  const { faults, vacuous, warnings } = objectionsTo(report);
  return [
    ...faults.map((fault) => `${placeWords(fault)}: ${faultWords(fault, report)}`),
    ...[...byFile(vacuous)].map(([file, own]) => `${file}: ${counted(own.length, "vacuous proof")}`),
    ...warnings.map((warning) => `${placeWords(warning)}: ${warning.message}`),
  ];
}
