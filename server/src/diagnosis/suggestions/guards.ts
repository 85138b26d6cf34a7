// Suggests guards. Samples in which the goal holds or fails pick a candidate, and the prover confirms it or adds a
// sample. Parts of the goal come first, then shorter predicates from the model's vocabulary.
import type { Budget } from "../../logic/budget";
import { make } from "../../logic/build";
import { TermMap, sameTerm } from "../../logic/equality";
import type { Model } from "../../logic/model";
import { childrenOf, isOp, type Term } from "../../logic/terms";
import { freeIdentifiers, freeIdentifiersOfAll } from "../../logic/variables";
import type { Transition } from "../../models/transition-system";
import type { Failure } from "../failure";
import type { Inquiry } from "../inquiry";
import { concreteMove } from "../moves";
import {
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
  type Sample,
} from "./clauses";
import { partsOfGoal, pointsIn } from "./goal-parts";
import { GuardCheck, type Guard } from "./guard-check";
import { opposite } from "./phrasing";
import { freeSubterms, literalsOf } from "./vocabulary";
import { hiddenIn, weakestGuard, withDefinitions } from "./weakest-guard";

const MOST_GUARDS = 3;
const ROUNDS = { fromGoal: 10, stronger: 5, shorter: 10 };
/** Shorter forms are a luxury: they get this share of the time that is left. */
const SHARE_FOR_SHORTER = 0.6;
/** The cost of `x < y`. */
const PLAIN_COST = 3;
/** What a clause costs for repeating the new value of a set, which makes it read like the goal. */
const REPETITION = 4;
/** A guard that forbids more than it must is offered if it costs no more than this share of the weakest. */
const WORTH_OFFERING = 0.8;
/** It must also allow this share of the good samples. */
const LEAST_ROOM = 0.25;

type Proposal = readonly Clause[] | undefined;

export class GuardSearch {
  private readonly check: GuardCheck;
  private readonly tried = new TermMap<true>();
  private readonly found: Guard[] = [];
  private readonly goal: Term;
  /** For each variable whose new value the goal speaks of, that it equals its old one. */
  private readonly unchanged: readonly Term[];
  private readonly parts: readonly Clause[];

  constructor(
    private readonly failure: Failure,
    private readonly event: Transition,
    inquiry: Inquiry,
    budget: Budget,
  ) {
    this.check = new GuardCheck(failure, event, inquiry, budget);
    const defined = (term: Term): Term => withDefinitions(term, failure, this.check.visible);
    this.goal = defined(failure.goal);
    const { effects } = concreteMove(failure.system, event);
    this.unchanged = failure.system.variables.flatMap((variable) => {
      const value = effects.get(variable.name);
      return value && occursIn(this.goal, defined(value)) ? [make("eq", variable, defined(value))] : [];
    });
    this.parts = this.partsOfGoal();
  }

  /** The best first. The `reachable` states make the samples more like the machine. */
  async run(reachable: readonly Model[]): Promise<Guard[]> {
    const { check } = this;
    if (!(await check.start(reachable))) return [];
    await this.refine(ROUNDS.fromGoal, () => this.cheapestOf(this.fromGoal()), "presumed");
    if (!this.weakest)
      await this.refine(1, () => [this.priced([], [weakestGuard(this.failure, check.visible)])], "presumed");
    if (this.isPlain) return this.best();

    if (this.weakest) check.budget = check.budget.slice(Infinity, SHARE_FOR_SHORTER * check.budget.millisecondsLeft);
    check.widen();
    const literals = this.literals().filter(({ cost }) => cost < this.limit);
    await this.refine(ROUNDS.stronger, () => this.roomiestOf(literals), "unwanted");
    await this.refine(ROUNDS.shorter, () => this.shorterOf(literals), "proved");
    return this.best();
  }

  /** The cheapest guard that forbids nothing needlessly. */
  private get weakest(): Guard | undefined {
    return this.found.findLast(({ isWeakest }) => isWeakest);
  }

