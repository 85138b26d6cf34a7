// Shows the client's progress indicator while obligations are waiting, unless they are done too soon to notice.
import type { Connection, WorkDoneProgressServerReporter } from "vscode-languageserver";

const DELAY_MS = 600;

export class Progress {
  private waiting = 0;
  private total = 0;
  private timer?: NodeJS.Timeout;
  private reporter?: WorkDoneProgressServerReporter;

  constructor(
    private readonly connection: Connection,
    private readonly cancel: () => void,
  ) {}

  update(waiting: number): void {
    this.total = waiting === 0 ? 0 : this.total + Math.max(0, waiting - this.waiting);
    this.waiting = waiting;
    if (waiting === 0) return this.end();
    this.timer ??= setTimeout(() => this.begin().catch(() => this.end()), DELAY_MS);
    this.report();
  }

  /** Nothing waits for this, since a client may never answer. */
  private async begin(): Promise<void> {
    const round = this.timer;
    const reporter = await this.connection.window.createWorkDoneProgress();
    if (round !== this.timer) return;
    this.reporter = reporter;
    reporter.token.onCancellationRequested(this.cancel);
    reporter.begin("Checking obligations", 0, undefined, true);
    this.report();
  }

  private report(): void {
    const done = this.total - this.waiting;
    this.reporter?.report(Math.floor((100 * done) / this.total), `${done} of ${this.total}`);
  }

  private end(): void {
    clearTimeout(this.timer);
    this.reporter?.done();
    this.timer = this.reporter = undefined;
  }
}
