// Names from small pools. Two modules share a name whenever no component can name both.
import { owns, specifiedLinks } from "./modules";

const POOLS = {
  variable: ["xx", "yy", "zz", "vv"],
  constant: ["cap", "kk"],
  parameter: ["top", "nn"],
  set: ["ID", "KEY"],
  element: ["red", "blue", "green"],
  operation: ["get", "put", "go", "on", "off"],
};

/** The module, and those whose names it could use. */
const neighbourhood = (module) => [
  module,
  ...module.links.flatMap(({ target }) => [
    target,
    ...specifiedLinks(target).flatMap((link) => (owns(link) || link.how === "use" ? [link.target] : [])),
  ]),
];

export class Names {
  constructor(random, modules) {
    Object.assign(this, { random, groups: modules.map(neighbourhood), taken: new Map(modules.map((it) => [it, []])) });
  }

  /** A name for the abstract machine. */
  shown(module, kind) {
    return this.unlike(this.groups.filter((group) => group.includes(module)).flat(), module, kind);
  }

  /** A name for a refinement or an implementation. Ask only when all abstract machines have theirs. */
  concealed(module, kind) {
    return this.unlike(neighbourhood(module), module, kind);
  }

  unlike(rivals, module, kind) {
    const taken = rivals.flatMap((it) => this.taken.get(it));
    for (let round = 0; ; round++) {
      const name = this.random.pick(POOLS[kind].map((it) => it + (round || "")).filter((it) => !taken.includes(it)));
      if (!name) continue;
      this.taken.get(module).push(name);
      return name;
    }
  }
}
