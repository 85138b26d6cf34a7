// An event as it happens, in values: worked out by the evaluator, and written as a step for people.
import type { Budget } from "../logic/budget";
import { TRUE, carrier, make } from "../logic/build";
import type { Model } from "../logic/model";
import type { Identifier, Term } from "../logic/terms";
import type { Transition } from "../models/transition-system";
import { Presenter } from "../prover/confirmation/presentation";
import type { Values } from "../prover/verdict";
import { Choice, valuesOf, withValues, type Bindings } from "./choices";
import type { Step } from "./diagnosis";
import type { Failure } from "./failure";
import type { Inquiry } from "./inquiry";
import { concreteMove, moveOf } from "./moves";
import { predicatesOf } from "./statements";

export interface Occurrence {
  readonly transition: Transition;
  /** The constants, the state before, and the parameters. */
  readonly model: Model;
  /** The new values of the variables that it assigns. Absent if it cannot be carried out. */
  readonly assigned?: Bindings;
  /** The abstraction cannot follow, so its variables have no new values. */
  readonly isConcrete?: boolean;
}

/**
 * The obligation's event under values that refute it. What the sequent leaves open is chosen. The abstract variables
 * follow if they can: it may be the very failure that they cannot.
 */
export function failingOccurrence(
  failure: Failure,
  transition: Transition,
  model: Model,
  inquiry: Inquiry,
  budget: Budget,
): Occurrence {
  for (const build of failure.variables.length > failure.system.variables.length
    ? [moveOf, concreteMove]
    : [concreteMove]) {
    const { unknowns, conditions, simulation, effects } = build(failure.system, transition);
    const choice = new Choice(
      unknowns.filter(({ name }) => !model.values.has(name)),
      [...conditions, ...simulation].filter((condition) => !failure.isConfirmed(condition, model)),
      inquiry,
    );
    for (const chosen of choice.solutionsIn(model, "any", budget)) {
      const whole = withValues(model, chosen);
      const assigned = valuesOf(effects, inquiry.evaluator(whole, budget));
      if (assigned) return { transition, model: whole, assigned, isConcrete: build === concreteMove };
    }
  }
  return { transition, model };
}

/** Writes the occurrences that share the constants of a model. */
export class StepWriter {
  private readonly presenters = new Map<Transition | undefined, Presenter>();

  constructor(
    private readonly failure: Failure,
    private readonly model: Model,
  ) {}

  /** With the `whole` state, or with just the variables that the event assigns. */
  step({ transition, model, assigned, isConcrete }: Occurrence, whole: boolean): Step {
    const { variables, system } = this.failure;
    const shown = variables.filter(({ name }) => whole || assigned?.has(name));
    // Classical B numbers the values that it chooses, and those show in the new state.
    const isNamed = (parameter: Identifier): boolean =>
      !transition.locals?.includes(parameter) || !parameter.name.includes("$");
    const written = (identifiers: readonly Identifier[], values: Bindings): Values =>
      this.values(identifiers, values, transition);
    return {
      event: transition.name,
      parameters: written(transition.parameters.filter(isNamed), model.values),
      before: transition === system.initialisation ? {} : written(shown, model.values),
      after: assigned
        ? written(
            shown.filter((it) => !isConcrete || system.variables.includes(it)),
            withValues(model, assigned).values,
          )
        : {},
    };
  }

  /** The constants and the carrier sets. */
  constants(): Values {
    const { sequent, system } = this.failure;
    const formulas = [
      ...predicatesOf(system.axioms),
      ...this.failure.background,
      ...[...this.model.carriers.keys()].map(carrier),
    ];
    const hypotheses = formulas.map((predicate) => ({ label: "", predicate, selected: false }));
    return new Presenter({ ...sequent, hypotheses }, this.model).values();
  }

  /** The event's formulas tell which of classical B's integers stand for elements of which set. */
  presenter(transition?: Transition): Presenter {
    let presenter = this.presenters.get(transition);
    if (presenter) return presenter;
    const { sequent, background, goal } = this.failure;
    const updates = (transition?.updates ?? []).map((update): Term =>
      update.kind === "choice" ? update.predicate : make("eq", update.variable, update.value),
    );
    const isFailing = transition === this.failure.transition;
    const formulas = [...(isFailing ? this.failure.local : []), ...predicatesOf(transition?.guards ?? []), ...updates];
    const hypotheses = [...background, ...formulas].map((predicate) => ({ label: "", predicate, selected: false }));
    presenter = new Presenter({ ...sequent, hypotheses, goal: isFailing ? goal : TRUE }, this.model);
    this.presenters.set(transition, presenter);
    return presenter;
  }

  private values(identifiers: readonly Identifier[], values: Bindings, transition: Transition): Values {
    const presenter = this.presenter(transition);
    return Object.fromEntries(
      identifiers.flatMap((identifier) => {
        const value = values.get(identifier.name);
        return value ? [[identifier.name, presenter.show(value, identifier)]] : [];
      }),
    );
  }
}
