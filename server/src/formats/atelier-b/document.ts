// A .pog as a tree in which equal formulas are one node. The files repeat themselves so much that this keeps even a very
// large one small in memory, and lets all that follows work once on each distinct hypothesis.
import { foldXml, type Tag, type XmlKind } from "../xml";

const REGENERATE = "generate the proof obligations again in Atelier B";

const POG: XmlKind = {
  description: "a file of Atelier B's proof obligations",
  roots: ["Proof_Obligations"],
  remedy: REGENERATE,
};

export interface Node {
  readonly id: number;
  readonly tag: string;
  /** Its operator, name, value, label or number; for a `Tag`, its text. */
  readonly head: string;
  readonly typref?: string;
  readonly richtypref?: string;
  /** A `Ref_Hyp` has the hypothesis that it names as its child. */
  readonly children: readonly Node[];
  /** Of the tree below it, in which a chain of one associative operator is one level. */
  readonly depth: number;
  /** The offset after the opening tag; for a formula, after its first occurrence. */
  readonly end: number;
  /** Kept only where the fields above do not say all. */
  readonly attributes?: Tag["attributes"];
}

export interface PogDocument {
  readonly root: Node;
  /** One node for each name and type that occur together. */
  readonly identifiers: readonly Node[];
}

const FORMULA =
  /_(Exp|Pred|Literal)$|^(Id|Exp_Comparison|Empty|Quantified_|Record|Struct|Variables|Body|Pred$|Set$|Enumerated_Values|Ref_Hyp)/;
const ANNOTATIONS = new Set(["Attr", "Pos", "Comment", "iapa", "status"]);
const WITH_ATTRIBUTES = new Set(["PowerSet", "CartesianProduct", "Field", "Proof_State"]);
const ASSOCIATIVE = new Set(["&", "or", "+i", "*i", "\\/", "/\\"]);

const isChain = ({ tag, head }: Pick<Node, "tag" | "head">): boolean =>
  ASSOCIATIVE.has(head) && (tag.startsWith("Binary_") || tag === "Nary_Pred");

/** The operands of a chain of one associative operator, however it is bracketed; else the node's children. */
export function operandsOf(node: Node): readonly Node[] {
  if (!isChain(node)) return node.children;
  const operands: Node[] = [];
  const pending = [node];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (next.head !== node.head || !isChain(next)) operands.push(next);
    else for (let index = next.children.length - 1; index >= 0; index--) pending.push(next.children[index]);
  }
  return operands;
}

export const conjunctsOf = (formula: Node): readonly Node[] =>
  formula.head === "&" && formula.tag.endsWith("_Pred") ? operandsOf(formula) : [formula];

export const childrenTagged = (node: Node, tag: string): Node[] => node.children.filter((child) => child.tag === tag);

function headOf(tag: Tag): string {
  const { op, value, suffix, label, num, name, id, type } = tag.attributes;
  // The older dialect also writes `suffix=""` for none.
  if (value !== undefined) return suffix ? `${value}$${suffix}` : value;
  return op ?? label ?? num ?? name ?? id ?? type ?? (tag.name === "Tag" ? tag.text : "");
}

function depthOf(tag: string, head: string, children: readonly Node[]): number {
  const chain = children.length > 0 && isChain({ tag, head });
  let depth = 1;
  for (const child of children) depth = Math.max(depth, child.depth + (chain && child.head === head ? 0 : 1));
  return depth;
}

/** A node's content, before it is known whether an equal node exists. */
type Shape = Pick<Node, "tag" | "head" | "typref" | "richtypref" | "children">;

const mixed = (hash: number, part: number): number => Math.imul(hash ^ (hash >>> 15) ^ part, 0x2c1b3c6d);

function mixedText(seed: number, text = ""): number {
  let hash = mixed(seed, text.length);
  for (let index = 0; index < text.length; index++) hash = mixed(hash, text.charCodeAt(index));
  return hash;
}

