// Suggests an invariant: clauses that hold in the states that were reached are put together until they close the
// obligation and every event keeps them. Counter-examples to induction choose the next clause, as in Houdini and IC3.
import type { Budget } from "../../logic/budget";
import { FALSE, forall, integer, make } from "../../logic/build";
import { definedness } from "../../logic/definedness";
import { TermMap } from "../../logic/equality";
import type { Model } from "../../logic/model";
import { conjunctsOf, isOp, type Identifier, type Term } from "../../logic/terms";
import { freeIdentifiers, freeIdentifiersOfAll, substitute } from "../../logic/variables";
import { modelFor } from "../../prover/clp/values";
import { simplify } from "../../prover/simplifier/simplify";
import { valuesOf, withValues } from "../choices";
import type { Suggestion } from "../diagnosis";
import type { Failure } from "../failure";
import type { Inquiry, Question, Reply } from "../inquiry";
import { concreteMove, moveOf, type Move } from "../moves";
import { invariantsOf, predicatesOf, restricting, statementAt } from "../statements";
import {
  Sample,
  allFail,
  allMeet,
  clauseOf,
  conjunctionOf,
  implications,
  ranked,
  strengthened,
  type Clause,
} from "./clauses";
import { phrased } from "./phrasing";
import { spelled } from "./spelling";
import { freeSubterms, literalsOf } from "./vocabulary";

/** Why some clauses are not yet what is wanted. */
type Objection =
  /** They allow a state in which the obligation fails. */
  | { readonly kind: "fails"; readonly state: Sample }
  /** An event leads from a state that they allow to one that breaks the clause. */
  | { readonly kind: "escapes"; readonly clause: Clause; readonly state: Sample; readonly next?: Sample }
  /** The initialisation does not establish the clause, or a proof was not found. */
  | { readonly kind: "useless"; readonly clause: Clause };

const ROUNDS = { single: 12, several: 40 };
const MOST_CLAUSES = 4;
const MOST_SUMMED = 6;
const SHARE_FOR_A_QUESTION = 0.2;

export class InvariantSearch {
  private readonly reached: Sample[];
  private readonly failing: Sample[];
  private readonly escapes: (readonly [Sample, Sample])[] = [];
  private readonly useless = new TermMap<true>();
  private readonly visible: readonly Identifier[];
  private readonly invariants: readonly Term[];
  private readonly literals: readonly Clause[];

  /** `states` are reachable. Each of the `guards` discharges the obligation. */
  constructor(
    private readonly failure: Failure,
    states: readonly Model[],
    private readonly guards: readonly (readonly Clause[])[],
    private readonly inquiry: Inquiry,
    private readonly budget: Budget,
  ) {
    const { system } = failure;
    this.reached = states.map((state) => new Sample(state, budget)).filter((it) => failure.keepsInvariants(it));
    this.failing = [this.sampleOf(failure.model)];
    const variables = [...system.variables, ...(system.abstraction?.variables ?? [])];
    this.visible = [
      ...system.constants,
      ...variables.filter(({ name }) => !system.foreign?.some((it) => it.name === name)),
    ];
    this.invariants = predicatesOf([...system.axioms, ...invariantsOf(system)]);
    this.literals = this.vocabulary();
  }

  async run(): Promise<Suggestion | undefined> {
    const clauses = (await this.single()) ?? (await this.several());
    if (!clauses) return undefined;
    const { system, transition, origins, background } = this.failure;
    const written = spelled(conjunctionOf(clauses), this.failure, this.visible);
    if (!written || (await this.objection([clauseOf([], [written.predicate])]))) return undefined;
    const defined = await this.ask({ background, goal: definedness(written.predicate), goalDefinedness: "ignored" });
    const selected = [written.predicate, ...predicatesOf(restricting(transition?.guards ?? []))];
    const possible = await this.ask({ background: this.invariants, selected, goal: FALSE });
    if (defined.status !== "proved" || possible.status !== "refuted") return undefined;
    const before = transition ? undefined : statementAt(origins, system.invariants)?.label;
    return {
      kind: "invariant",
      predicate: written.text,
      ...(transition && { event: transition.name }),
      ...(before && { before }),
    };
  }

