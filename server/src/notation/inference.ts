// Type inference over formulas that share their identifiers: untyped syntax to typed terms, in two passes.
// The first pass gathers what every formula says about types; the second builds the terms.
import * as build from "../logic/build";
import { applied } from "../logic/calls";
import { OPERATORS, type Operator, type Signature } from "../logic/operators";
import type { Notation } from "../logic/sequent";
import type { Identifier, Span, Term } from "../logic/terms";
import type { TheoryOperator, Vocabulary } from "../logic/theory";
import { INT, PREDICATE, STRING, carrierType, relationType, type Type } from "../logic/types";
import { substitute } from "../logic/variables";
import { writtenType } from "./annotations";
import { excerpt, fail } from "./errors";
import { FieldOrders } from "./field-orders";
import { printType } from "./print";
import { checkDepth, type Declaration, type Head, type Syntax } from "./syntax";
import { LARGEST_TYPE, Unifier, openPair, openSet, revealed, unknownType, type OpenType } from "./unifier";

export interface Environment {
  readonly notation: Notation;
  /** These names stand for carrier sets. */
  readonly carriers?: ReadonlySet<string>;
  /** Identifiers whose types are known. Those of the others are inferred, unless the environment is `closed`. */
  readonly identifiers?: Pick<ReadonlyMap<string, OpenType>, "get">;
  /** Every free identifier is declared, as in Rodin's files. */
  readonly closed?: boolean;
  /** The operators and types of the theories in use. */
  readonly vocabulary?: Vocabulary;
  /** The record types that other formulas have declared. Those of these formulas are added. */
  readonly fieldOrders?: FieldOrders;
}

/** A formula after the first pass. */
export interface Draft {
  readonly type: OpenType;
  readonly span: Span;
  /** The second pass. It fails if a type is still not known. */
  term(): Term;
}

const EMPTY_SEQUENCE: Signature = { parameters: [], result: relationType(INT, carrierType("a")) };

export const undeclared = (name: string): string => `${name} is not declared, neither as an identifier nor by a theory`;

/** The constructors return fresh objects, which may be given their span without a copy. */
const placed = <T extends Term>(term: T, span: Span): T => Object.assign(term, { span });

const termsOf = (drafts: readonly Draft[]): Term[] => drafts.map((draft) => draft.term());

/** A signature's type with an unknown for each of its variables. */
function instantiate(scheme: Type, unknowns: Record<string, OpenType>): OpenType {
  if (scheme.kind === "carrier") return (unknowns[scheme.name] ??= unknownType());
  if (scheme.kind === "set") return openSet(instantiate(scheme.element, unknowns));
  if (scheme.kind === "pair") return openPair(instantiate(scheme.left, unknowns), instantiate(scheme.right, unknowns));
  if (scheme.kind === "datatype") return { ...scheme, args: scheme.args.map((arg) => instantiate(arg, unknowns)) };
  return scheme;
}

export class Inference {
  readonly unifier = new Unifier();
  private readonly free = new Map<string, OpenType>();
  private readonly bound = new Map<string, OpenType>();
  private readonly fieldOrders: FieldOrders;

  /** `text` is what the spans refer to. `onLeaf` hears of each place where an annotation could stand. */
  constructor(
    private text: string,
    private readonly environment: Environment,
    private readonly onLeaf?: (span: Span, type: OpenType) => void,
  ) {
    this.fieldOrders = environment.fieldOrders ?? new FieldOrders();
  }

  /** The first pass over one more formula, which may come from another text. */
  add(formula: Syntax, expect?: "predicate" | "expression", text = this.text): Draft {
    this.text = text;
    this.bound.clear();
    const draft = this.infer(formula);
    if (expect) this.require(draft, expect === "predicate" ? PREDICATE : unknownType());
    this.unifier.wake();
    return draft;
  }

