// The sentences that all reports say about results, so that they say the same.
import { parse } from "node:path";
import { formatOf } from "../formats/input";
import type { Explanation, Values, Verdict } from "../prover/verdict";
import { printable } from "./printable";
import { contradictsRecord, isInDeadBranch, isNewlyDecided, isVacuous } from "./results";
import type { Outcome, Place, Result } from "./results";

export const VERDICT_WORDS: Readonly<Record<Outcome, string>> = {
  proved: "proved",
  vacuous: "vacuous",
  counterexample: "counter-example",
  unknown: "unknown",
  error: "error",
};

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** Such as `3 proved` and `1 counter-example`, for the outcomes that occur. */
export function tallyWords(counts: Readonly<Record<Outcome, number>>): [Outcome, string][] {
  const words: [Outcome, string][] = [
    ["proved", `${counts.proved} proved`],
    ["vacuous", `${counts.vacuous} vacuous`],
    ["counterexample", counted(counts.counterexample, "counter-example")],
    ["unknown", `${counts.unknown} unknown`],
    ["error", counted(counts.error, "error")],
  ];
  return words.filter(([verdict]) => counts[verdict] > 0);
}

export function duration(ms: number): string {
  if (ms < 1) return "<1 ms";
  if (ms < 999.5) return `${Math.round(ms)} ms`;
  if (ms < 120_000) return `${(ms / 1000).toFixed(1)} s`;
  const seconds = Math.round(ms / 1000);
  return `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
}

export function placeWords({ file, line, column }: Place): string {
  return [file, line, column].filter((part) => part !== undefined).join(":");
}

/** Names with one stem that are numbered, as the members of a list: `PERSON1, PERSON2, PERSON3, …`. */
const NUMBERED_NAMES = /(?<=[{[]|, )([\p{L}_][\p{L}\p{N}_]*?)\d+(?:, \1\d+){5,}(?=[,}\]])/gu;
const SHORTEST_ABBREVIATED = 6;

/** `{PERSON1, …, PERSON10000}` for a long list of consecutive elements. It is for people: no parser reads it back. */
export function abbreviate(text: string): string {
  if (text.includes('"')) return text;
  return text.replace(NUMBERED_NAMES, (list: string, stem: string) => {
    const runs: string[][] = [];
    const numberOf = (name: string): number => Number(name.slice(stem.length));
    for (const name of list.split(", ")) {
      const run = runs.at(-1);
      if (run && numberOf(run[run.length - 1]) + 1 === numberOf(name)) run.push(name);
      else runs.push([name]);
    }
    return runs.flatMap((run) => (run.length < SHORTEST_ABBREVIATED ? run : [run[0], "…", run.at(-1)])).join(", ");
  });
}

export function equations(values: Values): string[] {
  return Object.entries(values).map(([name, value]) => `${name} = ${abbreviate(value)}`);
}

/** The name, behind that of its machine or context where the file's name does not tell it. */
export function titleOf({ file, component, name }: Result): string {
  return component && name && component !== parse(file).name ? `${component}: ${name}` : name;
}

/** The values that decide the failure, and the others. A report of an earlier version knows only those of the goal. */
export function decisiveValues(result: Extract<Verdict, { verdict: "counterexample" }>): [Values, Values] {
  return splitValues(result.counterexample, result.decisive ?? result.goalIdentifiers);
}

/** The values of some identifiers and of the others, without the constants that name themselves. */
export function splitValues(values: Values, names: readonly string[] = []): [Values, Values] {
  const leading = new Set(names);
  const entries = Object.entries(values).filter(([name, value]) => name !== value);
  return [
    Object.fromEntries(entries.filter(([name]) => leading.has(name))),
    Object.fromEntries(entries.filter(([name]) => !leading.has(name))),
  ];
}

const TRUTH_VALUES = ["true", "false", "undefined", "unknown"];

/** What follows a part of the goal: `is false for x = 1`, or `= 3`. */
export function valueWords({ value, witness, note }: Explanation): string {
  const under = witness && Object.keys(witness).length > 0 ? ` for ${equations(witness).join(", ")}` : "";
  return abbreviate(`${TRUTH_VALUES.includes(value) ? "is" : "="} ${value}${under}${note ? `: ${note}` : ""}`);
}

/** The tool whose record a result has. */
export function recorder({ file }: Result): string {
  return formatOf(file) === "atelier-b" ? "Atelier B" : "Rodin";
}

/** Says how the verdict and the record disagree. */
export function contradictionWords(result: Result): string {
  if (result.recorded === "sat") return "proved (unsat), but the script's :status is sat";
  if (result.recorded === "unsat") return "refuted (sat), but the script's :status is unsat";
  return `refuted, but ${recorder(result)} recorded it as proved`;
}

export const STALE_WORDS = "checked from the model, since its generated obligations are out of date";

const VACUOUS_WORDS = "vacuous: the hypotheses contradict each other";
const DEAD_BRANCH_WORDS = "dead branch: it cannot be taken here";
const FALSE_THEOREM_WORDS = "false: it contradicts its hypotheses, as the faults of the models tell";

export interface Remark {
  readonly kind: "contradiction" | "vacuous" | "false" | "dead" | "unconfirmed" | "new" | "inaccurate";
  readonly text: string;
}

/** What must be said beside the verdict, the gravest first. */
export function remarksOn(result: Result): Remark[] {
  const remarks: Remark[] = [];
  if (contradictsRecord(result))
    remarks.push({ kind: "contradiction", text: `WARNING: ${contradictionWords(result)}` });
  if (isVacuous(result)) remarks.push({ kind: "vacuous", text: VACUOUS_WORDS });
  if (result.verdict === "unknown" && result.fault) remarks.push({ kind: "false", text: FALSE_THEOREM_WORDS });
  if (isInDeadBranch(result)) remarks.push({ kind: "dead", text: DEAD_BRANCH_WORDS });
  if (result.verdict === "proved" && result.rechecked === false)
    remarks.push({
      kind: "unconfirmed",
      text: `not rechecked: ${printable(result.recheckReason ?? "no reason is given")}`,
    });
  if (isNewlyDecided(result)) remarks.push({ kind: "new", text: `left open in ${recorder(result)}` });
  if (result.inaccurate) remarks.push({ kind: "inaccurate", text: "inaccurate: generated from a model with errors" });
  return remarks;
}

/** The verdict in one sentence. */
export function headline(result: Result): string {
  switch (result.verdict) {
    case "proved":
      return isVacuous(result) ? `proved, but ${VACUOUS_WORDS}` : "proved";
    case "counterexample": {
      if (result.cause) return `counter-example: ${abbreviate(result.cause)}`;
      const [decisive] = decisiveValues(result);
      const values = equations(Object.keys(decisive).length > 0 ? decisive : result.counterexample).join(", ");
      return `counter-example: ${[values, result.reason].filter(Boolean).join("; ") || "the goal is false"}`;
    }
    default:
      return `${result.verdict}: ${result.reason}`;
  }
}
