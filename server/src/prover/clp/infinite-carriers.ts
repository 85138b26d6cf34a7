// Tries the integers as a carrier set: some sequents are false only when a carrier set is infinite.
import { retyped } from "../../logic/retyping";
import type { Sequent } from "../../logic/sequent";
import { isOp, type Term } from "../../logic/terms";
import { INT } from "../../logic/types";
import { carriersOf } from "../../logic/variables";
import { formulasOf } from "../confirmation/presentation";
import type { Task } from "../task";

/** The sequent's carrier sets that no fact plainly makes finite. */
export function possiblyInfinite(sequent: Sequent, { facts }: Task): string[] {
  const names = new Set(formulasOf(sequent).flatMap((formula) => [...carriersOf(formula)]));
  for (const { predicate } of facts) {
    if (predicate.kind !== "operator" || predicate.args[0]?.kind !== "carrier") continue;
    const [{ name }, ...parts] = [predicate.args[0], ...predicate.args.slice(1)] as const;
    const listed =
      (predicate.op === "partition" || predicate.op === "eq") && parts.every((part) => isOp(part, "extension"));
    if (listed || predicate.op === "finite") names.delete(name);
  }
  return [...names];
}

/** The sequent with ℤ for each of these carrier sets. Its counter-examples refute the original; its proofs say nothing. */
export function overIntegers(sequent: Sequent, names: readonly string[]): Sequent {
  const typing = new Map(names.map((name) => [name, INT]));
  const convert = (term: Term): Term => retyped(term, typing);
  const hypotheses = sequent.hypotheses.map((hypothesis) => ({
    ...hypothesis,
    predicate: convert(hypothesis.predicate),
  }));
  return { ...sequent, hypotheses, goal: convert(sequent.goal) };
}
