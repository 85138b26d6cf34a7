// Which operation a group of a .pog is about, and which of its local hypotheses are the conditions of branches.
import { INITIALISATION } from "../../models/b/tree";
import { childrenTagged, type Node } from "./document";

const OF_INITIALISATION = /^(?:WellDefinedness)?Initialisation$/;
const OF_PRECONDITION = /^WellDefinedness_Precondition_/;
const OF_CLAUSE = /^$|^WellDefinedness[A-Z]|Lemmas$/;
/** The older dialect has the name alone. */
const BEFORE_NAME = /^(?:WellDefinedness(?:_Precondition)?|(?:Local)?Operation)_/;

export const tagOf = (group: Node): string => childrenTagged(group, "Tag").at(0)?.head ?? "";

export function operationOf(tag: string): string | undefined {
  if (OF_INITIALISATION.test(tag)) return INITIALISATION;
  return BEFORE_NAME.test(tag) || !OF_CLAUSE.test(tag) ? tag.replace(BEFORE_NAME, "") : undefined;
}

const negated = ({ tag, head, children }: Node): Node | undefined =>
  tag === "Unary_Pred" && head === "not" ? children.at(0) : undefined;

/**
 * The file does not say where a local hypothesis comes from. In the body of an operation it is taken for a branch if
 * there is a way around it: a goal does without it, or the group also holds its opposite. `references` are those of
 * each goal.
 */
export function branchTest(group: Node, references: readonly (readonly Node[])[]): (reference: Node) => boolean {
  const tag = tagOf(group);
  if (operationOf(tag) === undefined || OF_PRECONDITION.test(tag)) return () => false;
  const uses = new Map<Node, number>();
  for (const own of references)
    for (const reference of new Set(own)) uses.set(reference, (uses.get(reference) ?? 0) + 1);
  const locals = new Set(childrenTagged(group, "Local_Hyp").flatMap(({ children }) => children));
  const opposed = new Set(
    [...locals].flatMap((local) => {
      const opposite = negated(local);
      return opposite && locals.has(opposite) ? [local, opposite] : [];
    }),
  );
  return (reference) => uses.get(reference) !== references.length || reference.children.some((it) => opposed.has(it));
}
