// Every operator of the term language with its type. Spellings and priorities belong to each notation.
import { BOOL, INT, PREDICATE, STRING, carrierType, pairType, relationType, setType, type Type } from "./types";

/**
 * A signature's type variables are written as carrier types. With `rest`, any number of further
 * arguments of that type may follow the `parameters`.
 */
export interface Signature {
  readonly parameters: readonly Type[];
  readonly rest?: Type;
  readonly result: Type;
}

const [a, b, c, d] = ["a", "b", "c", "d"].map(carrierType);
const P = PREDICATE;
const set = setType;
const pair = pairType;
const rel = relationType;
const seq = (element: Type): Type => rel(INT, element);

const fixed = (parameters: readonly Type[], result: Type): Signature => ({ parameters, result });
const constant = (result: Type): Signature => fixed([], result);
const associative = (type: Type): Signature => ({ parameters: [type, type], rest: type, result: type });

const COMPARISON = fixed([INT, INT], P);
const INCLUSION = fixed([set(a), set(a)], P);
const ARITHMETIC = fixed([INT, INT], INT);
const SUBSETS = fixed([set(a)], set(set(a)));
const ARROW = fixed([set(a), set(b)], set(rel(a, b)));
const SEQUENCES = fixed([set(a)], set(seq(a)));

export const OPERATORS = {
  // Predicates. `and`, `or` and `implies` guard each argument by those on its left.
  true: constant(P),
  false: constant(P),
  not: fixed([P], P),
  and: associative(P),
  or: associative(P),
  implies: fixed([P, P], P),
  iff: fixed([P, P], P),
  eq: fixed([a, a], P),
  neq: fixed([a, a], P),
  lt: COMPARISON,
  le: COMPARISON,
  gt: COMPARISON,
  ge: COMPARISON,
  in: fixed([a, set(a)], P),
  notIn: fixed([a, set(a)], P),
  subset: INCLUSION,
  notSubset: INCLUSION,
  strictSubset: INCLUSION,
  notStrictSubset: INCLUSION,
  finite: fixed([set(a)], P),
  partition: { parameters: [set(a)], rest: set(a), result: P },

  // Booleans and pairs.
  TRUE: constant(BOOL),
  FALSE: constant(BOOL),
  bool: fixed([P], BOOL),
  /** A choice between expressions, never predicates. Only the chosen one needs to be defined. */
  ite: fixed([P, a, a], a),
  maplet: fixed([a, b], pair(a, b)),

  // Integers.
  neg: fixed([INT], INT),
  add: associative(INT),
  sub: ARITHMETIC,
  mul: associative(INT),
  /** Truncates toward zero; defined when the divisor is not 0. */
  div: ARITHMETIC,
  /** Defined for a ≥ 0 and b > 0. */
  mod: ARITHMETIC,
  /** Event-B's power: defined for a ≥ 0 and b ≥ 0. */
  power: ARITHMETIC,
  /** Classical B's power: defined for b ≥ 0. */
  signedPower: ARITHMETIC,
  card: fixed([set(a)], INT),
  min: fixed([set(INT)], INT),
  max: fixed([set(INT)], INT),

  // Sets.
  integers: constant(set(INT)),
  naturals: constant(set(INT)),
  naturals1: constant(set(INT)),
  booleans: constant(set(BOOL)),
  strings: constant(set(STRING)),
  empty: constant(set(a)),
  extension: { parameters: [a], rest: a, result: set(a) },
  interval: fixed([INT, INT], set(INT)),
  union: associative(set(a)),
  inter: associative(set(a)),
  difference: fixed([set(a), set(a)], set(a)),
  product: fixed([set(a), set(b)], rel(a, b)),
  powerset: SUBSETS,
  powerset1: SUBSETS,
  finiteSubsets: SUBSETS,
  finiteSubsets1: SUBSETS,
  generalUnion: fixed([set(set(a))], set(a)),
  generalInter: fixed([set(set(a))], set(a)),

  // Sets of relations and functions: see ARROWS.
  relations: ARROW,
  totalRelations: ARROW,
  surjectiveRelations: ARROW,
  totalSurjectiveRelations: ARROW,
  partialFunctions: ARROW,
  totalFunctions: ARROW,
  partialInjections: ARROW,
  totalInjections: ARROW,
  partialSurjections: ARROW,
  totalSurjections: ARROW,
  partialBijections: ARROW,
  bijections: ARROW,

  // Relations. `id`, `prj1` and `prj2` cover their whole type: B's id(S) is S ◁ id.
  id: constant(rel(a, a)),
  prj1: constant(rel(pair(a, b), a)),
  prj2: constant(rel(pair(a, b), b)),
  succ: constant(rel(INT, INT)),
  pred: constant(rel(INT, INT)),
  dom: fixed([rel(a, b)], set(a)),
  ran: fixed([rel(a, b)], set(b)),
  inverse: fixed([rel(a, b)], rel(b, a)),
  image: fixed([rel(a, b), set(a)], set(b)),
  apply: fixed([rel(a, b), a], b),
  domainRestriction: fixed([set(a), rel(a, b)], rel(a, b)),
  domainSubtraction: fixed([set(a), rel(a, b)], rel(a, b)),
  rangeRestriction: fixed([rel(a, b), set(b)], rel(a, b)),
  rangeSubtraction: fixed([rel(a, b), set(b)], rel(a, b)),
  override: fixed([rel(a, b), rel(a, b)], rel(a, b)),
  /** Forward composition, p ; q. Event-B's q ∘ p is read as this. */
  compose: fixed([rel(a, b), rel(b, c)], rel(a, c)),
  directProduct: fixed([rel(a, b), rel(a, c)], rel(a, pair(b, c))),
  parallelProduct: fixed([rel(a, b), rel(c, d)], rel(pair(a, c), pair(b, d))),

  // Classical B's relations.
  /** `closure1(r) ∪ id`, with the identity on the whole type. */
  closure: fixed([rel(a, a)], rel(a, a)),
  closure1: fixed([rel(a, a)], rel(a, a)),
  /** Defined for n ≥ 0; at 0 it is the identity on the whole type. */
  iterate: fixed([rel(a, a), INT], rel(a, a)),
  fnc: fixed([rel(a, b)], rel(a, set(b))),
  rel: fixed([rel(a, set(b))], rel(a, b)),

  // Classical B's sequences: functions on 1‥n. An operator on sequences is defined on sequences only.
  seq: SEQUENCES,
  seq1: SEQUENCES,
  iseq: SEQUENCES,
  iseq1: SEQUENCES,
  perm: SEQUENCES,
  /** [a, b, …]; the empty sequence is `empty`. */
  sequence: { parameters: [a], rest: a, result: seq(a) },
  size: fixed([seq(a)], INT),
  first: fixed([seq(a)], a),
  last: fixed([seq(a)], a),
  front: fixed([seq(a)], seq(a)),
  tail: fixed([seq(a)], seq(a)),
  rev: fixed([seq(a)], seq(a)),
  concat: fixed([seq(a), seq(a)], seq(a)),
  conc: fixed([seq(seq(a))], seq(a)),
  prepend: fixed([a, seq(a)], seq(a)),
  append: fixed([seq(a), a], seq(a)),
  /** s /|\ n and s \|/ n: defined for n in 0‥size(s). */
  take: fixed([seq(a), INT], seq(a)),
  drop: fixed([seq(a), INT], seq(a)),

  // Classical B's `size` and `^` on strings. The size counts code points.
  stringSize: fixed([STRING], INT),
  stringConcat: fixed([STRING, STRING], STRING),
} as const satisfies Record<string, Signature>;

