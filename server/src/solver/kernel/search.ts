// The search loop: propagate, consult the rules, enumerate as the last resort, learn from each conflict.
import type { Labelling } from "../enumeration/labelling";
import type { Rules } from "../rules/rules";
import { Learner } from "./learning";
import { variableOf, type Clause, type Literal } from "./literals";
import type { Store } from "./store";

export type SearchResult =
  /** Every variable of the store is fixed, and no constraint is violated. */
  | { readonly status: "sat" }
  /** The constraints contradict the assumptions in `core`. */
  | { readonly status: "unsat"; readonly core: readonly Literal[] }
  | { readonly status: "paused" };

/** Literals to assume together. They are asked for when the earlier groups have been propagated. */
export type Assumptions = () => readonly Literal[];

export class Search {
  private readonly learner: Learner;
  /** The rules see the store before a wide domain is next enumerated, once this many such attempts have failed. */
  private patience = 1;
  private failures = 0;
  private creepPatience = 1;
  private creeps = 0;

  constructor(
    private readonly store: Store,
    private readonly labelling: Labelling,
    private readonly rules: Rules | undefined,
  ) {
    this.learner = new Learner(store);
  }

  /**
   * Searches until there is an answer or `conflicts` have occurred. What it learns is kept.
   * If the store is above level 0, its first level must be the first group's, fully propagated.
   */
  run(groups: readonly Assumptions[], conflicts: number): SearchResult {
    const { store, labelling } = this;
    this.backtrack(Math.min(1, store.level));
    while (!store.contradictory) {
      let conflict = store.propagate() ?? this.explainCreep();
      if (!conflict && store.level < groups.length) {
        const core = this.assume(groups[store.level]());
        if (core) return { status: "unsat", core };
        continue;
      }
      if (!conflict) {
        if (conflicts <= 0) return { status: "paused" };
        if (labelling.decideFinite()) continue;
        conflict = this.consultRules();
      }
      if (conflict) {
        const core = this.resolve(conflict, groups.length);
        if (core) return { status: "unsat", core };
        conflicts--;
      } else if (!labelling.decideRest()) return { status: "sat" };
    }
    return { status: "unsat", core: [] };
  }

  private backtrack(level: number): void {
    this.store.backtrack(level);
    this.labelling.rewind();
  }

  /** Opens a level with the literals, or gives the assumptions that contradict one of them. */
  private assume(literals: readonly Literal[]): Literal[] | undefined {
    const { store } = this;
    store.openLevel();
    for (const literal of literals) {
      if (store.isFalse(literal)) return [literal, ...this.learner.assumptionsBehind([literal])];
      if (!store.isTrue(literal)) store.assign(literal, undefined);
    }
    return undefined;
  }

  /** Learns from a conflict, or gives its core if no decision has a part in it. */
  private resolve(conflict: Clause, assumedLevels: number): Literal[] | undefined {
    const { store, labelling } = this;
    const level = conflict.reduce((highest, literal) => Math.max(highest, store.levels[variableOf(literal)]), 0);
    if (level === 0) store.contradictory = true;
    if (level <= assumedLevels) return this.learner.assumptionsBehind(conflict);
    const wideLevel = labelling.firstWideLevel;
    store.backtrack(level);
    this.learner.learn(conflict);
    const consult = this.rules && wideLevel <= level && ++this.failures >= this.patience;
    this.backtrack(consult ? wideLevel - 1 : store.level);
    return undefined;
  }

  /** Rules that find nothing are consulted half as often from then on. */
  private consultRules(): Clause | undefined {
    const isByCases = this.store.byCases && this.labelling.firstWideLevel === Infinity;
    if (this.failures < this.patience && !isByCases) return undefined;
    const conflict = this.rules?.check();
    this.patience = conflict ? 1 : 2 * this.patience;
    if (!conflict) this.failures = 0;
    return conflict;
  }

  private explainCreep(): Clause | undefined {
    if (!this.store.creeping || ++this.creeps < this.creepPatience) return undefined;
    const conflict = this.rules?.check(this.store.creeping);
    this.creepPatience = conflict ? 1 : 2 * this.creepPatience;
    this.creeps = 0;
    return conflict;
  }
}
