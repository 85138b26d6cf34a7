// Goes at a goal that resists part by part. That proves some goals, and finds out what is left of the others.
import { and, implies } from "../../logic/build";
import { sameTerm } from "../../logic/equality";
import type { Sequent } from "../../logic/sequent";
import { conjunctsOf, isOp, type Term } from "../../logic/terms";
import type { Allowance, SolverAttempt } from "../clp/attempts";
import { constraintsOf, proofFrom } from "../clp/constraint";
import { search } from "../clp/search";
import type { PreparedTask } from "../preprocessing";
import { isUniversal, withoutRepeats } from "../simplifier/shapes";
import { simplify } from "../simplifier/simplify";
import type { Attempt, Proof, Task } from "../task";
import type { Engine } from "../verdict";
import { Part } from "./part";
import { sizeOf, theoremText } from "./presentation";

/** The engines that may be used. */
export interface Means {
  readonly clp?: Allowance;
  readonly smt?: (task: Task) => AsyncGenerator<Attempt>;
}

const MOST_PARTS = 60;
const MOST_COMPARED = 6;
/** The solver's steps on a part, by the round in which it gets them. Z3 makes one attempt in each round. */
const SOLVER_STEPS: ReadonlyMap<number, number> = new Map([
  [0, 4_000],
  [2, 40_000],
  [5, 400_000],
]);
const ROUNDS = 10;
/** A part that has parts of its own takes only the first rounds. */
const ROUNDS_FOR_A_WHOLE = 2;

function conclusionOf(goal: Term): Term {
  return isUniversal(goal) ? conclusionOf(goal.body) : isOp(goal, "implies") ? conclusionOf(goal.args[1]) : goal;
}

export class ByParts {
  /** Z3 if it proved a part, else the solver if that did. */
  engine: Engine = "simplifier";
  private readonly root: Part;

  constructor(
    private readonly sequent: Sequent,
    task: PreparedTask,
  ) {
    this.root = new Part(sequent, task);
  }

  /** Yields after each short step. All of them are bounded, so the time goes back to the engines' own searches. */
  async *attempts(means: Means): AsyncGenerator<SolverAttempt> {
    for await (const proof of this.steps(means)) {
      const isVacuous = proof && !proof.goalUsed && proof.used.every(({ sources }) => sources.length > 0);
      if (isVacuous || this.root.isProved) return yield isVacuous ? proof : this.root.wholeProof();
      yield { status: "unknown" };
    }
  }

  /** What is left to prove. Where nothing could be set aside, that is the goal as it was written. */
  remaining(): string | undefined {
    const { root, sequent } = this;
    const remainder = root.hasProgress ? this.withoutConsequences(root.remainder()) : root.remainder();
    const isWhole =
      !root.hasProgress &&
      sameTerm(root.task.goal, conclusionOf(simplify(sequent.goal))) &&
      sizeOf(remainder) >= sizeOf(sequent.goal);
    return theoremText(isWhole ? sequent.goal : remainder, sequent);
  }

  /** Several cases often come down to one. The conjuncts that plainly follow from the others are dropped. */
  private withoutConsequences(remainder: Term): Term {
    let kept = withoutRepeats(conjunctsOf(remainder));
    if (kept.length > MOST_COMPARED) return and(kept);
    for (const part of kept.toSorted((a, b) => sizeOf(b) - sizeOf(a))) {
      const others = kept.filter((other) => other !== part);
      if (others.length > 0 && Part.of(this.sequent, implies(and(others), part)).isProved) kept = others;
    }
    return and(kept);
  }

  private async *steps({ clp, smt }: Means): AsyncGenerator<Proof | undefined> {
    const parts = [this.root];
    for (const part of parts) {
      if (part.isProved) continue;
      part.split(MOST_PARTS - parts.length);
      parts.push(...part.parts);
      if (this.root.isProved) break;
      if (part.parts.length > 1) yield;
    }
    yield;
    const searches = new Map<Part, AsyncGenerator<Attempt>>();
    for (let round = 0; round < ROUNDS; round++) {
      const steps = SOLVER_STEPS.get(round);
      for (const part of this.due(round)) {
        if (clp && steps) {
          const finding = search(constraintsOf(part.task), { ...clp(steps), goalFirst: true });
          yield finding.status === "unsat" ? this.settle(part, proofFrom(finding.core), "clp") : undefined;
        }
        if (!smt || part.isProved) continue;
        const queries = searches.get(part) ?? smt(part.task);
        searches.set(part, queries);
        const { done, value } = await queries.next();
        if (!done) yield value.status === "proved" ? this.settle(part, value, "smt") : undefined;
      }
    }
  }

  /** A part with a single part says the same as that, and the whole goal has the engines' own searches. */
  private *due(round: number): Generator<Part> {
    for (const part of this.root.open()) {
      const hasTurn = part.parts.length === 0 || (part.parts.length > 1 && round < ROUNDS_FOR_A_WHOLE);
      if (hasTurn && part !== this.root && !part.isProved) yield part;
    }
  }

  private settle(part: Part, proof: Proof, engine: Engine): Proof {
    if (this.engine !== "smt") this.engine = engine;
    return (part.proof = proof);
  }
}
