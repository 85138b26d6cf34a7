// The faults of models as reports have them.
import { faultKey, type FoundFault } from "../diagnosis/diagnosis";
import { hashOf } from "../platform/hash";
import type { Fault } from "../reports/results";
import { sourceOf } from "./findings";
import type { FaultFinding } from "./protocol";

export function reported({ fault, affected }: FoundFault): FaultFinding {
  const { kind, event, message, origin, formulas } = fault;
  return {
    fault: {
      id: hashOf(faultKey(fault)),
      kind,
      ...sourceOf(origin),
      ...(event && { event }),
      message,
      formulas: formulas.map((formula) => ({ ...sourceOf(formula), predicate: formula.predicate })),
    },
    affected,
  };
}

/** A context's fault is found through every machine that sees it. */
export function withoutRepeatedFaults(faults: readonly Fault[]): Fault[] {
  return faults.filter(({ id }, index) => faults.findIndex((other) => other.id === id) === index);
}
