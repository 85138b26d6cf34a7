// The `obligo` command: finds the sub-command, loads it alone, and turns failures into exit statuses.
import { Command, CommanderError } from "commander";
import { printable } from "../reports/printable";
import { productVersion } from "../platform/version";
import { loadBundle } from "../platform/code-cache";
import type * as Calculator from "./calculator/commands";
import { EXIT } from "./exit-status";
import type * as Validate from "./validate";

interface SubCommand {
  readonly name: string;
  readonly summary: string;
  /** Gives the function that declares its arguments, options and action. */
  load(): Promise<(command: Command) => void>;
}

/** The commands that solve on this thread are bundles of their own, so that `check` need not read them. */
const COMMANDS: readonly SubCommand[] = [
  {
    name: "check",
    summary: "prove obligations or find their counter-examples",
    load: async () => (await import("./check")).defineCheck,
  },
  {
    name: "solve",
    summary: "find values that make a predicate true",
    load: async () => loadBundle<typeof Calculator>("calculator").defineSolve,
  },
  {
    name: "eval",
    summary: "evaluate an expression or a predicate",
    load: async () => loadBundle<typeof Calculator>("calculator").defineEval,
  },
  {
    name: "repl",
    summary: "solve and evaluate interactively",
    load: async () => loadBundle<typeof Calculator>("calculator").defineRepl,
  },
  {
    name: "validate",
    summary: "check rules on data in CSV files, workbooks or JSON",
    load: async () => loadBundle<typeof Validate>("validate").defineValidate,
  },
  {
    name: "export",
    summary: "write obligations as .sequent files or SMT-LIB scripts",
    load: async () => (await import("./export")).defineExport,
  },
  {
    name: "merge",
    summary: "join the JSON reports of shards",
    load: async () => (await import("./merge")).defineMerge,
  },
  {
    name: "lsp",
    summary: "run the language server",
    load: async () => (await import("./lsp")).defineLsp,
  },
];

/** Sets `process.exitCode`, and never rejects. */
export async function runProgram(args: readonly string[]): Promise<void> {
  process.stdout.on("error", leaveOnClosedPipe);
  try {
    await (await programFor(args[0])).parseAsync(args, { from: "user" });
  } catch (error) {
    process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : EXIT.error;
    if (error instanceof CommanderError) return;
    process.stderr.write(`obligo: ${printable(error instanceof Error ? error.message : String(error))}\n`);
  }
}

async function programFor(wanted: string | undefined): Promise<Command> {
  const program = new Command("obligo")
    .description("Counter-example finder and prover for Event-B and B proof obligations")
    .enablePositionalOptions()
    .showHelpAfterError("(--help shows the usage)")
    .exitOverride();
  const named = COMMANDS.filter(({ name }) => name === wanted);
  if (named.length === 0) program.version(productVersion());
  for (const { name, summary, load } of named.length > 0 ? named : COMMANDS) {
    (await load())(program.command(name).description(summary));
  }
  return program;
}

/** A reader such as `head` has seen enough. */
function leaveOnClosedPipe(error: NodeJS.ErrnoException): void {
  if (error.code === "EPIPE") process.exit();
  process.stderr.write(`obligo: the output could not be written: ${error.message}\n`);
  process.exit(EXIT.error);
}
