// NAT: an integer variant that an event relies on decreasing is not negative when the event can happen.
import { make } from "../../../logic/build";
import type { Draft } from "./draft";
import type { EventFrame } from "./event-frame";
import type { Comparison } from "./variants";

export function nat({ event }: EventFrame, { variant: about, path, hypotheses, isLast }: Comparison): Draft[] {
  if (about.expression.type.kind !== "int" || (isLast && event.convergence !== "convergent")) return [];
  const goal = make("in", about.expression, make("naturals"));
  const description = `the variant is a natural number when ${event.name} can happen`;
  return [{ path, kind: "NAT", description, about, sequent: () => ({ hypotheses, goal }) }];
}
