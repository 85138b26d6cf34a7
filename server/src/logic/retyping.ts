// Puts types in the place of carrier sets throughout a term.
import { application, call, comprehension, identifier, quantifier, universe, withChildren } from "./build";
import { childrenOf, type Identifier, type Term } from "./terms";
import { carrierType, mapCarriers, sameType, type Type } from "./types";

export type Typing = ReadonlyMap<string, Type>;

export function typingOf(names: readonly string[], types: readonly Type[]): Typing {
  return new Map(names.map((name, index) => [name, types[index]]));
}

export function retypedType(type: Type, typing: Typing): Type {
  return mapCarriers(type, (name) => typing.get(name) ?? carrierType(name));
}

export const retypedIdentifier = ({ name, type }: Identifier, typing: Typing): Identifier =>
  identifier(name, retypedType(type, typing));

/** Identifiers keep their names, and every part its span. The term has no element of those carrier sets. */
export function retyped(root: Term, typing: Typing): Term {
  const retype = (type: Type): Type => retypedType(type, typing);
  const variable = (bound: Identifier): Identifier => retypedIdentifier(bound, typing);
  const done = new Map<Term, Term>();
  const rebuild = (term: Term): Term => {
    const children = childrenOf(term).map(convert);
    switch (term.kind) {
      case "identifier":
        return variable(term);
      case "carrier":
        return universe(retype(carrierType(term.name)));
      case "operator":
        return application(term.op, children, retype(term.type));
      case "call":
        return call({ operator: term.operator, types: term.types.map(retype) }, children);
      case "quantifier":
        return quantifier(term.quantifier, term.variables.map(variable), children[0]);
      case "comprehension":
        return comprehension(term.form, term.variables.map(variable), children[0], children[1]);
      default:
        return withChildren(term, children);
    }
  };
  const convert = (term: Term): Term => {
    let result = done.get(term);
    if (!result) done.set(term, (result = term.span ? { ...rebuild(term), span: term.span } : rebuild(term)));
    return result;
  };
  return convert(root);
}

/** Extends `typing` so that it makes `scheme` into `type`, if it can. Carriers other than `variables` are fixed. */
export function matchType(scheme: Type, type: Type, variables: readonly string[], typing: Map<string, Type>): boolean {
  const match = (part: Type, other: Type): boolean => matchType(part, other, variables, typing);
  if (scheme.kind === "carrier" && variables.includes(scheme.name)) {
    if (!typing.has(scheme.name)) typing.set(scheme.name, type);
    return sameType(typing.get(scheme.name) ?? type, type);
  }
  switch (scheme.kind) {
    case "set":
      return type.kind === "set" && match(scheme.element, type.element);
    case "pair":
      return type.kind === "pair" && match(scheme.left, type.left) && match(scheme.right, type.right);
    case "datatype":
      return (
        type.kind === "datatype" &&
        type.datatype.id === scheme.datatype.id &&
        scheme.args.every((arg, index) => match(arg, type.args[index]))
      );
    default:
      return sameType(scheme, type);
  }
}
