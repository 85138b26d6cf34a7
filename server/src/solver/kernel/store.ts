// The constraint store: integer domains that follow the literals of the trail, and a queue of propagators.
import { abs, widthOf, withinLimits, type Range } from "./bounds";
import { FALSE, TRUE, negate, variableOf, type Clause, type Literal } from "./literals";
import { Trail } from "./trail";
import { IntegerVariable, UNMADE, type Mark, type Role } from "./variable";

export interface Propagator {
  queued: boolean;
  /** Narrows domains, and returns false after a conflict. It must find any violation once its variables are fixed. */
  propagate(store: Store): boolean;
}

/** A domain with more values than this is wide. Only the others are branched on value by value. */
export const SMALL_DOMAIN = 256;
/** A bound that moves more often than this in one run of propagation is creeping, unless few values are left. */
const CREEP_MOVES = 24;
const CREEP_WIDTH = 64;
/** Bounds that are multiplied in a cycle creep by doubling their digits, so large ones get fewer moves. */
const LARGE = 1n << 256n;
const LARGE_MOVES = 4;

export class Store extends Trail {
  readonly integers: IntegerVariable[] = [];
  /** Case splits, which the search tries before it enumerates anything. */
  readonly splits: Literal[] = [];
  /** The literals that stand for unknowns of the problem, such as the members of a set. */
  readonly choices: Literal[] = [];
  /** Whether the search decides all `comparisons` and asks the rules before it enumerates, as suits a proof. */
  byCases = false;
  readonly comparisons: Literal[] = [];
  /** A variable whose bounds were creeping when propagation last stopped. */
  creeping: IntegerVariable | undefined = undefined;

  // By Boolean variable.
  private readonly marks: (Mark | undefined)[] = [undefined];
  private readonly listeners: (Propagator | Propagator[] | undefined)[] = [undefined];

  private readonly queue: Propagator[] = [];
  private dequeued = 0;
  private conflict: Clause | undefined = undefined;
  private run = 0;

  override newLiteral(branchable = true, conjunction?: readonly Literal[]): Literal {
    this.marks.push(undefined);
    this.listeners.push(undefined);
    return super.newLiteral(branchable, conjunction);
  }

  newChoice(): Literal {
    const literal = this.newLiteral();
    this.choices.push(literal);
    return literal;
  }

  newInteger(range: Range, role: Role): IntegerVariable {
    this.budget.spend(4);
    const variable = new IntegerVariable(this.integers.length, range, role);
    this.integers.push(variable);
    return variable;
  }

  /** The literal `variable ≤ value`; a constant if the present bounds decide it. */
  atMost(variable: IntegerVariable, value: bigint, branchable = true): Literal {
    if (value >= variable.upper) return TRUE;
    if (value < variable.lower) return FALSE;
    const mark = variable.mark(value);
    if (mark.atMost === UNMADE) mark.atMost = this.literalFor(mark, branchable);
    else if (branchable) this.branchable[variableOf(mark.atMost)] = true;
    return mark.atMost;
  }

  /** The literal `variable = value`; a constant if the present bounds decide it. */
  equals(variable: IntegerVariable, value: bigint, branchable = true): Literal {
    const { lower, upper } = variable;
    if (value < lower || value > upper) return FALSE;
    if (lower === upper) return TRUE;
    if (variable.initialWidth > 2) return this.equalsAt(variable.mark(value), branchable);
    return value === lower ? this.atMost(variable, value) : negate(this.atMost(variable, value - 1n));
  }

  /** The literal of a mark that lies within the bounds of a variable that is not fixed. */
  equalsAt(mark: Mark, branchable = true): Literal {
    if (mark.equals === UNMADE) mark.equals = this.literalFor(mark, branchable);
    return mark.equals;
  }

  isHole(mark: Mark): boolean {
    return mark.equals !== UNMADE && this.isFalse(mark.equals);
  }

