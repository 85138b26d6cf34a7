// Tries the integers as a carrier set: some sequents are false only when a carrier set is infinite.
import { application, comprehension, identifier, make, quantifier, withChildren } from "../../logic/build";
import type { Sequent } from "../../logic/sequent";
import { childrenOf, isOp, type Identifier, type Term } from "../../logic/terms";
import { INT, carrierType, mapCarriers, type Type } from "../../logic/types";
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
  const retype = (type: Type): Type => mapCarriers(type, (name) => (names.includes(name) ? INT : carrierType(name)));
  const variable = ({ name, type }: Identifier): Identifier => identifier(name, retype(type));
  const rebuild = (term: Term): Term => {
    const children = childrenOf(term).map(convert);
    switch (term.kind) {
      case "identifier":
        return variable(term);
      case "carrier":
        return names.includes(term.name) ? make("integers") : term;
      case "operator":
        return application(term.op, children, retype(term.type));
      case "quantifier":
        return quantifier(term.quantifier, term.variables.map(variable), children[0]);
      case "comprehension":
        return comprehension(term.form, term.variables.map(variable), children[0], children[1]);
      default:
        return withChildren(term, children);
    }
  };
  const convert = (term: Term): Term => ({ ...rebuild(term), span: term.span });
  const hypotheses = sequent.hypotheses.map((hypothesis) => ({
    ...hypothesis,
    predicate: convert(hypothesis.predicate),
  }));
  return { ...sequent, hypotheses, goal: convert(sequent.goal) };
}
