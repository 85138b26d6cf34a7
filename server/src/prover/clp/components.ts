// Splits constraints into parts that share no identifier.
import { carriersOf, freeIdentifiers } from "../../logic/variables";
import type { Constraint } from "./constraint";

export interface Component {
  readonly constraints: readonly Constraint[];
  /** The carrier sets that it mentions. Components may share them, and must then agree on their sizes. */
  readonly carriers: ReadonlySet<string>;
  readonly fromGoal: boolean;
}

export function componentOf(constraints: readonly Constraint[]): Component {
  const carriers = new Set(constraints.flatMap(({ predicate }) => [...carriersOf(predicate)]));
  return { constraints, carriers, fromGoal: constraints.some((constraint) => constraint.fromGoal) };
}

/** The goal's components come first, and then the smaller before the larger. */
export function componentsOf(constraints: readonly Constraint[]): Component[] {
  const parent = constraints.map((_, index) => index);
  const root = (index: number): number => {
    while (parent[index] !== index) index = parent[index] = parent[parent[index]];
    return index;
  };
  const firstUse = new Map<string, number>();
  constraints.forEach(({ predicate }, index) => {
    for (const name of freeIdentifiers(predicate).keys()) {
      const other = firstUse.get(name);
      if (other === undefined) firstUse.set(name, index);
      else parent[root(index)] = root(other);
    }
  });
  const groups = new Map<number, Constraint[]>();
  constraints.forEach((constraint, index) => {
    const group = groups.get(root(index));
    if (group) group.push(constraint);
    else groups.set(root(index), [constraint]);
  });
  return [...groups.values()]
    .map(componentOf)
    .sort((a, b) => Number(b.fromGoal) - Number(a.fromGoal) || a.constraints.length - b.constraints.length);
}
