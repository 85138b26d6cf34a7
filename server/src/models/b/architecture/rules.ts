// The rules of B that concern a whole project. No obligation shows a breach of one, yet they all rest on them.
import type { InputError } from "../../obligation";
import { lineageOf, placed, type Machine } from "../machine";
import { aliases } from "./aliasing";
import { cycles } from "./cycles";
import { dependentInstances, doubleImports, renamedEvents } from "./imports";
import { Modules, type Catalogue } from "./modules";
import { observe } from "./observation";
import { lostConstants, lostInstances } from "./sameness";

/** They presume that there is no cycle. */
const RULES = [doubleImports, dependentInstances, renamedEvents, aliases, lostInstances, lostConstants];

/** Only an implementation can break one: until then, nothing has been put in the place of a specification. Never throws. */
export function architectureErrors(machine: Machine, catalogue: Catalogue): InputError[] {
  const { kind, source, span } = machine.component;
  if (kind !== "implementation") return [];
  const site = {
    machine,
    lineage: lineageOf(machine).map((level) => catalogue.resolved(level)),
    modules: new Modules(catalogue),
  };
  try {
    const cycle = cycles(site);
    if (cycle.length > 0) return placed(source, cycle);
    const observation = observe(site);
    const breaches = RULES.flatMap((rule) => rule(observation));
    return placed(source, breaches);
  } catch (error) {
    return [source.errorFrom(error, span)];
  }
}
