// What the module for each kind of obligation gives, and the rule by which Rodin leaves an obligation out.
import { universe } from "../../../logic/build";
import { sameTerm } from "../../../logic/equality";
import { isOp, type Term } from "../../../logic/terms";
import { elementType } from "../../../logic/types";
import type { Origin } from "../../obligation";
import type { Hypotheses } from "../../hypotheses";

export type Kind =
  ("WD" | "THM" | "INV" | "FIS" | "GRD" | "MRG" | "SIM") | ("EQL" | "WWD" | "WFIS" | "VWD" | "FIN" | "NAT" | "VAR");

export interface Draft {
  /** The parts of its name before the kind. */
  readonly path: readonly string[];
  readonly kind: Kind;
  readonly description: string;
  /** The element that the goal states. */
  readonly about: { readonly origin: Origin; readonly text?: string };
  /** Rodin leaves it out, though a faulty model can be all proved without it. */
  readonly isSupplement?: boolean;
  /** Worked out only for the obligations that are checked. */
  sequent(): { readonly hypotheses: Hypotheses; readonly goal: Term };
}

/** ⊤, or what its types alone make true: `x ∈ ℤ`, `s ⊆ S × T`, `r ∈ S ↔ T`. `rewrite` is a substitution still to be made. */
export function isTrivial(goal: Term, rewrite = (term: Term): Term => term): boolean {
  if (!isOp(goal, "in") && !isOp(goal, "subset")) return isOp(goal, "true");
  return isWholeType(rewrite(goal.args[1]));
}

function isWholeType(set: Term): boolean {
  if (isOp(set, "relations") || isOp(set, "product") || isOp(set, "powerset")) return set.args.every(isWholeType);
  return sameTerm(set, universe(elementType(set.type)));
}
