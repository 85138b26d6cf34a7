// The attempts that the project's own solver makes on a task, with ever more steps.
import type { Model } from "../../logic/model";
import type { Sequent } from "../../logic/sequent";
import { overIntegers, possiblyInfinite } from "./infinite-carriers";
import { taskOf } from "../preprocessing";
import { constraintsOf, proofFrom, type Constraint } from "./constraint";
import { searchOutward } from "./extension";
import { infiniteGuesses, smallValueGuesses } from "./guesses";
import { Relaxation, WINDOWS } from "./relaxation";
import { search, type Finding, type SearchSettings } from "./search";
import type { Proof, Task } from "../task";
import { contradictionBySmallInstances } from "../vacuity/small-instances";

export type SolverAttempt =
  | Proof
  /** The values take ℤ for the `infinite` carrier sets. */
  | { readonly status: "model"; readonly model: Model; readonly infinite?: readonly string[]; readonly reason?: string }
  | { readonly status: "unknown"; readonly reason?: string; readonly partial?: Model };

/** Gives the settings for an attempt whose calls of the solver have this many steps each. */
export type Allowance = (steps: number) => SearchSettings;

/** Attempts this short give up as soon as the goal's own part resists. */
const [GLANCE_STEPS, FIRST_STEPS] = [4_000, 40_000];
/** With so few, the first attempts have been through the small finite values, and infinite carrier sets come next. */
const FEW_CONSTRAINTS = 8;
/** With so many, the first attempts were too short to have shown that finite values will not do. */
const MANY_CONSTRAINTS = 40;
const STEPS_FOR_INSTANCES = 30_000;
const STEPS_FOR_A_GUESS = 20_000;
const MOST_GUESSES = 12;
const LATER_STEPS = [300_000, 3_000_000];
const RELAXED = [
  { steps: 100_000, window: WINDOWS.small },
  { steps: 800_000, window: WINDOWS.medium },
  { steps: 3_000_000, window: WINDOWS.large },
];

function attemptFrom(finding: Finding): SolverAttempt {
  if (finding.status === "unsat") return proofFrom(finding.core);
  return finding.status === "sat" ? { status: "model", model: finding.model, reason: finding.doubt } : finding;
}

const proposal = (model: Model | undefined, infinite?: readonly string[]): SolverAttempt =>
  model ? { status: "model", model, infinite } : { status: "unknown" };

function searchWith(
  guesses: readonly Constraint[],
  constraints: readonly Constraint[],
  settings: SearchSettings,
): Model | undefined {
  return Relaxation.of([...guesses, ...constraints], settings)?.search(settings, WINDOWS.small);
}

/** Looks for infinite counter-examples: with ℤ for the `infinite` carrier sets, and with one guess at a time. */
function* guessedAttempts(task: Task, infinite: readonly string[], allow: Allowance): Generator<SolverAttempt> {
  const constraints = constraintsOf(task);
  const guesses = infiniteGuesses(task.goal, constraints).slice(0, MOST_GUESSES);
  for (const guess of infinite.length > 0 ? [...guesses, []] : guesses) {
    yield proposal(searchWith(guess, constraints, allow(STEPS_FOR_A_GUESS)), infinite);
  }
}

function* attemptsOverIntegers(sequent: Sequent, task: Task, allow: Allowance): Generator<SolverAttempt> {
  const open = possiblyInfinite(sequent, task);
  if (open.length > 0) yield* guessedAttempts(taskOf(overIntegers(sequent, open)), open, allow);
}

/** The last attempt has no limit on steps. */
export function* solverAttempts(sequent: Sequent, task: Task, allow: Allowance): Generator<SolverAttempt> {
  const constraints = constraintsOf(task);
  yield attemptFrom(search(constraints, { ...allow(GLANCE_STEPS), goalFirst: true }));
  const relaxation = Relaxation.of(constraints, allow(Infinity));
  function* relaxed({ steps, window }: (typeof RELAXED)[number]): Generator<SolverAttempt> {
    if (relaxation?.isEasier) yield proposal(relaxation.search(allow(steps), window));
  }
  yield* relaxed(RELAXED[0]);
  yield attemptFrom(search(constraints, { ...allow(FIRST_STEPS), goalFirst: true }));
  if (relaxation?.isWide) yield* relaxed(RELAXED[1]);
  const core = contradictionBySmallInstances(constraints, allow(STEPS_FOR_INSTANCES));
  if (core) yield proofFrom(core);
  const small = smallValueGuesses(constraints);
  if (small.length > 0) yield proposal(searchWith(small, constraints, allow(FIRST_STEPS)));
  const isSmall = constraints.length <= FEW_CONSTRAINTS;
  const isLong = constraints.length > MANY_CONSTRAINTS;
  function* speculations(): Generator<SolverAttempt> {
    yield* guessedAttempts(task, [], allow);
    if (isSmall) yield* attemptsOverIntegers(sequent, task, allow);
    if (!relaxation?.isWide) yield* relaxed(RELAXED[1]);
  }
  if (!isLong) yield* speculations();
  for (const steps of LATER_STEPS) {
    yield attemptFrom(search(constraints, { ...allow(steps), guess: true }));
    const outward = attemptFrom(searchOutward(constraints, { ...allow(steps), guess: true }));
    yield outward.status === "proved" ? outward : { ...outward, reason: undefined };
    if (steps !== LATER_STEPS[0]) continue;
    if (isLong) yield* speculations();
    if (!isSmall) yield* attemptsOverIntegers(sequent, task, allow);
    yield* relaxed(RELAXED[2]);
  }
  yield attemptFrom(search(constraints, { ...allow(Infinity), guess: true }));
}
