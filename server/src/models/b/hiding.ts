// What a component cannot name does not clash with what it can: such a datum gets another name, the same by every route.
import { freshName } from "../../logic/variables";
import { UnreadableFile } from "../source-text";
import { isSeen, type Link } from "./instances";
import { accessThrough, relationOf } from "./knowledge";
import { isHeld, type Datum } from "./machine";
import { prefixed, type Component } from "./tree";

const naturalName = ({ written, term }: Datum): string => written ?? term.name;

/** Equal for one declaration in one instance. */
const identityOf = ({ origin }: Datum, name: string): string => [origin.file, origin.span.start, name].join(":");

/** A parameter is named after its instance or replaced, unless it is a set of a machine that is seen without a prefix. */
function isHidden(datum: Datum, link: Link): boolean {
  const keepsName = datum.access !== "own" || (isSeen(link) && !link.reference.prefix);
  if (datum.role === "parameter" && (datum.term.kind === "identifier" || !keepsName)) return false;
  return accessThrough(relationOf(link), datum) === "hidden";
}

function ownNames({ parameters, sets, constants, variables }: Component): string[] {
  const values = sets.flatMap((set) => set.values ?? []);
  return [...parameters, ...sets, ...values, ...constants, ...variables].map(({ name }) => name);
}

/** The data of the link that keep their names, by what the component calls them. */
function visibleThrough(link: Link): Map<string, Datum> {
  const nameOf = (datum: Datum): string =>
    datum.role === "variable" && isHeld(datum) ? prefixed(link.reference, datum.term.name) : datum.term.name;
  const visible = [...link.machine.data.values()].filter(
    (datum) => !isHidden(datum, link) && (datum.role !== "parameter" || link.reference.clause === "REFINES"),
  );
  return new Map(visible.map((datum) => [nameOf(datum), datum]));
}

/**
 * For each link, the new names of its hidden data. One has the name under which the component knows it, or else its own
 * if that is free, or else `Machine.name`. Throws `UnreadableFile`.
 */
export function hiddenNames(component: Component, links: readonly Link[]): Map<string, string>[] {
  const visible = links.map(visibleThrough);
  const taken = new Set([...ownNames(component), ...visible.flatMap((data) => [...data.keys()])]);
  const given = new Map<string, string>();
  for (const [name, datum] of visible.flatMap((data) => [...data]))
    if (datum.access !== "dropped") given.set(identityOf(datum, name), name);
  const nameOf = (datum: Datum): string => {
    const natural = naturalName(datum);
    const identity = identityOf(datum, natural);
    const name =
      given.get(identity) ??
      (taken.has(natural) ? freshName(`${datum.owner}.${natural}`, (it) => taken.has(it)) : natural);
    given.set(identity, name);
    taken.add(name);
    return name;
  };
  return links.map((link, index) => {
    const names = new Map<string, string>();
    for (const datum of link.machine.data.values()) {
      const name = isHidden(datum, link) ? nameOf(datum) : datum.term.name;
      if (name === datum.term.name) continue;
      const rival = visible[index].get(name);
      if (!rival) names.set(datum.term.name, name);
      // A second name for a constant only loses what is known of it, but one for a variable would miss its changes.
      else if (datum.role === "variable") throw clash(name, rival, datum, link);
    }
    return names;
  });
}

const clash = (name: string, first: Datum, second: Datum, { reference }: Link): UnreadableFile =>
  new UnreadableFile(`${name} is declared in both ${first.owner} and ${second.owner}`, reference.span);
