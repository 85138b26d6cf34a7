// Section 3.1: fair enumeration of infinite domains, and the record of whether a search was exhaustive.
//
// Runs of the search alternate. A free run assumes nothing about the integers. A windowed run assumes that each
// wide variable is near zero, and the windows that a refutation blames are doubled, so that several variables are
// enumerated diagonally and every solution is reached. Only a refutation that blames no window is reported.
import { clamp, widthOf } from "../kernel/bounds";
import { negate, type Literal } from "../kernel/literals";
import { Search, type Assumptions, type SearchResult } from "../kernel/search";
import { SMALL_DOMAIN, type Store } from "../kernel/store";
import type { IntegerVariable } from "../kernel/variable";
import type { Rules } from "../rules/rules";
import { Labelling } from "./labelling";
import { OutwardOrder, RandomOrder } from "./value-order";

const CONFLICTS_PER_RUN = 60;
const FIRST_RADIUS = 2n;

type Finding = Exclude<SearchResult, { status: "paused" }>;

/** The Luby sequence 1, 1, 2, 1, 1, 2, 4, …, from index 1. */
function luby(index: number): number {
  const power = 2 ** Math.floor(Math.log2(index + 1));
  return power === index + 1 ? power / 2 : luby(index - power + 1);
}

export class Enumerator {
  private readonly labelling: Labelling;
  private readonly search: Search;
  private readonly radii = new Map<IntegerVariable, bigint>();
  private readonly windows = new Map<Literal, IntegerVariable>();
  private readonly random: boolean;
  private surveyed = 0;
  private hasWideDomain = false;

  /** With a `seed`, values are tried in a random order. */
  constructor(
    private readonly store: Store,
    rules: Rules | undefined,
    seed: number | undefined,
  ) {
    const values = seed === undefined ? new OutwardOrder(store) : new RandomOrder(store, seed);
    this.labelling = new Labelling(store, values);
    this.random = seed !== undefined;
    this.search = new Search(store, this.labelling, rules);
  }

  /**
   * Finds values under the assumptions, or shows that there are none; it runs until the budget ends otherwise.
   * With `nearestFirst` an outward search starts in the windows, so that repeated calls list solutions diagonally.
   * It pauses at the end of the first run after which the budget has spent `patience` steps.
   */
  find(assumptions: readonly Literal[], nearestFirst = false, patience = Infinity): SearchResult {
    const assumed: Assumptions = () => assumptions;
    this.store.backtrack(0);
    for (let run = 1; ; run++) {
      const conflicts = CONFLICTS_PER_RUN * luby(run);
      this.labelling.failuresFirst = run % 4 !== 1;
      const windowed = (nearestFirst && !this.random) || (run > 1 && this.hasWideDomain);
      const near = windowed ? this.searchWindows(assumed, conflicts) : undefined;
      if (near) return near;
      const free = this.search.run([assumed, () => this.survey()], conflicts);
      if (free.status !== "paused" || this.store.budget.stepsSpent > patience) return free;
    }
  }

  private searchWindows(assumed: Assumptions, conflicts: number): Finding | undefined {
    for (let widenings = 0; widenings < 4; widenings++) {
      this.windows.clear();
      const result = this.search.run([assumed, () => this.openWindows()], conflicts);
      if (result.status === "paused") break;
      // A window may leave one value, which is then as much a guess as one that is labelled.
      if (result.status === "sat") for (const variable of this.windows.values()) variable.enumerated = true;
      const blamed = result.status === "unsat" ? result.core.flatMap((literal) => this.windows.get(literal) ?? []) : [];
      if (blamed.length === 0) return result;
      for (const variable of new Set(blamed)) this.radii.set(variable, 2n * (this.radii.get(variable) ?? FIRST_RADIUS));
    }
    return undefined;
  }

  /** Notes the domains that propagation leaves before anything is enumerated. It assumes nothing. */
  private survey(): Literal[] {
    const { integers, budget } = this.store;
    budget.spend(integers.length >> 3);
    for (; this.surveyed < integers.length; this.surveyed++) {
      const { role, lower, upper } = integers[this.surveyed];
      if (role !== "input") continue;
      integers[this.surveyed].propagated = { lower, upper };
      this.hasWideDomain ||= widthOf({ lower, upper }) > SMALL_DOMAIN;
    }
    return [];
  }

  private openWindows(): Literal[] {
    const { store } = this;
    this.survey();
    this.windows.clear();
    for (const variable of store.integers) {
      if (variable.role !== "input" || widthOf(variable) <= SMALL_DOMAIN) continue;
      const centre = clamp(0n, variable);
      const radius = this.radii.get(variable) ?? FIRST_RADIUS;
      const notAbove = store.atMost(variable, centre + radius, false);
      const notBelow = negate(store.atMost(variable, centre - radius - 1n, false));
      for (const literal of [notAbove, notBelow]) if (!store.isTrue(literal)) this.windows.set(literal, variable);
    }
    return [...this.windows.keys()];
  }
}