  private get limit(): number {
    return this.weakest ? costOf(this.weakest.clauses) : Infinity;
  }

  /** The weakest guard is as plain as guards get, as `x < y` and `x ∉ dom(f)` are. */
  private get isPlain(): boolean {
    const guard = this.weakest && conjunctionOf(this.weakest.clauses);
    return (
      Math.floor(this.limit) <= PLAIN_COST + Number(guard !== undefined && (isOp(guard, "in") || isOp(guard, "notIn")))
    );
  }

  /** Tries what is proposed until one is a guard that is `necessity` to be the weakest. */
  private async refine(
    rounds: number,
    propose: () => Proposal,
    necessity: "presumed" | "proved" | "unwanted",
  ): Promise<void> {
    for (let round = 0; round < rounds && !this.check.budget.expired && !this.isPlain; round++) {
      const clauses = propose();
      if (!clauses || !this.isNew(clauses)) return;
      this.tried.set(conjunctionOf(clauses), true);
      const guard = await this.check.confirm(clauses);
      if (!guard) continue;
      const isWeakest = guard.isWeakest ?? necessity === "presumed";
      this.found.push({ ...guard, isWeakest });
      if (isWeakest || necessity === "unwanted") return;
    }
  }

  private isNew(clauses: readonly Clause[]): boolean {
    return !this.tried.has(conjunctionOf(clauses));
  }

  private repeatsGoal(predicate: Term): boolean {
    const values = this.unchanged.map((equation) => childrenOf(equation)[1]);
    return values.some(
      (value) => value.type.kind === "set" && childrenOf(value).length > 1 && occursIn(predicate, value),
    );
  }

  private priced(premises: readonly Term[], conclusions: readonly Term[]): Clause {
    return clauseOf(
      premises,
      conclusions,
      [...premises, ...conclusions].some((it) => this.repeatsGoal(it)) ? REPETITION : 0,
    );
  }

  private partsOfGoal(): Clause[] {
    const listed = freeSubterms(this.goal).flatMap((term) => (isOp(term, "extension") ? term.args : []));
    const shown = (terms: readonly Term[]): Term[] =>
      terms.filter((it) => hiddenIn([it], this.check.visible).length === 0);
    return partsOfGoal(this.goal, [...this.event.parameters, ...listed.flatMap(pointsIn)])
      .map(({ premises, conclusions }) => clauseOf(shown(premises), shown(conclusions)))
      .filter(({ conclusions }) => conclusions.length > 0);
  }

  private fromGoal(): Clause[] {
    const { good, bad } = this.check;
    const needed = this.parts.filter((part) => allMeet(good, part)).map((part) => strengthened(part, good, bad));
    return ranked(needed.map(({ premises, conclusions }) => this.priced(premises, conclusions)));
  }

  private literals(): Clause[] {
    const { failure, event, goal } = this;
    const inGoal = freeIdentifiersOfAll([goal, failure.goal, ...event.parameters]);
    const constants = new Set(failure.system.constants.map(({ name }) => name));
    const related = failure.invariants.filter((it) =>
      [...freeIdentifiers(it).keys()].some((name) => inGoal.has(name) && !constants.has(name)),
    );
    const visible = new Set(this.check.visible.map(({ name }) => name));
    const literals = literalsOf({
      sources: [goal, ...event.parameters, ...failure.local, ...related],
      surcharge: (name) => (!visible.has(name) ? Infinity : inGoal.has(name) ? 0 : 1),
      isConstant: (name) => constants.has(name),
    });
    return literals.filter(({ predicate }) => !this.repeatsGoal(predicate));
  }

  /** Of clauses that all the good samples meet, the cheapest that exclude all the bad ones. */
  private cheapestOf(all: readonly Clause[]): Proposal {
    const { bad } = this.check;
    const clauses = all.filter((clause) => this.isNew([clause]) || !allFail(bad, clause));
    const single = clauses.find((clause) => allFail(bad, clause));
    const several = cover(clauses, bad);
    return several && this.isNew(several) && costOf(several) < (single?.cost ?? Infinity)
      ? several
      : single && [single];
  }

