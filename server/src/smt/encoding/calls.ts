// Calls of theories' operators. A datatype is one of SMT-LIB's, and an operator that is defined by cases is a function
// with an equation for each constructor, which Z3 instantiates where it meets that constructor.
import { call as callOf } from "../../logic/build";
import { instanceOf, type Instance } from "../../logic/calls";
import { construction, fieldTypes } from "../../logic/datatypes";
import type { Call, Identifier, Term } from "../../logic/terms";
import type { Use } from "../../logic/theory";
import { elementType, typeKey, type DatatypeType, type Type } from "../../logic/types";
import { call, rawForall, type Axiom, type FunctionSymbol, type Sort, type Variable } from "../language/expressions";
import { assemble, freshValue, sameValue } from "./atoms";
import { anonymousSet } from "./handles";
import { evidentRange } from "./ranges";
import { EVERYTHING } from "./sets";
import { asExpr, flatten, type Value } from "./values";
import { genericName, isSetSort, sortOf, sortsOf, spread, userName } from "./vocabulary";

/** Translates a term whose free identifiers have these values. */
export type Translator = (term: Term, bindings: readonly [string, Value][]) => Value;

const nameOf = ({ operator, types }: Use): string => genericName(`op${userName(operator.id)}`, types);

export const constructorName = ({ datatype, args }: DatatypeType, index: number): string =>
  nameOf({ operator: datatype.constructors[index].operator, types: args });

/** A field that is a pair has a selector for each component. */
const selectorName = (type: DatatypeType, index: number, field: number, component: number): string =>
  `${constructorName(type, index)}.${field}.${component}`;

export interface DatatypeDeclarations {
  /** The sorts that `command` declares. */
  readonly declared: ReadonlySet<Sort>;
  /** The sorts of the fields. */
  readonly mentioned: readonly Sort[];
  readonly command: string;
}

/** Declares the datatypes, and those of their fields, all at once. */
export function declareDatatypes(roots: readonly DatatypeType[]): DatatypeDeclarations {
  const types = new Map(roots.map((type) => [typeKey(type), type]));
  const mentioned: Sort[] = [];
  const bodies: string[] = [];
  for (const type of types.values()) {
    const constructors = fieldTypes(type).map((fields, index) => {
      for (const part of fields.flatMap(spread)) if (part.kind === "datatype") types.set(typeKey(part), part);
      mentioned.push(...fields.flatMap(sortsOf));
      const selectors = fields.flatMap((field, at) =>
        sortsOf(field).map((sort, component) => ` (${selectorName(type, index, at, component)} ${sort})`),
      );
      return `(${constructorName(type, index)}${selectors.join("")})`;
    });
    bodies.push(`(${constructors.join(" ")})`);
  }
  const declared = [...types.values()].map(sortOf);
  const heads = declared.map((sort) => `(${sort} 0)`).join(" ");
  const command = declared.length > 0 ? `(declare-datatypes (${heads}) (${bodies.join(" ")}))\n` : "";
  return { declared: new Set(declared), mentioned, command };
}

const bindings = (variables: readonly Identifier[], values: readonly Value[]): [string, Value][] =>
  variables.map(({ name }, index) => [name, values[index]]);

/** The value of a type whose components are these symbols, applied to the operands. */
function applying(
  term: Call,
  operands: readonly Value[],
  symbolAt: (component: number) => Pick<FunctionSymbol, "name" | "axioms" | "datatype">,
): Value {
  const types = term.args.flatMap((arg) => spread(arg.type));
  const parameters = types.map(sortOf);
  const shared = { parameters, operands: types, topics: parameters.filter(isSetSort) };
  let component = 0;
  return assemble(term.type, (result) =>
    call({ ...shared, result, ...symbolAt(component++) }, operands.flatMap(flatten)),
  );
}

/** The recursion ends, so the equations define the function whatever values undefined expressions have. */
function equations(use: Use, { parameters, definition }: Instance, component: number, translate: Translator): Axiom[] {
  if (definition.kind !== "cases") return [];
  const subject = parameters[definition.position];
  return definition.cases.flatMap((one, index) => {
    if (!one) return [];
    const formula: Axiom["formula"] = () => {
      const variables: Variable[] = [];
      const fresh = (declared: readonly Identifier[]): [string, Value][] =>
        declared.map(({ name, type }) => [name, freshValue(type, variables)]);
      const [others, fields] = [fresh(parameters.filter((it) => it !== subject)), fresh(one.variables)];
      const whole = translate(construction(subject.type as DatatypeType, index, one.variables), fields);
      const given: [string, Value][] = [...others, [subject.name, whole]];
      const left = translate(callOf(use, parameters), given);
      const equation = sameValue(left, translate(one.body, [...given, ...fields]));
      return rawForall(variables, equation, [[flatten(left)[component]]]);
    };
    return [{ needs: [], formula }];
  });
}

function rangeAxioms(use: Use, { parameters }: Instance, translate: Translator): Axiom[] {
  const general = callOf(use, parameters);
  const claim = evidentRange(general);
  if (!claim) return [];
  const formula: Axiom["formula"] = () => {
    const variables: Variable[] = [];
    const given = parameters.map(({ name, type }): [string, Value] => [name, freshValue(type, variables)]);
    return rawForall(variables, asExpr(translate(claim, given)), [flatten(translate(general, given))]);
  };
  return [{ needs: [], formula }];
}

const isWholeType = (set: Value): boolean => set.kind === "set" && set.has === EVERYTHING.has;

export function translateCall(term: Call, operands: readonly Value[], translate: Translator): Value {
  const instance = instanceOf(term);
  const { parameters, definition } = instance;
  const asDatatype = (type: Type): DatatypeType => type as DatatypeType;
  if (definition.kind === "constructor") {
    return applying(term, operands, () => ({ name: nameOf(term), datatype: asDatatype(term.type) }));
  }
  if (definition.kind === "datatype" && operands.every(isWholeType)) {
    return anonymousSet(elementType(term.type), EVERYTHING);
  }
  if (definition.kind !== "cases") return translate(definition.body, bindings(parameters, operands));
  const { role } = definition;
  if (!role) {
    return applying(term, operands, (component) => ({
      name: `${nameOf(term)}.${component}`,
      axioms: () => [...equations(term, instance, component, translate), ...rangeAxioms(term, instance, translate)],
    }));
  }
  const datatype = asDatatype(term.args[0].type);
  return applying(term, operands, (component) => ({
    name:
      role.field === undefined
        ? `(_ is ${constructorName(datatype, role.index)})`
        : selectorName(datatype, role.index, role.field, component),
    datatype,
  }));
}
