// The shape of a tactic: a way to trade a goal for others that are easier to prove.
import type { Term } from "../../logic/terms";
import type { Knowledge } from "../simplifier/knowledge";
import type { Fact, Task } from "../task";

/** A task whose goal is simplified, and neither a ∀ nor a ⇒. */
export interface Goal extends Task {
  /** The facts, indexed. */
  readonly knowledge: Knowledge;
}

/** Wherever the facts that it `uses` are true and the goal is false, one of the subgoals is false. */
export interface Reduction {
  /** They are proved in this order, so the one that is likeliest to fail comes first. */
  readonly subgoals: readonly Term[];
  readonly uses?: readonly Fact[];
  /** Facts that the subgoals restate or have no use for. */
  readonly forgets?: readonly Fact[];
}

export interface Tactic {
  readonly name: string;
  /** Where it applies it is likelier to succeed than Z3 on the goal as it stands, so it is tried first. */
  readonly eager: boolean;
  /** How often it may be applied on the way from the obligation to one subgoal. */
  readonly repeats: number;
  /** The alternatives, the likeliest first. */
  reduce(goal: Goal): Reduction[];
}

/** It was assumed while the goal was taken apart. */
export const isLocal = ({ sources }: Fact): boolean => sources.length === 0;

/** The facts that say more than that something is defined. */
export const statedFacts = ({ facts }: Task): Fact[] => facts.filter(({ definedness }) => !definedness);
