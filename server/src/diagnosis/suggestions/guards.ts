// Suggests guards. Samples in which the goal holds or fails pick a candidate; the prover confirms it or adds a sample.
import type { Budget } from "../../logic/budget";
import { FALSE, and, forall, identifier, implies, not } from "../../logic/build";
import { definedness } from "../../logic/definedness";
import { TermMap } from "../../logic/equality";
import type { Model } from "../../logic/model";
import { conjunctsOf, isOp, type Identifier, type Term } from "../../logic/terms";
import { freeIdentifiers, freeIdentifiersOfAll, freshName, substitute } from "../../logic/variables";
import type { Transition } from "../../models/transition-system";
import { modelFor } from "../../prover/clp/values";
import { definitionsIn } from "../../prover/simplifier/binder-rules";
import { Choice, withValues } from "../choices";
import type { Suggestion } from "../diagnosis";
import type { Failure } from "../failure";
import type { Inquiry, Reply } from "../inquiry";
import { invariantsOf, predicatesOf, restricting, statementAt } from "../statements";
import {
  Sample,
  allFail,
  allMeet,
  clauseOf,
  conjunctionOf,
  costOf,
  cover,
  implications,
  ranked,
  strengthened,
  type Clause,
} from "./clauses";
import { partsOfGoal, pointsIn } from "./goal-parts";
import { spelled } from "./spelling";
import { freeSubterms, literalsOf } from "./vocabulary";

/** A guard that is proved to discharge the obligation, to be defined, and to leave the event possible. */
export interface Guard {
  readonly clauses: readonly Clause[];
  readonly suggestion: Suggestion;
  /** No case was found that it forbids though the goal holds there. */
  readonly isWeakest: boolean;
}

const MOST_GUARDS = 3;
const MOST_SAMPLES = 60;
const MOST_VARIANTS = 6;
const ROUNDS = { fromGoal: 10, shorter: 10, stronger: 5 };
const SHARE_FOR_A_QUESTION = 0.25;
/** Shorter forms are a luxury: they get this share of the time that is left. */
const SHARE_FOR_SHORTER = 0.4;
/** A guard of this cost, such as `x ∉ dom(f)`, is as plain as guards get. */
const PLAIN_COST = 4;
/** A guard that forbids more than it must is offered if it costs no more than this share of the weakest. */
const WORTH_OFFERING = 0.8;
/** It then comes first if it costs no more than this share. */
const WORTH_LEADING = 0.5;

export class GuardSearch {
  private readonly good: Sample[] = [];
  private readonly bad: Sample[] = [];
  private readonly tried = new TermMap<true>();
  private readonly visible: readonly Identifier[];
  /** The guards in front of the place of the new one. */
  private readonly earlier: readonly Term[];
  private readonly before?: string;
  private readonly variants: Choice;
  /** With the values that the hypotheses give in place of what a guard cannot mention. */
  private readonly goal: Term;

  constructor(
    private readonly failure: Failure,
    private readonly event: Transition,
    private readonly inquiry: Inquiry,
    private budget: Budget,
  ) {
    const { system, origins } = failure;
    this.visible = [...system.constants, ...system.variables, ...event.parameters];
    const own = statementAt(origins, event.guards);
    this.earlier = predicatesOf(own ? event.guards.slice(0, event.guards.indexOf(own)) : event.guards);
    this.before = own?.label;
    this.variants = new Choice(failure.unknowns, failure.local, inquiry);
    this.goal = this.withoutHidden(failure.goal);
  }

