// The server's end of the reading threads: one for the open files, one for the others, and one for each open file
// that is large. So no file that is being read holds up the one that is being edited.
import { statSync } from "node:fs";
import type { Input } from "../../formats/input";
import { bundlePath } from "../../platform/bundles";
import { WorkerThread } from "../../platform/worker-thread";
import { IDLE_MS, RESOURCE_LIMITS } from "../limits";
import type { Answers, Question, ReadingRequest } from "./messages";

const LARGE_BYTES = 4 * 2 ** 20;

const describeCrash = (cause: Error | number): string =>
  typeof cause === "number" ? "the reader's thread was ended" : cause.message;

/** A thread that keeps no file ends when it is idle, which gives its memory back. */
class RemoteReader {
  private readonly thread = new WorkerThread<ReadingRequest, Answers[Question["kind"]]>({
    script: bundlePath("reading-worker"),
    resourceLimits: RESOURCE_LIMITS,
    log: process.stderr,
    describeCrash,
  });
  private readonly kept = new Set<string>();
  private queue: Promise<unknown> = Promise.resolve();
  private waiting = 0;
  private idle?: NodeJS.Timeout;

  /** In turn, unless it is no longer wanted by then. Rejects if the thread fails. */
  ask<Q extends Question>(question: Q, isWanted = (): boolean => true): Promise<Answers[Q["kind"]] | undefined> {
    this.waiting++;
    const answer = this.queue
      .then(() => (isWanted() ? this.thread.ask({ question, kept: this.kept }) : undefined))
      .finally(() => {
        this.waiting--;
        this.rest();
      });
    this.queue = answer.catch(() => undefined);
    return answer as Promise<Answers[Q["kind"]] | undefined>;
  }

  keep(uri: string): void {
    this.kept.add(uri);
  }

  drop(uri: string): void {
    this.kept.delete(uri);
    this.rest();
  }

  private rest(): void {
    clearTimeout(this.idle);
    this.idle = setTimeout(() => this.waiting + this.kept.size === 0 && this.thread.stop("it was idle"), IDLE_MS);
  }
}

function isLarge({ file }: Input): boolean {
  try {
    return statSync(file).size > LARGE_BYTES;
  } catch {
    return false;
  }
}

export class Readers {
  readonly background = new RemoteReader();
  private readonly foreground = new RemoteReader();
  private readonly ofOpenFiles = new Map<string, RemoteReader>();

  of(uri: string): RemoteReader {
    return this.ofOpenFiles.get(uri) ?? this.background;
  }

  open(uri: string, input: Input): void {
    if (!this.ofOpenFiles.has(uri)) this.ofOpenFiles.set(uri, isLarge(input) ? new RemoteReader() : this.foreground);
    this.of(uri).keep(uri);
  }

  close(uri: string): void {
    this.ofOpenFiles.get(uri)?.drop(uri);
    this.ofOpenFiles.delete(uri);
  }
}
