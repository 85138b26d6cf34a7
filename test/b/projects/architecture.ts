// The modules of a random project and the links between them, with the rules of B's architecture that they break.
import { prefixed } from "./tree";

const MACHINES = ["Aa", "Bb", "Cc", "Dd"];

/**
 * A link is there from one level of its module to another. `include` and `see` are there at all of them. Above a
 * `mirror`, and below an `absorb`, the module has variables of its own for those of the machine. `hide` includes or
 * imports, and `peek` sees, at the last level alone, where the abstraction knows nothing of it.
 */
const OF_MACHINE = ["include", "see", "use"];

export const owns = ({ how }) => !["see", "peek", "use"].includes(how);
export const isThere = ({ from, to }, level) => from <= level && level <= to;
export const isImplemented = ({ kinds }) => kinds.includes("IMPLEMENTATION");
export const isPrivate = ({ how }) => how === "hide" || how === "peek";

/** The links of the abstract machine, with what it mirrors, and those of the machines that it holds. */
export const specifiedLinks = ({ links }) =>
  links
    .filter((link) => !isPrivate(link))
    .flatMap((link) => [link, ...(owns(link) ? specifiedLinks(link.target) : [])]);

function linksBetween(random, style, module, target, isBackward) {
  const last = module.kinds.length - 1;
  const isSelfContained = !isBackward && specifiedLinks(target).every(owns);
  const hows = style.links
    .filter((how) => last > 0 || OF_MACHINE.includes(how))
    .filter((how) => (isBackward ? isPrivate({ how }) : isSelfContained || (how !== "mirror" && how !== "absorb")));
  const [how, turn] = [random.pick(hows), random.pick([1, last])];
  if (!how) return [];
  const from = how === "mirror" ? turn : isPrivate({ how }) ? last : 0;
  const to = { absorb: turn - 1, use: 0 }[how] ?? last;
  const isRenamed = how !== "use" && how !== "absorb" && random.chance(style.prefix);
  const prefixes = isRenamed ? random.pick([["aa"], ["aa"], ["aa", "bb"]]) : [""];
  return prefixes.map((prefix) => ({ how, target, prefix, from, to }));
}

/** Has the module hold a machine beside one that sees or uses it, which chance alone would seldom bring about. */
function addBrother(random, module) {
  const options = module.links
    .filter(owns)
    .flatMap((link) =>
      link.target.links.filter((it) => !owns(it) && it.target.name < module.name).map((seen) => [link, seen]),
    );
  if (options.length === 0) return;
  const [link, { target, prefix }] = random.pick(options);
  const span = link.how === "hide" ? link : { how: "include", from: 0, to: module.kinds.length - 1 };
  module.links = [...module.links.filter((it) => it.target !== target), { ...span, target, prefix }];
}

function draft(random, style, mayGoBack) {
  const modules = MACHINES.slice(0, random.pick(style.modules)).map((name) => ({
    name,
    kinds: random.pick(style.developments),
    links: [],
  }));
  modules.forEach((module, index) => {
    modules.forEach((target, other) => {
      const probability = other < index ? 0.7 : other > index && mayGoBack && isImplemented(module) ? 0.4 : 0;
      if (random.chance(probability)) module.links.push(...linksBetween(random, style, module, target, other > index));
    });
    if (random.chance(0.4)) addBrother(random, module);
    if (random.chance(0.5)) module.links.reverse();
  });
  return modules;
}

const reaches = (module, goal, path = []) =>
  module.links.some(
    ({ target }) => target === goal || (!path.includes(target) && reaches(target, goal, [...path, target])),
  );

/** It is linked to a machine whose specification sees it. */
export const isSeenFromBelow = (module) =>
  module.links.some(({ target }) => target.links.some((it) => it.how === "see" && it.target === module));

/** Each has the instances from its root down to itself as its `line`. */
function instancesBelow(module, path, above, link) {
  const instance = { module, path, link, name: prefixed(path, module.name) };
  instance.line = [...above, instance];
  const below = module.links
    .filter(owns)
    .flatMap((it) => instancesBelow(it.target, it.prefix ? prefixed(path, it.prefix) : path, instance.line, it));
  return [instance, ...below];
}

/** An instance sees only a brother of itself or of an ancestor, which is there whenever that one is. */
function seesRightly(seer, { prefix, target }, instances) {
  const names = seer.line.map(({ path }) => prefixed(path, prefixed(prefix, target.name)));
  const found = instances.filter(
    ({ name, link }) => link && (names.includes(name) || name === prefixed(prefix, target.name)),
  );
  const isBrother = (seen) => (it) =>
    it.link && it.line.at(-2) === seen.line.at(-2) && it.link.from >= seen.link.from && it.link.to <= seen.link.to;
  const isNamedFromAbove = (seen) => seen.link.prefix === prefix;
  return found.length < 2 && found.every((seen) => isNamedFromAbove(seen) && seer.line.some(isBrother(seen)));
}

/** A machine that uses another is only ever included, together with that one, by a machine that nothing refers to. */
function usesRightly(user, used, modules) {
  const linksTo = (goal) =>
    modules.flatMap((module) => module.links.filter((it) => it.target === goal).map((link) => ({ module, link })));
  const isPlain = ({ how, prefix }) => how === "include" && !prefix;
  return linksTo(user).every(
    ({ module, link }) =>
      isPlain(link) &&
      module.kinds.length === 1 &&
      linksTo(module).length === 0 &&
      module.links.some((it) => it.target === used && isPlain(it)),
  );
}

function breachesOf(modules) {
  if (modules.some(isSeenFromBelow)) return ["seen ancestor"];
  if (modules.some((module) => reaches(module, module))) return ["cycle"];
  const roots = modules.filter(
    (module) => !modules.some(({ links }) => links.some((it) => owns(it) && it.target === module)),
  );
  const instances = roots.flatMap((root) => instancesBelow(root, "", []));
  // What is seen under a prefix, and held by nobody, is the root of further instances.
  for (const { prefix, target } of modules
    .toReversed()
    .flatMap(({ links }) => links.filter((it) => !owns(it) && it.prefix)))
    if (!instances.some(({ name }) => name === prefixed(prefix, target.name)))
      instances.push(...instancesBelow(target, prefix, []));
  const uses = modules.flatMap((user) =>
    user.links.filter(({ how }) => how === "use").map(({ target }) => [user, target]),
  );
  const isBroken = {
    "second instance": new Set(instances.map(({ name }) => name)).size < instances.length,
    alias: instances.some((seer) => seer.module.links.some((it) => !owns(it) && !seesRightly(seer, it, instances))),
    "refined user": uses.some(([user]) => user.kinds.length > 1),
    "stray user": uses.some(([user, used]) => !usesRightly(user, used, modules)),
  };
  return Object.keys(isBroken).filter((breach) => isBroken[breach]);
}

/** Modules that break just that rule, or none. A module comes after all that its abstract machine needs. */
export function architecture(random, style, breach) {
  const size = random.pick(style.modules);
  for (;;) {
    const modules = draft(random, style, breach === "cycle" || breach === "seen ancestor");
    const isConnected = modules.every(
      (it) => it === modules.at(-1) || reaches(modules.at(-1), it) || reaches(it, modules.at(-1)),
    );
    if (modules.length >= size && isConnected && breachesOf(modules).join() === (breach ?? "")) return modules;
  }
}
