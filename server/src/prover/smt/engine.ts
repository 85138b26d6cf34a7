// Z3 as an engine of the portfolio.
import { BudgetExhausted, type Budget } from "../../logic/budget";
import { ScriptWriter } from "../../smt/script";
import { Z3 } from "../../smt/z3/z3";
import { scheduleFor, type Planner } from "./schedule";
import { Knowledge } from "../simplifier/knowledge";
import { TACTICS } from "../tactics/catalogue";
import { ProofSearch } from "./proof-search";
import { SmtSearch } from "./queries";
import type { Attempt, Task } from "../task";

export class SmtProver {
  private readonly writer = new ScriptWriter();

  /** Z3 starts with the first query. */
  constructor(readonly z3 = new Z3()) {}

  /** Starts Z3 if it is not running, so that the wait need not count against a budget. Never rejects. */
  ready(): Promise<void> {
    return this.z3.ready();
  }

  /**
   * Yields after each query, the cheapest and likeliest first. It ends after a proof, when the budget does, or when
   * more time would not help. It never throws. Several may be open at once, but only one may be running.
   */
  async *attempts(task: Task, budget: Budget, plan: Planner = scheduleFor): AsyncGenerator<Attempt> {
    try {
      const shared = { budget: budget.slice(Infinity), z3: this.z3, writer: this.writer, plan, work: { steps: 0 } };
      const queriesOn = (part: Task, isNecessary: boolean): SmtSearch =>
        new SmtSearch(part, shared, isNecessary ? task.goal : undefined);
      const root = { facts: task.facts, goal: task.goal, knowledge: new Knowledge(task.facts) };
      const proof = yield* new ProofSearch(TACTICS, queriesOn, shared.work).prove(root);
      if (proof) yield proof;
    } catch (error) {
      const cause = error instanceof Error ? error.message : String(error);
      yield {
        status: "unknown",
        reason: error instanceof BudgetExhausted ? cause : `it could not be translated for Z3: ${cause}`,
      };
    }
  }

  close(): Promise<void> {
    return this.z3.close();
  }
}
