// The rules of B's architecture that linked modules break. They are taken more strictly than B takes them, so that what
// breaks none is sure to be right.
import { isSeenFromBelow, owns, reaches } from "./modules";
import { prefixed } from "./tree";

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

function instancesOf(modules) {
  const isHeld = (module) => modules.some(({ links }) => links.some((it) => owns(it) && it.target === module));
  const instances = modules.flatMap((module) => (isHeld(module) ? [] : instancesBelow(module, "", [])));
  // What is seen under a prefix, and held by nobody, is the root of further instances.
  const seen = modules.toReversed().flatMap(({ links }) => links.filter((it) => !owns(it) && it.prefix));
  for (const { prefix, target } of seen)
    if (!instances.some(({ name }) => name === prefixed(prefix, target.name)))
      instances.push(...instancesBelow(target, prefix, []));
  return instances;
}

/** Any module may be taken for the top of a project. */
function hasTwice(top, modules) {
  const names = instancesOf(modules.filter((it) => it === top || reaches(top, it))).map(({ name }) => name);
  return new Set(names).size < names.length;
}

export function breachesOf(modules) {
  if (modules.some(isSeenFromBelow)) return ["seen ancestor"];
  if (modules.some((module) => reaches(module, module))) return ["cycle"];
  const instances = instancesOf(modules);
  const uses = modules.flatMap((user) =>
    user.links.filter(({ how }) => how === "use").map(({ target }) => [user, target]),
  );
  const isBroken = {
    "second instance": modules.some((top) => hasTwice(top, modules)),
    alias: instances.some((seer) => seer.module.links.some((it) => !owns(it) && !seesRightly(seer, it, instances))),
    "refined user": uses.some(([user]) => user.kinds.length > 1),
    "stray user": uses.some(([user, used]) => !usesRightly(user, used, modules)),
  };
  return Object.keys(isBroken).filter((breach) => isBroken[breach]);
}
