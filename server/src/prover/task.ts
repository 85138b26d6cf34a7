// A sequent as the engines see it: simplified facts, and a goal that remains to be shown from them.
import type { Model } from "../logic/model";
import type { Term } from "../logic/terms";
import type { Engine } from "./verdict";

export interface Fact {
  /** Obligations that share a hypothesis share this object, so work on it can be remembered by identity. */
  readonly predicate: Term;
  /** The indices of the sequent's hypotheses that it follows from. */
  readonly sources: readonly number[];
  /** The source marks it as relevant, or it was taken from the goal. */
  readonly selected: boolean;
  /** It only says that a hypothesis or the goal is defined. */
  readonly definedness: boolean;
}

/** The sequent holds if no values make all the facts true and the goal false, in the logic of `Answer`. */
export interface Task {
  readonly facts: readonly Fact[];
  readonly goal: Term;
}

/** An instance of induction or of another scheme. It is true whatever values its free identifiers have. */
export interface Theorem {
  /** The scheme's name. */
  readonly name: string;
  readonly predicate: Term;
  /** A theory states it under that name, and a proof that rests on it is only as good as that statement. */
  readonly stated?: boolean;
}

export interface Proof {
  readonly status: "proved";
  readonly used: readonly Fact[];
  readonly goalUsed: boolean;
  /** What the proof assumed besides facts. They may mention the identifiers that stand for the goal's variables. */
  readonly theorems?: readonly Theorem[];
  /** The engine that found it, where several took turns. */
  readonly engine?: Engine;
}

export type Attempt =
  | Proof
  /** Unconfirmed, and perhaps for only some of the identifiers. */
  | { readonly status: "model"; readonly model: Model }
  | { readonly status: "unknown"; readonly reason: string };
