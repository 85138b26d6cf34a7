// The queries for one task: the whole goal first, then each of its conjuncts under ever larger limits.
import type { Budget } from "../../logic/budget";
import { conjunctsOf, type Term } from "../../logic/terms";
import { carriersOf, freeIdentifiersOfAll } from "../../logic/variables";
import { TRUE, not, type Expr } from "../../smt/language/expressions";
import { isLinearArithmetic } from "../../smt/language/fragments";
import { readModel } from "../../smt/models/read";
import { Problem } from "../../smt/problem";
import type { ScriptWriter } from "../../smt/script";
import type { RawModel } from "../../smt/z3/protocol";
import type { Z3 } from "../../smt/z3/z3";
import { Relevance } from "../relevance";
import { instancesAtGoal, refusedWitnesses } from "./set-instances";
import { needsLemmas, type Planner, type Strategy, type Traits } from "./schedule";
import type { Attempt, Fact, Proof, Task } from "../task";

const GROWTH_OF_STEPS = 4;
const MOST_SEPARATE_CONJUNCTS = 40;
const STEPS_TO_READ_A_MODEL = 300_000;

const unknown = (reason: string): Attempt => ({ status: "unknown", reason });

/** What is asserted: a fact or a consequence of it, or else the negated goal or a consequence of that. */
interface Premise {
  readonly formula: Expr;
  /** The term that it is the translation of, or the negated translation. */
  readonly predicate: Term;
  readonly fact?: Fact;
}

export class SmtSearch {
  private readonly problem: Problem;
  private readonly relevance: Relevance;
  /** By script, the steps that each way of solving it has had; Infinity if more would not help. */
  private readonly tried = new Map<string, Map<string, number>>();
  private readonly satisfiable = new Set<string>();
  private queries = 0;

  constructor(
    private readonly task: Task,
    private readonly budget: Budget,
    private readonly z3: Z3,
    private readonly writer: ScriptWriter,
  ) {
    const stated = task.facts.toSorted((a, b) => Number(a.definedness) - Number(b.definedness));
    this.problem = new Problem(
      stated.map(({ predicate }) => predicate),
      budget,
    );
    this.relevance = new Relevance(task.facts);
  }

  async *run(plan: Planner): AsyncGenerator<Attempt> {
    const { goal } = this.task;
    const whole = yield* this.tryEach(plan(this.traitsOf(goal)).opening, goal, 0);
    if (whole) return yield whole;
    const conjuncts = conjunctsOf(goal);
    const proofs: Proof[] = [];
    for (const part of conjuncts.length > MOST_SEPARATE_CONJUNCTS ? [goal] : conjuncts) {
      const { opening, main } = plan(this.traitsOf(part));
      const proof = yield* this.persist([...opening, ...main], part);
      if (!proof) return;
      proofs.push(proof);
      if (!proof.goalUsed) return yield proof;
    }
    yield { status: "proved", used: [...new Set(proofs.flatMap(({ used }) => used))], goalUsed: true };
  }

  private traitsOf(goal: Term): Traits {
    const { facts } = this.task;
    const isLinear = (predicate: Term): boolean => isLinearArithmetic(this.problem.formula(predicate));
    const assumedByGoal = facts.filter(({ sources, definedness }) => sources.length === 0 && !definedness);
    return {
      isArithmetic: isLinear(goal) && facts.every(({ predicate }) => isLinear(predicate)),
      needsLemmas: needsLemmas(goal) || assumedByGoal.some(({ predicate }) => needsLemmas(predicate)),
      facts: facts.length,
    };
  }

  /** Goes through the strategies with more and more steps, until a round finds nothing worth asking. */
  private async *persist(strategies: readonly Strategy[], goal: Term): AsyncGenerator<Attempt, Proof | undefined> {
    for (let round = 0; !this.budget.expired; round++) {
      const before = this.queries;
      const proof = yield* this.tryEach(strategies, goal, round);
      if (proof || (round > 0 && this.queries === before)) return proof;
    }
    return undefined;
  }

  private async *tryEach(
    strategies: readonly Strategy[],
    goal: Term,
    round: number,
  ): AsyncGenerator<Attempt, Proof | undefined> {
    for (const strategy of strategies) {
      if (this.budget.expired) break;
      const attempt = await this.attempt(strategy, goal, round);
      if (attempt?.status === "proved") return attempt;
      if (attempt) yield attempt;
    }
    return undefined;
  }

  private premises(strategy: Strategy, ring: readonly Fact[], goal: Term): Premise[] {
    const premise = (predicate: Term, fact?: Fact): Premise => ({
      predicate,
      fact,
      formula: this.problem.formula(predicate),
    });
    const premises = ring.map((fact) => premise(fact.predicate, fact));
    premises.push({ predicate: goal, formula: not(this.problem.formula(goal)) });
    if (strategy.guessesSets) {
      const stated = ring.filter(({ definedness }) => !definedness);
      const context = stated.filter(({ selected }) => selected).map(({ predicate }) => predicate);
      for (const refusal of refusedWitnesses(goal, context)) premises.push(premise(refusal));
      for (const { fact, instance } of instancesAtGoal(stated, goal)) premises.push(premise(instance, fact));
    }
    return premises.filter(({ formula }) => formula !== TRUE);
  }

  /** One query, unless an earlier one shows it to be pointless. */
  private async attempt(strategy: Strategy, goal: Term, round: number): Promise<Attempt | undefined> {
    const ring = this.relevance.select(goal, strategy.ring);
    const premises = this.premises(strategy, ring, goal);
    const script = this.writer.write(
      premises.map(({ formula }) => formula),
      strategy,
      this.budget,
    );
    const method = script.hasQuantifiers ? strategy.method : { parameters: {} };
    const steps = strategy.steps * GROWTH_OF_STEPS ** round;
    const [text, way] = [script.preamble + script.formulas.join(), JSON.stringify(method)];
    const earlier = this.tried.get(text) ?? new Map<string, number>();
    if (this.satisfiable.has(text) || (earlier.get(way) ?? 0) >= steps) return undefined;

    const wantsModel = strategy.wantsModel === true || ring.length === this.task.facts.length;
    const parameters = method.tactics ? method.parameters : { ...method.parameters, random_seed: round };
    this.queries++;
    const reply = await this.z3.ask(
      { preamble: script.preamble, formulas: script.formulas, tactics: method.tactics, parameters, steps, wantsModel },
      this.budget,
    );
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
    return { status: "proved", used, goalUsed: core.some(({ fact }) => !fact) };
  }

  private model(raw: RawModel, facts: readonly Fact[]): Attempt | undefined {
    const predicates = [this.task.goal, ...facts.map(({ predicate }) => predicate)];
    const carriers = predicates.flatMap((predicate) => [...carriersOf(predicate)]);
    const identifiers = freeIdentifiersOfAll(predicates).values();
    const model = readModel(
      raw,
      identifiers,
      carriers,
      this.problem.isFunction,
      this.budget.slice(STEPS_TO_READ_A_MODEL),
    );
    return model && { status: "model", model };
  }
}
