// Changes that get a detail wrong. If the project then fails, an obligation must notice.
import { CODE } from "./site";
import { binary, skip } from "./tree";

export const DATA_SLIPS = {
  "number in VALUES": (site) => site.number("values"),
  "number in a property": (site) => site.number("properties", "constants"),
  "number in an argument or a constraint": (site) => site.number("links", "constraints"),
  "number in the initialisation": (site) => site.number("initialisation"),
  "element outside its set": (site, component) => {
    const isElement = (name) => typeof site.declarations.of(component).variables.get(name)?.set === "string";
    return site.part(
      ["initialisation", "operations"],
      (it) => it.value === 1 && isElement(it.target) && { ...it, value: 3 },
    );
  },
  "impossible property": (site, { constants: [first], properties }) =>
    first && { properties: [...properties, binary(2, "<", first.name)] },
  "smaller set": (site) =>
    site.part(["sets"], (it) => it.elements?.length > 1 && { ...it, elements: it.elements.slice(0, 1) }),
  "lost property or value": (site) => site.shortened("properties", "values"),
};

export const CODE_SLIPS = {
  "number in an invariant": (site) => site.number("invariant", "assertions", "variables"),
  "number in a statement": (site) => site.number(...CODE),
  "lost conjunct": (site) => site.shortened("constraints", "invariant"),
  "lost statement": (site) => site.part(CODE, ({ kind }) => [":=", "::", "call", "IF"].includes(kind) && skip),
  "lost test": (site) => site.part(CODE, ({ yes }) => yes),
  "other value": (site) => {
    const value = site.integer();
    return value && site.part(CODE, (it) => it.kind === ":=" && { ...it, value });
  },
};
