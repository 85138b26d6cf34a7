// The faults of a file's models, as reports have them, with the obligations that each makes vacuous.
import { faultKey, type ModelFault } from "../diagnosis/diagnosis";
import type { ObligationFile } from "../models/obligation";
import type { TransitionSystem } from "../models/transition-system";
import { hashOf } from "../platform/hash";
import type { Fault } from "../reports/results";
import { sourceOf } from "./findings";
import type { FaultFinding, Suspects } from "./protocol";

type Finder = (system: TransitionSystem, events?: readonly string[]) => Promise<readonly ModelFault[]>;

export async function faultsIn(
  file: ObligationFile,
  { all, headings }: Suspects,
  find: Finder,
): Promise<FaultFinding[]> {
  const suspects = headings.flatMap(({ index }) => {
    const subject = file.obligations.at(index)?.subject;
    return subject ? [{ index, system: subject.system(), event: subject.transition()?.name }] : [];
  });
  const findings: FaultFinding[] = [];
  for (const system of new Set([...((all && file.systems?.()) || []), ...suspects.map((it) => it.system)])) {
    const own = suspects.filter((suspect) => suspect.system === system);
    for (const fault of await find(system, all ? undefined : own.flatMap(({ event }) => event ?? []))) {
      const affected = own.filter(({ event }) => fault.event === undefined || event === fault.event);
      findings.push({ fault: reported(fault), affected: affected.map(({ index }) => index) });
    }
  }
  return findings;
}

function reported(fault: ModelFault): Fault {
  const { kind, event, message, origin, formulas } = fault;
  return {
    id: hashOf(faultKey(fault)),
    kind,
    ...sourceOf(origin),
    ...(event && { event }),
    message,
    formulas: formulas.map((formula) => ({ ...sourceOf(formula), predicate: formula.predicate })),
  };
}

/** A context's fault is found through every machine that sees it. */
export function withoutRepeatedFaults(faults: readonly Fault[]): Fault[] {
  return faults.filter(({ id }, index) => faults.findIndex((other) => other.id === id) === index);
}
