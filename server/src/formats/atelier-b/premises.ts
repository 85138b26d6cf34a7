// Which formulas of a .pog are the hypotheses of a goal, and what they are called.
import { digestOf } from "../../models/digest";
import { childrenTagged, operandsOf, type Node } from "./document";
import { Malformed } from "./faults";
import type { Formulas } from "./formulas";

export interface Premise {
  readonly label: string;
  readonly formula: Node;
  readonly selected: boolean;
}

/** Hypotheses that come together, with a digest of them. */
export interface Premises {
  readonly list: readonly Premise[];
  readonly digest: string;
}

const isConjunction = ({ tag, head }: Node): boolean => head === "&" && tag.endsWith("_Pred");

const conjunctsOf = (formula: Node): readonly Node[] => (isConjunction(formula) ? operandsOf(formula) : [formula]);

/** The older dialect writes a goal as an implication from references to local hypotheses. Takes that apart. */
export function splitGoal(simpleGoal: Node): { readonly references: readonly Node[]; readonly goal: Node } {
  const references = childrenTagged(simpleGoal, "Ref_Hyp");
  const formulas = childrenTagged(simpleGoal, "Goal").flatMap(({ children }) => children);
  if (formulas.length !== 1) throw new Malformed(simpleGoal, "the obligation must have one goal");
  const [goal] = formulas;
  if (goal.tag !== "Binary_Pred" || goal.head !== "=>" || goal.children.length !== 2) return { references, goal };
  const premises = conjunctsOf(goal.children[0]);
  if (!premises.every(({ tag }) => tag === "Ref_Hyp")) return { references, goal };
  return { references: [...references, ...premises], goal: goal.children[1] };
}

/** Its methods throw `Malformed`. */
export class PremiseTable {
  private readonly defines: ReadonlyMap<string, Node>;
  private readonly known = new Map<Node, Premises>();

  constructor(
    root: Node,
    private readonly formulas: Formulas,
  ) {
    this.defines = new Map(childrenTagged(root, "Define").map((define) => [define.head, define]));
  }

  /** The group's `Definition`s, then its `Hypothesis` elements. */
  ofGroup(group: Node): Premises[] {
    const defined = childrenTagged(group, "Definition").map((definition) => {
      const define = this.defines.get(definition.head);
      if (!define) throw new Malformed(definition, `the definition ${definition.head} is missing from the file`);
      return this.remember(define, define.children, `${define.head.replaceAll(" ", "_")}.`, false);
    });
    const own = childrenTagged(group, "Hypothesis").flatMap(({ children }) => children);
    return [...defined, this.remember(group, own, "hyp.", true)];
  }

  ofReference(reference: Node): Premises {
    if (reference.children.length === 0)
      throw new Malformed(reference, `the local hypothesis ${reference.head} is missing`);
    return this.remember(reference, reference.children, `local${reference.head}.`, true);
  }

  /** Each conjunct is a hypothesis of its own, labelled by its number; a set's declaration by the set's name. */
  private remember(owner: Node, formulas: readonly Node[], prefix: string, selected: boolean): Premises {
    let premises = this.known.get(owner);
    if (premises) return premises;
    const conjuncts = formulas.flatMap(conjunctsOf);
    const list = conjuncts.map((formula, index) => {
      const numbered = owner.tag === "Ref_Hyp" && conjuncts.length === 1 ? prefix.slice(0, -1) : prefix + (index + 1);
      return { label: (formula.tag === "Set" && formula.children.at(0)?.head) || numbered, formula, selected };
    });
    premises = { list, digest: digestOf([prefix, ...conjuncts.map((formula) => this.formulas.digest(formula))]) };
    this.known.set(owner, premises);
    return premises;
  }
}
