// Values of datatypes in the store: a variable for the constructor, and fields for each constructor that it may be.
// Such a value is a finite tree, so an operator that is defined by recursion on it unfolds completely.
import { universe } from "../../logic/build";
import { instanceOf } from "../../logic/calls";
import { construction, fieldTypes } from "../../logic/datatypes";
import type { Call, Identifier, Term } from "../../logic/terms";
import { elementType, typeKey, type DatatypeType, type Type } from "../../logic/types";
import { Linear } from "../constraints/linear";
import { FALSE, TRUE, type Literal } from "../kernel/literals";
import { joined, productOf } from "../sets/basic";
import { SetValue } from "../sets/set-value";
import type { Trial } from "../trials";
import type { Encoder } from "./encoder";
import type { Encoded, Environment } from "./environment";
import type { ModelReader } from "./model-reader";
import { Tuple, asSet, isTupleType, partTypes, partsOf, type Guarded, type Value } from "./values";

export class Variant {
  readonly kind = "variant";
  readonly ground: boolean;
  readonly key: string;

  /** `cases` has the fields by the number of the constructor. Wherever the value is defined, `tag` is one of its keys. */
  constructor(
    readonly tag: Linear,
    readonly cases: ReadonlyMap<number, Tuple>,
  ) {
    this.ground = tag.ground && cases.size === 1 && this.parts.every((part) => part.ground);
    this.key = `<${tag.key}|${[...cases].map(([index, fields]) => `${index}${fields.key}`).join()}>`;
  }

  get parts(): readonly Value[] {
    return [this.tag, ...this.cases.values()];
  }
}

const made = (index: number, fields: readonly Value[]): Variant =>
  new Variant(Linear.of(index), new Map([[index, new Tuple(fields)]]));

const isCase = ({ arithmetic }: Encoder, { tag }: Variant, index: number): Literal =>
  arithmetic.equal(tag, Linear.of(index));

export function sameVariant(encoder: Encoder, a: Variant, b: Variant): Literal {
  const { gates } = encoder;
  return gates.some([...a.cases], ([index, fields]) => {
    const others = b.cases.get(index);
    if (!others) return FALSE;
    const both = gates.both(isCase(encoder, a, index), isCase(encoder, b, index));
    return gates.andThen(both, () => encoder.equal(fields, others));
  });
}

/** See `Encoder.select`. Equal values may differ in the fields of other constructors than theirs. */
export function selectVariant(encoder: Encoder, given: readonly Guarded[], type: DatatypeType): Variant {
  const choices = given as readonly Guarded<Variant>[];
  const fieldsAt = (index: number, types: readonly Type[]): Value[] => {
    const having = choices.flatMap(({ guard, value }) => {
      const fields = value.cases.get(index);
      return fields ? [{ guard: encoder.gates.both(guard, isCase(encoder, value, index)), fields }] : [];
    });
    const column = (at: number): Guarded[] => having.map(({ guard, fields }) => ({ guard, value: fields.parts[at] }));
    return types.map((field, at) => encoder.select(column(at), field));
  };
  const types = fieldTypes(type);
  const possible = [...types.keys()].filter((index) => choices.some(({ value }) => value.cases.has(index)));
  if (possible.length <= 1) {
    const index = possible[0] ?? type.datatype.base;
    return made(index, fieldsAt(index, types[index]));
  }
  const tag = encoder.arithmetic.select(choices.map(({ guard, value }) => ({ guard, value: value.tag })));
  return new Variant(tag, new Map(possible.map((index) => [index, new Tuple(fieldsAt(index, types[index]))])));
}