  private shorterOf(literals: readonly Clause[]): Proposal {
    const { good, bad } = this.check;
    const needed = [...literals.filter((it) => allMeet(good, it)), ...implications(literals, good, bad)];
    const clauses = this.cheapestOf(ranked([...this.fromGoal(), ...needed]));
    return clauses && costOf(clauses) < this.limit ? clauses : undefined;
  }

  /** What excludes all the bad samples and the fewest good ones: pieces of the goal, or the range of a parameter. */
  private roomiestOf(literals: readonly Clause[]): Proposal {
    const { good, bad } = this.check;
    const limit = WORTH_OFFERING * this.limit;
    const sides = this.parts.flatMap(({ premises, conclusions }) => [...conclusions, ...premises.map(opposite)]);
    const pieces = ranked(sides.map((side) => this.priced([], [side]))).filter(({ cost }) => cost <= limit);
    const ranges = literals.filter(({ predicate }) => !this.weakest || this.isRange(predicate));
    const singles = [...pieces, ...ranges].filter((clause) => allFail(bad, clause)).map((clause) => [clause]);
    const several = cover(pieces, bad, (clause, chosen) => allowedBy([...chosen, clause], good).length);
    const room = (clauses: readonly Clause[]): number => allowedBy(clauses, good).length;
    return [...singles, ...(several ? [several] : [])]
      .filter((clauses) => costOf(clauses) <= limit && room(clauses) > 0 && this.isNew(clauses))
      .sort((a, b) => room(b) - room(a))
      .at(0);
  }

  /** It bounds a parameter, or says whether that is in one of the goal's sets. */
  private isRange(literal: Term): boolean {
    const isRelation = (["in", "notIn", "lt", "le", "gt", "ge"] as const).some((op) => isOp(literal, op));
    const isInGoal = [...freeIdentifiers(literal).keys()].every((name) => freeIdentifiers(this.goal).has(name));
    return (
      isRelation && isInGoal && this.event.parameters.some((parameter) => sameTerm(parameter, childrenOf(literal)[0]))
    );
  }

  /**
   * The weakest guard, and stronger ones that are shorter. One of those comes first if the weakest reads like the goal,
   * or if it needlessly forbids only steps that change nothing there, as `p ∉ dom(f)` does for `f ≔ f ∪ {p ↦ r}`.
   */
  private best(): Guard[] {
    const { weakest } = this;
    const cost = ({ clauses }: Guard): number => costOf(clauses);
    const moving = this.check.good.filter((it) => !this.unchanged.every((equation) => it.truth(equation)));
    const cases = moving.length > 0 ? moving : this.check.good;
    const room = ({ clauses }: Guard): number => allowedBy(clauses, cases).length / cases.length;
    const isReadable = weakest !== undefined && !this.repeatsGoal(conjunctionOf(weakest.clauses));
    const stronger = this.found
      .filter(
        (it) => !it.isWeakest && cost(it) <= WORTH_OFFERING * this.limit && (!isReadable || room(it) >= LEAST_ROOM),
      )
      .sort((a, b) => room(b) - room(a) || cost(a) - cost(b))
      .filter((guard, index, all) => all.slice(0, index).every((roomier) => 2 * cost(guard) < cost(roomier)));
    const leads = stronger.length > 0 && (!isReadable || (moving.length > 0 && room(stronger[0]) === 1));
    return stronger.toSpliced(leads ? 1 : 0, 0, ...(weakest ? [weakest] : [])).slice(0, MOST_GUARDS);
  }
}

function allowedBy(clauses: readonly Clause[], samples: readonly Sample[]): Sample[] {
  return samples.filter((sample) => clauses.every((clause) => sample.meets(clause)));
}

function occursIn(term: Term, part: Term): boolean {
  return sameTerm(term, part) || childrenOf(term).some((child) => occursIn(child, part));
}
