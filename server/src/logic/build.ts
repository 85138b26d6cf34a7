// Constructors of terms. They work out the type and the hash, and trust their arguments to be well typed.
import { OPERATORS, type Operator, type Signature } from "./operators";
import {
  childrenOf,
  isOp,
  type Application,
  type Call,
  type Carrier,
  type Comprehension,
  type ComprehensionForm,
  type Element,
  type FieldAccess,
  type Identifier,
  type IntegerLiteral,
  type Quantifier,
  type RecordTerm,
  type StringLiteral,
  type Term,
} from "./terms";
import type { Use } from "./theory";
import {
  BOOL,
  INT,
  PREDICATE,
  STRING,
  carrierType,
  elementType,
  fieldsOf,
  mapCarriers,
  pairType,
  recordType,
  setType,
  typeKey,
  type Type,
} from "./types";

function hashText(text: string, seed: number): number {
  let hash = seed;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash >> 2;
}

function hashAll(seed: number, terms: readonly Term[]): number {
  let hash = seed;
  for (const term of terms) hash = Math.imul(hash ^ (hash >>> 15) ^ term.hash, 0x2c1b3c6d) + 1;
  return hash >> 2;
}

export function identifier(name: string, type: Type): Identifier {
  return { kind: "identifier", type, hash: hashText(name, 1), name };
}

export function carrier(name: string): Carrier {
  return { kind: "carrier", type: setType(carrierType(name)), hash: hashText(name, 2), name };
}

export function element(carrier: string, index: number): Element {
  return { kind: "element", type: carrierType(carrier), hash: hashText(`${carrier} ${index}`, 3), carrier, index };
}

export function integer(value: bigint | number, spelling?: IntegerLiteral["spelling"]): IntegerLiteral {
  const big = BigInt(value);
  const hash = Math.imul(Number(BigInt.asIntN(32, big)) + 4, 0x9e3779b1) >> 2;
  const literal: IntegerLiteral = { kind: "integer", type: INT, hash, value: big };
  return spelling ? { ...literal, spelling } : literal;
}

export function text(value: string): StringLiteral {
  return { kind: "string", type: STRING, hash: hashText(value, 5), value };
}

function matchScheme(scheme: Type, type: Type, found: Record<string, Type>): void {
  if (scheme.kind === "carrier") found[scheme.name] ??= type;
  else if (scheme.kind === "set" && type.kind === "set") matchScheme(scheme.element, type.element, found);
  else if (scheme.kind === "pair" && type.kind === "pair") {
    matchScheme(scheme.left, type.left, found);
    matchScheme(scheme.right, type.right, found);
  }
}

function resultType(op: Operator, args: readonly Term[]): Type {
  const { parameters, result }: Signature = OPERATORS[op];
  if (result.kind !== "set" && result.kind !== "pair" && result.kind !== "carrier") return result;
  const found: Record<string, Type> = {};
  parameters.forEach((parameter, index) => matchScheme(parameter, args[index].type, found));
  return mapCarriers(result, (variable) => {
    if (!found[variable]) throw new TypeError(`the type of ${op} does not follow from its arguments`);
    return found[variable];
  });
}

/** An operator on a list of arguments. `empty`, `id`, `prj1` and `prj2` need their `type`. */
export function application(op: Operator, args: readonly Term[], type: Type = resultType(op, args)): Application {
  return { kind: "operator", type, hash: hashAll(hashText(op, 6), args), op, args };
}

/** `application` for a few arguments written out. */
export const make = (op: Operator, ...args: Term[]): Application => application(op, args);

export const headOfUse = ({ operator, types }: Use): string => `${operator.id}(${types.map(typeKey).join()})`;

function typeAt({ operator, types }: Use, scheme: Type): Type {
  return mapCarriers(scheme, (name) => types[operator.typeParameters.indexOf(name)]);
}

/** `args` includes the constants; `applied` in calls.ts adds them. */
export function call(use: Use, args: readonly Term[]): Call {
  const { operator, types } = use;
  const hash = hashAll(hashText(operator.name, 11), args);
  return { kind: "call", type: typeAt(use, operator.result), hash, operator, types, head: headOfUse(use), args };
}

function typeName(type: Type): string {
  switch (type.kind) {
    case "carrier":
      return type.name;
    case "set":
      return `ℙ(${typeName(type.element)})`;
    case "pair":
      return `(${typeName(type.left)}×${typeName(type.right)})`;
    case "datatype":
      return type.datatype.name + (type.args.length > 0 ? `(${type.args.map(typeName).join()})` : "");
    default:
      return type.kind === "int" ? "ℤ" : type.kind === "bool" ? "BOOL" : typeKey(type);
  }
}

/**
 * The identifier whose value is the meaning of an axiomatic operator: a function of its arguments, or the set of those
 * of which a predicate holds; without parameters, the value itself. A generic one has a constant for each type.
 */
