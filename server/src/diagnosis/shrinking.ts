// Makes the values of a counter-example smaller, one change at a time, while the evaluator confirms that it stays one.
import { Evaluator } from "../evaluator/evaluator";
import { Budget } from "../logic/budget";
import { element, emptySet, integer, setOf, withChildren } from "../logic/build";
import type { Model } from "../logic/model";
import type { Sequent } from "../logic/sequent";
import { childrenOf, isOp, type Term } from "../logic/terms";
import { elementType } from "../logic/types";
import { carriersOf, freeIdentifiers, visitTerms } from "../logic/variables";

/** Shrinking runs on every counter-example, so it gets a few milliseconds' worth of steps. */
const STEPS = 30_000;
const STEPS_FOR_A_TRIAL = 100;
/** Larger values and carrier sets are only cut in halves, or left alone. */
const MOST_MEMBERS = 16;
const MOST_NODES = 2000;

/** The model itself if nothing could be made smaller. */
export function shrunk(sequent: Sequent, model: Model): Model {
  return new Shrinker(sequent, model).run();
}

const magnitude = (value: bigint): bigint => (value < 0n ? -value : value);

function* subsetsOf(set: Term): Generator<Term> {
  if (set.type.kind !== "set" || isOp(set, "empty")) return;
  const type = elementType(set.type);
  yield emptySet(type);
  if (isOp(set, "union")) yield* set.args;
  if (!isOp(set, "extension")) return;
  const { args } = set;
  const least = Math.ceil(args.length / MOST_MEMBERS);
  for (let length = args.length >> 1; length >= least; length >>= 1) {
    for (let end = args.length; end >= length; end -= length) yield setOf(type, args.toSpliced(end - length, length));
  }
}

/** The value with its leaves replaced. A member of a list goes if one of its leaves does; elsewhere the whole goes. */
function withLeaves(value: Term, replace: (leaf: Term) => Term | undefined): Term | undefined {
  const children = childrenOf(value).map((child) => withLeaves(child, replace));
  if (children.length === 0) return replace(value);
  const kept = children.filter((child) => child !== undefined);
  if (kept.length === children.length) return withChildren(value, kept);
  return isOp(value, "extension") ? setOf(elementType(value.type), kept) : undefined;
}

function rewritten(
  model: Model,
  names: readonly string[],
  replace: (leaf: Term) => Term | undefined,
): Model | undefined {
  const values = new Map(model.values);
  for (const name of names) {
    const value = withLeaves(values.get(name) as Term, replace);
    if (!value) return undefined;
    values.set(name, value);
  }
  return { ...model, values };
}

function integersIn(values: readonly Term[]): bigint[] {
  const found = new Set<bigint>();
  visitTerms(values, (term) => term.kind === "integer" && found.add(term.value));
  return [...found].sort((a, b) => (magnitude(a) > magnitude(b) ? -1 : 1));
}

class Shrinker {
  private readonly budget = new Budget(STEPS);
  private readonly formulas: readonly Term[];
  private readonly failure: string;
  /** The identifiers whose values are small enough to be rewritten again and again. */
  private readonly names: readonly string[];
  private trials = 0;

  constructor(
    private readonly sequent: Sequent,
    private model: Model,
  ) {
    this.formulas = sequent.hypotheses.map(({ predicate }) => predicate);
    this.failure = new Evaluator(model, { budget: this.budget }).truth(sequent.goal).status;
    this.names = [...model.values].flatMap(([name, value]) => (isSmall(value) ? [name] : []));
  }

  run(): Model {
    if (this.failure !== "false" && this.failure !== "undefined") return this.model;
    for (let before: Model | undefined; before !== this.model;) {
      before = this.model;
      for (const name of this.model.values.keys()) while (this.adoptFirst(this.withFewerMembers(name)));
      while (this.adoptFirst(this.withFewerElements()));
      for (const name of this.names) this.lowerIntegers([name]);
      if (this.names.length > 1) this.lowerIntegers(this.names);
    }
    return this.model;
  }

