// Prepares a run's recheck: finds the user's solver, and gives it a folder for the length of the run.
import { mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { split } from "shlex";
import which from "which";
import { endProcesses } from "../platform/processes";
import type { Recheck } from "./protocol";

export interface RecheckSetup {
  /** The user's command, for reports. The built-in Z3 has none. */
  readonly command?: string;
  /** For the cache. It changes with the command, and when a file that the command names is replaced. */
  readonly stamp: string;
  /** No process of the solver and no script outlives the work. */
  during(work: (recheck: Recheck) => Promise<void>): Promise<void>;
}

function stampOf(word: string): string {
  try {
    const stats = statSync(word);
    return stats.isFile() ? `${resolve(word)} ${stats.size} ${stats.mtimeMs}` : word;
  } catch {
    return word;
  }
}

/** Text is the name of a program, or else is split at the spaces outside quotes. */
function wordsOf(command: string | readonly string[]): readonly string[] {
  if (typeof command !== "string") return command;
  if (which.sync(command, { nothrow: true })) return [command];
  try {
    return split(process.platform === "win32" ? command.replaceAll("\\", "/") : command);
  } catch {
    throw new RangeError(`the recheck's command has a quote that is not closed: ${command}`);
  }
}

/** Throws a `RangeError` if the command starts no program. */
export function recheckSetup(command: true | string | readonly string[]): RecheckSetup {
  if (command === true) return { stamp: "built-in", during: (work) => work("built-in") };
  const [program, ...args] = wordsOf(command);
  if (!program) throw new RangeError("the recheck's command is empty");
  const path = which.sync(program, { nothrow: true });
  if (!path) throw new RangeError(`the recheck's solver ${program} was not found, or is not executable`);
  const name = [command].flat().join(" ");
  const words = [resolve(path), ...args];
  const during: RecheckSetup["during"] = async (work) => {
    const folder = mkdtempSync(join(tmpdir(), "obligo-recheck-"));
    try {
      await work({ name, words, folder });
    } finally {
      endProcesses(folder);
      rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
    }
  };
  return { command: name, stamp: JSON.stringify([name, ...words.map(stampOf)]), during };
}
