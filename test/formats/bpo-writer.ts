// Writes small .bpo files for tests.
import { node } from "./pog-writer";

export interface BpoSequent {
  readonly name: string;
  readonly types: readonly (readonly [name: string, type: string])[];
  /** The hypotheses and then the goal. */
  readonly formulas: readonly string[];
}

const CORE = "org.eventb.core.";

const predicate = (formula: string, index: number) =>
  node(`${CORE}poPredicate`, { name: `PRD${index}`, [`${CORE}predicate`]: formula });

/** Each sequent's identifiers stand in a parent set, as a machine's do. */
function elementsOf({ name, types, formulas }: BpoSequent, index: number): string[] {
  const identifiers = types.map(([name, type]) => node(`${CORE}poIdentifier`, { name, [`${CORE}type`]: type }));
  const parentSet = `/P/m.bpo|${CORE}poFile#m|${CORE}poPredicateSet#HYP${index}`;
  const own = { name: "SEQHYP", [`${CORE}parentSet`]: parentSet };
  const hypotheses = node(`${CORE}poPredicateSet`, own, ...formulas.slice(0, -1).map(predicate));
  return [
    node(`${CORE}poSequent`, { name }, hypotheses, predicate(formulas.at(-1)!, 0)),
    node(`${CORE}poPredicateSet`, { name: `HYP${index}` }, ...identifiers),
  ];
}

export const bpoOf = (sequents: readonly BpoSequent[]) => node(`${CORE}poFile`, {}, ...sequents.flatMap(elementsOf));
