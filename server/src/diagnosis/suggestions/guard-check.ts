// Proves of a candidate guard what a suggestion promises, and keeps each counter-example as a sample for the next.
import type { Budget } from "../../logic/budget";
import { FALSE, not } from "../../logic/build";
import { definedness } from "../../logic/definedness";
import type { Model } from "../../logic/model";
import { isOp, type Identifier, type Term } from "../../logic/terms";
import type { Transition } from "../../models/transition-system";
import { modelFor } from "../../prover/clp/values";
import { Choice, withValues } from "../choices";
import type { Suggestion } from "../diagnosis";
import type { Failure } from "../failure";
import type { Inquiry, Question, Reply } from "../inquiry";
import { invariantsOf, predicatesOf, restricting, statementAt } from "../statements";
import { variations } from "../variations";
import { Sample, conjunctionOf, type Clause } from "./clauses";
import { spelled } from "./spelling";

/** It is proved to discharge the obligation and to be defined, and was seen to leave the event possible. */
export interface Guard {
  readonly clauses: readonly Clause[];
  readonly suggestion: Suggestion;
  /** Whether it allows all cases in which the goal holds. */
  readonly isWeakest: boolean | undefined;
}

const MOST_SAMPLES = 80;
const MOST_VARIANTS = 6;
const VARIATIONS = 8;
const SHARE_FOR_VARIATIONS = 0.25;
const SHARE_FOR_A_QUESTION = 0.3;

export class GuardCheck {
  /** Cases that satisfy the hypotheses, in which the goal is true, and false. The latest come first. */
  readonly good: Sample[] = [];
  readonly bad: Sample[] = [];
  /** What a guard may mention. */
  readonly visible: readonly Identifier[];
  /** The guards in front of the place of the new one, and the label of the one behind it. */
  private readonly earlier: readonly Term[];
  private readonly before?: string;
  private readonly variants: Choice;

  constructor(
    private readonly failure: Failure,
    private readonly event: Transition,
    private readonly inquiry: Inquiry,
    public budget: Budget,
  ) {
    const { system, origins } = failure;
    this.visible = [
      ...system.constants,
      ...system.variables,
      ...event.parameters.filter((it) => !event.locals?.includes(it)),
    ];
    const guards = event.precondition ?? event.guards;
    const own = statementAt(origins, guards);
    this.earlier = predicatesOf(own ? guards.slice(0, guards.indexOf(own)) : guards);
    this.before = own?.label;
    this.variants = new Choice(failure.unknowns, failure.local, inquiry);
  }

  /** Takes the first samples. False if the goal seems never to hold, so that only an impossible guard would do. */
  async start(reachable: readonly Model[]): Promise<boolean> {
    this.add(this.failure.model);
    for (const state of reachable) this.addVariants(state, true);
    return this.good.length > 0 || this.learn(await this.assuming([], not(this.failure.goal)));
  }

  /** More and larger samples, which rule out what is true only by chance in small ones. */
  widen(): void {
    const { failure, inquiry } = this;
    const budget = this.budget.slice(Infinity, SHARE_FOR_VARIATIONS * this.budget.millisecondsLeft);
    let count = 0;
    for (const model of variations(failure, [failure.goal, not(failure.goal)], inquiry, () => budget)) {
      if (model) this.addVariants(model, true);
      if (++count === VARIATIONS || budget.expired) break;
    }
  }

  async confirm(clauses: readonly Clause[]): Promise<Guard | undefined> {
    const { failure, event, before } = this;
    const written = spelled(conjunctionOf(clauses), failure, this.visible);
    if (!written) return undefined;
    const { text, predicate } = written;
    const { goal, goalDefinedness } = failure.sequent;
    const sufficiency = await this.assuming([predicate], goal, goalDefinedness);
    if (this.learn(sufficiency) || sufficiency.status !== "proved") return undefined;
    if (!(await this.isDefined(predicate)) || !(await this.leavesPossible(predicate))) return undefined;
    const suggestion: Suggestion = {
      kind: "guard",
      predicate: text,
      event: event.name,
      ...(before && { before }),
      ...(event.isOperation && { isPrecondition: true }),
    };
    return { clauses, suggestion, isWeakest: await this.isNecessary(predicate) };
  }

  private ask(question: Question): Promise<Reply> {
    return this.inquiry.ask(question, this.budget, SHARE_FOR_A_QUESTION);
  }

  private assuming(added: readonly Term[], goal: Term, goalDefinedness?: Question["goalDefinedness"]): Promise<Reply> {
    const { background, local } = this.failure;
    return this.ask({ background, selected: [...local, ...added], goal, goalDefinedness });
  }

  private async isDefined(guard: Term): Promise<boolean> {
    const [{ background }, goal] = [this.failure, definedness(guard)];
    if (isOp(goal, "true")) return true;
    const reply = await this.ask({ background, selected: this.earlier, goal, goalDefinedness: "ignored" });
    if (reply.status === "refuted" && reply.model) this.addVariants(reply.model, false);
    return reply.status === "proved";
  }

  /** The evaluator has seen the axioms, the invariants and all the guards true together. */
  private async leavesPossible(guard: Term): Promise<boolean> {
    const { failure, event } = this;
    const background = predicatesOf(restricting([...failure.system.axioms, ...invariantsOf(failure.system)]));
    const selected = [guard, ...predicatesOf(restricting(event.guards))];
    const holdsIn = (sample: Sample): boolean =>
      [...selected, ...background].every((it) => failure.isConfirmed(it, sample.model) || sample.truth(it));
    return this.good.some(holdsIn) || (await this.ask({ background, selected, goal: FALSE })).status === "refuted";
  }

  private async isNecessary(guard: Term): Promise<boolean | undefined> {
    if (this.good.some((sample) => sample.truth(guard) === false)) return false;
    const reply = await this.assuming([this.failure.goal], guard);
    return this.learn(reply) ? false : reply.status === "proved" || undefined;
  }

  /** Whether the reply was a counter-example. */
  private learn(reply: Reply): boolean {
    if (reply.status === "refuted" && reply.model) this.add(reply.model);
    return reply.status === "refuted";
  }

  private add(model: Model): void {
    this.classify(model);
    this.addVariants(model, false);
  }

  /** The same state with other parameters. A state that the evaluator has not confirmed may break an invariant. */
  private addVariants(known: Model, mayBreak: boolean): void {
    if (this.good.length + this.bad.length >= MOST_SAMPLES) return;
    const state = this.failure.stateOf(known);
    const all = this.variants.solutionsIn(state, "all", this.budget);
    if (all.length === 0 || (mayBreak && !this.failure.keepsInvariants(new Sample(state, this.budget)))) return;
    const stride = Math.ceil(all.length / MOST_VARIANTS);
    for (const chosen of all.filter((_, index) => index % stride === 0)) this.classify(withValues(state, chosen));
  }

  private classify(known: Model): void {
    const { values } = modelFor(known, [...this.event.parameters, ...this.failure.unknowns]);
    const sample = new Sample(withValues(this.failure.stateOf(known), values), this.budget);
    const holds = sample.truth(this.failure.goal);
    if (holds !== undefined) (holds ? this.good : this.bad).unshift(sample);
  }
}
