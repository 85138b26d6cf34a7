// The book-keeping of a run: selects obligations, answers from the cache, and keeps the results in file order.
import { basename } from "node:path";
import { leadFrom, type FaultScope } from "../diagnosis/leads";
import type { InputError } from "../models/obligation";
import type { Cache } from "./cache";
import { fileError } from "./findings";
import { hashOf } from "../platform/hash";
import type { Ledger } from "./worker-slot";
import type { Document, FaultFinding, Heading, Listing, Whereabouts } from "./protocol";
import { withoutRepeatedFaults } from "./faults";
import type { Fault, Finding, Result, Shard, ShardInfo, Warning } from "../reports/results";
import { withoutRepeatedWarnings } from "../reports/results";
import type { Filter } from "./selection";
import { Sharding } from "./shards";

/** Follows a run as it goes. */
export interface Observer {
  /** A file was read, and will have this many results, under its own name or its model's. */
  listed?(file: string, count: number, reportedAs: string): void;
  /** In the order in which they are found. */
  result?(result: Result): void;
}

export interface LedgerOptions {
  readonly filter: Filter;
  readonly shard?: Shard;
  readonly cache?: Cache;
  readonly observer?: Observer;
  /** Faults of models are looked for behind all proofs, and not only behind vacuous ones. */
  readonly explain?: boolean;
  /** The same, and in the whole of each model, whichever obligations are selected. */
  readonly strict?: boolean;
}

/** A result to come. */
interface Entry {
  /** Among the file's results in all shards. */
  readonly position: number;
  readonly heading: Heading;
  result?: Result;
}

interface Page {
  /** What its results have in common. */
  readonly common: Pick<Result, "file" | "stale">;
  readonly warnings: InputError[];
  /** This shard's entries, by the index of their heading. */
  readonly entries: ReadonlyMap<number, Entry>;
  /** The number of the file's results in all shards, and a hash of what they are about. */
  readonly total: number;
  readonly hash: string;
  readonly unlocated: Heading[];
  /** It has a model, whose faults have not been looked for yet. */
  unsearched?: Pick<FaultScope, "all"> & Pick<Listing, "modelDigest">;
  /** What the cache knows its search for faults by. */
  search?: string;
  readonly faults: Fault[];
}

/** Stands for the file itself, whose errors come before its obligations. */
const WHOLE_FILE: Heading = { index: -1, name: "", line: 0 };

export class RunLedger implements Ledger {
  private readonly pages = new Map<string, Page>();
  private readonly sharding?: Sharding;

  /** `files` are in the order of the report. */
  constructor(
    private readonly files: readonly string[],
    private readonly options: LedgerOptions,
  ) {
    this.sharding = options.shard && new Sharding(files, options.shard.count);
  }

  /** For a path that leads to no document. */
  unreadable(file: string, errors: readonly InputError[]): void {
    this.enter(file, { headings: [], errors });
  }

  listed({ input }: Document, listing: Listing): Heading[] {
    return this.enter(input.file, listing);
  }

  found({ input }: Document, heading: Heading, finding: Finding, lasting: boolean): void {
    if (lasting && heading.digest) this.options.cache?.remember(heading.digest, finding, contextOf(heading));
    const page = this.pages.get(input.file);
    if (page) this.record(page, heading, resultOf(page, heading, finding));
  }

  takeUnlocated({ input }: Document): Heading[] {
    const headings = this.pages.get(input.file)?.unlocated.splice(0) ?? [];
    return input.format === "sequent" || input.format === "smtlib" ? [] : headings;
  }

  located({ input }: Document, heading: Heading, { origin, events = [] }: Whereabouts): void {
    const entry = this.pages.get(input.file)?.entries.get(heading.index);
    if (!entry?.result) return;
    const { trace } = entry.result;
    const traceOrigins = events.filter(({ label }) => trace?.some(({ event }) => event === label));
    entry.result = { ...entry.result, ...(origin && { origin }), ...(trace && { traceOrigins }) };
  }

  /** All at once, when the file has all its verdicts, so that the search is the same however the file was shared out. */
  takeFaultScope({ input }: Document): FaultScope | undefined {
    const page = this.pages.get(input.file);
    const entries = page?.unsearched ? [...page.entries.values()] : [];
    if (!page?.unsearched || entries.some(({ result }) => !result)) return undefined;
    const { all, modelDigest } = page.unsearched;
    page.unsearched = undefined;
    const thorough = Boolean(this.options.explain || this.options.strict);
    const obligations = entries.filter(({ heading }) => heading !== WHOLE_FILE);
    const leads = obligations.flatMap(
      ({ heading, result }) => (result && leadFrom(heading.index, result, thorough)) ?? [],
    );
    if (!all && leads.length === 0) return undefined;
    const models = new Set([modelDigest ?? [], ...entries.map(({ heading }) => heading.modelDigest ?? [])].flat());
    const signs = leads.map(({ index, sign }) => [index, page.entries.get(index)?.heading.name, sign]);
    if (models.size > 0) page.search = JSON.stringify([input.file, page.common, [...models], all, thorough, signs]);
    const known = page.search && this.options.cache?.recallFaults(page.search);
    if (known) this.noteFaults(page, known);
    return known ? undefined : { leads, all, thorough };
  }

  faulted({ input }: Document, findings: readonly FaultFinding[]): void {
    const page = this.pages.get(input.file);
    if (page?.search) this.options.cache?.rememberFaults(page.search, findings);
    if (page) this.noteFaults(page, findings);
  }

