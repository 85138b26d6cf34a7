// Options and argument parsers that several commands share.
import { InvalidArgumentError, Option, type Command } from "commander";
import { SOURCES } from "../formats/input";
import type { Shard } from "../reports/results";
import { DEFAULT_BOUNDS, type IntegerBounds } from "../logic/sequent";
import { DEFAULT_OPTIONS } from "../prover/verdict";

export function integer(text: string): number {
  if (!/^-?\d+$/.test(text) || !Number.isSafeInteger(Number(text))) throw new InvalidArgumentError("Give an integer.");
  return Number(text);
}

export function positiveInteger(text: string): number {
  if (!/^0*[1-9]\d*$/.test(text)) throw new InvalidArgumentError("Give a whole number, at least 1.");
  return integer(text);
}

export function seconds(text: string): number {
  const value = Number(text);
  if (!(value > 0 && Number.isFinite(value))) throw new InvalidArgumentError("Give a number of seconds above 0.");
  return value;
}

export function shard(text: string): Shard {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [0, 0];
  if (index < 1 || index > count) throw new InvalidArgumentError("Give I/N with I from 1 to N, such as 2/4.");
  return { index, count };
}

function maxint(text: string): bigint {
  if (!/^0*[1-9]\d*$/.test(text)) throw new InvalidArgumentError("Give an integer above 0.");
  return BigInt(text);
}

function minint(text: string): bigint {
  if (!/^(-\d+|0)$/.test(text)) throw new InvalidArgumentError("Give an integer, at most 0.");
  return BigInt(text);
}

/** The parsed options are a `ProverOptions`. */
export function addProverOptions(command: Command): Command {
  const engine = new Option(
    "--engine <engine>",
    "clp: the simplifier and Obligo's own solver; smt: the simplifier and Z3",
  );
  return command
    .option("--timeout <seconds>", "for one obligation, all engines together", seconds, DEFAULT_OPTIONS.timeout)
    .addOption(engine.choices(["auto", "clp", "smt"]).default(DEFAULT_OPTIONS.engine))
    .option("--no-rules", "switch the solver's high-level rules off")
    .option("--random", "enumerate in a random permutation", DEFAULT_OPTIONS.random)
    .option("--seed <n>", "the same seed gives the same permutation", integer, DEFAULT_OPTIONS.seed);
}

/** The parsed options are an `IntegerBounds`. */
export function addBoundsOptions(command: Command): Command {
  const bound = (name: keyof IntegerBounds, parse: (text: string) => bigint): Option =>
    new Option(`--${name} <n>`, `${name.toUpperCase()} of classical B`)
      .argParser(parse)
      .default(DEFAULT_BOUNDS[name], String(DEFAULT_BOUNDS[name]));
  return command.addOption(bound("maxint", maxint)).addOption(bound("minint", minint));
}

/** The parsed options are an `IntegerBounds`, and have the `b0` of `ReadOptions`. */
export function addReadOptions(command: Command): Command {
  return addBoundsOptions(command).option(
    "--b0",
    "for B implementations: check the B0 subset, and add obligations against overflow",
  );
}

/** The parsed options are a `Selection` and `FormOptions`. */
export function addSelectionOptions(command: Command): Command {
  const collect = (glob: string, earlier: string[] = []): string[] => [...earlier, glob];
  const from = new Option(
    "--from <source>",
    "where a model lies beside its .bpo or .pog; auto: that file, while it is up to date",
  );
  return command
    .addOption(from.choices(SOURCES).default("auto"))
    .option("--only <glob>", "select obligations by name, such as '*/INV'; may be repeated", collect)
    .option("--open-only", "skip what Rodin or Atelier B recorded as proved");
}
