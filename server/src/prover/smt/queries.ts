// The queries for one goal: each strategy of the schedule in turn, under ever larger limits.
import type { Budget } from "../../logic/budget";
import type { Term } from "../../logic/terms";
import { carriersOf, freeIdentifiersOfAll } from "../../logic/variables";
import { readModel } from "../../smt/models/read";
import { Problem } from "../../smt/problem";
import type { ScriptWriter } from "../../smt/script";
import type { RawModel } from "../../smt/z3/protocol";
import type { Z3 } from "../../smt/z3/z3";
import { Relevance } from "../relevance";
import type { Attempt, Fact, Proof, Task } from "../task";
import { premisesOf, type Premise } from "./premises";
import type { Search, Work } from "./proof-search";
import type { Planner, Schedule, Strategy } from "./schedule";
import { traitsOf } from "./traits";

const GROWTH_OF_STEPS = 4;
/** What a query is taken to have cost if it ended before its limit. */
const STEPS_OF_A_SHORT_QUERY = 25_000;
const STEPS_TO_READ_A_MODEL = 300_000;

const unknown = (reason: string): Attempt => ({ status: "unknown", reason });

/** What the goals of one obligation share. */
export interface Setting {
  readonly budget: Budget;
  readonly z3: Z3;
  readonly writer: ScriptWriter;
  readonly plan: Planner;
  readonly work: Work;
}

export class SmtSearch {
  private readonly problem: Problem;
  private readonly relevance: Relevance;
  /** By script, the steps that each way of solving it has had; Infinity if more would not help. */
  private readonly tried = new Map<string, Map<string, number>>();
  private readonly satisfiable = new Set<string>();
  private queries = 0;

  /** Models are read only if there is a goal for them to refute: `refuted`, of which the task's goal is a part. */
  constructor(
    private readonly task: Task,
    private readonly setting: Setting,
    private readonly refuted?: Term,
  ) {
    const stated = task.facts.toSorted((a, b) => Number(a.definedness) - Number(b.definedness));
    this.problem = new Problem(
      stated.map(({ predicate }) => predicate),
      setting.budget,
    );
    this.relevance = new Relevance(task.facts);
  }

  /** A few cheap queries. */
  glance(): Search {
    return this.tryEach(this.schedule().opening, 0);
  }

  /** Goes through the strategies with more and more steps, until a round finds nothing worth asking. */
  async *persist(): Search {
    const { opening, main } = this.schedule();
    for (let round = 0; !this.setting.budget.expired; round++) {
      const before = this.queries;
      const proof = yield* this.tryEach([...opening, ...main], round);
      if (proof || (round > 0 && this.queries === before)) return proof;
    }
    return undefined;
  }

  private schedule(): Schedule {
    return this.setting.plan(traitsOf(this.task, this.problem, this.relevance));
  }

  private async *tryEach(strategies: readonly Strategy[], round: number): Search {
    for (const strategy of strategies) {
      if (this.setting.budget.expired) break;
      const attempt = await this.attempt(strategy, this.task.goal, round);
      if (attempt?.status === "proved") return attempt;
      if (attempt) yield attempt;
    }
    return undefined;
  }

  /** One query, unless an earlier one shows it to be pointless. */
  private async attempt(strategy: Strategy, goal: Term, round: number): Promise<Attempt | undefined> {
    const { budget, z3, writer, work } = this.setting;
    const ring = this.relevance.select(goal, strategy.ring);
    const premises = premisesOf(strategy, ring, goal, this.problem);
    const script = writer.write(
      premises.map(({ formula }) => formula),
      strategy,
      budget,
    );
    const method = script.hasQuantifiers ? strategy.method : { parameters: {} };
    const steps = strategy.steps * GROWTH_OF_STEPS ** round;
    const [text, way] = [script.preamble + script.formulas.join(), JSON.stringify(method)];
    const earlier = this.tried.get(text) ?? new Map<string, number>();
    if (this.satisfiable.has(text) || (earlier.get(way) ?? 0) >= steps) return undefined;

    const wantsModel = this.refuted !== undefined && !strategy.instantiates && ring.length === this.task.facts.length;
    const parameters = method.tactics ? method.parameters : { ...method.parameters, random_seed: round };
    this.queries++;
    const reply = await z3.ask(
      { preamble: script.preamble, formulas: script.formulas, tactics: method.tactics, parameters, steps, wantsModel },
      budget,
    );
    work.steps += reply.status === "unknown" && reply.exhausted ? steps : STEPS_OF_A_SHORT_QUERY;
    this.tried.set(text, earlier.set(way, reply.status === "unknown" && reply.exhausted ? steps : Infinity));
    switch (reply.status) {
      case "unsat":
        return this.proof(reply.core.map((index) => premises[index]));
      case "sat":
        if (reply.model) this.satisfiable.add(text);
        return (reply.model && this.model(reply.model, ring)) ?? unknown("Z3 found no proof");
      case "unknown":
        return unknown(reply.exhausted ? "Z3 found no proof in the time it had" : "Z3 found no proof");
      case "failed":
        return unknown(`Z3 failed: ${reply.reason}`);
    }
  }

  /** Its facts are those of the core, and those that made identifiers in it functions. */
  private proof(core: readonly Premise[]): Proof {
    const facts = new Set(core.flatMap(({ fact }) => fact ?? []));
    const needed = new Set(core.flatMap(({ predicate }) => this.problem.presupposedBy(predicate)));
    const used = this.task.facts.filter((fact) => facts.has(fact) || needed.has(fact.predicate));
    const theorems = core.flatMap(({ theorem }) => theorem ?? []);
    return { status: "proved", used, goalUsed: core.some(({ fact, theorem }) => !fact && !theorem), theorems };
  }

  private model(raw: RawModel, facts: readonly Fact[]): Attempt | undefined {
    const predicates = [this.refuted ?? this.task.goal, this.task.goal, ...facts.map(({ predicate }) => predicate)];
    const carriers = predicates.flatMap((predicate) => [...carriersOf(predicate)]);
    const identifiers = freeIdentifiersOfAll(predicates).values();
    const model = readModel(
      raw,
      identifiers,
      carriers,
      this.problem.isFunction,
      this.setting.budget.slice(STEPS_TO_READ_A_MODEL),
    );
    return model && { status: "model", model };
  }
}
