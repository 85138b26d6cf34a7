// Compares the errors and verdicts on a generated refinement with what the rules and brute force find.
import { readModel } from "../models/support";
import { sequentOf } from "../formats/support";
import { verdictsOf } from "../prover/checking";
import { breachOf, failureOf } from "./refinement-runs";
import { textOf, type Refinement } from "./refinements";

interface Examination {
  /** Where the product is wrong. */
  readonly complaint?: string;
  readonly breach?: string;
  readonly failure?: string;
  /** Of the obligations that are not proved. Absent if the text has an error. */
  readonly kinds?: string[];
}

export async function examine(refinement: Refinement): Promise<Examination> {
  const { obligations, errors } = await readModel(textOf(refinement));
  const breach = breachOf(refinement);
  if (breach) return { breach, complaint: errors.length === 0 ? `there is no error, but ${breach}` : undefined };
  if (errors.length > 0) return { complaint: `no rule is broken, but line ${errors[0].line}: ${errors[0].message}` };
  const verdicts = await verdictsOf(obligations.map(sequentOf), { timeout: 1 });
  const open = obligations.filter((_, index) => verdicts[index].verdict !== "proved");
  const kinds = [...new Set(open.map(({ name }) => name.split("/").at(-1)))];
  const failure = failureOf(refinement);
  return { failure, kinds, complaint: failure && kinds.length === 0 ? `all is proved, but ${failure}` : undefined };
}

export const checkRefinement = async (refinement: Refinement) => (await examine(refinement)).complaint;
