// Typed terms: the one language that every format yields and every engine reads.
// They are plain read-only data, so they can cross threads, and may share sub-terms.
import type { Operator } from "./operators";
import type { Use } from "./theory";
import type { Type } from "./types";

/** Offsets in UTF-16 code units into the text that was parsed; `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
  /** Where the text stands, if it comes from a file of definitions. The span itself is then the place of its use. */
  readonly written?: { readonly file: string; readonly text: string; readonly start: number; readonly end: number };
}

interface Node {
  readonly type: Type;
  /** Equal for equal terms. Set by the constructors in build.ts. */
  readonly hash: number;
  readonly span?: Span;
}

/** A free or bound variable. Binding is by name, and the innermost binder wins. */
export interface Identifier extends Node {
  readonly kind: "identifier";
  readonly name: string;
}

/** A carrier set: all values of the type of that name. Not empty, and of any size. */
export interface Carrier extends Node {
  readonly kind: "carrier";
  readonly name: string;
}

/** Element number `index`, from 0, of a carrier set. Different numbers are different elements. Occurs in values. */
export interface Element extends Node {
  readonly kind: "element";
  readonly carrier: string;
  readonly index: number;
}

export interface IntegerLiteral extends Node {
  readonly kind: "integer";
  readonly value: bigint;
  /** How classical B wrote it. It affects printing only. */
  readonly spelling?: "MAXINT" | "MININT";
}

export interface StringLiteral extends Node {
  readonly kind: "string";
  readonly value: string;
}

export interface Application extends Node {
  readonly kind: "operator";
  readonly op: Operator;
  readonly args: readonly Term[];
  /** How a user of theories wrote `ite`. It affects printing only. */
  readonly spelling?: "COND";
}

/** An operator of a theory. `args` has its parameters, then its constants. */
export interface Call extends Node, Use {
  readonly kind: "call";
  /** Equal for the same operator at the same types, and only then. */
  readonly head: string;
  readonly args: readonly Term[];
}

export interface Quantifier extends Node {
  readonly kind: "quantifier";
  readonly quantifier: "forall" | "exists";
  readonly variables: readonly Identifier[];
  readonly body: Term;
}

/**
 * `set` is {x·P ∣ E}; `union`, `inter`, `sum` and `product` fold E over the x that satisfy P.
 * A `lambda` is a `set` whose expression is `pattern ↦ E`, the pattern holding each variable once: a function.
 */
export type ComprehensionForm = "set" | "lambda" | "union" | "inter" | "sum" | "product";

export interface Comprehension extends Node {
  readonly kind: "comprehension";
  readonly form: ComprehensionForm;
  readonly variables: readonly Identifier[];
  readonly predicate: Term;
  readonly expression: Term;
}

/** `rec(…)`, a record, or `struct(…)`, a set of records. `args` follow `labels`, which are sorted. */
export interface RecordTerm extends Node {
  readonly kind: "record" | "struct";
  readonly labels: readonly string[];
  readonly args: readonly Term[];
}

export interface FieldAccess extends Node {
  readonly kind: "field";
  readonly record: Term;
  readonly label: string;
}

export type Term =
  | Identifier
  | Carrier
  | Element
  | IntegerLiteral
  | StringLiteral
  | Application
  | Call
  | Quantifier
  | Comprehension
  | RecordTerm
  | FieldAccess;

export function isOp<O extends Operator>(term: Term, op: O): term is Application & { readonly op: O } {
  return term.kind === "operator" && term.op === op;
}

/** The direct sub-terms, without the variables that a binder declares. */
export function childrenOf(term: Term): readonly Term[] {
  switch (term.kind) {
    case "operator":
    case "call":
    case "record":
    case "struct":
      return term.args;
    case "quantifier":
      return [term.body];
    case "comprehension":
      return [term.predicate, term.expression];
    case "field":
      return [term.record];
    default:
      return [];
  }
}

/** The variables that the term itself binds. */
export function boundBy(term: Term): readonly Identifier[] {
  return term.kind === "quantifier" || term.kind === "comprehension" ? term.variables : [];
}

/** The parts of nested conjunctions, left to right; ⊤ has none. */
export function conjunctsOf(term: Term): Term[] {
  if (isOp(term, "true")) return [];
  return isOp(term, "and") ? term.args.flatMap(conjunctsOf) : [term];
}
