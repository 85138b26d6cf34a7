// Turns one formula of a .pog into a term, checking its types. Where the file gives none, they are inferred as B does it:
// from left to right, an identifier taking its type from the first predicate that constrains it.
import { application, carrier, comprehension, field, identifier, integer } from "../../logic/build";
import { FALSE, TRUE, and, exists, forall, make, record, text } from "../../logic/build";
import { OPERATORS, type Operator, type Signature } from "../../logic/operators";
import type { ComprehensionForm, Identifier, Term } from "../../logic/terms";
import {
  INT,
  PREDICATE,
  carrierType,
  elementType,
  fieldsOf,
  relationType,
  sameType,
  setType,
  type Type,
} from "../../logic/types";
import { printType } from "../../notation/print";
import { integerFrom } from "../bounds";
import { causeOf } from "../../models/source-text";
import { operandsOf, type Node } from "./document";
import { Malformed, Unsupported, Untyped } from "./faults";
import type { SequentNames } from "./names";
import { operatorOf, refuseUnsupported } from "./operators";
import { Instance } from "./schemes";
import type { TypeTable } from "./types";

/** A use of a name whose meaning depends on the sequent, and the identifier that it was read as. */
export interface Use {
  readonly name: string;
  readonly identifier: Identifier;
  /** The file gave it no type. */
  readonly inferred: boolean;
}

export interface Context {
  readonly types: TypeTable;
  readonly builtIns: ReadonlyMap<string, Term>;
  readonly names: SequentNames;
  /** Uses the types that the file gives to operators too, and gives one to empty sets that nothing constrains. */
  readonly lastResort: boolean;
}

const FOLDS: ReadonlyMap<string, ComprehensionForm> = new Map([
  ["%", "lambda"],
  ["UNION", "union"],
  ["INTER", "inter"],
  ["SIGMA", "sum"],
  ["iSIGMA", "sum"],
  ["PI", "product"],
  ["iPI", "product"],
]);

const describe = (type: Type): string => (type.kind === "predicate" ? "a predicate" : printType(type, "b"));

const tupleOf = (variables: readonly Term[]): Term => variables.reduce((left, right) => make("maplet", left, right));

function childOf(node: Node, index: number): Node {
  const child = node.children.at(index);
  if (!child) throw new Malformed(node, `a part of <${node.tag}> is missing`);
  return child;
}

/** What the child with that tag wraps. */
function partOf(node: Node, tag: string): Node {
  const wrapper = node.children.find((child) => child.tag === tag);
  if (wrapper?.children.length !== 1) throw new Malformed(node, `<${node.tag}> needs a <${tag}> with one formula`);
  return wrapper.children[0];
}

/** Its methods throw `Malformed` and `Unsupported`. */
export class FormulaReader {
  readonly uses: Use[] = [];
  /** The variables in scope, the innermost last. One that the file gives no type gets it at its first use. */
  private readonly bound: { readonly name: string; type?: Type }[] = [];

  /** False while an operand is tried whose type the other operands may yet tell. */
  private mayDefault: boolean;

  constructor(private readonly context: Context) {
    this.mayDefault = context.lastResort;
  }

  predicate(node: Node): Term {
    return this.typed(node, PREDICATE);
  }

  private typed(node: Node, type: Type): Term {
    const term = this.term(node, type);
    if (sameType(term.type, type)) return term;
    throw new Malformed(node, `expected ${describe(type)}, but found ${describe(term.type)}`);
  }

  private expression(node: Node, kind?: Type["kind"], expected?: Type): Term {
    const term = this.term(node, expected);
    if (kind ? term.type.kind === kind : term.type.kind !== "predicate") return term;
    throw new Malformed(node, `expected ${kind ? `a ${kind}` : "an expression"}, but found ${describe(term.type)}`);
  }

  /** `expected` only serves inference: the caller checks the result. */
  private term(node: Node, expected?: Type): Term {
    const op = operatorOf(node);
    const { types, lastResort } = this.context;
    if (op) return this.operation(node, op, expected ?? (lastResort ? types.readableTypeOf(node) : undefined));
    switch (node.tag) {
      case "Id":
        return this.identifier(node, expected);
      case "Integer_Literal":
        return literalOf(node);
      case "STRING_Literal":
        return text(node.head);
      case "EmptySet":
      case "EmptySeq":
        return this.empty(node, expected);
      case "Ref_Hyp":
        if (node.children.length === 0) throw new Malformed(node, `the local hypothesis ${node.head} is missing`);
        return and(node.children.map((child) => this.predicate(child)));
      case "Set":
        return this.declaration(node);
      case "Struct":
      case "Record":
        return this.record(node, expected);
      case "Record_Field_Access":
        return this.field(childOf(node, 0), node.head);
      case "Record_Update":
        return this.updated(node, expected);
    }
    refuseUnsupported(node);
    return node.tag.startsWith("Quantified_") ? this.binder(node) : this.derived(node);
  }

