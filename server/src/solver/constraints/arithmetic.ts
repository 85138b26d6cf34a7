// Reified comparisons of linear expressions, and integers that depend on literals.
import { floorDivide, gcd, hull, isFinite, plus, type Range } from "../kernel/bounds";
import { FALSE, TRUE, literalOf, negate, type Literal } from "../kernel/literals";
import { SMALL_DOMAIN, type Store } from "../kernel/store";
import type { IntegerVariable, Role } from "../kernel/variable";
import { Difference } from "../propagators/difference";
import { Sum, type Summand } from "../propagators/sum";
import { factorOut } from "../rules/factoring";
import { Linear, keyOfSummands } from "./linear";
import { Products } from "./products";

/** Two variables with no more values than this are compared value by value, which also carries holes across. */
const TINY_DOMAIN = 5;

/** An expression as factor × variable + constant, where the variable may be the total of a sum. */
interface Scaled {
  readonly factor: bigint;
  readonly variable: IntegerVariable;
  readonly constant: bigint;
  readonly sum?: Sum;
}

export class Arithmetic {
  readonly products: Products;
  private readonly sums = new Map<string, Sum>();
  private readonly tinyEqualities = new Map<number, Literal>();
  private readonly differences = new Map<number, Difference>();
  private readonly named = new Map<string, IntegerVariable>();
  private readonly indicators = new Map<Literal, Linear>();

  /** With `rules`, x − y and y − x are known to be opposite (antisymmetry), and polynomials are factored. */
  constructor(
    readonly store: Store,
    private readonly rules: boolean,
  ) {
    this.products = new Products(this);
  }

  fresh(range: Range, role: Role): Linear {
    if (isFinite(range.lower) && range.lower === range.upper) return Linear.of(range.lower);
    return Linear.variable(this.store.newInteger(range, role));
  }

  atMost(left: Linear, right: Linear): Literal {
    if (left.ground && right.ground) return literalOf(left.constant <= right.constant);
    const difference = left.minus(right);
    const { lower, upper } = difference.range;
    if (upper <= 0n || lower > 0n) return literalOf(upper <= 0n);
    const { factor, variable, constant } = this.scaledForm(difference);
    if (factor > 0n) return this.comparison(variable, floorDivide(-constant, factor));
    return negate(this.comparison(variable, floorDivide(constant - 1n, -factor)));
  }

  private comparison(variable: IntegerVariable, bound: bigint): Literal {
    const literal = this.store.atMost(variable, bound);
    if (this.store.byCases) this.store.comparisons.push(literal);
    return literal;
  }

  less(left: Linear, right: Linear): Literal {
    return negate(this.atMost(right, left));
  }

  equal(left: Linear, right: Linear): Literal {
    if (left.ground && right.ground) return literalOf(left.constant === right.constant);
    // The rules see no holes, so a proof goes by the cases of <, = and >.
    if (this.store.byCases) for (const gap of [0n, 1n]) this.atMost(left.offset(gap), right);
    const [x, y] = [left.shiftedVariable, right.shiftedVariable];
    if (x && right.ground) return this.store.equals(x, right.constant - left.constant);
    if (y && left.ground) return this.store.equals(y, left.constant - right.constant);
    if (x && y && x !== y && isSmall(x) && isSmall(y)) {
      const offset = right.constant - left.constant;
      return x.id < y.id ? this.differBy(x, y, offset) : this.differBy(y, x, -offset);
    }
    const difference = left.minus(right);
    const { lower, upper } = difference.range;
    if (lower > 0n || upper < 0n) return FALSE;
    if (lower === upper) return TRUE;
    const { factor, variable, constant, sum } = this.scaledForm(difference);
    if (constant % factor !== 0n) return FALSE;
    return sum ? sum.equals(this.store, -constant / factor) : this.store.equals(variable, -constant / factor);
  }

  /** 1 where the literal holds, 0 elsewhere. */
  indicator(given: Literal): Linear {
    const literal = this.store.simplified(given);
    if (literal === TRUE || literal === FALSE) return Linear.of(literal === TRUE ? 1n : 0n);
    const known = this.indicators.get(literal);
    if (known) return known;
    const variable = this.store.newInteger({ lower: 0n, upper: 1n }, "derived");
    const zero = this.store.atMost(variable, 0n);
    this.store.addClause([literal, zero]);
    this.store.addClause([negate(literal), negate(zero)]);
    const indicator = Linear.variable(variable);
    this.indicators.set(literal, indicator).set(negate(literal), Linear.of(1n).minus(indicator));
    return indicator;
  }

