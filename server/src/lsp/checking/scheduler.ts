// Decides what each thread does next. The obligations under the cursor go first, pushing other work aside if they
// must. The others get a short try each before any gets its full time, so a hard one does not hold up the easy ones.
// Diagnoses come last, but for the file in focus they come before the other files.
import { leadFrom } from "../../diagnosis/leads";
import { bundlePath } from "../../platform/bundles";
import type { FileState } from "../file-state";
import { IDLE_MS } from "../limits";
import type { Settings } from "../settings";
import type { Entry } from "../snapshot";
import type { Task } from "./queue";
import { RemoteChecker } from "./remote-checker";

const SHORT_TRY_SECONDS = 0.5;
/** The search for faults takes a share of this for each event, and takes it all where there is no fault. */
const FAULT_SECONDS = 1;

/** Work pushes aside that of a later rank. */
enum Rank {
  CheckAtCursor,
  ExplanationAtCursor,
  InFocus,
  Check,
  Diagnosis,
}

interface Job {
  readonly file: FileState;
  readonly task: Task;
  readonly rank: Rank;
  /** No other check would have to wait for it. */
  readonly alone?: boolean;
}

export interface Workload {
  files(): readonly FileState[];
  isOpen(uri: string): boolean;
  settings(): Settings;
}

export class Scheduler {
  private threads: RemoteChecker[] = [];
  private readonly running = new Map<RemoteChecker, Job>();
  private focus?: { readonly file: FileState; entries(): readonly Entry[] };
  private idle?: NodeJS.Timeout;
  private closed = false;

  constructor(private readonly workload: Workload) {}

  /** Starts a thread before there is work for it. */
  warmUp(): void {
    this.idleThread();
  }

  /** Puts a file first, and some of its obligations, which are asked for anew whenever the file has been read. */
  prefer(file: FileState, entries: () => readonly Entry[]): void {
    this.focus = { file, entries };
    this.update();
  }

  /** Cancels the work that nobody wants any more, and fills the idle threads. */
  update(): void {
    for (const [thread, { file, task }] of this.running) if (!file.queue.wants(task)) thread.cancel();
    if (this.focus?.file.isBeingEdited) return this.standBy(this.focus.file);
    const ahead = new Set<Task>();
    for (const job of this.jobs()) {
      ahead.add(job.task);
      if ([...this.running.values()].some(({ task }) => task === job.task)) continue;
      // What nobody waits for gets one thread.
      if (job.rank === Rank.Diagnosis && [...this.running.values()].some(({ rank }) => rank === job.rank)) break;
      const thread = this.idleThread();
      if (thread) void this.run(thread, job);
      else return this.makeRoom(job, ahead);
    }
    this.rest();
  }

  close(): void {
    this.closed = true;
    for (const thread of this.threads) thread.close();
  }

  /** While the user types, nothing starts and no diagnosis goes on. The idle threads read the model meanwhile. */
  private standBy({ snapshot, isReading, queue }: FileState): void {
    for (const [thread, { task }] of this.running) if (task.kind !== "check") thread.cancel();
    const idle = this.threads.filter((thread) => !this.running.has(thread));
    if (snapshot.model && !isReading)
      for (const thread of idle.slice(0, queue.checks.size)) thread.prepare(snapshot.source);
  }

