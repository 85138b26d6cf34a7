// `obligo solve`, `obligo eval` and `obligo repl`.
import { Option, type Command } from "commander";
import type { IntegerBounds } from "../../logic/sequent";
import type { Calculator, CalculatorOptions } from "../../calculator/calculator";
import { DEFAULT_OPTIONS } from "../../prover/verdict";
import { addBoundsOptions, integer, positiveInteger, seconds } from "../options";
import { showEvaluation, showSolutions, type AnswerFormat } from "./answers";

interface Flags extends CalculatorOptions, IntegerBounds {
  readonly format: AnswerFormat;
  readonly all?: boolean;
}

function addCommonOptions(command: Command): Command {
  return addBoundsOptions(command)
    .addOption(new Option("--notation <notation>", "of the formulas").choices(["event-b", "b"]).default("event-b"))
    .option("--sets <sets>", "carrier sets, such as 'PERSON, COLOUR = {red, green}'")
    .addOption(new Option("--format <format>", "of the answer").choices(["text", "json"]).default("text"))
    .option("--timeout <seconds>", "for one formula", seconds, DEFAULT_OPTIONS.timeout);
}

function addSearchOptions(command: Command): Command {
  return command
    .option("--no-rules", "switch the solver's high-level rules off")
    .option("--random", "enumerate in a random permutation")
    .option("--seed <n>", "the same seed gives the same permutation", integer, DEFAULT_OPTIONS.seed);
}

/** A formula may start with a minus, so what is not a known option is part of it, unless it looks like a long one. */
function formulaOf(words: readonly string[], command: Command): string {
  const mistyped = words.find((word) => /^--[a-z][\w-]*(=\S*)?$/.test(word));
  if (mistyped) command.error(`error: unknown option '${mistyped}'`);
  return words.join(" ");
}

async function run(flags: Flags, action: (calculator: Calculator) => number | Promise<number>): Promise<void> {
  const { Calculator, openCalculator } = await import("../../calculator/calculator");
  const opened = openCalculator({ ...flags, bounds: { maxint: flags.maxint, minint: flags.minint } });
  process.exitCode = opened instanceof Calculator ? await action(opened) : showEvaluation(opened, "", flags.format);
}

export function defineSolve(command: Command): void {
  command
    .argument("<predicate...>", "such as 'x*x = 10000'")
    .allowUnknownOption()
    .option("--all", "list all solutions, and say whether the list is complete")
    .option("--limit <n>", "list at most this many solutions", positiveInteger);
  addSearchOptions(addCommonOptions(command)).action(async (words: string[], flags: Flags) => {
    const formula = formulaOf(words, command);
    const limit = flags.limit ?? (flags.all ? Infinity : undefined);
    await run(flags, (calculator) => showSolutions(calculator.solve(formula, limit), formula, flags.format));
  });
}

export function defineEval(command: Command): void {
  command.argument("<formula...>", "an expression or a predicate without free identifiers").allowUnknownOption();
  addCommonOptions(command).action(async (words: string[], flags: Flags) => {
    const formula = formulaOf(words, command);
    await run(flags, (calculator) => showEvaluation(calculator.evaluate(formula), formula, flags.format));
  });
}

export function defineRepl(command: Command): void {
  addSearchOptions(addCommonOptions(command)).action(async (flags: Flags) => {
    const { runRepl } = await import("./repl");
    await run(flags, (calculator) => runRepl(calculator, flags.format));
  });
}
