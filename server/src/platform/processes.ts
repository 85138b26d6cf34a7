// Runs other programs without a shell and within a time limit, and leaves none of them running.
import { spawn } from "node:child_process";
import { readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

export type Ending =
  /** `cause` is the exit status or the signal, in words. */
  | { kind: "ended"; status: number | null; cause: string; stdout: string; stderr: string }
  | { kind: "late" }
  | { kind: "failed"; reason: string };

const MOST_CHARACTERS = 1 << 20;
const LONGEST_TIMER_MS = 2 ** 31 - 1;
const NOTE = ".pid";
/** A process leads a group of its own, so that what a wrapper script started ends with it. */
const HAS_GROUPS = process.platform !== "win32";

function kill(pid: number): void {
  try {
    process.kill(HAS_GROUPS ? -pid : pid, "SIGKILL");
  } catch {
    // It has ended already.
  }
}

/** While the process runs it is noted in `folder`, for the case that this thread is ended first. */
export function runProcess(
  [program, ...args]: readonly string[],
  milliseconds: number,
  folder: string,
): Promise<Ending> {
  return new Promise((resolve) => {
    const child = spawn(program, args, { stdio: ["ignore", "pipe", "pipe"], detached: HAS_GROUPS, windowsHide: true });
    child.on("error", (error) => resolve({ kind: "failed", reason: `it could not be started: ${error.message}` }));
    const { pid } = child;
    if (pid === undefined) return;
    const note = join(folder, pid + NOTE);
    const output = { stdout: "", stderr: "" };
    let cutShort: Ending | undefined;
    const stop = (ending: Ending): void => {
      cutShort ??= ending;
      kill(pid);
      child.stdout.destroy();
      child.stderr.destroy();
    };
    const timer = setTimeout(() => stop({ kind: "late" }), Math.min(milliseconds, LONGEST_TIMER_MS));
    for (const stream of ["stdout", "stderr"] as const) {
      child[stream].setEncoding("utf8").on("data", (text: string) => {
        output[stream] += text;
        if (output[stream].length > MOST_CHARACTERS) stop({ kind: "failed", reason: "it printed more than 1 MB" });
      });
    }
    child.on("close", (status, signal) => {
      clearTimeout(timer);
      rmSync(note, { force: true });
      resolve(cutShort ?? { kind: "ended", status, cause: signal ?? `status ${status}`, ...output });
    });
    writeFileSync(note, "");
  });
}

/** Ends the processes that are still noted in the folder. Call it when the threads that started them are gone. */
export function endProcesses(folder: string): void {
  for (const name of readdirSync(folder)) if (name.endsWith(NOTE)) kill(parseInt(name));
}
