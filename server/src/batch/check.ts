// The library's `check` and `checkText`: a run with defaults for everything.
import { availableParallelism } from "node:os";
import { discover } from "../formats/discover";
import type { FormOptions } from "../formats/forms";
import { SOURCES, formatOf } from "../formats/input";
import { DEFAULT_BOUNDS, type IntegerBounds } from "../logic/sequent";
import { DEFAULT_OPTIONS, type ProverOptions } from "../prover/verdict";
import type { Report, Result } from "../reports/results";
import { DEFAULT_MEMORY, run, type RunOptions } from "./run";
import type { Selection } from "./selection";

export interface CheckOptions extends Partial<ProverOptions>, Selection, FormOptions {
  /** `MAXINT` and `MININT` of classical B. */
  readonly bounds?: IntegerBounds;
  /** B implementations must keep to the B0 subset, and get obligations against overflow. */
  readonly b0?: boolean;
  /** A second opinion on each proof: `true` for the built-in Z3, or an SMT-LIB solver's command, as text or as words. */
  readonly recheck?: boolean | string | readonly string[];
  /** Look for the faults of models thoroughly. `objectionsTo` tells what makes such a run fail. */
  readonly strict?: boolean;
  /** The most worker threads; one for each core by default. */
  readonly jobs?: number;
  /** Megabytes of heap for each worker. */
  readonly memory?: number;
  /** Where to keep verdicts between runs. No cache is used without it. */
  readonly cacheDir?: string;
  /** Ends the run early. The report then has `interrupted`. */
  readonly signal?: AbortSignal;
  /** Called for each result as it is found. */
  onResult?(result: Result): void;
}

/** Checks files, folders and Rodin archives. What cannot be read gives `error` results. */
export async function check(paths: string | readonly string[], options: CheckOptions = {}): Promise<Report> {
  const settings = withDefaults(options);
  const { inputs, errors } = await discover(typeof paths === "string" ? [paths] : paths, options);
  const documents = inputs.map((input) => ({ input }));
  return run(documents, errors, settings);
}

/** Checks text as if it stood in `file`, whose extension says its format: a `.sequent` file by default. */
export async function checkText(
  text: string,
  options: CheckOptions & { readonly file?: string } = {},
): Promise<Report> {
  const { file = "text.sequent" } = options;
  const format = formatOf(file);
  if (!format) throw new RangeError("file must end in .sequent, .bpo, .pog or .smt2, or in the extension of a model");
  return run([{ input: { file, format }, text }], [], withDefaults(options));
}

function withDefaults(options: CheckOptions): RunOptions {
  const defaults = DEFAULT_OPTIONS;
  const { timeout = defaults.timeout, engine = defaults.engine, rules = defaults.rules } = options;
  const { random = defaults.random, seed = defaults.seed, bounds = DEFAULT_BOUNDS, b0 } = options;
  const { jobs = availableParallelism(), memory = DEFAULT_MEMORY, only, openOnly, signal, recheck, strict } = options;
  for (const [name, value] of Object.entries({ timeout, jobs, memory })) {
    if (!(value > 0 && Number.isFinite(value))) throw new RangeError(`${name} must be a number above 0`);
  }
  if (!["auto", "clp", "smt"].includes(engine)) throw new RangeError("engine must be auto, clp or smt");
  if (!SOURCES.includes(options.from ?? "auto")) throw new RangeError("from must be auto, models or obligations");
  const prover = { timeout, engine, rules, random, seed, ...(options.explain && { explain: true }) };
  const observer = { result: options.onResult };
  return {
    prover,
    recheck,
    bounds,
    b0,
    strict,
    jobs,
    memory,
    only,
    openOnly,
    signal,
    observer,
    cacheFolder: options.cacheDir,
  };
}
