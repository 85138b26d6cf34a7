// What must hold of the verdicts on generated contexts, and of the proofs that the evaluator accepts for their axioms.
import { Budget } from "../../server/src/logic/budget";
import { and, implies, not } from "../../server/src/logic/build";
import { definedness } from "../../server/src/logic/definedness";
import type { Sequent } from "../../server/src/logic/sequent";
import type { Term } from "../../server/src/logic/terms";
import { given } from "../../server/src/prover/clp/constraint";
import { Solutions } from "../../server/src/prover/clp/solutions";
import { evaluatorWithOracle } from "../../server/src/prover/confirmation/oracle";
import { simplifiedConjuncts } from "../../server/src/prover/simplifier/conjuncts";
import { Theorems } from "../../server/src/prover/theorems/theorems";
import { contradictionBySmallInstances } from "../../server/src/prover/vacuity/small-instances";
import { DEFAULT_OPTIONS } from "../../server/src/prover/verdict";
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

export function clashOnSmallInstances(predicate: Term): boolean {
  const facts = simplifiedConjuncts(predicate).map((part) =>
    given({ predicate: part, sources: [0], selected: true, definedness: false }),
  );
  return (
    contradictionBySmallInstances(facts, {
      options: DEFAULT_OPTIONS,
      solutions: new Solutions(),
      budget: new Budget(30_000),
    }) !== undefined
  );
}

/** The sequent as one claim that is defined everywhere. */
export function checkTheorem(sequent: Sequent, examiner: Examiner): Complaint {
  const formula = implies(and(sequent.hypotheses.map(({ predicate }) => predicate)), sequent.goal);
  const isProved = new Theorems().proves(implies(definedness(formula), formula), new Budget());
  const { counterexample } = survey({ ...sequent, goalDefinedness: "assumed" });
  examiner.count("theorems", isProved ? "proved" : counterexample ? "counterexample" : "unknown");
  if (!counterexample) return undefined;
  if (isProved) return "it is proved as a theorem, but is false";
  return clashOnSmallInstances(not(formula)) ? "small instances contradict each other, but it has a model" : undefined;
}
