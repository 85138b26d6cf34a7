// Looks for values that satisfy constraints: eliminates definitions, then gives the solver one component at a time.
import { BudgetExhausted, type Budget } from "../../logic/budget";
import { isHigherOrder } from "../../evaluator/binders/higher-order";
import { Evaluator } from "../../evaluator/evaluator";
import type { Answer, Model } from "../../logic/model";
import type { Term } from "../../logic/terms";
import { freeIdentifiers, freeIdentifiersOfAll } from "../../logic/variables";
import type { Result } from "../../solver/deepening";
import { solve } from "../../solver/solve";
import type { ProverOptions } from "../verdict";
import { componentOf, componentsOf, type Component } from "./components";
import type { Constraint } from "./constraint";
import { constantFunctionGuesses } from "./guesses";
import { contradictionIn, reduce, type Reduction } from "./reduction";
import type { Solutions } from "./solutions";
import { withDefined } from "./values";

export type Sizes = ReadonlyMap<string, number>;

export interface SearchSettings {
  readonly options: Pick<ProverOptions, "rules" | "random" | "seed">;
  readonly solutions: Solutions;
  /** Each call of the solver gets this budget's count of steps. */
  readonly budget: Budget;
  /** Sizes of carrier sets to keep to. `unsat` then holds for these sizes only. */
  readonly carriers?: Sizes;
  /** Stop after the goal's components, unless they have a solution. */
  readonly goalFirst?: boolean;
  /** Try constant functions where the solver gives up. */
  readonly guess?: boolean;
  /** Only `unsat` is of interest, so the components need not agree on sizes, nor their values be put together. */
  readonly refuteOnly?: boolean;
}

export type Finding =
  /** With `doubt`, the solver could not check the model against some constraint, for that reason. */
  | { readonly status: "sat"; readonly model: Model; readonly doubt?: string }
  | { readonly status: "unsat"; readonly core: readonly Constraint[] }
  /** `partial` satisfies the goal's components and some others. */
  | { readonly status: "unknown"; readonly reason: string; readonly partial?: Model };

const sizesFor = ({ carriers }: Component, sizes: Sizes): Sizes =>
  new Map([...sizes].filter(([name]) => carriers.has(name)));

const joined = (a: Model, b: Model): Model => ({
  carriers: new Map([...a.carriers, ...b.carriers]),
  values: new Map([...a.values, ...b.values]),
});

/** One search. Components that share a carrier set get the size that the first of them needed, or are joined. */
class Search {
  private readonly solved = new Map<Component, Model>();
  /** The solved components that mention a carrier set. There may be very many others. */
  private readonly sizing = new Map<Component, Model>();
  private readonly unsolved: Component[] = [];
  private reason = "";

  constructor(
    private readonly reduction: Reduction,
    private readonly settings: SearchSettings,
  ) {}

  run(): Finding {
    for (const component of componentsOf(this.reduction.constraints)) {
      if (this.settings.goalFirst && !component.fromGoal && this.unsolved.length > 0) return this.unknown();
      const isLate = this.settings.budget.expired;
      if (isLate) this.unsolved.push(component);
      const core = isLate ? undefined : this.add(component);
      if (core) return this.unsat(core);
    }
    if (this.unsolved.length === 0) return { status: "sat", model: this.model(), doubt: this.reason || undefined };
    return this.unsolved.some((component) => component.fromGoal) ? this.unknown() : this.unknown(this.model());
  }

  refute(): Finding {
    for (const component of componentsOf(this.reduction.constraints)) {
      const answer = this.ask(component, sizesFor(component, this.reduction.carriers));
      if (answer.status === "unsat") return this.unsat(answer.core.map((index) => component.constraints[index]));
    }
    return this.unknown();
  }

  /** Solves a component beside those before it. Gives a core if there is no solution at any size. */
  private add(first: Component): readonly Constraint[] | undefined {
    let component = first;
    const certain = sizesFor(component, this.reduction.carriers);
    const agreed = component.carriers.size > 0 ? sizesFor(component, this.sizes()) : certain;
    let answer = this.ask(component, agreed);
    let rivals: Component[] = [];
    if (answer.status !== "sat" && agreed.size > certain.size) {
      answer = this.ask(component, certain);
      if (answer.status === "sat") {
        rivals = this.rivalsOf(component);
        const own = answer.model;
        const others = componentOf(rivals.flatMap(({ constraints }) => constraints));
        const adapted = this.ask(others, sizesFor(others, new Map([...this.reduction.carriers, ...own.carriers])));
        component = componentOf([...others.constraints, ...component.constraints]);
        answer =
          adapted.status === "sat"
            ? { status: "sat", model: joined(adapted.model, own) }
            : this.ask(component, sizesFor(component, this.reduction.carriers));
      }
    }
    if (answer.status === "unsat") return answer.core.map((index) => component.constraints[index]);
    const model =
      answer.status === "sat" ? answer.model : this.fallback(component, answer, rivals.length > 0 ? certain : agreed);
    if (model) {
      for (const rival of rivals) [this.solved, this.sizing].forEach((models) => models.delete(rival));
      this.solved.set(component, model);
      if (component.carriers.size > 0) this.sizing.set(component, model);
    } else this.unsolved.push(first);
    return undefined;
  }

