// Looks for a shortest trace. Unrolling finds short ones under any constants, and exploration long ones under samples.
import type { Budget } from "../../logic/budget";
import { not } from "../../logic/build";
import { sameTerm } from "../../logic/equality";
import type { Model } from "../../logic/model";
import type { Term } from "../../logic/terms";
import { freeIdentifiersOfAll } from "../../logic/variables";
import type { Transition } from "../../models/transition-system";
import type { SearchExtent } from "../diagnosis";
import type { Failure } from "../failure";
import type { Inquiry } from "../inquiry";
import { allConditions, moveOf, type Move } from "../moves";
import { variations } from "../variations";
import { Exploration } from "./exploration";
import { replay, satisfiesAxioms, type Run, type Trace } from "./run";
import { Unrolling, type Discovery } from "./unrolling";

const MOST_EXPLORATIONS = 6;
const MOST_VARIATIONS = 6;
/** The share of the time limit that is spent on finding a shorter trace than one that is known. */
const SHARE_TO_SHORTEN = 0.1;

/** It can be resumed. */
export class TraceSearch {
  private best?: { readonly run: Run; readonly trace: Trace };
  private readonly initial: Move;
  private readonly moves: readonly Move[];
  /** Those of the moves that are tried. */
  private events!: readonly Move[];
  private unrolling!: Unrolling;
  private heedsInvariants = false;
  private discoveries?: Generator<Discovery>;
  private unrollingMs = 0;
  private readonly explorations: { readonly constants: Model; readonly search: Exploration; ms: number }[] = [];
  private readonly varied = new Set<Model>();
  private budget!: Budget;

  constructor(
    private readonly failure: Failure,
    initialisation: Transition,
    private readonly inquiry: Inquiry,
  ) {
    const { system } = failure;
    this.initial = moveOf(system, initialisation);
    this.moves = system.events.map((event) => moveOf(system, event));
    this.focusOn(failure.conditions);
  }

  get extent(): SearchExtent {
    const searches = this.explorations.map(({ search }) => search);
    return {
      length: Math.max(0, this.unrolling.tried),
      states: searches.reduce((sum, { size }) => sum + size, 0),
      depth: Math.max(0, ...searches.map(({ depth }) => depth)),
    };
  }

  /** Some of the states that were reached, with their constants. */
  samples(count: number): Model[] {
    return this.explorations.flatMap(({ search }) => search.samples(Math.ceil(count / this.explorations.length)));
  }

  /** Searches until the trace is as short as can be found, nothing is left to try, or `share` of the budget is spent. */
  run(budget: Budget, share = 1): Trace | undefined {
    this.budget = budget;
    let pause = budget.slice(Infinity, share * budget.millisecondsLeft);
    if (this.explorations.length === 0) this.explore(this.failure.constantsOf(this.failure.model));
    for (let length = this.length; !pause.expired && this.takeTurn(); length = this.length) {
      if (length === Infinity && this.best)
        this.budget = pause = budget.slice(Infinity, SHARE_TO_SHORTEN * this.inquiry.options.timeout * 1000);
    }
    this.polish(budget.slice(Infinity, SHARE_TO_SHORTEN * this.inquiry.options.timeout * 1000));
    return this.best?.trace;
  }

  /** How many events the best trace has between the initialisation and the failure. */
  private get length(): number {
    return this.best ? this.best.run.firings.length - 1 : Infinity;
  }

  /**
   * Lets the solver choose the values along the best trace's events: without their repetitions, since one step with
   * another parameter may do, or else in place of the arbitrary constants of a variation.
   */
  private polish(budget: Budget): void {
    if (!this.best) return;
    const moves = this.best.run.firings.map(({ move }) => move);
    const once = moves.filter((move, index) => move !== moves[index - 1]);
    const isArbitrary = this.varied.has(this.best.run.constants);
    for (const sequence of [...(once.length < moves.length ? [once] : []), ...(isArbitrary ? [moves] : [])]) {
      for (const run of this.unrolling.runsAlong(sequence, budget)) {
        const trace = replay(run, this.failure, this.inquiry, budget);
        if (!trace) continue;
        this.best = { run, trace };
        return;
      }
    }
  }

