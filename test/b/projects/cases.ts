// The projects that one seed stands for. A project that takes a liberty may happen to be right, and then shows nothing.
// So where the product accepts one, it gets slips as well: any obligation that the liberty has cost lets one through.
import { BREACHES } from "./architecture";
import { explore, sizeOf } from "./exploration";
import { generate } from "./generator";
import { LIBERTIES, SLIPS, mutated } from "./mutations";
import { Random } from "./random";
import { partsOf } from "./tree";

const [MOST_STATES, MOST_PARTS] = [250, 600];

function small(random, breach) {
  for (;;) {
    const project = generate(random, breach);
    if (partsOf(project).length <= MOST_PARTS && sizeOf(project) <= MOST_STATES) return project;
  }
}

const slips = (count) => Array(count).fill([SLIPS, []]);
const liberties = (count) => Array(count).fill([LIBERTIES, slips(1)]);

/**
 * A case has its `project`, the `history` of that, the components that have `changed` in the last step, the static
 * `error` that `errorIn` gives, and what the interpreter says.
 */
export function* casesOf(seed, errorIn) {
  const random = new Random(seed);
  function* family(project, history, parent, changes) {
    const error = errorIn(project);
    const outcome = !error || history.length === 1 ? explore(project, parent) : {};
    yield { project, history, changed: project.filter((it) => !parent.includes(it)), error, ...outcome };
    if (error || outcome.failure) return;
    for (const [table, further] of changes) {
      const mutant = mutated(random, project, table);
      if (mutant) yield* family(mutant.project, [...history, mutant.how], project, further);
    }
  }
  yield* family(small(random), ["lawful"], [], [...slips(3), ...liberties(6)]);
  for (const breach of [random.pick(BREACHES), random.pick(BREACHES)])
    yield* family(small(random, breach), [breach], [], [...slips(3), ...liberties(1)]);
}
