// Decides what each thread checks next. The obligation under the cursor goes first, pushing another aside if it must.
// The others get a short try each before any gets its full time, so a hard one does not hold up the easy ones.
import { bundlePath } from "../../platform/bundles";
import type { Component } from "../component";
import type { Settings } from "../settings";
import type { Attempt } from "./agenda";
import { RemoteChecker } from "./remote-checker";

const SHORT_TRY_SECONDS = 0.5;

interface Job {
  readonly component: Component;
  readonly attempt: Attempt;
}

export class Scheduler {
  private readonly threads: RemoteChecker[] = [];
  private readonly running = new Map<RemoteChecker, Job>();
  private focus?: { readonly component: Component; readonly id?: string };

  constructor(
    private readonly components: () => Iterable<Component>,
    private readonly settings: () => Settings,
  ) {}

  /** Starts a thread before there is work for it. */
  warmUp(): void {
    this.idleThread();
  }

  /** Puts a file first and, with `id`, one of its obligations. */
  prefer(component: Component, id?: string): void {
    this.focus = { component, id };
    this.update();
  }

  /** Cancels the work that nobody wants any more, and fills the idle threads. */
  update(): void {
    for (const [thread, { component, attempt }] of this.running) if (!component.agenda.wants(attempt)) thread.cancel();
    const urgent = this.urgentJob();
    if (urgent) this.startOrMakeRoom(urgent);
    for (const job of this.waitingJobs()) {
      const thread = this.idleThread();
      if (!thread) break;
      void this.run(thread, job, job.attempt.tried || job.component.agenda.pending.size === 1);
    }
  }

  close(): void {
    for (const thread of this.threads) thread.close();
  }

  private isRunning(attempt: Attempt): boolean {
    return [...this.running.values()].some((job) => job.attempt === attempt);
  }

  private urgentJob(): Job | undefined {
    if (this.focus?.id === undefined || this.focus.component.paused) return undefined;
    const { component, id } = this.focus;
    const entry = component.entry(id);
    const attempt = entry && component.agenda.pending.get(entry.digest);
    return attempt && !this.isRunning(attempt) ? { component, attempt } : undefined;
  }

  private *waitingJobs(): Generator<Job> {
    for (const component of new Set([...(this.focus ? [this.focus.component] : []), ...this.components()])) {
      if (component.paused) continue;
      for (const attempt of component.agenda.pending.values())
        if (!this.isRunning(attempt)) yield { component, attempt };
    }
  }

  private startOrMakeRoom(job: Job): void {
    const thread = this.idleThread();
    const busy = [...this.running.keys()];
    if (thread) void this.run(thread, job, true);
    else if (!busy.some(({ cancelled }) => cancelled)) busy.at(-1)?.cancel();
  }

  private idleThread(): RemoteChecker | undefined {
    if (this.running.size >= this.settings().jobs) return undefined;
    if (this.running.size === this.threads.length) this.threads.push(new RemoteChecker(bundlePath("editor-worker")));
    return this.threads.find((thread) => !this.running.has(thread));
  }

  private async run(thread: RemoteChecker, job: Job, inFull: boolean): Promise<void> {
    const { component, attempt } = job;
    const timeout = inFull ? attempt.timeout : Math.min(attempt.timeout, SHORT_TRY_SECONDS);
    this.running.set(thread, job);
    const outcome = await thread.check(component.revision.source, attempt.digest, {
      ...this.settings().prover,
      timeout,
    });
    this.running.delete(thread);
    if (!thread.cancelled && component.agenda.wants(attempt)) {
      if (outcome.verdict.verdict === "unknown" && timeout < attempt.timeout) component.agenda.postpone(attempt);
      else component.settle(attempt, outcome);
    }
    this.update();
  }
}