  private async single(): Promise<Clause[] | undefined> {
    const isKept = (clause: Clause): boolean =>
      this.escapes.every(([state, next]) => state.meets(clause) === false || next.meets(clause) === true);
    for (let round = 0; round < ROUNDS.single && !this.budget.expired; round++) {
      const clause = this.excluding(this.failing).find(isKept);
      if (!clause) break;
      const objection = await this.objection([clause]);
      if (!objection) return [clause];
      if (objection.kind === "escapes" && !objection.next) this.useless.set(clause.predicate, true);
    }
    return undefined;
  }

  /** A clause that no further clause can make inductive is given up, and the search starts again without it. */
  private async several(): Promise<Clause[] | undefined> {
    let clauses: Clause[] = [];
    for (let round = 0; round < ROUNDS.several && !this.budget.expired; round++) {
      const objection =
        clauses.length > 0 ? await this.objection(clauses) : ({ kind: "fails", state: this.failing[0] } as const);
      if (!objection) return this.minimised(clauses);
      const added =
        objection.kind !== "useless" && clauses.length < MOST_CLAUSES && this.excluding([objection.state]).at(0);
      if (added) clauses.push(added);
      else if (objection.kind === "fails" && clauses.length === 0) break;
      else {
        const culprit = objection.kind === "fails" ? clauses[0] : objection.clause;
        this.useless.set(culprit.predicate, true);
        clauses = clauses.slice(0, clauses.indexOf(culprit));
      }
    }
    return undefined;
  }

  private async minimised(clauses: readonly Clause[]): Promise<Clause[]> {
    let kept = [...clauses];
    for (const clause of clauses) {
      const others = kept.filter((other) => other !== clause);
      if (others.length > 0 && !(await this.objection(others))) kept = others;
    }
    return kept;
  }

  /** Nothing if the clauses are proved to close the obligation, to hold at the start, and to be kept by each event. */
  private async objection(clauses: readonly Clause[]): Promise<Objection | undefined> {
    const { system, background, local, sequent } = this.failure;
    const invariant = conjunctionOf(clauses);
    const useless = (clause: Clause): Objection => {
      this.useless.set(clause.predicate, true);
      return { kind: "useless", clause };
    };
    const { goal, goalDefinedness } = sequent;
    const closing = await this.ask({ background, selected: [invariant, ...local], goal, goalDefinedness });
    if (closing.status === "refuted" && closing.model) {
      this.failing.unshift(this.sampleOf(closing.model));
      return { kind: "fails", state: this.failing[0] };
    }
    if (closing.status !== "proved") return useless(clauses[clauses.length - 1]);
    for (const transition of [...(system.initialisation ? [system.initialisation] : []), ...system.events]) {
      const isInitial = transition === system.initialisation;
      for (const clause of clauses) {
        const isGluing = [...freeIdentifiers(clause.predicate).keys()].some((name) => this.isDropped(name));
        const move = (isGluing ? moveOf : concreteMove)(system, transition);
        const goal = substitute(clause.predicate, move.effects);
        if (goal === clause.predicate && !isInitial) continue;
        const reply = await this.ask(
          isInitial
            ? { background: predicatesOf(system.axioms), selected: move.conditions, goal }
            : { background: this.invariants, selected: [invariant, ...move.conditions], goal },
        );
        if (reply.status === "proved") continue;
        if (reply.status === "unknown" || !reply.model) return useless(clause);
        const [state, next] = [this.sampleOf(reply.model), this.after(move, reply.model)];
        if (next && isInitial && this.failure.keepsInvariants(next)) this.reached.unshift(next);
        if (isInitial) return useless(clause);
        if (next) this.escapes.push([state, next]);
        return { kind: "escapes", clause, state, next };
      }
    }
    return undefined;
  }

  private ask(question: Question): Promise<Reply> {
    return this.inquiry.ask(question, this.budget, SHARE_FOR_A_QUESTION);
  }

  private isDropped(name: string): boolean {
    const { variables, system } = this.failure;
    return variables.slice(system.variables.length).some((variable) => variable.name === name);
  }

  private sampleOf(model: Model): Sample {
    return new Sample(this.failure.stateOf(model), this.budget);
  }

  private after(move: Move, known: Model): Sample | undefined {
    const model = withValues(this.failure.stateOf(known), modelFor(known, move.unknowns).values);
    const assigned = valuesOf(move.effects, this.inquiry.evaluator(model, this.budget));
    return assigned && this.sampleOf(withValues(model, assigned));
  }

