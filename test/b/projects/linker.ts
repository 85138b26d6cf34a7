// Links a generated project as a code generator would: one instance for each instance name, each with its variables in
// slots of one store. It enforces no rule of visibility or architecture, so that a project that breaks one can be run.
import { isOwning, levelsOf, prefixed, typing } from "./tree";

/** The project does something that its own text forbids. */
export class Failure {
  constructor(message) {
    this.message = message;
  }
}

/** The text has no meaning in this program: a name stands for nothing, say. That is no failure. */
export class Meaningless {}

const DEEPEST_NESTING = 8;

export function meaningless() {
  throw new Meaningless();
}

export function fail(message) {
  throw new Failure(message);
}

/** What each component declares, with what it inherits and includes. */
export class Declarations {
  constructor(project) {
    Object.assign(this, { project, known: new Map() });
  }

  machine(name) {
    return this.project.find((it) => it.name === name && it.kind === "MACHINE") ?? meaningless();
  }

  /**
   * `variables` and `constants` are maps by name, where sets and their elements count as constants. The `properties` are
   * its own and its abstractions', with those of the machines that these include and that it no longer does.
   */
  of(component) {
    if (this.known.has(component)) return this.known.get(component) ?? meaningless();
    this.known.set(component, undefined);
    const abstraction = levelsOf(this.project, component).at(-2);
    const above = abstraction && this.of(abstraction);
    const variables = new Map([...(above?.variables ?? [])].filter(([, { isConcrete }]) => isConcrete));
    const constants = new Map(above?.constants);
    const held = component.links.filter(isOwning);
    const dropped = abstraction?.links.filter(
      (it) => isOwning(it) && !held.some(({ machine }) => machine === it.machine),
    );
    const properties = [
      ...(above?.properties ?? []),
      ...this.propertiesThrough(dropped ?? []),
      ...typing(component.constants),
      ...component.properties,
    ];
    for (const { machine, prefix } of held) {
      const included = this.of(this.machine(machine));
      for (const [name, it] of included.variables) variables.set(prefixed(prefix, name), it);
      for (const [name, it] of included.constants) constants.set(name, it);
    }
    for (const it of component.variables) variables.set(it.name, it);
    for (const it of [...component.sets, ...component.constants]) {
      constants.set(it.name, it);
      it.elements?.forEach((name, index) => constants.set(name, { name, value: index + 1 }));
    }
    return this.known.set(component, { variables, constants, properties }).get(component);
  }

  propertiesThrough(links) {
    return links
      .map(({ machine }) => this.machine(machine))
      .flatMap((it) => [...this.of(it).properties, ...this.propertiesThrough(it.links.filter(isOwning))]);
  }

  /** The names of the operations of a machine, with those that it promotes. */
  operations({ operations, promotes, links }) {
    const extended = links
      .filter(({ kind }) => kind === "EXTENDS")
      .flatMap(({ prefix, machine }) => this.operations(this.machine(machine)).map((name) => prefixed(prefix, name)));
    return [...operations.map(({ name }) => name), ...promotes, ...extended];
  }
}

class Instance {
  /** `path` is all its prefixes. It runs the last of the `levels`. An included one is a part of its `host`. */
  constructor(program, path, levels, host = this) {
    const [machine, component] = [levels[0], levels.at(-1)];
    Object.assign(this, { program, path, levels, host, machine, component, name: prefixed(path, machine.name) });
    // An instance that is included or imported gets its `parent` and its `args`. One in the program of an abstraction takes
    // its constants from `constantsOf`, and if it is only seen it has a `twin` in the program that is run.
    /** Each is `{ link, instance }`. */
    this.owned = [];
    this.seen = [];
    /** For the root, the instances that only its abstractions see. Its own text cannot name their variables. */
    this.surroundings = [];
  }

  get ancestors() {
    const found = [this];
    for (let it = this.parent; it && !found.includes(it); it = it.parent) found.push(it);
    return found;
  }

  /** The slots of its variables and of those that it includes, by name. One that an implementation drops has none. */
  get held() {
    if (this.slots) return this.slots;
    const slots = (this.slots = new Map());
    for (const { link, instance } of this.owned)
      for (const [name, slot] of instance.exported) slots.set(prefixed(link.prefix, name), slot);
    for (const [name, { set }] of this.program.declarations.of(this.component).variables) {
      if (!slots.has(name) || this.component.variables.some((it) => it.name === name))
        slots.set(name, this.program.cells.push({ instance: this, set }) - 1);
    }
    return slots;
  }

  /** The same, for the variables that its machine shows to others. */
  get exported() {
    if (this.shown) return this.shown;
    const [shown, ...below] = this.levels.map((level) => this.program.declarations.of(level).variables);
    const slotOf = (name) => (below.every((variables) => variables.has(name)) ? this.held.get(name) : undefined);
    return (this.shown = new Map([...shown.keys()].map((name) => [name, slotOf(name)])));
  }

