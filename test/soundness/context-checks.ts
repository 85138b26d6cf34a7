// What must hold of the verdicts on generated contexts, and of the proofs that the evaluator accepts for their axioms.
import { Budget } from "../../server/src/logic/budget";
import { and, implies } from "../../server/src/logic/build";
import { definedness } from "../../server/src/logic/definedness";
import type { Sequent } from "../../server/src/logic/sequent";
import { evaluatorWithOracle } from "../../server/src/prover/confirmation/oracle";
import { Theorems } from "../../server/src/prover/theorems/theorems";
import { sequentsIn } from "../prover/checking";
import { survey } from "./brute-force";
import { checkOutcome, type Complaint, type Examiner } from "./checks";
import type { Context } from "./contexts";

export async function checkContext(
  { text, valid, consequences = [] }: Context,
  examiner: Examiner,
): Promise<Complaint> {
  const [sequent] = sequentsIn(text);
  const outcome = await examiner.decide(sequent, "clp");
  const { verdict } = outcome.verdict;
  if (verdict === "proved" && valid === false) return "a false sequent is proved";
  if (verdict === "counterexample" && valid) return `a valid sequent is refuted: ${JSON.stringify(outcome.verdict)}`;
  const evaluator = outcome.model && evaluatorWithOracle(outcome.model, new Budget(1_000_000));
  for (const consequence of evaluator ? consequences : []) {
    const [{ goal }] = sequentsIn(text.replace(/\|- .*/, `|- ${consequence}`));
    const { status } = evaluator!.truth(goal);
    if (status === "false" || status === "undefined") return `${consequence} is ${status} in the counter-example`;
  }
  return checkOutcome(sequent, outcome, valid === undefined ? survey(sequent) : { valid });
}

/** The sequent as one claim that is defined everywhere. */
export function checkTheorem(sequent: Sequent, examiner: Examiner): Complaint {
  const formula = implies(and(sequent.hypotheses.map(({ predicate }) => predicate)), sequent.goal);
  const isProved = new Theorems().proves(implies(definedness(formula), formula), new Budget());
  const { counterexample } = survey({ ...sequent, goalDefinedness: "assumed" });
  examiner.count("theorems", isProved ? "proved" : counterexample ? "counterexample" : "unknown");
  return isProved && counterexample ? "it is proved as a theorem, but is false" : undefined;
}