  /** Whether the domain holds the value. */
  allows(variable: IntegerVariable, value: bigint): boolean {
    if (value < variable.lower || value > variable.upper) return false;
    const mark = variable.markFrom(value);
    return mark?.value !== value || !this.isHole(mark);
  }

  private literalFor(mark: Mark, branchable: boolean): Literal {
    const literal = this.newLiteral(branchable);
    this.marks[variableOf(literal)] = mark;
    return literal;
  }

  /** Runs the propagator now, and whenever a bound of one of the variables moves. */
  addPropagator(propagator: Propagator, variables: readonly IntegerVariable[]): void {
    for (const variable of variables) variable.propagators.push(propagator);
    this.schedule(propagator);
  }

  /** Runs the propagator whenever the literal is assigned. */
  listen(literal: Literal, propagator: Propagator): void {
    const known = this.listeners[variableOf(literal)];
    if (Array.isArray(known)) known.push(propagator);
    else if (known !== propagator) this.listeners[variableOf(literal)] = known ? [known, propagator] : propagator;
  }

  schedule(propagator: Propagator): void {
    if (propagator.queued) return;
    propagator.queued = true;
    this.queue.push(propagator);
  }

  // What propagators do. A reason lists false literals; each of these returns false after a conflict.

  fail(reason: Clause): false {
    this.conflict = reason;
    return false;
  }

  imply(literal: Literal, reason: Clause): boolean {
    if (this.isFalse(literal)) return this.fail([literal, ...reason]);
    if (!this.isTrue(literal)) this.assign(literal, reason);
    return true;
  }

  setUpper(variable: IntegerVariable, value: bigint, reason: Clause): boolean {
    if (value >= variable.upper) return true;
    if (value < variable.lower) return this.fail([negate(variable.lowerLiteral), ...reason]);
    return this.creeps(variable, value) || this.imply(this.atMost(variable, value, false), reason);
  }

  setLower(variable: IntegerVariable, value: bigint, reason: Clause): boolean {
    if (value <= variable.lower) return true;
    if (value > variable.upper) return this.fail([negate(variable.upperLiteral), ...reason]);
    return this.creeps(variable, value) || this.imply(negate(this.atMost(variable, value - 1n, false)), reason);
  }

  remove(variable: IntegerVariable, value: bigint, reason: Clause): boolean {
    if (variable.value === value) return this.fail([...variable.boundsReason, ...reason]);
    return this.imply(negate(this.equals(variable, value, widthOf(variable) <= SMALL_DOMAIN)), reason);
  }

  /** Whether to leave a bound where it is, because it has moved so often that the end is not in sight. */
  private creeps(variable: IntegerVariable, value: bigint): boolean {
    variable.moves = variable.movedIn === this.run ? variable.moves + 1 : 1;
    variable.movedIn = this.run;
    const large = abs(value) > LARGE;
    if (large) this.budget.spend(withinLimits(value).toString(16).length);
    if (variable.moves <= (large ? LARGE_MOVES : CREEP_MOVES) || widthOf(variable) <= CREEP_WIDTH) return false;
    this.creeping = variable;
    return true;
  }

  /** The domain follows at once, so a literal about a variable is unassigned only if the bounds leave it open. */
  assign(literal: Literal, reason: Clause | undefined): void {
    this.record(literal, reason);
    const mark = this.marks[variableOf(literal)];
    if (!mark || literal === negate(mark.equals)) return;
    const { variable, value } = mark;
    const because = [negate(literal)];
    if (literal === mark.equals) {
      if (value < variable.upper) this.assign(this.atMost(variable, value, false), because);
      if (value > variable.lower) this.assign(negate(this.atMost(variable, value - 1n, false)), because);
      return;
    }
    if (literal === mark.atMost) this.lowerTo(mark, because);
    else this.raiseAbove(mark, because);
    for (const propagator of variable.propagators) this.schedule(propagator);
    if (variable.lower === variable.upper) for (const propagator of variable.whenFixed) this.schedule(propagator);
  }

