// One existential scope at fixed trial sizes: its constraints in a store of their own, and the search for their values.
// The variables of the scope are enumerated first; the universal scopes inside it are then checked on each candidate.
import type { Budget } from "../../logic/budget";
import type { Answer, Model } from "../../logic/model";
import type { Identifier, Term } from "../../logic/terms";
import { carriersOf, freeIdentifiers } from "../../logic/variables";
import { Linear } from "../constraints/linear";
import type { CarrierOptions, OwnedTerm } from "../encoding/carriers";
import { declare } from "../encoding/declarations";
import { Encoder } from "../encoding/encoder";
import { ModelReader } from "../encoding/model-reader";
import { Enumerator } from "../enumeration/enumerator";
import { negate, type Literal } from "../kernel/literals";
import { Rules } from "../rules/rules";
import type { TrialSizes } from "../trials";
import { conjunctsWhere, existentialIn, existentialOf } from "./conjuncts";
import type { ScopeLog } from "./report";
import { Saturation } from "./saturation";
import { UniversalScopes } from "./universal";

export interface Problem {
  /** At least the free identifiers of the constraints. */
  readonly unknowns: readonly Identifier[];
  readonly constraints: readonly Term[];
}

export interface Settings extends CarrierOptions {
  readonly budget: Budget;
  readonly rules: boolean;
  /** Given when values are to be tried in a random order. */
  readonly seed: number | undefined;
  /** All solutions are wanted, so symmetric ones are kept and infinite domains are listed diagonally. */
  readonly listing: boolean;
  readonly log: ScopeLog;
  /** Solves a closed problem at the given sizes of the carrier sets. */
  solveInner(problem: Problem, carriers: ReadonlyMap<string, number>, budget: Budget): Answer;
}

export class Scope {
  readonly encoder: Encoder;
  readonly universals: UniversalScopes;
  solved = false;
  stalled = false;
  private readonly enumerator: Enumerator;
  /** By identifier, the constraints that its shape rests on. */
  private readonly grounds = new Map<string, number[]>();

  constructor(
    readonly problem: Problem,
    private readonly settings: Settings,
    trials: TrialSizes,
  ) {
    this.encoder = new Encoder(settings, trials);
    const { store } = this.encoder;
    store.byCases = settings.rules && !trials.allowed;
    this.enumerator = new Enumerator(store, settings.rules ? new Rules(store) : undefined, settings.seed);
    this.universals = new UniversalScopes(this.encoder, () => this.model());
  }

  setUp(): void {
    const { encoder } = this;
    const conjuncts = this.problem.constraints.flatMap((constraint, owner) =>
      conjunctsWhere(constraint, true).map((term) => ({ term, owner })),
    );
    this.declareUnknowns(conjuncts);
    for (const { term, owner } of conjuncts) {
      encoder.owner = owner;
      const quantifier = existentialIn(term);
      const literal = quantifier
        ? encoder.quantifiers.witnessed(existentialOf(quantifier), encoder.outermost).literal
        : encoder.predicate(term, encoder.outermost);
      encoder.assume(literal);
      if (encoder.store.isFalse(literal)) break;
    }
  }

  /**
   * Runs until it has an answer or the budget ends, or has `stalled` with that budget at `patience` steps.
   * An `unsat` holds only for the trial sizes that were used.
   */
  find(patience = Infinity): Answer {
    const { encoder, universals } = this;
    const saturation = encoder.abstraction && new Saturation(encoder, encoder.abstraction);
    for (;;) {
      const finding = this.enumerator.find(
        encoder.assumptions.map(({ literal }) => literal),
        this.settings.listing,
        patience,
      );
      this.stalled = finding.status === "paused";
      if (this.stalled) return { status: "unknown", reason: "the search stalled" };
      if (finding.status === "unsat") {
        return universals.cutShort
          ? { status: "unknown", reason: universals.cutShort }
          : { status: "unsat", core: this.coreOf(finding.core) };
      }
      if (saturation?.refine()) continue;
      if (saturation) return { status: "unknown", reason: "no instance gave a contradiction" };
      const verdict = universals.check();
      this.solved = verdict === "satisfied";
      if (this.solved) return { status: "sat", model: this.model() };
      if (verdict === "given-up") return { status: "unknown", reason: universals.cutShort ?? "" };
    }
  }

  /** Rules out a solution, which may come from smaller trial sizes. */
  exclude({ carriers, values }: Model): void {
    const { encoder } = this;
    encoder.store.backtrack(0);
    // No core is wanted any more, and at level 0 what has been excluded stays propagated.
    for (const { literal } of encoder.assumptions.splice(0)) encoder.store.addClause([literal]);
    const same = [
      ...[...encoder.carriers.sizes].map(([name, size]) => encoder.equal(size, Linear.of(carriers.get(name) ?? 1))),
      ...[...values].map(([name, term]) =>
        encoder.equal(encoder.outermost.lookUp(name), encoder.value(term, encoder.outermost)),
      ),
    ];
    encoder.store.addClause(same.map(negate));
  }

  private declareUnknowns(conjuncts: readonly OwnedTerm[]): void {
    const { encoder, problem, settings } = this;
    const { outermost } = encoder;
    for (const [name, value] of encoder.carriers.prepare(conjuncts, settings)) outermost.bindings.set(name, value);
    for (const term of [...problem.constraints, ...problem.unknowns]) {
      for (const name of carriersOf(term)) if (!encoder.carriers.isOpen(name)) encoder.carriers.sizeOf(name);
    }
    const owners = new Map(conjuncts.map(({ term, owner }) => [term, owner]));
    const scope = { variables: problem.unknowns, conjuncts: [...owners.keys()] };
    for (const [name, terms] of declare(encoder, scope, outermost, !settings.listing)) {
      this.grounds.set(
        name,
        terms.flatMap((term) => owners.get(term) ?? []),
      );
    }
  }

  private model(): Model {
    const reader = new ModelReader(this.encoder);
    const { outermost } = this.encoder;
    const values = new Map(
      this.problem.unknowns.map(({ name, type }) => [name, reader.term(outermost.lookUp(name), type)]),
    );
    return { carriers: reader.carriers, values };
  }

  /** The constraints that were assumed in the conflict, and those that their identifiers and carrier sets rest on. */
  private coreOf(literals: readonly Literal[]): number[] {
    const { encoder, problem } = this;
    if (literals.length === 0) return [...problem.constraints.keys()];
    const blamed = new Set(literals);
    const core = new Set(encoder.assumptions.filter(({ literal }) => blamed.delete(literal)).map(({ owner }) => owner));
    for (const index of core) {
      const constraint = problem.constraints[index];
      for (const name of freeIdentifiers(constraint).keys())
        this.grounds.get(name)?.forEach((owner) => core.add(owner));
      for (const name of carriersOf(constraint)) encoder.carriers.ownersOf(name).forEach((owner) => core.add(owner));
    }
    return [...core].sort((a, b) => a - b);
  }
}
