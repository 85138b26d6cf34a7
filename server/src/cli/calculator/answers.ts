// Prints the calculator's answers, as text or JSON, and gives the exit status for each.
import { setImmediate } from "node:timers/promises";
import { printable } from "../../reports/printable";
import type { Span } from "../../logic/terms";
import type { Evaluation, Scope, SolveEnd } from "../../calculator/calculator";
import type { Values } from "../../prover/verdict";
import type { Enumeration, VariableReport } from "../../solver/scopes/report";
import { EXIT } from "../exit-status";

export type AnswerFormat = "text" | "json";

const EXIT_STATUS: Readonly<Record<SolveEnd["status"] | Evaluation["status"], number>> = {
  sat: 0,
  value: 0,
  unsat: 1,
  undefined: 1,
  error: EXIT.error,
  unknown: EXIT.unknown,
};

const ENUMERATIONS: Readonly<Record<Enumeration, string>> = {
  none: "not enumerated",
  exhaustive: "enumerated exhaustively",
  partial: "could be enumerated exhaustively, but was not",
  "cut-short": "enumeration cut short",
};

const LONGEST_FORMULA = 100;
const ERROR_CONTEXT = 60;

export const say = (line: string): void => void process.stdout.write(`${printable(line)}\n`);
const sayJson = (answer: object): void => say(JSON.stringify({ version: 1, ...answer }));

const shortened = (text: string): string =>
  text.length > LONGEST_FORMULA ? `${text.slice(0, LONGEST_FORMULA)}…` : text;

function variableLine({ name, enumeration, domain }: VariableReport): string {
  return `${name}${domain ? ` in ${domain}` : ""}: ${ENUMERATIONS[enumeration]}`;
}

/** The tree of the paper's figure 1. */
function scopeLines({ kind, formula, variables, children }: Scope): string[] {
  const branches = [...variables.map((variable) => [variableLine(variable)]), ...children.map(scopeLines)];
  const drawn = branches.flatMap((lines, index) => {
    const [first, rest] = index === branches.length - 1 ? ["└─ ", "   "] : ["├─ ", "│  "];
    return lines.map((line, number) => (number === 0 ? first : rest) + line);
  });
  return [`${kind} scope${formula ? ` of ${shortened(formula)}` : ""}`, ...drawn];
}

function solutionLine(values: Values): string {
  const equations = Object.entries(values).map(([name, value]) => `${name} = ${value}`);
  return equations.join(", ") || "true";
}

function conclusion({ status, complete, reason }: SolveEnd, count: number): string | undefined {
  if (status === "unsat") return "definitely false";
  if (status === "unknown") return `unknown: ${reason}`;
  const counted = `${count} solution${count === 1 ? "" : "s"}`;
  return complete ? `${counted}, complete` : reason && `${counted}, not complete: ${reason}`;
}

/** The message on standard error, and below it the place in the formula. */
function complain(reason: string, formula = "", span?: Span): void {
  const lines = [`error: ${reason}`];
  if (span && formula.trim() !== "") {
    const from = Math.max(0, span.start - ERROR_CONTEXT);
    const shown = formula.slice(from, span.start + ERROR_CONTEXT).replace(/\s/g, " ");
    const width = Math.max(1, Math.min(span.end - span.start, ERROR_CONTEXT));
    lines.push(`  ${shown}`, `  ${" ".repeat(span.start - from)}${"^".repeat(width)}`);
  }
  process.stderr.write(lines.map((line) => `${printable(line)}\n`).join(""));
}

export function showEvaluation(evaluation: Evaluation, formula: string, format: AnswerFormat): number {
  const { status, value, reason = "", span } = evaluation;
  if (format === "json") sayJson(evaluation);
  else if (status === "error") complain(reason, formula, span);
  else say(value ?? `${status}: ${reason}`);
  return EXIT_STATUS[status];
}

/** Text shows each solution as it is found, and between two of them lets an interrupt or a closed pipe be noticed. */
export async function showSolutions(
  search: Generator<Values, SolveEnd>,
  formula: string,
  format: AnswerFormat,
  signal?: AbortSignal,
): Promise<number> {
  const solutions: Values[] = [];
  let step = search.next();
  while (!step.done) {
    solutions.push(step.value);
    if (format === "text") say(solutionLine(step.value));
    await setImmediate();
    step = signal?.aborted ? search.return({ status: "sat", complete: false, reason: "interrupted" }) : search.next();
  }
  const end = step.value;
  if (format === "json") sayJson({ ...end, solutions });
  else if (end.status === "error") complain(end.reason ?? "", formula, end.span);
  else showEnd(end, solutions.length);
  return EXIT_STATUS[end.status];
}

function showEnd(end: SolveEnd, count: number): void {
  const words = conclusion(end, count);
  if (words) say(words);
  const tree = end.scopes ? scopeLines(end.scopes) : [];
  if (tree.length > 1) ["", ...tree].forEach(say);
}
