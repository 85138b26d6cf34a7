// VAR: a convergent event decreases the variant, and an anticipated one does not increase it.
import { make } from "../../../logic/build";
import type { Draft } from "./draft";
import type { EventFrame } from "./event-frame";
import type { Comparison } from "./variants";

export function variant(
  { event }: EventFrame,
  { variant: about, path, after, withChoices, isLast }: Comparison,
): Draft[] {
  const isStrict = isLast && event.convergence === "convergent";
  const [strict, weak] = after.type.kind === "int" ? (["lt", "le"] as const) : (["strictSubset", "subset"] as const);
  const goal = make(isStrict ? strict : weak, after, about.expression);
  const description = `${event.name} ${isStrict ? "decreases" : "does not increase"} the variant`;
  return [{ path, kind: "VAR", description, about, sequent: () => ({ hypotheses: withChoices, goal }) }];
}
