// What each operator does with the values of its arguments. Outside its domain it gives an arbitrary value.
import { isArrow, type Arrow, type Operator } from "../logic/operators";
import { elementType, sidesOf, type Type } from "../logic/types";
import { multiply, power } from "./arithmetic";
import type { Context } from "./context";
import { collection, difference, generalIntersection, generalUnion, intersection, unionOfAll } from "./sets/algebra";
import { arrow } from "./sets/arrows";
import { product } from "./sets/blocks";
import { closure, closure1, fnc, iterate, rel } from "./sets/closures";
import { identity, neighbour, projector } from "./sets/constants";
import { sequences, subsets } from "./sets/families";
import { isPartition, isStrictSubset, isSubset } from "./sets/inclusion";
import { Intervals } from "./sets/intervals";
import { cardinality, extreme, isFiniteSet } from "./sets/measures";
import { apply, image, projection } from "./sets/projections";
import { compose, directProduct, inverse, override, parallelProduct, restrict } from "./sets/relations";
import { itemsOf, sequenceOf } from "./sets/sequences";
import { universeOf } from "./sets/universe";
import { equal } from "./sets/value-index";
import { Pair, type SetValue, type Value } from "./values";

/** The operators that need all their arguments. */
type Strict = Exclude<Operator, "and" | "or" | "implies" | "ite">;

/** Terms are well typed, so each entry states the arguments that it gets. `type` is that of the result. */
type Operation<Args> = (args: Args, cx: Context, type: Type) => Value;

const on = <Args extends readonly Value[]>(operation: Operation<Args>): Operation<readonly Value[]> =>
  operation as Operation<readonly Value[]>;
const onIntegers = on<bigint[]>;
const onSets = on<SetValue[]>;

/** An operator that gives a sequence, from the items of that sequence. */
function sequenceBy<Args extends readonly Value[]>(
  items: (args: Args, cx: Context) => readonly Value[],
): Operation<readonly Value[]> {
  return on<Args>((args, cx, type) => sequenceOf(sidesOf(elementType(type)).right, items(args, cx)));
}

const leftType = (relation: Type): Type => sidesOf(elementType(relation)).left;
const wholeType = on((_, cx, type) => universeOf(elementType(type), cx));
const raise = onIntegers(([a, b], cx) => (b < 0n ? 0n : power(a, b, cx)));

