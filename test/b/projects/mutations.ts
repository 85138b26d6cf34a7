// Small changes to a project. A slip gets a detail wrong, and an obligation should notice. A liberty does what B's
// rules may forbid, in a way that would keep the obligations provable; it says which name it concerns.
import { Declarations } from "./linker";
import { SMALL, assign, binary, call, isOwning, levelsOf, partsOf, prefixed, rewrite, sequence } from "./tree";
import { skip, typing } from "./tree";

const STATEMENTS = [":=", "::", "call", "IF", "ASSERT"];

/** A copy with one of the parts that `isWanted` replaced. Nothing, if there is none. */
function replaced(random, node, isWanted, replacement) {
  const chosen = random.pick(partsOf(node).flatMap((part, index) => (isWanted(part) ? [index] : [])));
  let index = 0;
  return chosen === undefined ? undefined : rewrite(node, (part) => (index++ === chosen ? replacement(part) : part));
}

const without = (random, items) => items.length > 0 && items.toSpliced(random.pick([...items.keys()]), 1);

/** One component of a project, with what it can and cannot name. */
class Site {
  constructor(random, project, component) {
    Object.assign(this, { random, project, component, declarations: new Declarations(project) });
    this.levels = levelsOf(project, component);
    this.links = this.levels.flatMap(({ links }) => links);
  }

  /** The change of one of the clauses, by a function that gives nothing if it does not apply. */
  clause(clauses, change) {
    const clause = this.random.pick(clauses.filter((it) => this.component[it] && this.component[it].length !== 0));
    const changed = clause && change(this.component[clause]);
    return changed && { [clause]: changed };
  }

  part(clauses, isWanted, replacement) {
    return this.clause(clauses, (it) => replaced(this.random, it, isWanted, replacement));
  }

  number(...clauses) {
    return this.part(clauses, Number.isInteger, (old) => this.random.pick([0, 1, 2, 3].filter((it) => it !== old)));
  }

  foreignVariables(links = this.links) {
    return links.flatMap(({ machine, prefix }) =>
      [...this.declarations.of(this.declarations.machine(machine)).variables]
        .filter(([, { set }]) => set.kind === "..")
        .map(([name]) => prefixed(prefix, name)),
    );
  }

  foreignOperations(links = this.links) {
    return links.flatMap(({ machine, prefix }) =>
      this.declarations.machine(machine).operations.map((it) => ({ ...it, name: prefixed(prefix, it.name) })),
    );
  }

  /** The names of integers that it declares, inherits or could reach, by kind. */
  integers() {
    const linked = [...this.levels, ...this.links.map(({ machine }) => this.declarations.machine(machine))];
    const among = (components, clause) =>
      components.flatMap((it) => it[clause].filter(({ set }) => set?.kind === "..").map(({ name }) => name));
    return [
      among(linked, "parameters"),
      among(linked, "constants"),
      among(this.levels, "variables"),
      this.foreignVariables(),
    ];
  }

  /** One of its operations, as `change` makes it. */
  operation(change, isWanted = () => true) {
    const { operations } = this.component;
    const old = this.random.pick(operations.filter(isWanted));
    const changed = old && change(old);
    return (
      changed && { operations: operations.map((it) => (it === old ? { ...old, ...changed } : it)), concerned: old.name }
    );
  }

  appended(statement) {
    return statement && this.operation(({ body }) => ({ body: sequence(body, statement) }));
  }
}

const pickFrom = (random, lists) => random.pick(random.pick(lists.filter(({ length }) => length > 0)) ?? []);

const isAlike = (one, other) =>
  one.inputs.length === other.inputs.length && one.results.length === other.results.length;

const CODE = ["initialisation", "operations", "operations", "localOperations"];

