// Multiplication, division, remainder and power. Where one of them is undefined, it gets some fixed value.
import {
  ALL_INTEGERS,
  abs,
  floorDivide,
  greatest,
  isFinite,
  least,
  plus,
  powerOf,
  productRange,
  tooLarge,
  withinLimits,
  type Bound,
} from "../kernel/bounds";
import { negate } from "../kernel/literals";
import type { IntegerVariable } from "../kernel/variable";
import { Power } from "../propagators/power";
import { Product, Square, squareRange } from "../propagators/product";
import type { Arithmetic } from "./arithmetic";
import { Linear } from "./linear";

/** Products are multiplied out up to this many monomials, of at most this degree. */
const MAX_MONOMIALS = 16;
const MAX_DEGREE = 8;
const CORNERS = [
  [1n, 0n],
  [0n, 1n],
  [1n, 1n],
  [2n, 1n],
  [1n, 2n],
];
const ZERO = Linear.of(0n);
const ONE = Linear.of(1n);

interface Division {
  readonly quotient: Linear;
  readonly remainder: Linear;
}

export class Products {
  private readonly products = new Map<string, IntegerVariable>();
  private readonly factors = new Map<IntegerVariable, readonly IntegerVariable[]>();
  private readonly divisions = new Map<string, Division>();
  private readonly others = new Map<string, Linear>();

  constructor(private readonly arithmetic: Arithmetic) {}

  /** The variables of which this one is the product, in order; itself if it is no monomial. */
  factorsOf(variable: IntegerVariable): readonly IntegerVariable[] {
    return this.factors.get(variable) ?? [variable];
  }

  /** The product as a sum of shared monomials, so that equal polynomials are equal expressions. */
  multiply(left: Linear, right: Linear): Linear {
    if (left.ground || right.ground) {
      const product = left.ground ? right.scaled(left.constant) : left.scaled(right.constant);
      withinLimits(product.constant);
      product.summands.forEach(({ coefficient }) => withinLimits(coefficient));
      return product;
    }
    const [lefts, rights] = [this.monomialsOf(left), this.monomialsOf(right)];
    const degree = (terms: typeof lefts): number => Math.max(...terms.map(({ factors }) => factors.length));
    if (lefts.length * rights.length > MAX_MONOMIALS || degree(lefts) + degree(rights) > MAX_DEGREE) {
      return Linear.variable(this.productOf(this.arithmetic.variableFor(left), this.arithmetic.variableFor(right)));
    }
    const parts = lefts.flatMap((a) =>
      rights.map((b) => this.monomial([...a.factors, ...b.factors]).scaled(a.coefficient * b.coefficient)),
    );
    const expanded = Linear.sum(parts);
    if (parts.length > 1) this.asProduct(expanded, left, right);
    return expanded;
  }

  /** A variable for `left × right`, which is constrained to equal the polynomial too. */
  asProduct(polynomial: Linear, left: Linear, right: Linear): Linear {
    const { arithmetic } = this;
    const product = Linear.variable(this.productOf(arithmetic.variableFor(left), arithmetic.variableFor(right)));
    arithmetic.store.addClause([arithmetic.equal(product, polynomial)]);
    return product;
  }

  monomial(unsorted: readonly IntegerVariable[]): Linear {
    return unsorted.length === 0
      ? ONE
      : Linear.variable(this.monomialVariable(unsorted.toSorted((a, b) => a.id - b.id)));
  }

  /** Division that truncates toward zero. By zero, the quotient is 0 and the remainder is the dividend. */
  divide(dividend: Linear, divisor: Linear): Division {
    if (divisor.ground && divisor.constant === 0n) return { quotient: ZERO, remainder: dividend };
    if (divisor.ground && abs(divisor.constant) === 1n) {
      return { quotient: dividend.scaled(divisor.constant), remainder: ZERO };
    }
    if (dividend.ground && divisor.ground) {
      const [a, b] = [dividend.constant, divisor.constant];
      return { quotient: Linear.of(a / b), remainder: Linear.of(a % b) };
    }
    if (dividend.key === divisor.key) {
      return { quotient: this.arithmetic.indicator(negate(this.arithmetic.equal(divisor, ZERO))), remainder: ZERO };
    }
    const key = `${dividend.key}/${divisor.key}`;
    const division = this.divisions.get(key) ?? this.newDivision(dividend, divisor);
    this.divisions.set(key, division);
    return division;
  }

  /** Division by a positive constant that rounds down. */
  floor(dividend: Linear, divisor: bigint): Linear {
    if (divisor === 1n) return dividend;
    if (dividend.ground) return Linear.of(floorDivide(dividend.constant, divisor));
    return this.remember(`${dividend.key}/${divisor}`, () => {
      const { arithmetic } = this;
      const quotient = arithmetic.fresh(ALL_INTEGERS, "derived");
      arithmetic.store.addClause([arithmetic.atMost(quotient.scaled(divisor), dividend)]);
      arithmetic.store.addClause([arithmetic.less(dividend, quotient.offset(1n).scaled(divisor))]);
      return quotient;
    });
  }

