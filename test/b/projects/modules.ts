// A module has a `name`, the `kinds` of its components, and `links`. A link has a `target` and a `prefix`, is there
// `from` one level `to` another, and says `how`. `include` and `see` are there at all levels, and `use` at the first.
// Above a `mirror`, and below an `absorb`, the module has variables of its own for those of the machine. `hide`
// includes or imports, and `peek` sees, at the last level alone, where the abstraction knows nothing of it.

export const owns = ({ how }) => !["see", "peek", "use"].includes(how);
export const isThere = ({ from, to }, level) => from <= level && level <= to;
export const isImplemented = ({ kinds }) => kinds.includes("IMPLEMENTATION");
export const isPrivate = ({ how }) => how === "hide" || how === "peek";

/** The links of the abstract machine, with what it mirrors, and those of the machines that it holds. */
export const specifiedLinks = ({ links }) =>
  links
    .filter((link) => !isPrivate(link))
    .flatMap((link) => [link, ...(owns(link) ? specifiedLinks(link.target) : [])]);

export const reaches = (module, goal, path = []) =>
  module.links.some(
    ({ target }) => target === goal || (!path.includes(target) && reaches(target, goal, [...path, target])),
  );

/** It is linked to a machine whose specification sees it. */
export const isSeenFromBelow = (module) =>
  module.links.some(({ target }) => target.links.some((it) => it.how === "see" && it.target === module));
