// Faults that no obligation shows: formulas of a model that contradict each other, and what that makes impossible.
import { Budget } from "../logic/budget";
import { FALSE, not } from "../logic/build";
import type { Term } from "../logic/terms";
import { freeIdentifiers, freeIdentifiersOfAll } from "../logic/variables";
import type { Guarded, Statement, TransitionSystem } from "../models/transition-system";
import type { Cores } from "./cores";
import type { ModelFault } from "./diagnosis";
import { contradiction, deadEvent, falseTheorem, noInitialState } from "./fault-messages";
import type { Inquiry, Solving } from "./inquiry";
import { contextOf, lineageOf, predicatesOf, restricting, startOf } from "./statements";

/** Shares of the time limit: for a question about all axioms and invariants, and for one about an event or a theorem. */
const SHARES = { model: 0.3, part: 0.1 };
const STEPS_FOR_A_GLANCE = 2000;

/** The questions that can be put about one system. */
export class FaultFinder {
  /** Its axioms and invariants, with the theorems among them. */
  readonly context: readonly Statement[];

  constructor(
    readonly system: TransitionSystem,
    private readonly inquiry: Inquiry,
    private readonly cores: Cores,
  ) {
    this.context = contextOf(system);
  }

  /** The first level at which the axioms and invariants contradict each other. */
  async contradiction(): Promise<ModelFault | undefined> {
    const { system } = this;
    let statements: Statement[] = [];
    const levels = lineageOf(system).toReversed();
    for (const [level, added] of [
      [system, system.axioms] as const,
      ...levels.map((it) => [it, it.invariants] as const),
    ]) {
      statements = [...statements, ...restricting(added)];
      const core = await this.proof(statements, SHARES.model);
      if (core) return contradiction(level, core, this.areAxioms(core));
    }
    return undefined;
  }

  /** Those whose own guards take part in a contradiction. Nothing if the axioms or invariants clash by themselves. */
  async deadEvents(events: readonly Guarded[]): Promise<ModelFault[] | undefined> {
    const faults: ModelFault[] = [];
    for (const event of events) {
      if (this.inquiry.isCancelled) break;
      const core = await this.proof(restricting([...this.context, ...event.guards]), SHARES.part);
      if (!core) continue;
      if (!core.some((statement) => event.guards.includes(statement))) return undefined;
      faults.push(deadEvent(this.system, event, core));
    }
    return faults;
  }

  /** As `deadEvents`, for what the initialisation chooses. The invariants do not hold before it. */
  async noInitialState(): Promise<ModelFault[] | undefined> {
    const start = startOf(this.system);
    const core = start.length > 0 && (await this.proof([...restricting(this.system.axioms), ...start], SHARES.part));
    if (!core) return [];
    return this.areAxioms(core) ? undefined : [noInitialState(this.system, core)];
  }

  /** The theorem with the statements that prove its negation, if some do. */
  async refutation(theorem: Statement, event?: Guarded): Promise<Statement[] | undefined> {
    const core = await this.proof(this.before(theorem, event), SHARES.part, not(theorem.predicate));
    return core && [...core, theorem];
  }

  /** Some of the statements, theorems included, that contradict each other. */
  clashAmong(statements: readonly Statement[]): Promise<Statement[] | undefined> {
    return this.proof(statements, SHARES.model);
  }

  /**
   * What a contradiction with theorems in it comes down to. A theorem that can be proved is not to blame, and gives way
   * to what it follows from. Those in `unproved` are not tried again.
   */
  async behind(
    clash: readonly Statement[],
    unproved: ReadonlySet<Statement>,
    event?: Guarded,
  ): Promise<ModelFault | undefined> {
    const [all, members] = [[...this.context, ...(event?.guards ?? [])], new Set(clash)];
    for (const theorem of all.filter((it) => it.theorem && !unproved.has(it)).toReversed()) {
      const premises =
        members.has(theorem) && (await this.proof(this.before(theorem, event), SHARES.model, theorem.predicate));
      if (!premises) continue;
      members.delete(theorem);
      for (const premise of premises) members.add(premise);
    }
    const ordered = all.filter((statement) => members.has(statement));
    const core = (await this.clashAmong(ordered)) ?? ordered;
    const isGuard = (statement: Statement): boolean => event?.guards.includes(statement) ?? false;
    const [culprit, guard] = [core.findLast(({ theorem }) => theorem), core.findLast(isGuard)];
    if (!culprit)
      return event && guard
        ? deadEvent(this.system, event, core)
        : contradiction(this.system, core, this.areAxioms(core));
    // That a later guard contradicts an unproved theorem tells against neither.
    if (guard && guard !== culprit) return undefined;
    return falseTheorem(this.system, culprit, core, guard && event);
  }

  /** Whether a short search shows the axioms and invariants to contradict each other. */
  looksContradictory(): boolean {
    return this.glance([], predicatesOf(restricting(this.context)), true) === "unsat";
  }

  /**
   * The same with an event's guards. It looks only at the formulas that share an identifier with those, and not at all
   * if the machine adds none to those of the event that it refines: that one gets the glance.
   */
  looksImpossible(event: Guarded): boolean {
    const { abstraction, events } = this.system;
    const guards = predicatesOf(restricting(event.guards));
    const background = bearingOn(guards, this.context);
    const refines = events.find((it) => it === event)?.refines ?? [];
    if (refines.length === 1 && abstraction) {
      const inherited = new Set([...predicatesOf(refines[0].guards), ...bearingOn(guards, contextOf(abstraction))]);
      if ([...guards, ...background].every((predicate) => inherited.has(predicate))) return false;
    }
    return this.glance(guards, background, true) === "unsat";
  }

  /** Whether a short search finds values for what the initialisation chooses. */
  looksToStart(): boolean {
    const start = predicatesOf(startOf(this.system));
    return start.length === 0 || this.glance(start, bearingOn(start, this.system.axioms), false) === "sat";
  }

  private glance(selected: readonly Term[], background: readonly Term[], refuteOnly: boolean): Solving["status"] {
    return this.inquiry.solve(selected, new Budget(STEPS_FOR_A_GLANCE), { background, refuteOnly }).status;
  }

  private proof(statements: readonly Statement[], share: number, goal = FALSE): Promise<Statement[] | undefined> {
    return this.cores.proving(goal, statements, this.inquiry, share);
  }

  private before(theorem: Statement, event?: Guarded): Statement[] {
    const all = [...this.context, ...(event?.guards ?? [])];
    return all.slice(0, all.indexOf(theorem));
  }

  private areAxioms(core: readonly Statement[]): boolean {
    return core.every((statement) => this.system.axioms.includes(statement));
  }
}

function bearingOn(predicates: readonly Term[], statements: readonly Statement[]): Term[] {
  const read = freeIdentifiersOfAll(predicates);
  const bears = (predicate: Term): boolean => [...freeIdentifiers(predicate).keys()].some((name) => read.has(name));
  return predicatesOf(restricting(statements)).filter(bears);
}