  private *withFewerMembers(name: string): Generator<Model> {
    const { model } = this;
    for (const value of subsetsOf(model.values.get(name) as Term))
      yield { ...model, values: new Map(model.values).set(name, value) };
  }

  /** Each integer moves towards 0 wherever it stands: alone, or else with all beyond it, which keeps their differences. */
  private lowerIntegers(names: readonly string[]): void {
    for (let rank = 0; rank < MOST_MEMBERS && !this.isSpent; rank++) {
      const value = integersIn(names.map((name) => this.model.values.get(name) as Term)).at(rank);
      if (!value) return;
      const isBeyond = (other: bigint): boolean => (value < 0n ? other <= value : other >= value);
      if (!this.bisect(names, value, (other) => other === value) && rank > 0) this.bisect(names, value, isBeyond);
    }
  }

  /** Whether the integers that it `affects` could be moved. */
  private bisect(names: readonly string[], value: bigint, affects: (other: bigint) => boolean): boolean {
    const start = this.model;
    const movesTo = (target: bigint): boolean => {
      const moved = (leaf: Term): Term =>
        leaf.kind === "integer" && affects(leaf.value) ? integer(leaf.value + target - value) : leaf;
      return this.adoptFirst([rewritten(start, names, moved)]);
    };
    if (movesTo(0n)) return true;
    for (let [near, far] = [0n, value]; magnitude(far - near) > 1n && !this.isSpent;) {
      const middle = (near + far) / 2n;
      if (movesTo(middle)) far = middle;
      else near = middle;
    }
    return this.model !== start;
  }

  private *withFewerElements(): Generator<Model | undefined> {
    for (const [carrier, size] of this.model.carriers) {
      if (size === 1 || size > MOST_MEMBERS) continue;
      for (let gone = size - 1; gone >= 0; gone--) {
        const rest = rewritten(this.model, [...this.model.values.keys()], (leaf) => {
          if (leaf.kind !== "element" || leaf.carrier !== carrier || leaf.index < gone) return leaf;
          return leaf.index === gone ? undefined : element(carrier, leaf.index - 1);
        });
        if (rest) yield { ...rest, carriers: new Map(rest.carriers).set(carrier, size - 1) };
      }
    }
  }

  private get isSpent(): boolean {
    return this.budget.stepsSpent + this.trials * STEPS_FOR_A_TRIAL > STEPS;
  }

  private adoptFirst(models: Iterable<Model | undefined>): boolean {
    if (this.isSpent) return false;
    for (const model of models) {
      if (this.isSpent) break;
      if (!model || !this.stillRefutes(model)) continue;
      this.model = normalised(model, this.model);
      return true;
    }
    return false;
  }

  /** A hypothesis that mentions nothing that changed is still true. */
  private stillRefutes(model: Model): boolean {
    this.trials++;
    const changed = [...model.values].flatMap(([name, value]) => (this.model.values.get(name) === value ? [] : [name]));
    const isResized = model.carriers !== this.model.carriers;
    const isAffected = (formula: Term): boolean =>
      changed.some((name) => freeIdentifiers(formula).has(name)) ||
      (isResized && (freeIdentifiers(formula).size > 0 || carriersOf(formula).size > 0));
    const evaluator = new Evaluator(model, { budget: this.budget });
    return (
      evaluator.truth(this.sequent.goal).status === this.failure &&
      this.formulas.every((formula) => !isAffected(formula) || evaluator.truth(formula).status === "true")
    );
  }
}

function isSmall(value: Term): boolean {
  let nodes = 0;
  visitTerms([value], () => nodes++);
  return nodes <= MOST_NODES;
}

/** With the changed values as the evaluator writes them: in order, and without members that have become equal. */
function normalised(model: Model, before: Model): Model {
  const evaluator = new Evaluator(model, { budget: new Budget(STEPS) });
  const values = new Map(model.values);
  for (const [name, value] of values) {
    const result = value === before.values.get(name) ? undefined : evaluator.value(value);
    if (result?.status === "value") values.set(name, result.value);
  }
  return { ...model, values };
}
