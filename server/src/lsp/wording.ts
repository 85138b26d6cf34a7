// How verdicts are put into words, for lenses, diagnostics, hovers and the client's views.
import type { Format } from "../formats/input";
import { duration, equations, VERDICT_WORDS } from "../reports/wording";
import type { Outcome, Values, Verdict } from "../prover/verdict";
import type { Component } from "./component";
import type { State } from "./protocol";
import type { Entry } from "./revision";

const STATES: Readonly<Record<State, string>> = { ...VERDICT_WORDS, unchecked: "not checked", checking: "checking…" };

const RECORDS = {
  auto: "proved automatically in",
  manual: "proved interactively in",
  open: "left open in",
  sat: "sat according to",
  unsat: "unsat according to",
} as const;

const TOOLS: Readonly<Partial<Record<Format, string>>> = {
  rodin: "Rodin",
  "atelier-b": "Atelier B",
  smtlib: "the script",
};

const MOST_VALUES = 20;
const LONGEST_VALUE = 200;

export const oneLine = (text: string): string => text.replace(/[\p{Cc}\u2028\u2029]+/gu, " ");

export const shorten = (text: string, length: number): string =>
  text.length > length ? `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, "")}…` : text;

/** A reason as a sentence. It may start with an identifier, so its case is left alone. */
const sentence = (text: string): string => (/[.!?]$/.test(text) ? text : `${text}.`);

/** Without the enumerated constants, which are their own values. */
export function informative(values: Values): Values {
  return Object.fromEntries(Object.entries(values).filter(([name, value]) => name !== value));
}

/** `n = 10` for each of the first values. */
export function firstEquations(values: Values): string[] {
  const all = equations(informative(values));
  const shown = all.slice(0, MOST_VALUES).map((equation) => shorten(equation, LONGEST_VALUE));
  return all.length > MOST_VALUES ? [...shown, `and ${all.length - MOST_VALUES} more`] : shown;
}

/** Contradictory hypotheses are a fault in a model, but the very point of an SMT-LIB script. */
function isVacuous({ input }: Component, verdict: Verdict): boolean {
  return verdict.verdict === "proved" && verdict.vacuous && input.format !== "smtlib";
}

function details({ verdict, ms }: Outcome): string[] {
  if (verdict.verdict === "error") return [];
  if (verdict.verdict === "unknown") return [duration(ms)];
  return [verdict.engine, duration(ms)];
}

export function summaryOf(component: Component, entry: Entry): string {
  const verdict = component.agenda.outcomeOf(entry)?.verdict;
  return verdict && isVacuous(component, verdict) ? "proved vacuously" : STATES[component.agenda.stateOf(entry)];
}

/** The verdict, the engine and the time: `proved · smt · 6 ms`. */
export function headline(component: Component, entry: Entry): string {
  const outcome = component.agenda.outcomeOf(entry);
  return [summaryOf(component, entry), ...(outcome ? details(outcome) : [])].join(" · ");
}

/** What the other tool recorded: `left open in Rodin`. */
export function recordOf({ input }: Component, { obligation: { recorded } }: Entry): string | undefined {
  return recorded && `${RECORDS[recorded]} ${TOOLS[input.format] ?? "the file"}`;
}

function verdictNotes(component: Component, verdict: Verdict): (string | undefined | false)[] {
  switch (verdict.verdict) {
    case "proved":
      return [
        isVacuous(component, verdict) &&
          "The hypotheses contradict each other, which is nearly always an error in the model",
        verdict.used.length > 0 ? `Hypotheses used: ${listed(verdict.used)}` : "No hypothesis is needed",
      ];
    case "counterexample":
    case "error":
      return [verdict.reason && `Cause: ${verdict.reason}`];
    case "unknown":
      return [
        `Cause: ${verdict.reason}`,
        verdict.candidate && `The candidate refutes the goal, but was not checked against ${listed(verdict.unchecked)}`,
        `What to try: ${verdict.advice ?? "run it for longer, or state a lemma or a bound as a hypothesis"}`,
      ];
  }
}

function listed(labels: readonly string[] = []): string {
  const rest = labels.length - MOST_VALUES;
  return labels.slice(0, MOST_VALUES).join(", ") + (rest > 0 ? ` and ${rest} more` : "");
}

/** What should make the user doubt the model or the other tool's record. */
function warnings(component: Component, entry: Entry, { verdict }: Verdict): (string | false | undefined)[] {
  const { inaccurate, recorded = "open" } = entry.obligation;
  const disputed = verdict === "counterexample" ? recorded !== "open" && recorded !== "sat" : false;
  return [
    inaccurate && "Rodin generated this obligation from a model that had errors",
    (disputed || (verdict === "proved" && recorded === "sat")) &&
      `This contradicts the record: ${recordOf(component, entry)}`,
  ];
}

/** Sentences on an obligation's verdict: its cause, what to try, and warnings. */
export function notesOn(component: Component, entry: Entry): string[] {
  const verdict = component.agenda.outcomeOf(entry)?.verdict;
  const notes = verdict
    ? [...verdictNotes(component, verdict), ...warnings(component, entry, verdict)]
    : entry.errors.map(({ message }) => `Cause: ${message}`);
  return notes.flatMap((note) => (note ? [sentence(note)] : []));
}

function problemLine(component: Component, name: string, verdict: Verdict): string | undefined {
  switch (verdict.verdict) {
    case "proved":
      return isVacuous(component, verdict)
        ? `The hypotheses of ${name} contradict each other, so it holds vacuously`
        : undefined;
    case "counterexample": {
      const values = firstEquations(verdict.counterexample).join(", ") || "the goal does not hold";
      return `Counter-example to ${name}: ${values}${verdict.reason ? `\n${sentence(verdict.reason)}` : ""}`;
    }
    case "unknown":
      return `${name} is unknown: ${verdict.reason}`;
    case "error":
      return `${name} cannot be checked: ${verdict.reason}`;
  }
}

/** The message of a diagnostic on the obligation, unless all is well with it. */
export function problemOf(component: Component, entry: Entry): string | undefined {
  const verdict = component.agenda.outcomeOf(entry)?.verdict;
  if (!verdict) return entry.errors.map(({ message }) => message).join("\n") || undefined;
  const problem = problemLine(component, oneLine(entry.obligation.name), verdict);
  const doubts = warnings(component, entry, verdict).flatMap((warning) => (warning ? [sentence(warning)] : []));
  return problem && [problem, ...doubts].join("\n");
}
