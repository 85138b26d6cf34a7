// The faults of a file's models, as reports have them, with the obligations that each makes vacuous.
import type { Diagnoser } from "../diagnosis/diagnoser";
import { faultKey, type ModelFault } from "../diagnosis/diagnosis";
import type { Supervision } from "../diagnosis/inquiry";
import type { ObligationFile } from "../models/obligation";
import type { Transition } from "../models/transition-system";
import { hashOf } from "../platform/hash";
import type { ProverOptions } from "../prover/verdict";
import type { Fault } from "../reports/results";
import { sourceOf } from "./findings";
import type { FaultFinding, Suspects } from "./protocol";

/** With this share of a file's proofs vacuous, the axioms and invariants are the first suspects. */
const MOSTLY = 0.5;

/**
 * With `options.explain` all that is asked for is examined. Without it, only what a vacuous proof points to, and what
 * looks contradictory at a glance among the contexts and the events that have no obligation.
 */
export async function faultsIn(
  file: ObligationFile,
  { all, headings }: Suspects,
  diagnoser: Diagnoser,
  options: ProverOptions,
  supervision: Supervision,
): Promise<FaultFinding[]> {
  const suspects = headings.flatMap(({ index }) => {
    const subject = file.obligations.at(index)?.subject;
    return subject ? [{ index, system: subject.system(), event: subject.transition()?.name }] : [];
  });
  const obliged = new Set(all ? file.obligations.map(({ subject }) => subject?.transition()) : []);
  const findings: FaultFinding[] = [];
  for (const system of new Set([...((all && file.systems?.()) || []), ...suspects.map((it) => it.system)])) {
    const own = suspects.filter((suspect) => suspect.system === system);
    const isSuspect = (event?: Transition): boolean =>
      all && (options.explain || (!(event && obliged.has(event)) && diagnoser.looksImpossible(system, event, options)));
    const events = [
      ...own.flatMap(({ event }) => event ?? []),
      ...system.events.filter(isSuspect).map(({ name }) => name),
    ];
    if (own.length + events.length === 0 && !((options.explain || system.variables.length === 0) && isSuspect()))
      continue;
    // Where dead events account for every vacuous proof, the axioms and invariants are not under suspicion.
    const areEvents =
      !options.explain &&
      own.every(({ event }) => system.events.some(({ name }) => name === event)) &&
      own.length < MOSTLY * file.obligations.length;
    const dead = areEvents ? await diagnoser.deadEvents(system, options, supervision, events) : [];
    const suffice = dead.length > 0 && dead.length === new Set(events).size;
    for (const fault of suffice ? dead : await diagnoser.faults(system, options, supervision, events)) {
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
