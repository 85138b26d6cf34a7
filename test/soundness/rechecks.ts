// What must hold of the recheck, on a claim that may be false: it confirms only true ones, and contradicts only false ones.
import type { Sequent } from "../../server/src/logic/sequent";
import { survey } from "./brute-force";
import type { Complaint, Examiner } from "./checks";

export async function checkSecondOpinion(sequent: Sequent, examiner: Examiner): Promise<Complaint> {
  const found = survey(sequent);
  const verdict = await examiner.recheckAsIfProved(sequent);
  if (verdict.verdict !== "proved") {
    examiner.count("recheck", "counterexample");
    return found.valid ? `the recheck contradicts a valid sequent: ${JSON.stringify(verdict)}` : undefined;
  }
  examiner.count("recheck", verdict.rechecked ? "proved" : "unknown");
  if (verdict.recheckFailed) return verdict.recheckReason;
  return verdict.rechecked && found.counterexample ? "the recheck confirms a false sequent" : undefined;
}
