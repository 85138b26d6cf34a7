// Recovers the types that B's type checker knew. A .pog writes deferred and enumerated sets as sets of integers, but an
// element of one is only ever compared with another: following the comparisons tells which integers are such elements.
import { OPERATORS, type Operator, type Signature } from "../../logic/operators";
import type { Sequent } from "../../logic/sequent";
import type { Comprehension, Identifier, Term } from "../../logic/terms";
import { INT, carrierType, pairType, recordType, setType, type Type } from "../../logic/types";

/** A class of integer positions that hold the same kind of thing. */
interface Cell {
  readonly kind: "cell";
  parent?: Cell;
  /** The named set that they are elements of. `null` where they are numbers, or belong to two sets. */
  set?: string | null;
  /** Some of them are elements of a named set, even if `set` is `null`. */
  named?: boolean;
}

/** A type with a cell for each integer in it. Pairs and records are both `parts`, and so is a set, with one. */
type Shape = Cell | { readonly kind: "parts"; readonly parts: readonly Shape[] };

const parts = (...shapes: Shape[]): Shape => ({ kind: "parts", parts: shapes });
const partsOf = (shape: Shape): readonly Shape[] => (shape.kind === "parts" ? shape.parts : []);
const number = (): Cell => ({ kind: "cell", set: null });

function rootOf(cell: Cell): Cell {
  let root = cell;
  while (root.parent) root = root.parent;
  if (root !== cell) cell.parent = root;
  return root;
}

function unify(a: Shape, b: Shape): void {
  if (a.kind === "parts" || b.kind === "parts") return partsOf(a).forEach((part, at) => unify(part, partsOf(b)[at]));
  const [kept, merged] = [rootOf(a), rootOf(b)];
  if (kept === merged) return;
  merged.parent = kept;
  kept.named ||= merged.named;
  if (merged.set !== undefined) kept.set = kept.set === undefined || kept.set === merged.set ? merged.set : null;
}

function componentsOf(type: Type): readonly Type[] {
  if (type.kind === "set") return [type.element];
  if (type.kind === "pair") return [type.left, type.right];
  return type.kind === "record" ? type.fields.map((field) => field.type) : [];
}

const freshShape = (type: Type): Shape =>
  type.kind === "int" ? { kind: "cell" } : { kind: "parts", parts: componentsOf(type).map(freshShape) };

/** Ties a shape to a part of an operator's signature: integers there are numbers, and a variable is one shape. */
function constrain(scheme: Type, shape: Shape, variables: Map<string, Shape>): void {
  if (scheme.kind === "int") unify(shape, number());
  else if (scheme.kind === "carrier") {
    unify(variables.get(scheme.name) ?? shape, shape);
    variables.set(scheme.name, shape);
  } else componentsOf(scheme).forEach((part, index) => constrain(part, partsOf(shape)[index], variables));
}

function typeOfShape(shape: Shape, type: Type): Type {
  if (shape.kind === "cell") {
    const { set } = rootOf(shape);
    return set ? carrierType(set) : INT;
  }
  const inner = componentsOf(type).map((component, index) => typeOfShape(shape.parts[index], component));
  if (type.kind === "set") return setType(inner[0]);
  if (type.kind === "pair") return pairType(inner[0], inner[1]);
  return type.kind === "record" ? recordType(type.fields.map(({ label }, at) => ({ label, type: inner[at] }))) : type;
}

const isMixed = (shape: Shape): boolean =>
  shape.kind === "parts" ? shape.parts.some(isMixed) : Boolean(rootOf(shape).named) && !rootOf(shape).set;

/** `INTEGER` also stands for an erased set in generated conditions, so it does not make its members numbers. */
const NEUTRAL: readonly Operator[] = ["integers"];

export class Sorts {
  private readonly free = new Map<string, Shape>();
  private readonly shapes = new Map<Term, Shape>();

  constructor({ hypotheses, goal, namedSets = [] }: Sequent) {
    for (const { name } of namedSets) this.free.set(name, parts({ kind: "cell", set: name, named: true }));
    for (const { predicate } of hypotheses) this.infer(predicate, new Map());
    this.infer(goal, new Map());
  }

  /** The term's type, with a carrier type in the place of each integer that stands for an element of a named set. */
  typeOf(term: Term): Type {
    return typeOfShape(this.shapes.get(term) ?? this.infer(term, new Map()), term.type);
  }

  /** Whether the term holds integers that are elements of a named set in one place and something else in another. */
  isMixed(term: Term): boolean {
    return isMixed(this.shapes.get(term) ?? this.infer(term, new Map()));
  }

  private infer(term: Term, bound: ReadonlyMap<string, Shape>): Shape {
    const shape = this.shapeOf(term, bound);
    this.shapes.set(term, shape);
    return shape;
  }

  private shapeOf(term: Term, bound: ReadonlyMap<string, Shape>): Shape {
    switch (term.kind) {
      case "identifier":
        return bound.get(term.name) ?? this.freeShape(term);
      case "integer":
        return number();
      case "operator": {
        const { parameters, rest, result }: Signature = OPERATORS[term.op];
        const [shape, variables] = [freshShape(term.type), new Map<string, Shape>()];
        if (!NEUTRAL.includes(term.op)) constrain(result, shape, variables);
        term.args.forEach((arg, index) => constrain(parameters[index] ?? rest, this.infer(arg, bound), variables));
        return shape;
      }
      case "quantifier":
        return this.infer(term.body, withVariables(bound, term.variables));
      case "comprehension":
        return this.comprehensionShape(term, withVariables(bound, term.variables));
      case "record":
        return parts(...term.args.map((arg) => this.infer(arg, bound)));
      case "struct":
        return parts(parts(...term.args.map((arg) => partsOf(this.infer(arg, bound))[0])));
      case "field": {
        const fields = term.record.type.kind === "record" ? term.record.type.fields : [];
        return partsOf(this.infer(term.record, bound))[fields.findIndex(({ label }) => label === term.label)];
      }
      default:
        return freshShape(term.type);
    }
  }

  private comprehensionShape({ form, predicate, expression }: Comprehension, bound: ReadonlyMap<string, Shape>): Shape {
    this.infer(predicate, bound);
    const shape = this.infer(expression, bound);
    if (form === "sum" || form === "product") unify(shape, number());
    return form === "set" || form === "lambda" ? parts(shape) : shape;
  }

  private freeShape({ name, type }: Identifier): Shape {
    const shape = this.free.get(name) ?? freshShape(type);
    this.free.set(name, shape);
    return shape;
  }
}

function withVariables(
  bound: ReadonlyMap<string, Shape>,
  variables: readonly Identifier[],
): ReadonlyMap<string, Shape> {
  return new Map([...bound, ...variables.map(({ name, type }) => [name, freshShape(type)] as const)]);
}
