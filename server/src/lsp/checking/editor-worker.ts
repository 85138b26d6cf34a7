// A checking thread. It reads each file itself, so that obligations share their hypotheses and the prover its work.
import { parentPort, workerData } from "node:worker_threads";
import { describeError, type Content, type Obligation } from "../../models/obligation";
import { Reader } from "../../formats/read";
import { Prover } from "../../prover/prover";
import type { Outcome, ProverOptions } from "../../prover/verdict";
import type { Source } from "../revision";
import type { CancelFlag, CheckReply, CheckRequest } from "./messages";

const REWRITTEN = "the file changed while it was being checked";
const ADVICE = "state the goal without what is unsupported, or prove it with another tool";

class Checker {
  private readonly prover = new Prover();
  private byDigest = new Map<string, Obligation>();

  constructor(
    private readonly flag: CancelFlag,
    private readonly reply: (reply: CheckReply) => void,
  ) {}

  async handle({ source, digest, options }: CheckRequest): Promise<void> {
    if (source) await this.read(source);
    const content = this.byDigest.get(digest)?.content();
    this.reply({ kind: "solving" });
    this.reply({ kind: "answer", answer: await this.decide(content, options) });
  }

  private async read({ input, text, bounds }: Source): Promise<void> {
    const { obligations } = await new Reader({ bounds }).read(input, text);
    this.byDigest = new Map(obligations.map((obligation) => [obligation.digest(), obligation]));
  }

  private async decide(content: Content | undefined, options: ProverOptions): Promise<Outcome> {
    switch (content?.kind) {
      case undefined:
        return { verdict: { verdict: "unknown", reason: REWRITTEN }, ms: 0 };
      case "sequent":
        return this.prover.check(content.sequent, options, () => Atomics.load(this.flag, 0) === 1);
      case "unsupported":
        return { verdict: { verdict: "unknown", reason: content.reason, advice: ADVICE }, ms: 0 };
      case "error":
        return { verdict: { verdict: "error", reason: content.errors.map(describeError).join("\n") }, ms: 0 };
    }
  }
}

const checker = new Checker(workerData as CancelFlag, (reply) => parentPort?.postMessage(reply));
// A rejection ends the thread, which the server reports as an unknown.
parentPort?.on("message", (request: CheckRequest) => void checker.handle(request));
