// What the reports say about the second opinions of a run as a whole.
import { printable } from "./printable";
import type { Report, Result } from "./results";
import { counted } from "./wording";

export interface RecheckCounts {
  readonly rechecked: number;
  /** In a merged report, this includes the proofs of runs that asked for no second opinion. */
  readonly notRechecked: number;
  readonly contradicted: number;
}

/** Nothing if no proof was put to a second solver. */
export function recheckCounts(results: readonly Result[]): RecheckCounts | undefined {
  const proofs = results.filter((result) => result.verdict === "proved");
  const contradicted = results.filter((result) => result.verdict === "error" && result.contradicted).length;
  if (contradicted === 0 && proofs.every(({ rechecked }) => rechecked === undefined)) return undefined;
  const rechecked = proofs.filter((proof) => proof.rechecked).length;
  return { rechecked, notRechecked: proofs.length - rechecked, contradicted };
}

/** The verdict whose colour suits the counts. */
export function recheckTone({ notRechecked, contradicted }: RecheckCounts): Result["verdict"] {
  return contradicted > 0 ? "error" : notRechecked > 0 ? "unknown" : "proved";
}

export function recheckWords({ rechecked, notRechecked, contradicted }: RecheckCounts, { options }: Report): string {
  const solver = options?.recheck === true ? "the built-in Z3" : options?.recheck;
  const all = counted(rechecked + notRechecked + contradicted, "proof");
  const disputed = contradicted > 0 ? `, and ${contradicted} contradicted` : "";
  return `${solver ? `Rechecked by ${printable(solver)}` : "Rechecked"}: ${rechecked} of ${all} confirmed${disputed}.`;
}

/** A warning, if the second solver crashed or refused a script. */
export function recheckFailure(results: readonly Result[]): string | undefined {
  const failed = results.filter((result) => result.verdict === "proved").filter((proof) => proof.recheckFailed);
  return failed.length > 0 ? `${counted(failed.length, "proof")} not rechecked: ${failed[0].recheckReason}` : undefined;
}
