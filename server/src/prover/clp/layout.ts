// Lays out a wide carrier set before the search: the elements that must all differ get their numbers, and each set is
// kept from those that cannot be in it. The solver's tables and quantifiers then range over a few elements each.
import { carrier, element, make, setOf } from "../../logic/build";
import type { Term } from "../../logic/terms";
import { carrierType } from "../../logic/types";
import { visitTerms } from "../../logic/variables";
import { differentElements } from "../../solver/encoding/least-sizes";
import { conjunctsWhere } from "../../solver/scopes/conjuncts";
import { WIDE } from "../../solver/trials";

/** Predicates that lose no solution but for a renaming of elements. Carrier sets with numbered elements get none. */
export function layoutOf(predicates: readonly Term[]): Term[] {
  const numbered = new Set<string>();
  visitTerms(predicates, (term) => term.kind === "element" && numbered.add(term.carrier));
  const census = differentElements(predicates.flatMap((predicate) => conjunctsWhere(predicate, true)));
  return [...census].flatMap(([name, points]) => {
    if (points.length < WIDE || numbered.has(name)) return [];
    const excluded = new Map<string, { set: Term; elements: Term[] }>();
    points.forEach(({ outside }, index) => {
      for (const set of outside) {
        const entry = excluded.get(set.name) ?? { set, elements: [] };
        excluded.set(set.name, entry);
        entry.elements.push(element(name, index));
      }
    });
    return [
      ...[...excluded.values()].map(({ set, elements }) =>
        make("subset", set, make("difference", carrier(name), setOf(carrierType(name), elements))),
      ),
      ...points.flatMap(({ constant, inside }, index) => [
        ...(constant ? [make("eq", constant, element(name, index))] : []),
        ...inside.map((set) => make("in", element(name, index), set)),
      ]),
    ];
  });
}
