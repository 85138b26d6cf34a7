// The static checks of what an event refines, extends or merges, and of its convergence.
import { canonicalText } from "../../../logic/canonical";
import type { Action, CheckedEvent } from "../checked";
import { INITIALISATION, type Convergence, type Event } from "../tree";
import type { Surroundings } from "./events";

/** Equal for actions that are written alike, whatever their labels. */
export const actionKey = ({ form, variables, predicate }: Action): string =>
  `${form} ${variables.map(({ name }) => name).join()} ${canonicalText(predicate)}`;

export function abstractEventsOf(event: Event, { abstraction, checking }: Surroundings): CheckedEvent[] {
  if (event.name === INITIALISATION) {
    const other = event.refines.find(({ name }) => name !== INITIALISATION);
    if (other)
      checking.warn(other.span, `${INITIALISATION} refines only the abstract one, so ${other.name} is ignored`);
    if (event.extended && abstraction && !abstraction.initialisation) {
      checking.error(event.heading, `there is no abstract ${INITIALISATION} to extend`);
    }
    return abstraction?.initialisation ? [abstraction.initialisation] : [];
  }
  const found = new Set<CheckedEvent>();
  for (const { name, span } of event.refines) {
    const abstract = abstraction?.events.find((one) => one.name === name);
    if (abstract) found.add(abstract);
    else if (!abstraction)
      checking.error(span, `${event.name} refines ${name}, but ${checking.tree.name} refines no machine`);
    else if (name === INITIALISATION) checking.error(span, `only ${INITIALISATION} can refine ${INITIALISATION}`);
    else checking.error(span, `${abstraction.name} has no event ${name}`);
  }
  const refines = [...found];
  if (!event.unread && abstraction?.events.some((one) => one.name === event.name && !found.has(one))) {
    checking.warn(event.heading, `${event.name} does not refine the ${event.name} of ${abstraction.name}`);
  }
  if (event.extended && new Set(event.refines.map(({ name }) => name)).size !== 1) {
    checking.error(event.heading, `${event.name} is extended, so it must refine exactly one event`);
  }
  const effectOf = ({ actions }: CheckedEvent): string => actions.map(actionKey).sort().join("\n");
  const odd = refines.slice(1).find((abstract) => effectOf(abstract) !== effectOf(refines[0]));
  if (odd)
    checking.error(event.heading, `${refines[0].name} and ${odd.name} cannot be merged, as their actions differ`);
  return refines;
}

/** The weakest convergence among the events; nothing for none. */
function leastConvergence(events: readonly CheckedEvent[]): Convergence | undefined {
  const weakestFirst: readonly Convergence[] = ["ordinary", "anticipated", "convergent"];
  return weakestFirst.find((convergence) => events.some((event) => event.convergence === convergence));
}

/** It is convergent or anticipated, and no abstraction has shown that it converges. */
export const isHeldToVariant = ({ convergence, refines }: CheckedEvent): boolean =>
  convergence === "anticipated" || (convergence === "convergent" && leastConvergence(refines) !== "convergent");

/** As in Rodin, a claim of convergence that cannot be checked is dropped, with a warning. */
export function convergenceOf(
  event: Event,
  refines: readonly CheckedEvent[],
  { tree, checking }: Surroundings,
): Convergence {
  const { name, convergence, heading } = event;
  const abstract = leastConvergence(refines);
  if (refines.some((one) => one.convergence !== abstract)) {
    checking.warn(heading, `the events that ${name} merges differ in convergence, so all count as ${abstract}`);
  }
  if (convergence === "ordinary") {
    if (abstract === "anticipated")
      checking.warn(heading, `${name} refines an anticipated event, whose convergence is now never shown`);
    return convergence;
  }
  let problem: string | undefined;
  if (name === INITIALISATION) problem = "it happens once";
  else if (abstract === "ordinary") problem = "it refines an ordinary event";
  else if (convergence === "convergent" && abstract !== "convergent" && tree.variants.length === 0) {
    problem = `${tree.name} has no variant`;
  }
  if (!problem) return convergence;
  checking.warn(heading, `${name} is checked as ordinary, not as ${convergence}: ${problem}`);
  return "ordinary";
}