export function constantOf(use: Use): Identifier {
  const { name, parameters, result, openTypes } = use.operator;
  const types = [...parameters.map(({ type }) => type), ...(result.kind === "predicate" ? [] : [result])];
  const scheme = parameters.length > 0 ? setType(types.reduce(pairType)) : (types[0] ?? BOOL);
  const suffix = openTypes > 0 ? `⟨${use.types.slice(0, openTypes).map(typeName).join()}⟩` : "";
  return identifier(name + suffix, typeAt(use, scheme));
}

export function quantifier(which: Quantifier["quantifier"], variables: readonly Identifier[], body: Term): Quantifier {
  const hash = hashAll(hashAll(hashText(which, 7), variables), [body]);
  return { kind: "quantifier", type: PREDICATE, hash, quantifier: which, variables, body };
}

export function comprehension(
  form: ComprehensionForm,
  variables: readonly Identifier[],
  predicate: Term,
  expression: Term,
): Comprehension {
  const type = form === "set" || form === "lambda" ? setType(expression.type) : expression.type;
  const hash = hashAll(hashAll(hashText(form, 8), variables), [predicate, expression]);
  return { kind: "comprehension", type, hash, form, variables, predicate, expression };
}

/** `rec(…)` or `struct(…)`, from fields in any order. */
export function record(kind: RecordTerm["kind"], fields: readonly (readonly [string, Term])[]): RecordTerm {
  const sorted = [...fields].sort(([a], [b]) => (a < b ? -1 : 1));
  const labels = sorted.map(([label]) => label);
  const args = sorted.map(([, value]) => value);
  const shape = recordType(
    sorted.map(([label, { type }]) => ({ label, type: kind === "record" ? type : elementType(type) })),
  );
  const hash = hashAll(hashText(kind + labels.join(), 9), args);
  return { kind, type: kind === "record" ? shape : setType(shape), hash, labels, args };
}

export function field(record: Term, label: string): FieldAccess {
  const type = fieldsOf(record.type).find((candidate) => candidate.label === label)?.type;
  if (!type) throw new TypeError(`the record has no field ${label}`);
  return { kind: "field", type, hash: hashAll(hashText(label, 10), [record]), record, label };
}

export const TRUE: Term = make("true");
export const FALSE: Term = make("false");

export const truth = (holds: boolean): Term => (holds ? TRUE : FALSE);
export const emptySet = (element: Type): Term => application("empty", [], setType(element));

function junction(op: "and" | "or", unit: "true" | "false", parts: readonly Term[]): Term {
  const kept = parts.flatMap((part) => (isOp(part, op) ? part.args : isOp(part, unit) ? [] : [part]));
  return kept.length > 1 ? application(op, kept) : (kept[0] ?? truth(op === "and"));
}

// These drop neutral parts, so that callers need not treat empty lists apart.
export const and = (parts: readonly Term[]): Term => junction("and", "true", parts);
export const or = (parts: readonly Term[]): Term => junction("or", "false", parts);

export function not(term: Term): Term {
  if (isOp(term, "not")) return term.args[0];
  return isOp(term, "true") ? FALSE : isOp(term, "false") ? TRUE : make("not", term);
}

export function implies(premise: Term, conclusion: Term): Term {
  return isOp(premise, "true") || isOp(conclusion, "true") ? conclusion : make("implies", premise, conclusion);
}

export function forall(variables: readonly Identifier[], body: Term): Term {
  return variables.length === 0 || isOp(body, "true") ? body : quantifier("forall", variables, body);
}

export function exists(variables: readonly Identifier[], body: Term): Term {
  return variables.length === 0 || isOp(body, "false") ? body : quantifier("exists", variables, body);
}

/** {e1, …, en}, or the empty set of that element type. */
export function setOf(type: Type, elements: readonly Term[]): Term {
  return elements.length === 0 ? emptySet(type) : application("extension", elements);
}

/** The set of all values of a type. */
export function universe(type: Type): Term {
  switch (type.kind) {
    case "int":
      return make("integers");
    case "bool":
      return make("booleans");
    case "string":
      return make("strings");
    case "carrier":
      return carrier(type.name);
    case "set":
      return make("powerset", universe(type.element));
    case "pair":
      return make("product", universe(type.left), universe(type.right));
    case "record":
      return record(
        "struct",
        type.fields.map(({ label, type }) => [label, universe(type)]),
      );
    case "datatype":
      return call(
        { operator: type.datatype.set, types: type.args },
        type.args.slice(0, type.datatype.openTypes).map(universe),
      );
    case "predicate":
      throw new TypeError("predicates are not values");
  }
}

/** The term with other children of the same types, in the order of `childrenOf`; the term itself if none differs. */
export function withChildren(term: Term, children: readonly Term[]): Term {
  if (childrenOf(term).every((child, index) => child === children[index])) return term;
  switch (term.kind) {
    case "operator":
      return application(term.op, children, term.type);
    case "call":
      return call(term, children);
    case "record":
    case "struct":
      return record(
        term.kind,
        term.labels.map((label, index) => [label, children[index]]),
      );
    case "quantifier":
      return quantifier(term.quantifier, term.variables, children[0]);
    case "comprehension":
      return comprehension(term.form, term.variables, children[0], children[1]);
    case "field":
      return field(children[0], term.label);
    default:
      return term;
  }
}
