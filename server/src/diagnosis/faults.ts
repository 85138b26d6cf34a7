// Faults that no obligation shows: axioms or invariants that contradict each other, and events that can never happen.
import { Budget } from "../logic/budget";
import { FALSE, TRUE, application } from "../logic/build";
import { TermMap } from "../logic/equality";
import type { Term } from "../logic/terms";
import { freeIdentifiers, freeIdentifiersOfAll } from "../logic/variables";
import type { Statement, Transition, TransitionSystem } from "../models/transition-system";
import { print } from "../notation/print";
import type { ModelFault } from "./diagnosis";
import type { Inquiry } from "./inquiry";
import { invariantsOf, lineageOf, predicatesOf, restricting } from "./statements";

/** Shares of the time limit: to find that axioms or invariants contradict each other, or guards, and to drop one. */
const SHARES = { model: 0.3, event: 0.1, dropping: 0.15 };
const STEPS_FOR_A_GLANCE = 2000;
const MOST_NAMED = 5;
const MOST_REMEMBERED = 2000;

export class FaultFinder {
  /** For a list of formulas, the positions of those that contradict each other; none if none were found. */
  private cores = new TermMap<readonly number[]>();
  private remembered = 0;

  /** A contradiction hides all that rests on it, so nothing else is reported beside one. */
  async faultsOf(system: TransitionSystem, inquiry: Inquiry, events?: readonly string[]): Promise<ModelFault[]> {
    let statements: Statement[] = [];
    const levels = lineageOf(system).toReversed();
    for (const [level, added] of [
      [system, system.axioms] as const,
      ...levels.map((it) => [it, it.invariants] as const),
    ]) {
      statements = [...statements, ...restricting(added)];
      const core = await this.coreOf(statements, inquiry, SHARES.model);
      if (core.length > 0)
        return [
          contradiction(
            level,
            core,
            core.every((it) => system.axioms.includes(it)),
          ),
        ];
    }
    return this.deadEventsOf(system, inquiry, events);
  }

  /** Those of the events whose own guards take part in a contradiction. */
  async deadEventsOf(system: TransitionSystem, inquiry: Inquiry, events?: readonly string[]): Promise<ModelFault[]> {
    const invariants = lineageOf(system)
      .toReversed()
      .flatMap((level) => level.invariants);
    const statements = restricting([...system.axioms, ...invariants]);
    const faults: ModelFault[] = [];
    for (const event of system.events.filter(({ name }) => events?.includes(name) ?? true)) {
      if (inquiry.isCancelled) break;
      const core = await this.coreOf([...statements, ...restricting(event.guards)], inquiry, SHARES.event);
      if (core.some((statement) => event.guards.includes(statement))) faults.push(deadEvent(system, event, core));
      // The axioms or invariants clash by themselves, and every further event would only show that again.
      else if (core.length > 0) break;
    }
    return faults;
  }

  private async coreOf(statements: readonly Statement[], inquiry: Inquiry, share: number): Promise<Statement[]> {
    if (statements.length === 0) return [];
    const predicates = predicatesOf(statements);
    const key = application("and", [TRUE, ...predicates]);
    let positions = this.cores.get(key);
    if (!positions) {
      positions = (await minimalCore(predicates, inquiry, share)).map((predicate) => predicates.indexOf(predicate));
      if (++this.remembered % MOST_REMEMBERED === 0) this.cores = new TermMap();
      if (!inquiry.isCancelled) this.cores.set(key, positions);
    }
    return positions.map((position) => statements[position]);
  }
}

/**
 * For an event, it looks only at the formulas that share an identifier with the guards, and not at all if the machine
 * adds none to those of the event that it refines: that one gets the glance.
 */
export function looksImpossible(system: TransitionSystem, event: Transition | undefined, inquiry: Inquiry): boolean {
  const guards = predicatesOf(restricting(event?.guards ?? []));
  const read = freeIdentifiersOfAll(guards);
  const bears = (predicate: Term): boolean =>
    !event || [...freeIdentifiers(predicate).keys()].some((name) => read.has(name));
  const backgroundIn = (one: TransitionSystem): Term[] =>
    predicatesOf(restricting([...one.axioms, ...invariantsOf(one)])).filter(bears);
  const background = backgroundIn(system);
  if (event?.refines.length === 1 && system.abstraction) {
    const inherited = new Set([...predicatesOf(event.refines[0].guards), ...backgroundIn(system.abstraction)]);
    if ([...guards, ...background].every((predicate) => inherited.has(predicate))) return false;
  }
  return inquiry.solve(guards, new Budget(STEPS_FOR_A_GLANCE), { background, refuteOnly: true }).status === "unsat";
}

/** Drops from a proof of ⊥ one formula after another, the earliest first, while a proof remains. */
async function minimalCore(predicates: readonly Term[], inquiry: Inquiry, share: number): Promise<readonly Term[]> {
  const budget = inquiry.begin();
  const whole = await inquiry.ask({ background: predicates, goal: FALSE }, budget, share);
  if (whole.status !== "proved") return [];
  let core = [...new Set(whole.used)];
  for (const predicate of whole.used) {
    if (core.length === 1 || !core.includes(predicate)) continue;
    const rest = core.filter((other) => other !== predicate);
    const reply = await inquiry.ask({ background: [], selected: rest, goal: FALSE }, budget, SHARES.dropping);
    if (reply.status === "proved") core = [...reply.used];
  }
  return core;
}

/** `a`, `a and b`, `a, b and c`. */
function labelsOf(statements: readonly Statement[]): string {
  const labels = statements.map(({ label }) => label);
  return labels.length > 1 ? `${labels.slice(0, -1).join(", ")} and ${labels.at(-1)}` : labels[0];
}

function clashOf(core: readonly Statement[], culprit = core[core.length - 1]): string {
  if (core.length > MOST_NAMED) return `${culprit.label} contradicts ${core.length - 1} other formulas`;
  return `${labelsOf(core)} ${core.length > 1 ? "contradict each other" : "is never true"}`;
}

function formulasOf(core: readonly Statement[], { notation }: TransitionSystem): ModelFault["formulas"] {
  return core.map(({ origin, label, predicate }) => ({ ...origin, label, predicate: print(predicate, notation) }));
}

/** It is placed on the last formula, or rather on the last quantified one: definitions are seldom what is wrong. */
function contradiction(system: TransitionSystem, core: readonly Statement[], ofAxioms: boolean): ModelFault {
  const culprit = core.findLast(({ predicate }) => predicate.kind === "quantifier") ?? core[core.length - 1];
  const what = ofAxioms ? "No constants satisfy the axioms" : "No state satisfies the invariants";
  return {
    kind: ofAxioms ? "contradictory-axioms" : "contradictory-invariants",
    component: system.name,
    message: `${what}: ${clashOf(core, culprit)}.`,
    origin: culprit.origin,
    formulas: formulasOf(core, system),
  };
}

function deadEvent(system: TransitionSystem, event: Transition, core: readonly Statement[]): ModelFault {
  return {
    kind: "dead-event",
    component: system.name,
    event: event.name,
    message: `${event.name} can never happen: ${clashOf(core)}.`,
    origin: event.origin,
    formulas: formulasOf(core, system),
  };
}
