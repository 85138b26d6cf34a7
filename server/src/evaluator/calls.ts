// The values of calls of theories' operators, and the values of datatypes.
import { instanceOf } from "../logic/calls";
import { fieldTypes } from "../logic/datatypes";
import type { Call, Identifier, Term } from "../logic/terms";
import { elementType, typeKey, type DatatypeType, type Type } from "../logic/types";
import type { Context } from "./context";
import { evaluate, holds } from "./interpret";
import { Scope } from "./scope";
import { product } from "./sets/blocks";
import { plus, times, weight, type Size } from "./sets/sizes";
import { Symbolic } from "./sets/symbolic";
import { arbitraryValue, isUniverse, universeOf } from "./sets/universe";
import { gather, map, metered, tooLarge } from "./streams";
import { isDefined } from "./undefined-part";
import { Pair, tuple, untuple, type SetValue, type Value } from "./values";

/** A value of a datatype is the number of its constructor, paired with the tuple of its fields. */
export const constructed = (index: number, fields: readonly Value[]): Value =>
  new Pair(index, fields.length > 0 ? tuple(fields) : false);

export const indexOf = (value: Value): number => (value as Pair).left as number;

export const fieldValues = (value: Value, count: number): Value[] =>
  count > 0 ? untuple((value as Pair).right, count) : [];

const bindAll = (scope: Scope, variables: readonly Identifier[], values: readonly Value[]): Scope =>
  variables.reduce((inner, variable, index) => inner.bind(variable, values[index]), scope);

function unbound(name: string): never {
  throw new TypeError(`a definition mentions ${name}, which is not its parameter`);
}

/** If a theory's condition is too weak for its definition, nothing that rests on the value is confirmed. */
function valueOfBody(term: Call, body: Term, scope: Scope, cx: Context): Value {
  if (isDefined(body, scope, cx)) return evaluate(body, scope, cx);
  if (!holds(instanceOf(term).condition, scope, cx)) return arbitraryValue(term.type);
  throw new Error(`the definition of ${term.operator.name} is not defined for arguments that its condition allows`);
}

export function callValue(term: Call, args: readonly Value[], cx: Context): Value {
  const { parameters, definition } = instanceOf(term);
  if (definition.kind === "constructor") return constructed(definition.index, args);
  if (definition.kind === "datatype" && args.every((set) => isUniverse(set as SetValue, cx))) {
    return universeOf(elementType(term.type), cx);
  }
  const scope = bindAll(Scope.root(unbound), parameters, args);
  if (definition.kind !== "cases") return valueOfBody(term, definition.body, scope, cx);
  const subject = args[definition.position];
  const chosen = definition.cases[indexOf(subject)];
  if (!chosen) return arbitraryValue(term.type);
  const { variables, body } = chosen;
  return valueOfBody(term, body, bindAll(scope, variables, fieldValues(subject, variables.length)), cx);
}

/** For a datatype that is not recursive. */
function* allValues(type: DatatypeType, cx: Context): Iterable<Value> {
  for (const [index, types] of fieldTypes(type).entries()) {
    if (types.length === 0) yield constructed(index, []);
    else {
      const tuples = types.map((field) => universeOf(field, cx)).reduce((left, right) => product(left, right, cx));
      yield* map(tuples.members(cx), (fields) => new Pair(index, fields));
    }
  }
}

const SAMPLES_OF_A_FIELD = 2;
const DEEPEST_SAMPLE = 3;
const MOST_SAMPLES = 16;

/** A few values, the shallow ones first. `enclosing` has the keys of the datatypes that they will be parts of. */
function samples(type: Type, enclosing: readonly string[], cx: Context): Value[] {
  if (type.kind !== "datatype") {
    if (type.kind === "pair") {
      const rights = samples(type.right, enclosing, cx);
      return samples(type.left, enclosing, cx).flatMap((left) => rights.map((right) => new Pair(left, right)));
    }
    return gather(universeOf(type, cx).members(cx)).items.slice(0, SAMPLES_OF_A_FIELD);
  }
  cx.spend();
  if (enclosing.filter((key) => key === typeKey(type)).length > DEEPEST_SAMPLE) return [];
  const byConstructor = fieldTypes(type).map((types, index) =>
    types
      .map((field) => samples(field, [...enclosing, typeKey(type)], cx))
      .reduce<Value[][]>(
        (rows, all) => all.flatMap((it) => rows.map((row) => [...row, it])).slice(0, MOST_SAMPLES),
        [[]],
      )
      .map((fields) => constructed(index, fields)),
  );
  const longest = Math.max(...byConstructor.map((values) => values.length));
  return Array.from({ length: longest }, (_, rank) => byConstructor.flatMap((values) => values.slice(rank, rank + 1)))
    .flat()
    .slice(0, MOST_SAMPLES);
}

function* someValues(type: DatatypeType, cx: Context): Iterable<Value> {
  if (cx.seeksWitnesses) yield* samples(type, [], cx);
  throw tooLarge(Infinity);
}

/** The set of all values of a datatype. */
export function wholeDatatype(type: DatatypeType): SetValue {
  const size = (cx: Context): Size | undefined =>
    type.datatype.isRecursive
      ? "infinite"
      : fieldTypes(type)
          .map((types) => types.map((field) => universeOf(field, cx).size(cx)).reduce((a, b) => times(a, b, cx), 1n))
          .reduce(plus);
  const members = (cx: Context): Iterable<Value> =>
    size(cx) === "infinite"
      ? metered(someValues(type, cx), Infinity, cx)
      : metered(allValues(type, cx), weight(size(cx)), cx);
  return new Symbolic(type, { op: "carrier", args: [] }, { has: () => true, members, size });
}
