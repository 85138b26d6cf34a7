// What the prover is asked and what it answers. All of it is plain data that can cross threads.
import type { Model } from "../logic/model";
import type { Span } from "../logic/terms";
import type { Theorem } from "./task";

export interface ProverOptions {
  /** Seconds for one obligation, all engines together. */
  readonly timeout: number;
  /** `clp` is the simplifier and the project's own solver; `smt` is the simplifier and Z3. */
  readonly engine: "auto" | "clp" | "smt";
  /** The solver's high-level rules. */
  readonly rules: boolean;
  /** Enumerate in a random permutation, chosen by `seed`. */
  readonly random: boolean;
  readonly seed: number;
  /** Diagnosis looks for traces, suggestions and faults of the model. It changes no verdict. */
  readonly explain?: boolean;
}

export const DEFAULT_OPTIONS: ProverOptions = { timeout: 3, engine: "auto", rules: true, random: false, seed: 0 };

export type Engine = "simplifier" | "clp" | "smt";

/** A part of the goal with its value under a counter-example, and the parts that account for that value. */
export interface Explanation {
  readonly formula: string;
  /** `true`, `false`, `undefined` or `unknown` for a predicate; a formula for an expression. */
  readonly value: string;
  readonly span?: Span;
  /** For a quantifier, the values of its variables that decide it. */
  readonly witness?: Values;
  /** What exactly fails, such as "1 ↦ 2 and 1 ↦ 3 map one argument to two results". */
  readonly note?: string;
  readonly parts: readonly Explanation[];
}

/** Formulas in the obligation's notation by identifier, the goal's identifiers first. */
export type Values = Readonly<Record<string, string>>;

export type Verdict =
  | {
      readonly verdict: "proved";
      readonly engine: Engine;
      /** The hypotheses were found to contradict each other. */
      readonly vacuous: boolean;
      /** It is about a branch that cannot be taken: `used` rules that out. Such a proof is not `vacuous`. */
      readonly deadBranch?: boolean;
      /** The labels of hypotheses that suffice for the proof. */
      readonly used: readonly string[];
      /** Set when a second opinion was asked for: whether it proved the goal again from `used`. */
      readonly rechecked?: boolean;
      /** The kinds of step, such as induction, that it took over from the proof. It showed their premises. */
      readonly recheckSteps?: readonly string[];
      /** Why it did not prove the goal. */
      readonly recheckReason?: string;
      /** The second solver gave no answer that counts: it crashed, say, or refused the script. */
      readonly recheckFailed?: boolean;
    }
  | {
      readonly verdict: "counterexample";
      readonly engine: Engine;
      readonly counterexample: Values;
      /** The identifiers of the goal: the first keys of `counterexample`. */
      readonly goalIdentifiers: readonly string[];
      /** The keys of `counterexample` whose values decide that the goal fails. Reports lead with them. */
      readonly decisive?: readonly string[];
      readonly explanation?: Explanation;
      /** Set when the values leave the goal undefined; it names the sub-expression. */
      readonly reason?: string;
    }
  | {
      readonly verdict: "unknown";
      readonly reason: string;
      /** What the user can try. */
      readonly advice?: string;
      /** The part of the goal that stayed unproved, under the cases that lead to it: a formula to add as a theorem. */
      readonly remaining?: string;
      /** Values that refute the goal under all hypotheses but the `unchecked` ones. */
      readonly candidate?: Values;
      readonly unchecked?: readonly string[];
    }
  | {
      readonly verdict: "error";
      readonly reason: string;
      /** There was a proof, and the second opinion contradicts it. */
      readonly contradicted?: boolean;
    };

export interface Decision {
  readonly verdict: Verdict;
  /** The counter-example as terms, for evaluating sub-expressions, unless a carrier set is infinite in it. */
  readonly model?: Model;
  /** What a proof assumed besides hypotheses. */
  readonly theorems?: readonly Theorem[];
}

export interface Outcome extends Decision {
  readonly ms: number;
}
