// Gives the formulas of a component their types, and checks that each name in them is in scope.
import { identifier } from "../../logic/build";
import type { Identifier, Span, Term } from "../../logic/terms";
import { INT } from "../../logic/types";
import { substitute } from "../../logic/variables";
import { attempt, type Result } from "../../notation/errors";
import type { FieldOrders } from "../../notation/field-orders";
import { Inference, type Draft } from "../../notation/inference";
import { freeNames, isOperation, type Syntax } from "../../notation/syntax";
import type { OpenType } from "../../notation/unifier";
import { findUnsupported } from "../../notation/unsupported";
import { UnreadableFile, type SourceText } from "../source-text";

export interface Binding {
  /** Its name in terms: that in the text, unless it is local and would hide another. */
  readonly name: string;
  readonly type: OpenType;
  readonly isCarrier?: boolean;
  /** Why it cannot be assigned to. */
  readonly readOnly?: string;
}

/** What a name stands for, or why it cannot be used here; nothing if it is not declared. */
export type Scope = (name: string) => Binding | string | undefined;

/** The result of a first pass, which is finished once all formulas have said what they know of the types. */
export type Later<T> = () => T;

/** An error after which the types of other formulas could be mistaken, as those of reals for integers. */
export class Misleading extends UnreadableFile {}

export const conjuncts = (formula: Syntax): readonly Syntax[] =>
  isOperation(formula, "and") ? formula.args.flatMap(conjuncts) : [formula];

function unwrap<T>(result: Result<{ readonly value: T }>): T {
  if (result.ok) return result.value;
  const { message, span, uninferred } = result.error;
  throw new UnreadableFile(uninferred ? message.replace(/, and declare carrier sets.*/, "") : message, span);
}

const guarded = <T>(span: Span, work: () => T): T => unwrap(attempt(span, () => ({ value: work() })));

/** All methods, and what they return for later, throw `UnreadableFile`. */
export class Typing {
  private readonly inference: Inference;
  private names = new Map<string, Binding>();
  private readonly carriers = new Set<string>();

  constructor(
    source: SourceText,
    private readonly undeclared: (name: string) => string,
    fieldOrders: FieldOrders,
  ) {
    const identifiers = { get: (name: string): OpenType | undefined => this.names.get(name)?.type };
    this.inference = new Inference(source.text, { notation: "b", carriers: this.carriers, identifiers, fieldOrders });
  }

  predicate(formula: Syntax, scope: Scope): Later<Term> {
    return this.draft(formula, scope, "predicate").term;
  }

  expression(formula: Syntax, scope: Scope, expected?: OpenType): Draft {
    const draft = this.draft(formula, scope, "expression");
    if (expected) this.require(draft, expected);
    return draft;
  }

  require(draft: Pick<Draft, "type" | "span">, expected: OpenType): void {
    guarded(draft.span, () => {
      this.inference.require(draft, expected);
      this.inference.unifier.wake();
    });
  }

  lookUp(name: string, span: Span, scope: Scope): Binding {
    const binding = scope(name) ?? this.undeclared(name);
    if (typeof binding === "string") throw new UnreadableFile(binding, span);
    return binding;
  }

  /** Nothing if no formula gives it a type. */
  identifier({ name, type }: Binding): Identifier | undefined {
    const closed = this.inference.unifier.closed(type);
    return closed && identifier(name, closed);
  }

  /** With the integers for what no formula determines. */
  defaulted({ name, type }: Binding): Identifier {
    return identifier(name, this.inference.unifier.defaulted(type) ?? INT);
  }

  private draft(formula: Syntax, scope: Scope, expect: "predicate" | "expression"): Draft {
    const [unsupported] = findUnsupported([formula], (name) => scope(name) !== undefined);
    if (unsupported) throw new Misleading(unsupported.message, unsupported.span);
    const names = new Map([...freeNames(formula)].map(([name, span]) => [name, this.lookUp(name, span, scope)]));
    this.names = names;
    this.carriers.clear();
    for (const [name, { isCarrier }] of names) if (isCarrier) this.carriers.add(name);
    const draft = guarded(formula.span, () => this.inference.add(formula, expect));
    const term = (): Term => {
      const typed = guarded(formula.span, () => draft.term());
      const renamed = [...names].flatMap(([name, binding]) => {
        const variable = binding.name === name ? undefined : this.identifier(binding);
        return variable ? [[name, variable] as const] : [];
      });
      return renamed.length > 0 ? substitute(typed, new Map(renamed)) : typed;
    };
    return { ...draft, term };
  }
}