  private infer(formula: Syntax): Draft {
    const { head, args, span } = formula;
    if (head.kind === "binder") return this.binder(head, formula);
    const parts = args.map((arg) => this.infer(arg));
    switch (head.kind) {
      case "name":
        return this.name(head.name, span);
      case "integer":
        return { type: INT, span, term: () => placed(build.integer(head.value, head.spelling), span) };
      case "string":
        return { type: STRING, span, term: () => placed(build.text(head.value), span) };
      case "real":
        return fail("Event-B has no real numbers", span);
      case "typed":
        this.require(parts[0], this.annotation(head.type));
        return parts[0];
      case "record":
      case "struct":
        if (head.labels.includes("")) return this.unlabelled(head.labels, parts, span);
        this.fieldOrders.add(head.labels);
        return this.record(head.kind, head.labels, parts, span);
      case "field":
        return this.field(parts[0], head.label, span);
      case "call":
        return this.call(head.operator, parts, span);
      case "conditional": {
        const choice = this.operation("ite", OPERATORS.ite, parts, span);
        return { ...choice, term: () => Object.assign(choice.term(), { spelling: "COND" as const }) };
      }
      case "operator":
        if (head.op === "ite" && parts[1].type.kind === "predicate") return this.cases(parts, span);
        if (head.op === "apply") this.requireArgument(parts[0], parts[1]);
        if (head.mark) this.requireRelations(parts, head.mark);
        if (head.op === "minus") return this.minus(parts, span);
        if (head.op === "size" || head.op === "concat") return this.onSequencesOrStrings(head.op, parts, span);
        if (head.op === "times") return this.times(parts, span);
        if (head.op === "emptySequence") return this.operation("empty", EMPTY_SEQUENCE, parts, span);
        return this.operation(head.op, OPERATORS[head.op], parts, span);
    }
  }

  private name(name: string, span: Span): Draft {
    const { identifiers, closed } = this.environment;
    let known = this.bound.get(name);
    if (!known && this.isCarrier(name)) {
      const set = placed(build.carrier(name), span);
      return { type: set.type, span, term: () => set };
    }
    known ??= identifiers?.get(name) ?? this.free.get(name);
    if (!known && closed) fail(undeclared(name), span);
    const type = known ?? unknownType();
    if (!known) this.free.set(name, type);
    return this.identifier(name, type, span);
  }

  private isCarrier(name: string): boolean {
    const { carriers, vocabulary } = this.environment;
    return (carriers?.has(name) ?? false) || (vocabulary?.types.has(name) ?? false);
  }

  private identifier(name: string, type: OpenType, span: Span): Draft & { term(): Identifier } {
    this.onLeaf?.(span, type);
    return { type, span, term: () => placed(build.identifier(name, this.known(type, span)), span) };
  }

  private operation(op: Operator, signature: Signature, parts: readonly Draft[], span: Span): Draft {
    const unknowns: Record<string, OpenType> = {};
    const { parameters, rest } = signature;
    parts.forEach((part, index) => this.require(part, instantiate(parameters[index] ?? rest, unknowns)));
    const type = instantiate(signature.result, unknowns);
    if (parts.length > 0) return { type, span, term: () => placed(build.application(op, termsOf(parts)), span) };
    this.onLeaf?.(span, type);
    // Where no identifier shares the type of an empty set, as in card(∅), any type will do.
    const settled = (): Type => (op === "empty" && this.unifier.defaulted(type)) || this.known(type, span);
    return { type, span, term: () => placed(build.application(op, [], settled()), span) };
  }

  private call(operator: TheoryOperator, parts: readonly Draft[], span: Span): Draft {
    const { typeParameters, openTypes, parameters } = operator;
    const open = typeParameters.map((name, index) => (index < openTypes ? unknownType() : carrierType(name)));
    const unknowns = Object.fromEntries(typeParameters.map((name, index) => [name, open[index]]));
    const taker = (): string => `'${operator.name}'`;
    parts.forEach((part, index) => this.require(part, instantiate(parameters[index].type, unknowns), taker));
    const type = instantiate(operator.result, unknowns);
    if (parts.length === 0) this.onLeaf?.(span, type);
    const term = (): Term => {
      const args = termsOf(parts);
      return placed(applied({ operator, types: open.map((one) => this.known(one, span)) }, args), span);
    };
    return { type, span, term };
  }

  /** Where the function's domain is known, a mismatch is blamed on the argument, and names the function. */
  private requireArgument(fn: Draft, argument: Draft): void {
    const relation = revealed(fn.type);
    const pair = relation.kind === "set" ? revealed(relation.element) : relation;
    if (relation.kind === "set" && pair.kind === "pair") this.require(argument, pair.left, () => this.quote(fn.span));
    else if (pair.kind !== "unknown" && pair.kind !== "predicate") {
      fail(`${this.quote(fn.span)} is ${this.describe(relation)}, but only a function takes an argument`, fn.span);
    }
  }

  private requireRelations(parts: readonly Draft[], mark: Span): void {
    const stray = parts.find(({ type }) => !["set", "unknown"].includes(revealed(type).kind));
    if (!stray) return;
    const isPredicate = stray.type.kind === "predicate";
    const found = `${this.quote(stray.span)} is ${isPredicate ? "a predicate" : this.describe(stray.type)}`;
    fail(`';' composes relations, but ${found}: did you mean '${isPredicate ? "&" : ","}'?`, mark);
  }

