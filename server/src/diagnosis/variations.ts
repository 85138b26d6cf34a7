// Other values than those of a counter-example, which are mostly the smallest: larger carrier sets, in a random order.
import type { Budget } from "../logic/budget";
import type { Model } from "../logic/model";
import type { Term } from "../logic/terms";
import { carriersOf } from "../logic/variables";
import type { Failure } from "./failure";
import type { Inquiry } from "./inquiry";

const STEPS = 30_000;
const MOST_GROWN = 4;
const LARGEST_GROWN = 5;

/**
 * Calls the solver once for each item, for as long as it is asked. The `goals` take turns beside the sequent's
 * hypotheses. The values are not confirmed.
 */
export function* variations(
  failure: Failure,
  goals: readonly Term[],
  inquiry: Inquiry,
  budget: () => Budget,
): Generator<Model | undefined> {
  const { background, local, conditions, model } = failure;
  const solve = (goal: Term, carriers: ReadonlyMap<string, number>, seed: number): Model | undefined => {
    const answer = inquiry.solve([...local, goal], budget().slice(STEPS), { background, carriers, seed });
    return answer.status === "sat" ? answer.model : undefined;
  };
  const sizeOf = (name: string): number => model.carriers.get(name) ?? 1;
  const small = [...new Set(conditions.toReversed().flatMap((it) => [...carriersOf(it)]))].filter(
    (name) => sizeOf(name) < LARGEST_GROWN && !failure.enumerations.has(name),
  );
  const sizes = new Map<string, number>();
  let seed = 0;
  for (const name of small.slice(0, MOST_GROWN)) {
    const size = Math.max(sizeOf(name) + 1, 3);
    const larger = solve(goals[seed % goals.length], new Map(sizes).set(name, size), seed++);
    if (larger) sizes.set(name, size);
    yield larger;
  }
  for (;;) yield solve(goals[seed % goals.length], sizes, seed++);
}
