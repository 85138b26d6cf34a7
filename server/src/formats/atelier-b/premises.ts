// Which formulas of a .pog are the hypotheses of a goal, and what they are called.
import type { OmittedHypothesis } from "../../logic/sequent";
import { digestOf } from "../../models/digest";
import { childrenTagged, conjunctsOf, type Node } from "./document";
import { Malformed } from "./faults";
import type { Formulas } from "./formulas";

export interface Premise {
  readonly label: string;
  readonly formula: Node;
  readonly selected: boolean;
  readonly isBranch?: boolean;
}

/** Hypotheses that come together, with a digest of them. */
export interface Premises {
  readonly list: readonly Premise[];
  readonly digest: string;
}

/** The elements that the format allows in a group and in a goal. Any other might hold a hypothesis. */
const KNOWN_PARTS = /^(Tag|Definition|Hypothesis|Local_Hyp|Simple_Goal)$/;
const KNOWN_GOAL_PARTS = /^(Tag|Ref_Hyp|Goal|Proof_State)$/;

function unknownParts({ children }: Node, known: RegExp): OmittedHypothesis[] {
  const tags = new Set(children.filter(({ tag }) => !known.test(tag)).map(({ tag }) => tag));
  return [...tags].map((tag) => ({ label: tag, reason: `the element <${tag}> is unknown` }));
}

export const unknownInGroup = (group: Node): OmittedHypothesis[] => unknownParts(group, KNOWN_PARTS);
export const unknownInGoal = (goal: Node): OmittedHypothesis[] => unknownParts(goal, KNOWN_GOAL_PARTS);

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
  /** The declarations of the file's enumerated sets, wherever they stand. */
  readonly enumerations: Premises;
  private readonly defines: readonly Node[];
  private readonly known = new Map<Node, Premises>();

  constructor(
    root: Node,
    private readonly formulas: Formulas,
  ) {
    this.defines = childrenTagged(root, "Define");
    const defined = this.defines.flatMap(({ children }) => children.flatMap(conjunctsOf));
    const sets = new Set(defined.filter(({ tag, children }) => tag === "Set" && children.length > 1));
    this.enumerations = this.remember(root, [...sets], "set.", false);
  }

  /** The group's `Definition`s, then its `Hypothesis` elements. */
  ofGroup(group: Node): Premises[] {
    const defined = childrenTagged(group, "Definition").map((definition) => {
      const [define, another] = this.defines.filter(({ head }) => head === definition.head);
      if (another) throw new Malformed(another, `the definition ${definition.head} is given twice`);
      if (!define) throw new Malformed(definition, `the definition ${definition.head} is missing from the file`);
      return this.remember(define, define.children, `${define.head.replaceAll(" ", "_")}.`, false);
    });
    const own = childrenTagged(group, "Hypothesis").flatMap(({ children }) => children);
    return [...defined, this.remember(group, own, "hyp.", true)];
  }

  ofReference(reference: Node, isBranch: boolean): Premises {
    if (reference.children.length === 0)
      throw new Malformed(reference, `the local hypothesis ${reference.head} is missing, or given twice`);
    const premises = this.remember(reference, reference.children, `local${reference.head}.`, true);
    if (!isBranch) return premises;
    return { list: premises.list.map((premise) => ({ ...premise, isBranch })), digest: `${premises.digest} branch` };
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
