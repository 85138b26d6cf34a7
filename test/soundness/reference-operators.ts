// What each operator means on values, written straight from its definition in the B-Book and in Rodin's handbook.
import type { Operator } from "../../server/src/logic/operators";
import { MOST_LISTED, equal, filtered, giveUp, isSubset, lazySet, need, productOf } from "./reference-values";
import { setOf, subsetsOf, tryList, tuples, type SetValue, type Value } from "./reference-values";

type Pair = [Value, Value];
type Set = SetValue;

const pairs = (relation: Set) => relation.list() as Pair[];
const left = (pair: Value) => (pair as Pair)[0];
const right = (pair: Value) => (pair as Pair)[1];
const count = (set: Set) => set.list().length;
const domainOf = (relation: Set) => setOf(pairs(relation).map(left));
const rangeOf = (relation: Set) => setOf(pairs(relation).map(right));
const isFunction = (relation: Set) => count(domainOf(relation)) === count(relation);
const isInjective = (relation: Set) => count(rangeOf(relation)) === count(relation);
const isFinite = (set: Set) => !set.infinite && count(set) >= 0;
const notEmpty = (set: Value) => (set as Set).infinite === true || count(set as Set) > 0;
const strictSubset = (a: Set, b: Set) => isSubset(a, b) && !isSubset(b, a);
const from = (least: bigint) => lazySet((n) => (n as bigint) >= least, giveUp, { infinite: true });

function resultsOf(relation: Set, argument: Value): Value[] {
  if (!relation.at) return pairs(relation).flatMap(([x, y]) => (equal(x, argument) ? [y] : []));
  const result = relation.at(argument);
  return result === undefined ? [] : [result];
}

export function functionOn(domain: Set, result: (argument: Value) => Value): Set {
  const at = (argument: Value) => (domain.has(argument) ? result(argument) : undefined);
  const has = (pair: Value) => domain.has(left(pair)) && equal(result(left(pair)), right(pair));
  return lazySet(has, () => domain.list().map((x) => [x, result(x)]), { at, infinite: domain.infinite });
}

function unionOf(...sets: Set[]): Set {
  const has = (value: Value) => sets.some((set) => set.has(value));
  return lazySet(has, () => sets.flatMap((set) => set.list()), { infinite: sets.some((set) => set.infinite) });
}

function intersectionOf(...sets: Set[]): Set {
  need(sets.length > 0);
  return filtered(sets.find(tryList) ?? sets[0], (value) => sets.every((set) => set.has(value)));
}

function interval(low: bigint, high: bigint): Set {
  const list = () =>
    high - low > MOST_LISTED ? giveUp() : Array.from({ length: Number(high - low) + 1 }, (_, i) => low + BigInt(i));
  return lazySet((n) => low <= (n as bigint) && (n as bigint) <= high, list);
}

function power(base: bigint, exponent: bigint): bigint {
  need(exponent >= 0n);
  return exponent > 70n || String(base).length > 200 ? giveUp() : base ** exponent;
}

function extreme(set: Set, isBetter: (a: bigint, b: bigint) => boolean): bigint {
  need(count(set) > 0);
  return (set.list() as bigint[]).reduce((best, next) => (isBetter(next, best) ? next : best));
}

/** `properties` has a letter for each of: Functional, Injective, Total, Surjective. */
function arrow(properties: string) {
  const fits = (relation: Set, a: Set, b: Set) =>
    isSubset(relation, productOf([a, b])) &&
    (!properties.includes("F") || isFunction(relation)) &&
    (!properties.includes("I") || isInjective(relation)) &&
    (!properties.includes("T") || isSubset(a, domainOf(relation))) &&
    (!properties.includes("S") || isSubset(b, rangeOf(relation)));
  return (a: Set, b: Set) =>
    lazySet(
      (relation) => fits(relation as Set, a, b),
      () =>
        subsetsOf(productOf([a, b]))
          .list()
          .filter((relation) => fits(relation as Set, a, b)),
    );
}

const composed = (p: Set, q: Set) => setOf(pairs(p).flatMap(([x, y]) => resultsOf(q, y).map((z) => [x, z])));

function transitiveClosure(relation: Set): Set {
  const longer = setOf([...relation.list(), ...composed(relation, relation).list()]);
  return count(longer) === count(relation) ? longer : transitiveClosure(longer);
}

