// The proof obligation generator: walks a checked component in Rodin's order, and asks each kind's module.
import { canonicalText } from "../../../logic/canonical";
import type { Obligation } from "../../obligation";
import type { Assertion, CheckedComponent, CheckedEvent, CheckedMachine } from "../checked";
import type { Draft } from "./draft";
import { eql } from "./eql";
import { EventFrame } from "./event-frame";
import { fin } from "./fin";
import { fis } from "./fis";
import { grd } from "./grd";
import { Hypotheses } from "../../hypotheses";
import { inv } from "./inv";
import { mrg } from "./mrg";
import { nat } from "./nat";
import { GeneratedObligation, type Setting } from "./obligation";
import { sim } from "./sim";
import { thm } from "./thm";
import { variant } from "./var";
import { comparisonsOf } from "./variants";
import { vwd } from "./vwd";
import { wd, wdOfAction } from "./wd";
import { wfis } from "./wfis";
import { wwd } from "./wwd";

const finished = (drafts: readonly Draft[], setting: Setting): Obligation[] =>
  drafts.map((draft) => new GeneratedObligation(draft, setting));

export function obligationsOf(component: CheckedComponent): Obligation[] {
  if (component.unusable) return [];
  const axioms = component.contexts
    .reduce((all, context) => all.and(context.ownAxioms, context.omitted), new Hypotheses())
    .background();
  if (component.kind === "machine") return obligationsOfMachine(component, axioms);
  return finished(ofAssertions([], component.ownAxioms, axioms.and([], component.omitted)), { component });
}

function obligationsOfMachine(machine: CheckedMachine, axioms: Hypotheses): Obligation[] {
  const { initialisation, events, invariants, omitted, variants } = machine;
  const inherited = invariantsOf(machine.abstraction, axioms).background();
  const own = inherited.and(invariants, omitted);
  const state = own.background();
  const drafts = [
    ...ofAssertions([], invariants, inherited.and([], omitted)),
    ...variants.flatMap((one) => [...vwd(machine, one, state), ...fin(machine, one, state)]),
  ];
  return [
    ...finished(drafts, { component: machine }),
    ...(initialisation ? ofEvent(new EventFrame(machine, initialisation, axioms)) : []),
    ...events.flatMap((event) => ofEvent(new EventFrame(machine, event, state))),
  ];
}

function invariantsOf(machine: CheckedMachine | undefined, axioms: Hypotheses): Hypotheses {
  return machine ? invariantsOf(machine.abstraction, axioms).and(machine.invariants, machine.omitted) : axioms;
}

/** Each may assume those before it. `twinsOf` finds the abstract guards whose obligations already cover it. */
function ofAssertions(
  prefix: readonly string[],
  assertions: readonly Assertion[],
  before: Hypotheses,
  twinsOf?: (index: number) => readonly Assertion[],
): Draft[] {
  let hypotheses = before;
  return assertions.flatMap((assertion, index) => {
    const twins = twinsOf?.(index) ?? [];
    const drafts = [
      ...(twins.length > 0 ? [] : wd(prefix, assertion, hypotheses)),
      ...(twins.some(({ theorem }) => theorem) ? [] : thm(prefix, assertion, hypotheses)),
    ];
    hypotheses = hypotheses.and([assertion]);
    return drafts;
  });
}

/** The abstract guards that are the same predicate, and have no guard before them that the concrete one lacks before it. */
function abstractTwins({ guards, refines }: CheckedEvent, index: number): Assertion[] {
  if (refines.length === 0) return [];
  const keyOf = ({ predicate }: Assertion): string => canonicalText(predicate);
  const earlier = new Set(guards.slice(0, index).map(keyOf));
  const key = keyOf(guards[index]);
  return refines
    .flatMap((abstract) => abstract.guards.find((guard) => keyOf(guard) === key || !earlier.has(keyOf(guard))) ?? [])
    .filter((guard) => keyOf(guard) === key);
}

function ofEvent(frame: EventFrame): Obligation[] {
  const { machine: component, event, state } = frame;
  const guards = ofAssertions([event.name], event.guards, state.and([], event.omitted), (index) =>
    abstractTwins(event, index),
  );
  const effects = [
    ...event.witnesses.flatMap((witness) => [...wwd(frame, witness), ...wfis(frame, witness)]),
    ...grd(frame),
    ...mrg(frame),
    ...inv(frame),
    ...event.actions.flatMap((action) => [...wdOfAction(frame, action), ...fis(frame, action)]),
    ...sim(frame),
    ...eql(frame),
    ...comparisonsOf(frame).flatMap((comparison) => [...variant(frame, comparison), ...nat(frame, comparison)]),
  ];
  return [...finished(guards, { component, event }), ...finished(effects, { component, event, errors: event.errors })];
}