  /** The same, for all variables that its text may name. */
  get visible() {
    return (this.named ??= new Map([
      ...this.seen
        .toReversed()
        .flatMap(({ link, instance }) =>
          [...instance.exported].map(([name, slot]) => [prefixed(link.prefix, name), slot]),
        ),
      ...this.held,
    ]));
  }

  /** The operations of the machines that it refers to, each as its instance and the name that it has there. */
  get callable() {
    return (this.callees ??= new Map(
      [...this.owned, ...this.seen]
        .toReversed()
        .flatMap(({ link, instance }) =>
          this.program.declarations
            .operations(instance.machine)
            .map((name) => [prefixed(link.prefix, name), [instance, name]]),
        ),
    ));
  }
}

export class Program {
  /**
   * `component` is the root. Where `isImplemented(name)` says so, an instance that is imported or only seen runs its
   * implementation. `others` are the instances that the root's abstractions leave to their surroundings.
   */
  constructor(declarations, component, isImplemented, others = []) {
    Object.assign(this, { declarations, isImplemented, instances: new Map(), cells: [] });
    const levels = levelsOf(declarations.project, component);
    this.root = this.add(levels[0].name, new Instance(this, undefined, levels), 0);
    this.connect(others.map(({ path, machine }) => ({ prefix: path, machine: machine.name })));
    const [visited, order] = [new Set(), []];
    const visit = (instance) => {
      if (visited.size === visited.add(instance).size) return;
      for (const next of [...instance.surroundings, ...instance.seen, ...instance.owned]) visit(next.instance);
      order.push(instance);
    };
    visit(this.root);
    /** Each instance after those that it refers to, as far as a cycle allows. */
    this.order = order;
    /** Those that nothing here includes or imports. Their surroundings may call their operations. */
    this.free = order.filter((it) => !it.parent && it !== this.root);
    for (const instance of order) void instance.held;
  }

  add(key, instance, depth) {
    if (depth > DEEPEST_NESTING) fail(`${instance.machine.name} has instances without end`);
    this.instances.set(key, instance);
    for (const link of instance.component.links.filter(isOwning)) {
      const path = link.prefix ? prefixed(instance.path, link.prefix) : instance.path;
      const host = instance.component.kind === "IMPLEMENTATION" ? undefined : instance.host;
      const child = this.instance(path, link.machine, host, depth + 1);
      if (!child.parent && child !== this.root) Object.assign(child, { parent: instance, args: link.args });
      instance.owned.push({ link, instance: child });
    }
    return instance;
  }

  instance(path, machineName, host, depth) {
    const { project } = this.declarations;
    const [name, machine] = [prefixed(path, machineName), this.declarations.machine(machineName)];
    const key = host ? `${host.name}/${name}` : name;
    if (this.instances.has(key)) return this.instances.get(key);
    const implemented = project
      .filter(({ kind }) => kind === "IMPLEMENTATION" && !host && this.isImplemented(name))
      .map((it) => levelsOf(project, it))
      .find(([first]) => first === machine);
    return this.add(key, new Instance(this, path, implemented ?? [machine], host), depth);
  }

  /** The name of a seen instance counts from the nearest ancestor below which there is one. */
  find(seer, { prefix, machine }) {
    const name = prefixed(prefix, machine);
    const all = [...this.instances.values()].sort((a, b) => Number(a.host !== a) - Number(b.host !== b));
    const below = (ancestor) =>
      all.find((it) => it.name === prefixed(ancestor.path, name) && it.ancestors.includes(ancestor));
    return seer.ancestors.map(below).find(Boolean) ?? all.find((it) => it.name === name);
  }

  /** Gives each SEES and USES its instance. Later machines are made first, since they may hold the earlier ones. */
  connect(rootLinks) {
    const linksOf = ({ levels }) => levels.toReversed().flatMap(({ links }) => links.filter((link) => !isOwning(link)));
    const resolved = (seer, links) => links.map((link) => ({ link, instance: this.find(seer, link) }));
    const position = ({ link }) => this.declarations.project.findIndex(({ name }) => name === link.machine);
    for (;;) {
      const instances = [...this.instances.values()];
      for (const seer of instances) seer.seen = resolved(seer, linksOf(seer));
      this.root.surroundings = resolved(this.root, rootLinks);
      const missing = instances
        .flatMap(({ seen, surroundings }) => [...seen, ...surroundings])
        .filter(({ instance }) => !instance);
      if (missing.length === 0) return;
      const [{ link }] = missing.sort((a, b) => position(b) - position(a));
      this.instance(link.prefix, link.machine, undefined, 0);
    }
  }
}
