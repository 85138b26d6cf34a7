// The definition of a theory's operator as text for people.
import { applied, bodiesOf } from "../logic/calls";
import { construction } from "../logic/datatypes";
import { isOp, type Identifier, type Term } from "../logic/terms";
import type { Datatype, TheoryOperator } from "../logic/theory";
import { carrierType, elementType, type Type } from "../logic/types";
import { print, printType } from "./print";

const shown = (term: Term): string => print(term, "event-b");
const typed = ({ name, type }: Identifier): string => `${name} ⦂ ${printType(type, "event-b")}`;

function declaration(type: Type, { constructors }: Datatype): string {
  const alternatives = constructors.map(({ operator: { name, parameters } }) =>
    parameters.length > 0 ? `${name}(${parameters.map(typed).join(", ")})` : name,
  );
  return `${printType(type, "event-b")} ::= ${alternatives.join(" ∣ ")}`;
}

/** The datatype that the operator comes with. */
function ownerOf({ definition, result, parameters }: TheoryOperator): Type | undefined {
  if (definition.kind === "datatype") return elementType(result);
  if (definition.kind === "constructor") return result;
  return definition.kind === "cases" && definition.role ? parameters[0].type : undefined;
}

function equations(operator: TheoryOperator): string[] {
  const { definition, parameters, typeParameters, result } = operator;
  const at = (args: readonly Term[]): string =>
    shown(applied({ operator, types: typeParameters.map(carrierType) }, args));
  if (definition.kind === "axiomatic") {
    const meaning = result.kind === "predicate" ? "is a predicate" : `∈ ${printType(result, "event-b")}`;
    return [`${at(parameters)} ${meaning}, given by axioms`];
  }
  if (definition.kind !== "cases") return bodiesOf(definition).map((body) => `${at(parameters)} ≙ ${shown(body)}`);
  const { type } = parameters[definition.position];
  return definition.cases.flatMap((one, index) => {
    if (!one || type.kind !== "datatype") return [];
    const args = (parameters as readonly Term[]).with(definition.position, construction(type, index, one.variables));
    return `${at(args)} ≙ ${shown(one.body)}`;
  });
}

/** A few lines: its equations, the types of its parameters and its condition; for a part of a datatype, that datatype. */
export function printDefinition(operator: TheoryOperator): string {
  const { parameters, condition } = operator;
  const owner = ownerOf(operator);
  if (owner?.kind === "datatype") return declaration(owner, owner.datatype);
  return [
    ...equations(operator),
    ...(parameters.length > 0 ? [`  for ${parameters.map(typed).join(", ")}`] : []),
    ...(isOp(condition, "true") ? [] : [`  defined where ${shown(condition)}`]),
  ].join("\n");
}