  /** The value of a case whose guard holds; arbitrary if none does. Cases that hold together must agree. */
  select(cases: readonly { readonly guard: Literal; readonly value: Linear }[]): Linear {
    const [first, second] = cases;
    if (cases.every(({ value }) => value.key === first.value.key)) return first.value;
    if (cases.length === 2 && first.value.ground && second.value.ground) {
      return this.indicator(first.guard)
        .scaled(first.value.constant - second.value.constant)
        .plus(second.value);
    }
    const result = this.fresh(cases.map(({ value }) => value.range).reduce(hull), "derived");
    for (const { guard, value } of cases) this.store.addClause([negate(guard), this.equal(result, value)]);
    return result;
  }

  ifThenElse(condition: Literal, then: Linear, otherwise: Linear): Linear {
    if (this.store.values[condition] !== 0) return this.store.isTrue(condition) ? then : otherwise;
    return this.select([
      { guard: condition, value: then },
      { guard: negate(condition), value: otherwise },
    ]);
  }

  /** A variable that equals the expression. */
  variableFor(expression: Linear): IntegerVariable {
    if (expression.shiftedVariable && expression.constant === 0n) return expression.shiftedVariable;
    const known = this.named.get(expression.key);
    if (known) return known;
    const variable = this.store.newInteger(expression.range, "derived");
    this.named.set(expression.key, variable);
    this.store.addClause([this.equal(Linear.variable(variable), expression)]);
    return variable;
  }

  /** Comparisons of one linear form share its total, whatever their constants and common factor (idempotence). */
  private scaledForm(expression: Linear): Scaled {
    const { summands, constant } = (this.rules && factorOut(expression, this.products)) || expression;
    const [first] = summands;
    if (summands.length === 1) return { factor: first.coefficient, variable: first.variable, constant };
    this.store.budget.spend(2 * summands.length);
    const divisor = summands.reduce((common, { coefficient }) => gcd(common, coefficient), 0n);
    const factor = this.rules && first.coefficient < 0n ? -divisor : divisor;
    const reduced =
      factor === 1n ? summands : summands.map((term) => ({ ...term, coefficient: term.coefficient / factor }));
    const sum = this.sumOf(reduced);
    this.store.schedule(sum);
    return { factor, variable: sum.total, constant, sum };
  }

  private sumOf(summands: readonly Summand[]): Sum {
    const key = keyOfSummands(summands);
    const known = this.sums.get(key);
    if (known) return known;
    const sum = new Sum(this.store.newInteger(new Linear(summands, 0n).range, "sum"), summands);
    this.store.addPropagator(sum, [sum.total, ...summands.map(({ variable }) => variable)]);
    this.sums.set(key, sum);
    return sum;
  }

  /** The literal x − y = offset, for variables with small domains. */
  private differBy(x: IntegerVariable, y: IntegerVariable, offset: bigint): Literal {
    const { store } = this;
    if (x.value !== undefined) return store.equals(y, x.value - offset);
    if (y.value !== undefined) return store.equals(x, y.value + offset);
    if (plus(y.lower, offset) > x.upper || plus(y.upper, offset) < x.lower) return FALSE;
    if (offset === 0n && isTiny(x) && isTiny(y)) return this.equalByValues(x, y);
    const key = pairKey(x, y);
    const difference = this.differences.get(key) ?? new Difference(x, y);
    this.differences.set(key, difference);
    return difference.equals(store, offset);
  }

  private equalByValues(x: IntegerVariable, y: IntegerVariable): Literal {
    const { store } = this;
    const known = this.tinyEqualities.get(pairKey(x, y));
    if (known !== undefined) return known;
    const same = store.newLiteral();
    const { lower, upper } = hull(x, y);
    for (let value = lower as bigint; value <= upper; value++) {
      const [xIs, yIs] = [store.equals(x, value), store.equals(y, value)];
      store.addPlainClause([negate(xIs), negate(yIs), same]);
      store.addPlainClause([negate(same), negate(xIs), yIs]);
      store.addPlainClause([negate(same), negate(yIs), xIs]);
    }
    this.tinyEqualities.set(pairKey(x, y), same);
    return same;
  }
}

const isSmall = (variable: IntegerVariable): boolean => variable.initialWidth <= SMALL_DOMAIN;
const isTiny = (variable: IntegerVariable): boolean => variable.initialWidth <= TINY_DOMAIN;

/** A number for two variables, of which the first is the older. */
const pairKey = (x: IntegerVariable, y: IntegerVariable): number => (y.id * (y.id + 1)) / 2 + x.id;
