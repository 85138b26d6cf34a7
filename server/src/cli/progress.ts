// The progress bar on a terminal.
import { SingleBar } from "cli-progress";
import { statSync } from "node:fs";
import type { Observer } from "../batch/ledger";
import { duration, tallyWords } from "../reports/wording";
import { outcomeCounts, outcomeOf, type Result } from "../reports/results";
import type { Input } from "../formats/input";

/** A run that is over by then shows no bar. */
const QUIET_MS = 300;
const REDRAW_MS = 100;
const STEPS = 1000;
const ARCHIVE_ENTRY_BYTES = 100_000;

/** How many obligations a file has is known only once it is read, so the bar weighs files by their size. */
export class Progress implements Observer {
  private readonly bar = new SingleBar({
    format: "{bar} {percentage}%  {status}",
    stream: process.stderr,
    barsize: 24,
    barCompleteChar: "█",
    barIncompleteChar: "░",
    clearOnComplete: true,
    linewrap: true,
    gracefulExit: false,
  });
  private readonly began = performance.now();
  private readonly counts = outcomeCounts([]);
  /** The weight of each file; once it is listed, of each of its results. */
  private readonly weights: Map<string, number>;
  private readonly total: number;
  private readonly timer = setInterval(() => this.draw(), REDRAW_MS);
  private done = 0;

  constructor(inputs: readonly Input[]) {
    this.weights = new Map(inputs.map((input) => [input.file, 1 + sizeOf(input)]));
    this.total = [...this.weights.values()].reduce((sum, weight) => sum + weight, 1);
  }

  listed(file: string, count: number, reportedAs: string): void {
    const weight = this.weights.get(file) ?? 0;
    if (count === 0) this.done += weight;
    else this.weights.set(reportedAs, weight / count);
  }

  result(result: Result): void {
    this.counts[outcomeOf(result)]++;
    this.done += this.weights.get(result.file) ?? 0;
  }

  stop(): void {
    clearInterval(this.timer);
    this.bar.stop();
  }

  private draw(): void {
    const elapsed = performance.now() - this.began;
    if (elapsed < QUIET_MS) return;
    const verdicts = tallyWords(this.counts).map(([, words]) => words);
    const payload = { status: `${verdicts.join(", ") || "working"}  (${duration(elapsed)})` };
    const steps = Math.floor((STEPS * this.done) / this.total);
    if (this.bar.isActive) this.bar.update(steps, payload);
    else this.bar.start(STEPS, steps, payload);
  }
}

function sizeOf({ file, archive }: Input): number {
  return archive ? ARCHIVE_ENTRY_BYTES : (statSync(file, { throwIfNoEntry: false })?.size ?? 0);
}
