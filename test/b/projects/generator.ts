// A random project whose components are right, each taken by itself with the machines that it refers to.
import { architecture } from "./architecture";
import { Design } from "./design";
import { Development } from "./development";
import { Levels } from "./levels";
import { isImplemented, owns, specifiedLinks } from "./modules";
import { Names } from "./names";

const routesTo = (goal, module) =>
  module === goal
    ? 1
    : [...new Set(module.links.map(({ target }) => target))].reduce((sum, it) => sum + routesTo(goal, it), 0);

/** A module that copies the sets and constants of a machine would clash with any other route to that machine. */
function mayHaveStatics(module, modules) {
  const copying = modules.flatMap(({ links }) => links.filter(({ how }) => how === "mirror" || how === "absorb"));
  const isCopied = copying.some((link) =>
    [link, ...specifiedLinks(link.target)].some(({ target }) => target === module),
  );
  return !isCopied || routesTo(module, modules.at(-1)) === 1;
}

/** A seer has a variable's type from the machine's text, and a holder from the set that it gives the parameter. */
function isSeenAndHeld(module, modules) {
  const links = modules.flatMap((it) => it.links).filter(({ target }) => target === module);
  return links.some(owns) && !links.every(owns);
}

/** Without a breach it keeps all of B's rules, and is right as a whole too. */
export function generate(random, style, breach) {
  const modules = architecture(random, style, breach);
  const names = new Names(random, modules);
  const developments = modules.map((module) => {
    const hasStatics = breach !== undefined || mayHaveStatics(module, modules);
    const setting = { random, names, style: hasStatics ? style : { ...style, set: 0, constant: 0 } };
    // An implementation cannot name an element of a set parameter.
    const hasParameterElements = !isImplemented(module) && (breach !== undefined || !isSeenAndHeld(module, modules));
    module.design = new Design(setting, module, hasParameterElements);
    const levels = new Levels(setting, module);
    module.outline = levels.outline();
    return new Development(setting, module, levels);
  });
  return developments.flatMap((development) => development.components());
}
