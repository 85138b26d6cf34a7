// Tells a branch that cannot be taken from hypotheses that contradict each other wherever one goes.
import type { Sequent } from "../../logic/sequent";
import { freeIdentifiers, freeIdentifiersOfAll } from "../../logic/variables";
import type { Fact } from "../task";

export interface Clash {
  readonly core: readonly Fact[];
  /** It is complete only with the condition of a branch. */
  readonly isDeadBranch: boolean;
}

const lastSourceOf = (facts: readonly Fact[]): number => Math.max(-1, ...facts.flatMap(({ sources }) => sources));

/** The selected facts, and those that share an identifier with them. */
function aroundSelection(facts: readonly Fact[]): Fact[] {
  const names = freeIdentifiersOfAll(facts.filter(({ selected }) => selected).map(({ predicate }) => predicate));
  const bears = ({ predicate }: Fact): boolean => [...freeIdentifiers(predicate).keys()].some((it) => names.has(it));
  return facts.filter((fact) => fact.selected || bears(fact));
}

/**
 * Hypotheses stand in the order in which a run meets them, and the first point at which they clash decides. The `core`
 * that a proof happened to use may lie beyond that point, so `refute` is asked about the facts before its end.
 */
export function earliestClash(
  { hypotheses }: Sequent,
  facts: readonly Fact[],
  core: readonly Fact[],
  refute: (facts: readonly Fact[]) => readonly Fact[] | undefined,
): Clash {
  const firstBranch = hypotheses.findIndex(({ isBranch }) => isBranch);
  for (let known = core; ;) {
    const last = lastSourceOf(known);
    if (firstBranch < 0 || last < firstBranch) return { core: known, isDeadBranch: false };
    const isDeadBranch = hypotheses[last].isBranch === true;
    // Which of several conditions in a row is to blame makes no difference.
    const end = isDeadBranch ? hypotheses.findLastIndex(({ isBranch }, index) => index < last && !isBranch) + 1 : last;
    const earlier = refute(aroundSelection(facts.filter((fact) => lastSourceOf([fact]) < end)));
    if (!earlier) return { core: known, isDeadBranch };
    known = earlier;
  }
}
