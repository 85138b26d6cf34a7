// The repl's terminal: prompt, line editing, completion and a history that outlives the process.
import envPaths from "env-paths";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { createInterface, type Interface } from "node:readline";
import type { Calculator } from "../../calculator/calculator";
import { EXIT } from "../exit-status";
import { say, type AnswerFormat } from "./answers";
import { Dialogue } from "./dialogue";

const HISTORY_SIZE = 1000;

const historyFile = (): string =>
  process.env.OBLIGO_HISTORY ?? join(envPaths("obligo", { suffix: "" }).data, "repl-history");

/** The latest line first. A history that cannot be read or written is no reason to stop calculating. */
function loadHistory(): string[] {
  try {
    return readFileSync(historyFile(), "utf8").split("\n").filter(Boolean).reverse();
  } catch {
    return [];
  }
}

function saveHistory(lines: readonly string[]): void {
  try {
    mkdirSync(dirname(historyFile()), { recursive: true });
    writeFileSync(historyFile(), `${lines.toReversed().join("\n")}\n`);
  } catch {
    // The lines are still there until the repl ends.
  }
}

function openTerminal(dialogue: Dialogue): Interface {
  const completer = (line: string): [string[], string] => {
    const [start] = /^:\w*$|[\p{L}\w]*$/u.exec(line) ?? [""];
    return [dialogue.completions(start), start];
  };
  const { stdin: input, stdout: output } = process;
  const terminal = createInterface({
    input,
    output,
    prompt: "obligo> ",
    completer,
    history: loadHistory(),
    historySize: HISTORY_SIZE,
    removeHistoryDuplicates: true,
  });
  return terminal.on("history", saveHistory);
}

/** Reads lines until the input ends. From a pipe there is no prompt, and an error in any line makes the status 2. */
export async function runRepl(calculator: Calculator, format: AnswerFormat): Promise<number> {
  const dialogue = new Dialogue(calculator, format);
  const isInteractive = process.stdin.isTTY;
  const lines = isInteractive ? openTerminal(dialogue) : createInterface({ input: process.stdin });
  let work: AbortController | undefined;
  let isOpen = true;
  lines.on("close", () => (isOpen = false));
  lines.on("SIGINT", () => {
    if (work) return work.abort();
    if (lines.line === "") return lines.close();
    lines.write(null, { ctrl: true, name: "e" });
    lines.write(null, { ctrl: true, name: "u" });
  });
  const prompt = (): void => void (isInteractive && isOpen && lines.prompt());
  if (isInteractive) say("Type a formula, or :help.");
  prompt();
  for await (const line of lines) {
    work = new AbortController();
    await dialogue.answer(line, work.signal);
    work = undefined;
    if (dialogue.isOver) break;
    prompt();
  }
  lines.close();
  if (isInteractive && !dialogue.isOver) say("");
  return dialogue.hadError && !isInteractive ? EXIT.error : 0;
}