export const DATA_SLIPS = {
  "number in VALUES": (site) => site.number("values"),
  "number in a property": (site) => site.number("properties", "constants"),
  "number in an argument or a constraint": (site) => site.number("links", "constraints"),
  "number in the initialisation": (site) => site.number("initialisation"),
  "element outside its set": (site) => {
    const isElement = (name) => typeof site.declarations.of(site.component).variables.get(name)?.set === "string";
    return site.part(
      ["initialisation", "operations"],
      (it) => it.kind === ":=" && it.value === 1 && isElement(it.target),
      (it) => ({ ...it, value: 3 }),
    );
  },
  "impossible property": (site, { constants, properties }) =>
    constants.length > 0 && { properties: [...properties, binary(2, "<", constants[0].name)] },
  "smaller set": (site) =>
    site.part(
      ["sets"],
      (it) => it.elements?.length > 1,
      (it) => ({ ...it, elements: it.elements.slice(0, 1) }),
    ),
  "lost property or value": (site) => site.clause(["properties", "values"], (it) => without(site.random, it)),
};

export const CODE_SLIPS = {
  "number in an invariant": (site) => site.number("invariant", "assertions", "variables"),
  "number in a statement": (site) => site.number(...CODE),
  "lost conjunct": (site) => site.clause(["constraints", "invariant"], (it) => without(site.random, it)),
  "lost statement": (site) =>
    site.part(
      CODE,
      (it) => STATEMENTS.includes(it.kind),
      () => skip,
    ),
  "lost test": (site) =>
    site.part(
      CODE,
      (it) => it.kind === "IF",
      (it) => it.yes,
    ),
  "other name": (site) => {
    const names = site.integers().flat();
    return site.part(
      CODE,
      (it) => it.kind === ":=" && names.length > 0,
      (it) => ({ ...it, value: site.random.pick(names) }),
    );
  },
};

export const MISPLACEMENTS = {
  "property among the constraints": (site, { parameters, constraints, constants, properties, refines }) =>
    parameters.length > 0 &&
    constants.length > 0 &&
    !refines && { constraints: [...constraints, ...typing(constants), ...properties] },
  "constraint among the properties": (site, { constraints, properties }) =>
    constraints.length > 0 && { properties: [...properties, ...constraints] },
};

export const DATA_LIBERTIES = {
  "constraint among a refinement's properties": (site, { properties, refines }) =>
    refines && site.levels[0].constraints.length > 0 && { properties: [...properties, ...site.levels[0].constraints] },
  "name for a number": (site) => {
    const name = pickFrom(site.random, site.integers());
    const clauses = [
      "parameters",
      "constraints",
      "constants",
      "properties",
      "values",
      "links",
      "variables",
      "invariant",
    ];
    return name && site.part(clauses, Number.isInteger, () => name);
  },
  "other argument": (site, { refines }) =>
    refines &&
    site.part(
      ["links"],
      ({ args, machine }) => args?.length > 0 && site.declarations.machine(machine).parameters[0]?.set,
      (it) => ({ ...it, args: it.args.with(0, it.args[0] === 2 ? 1 : 2) }),
    ),
};

export const LINK_LIBERTIES = {
  "copy of a foreign variable": (site, { variables, invariant, initialisation }) => {
    const original = site.random.pick(site.foreignVariables(site.links.filter((link) => !isOwning(link))));
    return (
      original && {
        variables: [...variables, { name: "copy", set: SMALL, isConcrete: true }],
        invariant: [...invariant, binary("copy", "=", original)],
        initialisation: sequence(initialisation ?? skip, assign("copy", original)),
        concerned: "copy",
      }
    );
  },
  "assignment to a foreign variable": (site) => {
    const target = site.random.pick(site.foreignVariables());
    return target && site.appended(assign(target, site.random.pick([0, 1, 3])));
  },
  "call of a seen machine": (site) => {
    const seen = site.foreignOperations(site.links.filter((link) => !isOwning(link)));
    const callee = site.random.pick(seen.filter(({ results }) => results.length === 0));
    return (
      callee &&
      site.appended(
        call(
          callee.name,
          callee.inputs.map(() => 1),
          [],
        ),
      )
    );
  },
  "lost clause": (site, component) => {
    const clause = site.random.pick(
      ["initialisation", "values", "links", "variables"].filter((it) => component[it]?.length !== 0),
    );
    return { [clause]: clause === "initialisation" ? undefined : [] };
  },
  "other clause": (site, { kind }) => {
    const clause = site.random.pick(["SEES", "USES", "EXTENDS", kind === "IMPLEMENTATION" ? "IMPORTS" : "INCLUDES"]);
    return site.part(
      ["links"],
      (it) => it.machine && it.kind !== clause,
      (it) => ({ ...it, kind: clause, args: isOwning({ kind: clause }) ? it.args : [] }),
    );
  },
  "further link": (site, { kind, links }) => {
    const { name, parameters } = site.random.pick(site.project.filter((it) => it.kind === "MACHINE"));
    const clause = site.random.pick(["SEES", kind === "IMPLEMENTATION" ? "IMPORTS" : "INCLUDES"]);
    const args = clause === "SEES" ? [] : parameters.map(({ set }) => (set ? 2 : binary(1, "..", 2)));
    return { links: [...links, { kind: clause, prefix: "", machine: name, args }] };
  },
};

