// The proof obligation generator: walks a checked component in Rodin's order, and asks each kind's module.
import { canonicalText } from "../../../logic/canonical";
import type { Obligation } from "../../obligation";
import type { Assertion, CheckedComponent, CheckedEvent, CheckedMachine } from "../checked";
import { actionKey } from "../checker/refinement";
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

/** Each may assume those before it. `twinOf` finds the abstract guard whose obligations already cover it. */
function ofAssertions(
  prefix: readonly string[],
  assertions: readonly Assertion[],
  before: Hypotheses,
  twinOf?: (index: number) => Assertion | undefined,
): Draft[] {
  let hypotheses = before;
  return assertions.flatMap((assertion, index) => {
    const twin = twinOf?.(index);
    const drafts = [
      ...(twin ? [] : wd(prefix, assertion, hypotheses)),
      ...(twin?.theorem ? [] : thm(prefix, assertion, hypotheses)),
    ];
    hypotheses = hypotheses.and([assertion]);
    return drafts;
  });
}

/** An abstract guard that is the same predicate, and has no guard before it that the concrete one lacks before it. */
function abstractTwin({ guards, refines }: CheckedEvent, index: number): Assertion | undefined {
  if (refines.length === 0) return undefined;
  const keyOf = ({ predicate }: Assertion): string => canonicalText(predicate);
  const earlier = new Set(guards.slice(0, index).map(keyOf));
  const key = keyOf(guards[index]);
  return refines
    .map((abstract) => abstract.guards.find((guard) => keyOf(guard) === key || !earlier.has(keyOf(guard))))
    .find((guard) => guard && keyOf(guard) === key);
}

function ofEvent(frame: EventFrame): Obligation[] {
  const { machine: component, event, abstract, state } = frame;
  const guards = ofAssertions([event.name], event.guards, state.and([], event.omitted), (index) =>
    abstractTwin(event, index),
  );
  const inherited = new Set(abstract?.actions.map(actionKey));
  const actions = event.actions.filter((action) => !inherited.has(actionKey(action)));
  const effects = [
    ...event.witnesses.flatMap((witness) => [...wwd(frame, witness), ...wfis(frame, witness)]),
    ...grd(frame),
    ...mrg(frame),
    ...inv(frame),
    ...actions.flatMap((action) => [...wdOfAction(frame, action), ...fis(frame, action)]),
    ...sim(frame),
    ...eql(frame),
    ...comparisonsOf(frame).flatMap((comparison) => [...variant(frame, comparison), ...nat(frame, comparison)]),
  ];
  return [...finished(guards, { component, event }), ...finished(effects, { component, event, errors: event.errors })];
}