  /** Starts anew, with the events that can influence the terms. */
  private focusOn(terms: readonly Term[]): void {
    this.events = influencing(terms, this.moves);
    this.unrolling = new Unrolling(this.failure, this.initial, this.events, freeIdentifiersOfAll(terms), this.inquiry);
    this.discoveries = this.discover();
    for (const { constants } of this.explorations.splice(0)) this.explore(constants);
  }

  /** Unrolling gets as much time as all explorations together. False if there is nothing to do. */
  private takeTurn(): boolean {
    const open = this.explorations.filter(({ search }) => search.isOpenBelow(this.length));
    const exploringMs = this.explorations.reduce((sum, { ms }) => sum + ms, 0);
    const began = performance.now();
    const mayUnroll = this.discoveries && this.unrolling.tried + 1 < this.length;
    if (mayUnroll && (open.length === 0 || this.unrollingMs < exploringMs)) {
      this.unroll();
      this.unrollingMs += performance.now() - began;
    } else if (open.length > 0) {
      const next = open.reduce((a, b) => (b.ms < a.ms ? b : a));
      for (const run of next.search.advance(this.budget)) if (this.consider(run)) break;
      next.ms += performance.now() - began;
    }
    return Boolean(mayUnroll) || open.length > 0;
  }

  /** What the unrolling finds and, as its runs get longer, larger constants for the explorations. */
  private *discover(): Generator<Discovery> {
    const { failure, inquiry } = this;
    const others = variations(failure, [not(failure.goal)], inquiry, () => this.budget);
    let asked = 0;
    for (const discovery of this.unrolling.discoveries(() => this.budget)) {
      yield discovery;
      if (this.best || asked >= Math.min(MOST_VARIATIONS, 2 * this.unrolling.tried)) continue;
      asked++;
      const model = others.next().value;
      if (!model) continue;
      const constants = failure.constantsOf(model);
      this.varied.add(constants);
      yield { kind: "constants", constants };
    }
  }

  private unroll(): void {
    const next = this.discoveries?.next();
    if (!next || next.done) this.discoveries = undefined;
    else if (next.value.kind === "run") this.consider(next.value.run);
    else if (next.value.kind === "constants") this.explore(next.value.constants);
  }

  /** A run that is no trace mostly ends where another invariant is false, which an event left out so far may mend. */
  private consider(run: Run): boolean {
    const { failure, inquiry, budget } = this;
    if (run.firings.length - 1 >= this.length) return false;
    const trace = replay(run, failure, inquiry, budget.slice(Infinity));
    if (trace) this.best = { run, trace };
    else if (!this.heedsInvariants) {
      this.heedsInvariants = true;
      this.focusOn([...failure.conditions, ...failure.invariants]);
    }
    return trace !== undefined;
  }

  /** Starts on other constants, unless too many are in hand. */
  private explore(constants: Model): void {
    const open = this.explorations.filter(({ search }) => search.isOpenBelow(this.length));
    if (open.length >= MOST_EXPLORATIONS || this.explorations.some((it) => sameConstants(it.constants, constants)))
      return;
    if (!satisfiesAxioms(constants, this.failure, this.inquiry, this.budget.slice(Infinity))) return;
    const search = new Exploration(constants, this.failure, this.initial, this.events, this.inquiry);
    this.explorations.push({ constants, search, ms: 0 });
  }
}

function sameConstants(a: Model, b: Model): boolean {
  return (
    [...a.carriers].every(([name, size]) => b.carriers.get(name) === size) &&
    [...a.values].every(([name, value]) => sameTerm(value, b.values.get(name) as Term))
  );
}

/** The cone of influence: the moves that assign what the terms read, or what such moves read. */
function influencing(terms: readonly Term[], moves: readonly Move[]): Move[] {
  const read = freeIdentifiersOfAll(terms);
  const kept = new Set<Move>();
  for (const name of read.keys()) {
    for (const move of moves.filter((it) => !kept.has(it) && it.effects.has(name))) {
      kept.add(move);
      freeIdentifiersOfAll([...allConditions(move), ...move.effects.values()]).forEach((it) => read.set(it.name, it));
    }
  }
  return moves.filter((move) => kept.has(move));
}
