// What must hold of the recheck, on a claim that may be false: it confirms only true ones, and contradicts only false ones.
import type { Sequent } from "../../server/src/logic/sequent";
import type { Verdict } from "../../server/src/prover/verdict";
import { survey } from "./brute-force";
import type { Complaint } from "./checks";

export function checkSecondOpinion(sequent: Sequent, verdict: Verdict): Complaint {
  const found = survey(sequent);
  if (verdict.verdict === "error") return found.valid ? `the sequent is valid, but ${verdict.reason}` : undefined;
  if (verdict.verdict !== "proved") return `the recheck gives ${verdict.verdict}`;
  if (verdict.recheckFailed) return verdict.recheckReason;
  return verdict.rechecked && found.counterexample ? "the recheck confirms a false sequent" : undefined;
}