  /** The clauses that all reached states meet and all the given ones fail, the cheapest first. */
  private excluding(states: readonly Sample[]): Clause[] {
    const fits = (clause: Clause): boolean =>
      allFail(states, clause) && allMeet(this.reached, clause) && !this.useless.has(clause.predicate);
    const fromGuards = this.fromGuards(states).filter(fits);
    return ranked(
      [...this.literals, ...implications(this.literals, this.reached, states)].filter(fits).concat(fromGuards),
    );
  }

  /** That the event's guards imply a guard that would do, with all of them and with as few as the samples allow. */
  private fromGuards(states: readonly Sample[]): Clause[] {
    const { transition, goal } = this.failure;
    const premises = predicatesOf(restricting(transition?.guards ?? [])).flatMap(conjunctsOf);
    const closed = (clause: Clause): Clause => {
      const bound = (transition?.parameters ?? []).filter(({ name }) => freeIdentifiers(clause.predicate).has(name));
      return bound.length === 0 ? clause : clauseOf([], [phrased(simplify(forall(bound, clause.predicate)))]);
    };
    const fits = (clause: Clause): boolean =>
      allMeet(this.reached, clause) && states.every((state) => state.meets(clause) !== undefined);
    return [...this.guards.flat(), clauseOf([], [goal])].flatMap((guard) => {
      const guardedBy = (some: readonly Term[]): Clause =>
        closed(clauseOf([...some, ...guard.premises], guard.conclusions));
      const fewest = premises.reduceRight((kept, premise) => {
        const others = kept.filter((other) => other !== premise);
        return fits(guardedBy(others)) ? others : kept;
      }, premises);
      const whole = guardedBy(premises);
      return [strengthened(guardedBy(fewest), this.reached, states), guardedBy(fewest), whole];
    });
  }

  /** The model's own expressions, with sums, sizes, multiples and remainders of its variables. */
  private vocabulary(): Clause[] {
    const { system, conditions } = this.failure;
    const inFailure = freeIdentifiersOfAll(conditions);
    const transitions = [...(system.initialisation ? [system.initialisation] : []), ...system.events];
    const actions = transitions.flatMap(({ updates }) =>
      updates.map((it) => (it.kind === "choice" ? it.predicate : it.value)),
    );
    const guards = transitions.flatMap((transition) => predicatesOf(transition.guards));
    const constants = new Set(system.constants.map(({ name }) => name));
    const variables = this.visible.filter(({ name }) => !constants.has(name));
    const counters = system.variables
      .filter(({ type }) => type.kind === "int")
      .sort((a, b) => Number(inFailure.has(b.name)) - Number(inFailure.has(a.name)))
      .slice(0, MOST_SUMMED);
    const factors = actions
      .flatMap((action) => freeSubterms(action))
      .filter((it) => it.kind === "integer" && it.value > 1n);
    const sizes =
      counters.length === 0 ? [] : variables.filter(({ type }) => type.kind === "set").map((it) => make("card", it));
    const sums = counters.flatMap((a, index) => counters.slice(index + 1).map((b) => make("add", a, b)));
    const total = counters.length > 2 ? [make("add", ...counters)] : [];
    const multiples = counters.flatMap((it) => [
      make("add", it, integer(1)),
      ...factors.map((factor) => make("mul", factor, it)),
    ]);
    const remainders = counters.flatMap((it) =>
      factors.flatMap((factor) => [0, 1].map((rest) => make("eq", make("mod", it, factor), integer(rest)))),
    );
    const visible = new Set(this.visible.map(({ name }) => name));
    const bounds = this.invariants.filter((it) => variables.some(({ name }) => freeIdentifiers(it).has(name)));
    return literalsOf({
      sources: [
        ...variables,
        ...conditions,
        ...sizes,
        ...sums,
        ...total,
        ...multiples,
        ...remainders,
        ...guards,
        ...actions,
        ...bounds,
      ],
      surcharge: (name) => (!visible.has(name) ? Infinity : inFailure.has(name) ? 0 : 0.5),
      isConstant: (name) => constants.has(name),
    }).filter(({ predicate }) => !isOp(predicate, "notSubset"));
  }
}
