// What the recheck asks of a solver, be it the built-in Z3 or the user's own.
import type { Budget } from "../../logic/budget";
import type { Encoding } from "../../smt/script";
import type { Reply } from "../../smt/z3/protocol";
import type { Translation } from "../smt/export";

/** One way to put a claim to the solver. */
export interface Approach {
  readonly encoding: Encoding;
  /** It leaves out the quantified conditions of definedness. */
  readonly isLean?: boolean;
  /** `round` counts from 0, and each allows more work. With `exhausted`, an unknown is worth a further round. */
  ask(translation: Translation, round: number, budget: Budget): Promise<Reply>;
}

export interface SecondSolver {
  /** As messages name it. */
  readonly name: string;
  /** The cheapest and likeliest first. */
  readonly approaches: readonly Approach[];
  /** Resolves when the solver can take a question. The wait is not charged to the time limit. */
  ready(): Promise<void>;
}

export const WITHOUT_LEMMAS: Encoding = {
  triggers: "narrow",
  lemmas: "none",
  counting: "never",
  extensionality: false,
};
export const WITH_LEMMAS: Encoding = { ...WITHOUT_LEMMAS, lemmas: "basic", counting: "related" };
export const WITHOUT_TRIGGERS: Encoding = { ...WITHOUT_LEMMAS, triggers: "none" };
export const WITH_EVERYTHING: Encoding = { triggers: "wide", lemmas: "all", counting: "related", extensionality: true };
