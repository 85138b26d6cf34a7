// Datatypes: the operators that a declaration brings, and how to make values and take them apart.
import { FALSE, TRUE, and, call, comprehension, exists, identifier, make, truth, universe } from "./build";
import { constructorIndexOf, instanceOf, isConstruction } from "./calls";
import type { Call, Identifier, Term } from "./terms";
import type { Case, Constructor, Datatype, Definition, TheoryOperator } from "./theory";
import { PREDICATE, carrierType, partsOfType, setType, type DatatypeType, type Type } from "./types";
import { freeIdentifiers, freshName } from "./variables";

export type DatatypeHeading = Pick<Datatype, "name" | "id" | "theory" | "typeParameters" | "openTypes">;

export interface ConstructorDeclaration {
  readonly name: string;
  /** Each is named after its destructor. */
  readonly fields: readonly Identifier[];
}

/** The datatype over its own type parameters. */
export function genericType(datatype: Datatype): DatatypeType {
  return { kind: "datatype", datatype, args: datatype.typeParameters.map(carrierType) };
}

/** Whether `test` holds of the type or of a part of it. */
export const hasPart = (type: Type, test: (part: Type) => boolean): boolean =>
  test(type) || partsOfType(type).some((part) => hasPart(part, test));

/** The fields of one of the constructors, named after their destructors. */
export function fieldsAt({ datatype, args }: DatatypeType, index: number): readonly Identifier[] {
  return instanceOf({ operator: datatype.constructors[index].operator, types: args }).parameters;
}

/** For each constructor, the types of its fields. */
export function fieldTypes(type: DatatypeType): Type[][] {
  return type.datatype.constructors.map((_, index) => fieldsAt(type, index).map((field) => field.type));
}

/** Whether it has finitely many values, given which other types have. */
export function isFiniteDatatype(type: DatatypeType, isFinite: (field: Type) => boolean): boolean {
  return !type.datatype.isRecursive && fieldTypes(type).flat().every(isFinite);
}

export function construction({ datatype, args }: DatatypeType, index: number, fields: readonly Term[]): Call {
  return call({ operator: datatype.constructors[index].operator, types: args }, fields);
}

/** Variables for the fields of a constructor, with names that are not taken. */
export function freshFields(type: DatatypeType, index: number, isTaken: (name: string) => boolean): Identifier[] {
  const chosen: Identifier[] = [];
  for (const field of fieldsAt(type, index)) {
    const name = freshName(`${field.name}0`, (other) => isTaken(other) || chosen.some((it) => it.name === other));
    chosen.push(identifier(name, field.type));
  }
  return chosen;
}

/** `∃x, l· value = cons(x, l)`. */
export function isMadeBy(value: Term, type: DatatypeType, index: number): Term {
  const fields = freshFields(type, index, (name) => freeIdentifiers(value).has(name));
  return exists(fields, make("eq", value, construction(type, index, fields)));
}

/** What `value = pattern` says, with destructors where the pattern has constructors. Each part guards the next. */
export function matching(value: Term, pattern: Term): Term[] {
  const index = constructorIndexOf(pattern);
  if (index === undefined || !isConstruction(pattern) || pattern.type.kind !== "datatype") {
    return [make("eq", pattern, value)];
  }
  const { test, destructors } = pattern.type.datatype.constructors[index];
  const on = (operator: TheoryOperator): Term => call({ operator, types: pattern.types }, [value]);
  return [on(test), ...destructors.flatMap((destructor, field) => matching(on(destructor), pattern.args[field]))];
}

/** Starts the names of the operators that a user cannot write. */
export const UNWRITTEN = "∈";

type Draft<T> = { -readonly [K in keyof T]: T[K] };

/** The set of the values of a type that are built from `sets`, which stand for type parameters. */
function setOver(type: Type, sets: ReadonlyMap<string, Term>): Term {
  const parts = partsOfType(type).map((part) => setOver(part, sets));
  switch (type.kind) {
    case "carrier":
      return sets.get(type.name) ?? universe(type);
    case "set":
      return make("powerset", parts[0]);
    case "pair":
      return make("product", ...parts);
    case "datatype":
      return call({ operator: type.datatype.set, types: type.args }, parts.slice(0, type.datatype.openTypes));
    default:
      return universe(type);
  }
}

/**
 * `declare` is given the datatype, still without constructors, for the types of its fields. Some constructor must do
 * without it, and none may have it in a set.
 */
export function declareDatatype(
  heading: DatatypeHeading,
  declare: (self: Datatype) => readonly ConstructorDeclaration[],
): Datatype {
  const datatype = { ...heading } as Draft<Datatype>;
  const type = genericType(datatype);
  const use = (operator: TheoryOperator, ...args: Term[]): Term => call({ operator, types: type.args }, args);
  const operator = (name: string, parameters: readonly Identifier[], result: Type): Draft<TheoryOperator> => ({
    ...heading,
    name,
    id: `${heading.id}.${name}`,
    notation: "prefix",
    associative: false,
    parameters,
    constants: [],
    result,
    condition: TRUE,
    definition: { kind: "direct", body: FALSE },
  });
  const value = identifier("value", type);
  const open = heading.typeParameters.slice(0, heading.openTypes);
  const sets = open.map((name) => identifier(`${name}_set`, setType(carrierType(name))));
  const membership = (datatype.membership = operator(UNWRITTEN + heading.name, [value, ...sets], PREDICATE));
  const set = (datatype.set = operator(heading.name, sets, setType(type)));
  set.definition = { kind: "datatype", body: comprehension("set", [value], use(membership, value, ...sets), value) };

  const declared = declare(datatype);
  const isSelf = (part: Type): boolean => part.kind === "datatype" && part.datatype === datatype;
  const isRecursive = ({ fields }: ConstructorDeclaration): boolean => fields.some((it) => hasPart(it.type, isSelf));
  datatype.base = declared.findIndex((one) => !isRecursive(one));
  datatype.isRecursive = declared.some(isRecursive);

  const variables = declared.map(({ fields }) => fields.map((field, at) => identifier(`field${at}`, field.type)));
  const byCases = (body: (index: number) => Term | undefined, role?: { index: number; field?: number }): Definition => {
    const cases = variables.map((own, index): Case | undefined => {
      const result = body(index);
      return result && { variables: own, body: result };
    });
    return { kind: "cases", position: 0, cases, role };
  };
  const setsByName = new Map(open.map((name, index) => [name, sets[index]]));
  const isWithin = (field: Identifier): Term =>
    isSelf(field.type) ? use(membership, field, ...sets) : make("in", field, setOver(field.type, setsByName));
  membership.definition = byCases((index) => and(variables[index].map(isWithin)));

  datatype.constructors = declared.map(({ name, fields }, index): Constructor => {
    const made: TheoryOperator = { ...operator(name, fields, type), definition: { kind: "constructor", index } };
    const own = fields.map((field) => identifier(`${field.name}0`, field.type));
    const condition = declared.length === 1 ? TRUE : exists(own, make("eq", value, use(made, ...own)));
    const destructors = fields.map((field, at) => ({
      ...operator(field.name, [value], field.type),
      condition,
      definition: byCases((other) => (other === index ? variables[index][at] : undefined), { index, field: at }),
    }));
    const definition = byCases((other) => truth(other === index), { index });
    return { operator: made, destructors, test: { ...operator(UNWRITTEN + name, [value], PREDICATE), definition } };
  });
  return datatype;
}
