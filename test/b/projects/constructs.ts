// The constructs of B that generated projects should have, each with a test of a component in its project.
import { isOwning, levelsOf, partsOf } from "./tree";

const linking = (kind) => [kind, ({ links }) => links.some((link) => link.kind === kind)];
const having = (clause) => [clause, (component) => component[clause].length > 0];

const isCall = ({ kind }) => kind === "call";

export const CONSTRUCTS = {
  ...Object.fromEntries(["SEES", "USES", "INCLUDES", "IMPORTS", "EXTENDS"].map(linking)),
  ...Object.fromEntries(["promotes", "constraints", "properties", "assertions", "localOperations"].map(having)),
  "two instances": ({ links }) => links.some(({ prefix }) => prefix === "bb"),
  "a scalar argument": ({ links }) => links.some(({ args }) => args.some(Number.isInteger)),
  "a set argument": ({ links }) => links.some(({ args }) => args.some(({ kind }) => kind === "..")),
  "a valued set": ({ values }) => values.some(({ value }) => value.kind === ".."),
  "a valued constant": ({ values }) => values.some(({ value }) => Number.isInteger(value)),
  "an abstract constant": ({ constants }) => constants.some(({ isConcrete }) => !isConcrete),
  "an abstract variable": ({ variables }) => variables.some(({ isConcrete }) => !isConcrete),
  "a concrete variable": ({ variables }) => variables.some(({ isConcrete }) => isConcrete),
  "a variable that is not initialised": ({ variables, initialisation }) =>
    variables.some(({ name }) => !partsOf(initialisation).includes(name)),
  "a call in a loop": (component) => partsOf(component).some((it) => it.kind === "WHILE" && partsOf(it).some(isCall)),
  "three levels": (component, project) => levelsOf(project, component).length === 3,
  "an operation that is kept": (component, project) =>
    component.links.length === 0 && levelsOf(project, component)[0].operations.length > component.operations.length,
  "an import that another sees": ({ kind, links }, project) =>
    kind === "IMPLEMENTATION" &&
    project
      .filter(({ name }) => links.some((link) => isOwning(link) && link.machine === name))
      .some((it) =>
        it.links.some(
          (seen) => !isOwning(seen) && links.some((link) => isOwning(link) && link.machine === seen.machine),
        ),
      ),
};
