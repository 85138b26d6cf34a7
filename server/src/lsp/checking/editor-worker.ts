// A checking thread. It reads each file itself, so that obligations share their hypotheses and the prover its work.
import { getPriority, setPriority } from "node:os";
import { parentPort, workerData } from "node:worker_threads";
import { Diagnoser } from "../../diagnosis/diagnoser";
import type { DiagnosedOutcome } from "../../diagnosis/diagnosis";
import type { FaultScope } from "../../diagnosis/leads";
import { describeError, type Obligation } from "../../models/obligation";
import type { WorkerReply } from "../../platform/worker-thread";
import { Prover } from "../../prover/prover";
import type { ProverOptions } from "../../prover/verdict";
import { SourceReader, type Reading } from "../reading/source-reader";
import type { CancelFlag, CheckRequest } from "./messages";
import type { Fault, Result } from "./queue";

const NICENESS = 5;
const REWRITTEN = "the file changed while it was being checked";
const ADVICE = "state the goal without what is unsupported, or prove it with another tool";

class Checker {
  private readonly reader = new SourceReader();
  private readonly prover = new Prover();
  private readonly diagnoser = new Diagnoser(this.prover);
  private readonly supervision = {
    cancelled: (): boolean => Atomics.load(this.flag, 0) === 1,
    onSearch: (): void => this.reply({ kind: "solving" }),
  };
  private reading?: Reading;

  constructor(
    private readonly flag: CancelFlag,
    private readonly reply: (reply: WorkerReply<Result>) => void,
  ) {}

  async handle({ source, work }: CheckRequest): Promise<void> {
    if (source) this.reading = await this.reader.read(source);
    if (!work) return this.reply({ kind: "answer", answer: {} });
    const { task, options } = work;
    if (task.kind === "faults") {
      return this.reply({
        kind: "answer",
        answer: { faults: this.reading && task.scope && (await this.faults(this.reading, task.scope, options)) },
      });
    }
    const earlier = task.kind === "explain" ? task.outcome : undefined;
    const outcome = await this.decide(this.reading?.find(task.digest), options, earlier);
    this.reply({ kind: "answer", answer: { outcome } });
  }

  /** With an `earlier` outcome, explains that. */
  private async decide(
    obligation: Obligation | undefined,
    options: ProverOptions,
    earlier?: DiagnosedOutcome,
  ): Promise<DiagnosedOutcome> {
    if (!obligation) return { verdict: { verdict: "unknown", reason: REWRITTEN }, ms: 0 };
    const content = obligation.content();
    switch (content.kind) {
      case "sequent": {
        const { sequent } = content;
        this.supervision.onSearch();
        const outcome = earlier ?? (await this.prover.check(sequent, options, this.supervision.cancelled));
        const explain = earlier !== undefined;
        return this.diagnoser.diagnose(obligation, sequent, outcome, { ...options, explain }, this.supervision);
      }
      case "unsupported":
        return { verdict: { verdict: "unknown", reason: content.reason, advice: ADVICE }, ms: 0 };
      case "error":
        return { verdict: { verdict: "error", reason: content.errors.map(describeError).join("\n") }, ms: 0 };
    }
  }

  private async faults(reading: Reading, scope: FaultScope, options: ProverOptions): Promise<Fault[]> {
    const found = await this.diagnoser.faults(reading.file, scope, options, this.supervision);
    return found.map(({ fault: { kind, message, origin, formulas }, affected }) => ({
      kind,
      message,
      origin: reading.siteOf(origin),
      formulas: formulas.map((each) => reading.siteOf(each)),
      affected: new Set(affected.map((index) => reading.digests[index])),
    }));
  }
}

// On Linux a priority belongs to a thread and to those that it starts, so the server's answers go before any proof.
if (process.platform === "linux") setPriority(Math.max(getPriority(), NICENESS));

const checker = new Checker(workerData as CancelFlag, (reply) => parentPort?.postMessage(reply));
// A rejection ends the thread, which the server reports as an unknown.
parentPort?.on("message", (request: CheckRequest) => void checker.handle(request));