  private identifier(node: Node, expected?: Type): Term {
    const name = node.head;
    const given = this.context.types.typeOf(node);
    const variable = this.bound.findLast((candidate) => candidate.name === name);
    if (variable) {
      variable.type ??= given ?? expected;
      if (!variable.type) throw new Untyped(node);
      return identifier(name, variable.type);
    }
    if (name === "REAL" || name === "FLOAT") throw new Unsupported(name === "REAL" ? "reals" : "floats");
    return this.context.builtIns.get(name) ?? this.freeIdentifier(node, given, expected);
  }

  private freeIdentifier(node: Node, given?: Type, expected?: Type): Term {
    const { names } = this.context;
    const name = node.head;
    const type = given ?? names.typeOf(name) ?? expected;
    if (!type) throw new Untyped(node);
    if (type.kind === "predicate") throw new Malformed(node, `expected a predicate, but found ${name}`);
    const ambiguous = names.file.ambiguous.has(name);
    const read = identifier(ambiguous ? names.use(name, type) : name, type);
    if (ambiguous) this.uses.push({ name, identifier: read, inferred: !given });
    return type.kind === "set" && type.element.kind === "carrier" && type.element.name === name ? carrier(name) : read;
  }

  private empty(node: Node, expected?: Type): Term {
    const fallback = node.tag === "EmptySet" ? setType(INT) : relationType(INT, INT);
    const given = expected?.kind === "set" ? expected : this.context.types.typeOf(node);
    if (given?.kind !== "set" && !this.mayDefault) throw new Untyped(node);
    return application("empty", [], given?.kind === "set" ? given : fallback);
  }

  /** What the declaration of a deferred or an enumerated set says. */
  private declaration(node: Node): Term {
    const name = childOf(node, 0);
    const set = this.expression(name, "set", setType(carrierType(name.head)));
    const values = node.children.at(1)?.children.map((value) => this.typed(value, elementType(set.type)));
    if (values) return application("partition", [set, ...values.map((value) => make("extension", value))]);
    return set.kind === "carrier" ? make("finite", set) : make("and", make("finite", set), notEmpty(set));
  }

  private operation(node: Node, op: Operator, expected?: Type): Term {
    const operands = operandsOf(node);
    if (op === "and" || op === "or") {
      if (operands.length < 2) return operands.length === 1 ? this.predicate(operands[0]) : op === "and" ? TRUE : FALSE;
    } else if (node.tag === "Nary_Exp" && operands.length === 0) return this.empty(node, expected);
    if (op === "size" || op === "concat") {
      const first = this.attempt(childOf(node, 0), op === "concat" ? expected : undefined);
      const onStrings = op === "size" ? "stringSize" : "stringConcat";
      return this.applied(node, first?.type.kind === "string" ? onStrings : op, operands, expected, first);
    }
    if (node.tag !== "Binary_Exp" || (node.head !== "-" && node.head !== "*"))
      return this.applied(node, op, operands, expected);
    // Without a suffix, these two serve both integers and sets.
    const left = this.attempt(childOf(node, 0), op === "sub" ? expected : undefined);
    const onSets = (left ?? this.term(childOf(node, 1))).type.kind === "set";
    return this.applied(node, !onSets ? op : op === "sub" ? "difference" : "product", operands, expected, left);
  }

  /** The term, unless its type is not known yet. */
  private attempt(node: Node, expected?: Type): Term | undefined {
    if (expected) return this.term(node, expected);
    const { mayDefault } = this;
    this.mayDefault = false;
    try {
      return this.term(node);
    } catch (error) {
      if (error instanceof Untyped) return undefined;
      throw error;
    } finally {
      this.mayDefault = mayDefault;
    }
  }

  /** Operands that cannot be typed alone are read again once the others have been. `first` may be read already. */
  private applied(node: Node, op: Operator, operands: readonly Node[], expected?: Type, first?: Term): Term {
    const { parameters, rest, result }: Signature = OPERATORS[op];
    if (operands.length < parameters.length || (!rest && operands.length > parameters.length)) {
      throw new Malformed(node, `${node.head} cannot take ${operands.length} operands`);
    }
    const instance = new Instance();
    const fitted = (index: number, term: Term): Term => {
      if (instance.match(parameters[index] ?? rest, term.type)) return term;
      throw new Malformed(node, `operand ${index + 1} of ${node.head} cannot be ${describe(term.type)}`);
    };
    if (expected) instance.match(result, expected);
    const read: (Term | undefined)[] = [];
    for (const [index, operand] of operands.entries()) {
      const term = (index === 0 && first) || this.attempt(operand, instance.typeFor(parameters[index] ?? rest));
      read.push(term && fitted(index, term));
    }
    const args = read.map((term, index) => {
      if (term) return term;
      const type = instance.typeFor(parameters[index] ?? rest);
      if (!type && !this.mayDefault) throw new Untyped(operands[index]);
      return fitted(index, this.term(operands[index], type));
    });
    return application(op, args);
  }

