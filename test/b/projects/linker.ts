// Links a generated project as a code generator would: one instance for each instance name, each with its variables in
// slots of one store. It enforces no rule of visibility or architecture, so that a project that breaks one can be run.
import { fail } from "./failure";
import { isOwning, levelsOf, prefixed } from "./tree";

const DEEPEST_NESTING = 8;

/**
 * One that is included or imported gets a `parent` and `args`. One in the program of an abstraction has the constants
 * of `constantsOf`, and if it is only seen, a `twin` in the program that is run.
 */
class Instance {
  /** `path` is all its prefixes. It runs the last of the `levels`. An included one is a part of its `host`. */
  constructor(program, path, levels, host = this) {
    const [machine, component] = [levels[0], levels.at(-1)];
    Object.assign(this, { program, path, levels, host, machine, component, name: prefixed(path, machine.name) });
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