  /** The best first. `states` are reachable ones, which make the samples more like the machine. */
  async run(states: readonly Model[]): Promise<Guard[]> {
    const { failure } = this;
    this.add(failure.model);
    for (const state of states) this.addVariants(state, true);
    if (this.good.length === 0 && !this.learn(await this.ask([], not(failure.goal)))) return [];

    const parts = this.partsOfGoal();
    const fromGoal = (): Clause[] =>
      ranked(parts.filter((it) => allMeet(this.good, it)).map((it) => strengthened(it, this.good, this.bad)));
    const found = await this.refine(ROUNDS.fromGoal, () => this.cheapestOf(fromGoal()));
    if (!found.some(({ isWeakest }) => isWeakest)) found.push(...(await this.refine(1, () => [this.closure()])));
    const limit = (): number => Math.min(...found.flatMap((it) => (it.isWeakest ? [costOf(it.clauses)] : [])));
    if (limit() <= PLAIN_COST) return this.best(found);

    if (found.length > 0) this.budget = this.budget.slice(Infinity, SHARE_FOR_SHORTER * this.budget.millisecondsLeft);
    const literals = this.literals().filter(({ cost }) => cost < limit());
    const pieces = ranked(parts.flatMap(({ conclusions }) => conclusions.map((it) => clauseOf([], [it]))));
    const stronger = (): Clause[] | undefined => this.roomiestOf(pieces, literals, WORTH_OFFERING * limit());
    found.push(...(await this.refine(ROUNDS.stronger, stronger, true)));
    const shorter = (): Clause[] | undefined => {
      const exact = [
        ...literals.filter((it) => allMeet(this.good, it)),
        ...implications(literals, this.good, this.bad),
      ];
      const clauses = this.cheapestOf(ranked([...fromGoal(), ...exact]));
      return clauses && costOf(clauses) < limit() ? clauses : undefined;
    };
    if (limit() > PLAIN_COST) found.push(...(await this.refine(ROUNDS.shorter, shorter)));
    return this.best(found);
  }

  /** Tries what `propose` gives until one is the weakest guard, or with `anyWillDo` until one is a guard. */
  private async refine(rounds: number, propose: () => Clause[] | undefined, anyWillDo = false): Promise<Guard[]> {
    const found: Guard[] = [];
    for (let round = 0; round < rounds && !this.budget.expired; round++) {
      const clauses = propose();
      if (!clauses || this.tried.has(conjunctionOf(clauses))) break;
      this.tried.set(conjunctionOf(clauses), true);
      const guard = await this.confirm(clauses);
      if (guard) found.push(guard);
      if (guard && (guard.isWeakest || anyWillDo)) break;
    }
    return found;
  }

  private async confirm(clauses: readonly Clause[]): Promise<Guard | undefined> {
    const { failure, before } = this;
    const written = spelled(conjunctionOf(clauses), failure.system, this.visible);
    if (!written) return undefined;
    const { text, predicate } = written;
    const sufficiency = await this.ask([predicate], failure.sequent.goal);
    if (this.learn(sufficiency) || sufficiency.status !== "proved") return undefined;
    if (!(await this.isDefined(predicate)) || !(await this.leavesPossible(predicate))) return undefined;
    const isWeakest =
      this.good.every((sample) => sample.truth(predicate)) && !this.learn(await this.ask([failure.goal], predicate));
    const suggestion: Suggestion = {
      kind: "guard",
      predicate: text,
      event: this.event.name,
      ...(before && { before }),
    };
    return { clauses, suggestion, isWeakest };
  }

  private ask(added: readonly Term[], goal: Term): Promise<Reply> {
    const { background, local, sequent } = this.failure;
    const goalDefinedness = goal === sequent.goal ? sequent.goalDefinedness : "assumed";
    const question = { background, selected: [...local, ...added], goal, goalDefinedness };
    return this.inquiry.ask(question, this.budget, SHARE_FOR_A_QUESTION);
  }

  private async isDefined(guard: Term): Promise<boolean> {
    const goal = definedness(guard);
    if (isOp(goal, "true")) return true;
    const question = {
      background: this.failure.background,
      selected: this.earlier,
      goal,
      goalDefinedness: "ignored",
    } as const;
    const reply = await this.inquiry.ask(question, this.budget, SHARE_FOR_A_QUESTION);
    if (reply.status === "refuted" && reply.model) this.addVariants(reply.model, false);
    return reply.status === "proved";
  }