  /** Operators that the term language expresses by others. */
  private derived(node: Node): Term {
    const set = (index: number): Term => this.expression(childOf(node, index), "set");
    const restricted = (op: Operator, domain: Term, range: Term): Term =>
      make(
        "domainRestriction",
        domain,
        application(op, [], relationType(elementType(domain.type), elementType(range.type))),
      );
    if (node.head === "succ" || node.head === "pred") {
      return make(node.head === "succ" ? "add" : "sub", this.typed(childOf(node, 0), INT), integer(1));
    }
    if (node.head === "id") {
      const domain = set(0);
      return restricted("id", domain, domain);
    }
    if (node.head === "prj1" || node.head === "prj2") {
      const [left, right] = [set(0), set(1)];
      return restricted(node.head, make("product", left, right), node.head === "prj1" ? left : right);
    }
    if (node.head === "<'") return this.field(childOf(node, 0), childOf(node, 1).head);
    throw new Malformed(
      node,
      node.head ? `the operator ${node.head} of <${node.tag}> is unknown` : `<${node.tag}> is unknown`,
    );
  }

  private binder(node: Node): Term {
    const declared = node.children.find(({ tag }) => tag === "Variables")?.children ?? [];
    const scope = declared.map((variable) => ({ name: variable.head, type: this.context.types.typeOf(variable) }));
    const outer = this.bound.length;
    for (const variable of scope) this.bound.push(variable);
    try {
      const folds = node.tag === "Quantified_Exp";
      const predicate = this.predicate(partOf(node, folds ? "Pred" : "Body"));
      const variables = scope.map(({ name, type }, index) => {
        if (!type || type.kind === "predicate") throw new Untyped(declared[index]);
        return identifier(name, type);
      });
      if (node.tag === "Quantified_Pred" && node.head === "!") return forall(variables, predicate);
      if (node.tag === "Quantified_Pred" && node.head === "#") return exists(variables, predicate);
      if (new Set(scope.map(({ name }) => name)).size !== scope.length || scope.length === 0) {
        throw new Malformed(node, `<${node.tag}> needs variables with different names`);
      }
      if (node.tag === "Quantified_Set") return comprehension("set", variables, predicate, tupleOf(variables));
      return this.fold(node, variables, predicate);
    } finally {
      this.bound.length = outer;
    }
  }

  private fold(node: Node, variables: readonly Identifier[], predicate: Term): Term {
    const form = FOLDS.get(node.head);
    if (!form) throw new Malformed(node, `the quantifier ${node.head} is unknown`);
    const body = partOf(node, "Body");
    const value =
      form === "lambda"
        ? make("maplet", tupleOf(variables), this.expression(body))
        : form === "sum" || form === "product"
          ? this.typed(body, INT)
          : this.expression(body, "set");
    return comprehension(form, variables, predicate, value);
  }

  private record(node: Node, expected?: Type): Term {
    const isValue = node.tag === "Record";
    const known = new Map(expected?.kind === "record" ? expected.fields.map(({ label, type }) => [label, type]) : []);
    const fields = new Map<string, Term>();
    for (const item of node.children) {
      if (fields.has(item.head)) throw new Malformed(node, `the field ${item.head} occurs twice`);
      fields.set(item.head, this.expression(childOf(item, 0), isValue ? undefined : "set", known.get(item.head)));
    }
    if (fields.size === 0) throw new Malformed(node, `<${node.tag}> has no field`);
    return record(isValue ? "record" : "struct", [...fields]);
  }

  private field(node: Node, label: string): Term {
    return fieldOf(this.expression(node, "record"), label, node);
  }

  private updated(node: Node, expected?: Type): Term {
    const original = this.expression(childOf(node, 0), "record", expected);
    const value = this.typed(childOf(node, 1), fieldOf(original, node.head, node).type);
    const labels = fieldsOf(original.type).map(({ label }) => label);
    return record(
      "record",
      labels.map((label) => [label, label === node.head ? value : field(original, label)]),
    );
  }
}

const notEmpty = (set: Term): Term => make("neq", set, application("empty", [], set.type));

function fieldOf(record: Term, label: string, node: Node): Term {
  if (fieldsOf(record.type).some((candidate) => candidate.label === label)) return field(record, label);
  throw new Malformed(node, `the record has no field ${label}`);
}

function literalOf(node: Node): Term {
  try {
    return integer(integerFrom(node.head, { start: node.end, end: node.end }));
  } catch (error) {
    throw new Malformed(node, causeOf(error));
  }
}
