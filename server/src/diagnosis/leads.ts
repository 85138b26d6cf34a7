// What the verdicts of a file tell the search for faults about where to look.
import type { Verdict } from "../prover/verdict";

/** An obligation that may point to a fault. */
export interface Lead {
  /** Its place in the file, from 0. */
  readonly index: number;
  readonly sign: "vacuous" | "dead-branch" | "unknown" | "refuted" | "proved";
  /** For a vacuous proof, the labels of the hypotheses that contradict each other. */
  readonly used?: readonly string[];
}

export interface FaultScope {
  /** In the order of the file. */
  readonly leads: readonly Lead[];
  /** The search goes beyond what the leads point to. */
  readonly all: boolean;
  /** The prover is asked about everything in scope. Otherwise it is asked only where a lead or a glance gives cause. */
  readonly thorough: boolean;
}

/** A plain proof is a lead only for a thorough search, which examines its event. */
export function leadFrom(index: number, verdict: Verdict, thorough: boolean): Lead | undefined {
  switch (verdict.verdict) {
    case "proved":
      if (verdict.vacuous) return { index, sign: "vacuous", used: verdict.used };
      if (verdict.deadBranch) return { index, sign: "dead-branch" };
      return thorough ? { index, sign: "proved" } : undefined;
    case "counterexample":
      return { index, sign: "refuted" };
    case "unknown":
      return { index, sign: "unknown" };
    case "error":
      return undefined;
  }
}