/** An unknown value. One of a recursive datatype is nested no deeper than the trial size. */
export function unknownVariant(
  encoder: Encoder,
  root: DatatypeType,
  trial: Trial,
  other: (type: Type) => Value,
): Value {
  const { arithmetic, store, gates } = encoder;
  const fits = (type: Type, enclosing: readonly string[]): boolean => {
    if (isTupleType(type)) return partTypes(type).every((part) => fits(part, enclosing));
    if (type.kind !== "datatype") return true;
    const depth = enclosing.filter((key) => key === typeKey(type)).length;
    if (depth > 0 && depth > encoder.trials.use({ ...trial, nested: true })) return false;
    return fieldTypes(type)[type.datatype.base].every((field) => fits(field, [...enclosing, typeKey(type)]));
  };
  const unknown = (type: Type, enclosing: readonly string[]): Value => {
    if (isTupleType(type)) return new Tuple(partTypes(type).map((part) => unknown(part, enclosing)));
    if (type.kind !== "datatype") return other(type);
    encoder.reserve(1);
    const inner = [...enclosing, typeKey(type)];
    const cases = new Map<number, Tuple>();
    fieldTypes(type).forEach((types, index) => {
      if (!types.every((field) => fits(field, inner))) return;
      cases.set(index, new Tuple(types.map((field) => unknown(field, inner))));
    });
    const indices = [...cases.keys()];
    if (indices.length === 1) return new Variant(Linear.of(indices[0]), cases);
    const range = { lower: BigInt(indices[0]), upper: BigInt(indices[indices.length - 1]) };
    const variant = new Variant(arithmetic.fresh(range, "input"), cases);
    store.addClause([gates.some(indices, (index) => isCase(encoder, variant, index))]);
    return variant;
  };
  return unknown(root, []);
}

export function readVariant(reader: ModelReader, { tag, cases }: Variant, type: DatatypeType): Term {
  const number = Number(reader.number(tag));
  const [index, fields] = [...cases].find(([other]) => other === number) ?? [...cases][0];
  const terms = fieldTypes(type)[index].map((field, at) => reader.term(fields.parts[at], field));
  return construction(type, index, terms);
}

function wholeDatatype(encoder: Encoder, type: DatatypeType): SetValue {
  const valuesAt = (index: number, types: readonly Type[], limit: number): Guarded[] | undefined => {
    const fields = types.map((field) => encoder.universe(field));
    return productOf(encoder, type, fields)
      .members(limit)
      ?.map(({ guard, value }) => ({ guard, value: made(index, partsOf(value)) }));
  };
  return new SetValue(encoder, type, {
    contains: () => TRUE,
    members: (limit) =>
      type.datatype.isRecursive
        ? undefined
        : joined([...fieldTypes(type).entries()], ([index, types]) => valuesAt(index, types, limit), limit),
    describe: () => universe(type),
    everything: true,
    distinct: true,
  });
}

const bindings = (variables: readonly Identifier[], values: readonly Value[]): [string, Value][] =>
  variables.map(({ name }, index) => [name, values[index]]);

export function encodeCall(encoder: Encoder, term: Call, environment: Environment): Encoded {
  const { parameters, definition } = instanceOf(term);
  const args = term.args.map((arg) => encoder.value(arg, environment));
  if (definition.kind === "constructor") return made(definition.index, args);
  const isPredicate = term.type.kind === "predicate";
  const encode = (body: Term, fields: readonly [string, Value][] = []): Encoded => {
    const inner = encoder.outermost.with(new Map([...bindings(parameters, args), ...fields]), environment.copies);
    return isPredicate ? encoder.predicate(body, inner) : encoder.value(body, inner);
  };
  return encoder.remember(`${term.head}(${args.map(({ key }) => key).join()})`, () => {
    const whole = definition.kind === "datatype" && args.every((set) => asSet(set).rules.everything);
    if (whole) return wholeDatatype(encoder, elementType(term.type) as DatatypeType);
    if (definition.kind !== "cases") return encode(definition.body);
    const subject = args[definition.position] as Variant;
    const results = [...subject.cases].flatMap(([index, fields]) => {
      const [chosen, guard] = [definition.cases[index], isCase(encoder, subject, index)];
      if (!chosen || encoder.store.isFalse(guard)) return [];
      return [{ guard, value: encode(chosen.body, bindings(chosen.variables, fields.parts)) }];
    });
    return isPredicate
      ? encoder.gates.some(results, ({ guard, value }) => encoder.gates.both(guard, value as Literal))
      : encoder.select(results as Guarded[], term.type);
  });
}
