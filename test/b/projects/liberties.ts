// Changes that B's rules may forbid, made so that the obligations are likely to stay provable. A change may say which
// name is `concerned`, to have it collide with another.
import { namesByKind } from "./mutation";
import { CODE } from "./site";
import { SMALL, assign, binary, call, interval, isOwning, sequence, skip, typing } from "./tree";

const DECLARING = ["parameters", "constraints", "constants", "properties", "values", "links", "variables", "invariant"];

const isAlike = (one, other) =>
  one.inputs.length === other.inputs.length && one.results.length === other.results.length;

const holding = ({ kind }) => (kind === "IMPLEMENTATION" ? "IMPORTS" : "INCLUDES");

/** With arguments that meet any generated constraint. */
function link({ declarations }, kind, prefix, machine) {
  const args = declarations.machine(machine).parameters.map(({ set }) => (set ? 2 : interval(1, 2)));
  return { kind, prefix, machine, args: isOwning({ kind }) ? args : [] };
}

function nameForNumber(site, clauses) {
  const name = site.integer();
  return name && site.part(clauses, (it) => Number.isInteger(it) && name);
}

/** A clause assumes what another has to show. */
export const MISPLACEMENTS = {
  "property among the constraints": (site, { parameters, constraints, constants, properties, refines }) =>
    !refines &&
    parameters.length > 0 &&
    constants.length > 0 && { constraints: [...constraints, ...typing(constants), ...properties] },
  "constraint among the properties": (site, { constraints, properties }) =>
    constraints.length > 0 && { properties: [...properties, ...constraints] },
};

export const DATA_LIBERTIES = {
  "constraint among a refinement's properties": ({ levels: [{ constraints }] }, { properties, refines }) =>
    refines && constraints.length > 0 && { properties: [...properties, ...constraints] },
  "name in a clause": (site) => nameForNumber(site, DECLARING),
  "other argument": (site, { refines }) => {
    const hasScalar = ({ args, machine }) => args?.length > 0 && site.declarations.machine(machine).parameters[0].set;
    return (
      refines &&
      site.part(["links"], (it) => hasScalar(it) && { ...it, args: it.args.with(0, it.args[0] === 2 ? 1 : 2) })
    );
  },
};

export const LINK_LIBERTIES = {
  "copy of a foreign variable": (site, { variables, invariant, initialisation = skip }) => {
    const original = site.random.pick(site.foreignVariables(site.seen));
    if (!original) return undefined;
    return {
      variables: [...variables, { name: "copy", set: SMALL, isConcrete: true }],
      invariant: [...invariant, binary("copy", "=", original)],
      initialisation: sequence(initialisation, assign("copy", original)),
      concerned: "copy",
    };
  },
  "assignment to a foreign variable": (site) => {
    const target = site.random.pick(site.foreignVariables());
    return target && site.appended(assign(target, site.random.pick([0, 1, 3])));
  },
  "call of a seen machine": (site) => {
    const callee = site.random.pick(site.foreignOperations(site.seen).filter(({ results }) => results.length === 0));
    const args = callee?.inputs.map(() => 1);
    return callee && site.appended(call(callee.name, args, []));
  },
  "lost link": (site) => site.shortened("links"),
  "lost initialisation": (site) => site.clause(["initialisation"], () => skip),
  "other clause": (site, component) => {
    const kind = site.random.pick(["SEES", "USES", "EXTENDS", holding(component)]);
    return site.part(["links"], (it) => it.machine && it.kind !== kind && link(site, kind, it.prefix, it.machine));
  },
  "further link": (site, component) => {
    const { random, project } = site;
    const { name } = random.pick(project.filter(({ kind }) => kind === "MACHINE"));
    return {
      links: [
        ...component.links,
        link(site, random.pick(["SEES", holding(component)]), random.pick(["", "", "aa"]), name),
      ],
    };
  },
};

export const CODE_LIBERTIES = {
  "call for a body": (site, { localOperations, operations, refines }) => {
    const delegating = (old) => {
      const kinds = [[old], localOperations, operations, site.foreignOperations()];
      const callee = site.random.pickAmong(kinds.map((all) => all.filter((it) => isAlike(it, old))));
      return { body: call(callee.name, old.inputs, old.results) };
    };
    const isLocal = ({ name }) => localOperations.some((it) => it.name === name);
    return refines && site.operation(delegating, localOperations.length > 0 ? isLocal : undefined);
  },
  ref: (site, { operations, refines }) =>
    refines &&
    site.operation((old) => {
      const other = site.random.pick(operations.filter((it) => it !== old && isAlike(it, old)));
      return other && { ref: other.name, body: other.body };
    }),
  "lost operation": (site, { refines }) => refines && site.shortened("operations", "promotes", "localOperations"),
  "name in a statement": (site) => nameForNumber(site, CODE),
  "collision of a local operation": ({ random }, { localOperations }) =>
    localOperations.length > 0 && { concerned: random.pick(localOperations).name },
  collision: ({ random }, component) => ({ concerned: random.pickAmong(namesByKind([component])) }),
};