export type Operator = keyof typeof OPERATORS;

/** What membership in `A arrow B` asks of a relation between A and B. */
export interface ArrowProperties {
  readonly functional: boolean;
  readonly injective: boolean;
  readonly total: boolean;
  readonly surjective: boolean;
}

function arrow(...properties: (keyof ArrowProperties)[]): ArrowProperties {
  const has = (property: keyof ArrowProperties): boolean => properties.includes(property);
  return {
    functional: has("functional"),
    injective: has("injective"),
    total: has("total"),
    surjective: has("surjective"),
  };
}

export const ARROWS = {
  relations: arrow(),
  totalRelations: arrow("total"),
  surjectiveRelations: arrow("surjective"),
  totalSurjectiveRelations: arrow("total", "surjective"),
  partialFunctions: arrow("functional"),
  totalFunctions: arrow("functional", "total"),
  partialInjections: arrow("functional", "injective"),
  totalInjections: arrow("functional", "injective", "total"),
  partialSurjections: arrow("functional", "surjective"),
  totalSurjections: arrow("functional", "total", "surjective"),
  partialBijections: arrow("functional", "injective", "surjective"),
  bijections: arrow("functional", "injective", "total", "surjective"),
} as const satisfies Partial<Record<Operator, ArrowProperties>>;

export type Arrow = keyof typeof ARROWS;

export const isArrow = (op: Operator): op is Arrow => op in ARROWS;