  /** An IF between predicates. */
  private cases(parts: readonly Draft[], span: Span): Draft {
    for (const part of parts) this.require(part, PREDICATE);
    const term = (): Term => {
      const [test, yes, no] = termsOf(parts);
      const sides = [build.make("implies", test, yes), build.make("implies", build.make("not", test), no)];
      return placed(build.application("and", sides), span);
    };
    return { type: PREDICATE, span, term };
  }

  /** A LET is its body, with the value in place of the variable. */
  private abbreviation(variable: Draft, value: Draft, body: Draft, span: Span): Draft {
    this.require(value, variable.type);
    const term = (): Term => substitute(body.term(), new Map([[(variable.term() as Identifier).name, value.term()]]));
    return { type: body.type, span, term };
  }

  /** Classical B's `-`, on two integers or two sets. */
  private minus(parts: readonly Draft[], span: Span): Draft {
    const { type } = parts[0];
    this.require(parts[0], unknownType());
    this.require(parts[1], type);
    this.unifier.whenKnown([type], () => {
      if (revealed(type).kind !== "set") this.require(parts[0], INT);
    });
    const term = (): Term => {
      const args = termsOf(parts);
      return placed(build.application(args[0].type.kind === "set" ? "difference" : "sub", args), span);
    };
    return { type, span, term };
  }

  /** Classical B's `size` and `^`. */
  private onSequencesOrStrings(op: "size" | "concat", parts: readonly Draft[], span: Span): Draft {
    const { type } = parts[0];
    this.require(parts[0], unknownType());
    if (op === "concat") this.require(parts[1], type);
    this.unifier.whenKnown([type], () => {
      if (revealed(type).kind !== "string") this.require(parts[0], openSet(openPair(INT, unknownType())));
    });
    const term = (): Term => {
      const args = termsOf(parts);
      const { kind } = args[0].type;
      if (kind !== "string" && kind !== "set") fail(`${this.quote(parts[0].span)} is no sequence or string`, span);
      return placed(build.application(kind === "set" ? op : op === "size" ? "stringSize" : "stringConcat", args), span);
    };
    return { type: op === "size" ? INT : type, span, term };
  }

  /** Classical B's `*`, on integers or on sets. */
  private times(parts: readonly Draft[], span: Span): Draft {
    const type = unknownType();
    const types = [type, ...parts.map((part) => part.type)];
    const term = (): Term => {
      const args = termsOf(parts);
      if (args[0].type.kind !== "set") return placed(build.application("mul", args), span);
      return args.reduce((left, right, index) => {
        const end = index === args.length - 1 ? span.end : parts[index].span.end;
        return placed(build.make("product", left, right), { start: span.start, end });
      });
    };
    this.unifier.whenKnown(types, () => {
      const onSets = types.some((one) => revealed(one).kind === "set");
      if (onSets) checkDepth(parts.length, span);
      const elements = parts.map(unknownType);
      parts.forEach((part, index) => this.require(part, onSets ? openSet(elements[index]) : INT));
      this.require({ type: onSets ? openSet(elements.reduce(openPair)) : INT, span }, type);
    });
    return { type, span, term };
  }

  private binder({ form, variables }: Head & { kind: "binder" }, { args, span }: Syntax): Draft {
    const shadowed = variables.map(({ name }) => this.bound.get(name));
    const declared = variables.map((variable) => this.declare(variable));
    const [predicate, expression] = args.map((arg) => this.infer(arg));
    variables.forEach(({ name }, index) => {
      const outer = shadowed[index];
      if (outer) this.bound.set(name, outer);
      else this.bound.delete(name);
    });
    if (form === "let") return this.abbreviation(declared[0], predicate, expression, span);
    this.require(predicate, PREDICATE);
    const identifiers = (): Identifier[] => declared.map((variable) => variable.term() as Identifier);
    if (form === "forall" || form === "exists") {
      return {
        type: PREDICATE,
        span,
        term: () => placed(build.quantifier(form, identifiers(), predicate.term()), span),
      };
    }
    const isSet = form === "set" || form === "lambda";
    const isNumber = form === "sum" || form === "product";
    this.require(expression, isSet ? unknownType() : isNumber ? INT : openSet(unknownType()));
    const term = (): Term =>
      placed(build.comprehension(form, identifiers(), predicate.term(), expression.term()), span);
    return { type: isSet ? openSet(expression.type) : expression.type, span, term };
  }

