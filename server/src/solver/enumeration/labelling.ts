// Section 3.1: which variable is enumerated next. Small finite domains come first, infinite ones last.
import { widthOf } from "../kernel/bounds";
import { negate, variableOf, type Literal } from "../kernel/literals";
import { SMALL_DOMAIN, type Store } from "../kernel/store";
import type { IntegerVariable } from "../kernel/variable";
import type { ValueOrder } from "./value-order";

/** How many open variables are compared to find the smallest domain. */
const LOOK_AHEAD = 100;

/** Where the scans for an open variable go on. Nothing before these positions is open. */
interface Cursors {
  split: number;
  comparison: number;
  choice: number;
  small: number;
  wide: number;
  derived: number;
  literal: number;
}

const rewound = (): Cursors => ({ split: 0, comparison: 0, choice: 0, small: 0, wide: 0, derived: 0, literal: 0 });

export class Labelling {
  /** Whether the variables of recent conflicts come before the smallest domains. Restarts alternate. */
  failuresFirst = false;
  private cursors = rewound();
  private wideLevel = Infinity;

  constructor(
    private readonly store: Store,
    private readonly values: ValueOrder,
  ) {}

  /** The level of the first value that is being tried in a wide domain, or Infinity. */
  get firstWideLevel(): number {
    return this.wideLevel;
  }

  /** To be called after backtracking. */
  rewind(): void {
    this.cursors = rewound();
    if (this.wideLevel > this.store.level) this.wideLevel = Infinity;
  }

  /** Decides a literal or a variable with a small domain; false if there is none that must be decided. */
  decideFinite(): boolean {
    if (this.failuresFirst && this.decideActive()) return true;
    return (
      this.decideSplit() || this.decideSmall() || this.decideActive() || this.decideChoice() || this.decideComparison()
    );
  }

  /** Decides a variable with a wide domain, or any other open atom; false if there is none. */
  decideRest(): boolean {
    const { integers, values, phases, conjunctions, relied } = this.store;
    const { cursors } = this;
    for (; cursors.wide < integers.length; cursors.wide++) {
      if (isOpen(integers[cursors.wide], "input")) return this.enumerate(integers[cursors.wide]);
    }
    for (; cursors.derived < integers.length; cursors.derived++) {
      if (isOpen(integers[cursors.derived], "derived")) return this.enumerate(integers[cursors.derived]);
    }
    for (; cursors.literal < phases.length; cursors.literal++) {
      const literal = phases[cursors.literal];
      if (values[literal] !== 0 || conjunctions[cursors.literal]) continue;
      // What is left is mostly quantifiers: a value on which nothing relies need not be checked.
      return this.decide(relied[literal] && !relied[negate(literal)] ? negate(literal) : literal);
    }
    return false;
  }

  private decideActive(): boolean {
    const { order, values, phases } = this.store;
    for (let variable = order.takeMostActive(); variable !== undefined; variable = order.takeMostActive()) {
      if (values[phases[variable]] === 0) return this.decide(phases[variable]);
    }
    return false;
  }

  private decideSplit(): boolean {
    const { splits, values } = this.store;
    for (; this.cursors.split < splits.length; this.cursors.split++) {
      const literal = splits[this.cursors.split];
      if (values[literal] === 0) return this.decide(this.values.sign(literal));
    }
    return false;
  }

  private decideComparison(): boolean {
    const { comparisons, values, phases } = this.store;
    for (; this.cursors.comparison < comparisons.length; this.cursors.comparison++) {
      const literal = phases[variableOf(comparisons[this.cursors.comparison])];
      if (values[literal] === 0) return this.decide(literal);
    }
    return false;
  }

  private decideChoice(): boolean {
    const { cursors, store } = this;
    const { choices } = store;
    for (; cursors.choice < choices.length; cursors.choice++) {
      const literal = store.phases[variableOf(choices[cursors.choice])];
      if (store.values[literal] === 0) return this.decide(this.values.sign(literal));
    }
    return false;
  }

  /** First fail: the input with the fewest values left. */
  private decideSmall(): boolean {
    const { integers, budget } = this.store;
    let best: IntegerVariable | undefined;
    let fewest = Infinity;
    let index = this.cursors.small;
    const start = index;
    for (let compared = 0; index < integers.length && compared < LOOK_AHEAD && fewest > 2; index++) {
      const variable = integers[index];
      const width = isOpen(variable, "input") ? widthOf(variable) : Infinity;
      if (width <= SMALL_DOMAIN) {
        const size = width - this.holesIn(variable);
        if (size < fewest) [best, fewest] = [variable, size];
        compared++;
      } else if (!best) this.cursors.small = index + 1;
    }
    budget.spend((index - start) >> 3);
    return best !== undefined && this.enumerate(best);
  }

  private holesIn(variable: IntegerVariable): number {
    const { store } = this;
    const last = variable.markFrom(variable.upper as bigint);
    let holes = 0;
    for (let mark = variable.markFrom(variable.lower as bigint); mark && mark !== last; mark = mark.above) {
      if (store.isHole(mark)) holes++;
    }
    store.budget.spend(1 + (holes >> 3));
    return holes;
  }

  private enumerate(variable: IntegerVariable): true {
    const small = widthOf(variable) <= SMALL_DOMAIN;
    variable.enumerated = true;
    if (!small) this.wideLevel = Math.min(this.wideLevel, this.store.level + 1);
    return this.decide(this.store.equals(variable, this.values.next(variable), small));
  }

  private decide(literal: Literal): true {
    this.store.openLevel();
    this.store.assign(literal, undefined);
    return true;
  }
}

function isOpen(variable: IntegerVariable, role: IntegerVariable["role"]): boolean {
  return variable.role === role && variable.lower !== variable.upper;
}
