// Equations that give variables their values by matching: `v = cons(x, l)` has x the head of v, and l its tail.
import { isConstruction } from "../../logic/calls";
import { matching } from "../../logic/datatypes";
import { isOp, type Term } from "../../logic/terms";
import { mentions } from "./conjuncts";

/** Equivalent conjuncts, in which no known value is equated to a construction over the `open` variables. */
export function withoutPatterns(conjuncts: readonly Term[], open: ReadonlySet<string>): Term[] {
  return conjuncts.flatMap((conjunct) => {
    if (!isOp(conjunct, "eq") || conjunct.args[0].type.kind !== "datatype") return conjunct;
    const pattern = conjunct.args.find((side) => isConstruction(side) && mentions(side, open));
    const value = conjunct.args.find((side) => !mentions(side, open));
    return pattern && value ? matching(value, pattern) : conjunct;
  });
}
