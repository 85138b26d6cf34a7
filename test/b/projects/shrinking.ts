// A smaller project that still shows what a large one does.
import { partsOf, rewrite, sequence, skip } from "./tree";

const STATEMENTS = [":=", "::", "call", ";", "||", "CHOICE", "IF", "ANY", "VAR", "ASSERT", "WHILE"];

/** What may stand for a statement. */
const simpler = ({ kind, parts = [], yes, no, body }) =>
  STATEMENTS.includes(kind) ? [skip, ...parts, ...[yes, no, body].filter(Boolean)] : [];

/** All that bears a name goes at once, since the levels of a module must agree. */
function withoutName(component, name) {
  const isKept = (item) => (item.inputs ? item.name !== name : !partsOf(item).includes(name));
  const clauses = Object.entries(component).map(([clause, it]) => [clause, Array.isArray(it) ? it.filter(isKept) : it]);
  return Object.fromEntries(clauses);
}

function* smaller(project) {
  for (const index of [...project.keys()].reverse()) yield project.toSpliced(index, 1);
  const names = partsOf(project).flatMap((part) => (part.kind ? part.machine : part.name) ?? []);
  for (const name of new Set(names)) yield project.map((component) => withoutName(component, name));
  for (const [index, component] of project.entries()) {
    for (const [clause, items] of Object.entries(component))
      for (const at of Array.isArray(items) ? items.keys() : [])
        yield project.with(index, { ...component, [clause]: items.toSpliced(at, 1) });
    for (const [position, part] of [...partsOf(component).entries()].reverse()) {
      for (const replacement of simpler(part)) {
        let count = 0;
        const changed = rewrite(component, (it) =>
          count++ === position ? replacement : it.kind === ";" ? sequence(...it.parts) : it,
        );
        yield project.with(index, changed);
      }
    }
  }
}

/** `stillShows` may be asynchronous. */
export async function shrunk(start, stillShows) {
  const size = (project) => partsOf(project).length;
  let project = start;
  for (let before = Infinity; size(project) < before;) {
    before = size(project);
    for (let index = 0, candidates = [...smaller(project)]; index < candidates.length; index++) {
      if (size(candidates[index]) >= size(project) || !(await stillShows(candidates[index]))) continue;
      project = candidates[index--];
      candidates = [...smaller(project)];
    }
  }
  return project;
}
