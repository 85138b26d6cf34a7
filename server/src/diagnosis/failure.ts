// A refuted obligation of a model, with its identifiers and hypotheses sorted by what they are in the machine.
import { not } from "../logic/build";
import { TermMap } from "../logic/equality";
import type { Model } from "../logic/model";
import type { Sequent } from "../logic/sequent";
import { conjunctsOf, type Identifier, type Term } from "../logic/terms";
import { carriersOf, freeIdentifiers, freeIdentifiersOfAll } from "../logic/variables";
import type { Origin } from "../models/obligation";
import type { Transition, TransitionSystem } from "../models/transition-system";
import { modelFor } from "../prover/clp/values";
import { formulasOf, listedValues } from "../prover/confirmation/presentation";
import { fullGoal } from "../prover/preprocessing";
import { withValues, type Bindings } from "./choices";
import { invariantsOf, predicatesOf, stateVariablesOf } from "./statements";

export class Failure {
  /** The state: the machine's own variables, then the abstract ones that are gone. */
  readonly variables: readonly Identifier[];
  /** The other identifiers of the sequent that are no constants: parameters and new values. */
  readonly unknowns: readonly Identifier[];
  /** The hypotheses that are axioms or invariants. */
  readonly background: readonly Term[];
  /** Those of them that mention a variable. */
  readonly invariants: readonly Term[];
  /** The other hypotheses: guards, witnesses and what actions choose. */
  readonly local: readonly Term[];
  /** What a proof has to show. */
  readonly goal: Term;
  /** The counter-example, with a value for every constant and variable, and a size for every carrier set. */
  readonly model: Model;
  /** The constants that the axioms list as all the elements of a carrier set. */
  readonly enumerations = new Map<string, readonly Term[]>();
  private readonly hypotheses = new TermMap<true>();

  constructor(
    readonly system: TransitionSystem,
    readonly transition: Transition | undefined,
    readonly origins: readonly Origin[],
    readonly sequent: Sequent,
    counterexample: Model,
  ) {
    this.variables = stateVariablesOf(system);
    const declared = [...system.constants, ...this.variables];
    const names = new Set(declared.map(({ name }) => name));
    this.unknowns = [...freeIdentifiersOfAll(formulasOf(sequent)).values()].filter(({ name }) => !names.has(name));
    const statements = new TermMap<true>();
    for (const predicate of predicatesOf([...system.axioms, ...invariantsOf(system)])) statements.set(predicate, true);
    const predicates = sequent.hypotheses.map(({ predicate }) => predicate);
    for (const predicate of predicates) this.hypotheses.set(predicate, true);
    this.background = predicates.filter((predicate) => statements.has(predicate));
    this.invariants = this.background.filter((it) => this.variables.some(({ name }) => freeIdentifiers(it).has(name)));
    this.local = predicates.filter((predicate) => !statements.has(predicate));
    for (const values of this.background.flatMap(conjunctsOf).map(listedValues)) {
      if (values[0]?.type.kind === "carrier") this.enumerations.set(values[0].type.name, values);
    }
    this.goal = fullGoal(sequent);
    this.model = this.sized(withValues(modelFor(counterexample, declared), counterexample.values));
  }

  /** It is about the initialisation, so no state comes before it. */
  get isInitial(): boolean {
    return this.transition !== undefined && this.transition === this.system.initialisation;
  }

  /** What has to be true for the obligation to fail, where the axioms and invariants are. */
  get conditions(): Term[] {
    return [...this.local, not(this.goal)];
  }

  /** The constants and carrier sets of a model. */
  constantsOf(model: Model): Model {
    return this.sized({ ...model, values: modelFor(model, this.system.constants).values });
  }

  /** The same with the variables. */
  stateOf(model: Model): Model {
    return withValues(this.constantsOf(model), modelFor(model, this.variables).values);
  }

  /** Values for the unknowns. */
  chosenIn(model: Model): Bindings {
    return modelFor(model, this.unknowns).values;
  }

  /** Whether the invariants among the hypotheses are true. */
  keepsInvariants(state: { truth(predicate: Term): boolean | undefined }): boolean {
    return this.invariants.every((invariant) => state.truth(invariant));
  }

  /** The predicate is a hypothesis, and the model agrees on it with the counter-example, which was confirmed. */
  isConfirmed(predicate: Term, model: Model): boolean {
    if (!this.hypotheses.has(predicate)) return false;
    const names = [...freeIdentifiers(predicate).keys()];
    const terms = [predicate, ...names.flatMap((name) => model.values.get(name) ?? [])];
    const hasSameSizes = (term: Term): boolean =>
      [...carriersOf(term)].every((name) => model.carriers.get(name) === this.model.carriers.get(name));
    return names.every((name) => model.values.get(name) === this.model.values.get(name)) && terms.every(hasSameSizes);
  }

  /** The solver chooses the size of a carrier set that has none, where the evaluator takes it for 1. */
  private sized(model: Model): Model {
    const { constants, axioms, events } = this.system;
    const parameters = events.flatMap((event) => event.parameters);
    const terms = [...constants, ...this.variables, ...parameters, ...predicatesOf(axioms), this.sequent.goal];
    const ones = terms.flatMap((term) => [...carriersOf(term)]).map((name) => [name, 1] as const);
    return { ...model, carriers: new Map([...ones, ...model.carriers]) };
  }
}
