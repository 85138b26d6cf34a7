// The messages between the pool and its worker threads. A worker has one file open and one request in hand.
import type { Diagnosis, FoundFault } from "../diagnosis/diagnosis";
import type { FaultScope } from "../diagnosis/leads";
import type { Input } from "../formats/input";
import type { InputError, ReadOptions, RecordedState } from "../models/obligation";
import type { WorkerReply } from "../platform/worker-thread";
import type { SolverCommand } from "../prover/recheck/external-solver";
import type { ProverOptions } from "../prover/verdict";
import type { Fault, Finding, Source } from "../reports/results";

/** A file, or text that stands in its place. */
export interface Document {
  readonly input: Input;
  readonly text?: string;
}

/** What is known of an obligation without parsing its formulas. */
export interface Heading {
  /** Its place in the file, from 0. */
  readonly index: number;
  readonly name: string;
  readonly line: number;
  readonly recorded?: RecordedState;
  readonly inaccurate?: boolean;
  readonly digest?: string;
  /** A hash of its model, which the diagnosis of a counter-example depends on. */
  readonly modelDigest?: string;
  /** For an obligation that was generated from a model. */
  readonly component?: string;
  readonly description?: string;
}

export interface Listing {
  readonly headings: readonly Heading[];
  readonly errors: readonly InputError[];
  readonly warnings?: readonly InputError[];
  /** The model that was read, because the document no longer agrees with it. */
  readonly replacement?: string;
  /** Its machines and contexts are known. */
  readonly hasModel?: boolean;
  /** A hash of those, where the headings have none. */
  readonly modelDigest?: string;
}

/** Who gives a second opinion on proofs. It is the same for all requests to a worker. */
export type Recheck = "built-in" | SolverCommand;

export interface FaultFinding extends Pick<FoundFault, "affected"> {
  readonly fault: Fault;
}

/** Where in a model an obligation comes from and, if they were asked for, where its machine's events are. */
export interface Whereabouts {
  readonly origin?: Source;
  readonly events?: readonly Source[];
}

export type Request =
  | { readonly kind: "open"; readonly document: Document; readonly reading: ReadOptions }
  | { readonly kind: "list"; readonly digests: boolean }
  | { readonly kind: "check"; readonly heading: Heading; readonly options: ProverOptions; readonly recheck?: Recheck }
  /** About the counter-example that the last `check` found. It is apart so that its failure costs no verdict. */
  | { readonly kind: "explain"; readonly options: ProverOptions }
  | { readonly kind: "faults"; readonly scope: FaultScope; readonly options: ProverOptions }
  | { readonly kind: "origins"; readonly headings: readonly Heading[]; readonly events: boolean };

/** The answer to each kind of request. */
export interface Answers {
  readonly open: null;
  readonly list: Listing;
  readonly check: Finding;
  readonly explain: Diagnosis;
  readonly faults: readonly FaultFinding[];
  readonly origins: readonly Whereabouts[];
}

export type Reply = WorkerReply<Answers[Request["kind"]]>;

/** Who answers requests, one at a time. */
export interface Server {
  ask<R extends Request>(request: R): Promise<Answers[R["kind"]]>;
  close(): Promise<void>;
}