export const CODE_LIBERTIES = {
  "call for a body": (site, { localOperations, operations, refines }) =>
    refines &&
    site.operation(
      (old) => {
        const callee = pickFrom(
          site.random,
          [[old], localOperations, operations, site.foreignOperations()].map((all) =>
            all.filter((it) => isAlike(it, old)),
          ),
        );
        return { body: call(callee.name, old.inputs, old.results) };
      },
      ({ name }) => localOperations.length === 0 || localOperations.some((it) => it.name === name),
    ),
  ref: (site, { operations, refines }) =>
    refines &&
    site.operation((old) => {
      const other = site.random.pick(operations.filter((it) => it !== old && isAlike(it, old)));
      return other && { ref: other.name, body: other.body };
    }),
  "lost operation": (site, { refines }) =>
    refines && site.clause(["operations", "promotes", "localOperations"], (it) => without(site.random, it)),
  "name in a statement": (site) => {
    const name = pickFrom(site.random, site.integers());
    return name && site.part(CODE, Number.isInteger, () => name);
  },
  "local operation": (site, { localOperations }) =>
    localOperations.length > 0 && { concerned: site.random.pick(localOperations).name },
  "any name": (site) => ({ concerned: pickFrom(site.random, declaredIn([site.component])) }),
};

/** The names that the components declare, by kind. */
function declaredIn(components) {
  const named = (clause) => components.flatMap((it) => it[clause].map(({ name }) => name));
  const locals = partsOf(components).flatMap(
    (part) => part.local ?? (part.inputs ? [...part.inputs, ...part.results] : []),
  );
  return [named("variables"), [...named("constants"), ...named("parameters")], named("operations"), locals];
}

/** Gives a name that of something else, in one component, one module or all. Of two operations of a name, one stays. */
function colliding(site, project, name) {
  const { random, component, levels } = site;
  const other = pickFrom(
    random,
    declaredIn(random.chance(0.7) ? levels : project).map((names) => names.filter((it) => it !== name)),
  );
  if (!other) return project;
  const isInModule = (it) => levelsOf(project, it)[0].name === levels[0].name;
  const isAffected = random.pick([(it) => it.name === component.name, isInModule, isInModule, () => true]);
  const renamed = (part) =>
    typeof part === "string" && part.split(".").at(-1) === name ? part.slice(0, -name.length) + other : part;
  const once = (operations) => operations.filter((it) => operations.find((first) => first.name === it.name) === it);
  return project.map((it) => {
    const changed = isAffected(it) && rewrite(it, renamed);
    return changed && partsOf(it).some((part) => renamed(part) !== part)
      ? { ...changed, operations: once(changed.operations) }
      : it;
  });
}

/** The project after a change in one of its components, mostly a refinement. Nothing, if the change applies to none. */
export function mutated(random, project, change) {
  const edits = project
    .map((component) => new Site(random, project, component))
    .map((site) => ({ site, edit: change(site, site.component) }));
  const found = random.pick(edits.flatMap((it) => (it.edit ? Array(it.site.component.refines ? 3 : 1).fill(it) : [])));
  if (!found) return undefined;
  const { concerned, ...clauses } = found.edit;
  const changed = project.map((it) => (it === found.site.component ? { ...it, ...clauses } : it));
  const collides = concerned && (Object.keys(clauses).length === 0 || random.chance(0.5));
  return collides ? colliding(found.site, changed, concerned) : changed;
}
