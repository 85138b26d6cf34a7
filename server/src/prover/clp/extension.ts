// Solves the part around the goal first, then extends its values to the other constraints.
import { identifier, make } from "../../logic/build";
import type { Model } from "../../logic/model";
import { freeIdentifiers, freeIdentifiersOfAll } from "../../logic/variables";
import { definitionsIn } from "../simplifier/binder-rules";
import { goalFact } from "../simplifier/discharge";
import { factsBehind, given, type Constraint } from "./constraint";
import { search, type Finding, type SearchSettings } from "./search";

const MOST_WIDENINGS = 8;

/** Searches with the model's values and sizes kept. `unsat` means only that they cannot be kept. */
export function extend(model: Model, constraints: readonly Constraint[], settings: SearchSettings): Finding {
  const kept = [...model.values].map(([name, value]) =>
    given(goalFact(make("eq", identifier(name, value.type), value))),
  );
  return search([...kept, ...constraints], { ...settings, carriers: model.carriers, goalFirst: false });
}

/** The chosen constraints, the equations that define their identifiers, and what speaks of those identifiers only. */
function closed(chosen: ReadonlySet<Constraint>, all: readonly Constraint[]): Constraint[] {
  const names = freeIdentifiersOfAll([...chosen].map(({ predicate }) => predicate));
  const definitions = all.flatMap(({ predicate }) => definitionsIn(predicate).slice(0, 1));
  for (const known of names.keys()) {
    for (const { name, value } of definitions)
      if (name === known) freeIdentifiers(value).forEach((free) => names.set(free.name, free));
  }
  const within = ({ predicate }: Constraint): boolean =>
    [...freeIdentifiers(predicate).keys()].every((name) => names.has(name));
  return all.filter((constraint) => chosen.has(constraint) || within(constraint));
}

/**
 * Starts from the goal, and takes in the constraints that keep its solution from being extended, until one extends.
 * `constraints` come straight from facts. It proves from few hypotheses where the solver cannot cope with all.
 */
export function searchOutward(constraints: readonly Constraint[], settings: SearchSettings): Finding {
  const chosen = new Set(constraints.filter((constraint) => constraint.fromGoal));
  for (let round = 0; round < MOST_WIDENINGS; round++) {
    const focus = closed(chosen, constraints);
    const inner = search(focus, settings);
    if (inner.status !== "sat") return inner.status === "unsat" ? inner : { ...inner, partial: undefined };
    const outer = extend(inner.model, constraints, settings);
    if (outer.status === "sat") return outer;
    if (outer.status === "unknown") return { ...outer, partial: outer.partial ?? inner.model };
    const obstacles = new Set<unknown>(factsBehind(outer.core));
    const before = chosen.size;
    for (const constraint of constraints) if (obstacles.has(constraint.reasons)) chosen.add(constraint);
    if (chosen.size === before) break;
  }
  return { status: "unknown", reason: "no values that refute the goal could be extended to all hypotheses" };
}
