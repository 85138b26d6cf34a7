// Keeps the values that took long to find, and starts from them on obligations with much the same hypotheses.
import type { Model } from "../../logic/model";
import { freeIdentifiersOfAll } from "../../logic/variables";
import { PREDICATE, sameType } from "../../logic/types";
import { factsBehind, type Constraint } from "./constraint";
import { extend } from "./extension";
import type { SearchSettings } from "./search";

/** Values, with the hashes of the constraints that they were found for. */
export interface Precedent {
  readonly model: Model;
  readonly hashes: ReadonlySet<number>;
}

const MOST_PRECEDENTS = 8;
const LEAST_SHARED = 0.7;
const STEPS_TO_ADAPT = 20_000;
const MOST_RELEASES = 4;

/** Values from a precedent, or else those that are found `afresh`, which become one. */
export function withPrecedents(
  constraints: readonly Constraint[],
  settings: SearchSettings,
  afresh: () => Model | undefined,
): Model | undefined {
  const adapted = searchFromPrecedent(constraints, { ...settings, budget: settings.budget.slice(STEPS_TO_ADAPT) });
  if (adapted) return adapted;
  const [model, { precedents }] = [afresh(), settings.solutions];
  if (model) precedents.unshift({ model, hashes: new Set(constraints.map(({ predicate }) => predicate.hash)) });
  precedents.length = Math.min(precedents.length, MOST_PRECEDENTS);
  return model;
}

/** Keeps the closest precedent's values, and gives up those that stand in the way, a few times over. */
function searchFromPrecedent(constraints: readonly Constraint[], settings: SearchSettings): Model | undefined {
  const sharedWith = ({ hashes }: Precedent): Constraint[] =>
    constraints.filter(({ predicate }) => hashes.has(predicate.hash));
  const [closest] = settings.solutions.precedents.toSorted((a, b) => sharedWith(b).length - sharedWith(a).length);
  if (!closest || sharedWith(closest).length < LEAST_SHARED * constraints.length) return undefined;
  const shared = freeIdentifiersOfAll(sharedWith(closest).map(({ predicate }) => predicate));
  const values = new Map(
    [...closest.model.values].filter(([name, value]) => sameType(value.type, shared.get(name)?.type ?? PREDICATE)),
  );
  const own = new Set(factsBehind(constraints));
  for (let round = 0; round < MOST_RELEASES; round++) {
    const finding = extend({ carriers: closest.model.carriers, values }, constraints, settings);
    if (finding.status !== "unsat") return finding.status === "sat" ? finding.model : undefined;
    const kept = factsBehind(finding.core).filter((fact) => !own.has(fact));
    if (kept.length === 0) break;
    for (const name of freeIdentifiersOfAll(kept.map(({ predicate }) => predicate)).keys()) values.delete(name);
  }
  return undefined;
}
