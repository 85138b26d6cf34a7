// What a validation found. With a `version` added, it is the JSON report.
import type { InputError } from "../models/obligation";
import type { Values } from "../prover/verdict";
import type { RowReference } from "./rows";

export interface DataSummary {
  readonly name: string;
  readonly file: string;
  /** If the file is a workbook. */
  readonly sheet?: string;
  /** The type of one row. */
  readonly type: string;
  readonly rows: number;
  /** How many rows repeat an earlier one. A set holds them once. */
  readonly repeated: number;
  readonly header?: readonly string[];
  readonly warnings: readonly string[];
}

export interface Violation {
  /** The values of the quantified variables, or of the parts of a formula without any. */
  readonly values: Values;
  /** What is wrong, where the values do not say it. */
  readonly message?: string;
  readonly rows: readonly RowReference[];
}

/** The verdicts are named as those of `check` are: a rule that holds on the data is `proved`. */
export type RuleVerdict =
  | { readonly verdict: "proved"; readonly vacuous: boolean }
  | {
      readonly verdict: "counterexample";
      readonly violations: readonly Violation[];
      /** There are no further violations. Otherwise `reason` says why the list ends. */
      readonly complete: boolean;
      readonly reason?: string;
    }
  | { readonly verdict: "unknown" | "error"; readonly reason: string };

export type RuleResult = {
  readonly file: string;
  readonly name: string;
  readonly line: number;
  readonly ms: number;
} & RuleVerdict;

export interface ValidationReport {
  readonly data: readonly DataSummary[];
  readonly results: readonly RuleResult[];
  /** Files that could not be read. For a data file, `line` is the row. */
  readonly errors: readonly InputError[];
}
