// Unrolls each sequence of events into constraints, the shorter first, and lets the solver choose constants, carrier
// sets and parameters.
import type { Budget } from "../../logic/budget";
import { identifier } from "../../logic/build";
import { definedness } from "../../logic/definedness";
import { sameTerm } from "../../logic/equality";
import type { Model } from "../../logic/model";
import { isOp, type Identifier, type Term } from "../../logic/terms";
import { substitute } from "../../logic/variables";
import { modelFor } from "../../prover/clp/values";
import { simplify } from "../../prover/simplifier/simplify";
import { joined, type Bindings } from "../choices";
import type { Failure } from "../failure";
import type { Inquiry, Solving } from "../inquiry";
import { allConditions, type Move } from "../moves";
import { predicatesOf, restricting } from "../statements";
import type { Run } from "./run";

/** A sequence of events from the initialisation. Its terms speak of constants and of the unknowns of its steps. */
interface Path {
  readonly steps: readonly { readonly move: Move; readonly unknowns: ReadonlyMap<string, Identifier> }[];
  readonly constraints: readonly Term[];
  readonly state: Bindings;
}

export type Discovery =
  | { readonly kind: "run"; readonly run: Run }
  /** Under these constants, a sequence of events is possible. */
  | { readonly kind: "constants"; readonly constants: Model }
  | { readonly kind: "nothing" };

const EMPTY: Path = { steps: [], constraints: [], state: new Map() };

const LONGEST = 24;
const STEPS_TO_FAIL = 60_000;
const STEPS_TO_HAPPEN = 15_000;

export class Unrolling {
  /** All the paths with up to this many events after the initialisation have been tried. */
  tried = -1;
  private readonly axioms: readonly Term[];

  constructor(
    private readonly failure: Failure,
    private readonly initial: Move,
    private readonly events: readonly Move[],
    /** A shortest path ends with an event that assigns one of these. */
    private readonly read: ReadonlyMap<string, Identifier>,
    private readonly inquiry: Inquiry,
  ) {
    this.axioms = predicatesOf(restricting(failure.system.axioms));
  }

  /** Yields after each call of the solver. `budget` gives the time that is left then. */
  *discoveries(budget: () => Budget): Generator<Discovery> {
    const start = this.extended(EMPTY, this.initial);
    let paths = start ? [start] : [];
    if (start) yield* this.failuresAfter(start, budget);
    for (this.tried = 0; this.tried < LONGEST && paths.length > 0; this.tried++) {
      const [possible, doubtful]: Path[][] = [[], []];
      for (const path of paths) {
        const answer = this.solve(path.constraints, budget().slice(STEPS_TO_HAPPEN));
        yield answer.status === "sat"
          ? { kind: "constants", constants: this.failure.constantsOf(answer.model) }
          : { kind: "nothing" };
        if (answer.status === "unsat") continue;
        for (const move of this.events) {
          const longer = this.extended(path, move);
          if (!longer) continue;
          (answer.status === "sat" ? possible : doubtful).push(longer);
          if ([...move.effects.keys()].some((name) => this.read.has(name))) yield* this.failuresAfter(longer, budget);
        }
      }
      paths = [...possible, ...doubtful];
    }
  }

  /** Runs that fail after just these moves, of which the first is the initialisation. */
  *runsAlong(moves: readonly Move[], budget: Budget): Generator<Run> {
    if (moves.length > LONGEST + 1) return;
    const path = moves.reduce<Path | undefined>((shorter, move) => shorter && this.extended(shorter, move), EMPTY);
    for (const discovery of path ? this.failuresAfter(path, () => budget) : []) {
      if (discovery.kind === "run") yield discovery.run;
    }
  }

  /** The invariants are asked for only if a solution without them was of no use: they mostly follow. */
  private *failuresAfter(path: Path, budget: () => Budget): Generator<Discovery> {
    const { conditions, invariants, unknowns } = this.failure;
    for (const wanted of [conditions, [...invariants, ...conditions]]) {
      const constraints = [...path.constraints, ...wanted.map((condition) => substitute(condition, path.state))];
      const answer = this.solve(constraints, budget().slice(STEPS_TO_FAIL));
      if (answer.status !== "sat") return yield { kind: "nothing" };
      const firings = path.steps.map(({ move, unknowns }) => {
        const { values } = modelFor(answer.model, unknowns.values());
        return { move, chosen: new Map([...unknowns].map(([name, it]) => [name, values.get(it.name) as Term])) };
      });
      const failing = modelFor(answer.model, unknowns).values;
      yield { kind: "run", run: { constants: this.failure.constantsOf(answer.model), firings, failing } };
    }
  }

  private solve(constraints: readonly Term[], budget: Budget): Solving {
    if (constraints.some((constraint) => isOp(simplify(constraint), "false"))) return { status: "unsat" };
    return this.inquiry.solve(constraints, budget, { background: this.axioms });
  }

  /** Nothing if the event is plainly impossible there, or changes nothing. */
  private extended({ steps, constraints, state }: Path, move: Move): Path | undefined {
    const unknowns = new Map(
      move.unknowns.map(({ name, type }) => [name, identifier(`${name}#${steps.length}`, type)]),
    );
    const values = joined(state, unknowns);
    const conditions = [...allConditions(move), ...[...move.effects.values()].map(definedness)];
    const added = conditions.map((condition) => substitute(condition, values)).filter((it) => !isOp(it, "true"));
    if (added.some((condition) => isOp(simplify(condition), "false"))) return undefined;
    const assigned = new Map([...move.effects].map(([name, value]) => [name, simplify(substitute(value, values))]));
    const keeps = ([name, value]: [string, Term]): boolean =>
      state.has(name) && sameTerm(value, state.get(name) as Term);
    if (steps.length > 0 && [...assigned].every(keeps)) return undefined;
    return {
      steps: [...steps, { move, unknowns }],
      constraints: [...constraints, ...added],
      state: joined(state, assigned),
    };
  }
}
