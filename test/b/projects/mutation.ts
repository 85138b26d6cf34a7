// Applies a slip or a liberty to a project, and makes names collide.
import { Site } from "./site";
import { levelsOf, partsOf, rewrite } from "./tree";

/** The names that the components declare: of variables, of constants, of operations, and local ones. */
export function namesByKind(components) {
  const named = (clause) => components.flatMap((it) => it[clause].map(({ name }) => name));
  const locals = partsOf(components).flatMap(
    ({ local, inputs = [], results }) => local ?? [...inputs, ...(results ?? [])],
  );
  return [named("variables"), [...named("constants"), ...named("parameters")], named("operations"), locals];
}

/** Gives a name that of something else, in one component, one module or all. Of two operations of a name, one stays. */
function colliding({ random, component, levels }, project, name) {
  const rivals = namesByKind(random.chance(0.7) ? levels : project);
  const other = random.pickAmong(rivals.map((names) => names.filter((it) => it !== name)));
  const isInModule = (it) => levelsOf(project, it)[0].name === levels[0].name;
  const isAffected = random.pick([(it) => it.name === component.name, isInModule, isInModule, () => true]);
  const isName = (part) => typeof part === "string" && part.split(".").at(-1) === name;
  const isFirst = (operation, index, all) => all.findIndex((it) => it.name === operation.name) === index;
  return project.map((it) => {
    if (!other || !isAffected(it) || !partsOf(it).some(isName)) return it;
    const changed = rewrite(it, (part) => (isName(part) ? part.slice(0, -name.length) + other : part));
    return { ...changed, operations: changed.operations.filter(isFirst) };
  });
}

/** The project after a change in one of its components, mostly a refinement. Nothing, if the change applies to none. */
export function mutated(random, project, change) {
  const options = project.flatMap((component) => {
    const site = new Site(random, project, component);
    const edit = change(site, component);
    return edit ? Array(component.refines ? 3 : 1).fill({ site, edit }) : [];
  });
  if (options.length === 0) return undefined;
  const { site, edit } = random.pick(options);
  const { concerned, ...clauses } = edit;
  const changed = project.with(project.indexOf(site.component), { ...site.component, ...clauses });
  const collides = concerned && (Object.keys(clauses).length === 0 || random.chance(0.5));
  return collides ? colliding(site, changed, concerned) : changed;
}
