// One component of a project, as the place of a change. A change gives the clauses that it replaces, or nothing if it
// does not apply there.
import { Declarations } from "./declarations";
import { isOwning, levelsOf, partsOf, prefixed, rewrite, sequence } from "./tree";

export const CODE = ["initialisation", "operations", "operations", "localOperations"];

const isInteger = ({ set }) => set?.kind === "..";

export class Site {
  constructor(random, project, component) {
    Object.assign(this, { random, project, component, declarations: new Declarations(project) });
    this.levels = levelsOf(project, component);
    this.links = this.levels.flatMap(({ links }) => links);
    this.seen = this.links.filter((link) => !isOwning(link));
  }

  /** Replaces one of the clauses that it has. */
  clause(clauses, change) {
    const clause = this.random.pick(clauses.filter((it) => this.component[it] && this.component[it].length !== 0));
    const changed = clause && change(this.component[clause]);
    return changed && { [clause]: changed };
  }

  /** Takes an item from one of the clauses. */
  shortened(...clauses) {
    return this.clause(clauses, (items) => items.toSpliced(this.random.pick([...items.keys()]), 1));
  }

  /** Replaces one of the parts of a clause for which `change` gives anything but false or nothing. */
  part(clauses, change) {
    return this.clause(clauses, (node) => {
      const options = partsOf(node).map((part, position) => ({ position, part: change(part) ?? false }));
      const chosen = this.random.pick(options.filter(({ part }) => part !== false));
      let position = 0;
      return chosen && rewrite(node, (part) => (position++ === chosen.position ? chosen.part : part));
    });
  }

  number(...clauses) {
    return this.part(clauses, (old) => Number.isInteger(old) && (old + this.random.pick([1, 2, 3])) % 4);
  }

  /** Changes one of its operations, whose name is then `concerned`. */
  operation(change, isWanted = () => true) {
    const { operations } = this.component;
    const old = this.random.pick(operations.filter(isWanted));
    const changed = old && change(old);
    return (
      changed && { operations: operations.with(operations.indexOf(old), { ...old, ...changed }), concerned: old.name }
    );
  }

  appended(statement) {
    return this.operation(({ body }) => ({ body: sequence(body, statement) }));
  }

  foreignVariables(links = this.links) {
    return links.flatMap(({ machine, prefix }) =>
      [...this.declarations.of(this.declarations.machine(machine)).variables]
        .filter(([, declaration]) => isInteger(declaration))
        .map(([name]) => prefixed(prefix, name)),
    );
  }

  foreignOperations(links = this.links) {
    return links.flatMap(({ machine, prefix }) =>
      this.declarations.machine(machine).operations.map((it) => ({ ...it, name: prefixed(prefix, it.name) })),
    );
  }

  /** The name of an integer that it declares, inherits or is linked to, whether or not B lets it name that. */
  integer() {
    const linked = [...this.levels, ...this.links.map(({ machine }) => this.declarations.machine(machine))];
    const among = (components, clause) =>
      components.flatMap((it) => it[clause].filter(isInteger).map(({ name }) => name));
    const kinds = [among(linked, "parameters"), among(linked, "constants"), among(this.levels, "variables")];
    return this.random.pickAmong([...kinds, this.foreignVariables()]);
  }
}