  private declare({ name, span, type: written }: Declaration): Draft {
    const type = written ? this.annotation(written) : unknownType();
    this.bound.set(name, type);
    return this.identifier(name, type, span);
  }

  private record(kind: "record" | "struct", labels: readonly string[], parts: readonly Draft[], span: Span): Draft {
    const fields = labels.map((label) => ({ label, type: unknownType() }));
    fields.forEach(({ type }, index) => this.require(parts[index], kind === "record" ? type : openSet(type)));
    const shape: OpenType = { kind: "record", fields: fields.sort((a, b) => (a.label < b.label ? -1 : 1)) };
    const values = (): [string, Term][] => labels.map((label, index) => [label, parts[index].term()]);
    const type = kind === "record" ? shape : openSet(shape);
    return { type, span, term: () => placed(build.record(kind, values()), span) };
  }

  /** A record that leaves labels to its type. */
  private unlabelled(labels: readonly string[], parts: readonly Draft[], span: Span): Draft {
    const type = unknownType();
    let labelled: Draft | undefined;
    this.unifier.whenKnown([type], () => {
      const shape = revealed(type);
      if (shape.kind !== "record")
        fail(`${this.quote(span)} is a record, but ${this.show(type)} is expected here`, span);
      const fields = shape.fields.map(({ label }) => label);
      labelled = this.record("record", this.fieldOrders.complete(labels, fields, span), parts, span);
      this.require(labelled, type);
    });
    const untyped = (): never =>
      fail(`nothing tells the labels of ${this.quote(span)}: write rec(label : value)`, span);
    return { type, span, term: () => (labelled ?? untyped()).term() };
  }

  private field(record: Draft, label: string, span: Span): Draft {
    const missing = (): never =>
      fail(`${this.quote(record.span)} has type ${this.show(record.type)}, which has no field ${label}`, span);
    const term = (): Term => {
      const whole = record.term();
      return whole.type.kind === "record" ? placed(build.field(whole, label), span) : missing();
    };
    const type = unknownType();
    this.unifier.whenKnown([record.type], () => {
      const shape = revealed(record.type);
      const found = shape.kind === "record" ? shape.fields.find((field) => field.label === label) : undefined;
      this.require({ type: (found ?? missing()).type, span }, type);
    });
    return { type, span, term };
  }

  private annotation(written: Syntax): Type {
    return writtenType(written, (name) => this.environment.closed || this.isCarrier(name));
  }

  /** `taker` names the function or operator, if this is its argument. */
  require({ type, span }: Pick<Draft, "type" | "span">, expected: OpenType, taker?: () => string): void {
    if (this.unifier.unify(type, expected)) return;
    this.checkSize(span);
    const subject = this.quote(span);
    if (expected.kind === "predicate") fail(`expected a predicate, but ${subject} is an expression`, span);
    if (type.kind === "predicate") fail(`expected an expression, but ${subject} is a predicate`, span);
    if (revealed(type).kind === "unknown" || revealed(expected).kind === "unknown") {
      fail(`the type of ${subject} would have to contain itself`, span);
    }
    if (taker) fail(`${subject} is ${this.describe(type)}, but ${taker()} takes ${this.describe(expected)}`, span);
    fail(`${subject} has type ${this.show(type)}, but ${this.show(expected)} is expected here`, span);
  }

  private known(type: OpenType, span: Span): Type {
    const closed = this.unifier.closed(type);
    if (closed) return closed;
    this.checkSize(span);
    const advice = "say which set it belongs to, and declare carrier sets with 'sets'";
    return fail(`the type of ${this.quote(span)} cannot be inferred: ${advice}`, span, { uninferred: true });
  }

  private checkSize(span: Span): void {
    if (this.unifier.overflowed) fail(`the type of ${this.quote(span)} has more than ${LARGEST_TYPE} parts`, span);
  }

  private quote(span: Span): string {
    return excerpt(this.text, span);
  }

  /** What a value of the type is, as words that follow "is" or "takes". */
  private describe(type: OpenType): string {
    const { kind } = revealed(type);
    if (kind === "int") return "an integer";
    if (kind === "bool" || kind === "string") return `a ${this.show(type)}`;
    const isCompound = kind === "set" || kind === "pair" || kind === "record";
    return `${isCompound ? `a ${kind} of type` : "an element of"} ${this.show(type)}`;
  }

  private show(type: OpenType): string {
    const sketch = this.unifier.sketch(type);
    return printType(sketch, this.environment.notation).replaceAll("`?`", "?");
  }
}
