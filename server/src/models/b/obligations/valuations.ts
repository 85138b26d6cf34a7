// With an implementation's VALUES, the properties of its constants and of those of its abstractions can be satisfied.
import type { Identifier } from "../../../logic/terms";
import { isAboutState, type Fact, type Machine } from "../machine";
import { isOpen } from "../values";
import type { Group } from "./claim";
import type { Contexts } from "./contexts";
import { existentialParts } from "./existence";
import { clauseClaims } from "./well-definedness";

export function valuesLemmas({ component, facts, data }: Machine, contexts: Contexts): Group[] {
  if (component.kind !== "implementation") return [];
  const isClaimed = ({ clause, via }: Fact): boolean =>
    clause === "properties" && (via === "own" || via === "abstract");
  // What follows from the properties, as the constraints of an included machine do, cannot serve to show them.
  const isGiven = (fact: Fact): boolean =>
    !isAboutState(fact) &&
    !isClaimed(fact) &&
    fact.clause !== "values" &&
    (fact.via === "seen" || (fact.clause !== "instance" && !fact.parametric));
  const given = contexts.empty().assuming(facts.filter(isGiven), false);
  const values = contexts.own("values");
  const valued = new Set(component.values.map(({ name }) => name));
  const free = [...data.values()].flatMap((datum): Identifier[] =>
    datum.term.kind === "identifier" && isOpen(datum, component) && !valued.has(datum.term.name) ? [datum.term] : [],
  );
  const path = given.assuming(values);
  const properties = facts.filter(isClaimed).map(({ predicate, origin, label }) => ({
    predicate,
    origins: [origin],
    description: `the values satisfy ${label}`,
  }));
  const claims = existentialParts(free, properties).map(({ predicate, ...rest }) => ({
    ...rest,
    path,
    goal: predicate,
  }));
  return [
    { tag: "WellDefinednessValues", claims: clauseClaims(given, values) },
    { tag: "ValuesLemmas", claims },
  ];
}
