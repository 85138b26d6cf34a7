// The modules of a random project, and the links between them.
import { breachesOf } from "./breaches";
import { isImplemented, isPrivate, owns, reaches, specifiedLinks } from "./modules";

const MACHINES = ["Aa", "Bb", "Cc", "Dd"];

/** The links that a module can have without a refinement. */
const OF_MACHINE = ["include", "see", "use"];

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
