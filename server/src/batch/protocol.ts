// The messages between the pool and its worker threads. A worker has one file open and one request in hand.
import type { Input } from "../formats/input";
import type { InputError, RecordedState } from "../models/obligation";
import type { IntegerBounds } from "../logic/sequent";
import type { WorkerReply } from "../platform/worker-thread";
import type { SolverCommand } from "../prover/recheck/external-solver";
import type { ProverOptions } from "../prover/verdict";
import type { Finding, Source } from "../reports/results";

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
}

/** Who gives a second opinion on proofs. It is the same for all requests to a worker. */
export type Recheck = "built-in" | SolverCommand;

export type Request =
  | { readonly kind: "open"; readonly document: Document; readonly bounds: IntegerBounds }
  | { readonly kind: "list"; readonly digests: boolean }
  | { readonly kind: "check"; readonly heading: Heading; readonly options: ProverOptions; readonly recheck?: Recheck }
  | { readonly kind: "origins"; readonly headings: readonly Heading[] };

/** The answer to each kind of request. */
export interface Answers {
  readonly open: null;
  readonly list: Listing;
  readonly check: Finding;
  readonly origins: readonly (Source | undefined)[];
}

export type Reply = WorkerReply<Answers[Request["kind"]]>;

/** Who answers requests, one at a time. */
export interface Server {
  ask<R extends Request>(request: R): Promise<Answers[R["kind"]]>;
  close(): Promise<void>;
}
