// One place in the pool: a thread, the file that it has open and the chunk that it is working through.
import type { FaultScope } from "../diagnosis/leads";
import type { IntegerBounds } from "../logic/sequent";
import type { ProverOptions } from "../prover/verdict";
import type {
  Answers,
  Document,
  FaultFinding,
  Heading,
  Listing,
  Recheck,
  Request,
  Server,
  Whereabouts,
} from "./protocol";
import type { Finding } from "../reports/results";
import { Chunk } from "./chunk";
import { ThreadFailure } from "../platform/worker-thread";

export interface SlotOptions {
  readonly prover: ProverOptions;
  readonly recheck?: Recheck;
  readonly bounds: IntegerBounds;
  readonly b0?: boolean;
  /** Whether listings have digests. */
  readonly digests: boolean;
}

/** Who is told what the slots find out. */
export interface Ledger {
  /** Answers with the obligations that are to be checked. */
  listed(document: Document, listing: Listing): Heading[];
  /** `lasting` is false for what came of a failure of the worker: another run may do better. */
  found(document: Document, heading: Heading, finding: Finding, lasting: boolean): void;
  /** Hands over, once each, the obligations that reports should trace to the model. */
  takeUnlocated(document: Document): Heading[];
  located(document: Document, heading: Heading, whereabouts: Whereabouts): void;
  /** Hands over, once, where a model may have a fault that no obligation shows. */
  takeFaultScope(document: Document): FaultScope | undefined;
  faulted(document: Document, findings: readonly FaultFinding[]): void;
  /** The thread failed while it looked for faults. */
  missedFaults(document: Document, cause: string): void;
}

export class WorkerSlot {
  chunk?: Chunk;
  private opened?: Document;
  private stopped = false;

  constructor(
    private readonly thread: Server,
    private readonly options: SlotOptions,
    private readonly ledger: Ledger,
  ) {}

  hasOpen(document: Document): boolean {
    return this.opened === document;
  }

  /** Reads a file that no slot has read yet, and checks as much of it as the other slots leave. */
  async begin(document: Document): Promise<void> {
    const began = performance.now();
    const answer = await this.ask(document, { kind: "list", digests: this.options.digests });
    if (this.stopped) return;
    const listing = answer instanceof ThreadFailure ? unreadable(document, answer) : answer;
    const now = performance.now();
    await this.workThrough(new Chunk(document, this.ledger.listed(document, listing), now - began, now));
  }

  /** A failure of the thread costs the one obligation in hand. */
  async workThrough(chunk: Chunk): Promise<void> {
    const { document } = chunk;
    this.chunk = chunk;
    for (let heading = chunk.take(); heading; heading = chunk.take()) {
      const began = performance.now();
      const { prover, recheck } = this.options;
      const answer = await this.ask(document, { kind: "check", heading, options: prover, recheck });
      if (this.stopped) return;
      if (answer instanceof ThreadFailure) {
        const ms = Math.round(performance.now() - began);
        this.ledger.found(document, heading, { verdict: "unknown", reason: answer.message, ms }, false);
      } else if (prover.explain && heading.component && answer.verdict === "counterexample") {
        await this.explain(document, heading, answer);
      } else {
        this.ledger.found(document, heading, answer, true);
      }
    }
    await this.locate(document);
    await this.findFaults(document);
    this.chunk = undefined;
  }

  async stop(): Promise<void> {
    this.stopped = true;
    await this.thread.close();
  }

  private async explain(document: Document, heading: Heading, finding: Finding): Promise<void> {
    const answer = await this.ask(document, { kind: "explain", options: this.options.prover });
    const failed = answer instanceof ThreadFailure;
    this.ledger.found(document, heading, { ...finding, ...(failed ? { problem: answer.message } : answer) }, !failed);
  }

  private async findFaults(document: Document): Promise<void> {
    const scope = this.ledger.takeFaultScope(document);
    if (!scope) return;
    const findings = await this.ask(document, { kind: "faults", scope, options: this.options.prover });
    if (this.stopped) return;
    if (findings instanceof ThreadFailure) this.ledger.missedFaults(document, findings.message);
    else this.ledger.faulted(document, findings);
  }

  private async locate(document: Document): Promise<void> {
    const headings = this.ledger.takeUnlocated(document);
    if (headings.length === 0) return;
    const origins = await this.ask(document, {
      kind: "origins",
      headings,
      events: this.options.prover.explain === true,
    });
    if (origins instanceof ThreadFailure) return;
    origins.forEach((whereabouts, i) => this.ledger.located(document, headings[i], whereabouts));
  }

  private async ask<R extends Request>(document: Document, request: R): Promise<Answers[R["kind"]] | ThreadFailure> {
    const { bounds, b0 } = this.options;
    try {
      if (!this.hasOpen(document)) await this.thread.ask({ kind: "open", document, reading: { bounds, b0 } });
      this.opened = document;
      return await this.thread.ask(request);
    } catch (error) {
      if (!(error instanceof ThreadFailure)) throw error;
      this.opened = undefined;
      return error;
    }
  }
}

function unreadable({ input }: Document, failure: ThreadFailure): Listing {
  return { headings: [], errors: [{ file: input.file, message: `could not be read: ${failure.message}` }] };
}