  missedFaults({ input }: Document, cause: string): void {
    const page = this.pages.get(input.file);
    page?.warnings.push({ file: page.common.file, message: `the search for faults did not end: ${cause}` });
  }

  private noteFaults(page: Page, findings: readonly FaultFinding[]): void {
    for (const { fault, affected } of findings) {
      page.faults.push(fault);
      for (const entry of affected.map((index) => page.entries.get(index))) {
        if (entry?.result && entry.result.fault === undefined) entry.result = dueTo(fault, entry.result);
      }
    }
  }

  faults(): Fault[] {
    const byLine = (faults: readonly Fault[] = []): Fault[] => faults.toSorted((a, b) => (a.line ?? 0) - (b.line ?? 0));
    return withoutRepeatedFaults(this.files.flatMap((file) => byLine(this.pages.get(file)?.faults)));
  }

  /** What has no verdict yet, be it an obligation or a whole file, is an unfinished unknown. */
  results(): Result[] {
    return this.files.flatMap((file) => {
      const page = this.pages.get(file);
      if (!page) return [{ file, name: "", ...unfinished("read") }];
      return [...page.entries.values()].map(
        (entry) => entry.result ?? resultOf(page, entry.heading, unfinished("checked")),
      );
    });
  }

  warnings(): Warning[] {
    const all = this.files
      .flatMap((file) => this.pages.get(file)?.warnings ?? [])
      .map(({ file, line, column, message }) => ({ file, line, column, message }));
    return withoutRepeatedWarnings(all);
  }

  shardInfo(): ShardInfo | undefined {
    if (!this.options.shard) return undefined;
    const pages = this.files.flatMap((file) => this.pages.get(file) ?? []);
    const positions: number[] = [];
    let total = 0;
    for (const page of pages) {
      for (const { position } of page.entries.values()) positions.push(total + position);
      total += page.total;
    }
    return { ...this.options.shard, run: hashOf(pages.map((page) => page.hash).join()), total, positions };
  }

  /** Opens the file's page, fills in what is known at once, and returns what remains to be checked. */
  private enter(file: string, listing: Listing): Heading[] {
    const { headings, errors, warnings = [], replacement, hasModel, modelDigest } = listing;
    const selected = [...(errors.length > 0 ? [WHOLE_FILE] : []), ...headings.filter(this.options.filter)];
    const common = replacement ? { file: replacement, stale: true } : { file };
    const page: Page = { ...this.pageFor(file, selected), common, warnings: [...warnings], faults: [] };
    const all = (this.options.strict || headings.every(this.options.filter)) && this.isFirstShardOf(page);
    if (hasModel) page.unsearched = { all, modelDigest };
    this.pages.set(file, page);
    this.options.observer?.listed?.(file, page.entries.size, common.file);
    const remaining: Heading[] = [];
    for (const { heading } of page.entries.values()) {
      const known = heading === WHOLE_FILE ? { ...fileError(file, errors), ...common } : this.recall(page, heading);
      if (known) this.record(page, heading, known);
      else remaining.push(heading);
    }
    return remaining;
  }

  /** One shard looks beyond the leads: the one with the file's first result, or the first if there is none. */
  private isFirstShardOf({ entries, total }: Page): boolean {
    return total === 0 ? (this.options.shard?.index ?? 1) === 1 : [...entries.values()].at(0)?.position === 0;
  }

  private pageFor(file: string, selected: readonly Heading[]): Omit<Page, "common" | "warnings" | "faults"> {
    const names = selected.map(({ name }) => name);
    const shards = this.sharding?.shardsOf(file, names);
    const entries = selected
      .map((heading, position): Entry => ({ heading, position }))
      .filter(({ position }) => !shards || shards[position] === this.options.shard?.index);
    const hash = shards ? hashOf(JSON.stringify([basename(file), names, selected.map(({ digest }) => digest)])) : "";
    const byIndex = new Map(entries.map((entry) => [entry.heading.index, entry]));
    return { entries: byIndex, total: selected.length, hash, unlocated: [] };
  }

  private recall(page: Page, heading: Heading): Result | undefined {
    const finding = heading.digest ? this.options.cache?.recall(heading.digest, contextOf(heading)) : undefined;
    return finding && { ...resultOf(page, heading, finding), cached: true };
  }

  private record(page: Page, heading: Heading, result: Result): void {
    const entry = page.entries.get(heading.index);
    if (!entry) return;
    entry.result = result;
    const needsAttention = result.verdict !== "proved" || result.vacuous || result.deadBranch;
    if (needsAttention && heading !== WHOLE_FILE) page.unlocated.push(heading);
    this.options.observer?.result?.(result);
  }
}

/** A branch is not dead of itself where the whole operation is. */
function dueTo({ id }: Fault, result: Result): Result {
  return result.verdict === "proved"
    ? { ...result, vacuous: true, deadBranch: undefined, fault: id }
    : { ...result, fault: id };
}

/** Two events may have the same sequent, and tell different stories. */
const contextOf = ({ modelDigest, component, name }: Heading): string | undefined =>
  modelDigest && JSON.stringify([modelDigest, component, name]);

function resultOf({ common }: Page, heading: Heading, finding: Finding): Result {
  const { name, line, component, description, recorded, inaccurate } = heading;
  return {
    ...common,
    ...(component && { component }),
    name,
    line,
    ...(description && { description }),
    ...finding,
    ...(recorded && { recorded }),
    ...(inaccurate && { inaccurate }),
  };
}

function unfinished(what: "read" | "checked"): Finding & { unfinished: true } {
  return { verdict: "unknown", reason: `the run was interrupted before it was ${what}`, ms: 0, unfinished: true };
}
