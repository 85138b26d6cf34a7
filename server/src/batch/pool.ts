// The pool of worker threads. A worker takes a whole file, since the obligations of a file share most of their work.
// Only when no file is left does an idle worker take over the later half of another's chunk.
import { HeadStart } from "./head-start";
import { WorkerSlot, type SlotOptions, type Ledger } from "./worker-slot";
import type { Document } from "./protocol";
import type { Chunk } from "./chunk";
import { RemoteSession, type ThreadOptions } from "./remote-session";

export interface PoolOptions extends SlotOptions, ThreadOptions {
  /** There is so little to read that the work may be done sooner than a worker starts. */
  readonly small?: boolean;
  /** The most threads. */
  readonly jobs: number;
  readonly signal?: AbortSignal;
}

/** A small run that is over by then has used one thread. */
const SOLO_MS = 150;
/** How often idle slots look for a chunk that has become worth splitting. */
const BALANCING_MS = 20;

/** Resolves when the ledger has heard of every document and obligation, or on the signal. No thread outlives it. */
export async function runPool(documents: readonly Document[], options: PoolOptions, ledger: Ledger): Promise<void> {
  if (options.signal?.aborted || documents.length === 0) return;
  const pool = new Pool(documents, options, ledger);
  const balancing = setInterval(() => pool.dispatch(), BALANCING_MS);
  const finish = (): void => pool.finish();
  options.signal?.addEventListener("abort", finish);
  try {
    await pool.run();
  } finally {
    clearInterval(balancing);
    options.signal?.removeEventListener("abort", finish);
    await pool.close();
  }
}

class Pool {
  private readonly slots: WorkerSlot[] = [];
  private readonly busy = new Set<WorkerSlot>();
  private readonly began = performance.now();
  private begun = 0;
  private outcome?: { resolve(): void; reject(error: unknown): void };

  constructor(
    private readonly documents: readonly Document[],
    private readonly options: PoolOptions,
    private readonly ledger: Ledger,
  ) {}

  run(): Promise<void> {
    return new Promise((resolve, reject) => {
      this.outcome = { resolve, reject };
      this.dispatch();
    });
  }

  /** Gives work to every idle slot for which there is some, and to new slots while they are allowed. */
  dispatch(): void {
    if (!this.outcome) return;
    for (const slot of this.slots) if (!this.busy.has(slot)) this.employ(slot);
    while (this.mayGrow()) {
      const thread = new RemoteSession(this.options);
      const server = this.options.small && this.slots.length === 0 ? new HeadStart(thread) : thread;
      const slot = new WorkerSlot(server, this.options, this.ledger);
      if (!this.employ(slot)) break;
      this.slots.push(slot);
    }
    if (this.busy.size === 0) this.finish();
  }

  finish(): void {
    this.outcome?.resolve();
    this.outcome = undefined;
  }

  async close(): Promise<void> {
    this.outcome = undefined;
    await Promise.all(this.slots.map((slot) => slot.stop()));
  }

  private mayGrow(): boolean {
    const allowed = this.options.small && performance.now() - this.began < SOLO_MS ? 1 : this.options.jobs;
    return this.slots.length < allowed;
  }

  private employ(slot: WorkerSlot): boolean {
    const work = this.workFor(slot);
    if (!work) return false;
    this.busy.add(slot);
    work.then(
      () => {
        this.busy.delete(slot);
        this.dispatch();
      },
      (error: unknown) => this.outcome?.reject(error),
    );
    return true;
  }

  private workFor(slot: WorkerSlot): Promise<void> | undefined {
    if (this.begun < this.documents.length) return slot.begin(this.documents[this.begun++]);
    const now = performance.now();
    const chunk = this.bestToSplit(slot, now);
    return chunk && slot.workThrough(chunk.split(now));
  }

  private bestToSplit(idle: WorkerSlot, now: number): Chunk | undefined {
    let best: Chunk | undefined;
    let bestGain = 0;
    for (const { chunk } of this.busy) {
      const gain = chunk?.gainFromSplitting(now, idle.hasOpen(chunk.document)) ?? 0;
      if (gain > bestGain) [best, bestGain] = [chunk, gain];
    }
    return best;
  }
}
