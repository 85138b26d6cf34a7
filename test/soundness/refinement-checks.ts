// Compares the verdicts on a generated refinement with what brute force finds.
import { readModel } from "../models/support";
import { sequentOf } from "../formats/support";
import { verdictsOf } from "../prover/checking";
import { failureOf, textOf, type Refinement } from "./refinements";

/** What really fails, and the kinds of the obligations that are not proved. */
export async function examine(refinement: Refinement) {
  const { obligations, errors } = await readModel(textOf(refinement));
  if (errors.length > 0) throw new Error(`line ${errors[0].line}: ${errors[0].message}`);
  const verdicts = await verdictsOf(obligations.map(sequentOf), { timeout: 1 });
  const open = obligations.filter((_, index) => verdicts[index].verdict !== "proved");
  return { failure: failureOf(refinement), kinds: [...new Set(open.map(({ name }) => name.split("/").at(-1)))] };
}

export async function checkRefinement(refinement: Refinement) {
  const { failure, kinds } = await examine(refinement);
  return failure && kinds.length === 0 ? `all is proved, but ${failure}` : undefined;
}