  /** Values worth handing to the evaluator, for a component that the solver could not decide. */
  private fallback(component: Component, answer: Result & { status: "unknown" }, sizes: Sizes): Model | undefined {
    const guesses = this.settings.guess ? constantFunctionGuesses(component.constraints) : [];
    if (guesses.length > 0) {
      const carriers = new Map([...this.reduction.carriers, ...sizes]);
      const guessed = search([...guesses, ...component.constraints], { ...this.settings, carriers, guess: false });
      if (guessed.status === "sat") return guessed.model;
    }
    this.reason ||= answer.reason;
    const closed = freeIdentifiers(component.constraints[0].predicate).size === 0;
    if (closed) return { carriers: sizes, values: new Map() };
    const agrees = [...sizes].every(([name, size]) => (answer.candidate?.carriers.get(name) ?? 1) === size);
    return agrees && sizes.size === sizesFor(component, this.sizes()).size ? answer.candidate : undefined;
  }

  /** The solved components that are tied to this one by carrier sets of uncertain size, directly or not. */
  private rivalsOf(component: Component): Component[] {
    const tied = new Set([component]);
    for (const { carriers } of tied) {
      const open = [...carriers].filter((name) => !this.reduction.carriers.has(name));
      for (const other of this.sizing.keys()) if (open.some((name) => other.carriers.has(name))) tied.add(other);
    }
    return [...tied].slice(1);
  }

  /** A closed axiom about infinitely many sets is most likely a theorem, which a short search leaves to the evaluator. */
  private ask(component: Component, carriers: Sizes): Result {
    const { options, solutions, budget, goalFirst, refuteOnly } = this.settings;
    const { rules, random, seed } = options;
    const predicates = component.constraints.map(({ predicate }) => predicate);
    const [first] = predicates;
    if (predicates.length === 1 && freeIdentifiers(first).size === 0 && isHigherOrder(first)) {
      if (goalFirst && !component.fromGoal) return { status: "unknown", reason: "" };
      const isTheorem = !refuteOnly && solutions.theoremsAt().proves(first, budget);
      if (isTheorem) return { status: "sat", model: { carriers, values: new Map() } };
    }
    return solutions.answer(predicates, JSON.stringify([rules, random, seed, [...carriers]]), budget.steps, () => {
      const known = component.carriers.size === carriers.size && evaluated(predicates, carriers, budget);
      const answer = known || solve(predicates, { rules, random, seed, carriers, budget: budget.slice(budget.steps) });
      return [answer, answer.status !== "unknown" || !budget.expired];
    });
  }

  private sizes(): Sizes {
    const sizes = new Map(this.reduction.carriers);
    for (const [{ carriers }, model] of this.sizing)
      for (const name of carriers) sizes.set(name, sizes.get(name) ?? model.carriers.get(name) ?? 1);
    return sizes;
  }

  /** The answer rests on what settled the sizes, too. */
  private unsat(core: readonly Constraint[]): Finding {
    const sizes = [...componentOf(core).carriers].flatMap((name) => this.reduction.sizedBy.get(name) ?? []);
    return { status: "unsat", core: [...core, ...sizes] };
  }

  private model(): Model {
    const values = new Map([...this.solved.values()].flatMap((model) => [...model.values]));
    const open = freeIdentifiersOfAll(
      this.unsolved.flatMap(({ constraints }) => constraints.map(({ predicate }) => predicate)),
    );
    return withDefined({ carriers: this.sizes(), values }, this.reduction, new Set(open.keys()), this.settings);
  }

  private unknown(partial?: Model): Finding {
    return { status: "unknown", reason: this.reason, partial };
  }
}

/** A predicate without identifiers needs no search, where the evaluator can tell its truth. */
function evaluated([predicate, other]: readonly Term[], carriers: Sizes, budget: Budget): Answer | undefined {
  if (other || freeIdentifiers(predicate).size > 0) return undefined;
  const model = { carriers, values: new Map() };
  const { status } = new Evaluator(model, { budget: budget.slice(budget.steps) }).truth(predicate);
  return status === "true" ? { status: "sat", model } : status === "false" ? { status: "unsat", core: [0] } : undefined;
}

/** `unsat` is definite, in the logic of `Answer`. `sat` needs confirming. */
export function search(constraints: readonly Constraint[], settings: SearchSettings): Finding {
  try {
    const reduction = reduce(constraints, settings.carriers ?? new Map(), settings.budget.slice(Infinity));
    const core = contradictionIn(reduction.constraints);
    if (core) return { status: "unsat", core };
    return settings.refuteOnly ? new Search(reduction, settings).refute() : new Search(reduction, settings).run();
  } catch (error) {
    if (error instanceof BudgetExhausted) return { status: "unknown", reason: error.message };
    throw error;
  }
}