const sequenceOf = (items: Value[]) => setOf(items.map((item, index) => [BigInt(index + 1), item]));
const isSequence = (relation: Set) =>
  !relation.infinite && isFunction(relation) && isSubset(domainOf(relation), interval(1n, BigInt(count(relation))));

function itemsOf(relation: Value, least = 0n): Value[] {
  need(isSequence(relation as Set) && count(relation as Set) >= least && least >= 0n);
  return pairs(relation as Set)
    .toSorted(([a], [b]) => Number((a as bigint) - (b as bigint)))
    .map(right);
}

/** The sequences over a set that pass `test`. Those without repetitions can be listed. */
function sequences(injective: boolean, test: (length: number, set: Set) => boolean) {
  return (set: Set) => {
    const has = (s: Value) =>
      isSequence(s as Set) &&
      isSubset(rangeOf(s as Set), set) &&
      (!injective || isInjective(s as Set)) &&
      test(count(s as Set), set);
    const upTo = () => Array.from({ length: count(set) + 1 }, (_, length) => tuples(Array(length).fill(set.list())));
    const list = () => (injective || count(set) === 0 ? upTo().flat().map(sequenceOf).filter(has) : giveUp());
    return lazySet(has, list, { infinite: !injective && (set.infinite || !!tryList(set)?.length) });
  };
}

/** Operators that evaluate only some of their operands, or need their type, are in reference.ts. */
export type Special = "and" | "or" | "implies" | "ite" | "id" | "prj1" | "prj2" | "closure" | "iterate";

