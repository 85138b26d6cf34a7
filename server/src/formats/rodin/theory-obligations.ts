// A theory's own obligations: what the name of one says about it.
import type { Sequent } from "../../logic/sequent";
import type { Place } from "../../models/theories/scope";
import { whereDefined } from "../../models/theories/statements";

/** The Theory plug-in puts the label first. The right side of a rewrite rule comes last. */
const KINDS: readonly (readonly [RegExp, Place["kind"]])[] = [
  [/\/Op-(?:WD|COMMUT|ASSOC)$/, "operator"],
  [/\/WD-AXM$/, "axiom"],
  [/\/(?:S|WD)-THM$/, "theorem"],
  [/\/(?:(?:S|WD)-INF\w*|C|(?:S|WD-[SC])\/[^/]*)$/, "rule"],
];

export function placeOf(name: string): Place | undefined {
  const [suffix, kind] = KINDS.find(([pattern]) => pattern.test(name)) ?? [];
  return suffix && kind && { kind, label: name.replace(suffix, "") };
}

/** For a file whose theory is not there. The kinds of a model's obligations are plain capitals, such as INV. */
export const isNamedLikeTheorys = (name: string): boolean => placeOf(name) !== undefined && !/\/[A-Z]+$/.test(name);

/**
 * The goal as it is to be proved. Only a theorem has another obligation that shows it to be defined. A rule is to hold
 * wherever it is defined: assuming that it is so everywhere could be false, and would then prove any rule.
 */
export function asTheoryObligation(name: string, sequent: Sequent): Sequent {
  if (name.endsWith("/S-THM")) return sequent;
  if (/\/(?:Op-WD|WD-AXM|WD-THM)$/.test(name)) return { ...sequent, goalDefinedness: "ignored" };
  const { goal } = sequent;
  const { variables, body } =
    goal.kind === "quantifier" && goal.quantifier === "forall" ? goal : { variables: [], body: goal };
  return { ...sequent, goal: whereDefined(variables, body), goalDefinedness: "ignored" };
}