  /** The evaluator has seen the axioms, the invariants and all the guards true together. */
  private async leavesPossible(guard: Term): Promise<boolean> {
    const { failure, event } = this;
    const background = predicatesOf(restricting([...failure.system.axioms, ...invariantsOf(failure.system)]));
    const selected = [...predicatesOf(restricting(event.guards)), guard];
    const unseen = [...background, ...selected].filter((it) => !failure.isHypothesis(it));
    if (this.good.some((sample) => unseen.every((it) => sample.truth(it)))) return true;
    const reply = await this.inquiry.ask({ background, selected, goal: FALSE }, this.budget, SHARE_FOR_A_QUESTION);
    return reply.status === "refuted";
  }

  /** Whether the reply was a counter-example, which is kept as a sample. */
  private learn(reply: Reply): boolean {
    if (reply.status === "refuted" && reply.model) this.add(reply.model);
    return reply.status === "refuted";
  }

  private add(model: Model): void {
    this.classify(model);
    this.addVariants(model, false);
  }

  /** The same state with other parameters. A state that comes from the machine may break an invariant. */
  private addVariants(known: Model, mayBreak: boolean): void {
    if (this.good.length + this.bad.length >= MOST_SAMPLES) return;
    const state = this.failure.stateOf(known);
    const all = this.variants.solutionsIn(state, "all", this.budget);
    const stride = Math.ceil(all.length / MOST_VARIANTS);
    if (all.length === 0 || (mayBreak && !this.failure.keepsInvariants(new Sample(state, this.budget)))) return;
    for (const chosen of all.filter((_, index) => index % stride === 0)) this.classify(withValues(state, chosen));
  }

  private classify(known: Model): void {
    const model = modelFor(known, [...this.visible, ...this.failure.variables, ...this.failure.unknowns]);
    const sample = new Sample({ ...known, ...model }, this.budget);
    const holds = sample.truth(this.failure.goal);
    if (holds !== undefined) (holds ? this.good : this.bad).unshift(sample);
  }

  private isVisible(term: Term): boolean {
    return [...freeIdentifiers(term).keys()].every((name) => this.visible.some((it) => it.name === name));
  }

  private withoutHidden(goal: Term): Term {
    const { local, background } = this.failure;
    const definitions = [...local, ...background].flatMap(conjunctsOf).flatMap(definitionsIn);
    const done = new Set(this.visible.map(({ name }) => name));
    for (let result = goal; ;) {
      const usable = definitions.filter(({ name }) => !done.has(name) && freeIdentifiers(result).has(name));
      const next = usable.find(({ value }) => this.isVisible(value)) ?? usable.at(0);
      if (!next) return result;
      done.add(next.name);
      result = substitute(result, new Map([[next.name, next.value]]));
    }
  }

  private partsOfGoal(): Clause[] {
    const listed = freeSubterms(this.goal).flatMap((term) => (isOp(term, "extension") ? term.args : []));
    const points = [...this.event.parameters, ...listed.flatMap(pointsIn)];
    const shown = (terms: readonly Term[]): Term[] => terms.filter((term) => this.isVisible(term));
    return partsOfGoal(this.goal, points)
      .map(({ premises, conclusions }) => clauseOf(shown(premises), shown(conclusions)))
      .filter(({ conclusions }) => conclusions.length > 0);
  }

  /** The last resort: the goal, for all the values that a guard cannot mention. */
  private closure(): Clause {
    const { local, background } = this.failure;
    if (this.isVisible(this.goal)) return clauseOf([], [this.goal]);
    const hidden = (terms: readonly Term[]): Identifier[] =>
      [...freeIdentifiersOfAll(terms).values()].filter((it) => !this.isVisible(it));
    const names = hidden([this.failure.goal, ...local]).map(({ name }) => name);
    const premises = [...background, ...local].filter((it) => names.some((name) => freeIdentifiers(it).has(name)));
    const body = implies(and(premises), this.failure.goal);
    const taken = new Set(freeIdentifiersOfAll([body, ...this.visible]).keys());
    const renaming = new Map<string, Identifier>();
    for (const { name, type } of hidden([body])) {
      const fresh = freshName(name, (other) => taken.has(other));
      taken.add(fresh);
      renaming.set(name, identifier(fresh, type));
    }
    return clauseOf([], [forall([...renaming.values()], substitute(body, renaming))]);
  }

