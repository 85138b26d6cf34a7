// Breadth-first search through the states that a machine reaches under given constants.
import type { Budget } from "../../logic/budget";
import { TermMap } from "../../logic/equality";
import type { Model } from "../../logic/model";
import type { Identifier, Term } from "../../logic/terms";
import { freeIdentifiersOfAll } from "../../logic/variables";
import { Choice, valuesOf, withValues, type Bindings } from "../choices";
import type { Failure } from "../failure";
import type { Inquiry } from "../inquiry";
import { allConditions, type Move } from "../moves";
import type { Firing, Run } from "./run";

/** The number of each variable's value, in the order of the failure's variables. */
type State = readonly number[];

interface Node {
  readonly state: State;
  /** How many events lead here from the initialisation. */
  readonly depth: number;
  readonly parent?: Node;
  readonly firing: Firing;
}

interface Successor {
  readonly firing: Firing;
  /** Positions in the state, each with its new value. */
  readonly changes: readonly (readonly [number, number])[];
}

const MOST_STATES = 100_000;
const STEPS_FOR_EFFECTS = 100_000;

export class Exploration {
  private readonly nodes: Node[] = [];
  private readonly seen = new Set<string>();
  private readonly values: Term[] = [];
  private readonly numbers = new TermMap<number>();
  private readonly expansions: readonly ((state: State, budget: Budget) => readonly Successor[])[];
  private readonly failuresIn: (state: State, budget: Budget) => readonly Bindings[];
  private expanded = -1;

  constructor(
    private readonly constants: Model,
    private readonly failure: Failure,
    private readonly initial: Move,
    events: readonly Move[],
    private readonly inquiry: Inquiry,
  ) {
    this.expansions = events.map((move) => this.expansionOf(move));
    const choice = new Choice(failure.unknowns, failure.conditions, inquiry);
    this.failuresIn = this.memoised(failure.conditions, (model, budget) => choice.solutionsIn(model, "any", budget));
  }

  get size(): number {
    return this.nodes.length;
  }

  get depth(): number {
    return this.nodes.at(-1)?.depth ?? 0;
  }

  /** Whether states remain to be found that fewer than `length` events lead to. */
  isOpenBelow(length: number): boolean {
    if (this.expanded < 0) return length > 0;
    return this.size < MOST_STATES && this.expanded < this.size && this.nodes[this.expanded].depth + 1 < length;
  }

  /** Up to `count` of the states found so far, with the constants: the first ones, and others from all depths. */
  samples(count: number): Model[] {
    const stride = Math.ceil((2 * this.size) / count);
    const kept = this.nodes.filter((_, index) => this.size <= count || 2 * index < count || index % stride === 0);
    return kept.map(({ state }) => this.modelOf(state));
  }

  /** Finds the successors of the next state. Yields a run for each in which the obligation seems to fail. */
  *advance(budget: Budget): Generator<Run> {
    const parent = this.nodes[this.expanded++] as Node | undefined;
    for (const expand of parent ? this.expansions : [this.expansionOf(this.initial)]) {
      for (const { firing, changes } of expand(parent?.state ?? [], budget)) {
        const state = [...(parent?.state ?? [])];
        for (const [position, value] of changes) state[position] = value;
        const key = state.join();
        if (this.seen.has(key)) continue;
        const node = { state, depth: parent ? parent.depth + 1 : 0, parent, firing };
        this.seen.add(key);
        this.nodes.push(node);
        for (const failing of this.failuresIn(state, budget))
          yield { constants: this.constants, firings: firingsTo(node), failing };
      }
    }
  }

  private expansionOf(move: Move): (state: State, budget: Budget) => readonly Successor[] {
    const conditions = allConditions(move);
    const choice = new Choice(move.unknowns, conditions, this.inquiry);
    const choicesIn = this.memoised(conditions, (model, budget) => choice.solutionsIn(model, "all", budget));
    const positionOf = (name: string): number => this.failure.variables.findIndex((it) => it.name === name);
    const effects = [...move.effects.values()];
    const successorsIn = this.memoised([...conditions, ...effects], (model, budget, state) =>
      choicesIn(state, budget).flatMap((chosen): Successor[] => {
        const evaluator = this.inquiry.evaluator(withValues(model, chosen), budget.slice(STEPS_FOR_EFFECTS));
        const assigned = valuesOf(move.effects, evaluator);
        if (!assigned) return [];
        const changes = [...assigned].map(([name, value]) => [positionOf(name), this.numberOf(value)] as const);
        return [{ firing: { move, chosen }, changes }];
      }),
    );
    return (state, budget) => (choicesIn(state, budget).length > 0 ? successorsIn(state, budget) : []);
  }

  /** States that agree on the variables of the terms get the same answer, from a model with just their identifiers. */
  private memoised<T>(
    terms: readonly Term[],
    answer: (model: Model, budget: Budget, state: State) => T,
  ): (state: State, budget: Budget) => T {
    const free = freeIdentifiersOfAll(terms);
    const read = [...this.failure.variables.entries()].filter(([, { name }]) => free.has(name));
    const constants = {
      ...this.constants,
      values: new Map([...this.constants.values].filter(([name]) => free.has(name))),
    };
    const answers = new Map<string, T>();
    return (state, budget) => {
      const key = read.map(([position]) => state[position]).join();
      const known = answers.get(key) ?? answer(withValues(constants, this.valuesIn(state, read)), budget, state);
      answers.set(key, known);
      return known;
    };
  }

  private valuesIn(state: State, variables: readonly (readonly [number, Identifier])[]): Bindings {
    const set = variables.filter(([position]) => position < state.length);
    return new Map(set.map(([position, { name }]) => [name, this.values[state[position]]]));
  }

  private modelOf(state: State): Model {
    return withValues(this.constants, this.valuesIn(state, [...this.failure.variables.entries()]));
  }

  private numberOf(value: Term): number {
    return this.numbers.remember(value, () => this.values.push(value) - 1);
  }
}

function firingsTo(last: Node): Firing[] {
  const firings: Firing[] = [];
  for (let node: Node | undefined = last; node; node = node.parent) firings.push(node.firing);
  return firings.reverse();
}
