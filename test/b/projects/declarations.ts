// What each component of a generated project declares, with what it inherits and includes.
import { meaningless } from "./failure";
import { isOwning, levelsOf, prefixed, typing } from "./tree";

export class Declarations {
  constructor(project) {
    Object.assign(this, { project, known: new Map() });
  }

  machine(name) {
    return this.project.find((it) => it.name === name && it.kind === "MACHINE") ?? meaningless();
  }

  /**
   * `variables` and `constants` are maps by name, where sets and their elements count as constants. The `properties`
   * are its own and its abstractions', with those of the machines that these include and that it no longer does.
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
