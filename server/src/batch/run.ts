// A whole run: from documents, through the cache and the pool, to a report.
import { statSync } from "node:fs";
import type { InputError } from "../models/obligation";
import type { IntegerBounds } from "../logic/sequent";
import { bundlePath } from "../platform/bundles";
import type { ProverOptions } from "../prover/verdict";
import { Cache } from "./cache";
import { RunLedger, type Observer } from "./ledger";
import { runPool } from "./pool";
import type { Document, Recheck } from "./protocol";
import type { Report, Shard } from "../reports/results";
import type { RecheckSetup } from "./recheck-setup";
import { filterFor, type Selection } from "./selection";
import { productVersion } from "../platform/version";

/** Megabytes of heap for each worker. */
export const DEFAULT_MEMORY = 2048;

const SMALL_BYTES = 8192;

export interface RunOptions extends Selection {
  readonly prover: ProverOptions;
  /** A second opinion on each proof: by the built-in Z3, or by the solver that this command starts. */
  readonly recheck?: boolean | string | readonly string[];
  readonly bounds: IntegerBounds;
  readonly b0?: boolean;
  /** Faults are looked for thoroughly, and the report says that they count. */
  readonly strict?: boolean;
  readonly jobs: number;
  readonly memory: number;
  /** No cache is used without it. */
  readonly cacheFolder?: string;
  readonly shard?: Shard;
  /** Ends the run early, with what is known. */
  readonly signal?: AbortSignal;
  readonly observer?: Observer;
  /** A small run may then start on this thread. In a program with async hooks, Node.js aborts when that is cut short. */
  readonly ownsProcess?: boolean;
  /** Called before each worker is started. */
  beforeWorker?(): void;
  /** Told of trouble that changes no verdict. */
  warn?(message: string): void;
}

/** `errors` are about paths that led to no document. They come first in the report. */
export async function run(
  documents: readonly Document[],
  errors: readonly InputError[],
  options: RunOptions,
): Promise<Report> {
  const began = performance.now();
  const { prover, cacheFolder, shard, observer, strict } = options;
  const solver = await setUpRecheck(options.recheck);
  const cache =
    cacheFolder === undefined ? undefined : new Cache(cacheFolder, productVersion(), prover, options, solver?.stamp);
  const unreadable = [...new Set(errors.map(({ file }) => file))];
  const files = [...new Set([...unreadable, ...documents.map(({ input }) => input.file)])];
  const ledger = new RunLedger(files, {
    filter: await filterFor(options),
    shard,
    cache,
    observer,
    explain: prover.explain,
    strict,
  });
  for (const file of unreadable) {
    const own = errors.filter((error) => error.file === file);
    ledger.unreadable(file, own);
  }

  const digests = cache !== undefined || shard !== undefined;
  const small = options.ownsProcess && !solver && !prover.explain && !strict && isSmall(documents);
  const check = (recheck?: Recheck): Promise<void> =>
    runPool(documents, { ...options, recheck, script: bundlePath("batch-worker"), digests, small }, ledger);
  await (solver ? solver.during(check) : check());
  if (cache?.problem) options.warn?.(`the cache could not be written: ${cache.problem}`);

  const [results, warnings, faults] = [ledger.results(), ledger.warnings(), ledger.faults()];
  // With every verdict there, the search for faults may still have been cut short.
  const interrupted = results.some((result) => result.unfinished) || (strict && options.signal?.aborted);
  return {
    results,
    ...(warnings.length > 0 && { warnings }),
    ...(faults.length > 0 && { faults }),
    seconds: Math.round(performance.now() - began) / 1000,
    options: { ...prover, ...(solver && { recheck: solver.command ?? true }) },
    ...(shard && { shard: ledger.shardInfo() }),
    ...(strict && { strict }),
    ...(interrupted && { interrupted }),
  };
}

async function setUpRecheck(recheck: RunOptions["recheck"] = false): Promise<RecheckSetup | undefined> {
  return recheck === false ? undefined : (await import("./recheck-setup")).recheckSetup(recheck);
}

function isSmall(documents: readonly Document[]): boolean {
  let bytes = 0;
  return documents.every(({ input, text }) => {
    if (input.archive || input.model || input.record) return false;
    bytes += text?.length ?? statSync(input.file, { throwIfNoEntry: false })?.size ?? 0;
    return bytes <= SMALL_BYTES;
  });
}