  /** In the order of their ranks. A task may come again with a later rank. */
  private *jobs(): Generator<Job> {
    const files = this.workload.files().filter(({ paused }) => !paused);
    const focus = this.focus && files.includes(this.focus.file) ? this.focus : undefined;
    if (focus) {
      const { file } = focus;
      const { checks, diagnoses } = file.queue;
      const digests = checks.size + diagnoses.size > 0 ? focus.entries().map(({ digest }) => digest) : [];
      const urgent = digests.flatMap((digest) => checks.get(digest) ?? []);
      for (const task of urgent.sort((a, b) => Number(a.tried) - Number(b.tried)))
        yield { file, task, rank: Rank.CheckAtCursor, alone: urgent.length === 1 };
      for (const task of digests.flatMap((digest) => diagnoses.get(digest) ?? []))
        yield { file, task, rank: Rank.ExplanationAtCursor };
      yield* checksOf(file, Rank.InFocus);
      for (const task of diagnoses.values()) if (task.kind === "explain") yield { file, task, rank: Rank.Check };
    }
    const isOpen = ({ uri }: FileState): number => Number(this.workload.isOpen(uri));
    files.sort((a, b) => isOpen(b) - isOpen(a));
    for (const file of files) yield* checksOf(file, Rank.Check);
    for (const kind of ["explain", "faults"]) {
      // The search for faults starts from the file's verdicts.
      for (const file of files.filter(({ queue }) => kind === "explain" || queue.checks.size === 0))
        for (const task of file.queue.diagnoses.values())
          if (task.kind === kind) yield { file, task, rank: Rank.Diagnosis };
    }
  }

  /** Stops a task that is not `ahead` of the job, if that is urgent enough. One thread is interrupted at a time. */
  private makeRoom({ rank }: Job, ahead: ReadonlySet<Task>): void {
    const busy = [...this.running];
    if (busy.some(([{ cancelled }]) => cancelled)) return;
    const yields = (other: Job): boolean =>
      !ahead.has(other.task) && (rank <= Rank.ExplanationAtCursor || rank < other.rank);
    busy.findLast(([, other]) => yields(other))?.[0].cancel();
  }

  private idleThread(): RemoteChecker | undefined {
    if (this.closed || this.running.size >= this.workload.settings().jobs) return undefined;
    if (this.running.size === this.threads.length) this.threads.push(new RemoteChecker(bundlePath("editor-worker")));
    return this.threads.find((thread) => !this.running.has(thread));
  }

  private async run(thread: RemoteChecker, job: Job): Promise<void> {
    const { file, task, alone } = job;
    const { prover } = this.workload.settings();
    const full =
      task.kind === "check"
        ? task.timeout
        : Math.min(prover.timeout, task.kind === "faults" ? FAULT_SECONDS : Infinity);
    const timeout = task.kind === "check" && !task.tried && !alone ? Math.min(full, SHORT_TRY_SECONDS) : full;
    this.running.set(thread, job);
    const result = await thread.perform(file.snapshot.source, this.scoped(job), { ...prover, timeout });
    this.running.delete(thread);
    if (!thread.cancelled && file.queue.wants(task)) {
      const undecided = task.kind === "check" && result.outcome?.verdict.verdict === "unknown";
      if (undecided && timeout < full) file.queue.postpone(task);
      else file.settle(task, result);
    }
    this.update();
  }

  /** To examine every event takes longer than the check itself, so only an open file is searched thoroughly. */
  private scoped({ file, task }: Job): Task {
    if (task.kind !== "faults") return task;
    const leads = file.snapshot.entries.flatMap((entry) => {
      const verdict = file.queue.outcomeOf(entry)?.verdict;
      return (verdict && leadFrom(entry.index, verdict, false)) ?? [];
    });
    return { ...task, scope: { leads, all: true, thorough: this.workload.isOpen(file.uri) } };
  }

  /** A thread never shrinks, so those that have grown on closed files are replaced once all is done. */
  private rest(): void {
    clearTimeout(this.idle);
    this.idle = setTimeout(() => {
      const isSpent = (thread: RemoteChecker): boolean => [...thread.uris].some((uri) => !this.workload.isOpen(uri));
      const spent = this.running.size === 0 ? this.threads.filter(isSpent) : [];
      for (const thread of spent) thread.close();
      this.threads = this.threads.filter((thread) => !spent.includes(thread));
      const open = this.focus?.file.snapshot;
      if (spent.length > 0 && open?.model && open.document) this.idleThread()?.prepare(open.source);
    }, IDLE_MS);
  }
}

function* checksOf(file: FileState, rank: Rank): Generator<Job> {
  const { checks } = file.queue;
  for (const task of checks.values()) yield { file, task, rank, alone: checks.size === 1 };
}
