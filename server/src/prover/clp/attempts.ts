// The attempts that the project's own solver makes on a task, with ever more steps.
import type { Model } from "../../logic/model";
import type { Sequent } from "../../logic/sequent";
import { freeIdentifiers } from "../../logic/variables";
import { overIntegers, possiblyInfinite } from "./infinite-carriers";
import { taskOf } from "../preprocessing";
import { constraintsOf, proofFrom } from "./constraint";
import { searchOutward } from "./extension";
import { infiniteGuesses } from "./guesses";
import { search, type Finding, type SearchSettings } from "./search";
import type { Proof, Task } from "../task";

export type SolverAttempt =
  | Proof
  /** The values take ℤ for the `infinite` carrier sets. */
  | { readonly status: "model"; readonly model: Model; readonly infinite?: readonly string[]; readonly reason?: string }
  | { readonly status: "unknown"; readonly reason?: string; readonly partial?: Model };

/** Gives the settings for an attempt whose calls of the solver have this many steps each. */
export type Allowance = (steps: number) => SearchSettings;

/** Attempts this short give up as soon as the goal's own part resists. */
const FIRST_STEPS = [4_000, 40_000];
/** With so few, the first attempts have been through the small finite values, and infinite ones come next. */
const FEW_CONSTRAINTS = 8;
const STEPS_FOR_A_GUESS = 20_000;
const MOST_GUESSES = 6;
const LATER_STEPS = [300_000, 3_000_000];

function attemptFrom(finding: Finding): SolverAttempt {
  if (finding.status === "unsat") return proofFrom(finding.core);
  return finding.status === "sat" ? { status: "model", model: finding.model, reason: finding.doubt } : finding;
}

/** Looks for infinite counter-examples: with ℤ for the `infinite` carrier sets, and with one guessed value at a time. */
function* guessedAttempts(task: Task, infinite: readonly string[], allow: Allowance): Generator<SolverAttempt> {
  const constraints = constraintsOf(task);
  const guesses = infiniteGuesses(freeIdentifiers(task.goal), constraints)
    .slice(0, MOST_GUESSES)
    .map((guess) => [guess]);
  for (const guess of infinite.length > 0 ? [...guesses, []] : guesses) {
    const finding = search([...guess, ...constraints], { ...allow(STEPS_FOR_A_GUESS), goalFirst: true });
    yield finding.status === "sat" ? { status: "model", model: finding.model, infinite } : { status: "unknown" };
  }
}

function* infiniteAttempts(sequent: Sequent, task: Task, allow: Allowance): Generator<SolverAttempt> {
  yield* guessedAttempts(task, [], allow);
  const open = possiblyInfinite(sequent, task);
  if (open.length > 0) yield* guessedAttempts(taskOf(overIntegers(sequent, open)), open, allow);
}

/** The last attempt has no limit on steps. */
export function* solverAttempts(sequent: Sequent, task: Task, allow: Allowance): Generator<SolverAttempt> {
  const constraints = constraintsOf(task);
  for (const steps of FIRST_STEPS) yield attemptFrom(search(constraints, { ...allow(steps), goalFirst: true }));
  const isSmall = constraints.length <= FEW_CONSTRAINTS;
  if (isSmall) yield* infiniteAttempts(sequent, task, allow);
  for (const steps of LATER_STEPS) {
    yield attemptFrom(search(constraints, { ...allow(steps), guess: true }));
    const outward = attemptFrom(searchOutward(constraints, { ...allow(steps), guess: true }));
    yield outward.status === "proved" ? outward : { ...outward, reason: undefined };
    if (!isSmall && steps === LATER_STEPS[0]) yield* infiniteAttempts(sequent, task, allow);
  }
  yield attemptFrom(search(constraints, { ...allow(Infinity), guess: true }));
}
