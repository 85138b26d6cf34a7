// What the server and a checking thread say to each other.
import type { WorkerReply } from "../../platform/worker-thread";
import type { Outcome, ProverOptions } from "../../prover/verdict";
import type { Source } from "../revision";

/** The thread's `workerData`: one shared integer, which is 1 while the current check is to be abandoned. */
export type CancelFlag = Int32Array;

export interface CheckRequest {
  /** Absent when it is that of the previous request. */
  readonly source?: Source;
  readonly digest: string;
  readonly options: ProverOptions;
}

export type CheckReply = WorkerReply<Outcome>;