const OPERATIONS: Readonly<Record<Exclude<Strict, Arrow>, Operation<readonly Value[]>>> = {
  true: () => true,
  false: () => false,
  not: ([a]) => !a,
  iff: ([a, b]) => a === b,
  eq: ([a, b], cx) => equal(a, b, cx),
  neq: ([a, b], cx) => !equal(a, b, cx),
  lt: onIntegers(([a, b]) => a < b),
  le: onIntegers(([a, b]) => a <= b),
  gt: onIntegers(([a, b]) => a > b),
  ge: onIntegers(([a, b]) => a >= b),
  in: on<[Value, SetValue]>(([value, set], cx) => set.has(value, cx)),
  notIn: on<[Value, SetValue]>(([value, set], cx) => !set.has(value, cx)),
  subset: onSets(([a, b], cx) => isSubset(a, b, cx)),
  notSubset: onSets(([a, b], cx) => !isSubset(a, b, cx)),
  strictSubset: onSets(([a, b], cx) => isStrictSubset(a, b, cx)),
  notStrictSubset: onSets(([a, b], cx) => !isStrictSubset(a, b, cx)),
  finite: onSets(([set], cx) => isFiniteSet(set, cx)),
  partition: onSets(([whole, ...parts], cx) => isPartition(whole, parts, cx)),

  TRUE: () => true,
  FALSE: () => false,
  bool: ([truth]) => truth,
  maplet: ([left, right]) => new Pair(left, right),

  neg: onIntegers(([a]) => -a),
  add: onIntegers((args) => args.reduce((a, b) => a + b)),
  sub: onIntegers(([a, b]) => a - b),
  mul: onIntegers((args, cx) => args.reduce((a, b) => multiply(a, b, cx))),
  div: onIntegers(([a, b]) => (b === 0n ? 0n : a / b)),
  mod: onIntegers(([a, b]) => (b === 0n ? 0n : a % b)),
  power: raise,
  signedPower: raise,
  card: onSets(([set], cx) => cardinality(set, cx)),
  min: onSets(([set], cx) => extreme(set, "min", cx) ?? 0n),
  max: onSets(([set], cx) => extreme(set, "max", cx) ?? 0n),

  integers: wholeType,
  naturals: () => Intervals.between(0n, Infinity),
  naturals1: () => Intervals.between(1n, Infinity),
  booleans: wholeType,
  strings: wholeType,
  empty: (_, cx, type) => collection(elementType(type), [], cx),
  extension: (values, cx, type) => collection(elementType(type), values, cx),
  interval: onIntegers(([low, high]) => Intervals.between(low, high)),
  union: onSets((sets, cx) => unionOfAll(sets[0].element, sets, cx)),
  inter: onSets((sets, cx) => sets.reduce((a, b) => intersection(a, b, cx))),
  difference: onSets(([a, b], cx) => difference(a, b, cx)),
  product: onSets(([a, b], cx) => product(a, b, cx)),
  powerset: onSets(([set]) => subsets("powerset", set)),
  powerset1: onSets(([set]) => subsets("powerset1", set)),
  finiteSubsets: onSets(([set]) => subsets("finiteSubsets", set)),
  finiteSubsets1: onSets(([set]) => subsets("finiteSubsets1", set)),
  generalUnion: onSets(([family], cx) => generalUnion(family, cx)),
  generalInter: onSets(([family], cx) => generalIntersection(family, cx)),

  id: (_, cx, type) => identity(leftType(type), cx),
  prj1: (_, cx, type) => projector("prj1", leftType(type), cx),
  prj2: (_, cx, type) => projector("prj2", leftType(type), cx),
  succ: () => neighbour("succ"),
  pred: () => neighbour("pred"),
  dom: onSets(([r], cx) => projection(r, "left", cx)),
  ran: onSets(([r], cx) => projection(r, "right", cx)),
  inverse: onSets(([r], cx) => inverse(r, cx)),
  image: onSets(([r, set], cx) => image(r, "left", set, cx)),
  apply: on<[SetValue, Value]>(([f, argument], cx) => apply(f, argument, cx)),
  domainRestriction: onSets(([set, r], cx) => restrict(r, "left", set, true, cx)),
  domainSubtraction: onSets(([set, r], cx) => restrict(r, "left", set, false, cx)),
  rangeRestriction: onSets(([r, set], cx) => restrict(r, "right", set, true, cx)),
  rangeSubtraction: onSets(([r, set], cx) => restrict(r, "right", set, false, cx)),
  override: onSets(([p, q], cx) => override(p, q, cx)),
  compose: onSets(([p, q], cx) => compose(p, q, cx)),
  directProduct: onSets(([p, q], cx) => directProduct(p, q, cx)),
  parallelProduct: onSets(([p, q], cx) => parallelProduct(p, q, cx)),

  closure: onSets(([r], cx) => closure(r, cx)),
  closure1: onSets(([r]) => closure1(r)),
  iterate: on<[SetValue, bigint]>(([r, times], cx) => iterate(r, times, cx)),
  fnc: onSets(([r], cx) => fnc(r, cx)),
  rel: onSets(([r], cx) => rel(r, cx)),

  seq: onSets(([set]) => sequences("seq", set)),
  seq1: onSets(([set]) => sequences("seq1", set)),
  iseq: onSets(([set]) => sequences("iseq", set)),
  iseq1: onSets(([set]) => sequences("iseq1", set)),
  perm: onSets(([set]) => sequences("perm", set)),
  sequence: sequenceBy((items) => items),
  size: onSets(([s], cx) => cardinality(s, cx)),
  first: onSets(([s], cx) => apply(s, 1n, cx)),
  last: onSets(([s], cx) => apply(s, cardinality(s, cx), cx)),
  front: sequenceBy<[SetValue]>(([s], cx) => itemsOf(s, cx).slice(0, -1)),
  tail: sequenceBy<[SetValue]>(([s], cx) => itemsOf(s, cx).slice(1)),
  rev: sequenceBy<[SetValue]>(([s], cx) => itemsOf(s, cx).reverse()),
  concat: sequenceBy<SetValue[]>((parts, cx) => parts.flatMap((s) => itemsOf(s, cx))),
  stringSize: on<[string]>(([text]) => BigInt([...text].length)),
  stringConcat: on<string[]>(([left, right], cx) => {
    cx.spend((left.length + right.length) >> 4);
    return left + right;
  }),
  conc: sequenceBy<[SetValue]>(([s], cx) => itemsOf(s, cx).flatMap((part) => itemsOf(part as SetValue, cx))),
  prepend: sequenceBy<[Value, SetValue]>(([item, s], cx) => [item, ...itemsOf(s, cx)]),
  append: sequenceBy<[SetValue, Value]>(([s, item], cx) => [...itemsOf(s, cx), item]),
  take: sequenceBy<[SetValue, bigint]>(([s, count], cx) => itemsOf(s, cx).slice(0, Number(count))),
  drop: sequenceBy<[SetValue, bigint]>(([s, count], cx) => itemsOf(s, cx).slice(Number(count))),
};

export function operate(op: Strict, args: readonly Value[], type: Type, cx: Context): Value {
  return isArrow(op) ? arrow(op, args[0] as SetValue, args[1] as SetValue) : OPERATIONS[op](args, cx, type);
}
