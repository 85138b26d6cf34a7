// Takes values that an engine proposes to a confirmed counter-example, or else keeps the best of them as a candidate.
import type { Budget } from "../../logic/budget";
import { element, make, not, setOf, universe } from "../../logic/build";
import { TermMap } from "../../logic/equality";
import type { Model } from "../../logic/model";
import type { Sequent } from "../../logic/sequent";
import type { Term } from "../../logic/terms";
import { carrierType } from "../../logic/types";
import { carriersOf, freeIdentifiersOfAll } from "../../logic/variables";
import { judge, type Judgement } from "./confirmation";
import { overIntegers } from "../clp/infinite-carriers";
import { Oracle } from "./oracle";
import { formulasOf } from "./presentation";
import type { Solutions } from "../clp/solutions";
import { modelFor } from "../clp/values";
import { goalFact } from "../simplifier/discharge";
import type { Task } from "../task";
import type { Decision, Engine } from "../verdict";
import { refutedVerdict, type Candidate } from "../conclusion";

/** Tries to prove a task with an engine other than the solver. */
export type SecondOpinion = (task: Task, budget: Budget) => Promise<boolean>;

const MOST_ROUNDS_OF_QUESTIONS = 4;
const MOST_QUESTIONS = 12;
const STEPS_FOR_A_CANDIDATE = 200_000;
const SHARE_FOR_A_CANDIDATE = 0.05;

export class Refutation {
  candidate?: Candidate;
  /** Why the last proposal could not be judged. */
  obstacle?: string;

  constructor(
    private readonly sequent: Sequent,
    private readonly solutions: Solutions,
    private readonly secondOpinion?: SecondOpinion,
  ) {}

  /** The counter-example, if the evaluator confirms the values. They take ℤ for the `infinite` carrier sets. */
  async confirm(
    proposed: Model,
    engine: Engine,
    budget: Budget,
    infinite: readonly string[] = [],
  ): Promise<Decision | undefined> {
    const sequent = infinite.length > 0 ? overIntegers(this.sequent, infinite) : this.sequent;
    const model = modelFor(proposed, freeIdentifiersOfAll(formulasOf(sequent)).values());
    const oracle = new Oracle(model.carriers, this.solutions);
    if (this.secondOpinion) oracle.defer();
    const asked = new TermMap<true>();
    for (let round = 0; ; round++) {
      const evaluator = oracle.evaluator(model.values, budget.slice(Infinity));
      const judgement = judge(sequent, evaluator);
      if (judgement.status === "confirmed") {
        const verdict = refutedVerdict(sequent, engine, model, evaluator, infinite);
        return infinite.length > 0 ? { verdict } : { verdict, model };
      }
      const questions = oracle.unanswered().filter((question) => !asked.has(question));
      questions.forEach((question) => asked.set(question, true));
      const hopeful =
        judgement.status !== "rejected" && round < MOST_ROUNDS_OF_QUESTIONS && questions.length <= MOST_QUESTIONS;
      const hasNews = hopeful && (await this.settle(questions, oracle, budget));
      if (!hasNews && (judgement.status === "rejected" || budget.expired || !oracle.resume())) {
        if (sequent === this.sequent) this.note(judgement, model);
        return undefined;
      }
    }
  }

  /** Keeps values for only some identifiers as the candidate, if they refute the goal and falsify nothing. */
  consider(partial: Model, budget: Budget): void {
    if (partial.values.size === 0) return;
    const goal = modelFor(partial, freeIdentifiersOfAll([this.sequent.goal]).values());
    const model = { ...goal, values: new Map([...partial.values, ...goal.values]) };
    const evaluator = new Oracle(model.carriers, this.solutions).evaluator(
      model.values,
      budget.slice(STEPS_FOR_A_CANDIDATE, budget.millisecondsLeft * SHARE_FOR_A_CANDIDATE),
    );
    const judgement = judge(this.sequent, evaluator);
    if (judgement.status === "candidate")
      this.note({ ...judgement, reason: "they could not be extended to all hypotheses" }, model);
  }

  private note(judgement: Judgement, model: Model): void {
    if (judgement.status === "candidate") {
      if (judgement.unchecked.length < (this.candidate?.unchecked.length ?? Infinity))
        this.candidate = { ...judgement, model };
    } else if (judgement.status === "undecided") this.obstacle = `values were found, but ${judgement.reason}`;
  }

  /** Whether the second opinion answered any of the questions. */
  private async settle(questions: readonly Term[], oracle: Oracle, budget: Budget): Promise<boolean> {
    let answered = false;
    for (const question of questions) {
      const sizes = [...carriersOf(question)].map((name) => goalFact(hasSize(name, oracle.carriers.get(name) ?? 1)));
      for (const answer of [true, false]) {
        const { facts, goal } = oracle.taskFor(answer ? question : not(question), budget);
        const slice = budget.slice(Infinity, budget.millisecondsLeft / (questions.length + 2));
        if (!(await this.secondOpinion?.({ facts: [...sizes, ...facts], goal }, slice))) continue;
        oracle.learn(question, answer);
        answered = true;
        break;
      }
    }
    return answered;
  }
}

function hasSize(name: string, size: number): Term {
  const elements = Array.from({ length: size }, (_, index) => element(name, index));
  return make("eq", universe(carrierType(name)), setOf(carrierType(name), elements));
}
