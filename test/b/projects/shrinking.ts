// A smaller project that still shows what a large one does.
import { partsOf, rewrite, sequence, skip } from "./tree";

/** What may stand for a statement. */
const simpler = ({ kind, parts = [], yes, no, body }) =>
  kind && kind !== "skip" ? [skip, ...parts, ...[yes, no, body].filter(Boolean)] : [];

const STATEMENTS = [":=", "::", "call", ";", "||", "CHOICE", "IF", "ANY", "VAR", "ASSERT", "WHILE"];

function* smaller(project) {
  for (const index of [...project.keys()].reverse()) yield project.toSpliced(index, 1);
  // All that bears a name goes at once, since the levels of a module must agree.
  for (const name of new Set(
    partsOf(project).flatMap((part) => (part.kind ? (part.machine ?? []) : (part.name ?? []))),
  )) {
    const isAbout = (item) => (item.inputs ? item.name === name : partsOf(item).includes(name));
    yield project.map((component) =>
      Object.fromEntries(
        Object.entries(component).map(([clause, it]) => [
          clause,
          Array.isArray(it) ? it.filter((item) => !isAbout(item)) : it,
        ]),
      ),
    );
  }
  for (const [index, component] of project.entries()) {
    for (const [clause, items] of Object.entries(component))
      for (const at of Array.isArray(items) ? items.keys() : [])
        yield project.with(index, { ...component, [clause]: items.toSpliced(at, 1) });
    for (const [position, part] of [...partsOf(component).entries()].reverse()) {
      for (const replacement of STATEMENTS.includes(part.kind) ? simpler(part) : []) {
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
