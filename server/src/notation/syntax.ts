// Formulas as the parser reads them, before their types are known.
import { LIMITS } from "../logic/limits";
import type { Operator } from "../logic/operators";
import type { ComprehensionForm, IntegerLiteral, Span } from "../logic/terms";
import type { TheoryOperator } from "../logic/theory";
import { fail } from "./errors";

/** Classical B's `-` and `*` become operators once their types are known. */
export type SyntaxOperator = Operator | "minus" | "times" | "emptySequence";

/** What a node is. Its sub-formulas are its `args`. */
export type Head =
  | { readonly kind: "name"; readonly name: string; readonly quoted: boolean }
  | { readonly kind: "integer"; readonly value: bigint; readonly spelling?: IntegerLiteral["spelling"] }
  | { readonly kind: "real" }
  | { readonly kind: "string"; readonly value: string }
  /** `mark` is the place of a `;`, which may be a slip for a comma. */
  | { readonly kind: "operator"; readonly op: SyntaxOperator; readonly mark?: Span }
  | { readonly kind: "call"; readonly operator: TheoryOperator }
  /** `COND(P, a, b)`. */
  | { readonly kind: "conditional" }
  /** The argument, annotated with a type. */
  | { readonly kind: "typed"; readonly type: Syntax }
  /** The arguments are the predicate and, but for a quantifier, the expression; for `let`, the value and the body. */
  | { readonly kind: "binder"; readonly form: BinderForm; readonly variables: readonly Declaration[] }
  /** A label that a record leaves to its type is empty. */
  | { readonly kind: "record" | "struct"; readonly labels: readonly string[] }
  | { readonly kind: "field"; readonly label: string };

export type BinderForm = ComprehensionForm | "forall" | "exists" | "let";

export interface Declaration {
  readonly name: string;
  readonly span: Span;
  readonly type?: Syntax;
}

export interface Syntax {
  readonly head: Head;
  readonly args: readonly Syntax[];
  readonly span: Span;
  readonly depth: number;
}

export function checkDepth(depth: number, span: Span): void {
  if (depth > LIMITS.nestingDepth) fail(`the formula is nested more than ${LIMITS.nestingDepth} levels deep`, span);
}

/** Makes a node, unless it is nested deeper than recursive passes can follow. */
export function syntax(head: Head, args: readonly Syntax[], span: Span): Syntax {
  let depth = 1;
  for (const arg of args) depth = Math.max(depth, arg.depth + 1);
  checkDepth(depth, span);
  return { head, args, span, depth };
}

export const operation = (op: SyntaxOperator, args: readonly Syntax[], span: Span): Syntax =>
  syntax({ kind: "operator", op }, args, span);

export const isOperation = ({ head }: Syntax, op: SyntaxOperator): boolean =>
  head.kind === "operator" && head.op === op;

/** The first free occurrence of each name, from left to right. */
export function freeNames(formula: Syntax): Map<string, Span> {
  const free = new Map<string, Span>();
  const walk = ({ head, args, span }: Syntax, bound: ReadonlySet<string>): void => {
    if (head.kind === "name" && !bound.has(head.name) && !free.has(head.name)) free.set(head.name, span);
    const inner = head.kind === "binder" ? new Set([...bound, ...head.variables.map(({ name }) => name)]) : bound;
    for (const arg of args) walk(arg, inner);
  };
  walk(formula, new Set());
  return free;
}