  /** A negative exponent counts as zero. */
  power(base: Linear, exponent: Linear): Linear {
    const { arithmetic } = this;
    if (exponent.ground && exponent.constant <= 0n) return ONE;
    if (exponent.ground && base.ground) {
      const value = powerOf(base.constant, exponent.constant);
      if (value === undefined) throw tooLarge();
      return Linear.of(value);
    }
    if (exponent.ground && exponent.constant <= MAX_DEGREE) {
      return this.multiply(base, this.power(base, exponent.offset(-1n)));
    }
    return this.remember(`${base.key}^${exponent.key}`, () => {
      const { store } = arithmetic;
      const natural = store.newInteger({ lower: 0n, upper: greatest(0n, exponent.range.upper) }, "derived");
      const clamped = arithmetic.ifThenElse(arithmetic.atMost(ZERO, exponent), exponent, ZERO);
      store.addClause([arithmetic.equal(Linear.variable(natural), clamped)]);
      const operands = [store.newInteger(ALL_INTEGERS, "derived"), arithmetic.variableFor(base), natural] as const;
      store.addPropagator(new Power(...operands), operands);
      return Linear.variable(operands[0]);
    });
  }

  private remember(key: string, make: () => Linear): Linear {
    const value = this.others.get(key) ?? make();
    this.others.set(key, value);
    return value;
  }

  private monomialsOf({ summands, constant }: Linear): { coefficient: bigint; factors: readonly IntegerVariable[] }[] {
    const terms = summands.map(({ coefficient, variable }) => ({ coefficient, factors: this.factorsOf(variable) }));
    return constant === 0n ? terms : [...terms, { coefficient: constant, factors: [] }];
  }

  /** Squares are kept together, because they propagate better than other products. */
  private monomialVariable(factors: readonly IntegerVariable[]): IntegerVariable {
    if (factors.length === 1) return factors[0];
    const odd = factors.findIndex((factor) => factors.filter((other) => other === factor).length % 2 === 1);
    const rest = this.monomialVariable(factors.filter((_, index) => (odd < 0 ? index % 2 === 0 : index !== odd)));
    const variable = this.productOf(rest, odd < 0 ? rest : factors[odd]);
    this.factors.set(variable, factors);
    return variable;
  }

  private productOf(left: IntegerVariable, right: IntegerVariable): IntegerVariable {
    const { store } = this.arithmetic;
    const key = left.id < right.id ? `${left.id},${right.id}` : `${right.id},${left.id}`;
    const known = this.products.get(key);
    if (known) return known;
    const range = left === right ? squareRange(left) : productRange(left, right);
    for (const bound of [range.lower, range.upper]) if (isFinite(bound)) withinLimits(bound);
    const result = store.newInteger(range, "derived");
    this.products.set(key, result);
    if (store.byCases) this.addTangents(...[result, left, right].map(Linear.variable));
    if (left === right) {
      store.addPropagator(new Square(result, left), [result, left]);
      store.splits.push(store.atMost(left, 0n));
      return result;
    }
    store.addPropagator(new Product(result, left, right), [result, left, right]);
    store.addClause([negate(store.equals(result, 0n)), store.equals(left, 0n), store.equals(right, 0n)]);
    return result;
  }

  /** (x − a) ∗ (y − b) ≥ 0 where x ≥ a and y ≥ b: linear facts on the product, which the rules can use in a proof. */
  private addTangents(...[product, x, y]: Linear[]): void {
    const { arithmetic } = this;
    for (const [a, b] of CORNERS) {
      const plane = x
        .scaled(b)
        .plus(y.scaled(a))
        .offset(-a * b);
      const outside = [arithmetic.less(x, Linear.of(a)), arithmetic.less(y, Linear.of(b))];
      arithmetic.store.addClause([...outside, arithmetic.atMost(plane, product)]);
    }
  }

  /** dividend = divisor × quotient + remainder; the remainder has the dividend's sign and is smaller than the divisor. */
  private newDivision(dividend: Linear, divisor: Linear): Division {
    const { arithmetic } = this;
    const { store } = arithmetic;
    const [top, bottom] = [dividend.range, divisor.range];
    const largest = greatest(-top.lower, top.upper);
    const nonZero = bottom.lower > 0n || bottom.upper < 0n;
    const gap: Bound = nonZero ? plus(greatest(-bottom.lower, bottom.upper), -1n) : largest;
    const natural = top.lower >= 0n && bottom.lower >= 0n;
    const quotient = arithmetic.fresh({ lower: natural ? 0n : -largest, upper: largest }, "derived");
    const remainder = arithmetic.fresh(
      { lower: greatest(-gap, least(top.lower, 0n)), upper: least(gap, greatest(top.upper, 0n)) },
      "derived",
    );
    store.addClause([arithmetic.equal(dividend, this.multiply(divisor, quotient).plus(remainder))]);
    store.addClause([negate(arithmetic.equal(divisor, ZERO)), arithmetic.equal(quotient, ZERO)]);
    for (const sign of [1n, -1n]) {
      store.addClause([arithmetic.less(dividend.scaled(sign), ZERO), arithmetic.atMost(ZERO, remainder.scaled(sign))]);
      const size = divisor.scaled(sign);
      const otherSign = arithmetic.atMost(size, ZERO);
      if (store.isTrue(otherSign)) continue;
      store.addClause([otherSign, arithmetic.less(remainder, size)]);
      store.addClause([otherSign, arithmetic.less(remainder.scaled(-1n), size)]);
    }
    return { quotient, remainder };
  }
}
