// The user's own SMT-LIB solver as the second solver: a process for each script, started without a shell.
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { threadId } from "node:worker_threads";
import type { Budget } from "../../logic/budget";
import { runProcess, type Ending } from "../../platform/processes";
import type { Reply } from "../../smt/z3/protocol";
import { WITHOUT_TRIGGERS, WITH_EVERYTHING, WITH_LEMMAS, type SecondSolver } from "./second-solver";

export interface SolverCommand {
  /** As the user gave it. */
  readonly name: string;
  /** The program and its arguments. The script's path is added as the last. */
  readonly words: readonly string[];
  /** Where scripts are written, and running processes are noted. */
  readonly folder: string;
}

const ENCODINGS = [WITH_LEMMAS, WITHOUT_TRIGGERS, WITH_EVERYTHING];
const LONGEST_QUOTATION = 200;
const ANSWERS = ["sat", "unsat", "unknown", "timeout"];

const failed = (reason: string): Reply => ({ status: "failed", reason });

function linesOf(text: string): string[] {
  return text.split("\n").flatMap((line) => line.trim() || []);
}

const quoted = (line: string | undefined): string => (line ? `: ${line.slice(0, LONGEST_QUOTATION)}` : "");

/** An answer counts only if it is the only one, no error was reported, and the solver ended well. */
function replyOf(ending: Ending): Reply {
  if (ending.kind === "late") return { status: "unknown", exhausted: true };
  if (ending.kind === "failed") return failed(ending.reason);
  const [output, complaints] = [linesOf(ending.stdout), linesOf(ending.stderr)];
  const error = [...output, ...complaints].find((line) => /^\(\s*error\b/.test(line));
  if (error) return failed(`it reported an error${quoted(error)}`);
  if (ending.status !== 0) return failed(`it ended with ${ending.cause}${quoted(complaints[0] ?? output[0])}`);
  const answers = output.filter((line) => ANSWERS.includes(line));
  if (answers.length > 1) return failed(`it gave ${answers.length} answers to one question`);
  if (answers.length === 0) return failed(`it answered neither sat, unsat nor unknown${quoted(output[0])}`);
  if (answers[0] === "unsat") return { status: "unsat", core: [] };
  return answers[0] === "sat" ? { status: "sat" } : { status: "unknown", exhausted: false };
}

async function run({ words, folder }: SolverCommand, text: string, budget: Budget): Promise<Reply> {
  const file = join(folder, `claim-${threadId}.smt2`);
  try {
    writeFileSync(file, text);
    return replyOf(await runProcess([...words, file], budget.millisecondsLeft, folder));
  } finally {
    rmSync(file, { force: true });
  }
}

export function externalSolver(command: SolverCommand): SecondSolver {
  return {
    name: command.name,
    ready: () => Promise.resolve(),
    approaches: ENCODINGS.map((encoding) => ({
      encoding,
      // In the first round, a script on which the solver is lost leaves time for the others.
      ask: (translation, round, budget) =>
        run(command, translation.text(), budget.slice(Infinity, budget.millisecondsLeft / (round === 0 ? 3 : 1))),
    })),
  };
}