function hashOf({ tag, head, typref, richtypref, children }: Shape): number {
  let hash = mixedText(mixedText(mixedText(tag.length, head), typref), richtypref);
  for (const child of children) hash = mixed(hash, child.id);
  return hash >> 2;
}

function sameShape(a: Shape, b: Shape): boolean {
  if (a.tag !== b.tag || a.head !== b.head || a.typref !== b.typref || a.richtypref !== b.richtypref) return false;
  return a.children.length === b.children.length && a.children.every((child, index) => child === b.children[index]);
}

const NO_CHILDREN: readonly Node[] = [];

class Builder {
  readonly identifiers: Node[] = [];
  /** By hash; a node whose place is taken goes to the next free one. */
  private readonly formulas = new Map<number, Node>();
  /** One string for each name of an element, instead of one for each element. */
  private readonly tags = new Map<string, { readonly name: string; readonly isFormula: boolean }>();
  /** The `Local_Hyp`s of the group being read, by number. A number that is given twice names nothing. */
  private readonly locals = new Map<string, readonly Node[]>();
  private count = 0;

  build(source: Tag, built: readonly (Node | undefined)[]): Node | undefined {
    if (ANNOTATIONS.has(source.name)) return undefined;
    const { name: tag, isFormula } = this.tagNamed(source.name);
    const { attributes, end } = source;
    const head = headOf(source);
    const own = built.length === 0 ? NO_CHILDREN : built.filter((child) => child !== undefined);
    const children = tag === "Ref_Hyp" ? (this.locals.get(head) ?? NO_CHILDREN) : own;
    const shape = { tag, head, typref: attributes.typref, richtypref: attributes.richtypref, children };
    if (isFormula) return this.formula(shape, end);
    if (tag === "Local_Hyp")
      this.locals.set(head, this.locals.has(head) || own.some(refersToLocal) ? NO_CHILDREN : own);
    if (tag === "Proof_Obligation") this.locals.clear();
    return this.node(shape, end, WITH_ATTRIBUTES.has(tag) ? attributes : undefined);
  }

  private tagNamed(name: string): { readonly name: string; readonly isFormula: boolean } {
    let known = this.tags.get(name);
    if (!known) this.tags.set(name, (known = { name, isFormula: FORMULA.test(name) }));
    return known;
  }

  private formula(shape: Shape, end: number): Node {
    let place = hashOf(shape);
    for (let known = this.formulas.get(place); known; known = this.formulas.get(++place)) {
      if (sameShape(known, shape)) return known;
    }
    const node = this.node(shape, end);
    this.formulas.set(place, node);
    if (node.tag === "Id") this.identifiers.push(node);
    return node;
  }

  private node({ tag, head, typref, richtypref, children }: Shape, end: number, attributes?: Tag["attributes"]): Node {
    const depth = depthOf(tag, head, children);
    // A copy of an array has no spare room, which in most nodes would be several times the content.
    const kept = children.length === 0 ? NO_CHILDREN : children.slice();
    return { id: this.count++, tag, head, typref, richtypref, children: kept, depth, end, attributes };
  }
}

/** Calls `visit` on each node of the tree, parents first and left to right, without using the call stack. */
export function visitNodes(root: Node, visit: (node: Node) => void): void {
  const pending = [root];
  for (let next = pending.pop(); next; next = pending.pop()) {
    visit(next);
    for (let index = next.children.length - 1; index >= 0; index--) pending.push(next.children[index]);
  }
}

/** A local hypothesis may not refer to another: like entities, such references could expand without bound. */
function refersToLocal(formula: Node): boolean {
  let found = false;
  visitNodes(formula, ({ tag }) => (found ||= tag === "Ref_Hyp"));
  return found;
}

/** Throws `UnreadableFile`. */
export function parsePog(text: string): PogDocument {
  const builder = new Builder();
  const root = foldXml<Node | undefined>(text, POG, (tag, children) => builder.build(tag, children));
  if (!root) throw new TypeError("the root element was taken for an annotation");
  return { root, identifiers: builder.identifiers };
}
