// Which queries are put to Z3, and in what order. Work is counted in Z3's steps, a few million to the second.
import type { Operator } from "../../logic/operators";
import type { Term } from "../../logic/terms";
import { visitTerms } from "../../logic/variables";
import type { Encoding } from "../../smt/script";
import type { Query } from "../../smt/z3/protocol";
import type { Ring } from "../relevance";

/** How Z3 goes about a script with quantifiers. */
type Method = Pick<Query, "parameters" | "tactics">;

export interface Strategy extends Encoding {
  readonly ring: Ring;
  readonly method: Method;
  readonly steps: number;
  /** Quantifiers over sets are also instantiated with the sets at hand. */
  readonly guessesSets?: boolean;
}

export interface Schedule {
  /** Tried on the goal as a whole. */
  readonly opening: readonly Strategy[];
  /** Tried after those on each conjunct of the goal, and all again and again with more steps. */
  readonly main: readonly Strategy[];
}

export interface Traits {
  /** The goal and all facts are linear arithmetic. */
  readonly isArithmetic: boolean;
  readonly needsLemmas: boolean;
  readonly facts: number;
}

export type Planner = (traits: Traits) => Schedule;

const DESCRIBED_BY_LEMMAS: readonly Operator[] = [
  "card",
  "finite",
  "finiteSubsets",
  "finiteSubsets1",
  "min",
  "max",
  "power",
  "signedPower",
  "closure",
  "closure1",
  "iterate",
  "conc",
];

/** Whether the term has an operator that only lemmas give a meaning to. */
export function needsLemmas(root: Term): boolean {
  let found = false;
  visitTerms([root], (term) => {
    found ||= term.kind === "operator" && DESCRIBED_BY_LEMMAS.includes(term.op);
    found ||= term.kind === "comprehension" && (term.form === "sum" || term.form === "product");
  });
  return found;
}

const CORE: Ring = { depth: 0, tolerance: 1, selected: true, conditions: false };
const SUBJECTS: Ring = { depth: 1, tolerance: 1, selected: false, conditions: false };
const GOAL: Ring = { depth: 2, tolerance: 1.2, selected: false, conditions: false };
const NEAR: Ring = { depth: 1, tolerance: 1.5, selected: true, conditions: false };
const FAR: Ring = { depth: 3, tolerance: 2, selected: true, conditions: false };
const EVERYTHING: Ring = { depth: Infinity, tolerance: Infinity, selected: true, conditions: true };

const withConditions = (ring: Ring): Ring => ({ ...ring, conditions: true });

/** Instances come from triggers. Z3 puts off those at the end of a chain longer than `generations`. */
function matching(generations: number, more: Method["parameters"] = {}): Method {
  const thresholds = { "qi.eager_threshold": generations, "qi.lazy_threshold": 2 * generations };
  return { parameters: { auto_config: false, mbqi: false, ...thresholds, ...more } };
}

/** Z3 decides on the parts of a formula from the top down, so it stays near the goal. */
const TOP_DOWN = matching(10, { case_split: 3 });
/** Instances also come from candidate models, so Z3 can answer `sat`. */
const MODEL_BASED = matching(10, { mbqi: true });
/** A decision procedure for linear arithmetic with quantifiers. */
const QUANTIFIER_GAME: Method = { parameters: {}, tactics: ["simplify", "propagate-values", "qe-light", "qsat"] };

const PLAIN = {
  triggers: "narrow",
  lemmas: "none",
  counting: "never",
  extensionality: false,
  weighted: true,
  method: matching(10),
} as const;
const BASIC = { ...PLAIN, lemmas: "basic" } as const;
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

export const scheduleFor: Planner = (traits) => {
  if (traits.isArithmetic) return ARITHMETIC;
  return {
    opening: [
      { ...PLAIN, ring: SUBJECTS, steps: 30_000 },
      ...(traits.needsLemmas
        ? [{ ...BASIC, ring: withConditions(CORE), counting: "related" as const, steps: 100_000 }]
        : []),
      { ...PLAIN, ring: CORE, steps: 30_000 },
    ],
    main: [
      { ...PLAIN, ring: GOAL, steps: 60_000 },
      { ...PLAIN, ring: NEAR, triggers: "none", method: TOP_DOWN, steps: 60_000 },
      { ...PLAIN, ring: SUBJECTS, method: matching(6), steps: 60_000 },
      { ...PLAIN, ring: { ...NEAR, isGround: true }, steps: 30_000 },
      { ...BASIC, ring: withConditions(CORE), guessesSets: true, steps: 200_000 },
      { ...PLAIN, ring: FAR, method: matching(4), steps: 300_000 },
      { ...PLAIN, ring: EVERYTHING, method: MODEL_BASED, steps: 100_000 },
      { ...BASIC, ring: withConditions(FAR), counting: "related", steps: 200_000 },
      { ...THOROUGH, ring: NEAR, guessesSets: true, steps: 200_000 },
    ],
  };
};
