// The search for a proof: each goal is put to Z3 as it stands, by turns with the subgoals that tactics trade it for.
import { and, implies } from "../../logic/build";
import { conjunctsOf, isOp, type Term } from "../../logic/terms";
import { subtaskOf } from "../preprocessing";
import { proveByCases } from "../simplifier/tableau";
import type { Goal, Reduction, Tactic } from "../tactics/tactic";
import type { Attempt, Fact, Proof, Task } from "../task";
import type { SmtSearch } from "./queries";

/** It yields after each query, and returns the proof, or nothing once more work would not help. */
export type Search = AsyncGenerator<Attempt, Proof | undefined>;

/** The steps of all queries so far. Shares are counted in these, so that the order of queries is the same on any machine. */
export interface Work {
  steps: number;
}

interface Way {
  readonly search: Search;
  /** Its part of the work, relative to the others' weights. */
  readonly weight: number;
  /** The steps that it has had, for each unit of weight. At the start, how long it waits. */
  lag: number;
}

const MOST_SEPARATE_CONJUNCTS = 40;
const MOST_NESTED_TACTICS = 7;

const EAGER = { weight: 2, lag: 0 };
const DIRECT = { weight: 3, lag: 0 };
const DIRECT_BEHIND_EAGER = { ...DIRECT, lag: 50_000 };
/** The other tactics wait until Z3 has had its first few queries, which prove most of what it can prove. */
const LATE = { weight: 2, lag: 35_000 };
const LATE_BEHIND_EAGER = { ...LATE, lag: 100_000 };
const LAG_BETWEEN_ALTERNATIVES = 10_000;

function joined(proofs: readonly Proof[]): Proof {
  const used = [...new Set(proofs.flatMap((proof) => proof.used))];
  return { status: "proved", used, goalUsed: true, theorems: proofs.flatMap(({ theorems = [] }) => theorems) };
}

export class ProofSearch {
  /** `queriesOn` is told whether values that refute the task would refute the obligation too. */
  constructor(
    private readonly tactics: readonly Tactic[],
    private readonly queriesOn: (task: Task, isNecessary: boolean) => SmtSearch,
    private readonly work: Work,
  ) {}

  /** `path` has the tactics that led to the goal. */
  async *prove(task: Goal, path: readonly Tactic[] = []): Search {
    const queries = this.queriesOn(task, path.length === 0);
    const parts = conjunctsOf(task.goal);
    if (parts.length > 1 && parts.length <= MOST_SEPARATE_CONJUNCTS) {
      return (yield* queries.glance()) ?? (yield* this.proveAll(task, parts, path));
    }
    const usable = this.tactics.filter(
      (tactic) => path.length < MOST_NESTED_TACTICS && path.filter((other) => other === tactic).length < tactic.repeats,
    );
    // A tactic that has been begun is followed through.
    const isEager = (tactic: Tactic): boolean => tactic.eager || path.includes(tactic);
    const eager = this.alternatives(task, usable.filter(isEager), path);
    const late = usable.filter((tactic) => !isEager(tactic));
    return yield* this.race([
      { search: this.race(eager), ...EAGER },
      { search: queries.persist(), ...(eager.length > 0 ? DIRECT_BEHIND_EAGER : DIRECT) },
      { search: this.later(task, late, path), ...(eager.length > 0 ? LATE_BEHIND_EAGER : LATE) },
    ]);
  }

  private async *later(task: Goal, tactics: readonly Tactic[], path: readonly Tactic[]): Search {
    return yield* this.race(this.alternatives(task, tactics, path));
  }

  private alternatives(task: Goal, tactics: readonly Tactic[], path: readonly Tactic[]): Way[] {
    return tactics
      .flatMap((tactic) => tactic.reduce(task).map((reduction) => this.follow(task, tactic, reduction, path)))
      .map((search, index) => ({ search, weight: 1 / (index + 1), lag: index * LAG_BETWEEN_ALTERNATIVES }));
  }

  /** Gives each turn to the way that is furthest behind, until one has a proof. */
  private async *race(ways: readonly Way[]): Search {
    for (let open = ways; open.length > 0;) {
      const way = open.reduce((a, b) => (b.lag < a.lag ? b : a));
      const before = this.work.steps;
      const next = await way.search.next();
      way.lag += (this.work.steps - before) / way.weight;
      if (!next.done) yield next.value;
      else if (next.value) return next.value;
      else open = open.filter((other) => other !== way);
    }
    return undefined;
  }

  private async *follow(task: Goal, tactic: Tactic, reduction: Reduction, path: readonly Tactic[]): Search {
    const { subgoals, uses = [], forgets = [] } = reduction;
    const proof = yield* this.proveAll(task, subgoals, [...path, tactic], forgets);
    if (!proof?.goalUsed) return proof;
    const predicate = implies(and([...uses.map((fact) => fact.predicate), ...subgoals]), task.goal);
    return joined([{ ...proof, used: uses, theorems: [{ name: tactic.name, predicate }] }, proof]);
  }

  private async *proveAll(
    task: Goal,
    goals: readonly Term[],
    path: readonly Tactic[],
    forgotten: readonly Fact[] = [],
  ): Search {
    const proofs: Proof[] = [];
    for (const goal of goals) {
      const proof = yield* this.provePart(task, goal, path, forgotten);
      if (!proof?.goalUsed) return proof;
      proofs.push(proof);
    }
    return joined(proofs);
  }

  /** The proof names only facts of the task: what it takes from the premises of the goal counts as using the goal. */
  private async *provePart(task: Goal, goal: Term, path: readonly Tactic[], forgotten: readonly Fact[]): Search {
    const part = subtaskOf(task, goal, forgotten);
    const proof = isOp(part.goal, "true")
      ? joined([])
      : (proveByCases(part, part.witnesses, part.knowledge) ?? (yield* this.prove(part, path)));
    if (!proof) return undefined;
    const known = new Set(task.facts);
    const goalUsed = proof.goalUsed || proof.used.some((fact) => !known.has(fact));
    const used = [...proof.used, ...(goalUsed ? part.settled : [])].filter((fact) => known.has(fact));
    return { ...proof, used, goalUsed };
  }
}
