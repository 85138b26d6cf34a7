// The server's end of a checking thread. Every task gets a result, whatever happens to the thread.
import { ThreadFailure, WorkerThread, type TimeLimit } from "../../platform/worker-thread";
import type { ProverOptions } from "../../prover/verdict";
import { RESOURCE_LIMITS } from "../limits";
import type { Source } from "../snapshot";
import type { CancelFlag, CheckRequest } from "./messages";
import type { Result, Task } from "./queue";

/** How long a worker may go on after its time limit, or after it was told to stop. */
const GRACE_MS = 3000;

const describeCrash = (cause: Error | number): string =>
  typeof cause === "number" ? "the prover's thread was ended" : `the prover stopped: ${cause.message}`;

export class RemoteChecker {
  private readonly flag: CancelFlag = new Int32Array(new SharedArrayBuffer(4));
  private readonly thread: WorkerThread<CheckRequest, Result>;
  /** Of the files that it has worked on. */
  readonly uris = new Set<string>();
  /** The source that the worker has read. */
  private source?: Source;
  private preparing?: Promise<unknown>;

  constructor(
    script: string,
    private readonly graceMs = GRACE_MS,
  ) {
    const resourceLimits = RESOURCE_LIMITS;
    this.thread = new WorkerThread({
      script,
      resourceLimits,
      workerData: this.flag,
      log: process.stderr,
      describeCrash,
    });
    this.thread.start();
  }

  /** Has the thread read a source before its first task comes, unless it is still reading another. */
  prepare(source: Source): void {
    if (!this.preparing && !this.hasRead(source))
      this.preparing = this.ask(source).then(() => (this.preparing = undefined));
  }

  /** One at a time. Never rejects. */
  async perform(source: Source, task: Task, options: ProverOptions): Promise<Result> {
    const { timeout } = options;
    const solving = { ms: timeout * 1000 + this.graceMs, reason: `the time limit of ${timeout} s was reached` };
    Atomics.store(this.flag, 0, 0);
    if (this.preparing) await this.preparing;
    return this.cancelled ? {} : this.ask(source, { task, options }, solving);
  }

  /** Makes the current task end soon, with a result that means nothing. */
  cancel(): void {
    if (this.cancelled) return;
    Atomics.store(this.flag, 0, 1);
    this.thread.hurry({ ms: this.graceMs, reason: "the check was cancelled" });
  }

  get cancelled(): boolean {
    return Atomics.load(this.flag, 0) === 1;
  }

  close(): void {
    void this.thread.stop("the server is stopping");
  }

  private hasRead(source: Source): boolean {
    return this.thread.isStarted && source === this.source;
  }

  private async ask(source: Source, work?: CheckRequest["work"], solving?: TimeLimit): Promise<Result> {
    const request = { source: this.hasRead(source) ? undefined : source, work };
    const started = performance.now();
    this.source = source;
    this.uris.add(source.uri);
    try {
      return await this.thread.ask(request, { solving });
    } catch (error) {
      if (!(error instanceof ThreadFailure)) throw error;
      return { outcome: { verdict: { verdict: "unknown", reason: error.message }, ms: performance.now() - started } };
    }
  }
}