export const MEANINGS: Record<Exclude<Operator, Special>, (...args: never[]) => Value> = {
  true: () => true,
  false: () => false,
  not: (p: boolean) => !p,
  iff: (p: boolean, q: boolean) => p === q,
  eq: equal,
  neq: (a: Value, b: Value) => !equal(a, b),
  lt: (a: bigint, b: bigint) => a < b,
  le: (a: bigint, b: bigint) => a <= b,
  gt: (a: bigint, b: bigint) => a > b,
  ge: (a: bigint, b: bigint) => a >= b,
  in: (x: Value, set: Set) => set.has(x),
  notIn: (x: Value, set: Set) => !set.has(x),
  subset: isSubset,
  notSubset: (a: Set, b: Set) => !isSubset(a, b),
  strictSubset,
  notStrictSubset: (a: Set, b: Set) => !strictSubset(a, b),
  finite: isFinite,
  partition: (whole: Set, ...parts: Set[]) =>
    equal(whole, unionOf(...parts)) && count(whole) === parts.reduce((sum, part) => sum + count(part), 0),

  TRUE: () => true,
  FALSE: () => false,
  bool: (p: boolean) => p,
  maplet: (a: Value, b: Value) => [a, b],

  neg: (a: bigint) => -a,
  add: (...terms: bigint[]) => terms.reduce((a, b) => a + b, 0n),
  sub: (a: bigint, b: bigint) => a - b,
  mul: (...factors: bigint[]) => factors.reduce((a, b) => a * b, 1n),
  div: (a: bigint, b: bigint) => (need(b !== 0n), a / b),
  mod: (a: bigint, b: bigint) => (need(a >= 0n && b > 0n), a % b),
  power: (a: bigint, b: bigint) => (need(a >= 0n), power(a, b)),
  signedPower: power,
  card: (set: Set) => (need(isFinite(set)), BigInt(count(set))),
  min: (set: Set) => extreme(set, (a, b) => a < b),
  max: (set: Set) => extreme(set, (a, b) => a > b),

  integers: () => lazySet(() => true, giveUp, { infinite: true }),
  strings: () => lazySet(() => true, giveUp, { infinite: true }),
  naturals: () => from(0n),
  naturals1: () => from(1n),
  booleans: () => setOf([false, true]),
  empty: () => setOf([]),
  extension: (...members: Value[]) => setOf(members),
  interval,
  union: unionOf,
  inter: intersectionOf,
  difference: (a: Set, b: Set) => ({ ...filtered(a, (x) => !b.has(x)), infinite: a.infinite && !!tryList(b) }),
  product: (a: Set, b: Set) => productOf([a, b]),
  powerset: subsetsOf,
  powerset1: (set: Set) => filtered(subsetsOf(set), notEmpty),
  finiteSubsets: (set: Set) => filtered(subsetsOf(set), (s) => isFinite(s as Set)),
  finiteSubsets1: (set: Set) => filtered(subsetsOf(set), (s) => isFinite(s as Set) && notEmpty(s)),
  generalUnion: (sets: Set) => unionOf(...(sets.list() as Set[])),
  generalInter: (sets: Set) => intersectionOf(...(sets.list() as Set[])),

  relations: arrow(""),
  totalRelations: arrow("T"),
  surjectiveRelations: arrow("S"),
  totalSurjectiveRelations: arrow("TS"),
  partialFunctions: arrow("F"),
  totalFunctions: arrow("FT"),
  partialInjections: arrow("FI"),
  totalInjections: arrow("FIT"),
  partialSurjections: arrow("FS"),
  totalSurjections: arrow("FTS"),
  partialBijections: arrow("FIS"),
  bijections: arrow("FITS"),

  succ: () => functionOn(MEANINGS.integers() as Set, (n) => (n as bigint) + 1n),
  pred: () => functionOn(MEANINGS.integers() as Set, (n) => (n as bigint) - 1n),
  dom: domainOf,
  ran: rangeOf,
  inverse: (r: Set) =>
    lazySet(
      (p) => r.has([right(p), left(p)]),
      () => pairs(r).map(([x, y]) => [y, x]),
      { infinite: r.infinite },
    ),
  image: (r: Set, set: Set) =>
    setOf(
      r.at
        ? set.list().flatMap((x) => resultsOf(r, x))
        : pairs(r)
            .filter(([x]) => set.has(x))
            .map(right),
    ),
  apply: (f: Set, x: Value) => (need((!!f.at || isFunction(f)) && resultsOf(f, x).length === 1), resultsOf(f, x)[0]),
  domainRestriction: (set: Set, r: Set) =>
    r.at && tryList(set)
      ? setOf(set.list().flatMap((x) => resultsOf(r, x).map((y) => [x, y])))
      : filtered(r, (p) => set.has(left(p))),
  domainSubtraction: (set: Set, r: Set) => filtered(r, (p) => !set.has(left(p))),
  rangeRestriction: (r: Set, set: Set) => filtered(r, (p) => set.has(right(p))),
  rangeSubtraction: (r: Set, set: Set) => filtered(r, (p) => !set.has(right(p))),
  override: (r: Set, s: Set) =>
    unionOf(
      s,
      filtered(r, (p) => resultsOf(s, left(p)).length === 0),
    ),
  compose: composed,
  directProduct: (p: Set, q: Set) => setOf(pairs(p).flatMap(([x, y]) => resultsOf(q, x).map((z) => [x, [y, z]]))),
  parallelProduct: (p: Set, q: Set) =>
    setOf(
      tuples([p.list(), q.list()]).map(([a, b]) => [
        [left(a), left(b)],
        [right(a), right(b)],
      ]),
    ),

  closure1: transitiveClosure,
  fnc: (r: Set) => setOf(pairs(r).map(([x]) => [x, setOf(resultsOf(r, x))])),
  rel: (f: Set) => setOf(pairs(f).flatMap(([x, ys]) => (ys as Set).list().map((y) => [x, y]))),

  seq: sequences(false, () => true),
  seq1: sequences(false, (length) => length > 0),
  iseq: sequences(true, () => true),
  iseq1: sequences(true, (length) => length > 0),
  perm: sequences(true, (length, set) => !set.infinite && length === count(set)),
  sequence: (...items: Value[]) => sequenceOf(items),
  size: (s: Set) => BigInt(itemsOf(s).length),
  first: (s: Set) => itemsOf(s, 1n)[0],
  last: (s: Set) => itemsOf(s, 1n).at(-1)!,
  front: (s: Set) => sequenceOf(itemsOf(s, 1n).slice(0, -1)),
  tail: (s: Set) => sequenceOf(itemsOf(s, 1n).slice(1)),
  rev: (s: Set) => sequenceOf(itemsOf(s).reverse()),
  stringSize: (text: string) => BigInt(Array.from(text).length),
  stringConcat: (a: string, b: string) => a.concat(b),
  concat: (s: Set, t: Set) => sequenceOf([...itemsOf(s), ...itemsOf(t)]),
  conc: (s: Set) => sequenceOf(itemsOf(s).flatMap((inner) => itemsOf(inner))),
  prepend: (x: Value, s: Set) => sequenceOf([x, ...itemsOf(s)]),
  append: (s: Set, x: Value) => sequenceOf([...itemsOf(s), x]),
  take: (s: Set, n: bigint) => sequenceOf(itemsOf(s, n).slice(0, Number(n))),
  drop: (s: Set, n: bigint) => sequenceOf(itemsOf(s, n).slice(Number(n))),
};
