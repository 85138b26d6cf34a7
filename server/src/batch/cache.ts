// Remembers findings between runs, by the obligation's content, the options that matter and the product's version.
import { join } from "node:path";
import type { IntegerBounds } from "../logic/sequent";
import type { ProverOptions } from "../prover/verdict";
import { CacheStore } from "./cache-store";
import { hashOf } from "../platform/hash";
import type { Finding } from "../reports/results";

/** The sub-folder for this layout of the files. */
const FORMAT = "v1";

interface Entry {
  /** The seconds that the prover was given. */
  readonly timeout: number;
  readonly finding: Finding;
}

export class Cache {
  private readonly store: CacheStore;
  private readonly circumstances: string;
  private readonly timeout: number;

  constructor(folder: string, version: string, options: ProverOptions, { minint, maxint }: IntegerBounds) {
    const { engine, rules, random, seed, timeout } = options;
    this.store = new CacheStore(join(folder, FORMAT));
    this.circumstances = [version, engine, rules, random, seed, minint, maxint].join(" ");
    this.timeout = timeout;
  }

  get problem(): string | undefined {
    return this.store.problem;
  }

  /** An unknown counts only if it was given at least as much time as there is now. */
  recall(digest: string): Finding | undefined {
    const text = this.store.get(this.keyOf(digest));
    if (text === undefined) return undefined;
    const { timeout, finding } = JSON.parse(text) as Entry;
    return finding.verdict === "unknown" && timeout < this.timeout ? undefined : finding;
  }

  /** Errors are not kept: they name places in files, and are found again at once. Nor are faults of the prover. */
  remember(digest: string, finding: Finding): void {
    if (finding.verdict === "error") return;
    if (finding.verdict === "unknown" && finding.reason.startsWith("internal error")) return;
    const entry: Entry = { timeout: this.timeout, finding };
    this.store.set(this.keyOf(digest), JSON.stringify(entry));
  }

  private keyOf(digest: string): string {
    return hashOf(`${this.circumstances} ${digest}`);
  }
}

/** The user's cache folder for this product, by the platform's convention. */
export async function defaultCacheFolder(): Promise<string> {
  const { default: envPaths } = await import("env-paths");
  return process.env.OBLIGO_CACHE_DIR || envPaths("obligo", { suffix: "" }).cache;
}
