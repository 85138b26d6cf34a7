// Which queries are put to Z3, and in what order. Work is counted in Z3's steps, a few million to the second.
import { UNWEIGHTED, type Encoding, type Weights } from "../../smt/script";
import type { Query } from "../../smt/z3/protocol";
import type { Ring } from "../relevance";
import { SUBJECTS, type Traits } from "./traits";

/** How Z3 goes about a script with quantifiers. */
type Method = Pick<Query, "parameters" | "tactics">;

export interface Strategy extends Encoding {
  readonly ring: Ring;
  readonly method: Method;
  readonly steps: number;
  /** Quantifiers over sets are also instantiated with the sets at hand. */
  readonly guessesSets?: boolean;
  /** Universal facts are replaced by this many rounds of their instances at the terms of the goal. */
  readonly instantiates?: number;
}

export interface Schedule {
  /** Tried first, and on a conjunction as a whole. */
  readonly opening: readonly Strategy[];
  /** Tried after those on a goal that is no conjunction, and all again and again with more steps. */
  readonly main: readonly Strategy[];
}

export type Planner = (traits: Traits) => Schedule;

const CORE: Ring = { depth: 0, tolerance: 1, selected: true, conditions: false };
const GOAL: Ring = { depth: 2, tolerance: 1.2, selected: false, conditions: false };
const NEAR: Ring = { depth: 1, tolerance: 1.5, selected: true, conditions: false };
const FAR: Ring = { depth: 3, tolerance: 2, selected: true, conditions: false };
const GROUND: Ring = { ...FAR, isGround: true };
const BEST_FEW: Ring = { ...CORE, best: 20 };
const BEST_MANY: Ring = { ...CORE, best: 35 };
const EVERYTHING: Ring = { depth: Infinity, tolerance: Infinity, selected: true, conditions: true };

const withConditions = (ring: Ring): Ring => ({ ...ring, conditions: true });

/**
 * Instances come from triggers. Z3 puts off those at the end of a chain longer than `generations`.
 * Its complete procedure for polynomials is off, since it takes long and counts few steps.
 */
function matching(generations: number, more: Method["parameters"] = {}): Method {
  const thresholds = { "qi.eager_threshold": generations, "qi.lazy_threshold": 2 * generations };
  return { parameters: { auto_config: false, mbqi: false, "arith.nl.nra": false, ...thresholds, ...more } };
}

/** Products of variables are left uninterpreted, which allows Z3's quicker solver for arithmetic. */
const linear = (generations: number, more: Method["parameters"] = {}): Method =>
  matching(generations, { "arith.solver": 2, "arith.nl": false, ...more });
/** Z3 decides on the parts of a formula from the top down, so it stays near the goal. */
const TOP_DOWN = linear(10, { case_split: 3 });
/** Instances also come from candidate models, so Z3 can answer `sat`. */
const MODEL_BASED = matching(10, { mbqi: true });
/** A decision procedure for linear arithmetic with quantifiers. */
const QUANTIFIER_GAME: Method = { parameters: {}, tactics: ["simplify", "propagate-values", "qe-light", "qsat"] };

/** Each choice is a new element for all other facts to speak of. Most proofs need none, or one for a term of the goal. */
const EARLY_CHOICES: Weights = { witness: 4, choice: 4 };
const LATE_CHOICES: Weights = { witness: 4, choice: 10 };
const NO_CHOICES: Weights = { witness: 4, choice: 30 };

const PLAIN = {
  triggers: "narrow",
  lemmas: "none",
  counting: "never",
  extensionality: false,
  weights: LATE_CHOICES,
  method: TOP_DOWN,
} as const;
const UNGUIDED = { ...PLAIN, weights: UNWEIGHTED } as const;
const BASIC = { ...PLAIN, lemmas: "basic", weights: EARLY_CHOICES, method: matching(10) } as const;
const THOROUGH = {
  triggers: "wide",
  lemmas: "all",
  counting: "related",
  extensionality: true,
  method: MODEL_BASED,
} as const;

const ARITHMETIC: Schedule = {
  opening: [
    { ...PLAIN, ring: EVERYTHING, triggers: "none", method: QUANTIFIER_GAME, steps: 3_000_000 },
    { ...PLAIN, ring: EVERYTHING, triggers: "none", method: MODEL_BASED, steps: 1_000_000 },
  ],
  main: [],
};

const NONLINEAR: readonly Strategy[] = [
  { ...BASIC, ring: SUBJECTS, method: linear(10), steps: 30_000 },
  { ...PLAIN, ring: SUBJECTS, instantiates: 1, method: matching(10), steps: 20_000 },
];

export const scheduleFor: Planner = (traits) => {
  if (traits.isArithmetic) return ARITHMETIC;
  const withLemmas: Strategy = { ...BASIC, ring: withConditions(CORE), counting: "related", steps: 60_000 };
  return {
    opening: [
      { ...PLAIN, ring: SUBJECTS, steps: 40_000 },
      ...(traits.isScalar ? [{ ...PLAIN, ring: GROUND, method: matching(3), steps: 60_000 }] : []),
      ...(traits.needsLemmas
        ? [{ ...PLAIN, ring: withConditions(CORE), instantiates: 1, steps: 40_000 }, withLemmas]
        : []),
      ...(traits.isNonlinear ? NONLINEAR : []),
      { ...PLAIN, ring: BEST_FEW, weights: NO_CHOICES, steps: 30_000 },
    ],
    main: [
      { ...UNGUIDED, ring: NEAR, triggers: "none", steps: 200_000 },
      { ...PLAIN, ring: withConditions(NEAR), method: linear(5), steps: 60_000 },
      ...(traits.isNonlinear ? [{ ...BASIC, ring: SUBJECTS, method: matching(6), steps: 30_000 }] : []),
      { ...UNGUIDED, ring: GOAL, method: linear(10), steps: 80_000 },
      { ...PLAIN, ring: SUBJECTS, weights: NO_CHOICES, method: linear(12), steps: 150_000 },
      { ...BASIC, ring: withConditions(CORE), guessesSets: true, steps: 100_000 },
      { ...UNGUIDED, ring: EVERYTHING, method: MODEL_BASED, steps: 100_000 },
      { ...PLAIN, ring: CORE, weights: EARLY_CHOICES, steps: 30_000 },
      { ...PLAIN, ring: withConditions(NEAR), weights: NO_CHOICES, method: matching(5), steps: 300_000 },
      { ...BASIC, ring: SUBJECTS, instantiates: 2, method: linear(10), steps: 40_000 },
      { ...PLAIN, ring: SUBJECTS, triggers: "wide", weights: EARLY_CHOICES, method: linear(10), steps: 60_000 },
      { ...PLAIN, ring: { ...NEAR, isGround: true }, method: matching(10), steps: 30_000 },
      { ...BASIC, ring: BEST_MANY, guessesSets: true, steps: 100_000 },
      { ...UNGUIDED, ring: FAR, method: matching(4), steps: 200_000 },
      { ...BASIC, ring: withConditions(FAR), counting: "related", steps: 150_000 },
      { ...THOROUGH, ring: NEAR, guessesSets: true, steps: 150_000 },
    ],
  };
};
