// A chunk: consecutive obligations of one file that one worker is to check, and when it pays to split it.
import type { Document, Heading } from "./protocol";

/** What a worker loses, besides reading, by moving to another file: its caches know nothing of it. */
const WARM_UP_MS = 50;

export class Chunk {
  private next = 0;

  /** `readingMs` is what the file took to open; `began` is on the clock of `performance.now()`. */
  constructor(
    readonly document: Document,
    private readonly headings: Heading[],
    private readonly readingMs: number,
    private readonly began: number,
  ) {}

  take(): Heading | undefined {
    return this.next < this.headings.length ? this.headings[this.next++] : undefined;
  }

  /** The milliseconds that a second worker is expected to save, at the pace so far. Not positive if none. */
  gainFromSplitting(now: number, hasFileOpen: boolean): number {
    if (this.next === 0) return 0;
    const remainingMs = ((this.headings.length - this.next) * (now - this.began)) / this.next;
    return remainingMs - (hasFileOpen ? 0 : this.readingMs + WARM_UP_MS);
  }

  /** Gives away the later half of what is not yet taken. */
  split(now: number): Chunk {
    const kept = Math.floor((this.headings.length - this.next) / 2);
    return new Chunk(this.document, this.headings.splice(this.next + kept), this.readingMs, now);
  }
}
