// What the server says to a checking thread, which answers with a `Result`.
import type { ProverOptions } from "../../prover/verdict";
import type { Source } from "../snapshot";
import type { Task } from "./queue";

/** The thread's `workerData`: one shared integer, which is 1 while the current task is to be abandoned. */
export type CancelFlag = Int32Array;

export interface CheckRequest {
  /** Absent when it is that of the previous request. */
  readonly source?: Source;
  /** Without it, the source is only read. */
  readonly work?: { readonly task: Task; readonly options: ProverOptions };
}