  private literals(): Clause[] {
    const { failure, event, goal } = this;
    const inGoal = freeIdentifiersOfAll([goal, failure.goal, ...event.parameters]);
    const constants = new Set(failure.system.constants.map(({ name }) => name));
    const related = failure.background.filter((it) =>
      [...freeIdentifiers(it).keys()].some((name) => inGoal.has(name) && !constants.has(name)),
    );
    const visible = new Set(this.visible.map(({ name }) => name));
    return literalsOf({
      sources: [goal, ...event.parameters, ...failure.local, ...related],
      surcharge: (name) => (!visible.has(name) ? Infinity : inGoal.has(name) ? 0 : 1),
      isConstant: (name) => constants.has(name),
    });
  }

  /** Of clauses that all the good samples meet, the cheapest that exclude all the bad ones. */
  private cheapestOf(all: readonly Clause[]): Clause[] | undefined {
    const clauses = all.filter(
      ({ predicate }) => !this.tried.has(predicate) || !allFail(this.bad, clauseOf([], [predicate])),
    );
    const single = clauses.find((clause) => allFail(this.bad, clause));
    const several = cover(clauses, this.bad);
    const isBetter = several && !this.tried.has(conjunctionOf(several)) && costOf(several) < (single?.cost ?? Infinity);
    return isBetter ? several : single && [single];
  }

  /** What excludes all the bad samples and the fewest good ones, within a cost: pieces of the goal, or one literal. */
  private roomiestOf(pieces: readonly Clause[], literals: readonly Clause[], limit: number): Clause[] | undefined {
    const room = (clauses: readonly Clause[]): number =>
      this.good.filter((sample) => clauses.every((clause) => sample.meets(clause))).length;
    const parameters = this.event.parameters.filter(({ name }) => freeIdentifiers(this.goal).has(name));
    const isPertinent = ({ predicate }: Clause): boolean =>
      parameters.length === 0 || parameters.some(({ name }) => freeIdentifiers(predicate).has(name));
    const affordable = (clause: Clause): boolean => clause.cost <= limit;
    const singles = [...pieces, ...literals.filter(isPertinent)].filter(
      (it) => affordable(it) && allFail(this.bad, it),
    );
    const several = cover(pieces.filter(affordable), this.bad, (clause, chosen) => room([...chosen, clause]));
    return [...(several ? [several] : []), ...singles.map((single) => [single])]
      .filter((clauses) => costOf(clauses) <= limit && room(clauses) > 0 && !this.tried.has(conjunctionOf(clauses)))
      .sort((a, b) => room(b) - room(a))
      .at(0);
  }

  /** The cheapest of the weakest guards, and those that are much shorter and not outdone by another. */
  private best(found: readonly Guard[]): Guard[] {
    const cost = ({ clauses }: Guard): number => costOf(clauses);
    const room = ({ clauses }: Guard): number =>
      this.good.filter((sample) => clauses.every((clause) => sample.meets(clause))).length / this.good.length;
    const weakest = found
      .filter(({ isWeakest }) => isWeakest)
      .sort((a, b) => cost(a) - cost(b))
      .at(0);
    const limit = weakest ? cost(weakest) : Infinity;
    const others = found
      .filter((it) => !it.isWeakest && cost(it) <= WORTH_OFFERING * limit)
      .sort((a, b) => room(b) - room(a) || cost(a) - cost(b))
      .filter((it, index, all) => all.slice(0, index).every((roomier) => cost(it) < WORTH_LEADING * cost(roomier)));
    const leads = others.length > 0 && cost(others[0]) <= WORTH_LEADING * limit && room(others[0]) >= 0.5;
    return others.toSpliced(leads ? 1 : 0, 0, ...(weakest ? [weakest] : [])).slice(0, MOST_GUARDS);
  }
}
