// What the obligations of one event have in common: its hypotheses, and the values that it and its witnesses give.
import { identifier } from "../../../logic/build";
import { isOp, type Identifier, type Term } from "../../../logic/terms";
import { freeIdentifiers, substitute } from "../../../logic/variables";
import { isPrimed, primed } from "../../transition-system";
import type { Action, Assertion, CheckedEvent, CheckedMachine } from "../checked";
import { actionKey } from "../checker/refinement";
import type { Hypotheses, Premise } from "../../hypotheses";

export const afterValue = ({ name, type }: Identifier): Identifier => identifier(primed(name), type);

/** The `E` of a witness `x = E`. */
export function witnessedValue({ label, predicate }: Assertion): Term | undefined {
  if (!isOp(predicate, "eq")) return undefined;
  const [left, right] = predicate.args;
  return left.kind === "identifier" && left.name === label && !freeIdentifiers(right).has(label) ? right : undefined;
}

const assignedBy = (event: CheckedEvent | undefined): Set<string> =>
  new Set(event?.actions.flatMap(({ variables }) => variables.map(({ name }) => name)));

export class EventFrame {
  readonly isInitialisation: boolean;
  /** The first event that it refines. Merged events have the same actions. */
  readonly abstract: CheckedEvent | undefined;
  readonly assigned: ReadonlySet<string>;
  readonly abstractAssigned: ReadonlySet<string>;
  /** What holds before the event, and its guards. */
  readonly hypotheses: Hypotheses;
  /** The witnesses that leave a choice. */
  readonly looseWitnesses: readonly Assertion[];
  /** The primed variables that the witnesses of parameters mention. Through them, GRD rests on the concrete actions. */
  readonly foreseen: ReadonlySet<string>;
  private readonly abstractActions: ReadonlySet<string>;
  /** From abstract parameters and primed abstract variables to the values that the other witnesses give them. */
  private readonly witnessed = new Map<string, Term>();
  /** From primed concrete variables to their values, where those are no choice. */
  private readonly determined = new Map<string, Term>();
  /** From each variable that changes to its new value, in the terms of the two maps above. */
  private readonly changes = new Map<string, Term>();

  constructor(
    readonly machine: CheckedMachine,
    readonly event: CheckedEvent,
    /** What holds before the event. */
    readonly state: Hypotheses,
  ) {
    this.isInitialisation = event === machine.initialisation;
    this.abstract = event.refines.at(0);
    this.assigned = assignedBy(event);
    this.abstractAssigned = assignedBy(this.abstract);
    this.hypotheses = state.and(event.guards, event.omitted);
    this.looseWitnesses = event.witnesses.filter((witness) => {
      const value = witnessedValue(witness);
      if (value) this.witnessed.set(witness.label, value);
      return !value;
    });
    const mentioned = event.witnesses.flatMap(({ label, predicate }) =>
      isPrimed(label) ? [] : [...freeIdentifiers(predicate).keys()],
    );
    this.foreseen = new Set(mentioned.filter(isPrimed));
    this.abstractActions = new Set(this.abstract?.actions.map(actionKey));
    for (const variable of machine.variables) {
      if (this.assigned.has(variable.name)) this.changes.set(variable.name, afterValue(variable));
      else this.determined.set(primed(variable.name), variable);
    }
    for (const update of event.updates) {
      if (update.kind === "assignment") this.determined.set(primed(update.variable.name), update.value);
    }
    for (const update of this.abstract?.updates ?? []) {
      for (const variable of update.kind === "choice" ? update.variables : [update.variable]) {
        if (this.keeps(variable)) continue;
        this.changes.set(variable.name, update.kind === "choice" ? afterValue(variable) : update.value);
      }
    }
  }

  /** Whether a variable of the abstraction is one of this machine too. */
  keeps({ name }: Identifier): boolean {
    return this.machine.variables.some((variable) => variable.name === name);
  }

  /** Whether the abstract event has this action too. */
  repeats(action: Action): boolean {
    return this.abstractActions.has(actionKey(action));
  }

  /** A formula about the state, said of the state after the event. */
  after(term: Term): Term {
    return this.concrete(substitute(term, this.changes));
  }

  /** A formula of the abstract event, with the values that the witnesses and the concrete actions give. */
  concrete(term: Term): Term {
    return this.withActions(substitute(term, this.witnessed));
  }

  /** With the values that witnesses give to abstract parameters. */
  withParameters(term: Term): Term {
    return substitute(term, new Map([...this.witnessed].filter(([label]) => !isPrimed(label))));
  }

  withActions(term: Term): Term {
    return substitute(term, this.determined);
  }

  /** The before-after predicates of the actions that choose a value which one of the terms mentions. */
  choicesIn(terms: readonly Term[]): Premise[] {
    const isMentioned = ({ name }: Identifier): boolean =>
      terms.some((term) => freeIdentifiers(term).has(primed(name)));
    const constrains = ({ predicate }: Action, { name }: Identifier): boolean =>
      freeIdentifiers(predicate).has(primed(name));
    return this.event.actions.filter(
      (action) =>
        action.form !== "equal" && action.variables.some((one) => constrains(action, one) && isMentioned(one)),
    );
  }

  /** The sequent for a goal: under the guards, and the witnesses and actions that choose what it mentions. */
  sequentFor(goal: Term): { readonly hypotheses: Hypotheses; readonly goal: Term } {
    const witnesses = this.looseWitnesses
      .filter(({ label }) => freeIdentifiers(goal).has(label))
      .map((witness) => ({ ...witness, predicate: this.withActions(witness.predicate) }));
    const choices = this.choicesIn([goal, ...witnesses.map(({ predicate }) => predicate)]);
    return { hypotheses: this.hypotheses.and([...witnesses, ...choices]), goal };
  }
}
