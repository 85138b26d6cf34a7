// The projects that one seed stands for. A project that takes a liberty may happen to be right, and then shows nothing.
// So where the product accepts one, it gets slips as well: any obligation that the liberty has cost lets one through.
import { explore, sizeOf } from "./exploration";
import { generate } from "./generator";
import { CODE_LIBERTIES, DATA_LIBERTIES, LINK_LIBERTIES, MISPLACEMENTS } from "./liberties";
import { mutated } from "./mutation";
import { Random } from "./random";
import { CODE_SLIPS, DATA_SLIPS } from "./slips";
import { STYLES } from "./styles";
import { partsOf } from "./tree";

const [MOST_STATES, MOST_PARTS] = [150, 500];

function small(random, style, breach) {
  for (;;) {
    const project = generate(random, style, breach);
    if (partsOf(project).length <= MOST_PARTS && sizeOf(project) <= MOST_STATES) return project;
  }
}

/** Each change of a table is tried with this probability, and its mutant then gets the `further` steps. */
const steps = (table, probability, further = []) =>
  Object.entries(table).map(([how, change]) => ({ how, change, probability, further }));

/** For each style, the projects to generate, by the rule that they break, with the steps for each. */
const PLANS = {
  data: [
    [
      undefined,
      [
        ...steps(DATA_SLIPS, 0.6),
        ...steps(MISPLACEMENTS, 1, steps(DATA_SLIPS, 0.7)),
        ...steps(DATA_LIBERTIES, 1, steps(DATA_SLIPS, 0.1)),
      ],
    ],
    ["seen ancestor", steps(DATA_SLIPS, 1)],
    ["alias", [...steps(DATA_SLIPS, 0.15), ...steps(DATA_LIBERTIES, 0.3)]],
  ],
  sharing: [
    [undefined, [...steps(CODE_SLIPS, 0.1), ...steps(LINK_LIBERTIES, 0.5)]],
    ...["cycle", "second instance", "alias", "alias", "refined user", "stray user"].map((breach) => [
      breach,
      steps(LINK_LIBERTIES, 0.3),
    ]),
  ],
  code: [[undefined, [...steps(CODE_SLIPS, 0.3), ...steps(CODE_LIBERTIES, 0.7, steps(CODE_SLIPS, 0.1))]]],
};

const namesOf = (all) => all.flatMap(({ how, further }) => [how, ...namesOf(further)]);

export const CHANGES = [...new Set(Object.values(PLANS).flatMap((plan) => plan.flatMap(([, all]) => namesOf(all))))];

/**
 * A case has its `project`, the `history` of that, the components that have `changed` in the last step, and what the
 * interpreter says. Only a project that the product `accepts`, and that does not fail, is changed further.
 */
export function* casesOf(style, seed, accepts) {
  function* family(random, project, history, parent, next) {
    const outcome = explore(project, parent);
    yield { project, history, changed: project.filter((it) => !parent.includes(it)), ...outcome };
    if (next.length === 0 || outcome.failure || !accepts(project)) return;
    for (const { how, change, probability, further } of next) {
      const own = random.fork();
      const mutant = own.chance(probability) && mutated(own, project, change);
      if (mutant) yield* family(own, mutant, [...history, how], project, further);
    }
  }
  const random = new Random(seed);
  for (const [breach, next] of PLANS[style]) {
    const own = random.fork();
    yield* family(own, small(own, STYLES[style], breach), [breach ?? "lawful"], [], next);
  }
}
