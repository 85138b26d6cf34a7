// Types as they are written after ⦂, and in Rodin's declarations.
import { BOOL, INT, STRING, carrierType, elementType, pairType, recordType, setType, type Type } from "../logic/types";
import { fail } from "./errors";
import { checkDepth, type Syntax } from "./syntax";

/** The type whose values make up the set that is written. */
export function writtenType({ head, args, span }: Syntax, isCarrier: (name: string) => boolean): Type {
  if (head.kind === "name") {
    return isCarrier(head.name) ? carrierType(head.name) : fail(`${head.name} is not a carrier set`, span);
  }
  const parts = args.map((arg) => writtenType(arg, isCarrier));
  if (head.kind === "struct") return recordType(head.labels.map((label, index) => ({ label, type: parts[index] })));
  const datatype =
    head.kind === "call" && head.operator.definition.kind === "datatype" && elementType(head.operator.result);
  if (datatype && datatype.kind === "datatype")
    return { ...datatype, args: [...parts, ...datatype.args.slice(parts.length)] };
  checkDepth(parts.length, span);
  switch (head.kind === "operator" && head.op) {
    case "integers":
      return INT;
    case "booleans":
      return BOOL;
    case "strings":
      return STRING;
    case "powerset":
      return setType(parts[0]);
    case "product":
    case "times":
      return parts.reduce(pairType);
    case "relations":
      return setType(parts.reduce(pairType));
    default:
      return fail("expected a type, made of the integers, BOOL, carrier sets, power sets and products", span);
  }
}
