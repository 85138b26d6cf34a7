// An event as conditions and effects, together with what the events that it refines do to the variables that are gone.
import { identifier, or, and } from "../logic/build";
import type { Identifier, Term } from "../logic/terms";
import { freshName, mentionsAny, substitute } from "../logic/variables";
import { primed, type Transition, type TransitionSystem } from "../models/transition-system";
import { definitionsIn } from "../prover/simplifier/binder-rules";
import { invariantsOf, lineageOf, predicatesOf, restricting, stateVariablesOf } from "./statements";

/** Its terms speak of the constants, the state before, and the unknowns. */
export interface Move {
  readonly transition: Transition;
  /** The parameters, the new values that are chosen, and the same of the abstract events. */
  readonly unknowns: readonly Identifier[];
  /** What the event's proof obligations may assume: its guards, its own choices and its witnesses. */
  readonly conditions: readonly Term[];
  /** What the abstract events ask of their own parameters and choices. */
  readonly simulation: readonly Term[];
  /** The gluing invariants on the new state, where nothing else determines the abstract variables. */
  readonly gluing: readonly Term[];
  /** The new value of each variable that it assigns. */
  readonly effects: ReadonlyMap<string, Term>;
}

export const allConditions = ({ conditions, simulation, gluing }: Move): Term[] => [
  ...conditions,
  ...simulation,
  ...gluing,
];

/** Without the abstract variables. */
export function concreteMove(system: TransitionSystem, transition: Transition): Move {
  return new MoveBuilder(system, transition).build();
}

export function moveOf(system: TransitionSystem, transition: Transition): Move {
  const builder = new MoveBuilder(system, transition);
  builder.addAbstractions();
  return builder.build();
}

const assignedBy = ({ updates }: Transition): Identifier[] =>
  updates.flatMap((update) => (update.kind === "assignment" ? [update.variable] : update.variables));

class MoveBuilder {
  private readonly unknowns: Identifier[];
  private readonly conditions: Term[];
  private readonly simulation: Term[] = [];
  private readonly effects = new Map<string, Term>();
  private readonly isInitial: boolean;
  private readonly variables: readonly Identifier[];
  private readonly ownUnknowns: number;

  constructor(
    private readonly system: TransitionSystem,
    private readonly transition: Transition,
  ) {
    this.isInitial = transition === system.initialisation;
    this.variables = stateVariablesOf(system);
    this.unknowns = [...transition.parameters];
    this.conditions = predicatesOf(restricting(transition.guards));
    this.conditions.push(...this.addUpdates(transition, system.variables, new Map()));
    this.ownUnknowns = this.unknowns.length;
  }

  /** Follows the refined events as far up as one of them assigns a variable that is gone. */
  addAbstractions(): void {
    const lineage = lineageOf(this.system);
    const events = [this.transition];
    while (events.length < lineage.length && events[events.length - 1].refines.length > 0)
      events.push(events[events.length - 1].refines[0]);
    const droppedAt = (level: number): Identifier[] =>
      lineage[level].variables.filter(({ name }) =>
        lineage.slice(0, level).every(({ variables }) => variables.every((kept) => kept.name !== name)),
      );
    const matters = (event: Transition, level: number): boolean =>
      droppedAt(level).some(({ name }) => assignedBy(event).some((assigned) => assigned.name === name));
    let renaming = new Map<string, Term>(this.unknowns.map((unknown) => [unknown.name, unknown]));
    for (let level = 1; level <= events.findLastIndex(matters); level++)
      renaming = this.addAbstraction(events[level - 1], droppedAt(level), renaming);
    if (this.isInitial) this.chooseUnassigned(this.variables);
  }

  build(): Move {
    const after = new Map(this.variables.map((it) => [primed(it.name), this.effects.get(it.name) ?? it]));
    const resolved = (terms: readonly Term[]): Term[] => terms.map((term) => substitute(term, after));
    const { transition, unknowns, effects } = this;
    const [conditions, simulation] = [resolved(this.conditions), resolved(this.simulation)];
    const defined = new Set([...conditions, ...simulation].flatMap(definitionsIn).map(({ name }) => name));
    const isOpen = unknowns.slice(this.ownUnknowns).some(({ name }) => !defined.has(name));
    const dropped = this.variables.slice(this.system.variables.length);
    const gluing = (isOpen ? predicatesOf(restricting(invariantsOf(this.system))) : [])
      .filter((invariant) => mentionsAny(invariant, dropped))
      .map((invariant) => substitute(invariant, effects));
    return { transition, unknowns, conditions, simulation, gluing, effects };
  }

  /** `inner` gives the unknowns for the parameters of `event`. The result does so for the events that it refines. */
  private addAbstraction(
    event: Transition,
    dropped: readonly Identifier[],
    inner: Map<string, Term>,
  ): Map<string, Term> {
    const outer = new Map<string, Term>();
    const added: Identifier[] = [];
    for (const { name, type } of event.refines.flatMap(({ parameters }) => parameters)) {
      const isKept = event.parameters.some((parameter) => parameter.name === name);
      if (!isKept && !outer.has(name)) added.push(identifier(this.unusedName(name), type));
      if (!outer.has(name)) outer.set(name, (isKept && inner.get(name)) || added[added.length - 1]);
    }
    this.unknowns.push(...added);
    const witnesses = predicatesOf(event.witnesses).map((it) => substitute(it, new Map([...inner, ...outer])));
    (event === this.transition ? this.conditions : this.simulation).push(...witnesses);
    const guardsOf = ({ guards }: Transition): Term[] =>
      predicatesOf(restricting(guards))
        .map((guard) => substitute(guard, outer))
        .filter((guard) => mentionsAny(guard, added));
    if (event.refines.length === 1) this.simulation.push(...guardsOf(event.refines[0]));
    else this.simulation.push(or(event.refines.map((merged) => and(guardsOf(merged)))));
    this.simulation.push(...this.addUpdates(event.refines[0], dropped, outer));
    return outer;
  }

  /** Takes the updates of the given variables, and gives the predicates of the choices among them. */
  private addUpdates({ updates }: Transition, variables: readonly Identifier[], renaming: Map<string, Term>): Term[] {
    const isTaken = ({ name }: Identifier): boolean => variables.some((variable) => variable.name === name);
    const predicates: Term[] = [];
    for (const update of updates) {
      if (update.kind === "assignment") {
        if (isTaken(update.variable)) this.effects.set(update.variable.name, substitute(update.value, renaming));
      } else if (update.variables.some(isTaken)) {
        this.chooseUnassigned(update.variables.filter(isTaken));
        predicates.push(substitute(update.predicate, renaming));
      }
    }
    if (this.isInitial) this.chooseUnassigned(variables);
    return predicates;
  }

  private chooseUnassigned(variables: readonly Identifier[]): void {
    for (const { name, type } of variables.filter(({ name }) => !this.effects.has(name))) {
      const chosen = identifier(primed(name), type);
      this.unknowns.push(chosen);
      this.effects.set(name, chosen);
    }
  }

  private unusedName(base: string): string {
    const declared = [...this.unknowns, ...this.variables, ...this.system.constants];
    return freshName(base, (name) => declared.some((other) => other.name === name));
  }
}