  private lowerTo(bound: Mark, because: Clause): void {
    const { variable } = bound;
    for (let mark = bound.above; mark && mark.value <= variable.upper; mark = mark.above) {
      if (mark.atMost !== UNMADE && this.values[mark.atMost] === 0) this.record(mark.atMost, because);
      if (mark.equals !== UNMADE && this.values[mark.equals] === 0) this.record(negate(mark.equals), because);
    }
    bound.replaced = variable.upper;
    bound.replacedLiteral = variable.upperLiteral;
    variable.upper = bound.value;
    variable.upperLiteral = bound.atMost;
  }

  private raiseAbove(bound: Mark, because: Clause): void {
    const { variable } = bound;
    for (let mark: Mark | undefined = bound; mark && mark.value >= variable.lower; mark = mark.below) {
      if (mark.atMost !== UNMADE && this.values[mark.atMost] === 0) this.record(negate(mark.atMost), because);
      if (mark.equals !== UNMADE && this.values[mark.equals] === 0) this.record(negate(mark.equals), because);
    }
    bound.replaced = variable.lower;
    bound.replacedLiteral = variable.lowerLiteral;
    variable.lower = bound.value + 1n;
    variable.lowerLiteral = negate(bound.atMost);
  }

  protected retract(literal: Literal): void {
    const mark = this.marks[variableOf(literal)];
    if (!mark) return;
    const { variable } = mark;
    if (variable.upperLiteral === literal) {
      variable.upper = mark.replaced;
      variable.upperLiteral = mark.replacedLiteral;
    } else if (variable.lowerLiteral === literal) {
      variable.lower = mark.replaced;
      variable.lowerLiteral = mark.replacedLiteral;
    }
  }

  override backtrack(level: number): void {
    if (level >= this.level) return;
    super.backtrack(level);
    for (let index = this.dequeued; index < this.queue.length; index++) this.queue[index].queued = false;
    this.queue.length = this.dequeued = 0;
  }

  /** Propagates until nothing but creeping bounds would change. Returns a falsified clause if there is one. */
  propagate(): Clause | undefined {
    this.run++;
    this.creeping = undefined;
    for (;;) {
      while (this.propagated < this.trail.length) {
        const literal = this.trail[this.propagated++];
        const conflict = this.notify(literal) ? this.propagateClauses(negate(literal)) : this.conflict;
        if (conflict) return conflict;
      }
      if (this.dequeued === this.queue.length) break;
      const propagator = this.queue[this.dequeued++];
      propagator.queued = false;
      if (!propagator.propagate(this)) return this.conflict;
    }
    this.queue.length = this.dequeued = 0;
    return undefined;
  }

  /** Wakes the listeners of a true literal, and looks at the end of a domain that it may have changed. */
  private notify(literal: Literal): boolean {
    const listeners = this.listeners[variableOf(literal)];
    if (Array.isArray(listeners)) for (const propagator of listeners) this.schedule(propagator);
    else if (listeners) this.schedule(listeners);
    const mark = this.marks[variableOf(literal)];
    if (!mark) return true;
    if (literal === mark.variable.lowerLiteral) return !mark.above || this.settleEnd(mark.above);
    return (literal !== mark.variable.upperLiteral && literal !== negate(mark.equals)) || this.settleEnd(mark);
  }

  /** Moves a bound past a hole, and makes the equality of a fixed variable true. */
  private settleEnd({ variable, value, equals }: Mark): boolean {
    const atLower = value === variable.lower;
    const atUpper = value === variable.upper;
    if (equals === UNMADE || (!atLower && !atUpper) || this.isTrue(equals)) return true;
    if (atLower && atUpper) return this.imply(equals, variable.boundsReason);
    if (!this.isFalse(equals)) return true;
    if (atLower)
      return this.imply(negate(this.atMost(variable, value, false)), [equals, negate(variable.lowerLiteral)]);
    return this.imply(this.atMost(variable, value - 1n, false), [equals, negate(variable.upperLiteral)]);
  }
}
