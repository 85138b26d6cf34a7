// One worker thread under supervision: every request ends in an answer or a `ThreadFailure`. A worker that crashes,
// runs out of memory or overruns is ended, and the next request starts another.
import { Worker, type ResourceLimits } from "node:worker_threads";

/** Formulas are walked recursively. Only the pages that are touched take memory. */
export const STACK_MEGABYTES = 256;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

export interface WorkerThreadOptions {
  readonly script: string;
  readonly resourceLimits: ResourceLimits;
  readonly workerData?: unknown;
  /** Where the worker's standard output goes. It never gets into this thread's, which has a report or a protocol. */
  readonly log?: NodeJS.WritableStream;
  /** Called before each worker is started. */
  beforeWorker?(): void;
  /** Puts into words what the worker threw, or the code that it exited with. */
  describeCrash(cause: NodeJS.ErrnoException | number): string;
}

/** What a worker posts. */
export type WorkerReply<Answer> =
  | { readonly kind: "answer"; readonly answer: Answer }
  /** The obligation is parsed, and its time limit starts. */
  | { readonly kind: "solving" };

export interface TimeLimit {
  readonly ms: number;
  /** Up to so much time in which the worker is idle does not count. */
  readonly idleMs?: number;
  /** The message of the failure. */
  readonly reason: string;
}

/** The limits on a request before and after the worker says `solving`. */
export interface TimeLimits {
  readonly reading?: TimeLimit;
  readonly solving?: TimeLimit;
}

/** The thread overran, crashed, ran out of memory or was stopped. */
export class ThreadFailure extends Error {}

interface Pending<Answer> {
  solving?: TimeLimit;
  resolve(answer: Answer): void;
  reject(failure: ThreadFailure): void;
}

export class WorkerThread<Request, Answer> {
  private worker?: Worker;
  private pending?: Pending<Answer>;
  private watchdog?: NodeJS.Timeout;
  private ending: Promise<unknown> = Promise.resolve();

  constructor(private readonly options: WorkerThreadOptions) {}

  /** If not, the next request goes to a worker that knows nothing of the earlier ones. */
  get isStarted(): boolean {
    return this.worker !== undefined;
  }

  start(): Worker {
    if (this.worker) return this.worker;
    const { script, resourceLimits, workerData, log, beforeWorker, describeCrash } = this.options;
    beforeWorker?.();
    const worker = new Worker(script, { resourceLimits, workerData, stdout: true, execArgv: [] });
    if (log) worker.stdout.on("data", (chunk: Buffer) => log.write(chunk));
    worker.on("message", (reply: WorkerReply<Answer>) => worker === this.worker && this.receive(reply));
    for (const event of ["messageerror", "error", "exit"]) {
      worker.on(event, (cause: Error | number) => worker === this.worker && void this.stop(describeCrash(cause)));
    }
    return (this.worker = worker);
  }

  /** One request at a time. */
  ask(request: Request, { reading, solving }: TimeLimits = {}): Promise<Answer> {
    return new Promise((resolve, reject) => {
      this.pending = { solving, resolve, reject };
      this.start().postMessage(request);
      if (reading) this.watch(reading);
    });
  }

  /** Puts this limit on the request in hand, in place of those that it had. */
  hurry(limit: TimeLimit): void {
    if (!this.pending) return;
    this.pending.solving = undefined;
    this.watch(limit);
  }

  /** Fails the request in hand. Resolves when every worker that was started has ended. */
  async stop(reason: string): Promise<void> {
    const { worker } = this;
    this.worker = undefined;
    if (worker) this.ending = Promise.all([this.ending, worker.terminate()]);
    this.settle()?.reject(new ThreadFailure(reason));
    await this.ending;
  }

  private receive(reply: WorkerReply<Answer>): void {
    if (reply.kind === "answer") this.settle()?.resolve(reply.answer);
    else if (this.pending?.solving) this.watch(this.pending.solving);
  }

  private watch({ ms, idleMs = 0, reason }: TimeLimit): void {
    const idle = (): number => this.worker?.performance.eventLoopUtilization().idle ?? 0;
    const [deadline, idleBefore] = [performance.now() + ms, idle()];
    const inspect = (): void => {
      const left = deadline + Math.min(idle() - idleBefore, idleMs) - performance.now();
      if (left > 0) this.watchdog = setTimeout(inspect, Math.min(left, LONGEST_TIMER_MS));
      else void this.stop(reason);
    };
    clearTimeout(this.watchdog);
    inspect();
  }

  private settle(): Pending<Answer> | undefined {
    const { pending } = this;
    clearTimeout(this.watchdog);
    this.pending = undefined;
    return pending;
  }
}
