// The pool's end of a session on a worker thread: the limits on its time and memory.
import { STACK_MEGABYTES, ThreadFailure, WorkerThread, type TimeLimit } from "../platform/worker-thread";
import type { Answers, Request, Server } from "./protocol";

export interface ThreadOptions {
  readonly script: string;
  /** Megabytes of heap. */
  readonly memory: number;
  /** Called before each worker is started. */
  beforeWorker?(): void;
}

const NURSERY_MEGABYTES = 96;
/** With less, V8 ends the whole process while it sets the thread up. */
const LEAST_MEGABYTES = 16;
const READING: TimeLimit = { ms: 300_000, reason: "reading took more than 300 s and was stopped" };
const Z3_START_MS = 10_000;
const STOPPED = "the worker was stopped";

/** The prover keeps its own time, less the wait for Z3 to start, so it is stopped only when it is clearly late. */
const overrun = (timeout: number): TimeLimit => ({
  ms: timeout * 1500 + 2000,
  idleMs: Z3_START_MS,
  reason: `the worker overran the time limit of ${timeout} s and was stopped`,
});

function describeCrash(cause: NodeJS.ErrnoException | number): string {
  if (typeof cause === "number") return `the worker crashed with exit code ${cause}`;
  if (cause.code !== "ERR_WORKER_OUT_OF_MEMORY") return `the worker crashed: ${cause.message}`;
  return "the worker ran out of memory (--memory allows it more)";
}

export class RemoteSession implements Server {
  private readonly thread: WorkerThread<Request, Answers[Request["kind"]]>;
  private closed = false;

  constructor({ script, memory, beforeWorker }: ThreadOptions) {
    const heap = Math.max(memory, LEAST_MEGABYTES);
    const resourceLimits = {
      stackSizeMb: STACK_MEGABYTES,
      maxOldGenerationSizeMb: heap,
      maxYoungGenerationSizeMb: Math.min(NURSERY_MEGABYTES, heap / 4),
    };
    this.thread = new WorkerThread({ script, resourceLimits, beforeWorker, describeCrash });
  }

  ask<R extends Request>(request: R): Promise<Answers[R["kind"]]> {
    if (this.closed) return Promise.reject(new ThreadFailure(STOPPED));
    const solving = "options" in request ? overrun(request.options.timeout) : undefined;
    return this.thread.ask(request, { reading: READING, solving }) as Promise<Answers[R["kind"]]>;
  }

  close(): Promise<void> {
    this.closed = true;
    return this.thread.stop(STOPPED);
  }
}
