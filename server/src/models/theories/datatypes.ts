// Checks a theory's datatype, and declares it.
import { declareDatatype, hasPart, type ConstructorDeclaration } from "../../logic/datatypes";
import type { Datatype } from "../../logic/theory";
import { carrierType, collectCarriers, sameType, type Type } from "../../logic/types";
import { TheoryFault, type TheoryFormulas } from "./formulas";
import type { DatatypeTree, Member } from "./tree";

/** In the types of its own fields, Rodin's deployed files write `List` for `List(T)`. */
function withArguments({ name, set }: Member, datatype: DatatypeTree): Member {
  if (datatype.typeParameters.length === 0) return { name, set };
  const completed = (word: string): string => `${word}(${datatype.typeParameters.join()})`;
  return {
    name,
    set: set.replace(/[^\s(),×↔]+(?![^\s(),×↔]|\s*\()/gu, (word) => (word === datatype.name ? completed(word) : word)),
  };
}

function checkRecursion(field: Type, self: Datatype): void {
  const isSelf = (part: Type): boolean => part.kind === "datatype" && part.datatype === self;
  const own: Type = { kind: "datatype", datatype: self, args: self.typeParameters.map(carrierType) };
  if (hasPart(field, (part) => isSelf(part) && !sameType(part, own))) {
    throw new TheoryFault("it occurs in its own fields with other type arguments");
  }
  if (hasPart(field, (part) => mayMakeSetsOf(part) && hasPart(part, isSelf))) {
    throw new TheoryFault("it occurs in its own fields within a set");
  }
}

/** A set type, or a datatype that has one in a field. */
function mayMakeSetsOf(type: Type, seen = new Set<Datatype>()): boolean {
  if (type.kind !== "datatype" || seen.has(type.datatype)) return type.kind === "set";
  seen.add(type.datatype);
  // The datatype that is being declared has no constructors yet.
  const fields = (type.datatype.constructors ?? []).flatMap(({ operator }) => operator.parameters);
  return fields.some((field) => hasPart(field.type, (part) => mayMakeSetsOf(part, seen)));
}

export function checkDatatype(tree: DatatypeTree, theory: string, id: string, formulas: TheoryFormulas): Datatype {
  if (tree.faulty) throw new TheoryFault("Rodin found an error in it");
  const mentioned = new Set<string>();
  const constructorsOf = (self: Datatype): ConstructorDeclaration[] =>
    tree.constructors.map(({ name, fields }) => ({
      name,
      fields: fields.map((field) => {
        const { variable, conditions } = formulas.where(tree.name, self.set).member(withArguments(field, tree));
        if (conditions.length > 0) throw new TheoryFault(`“${field.set}” is not a type`);
        checkRecursion(variable.type, self);
        collectCarriers(variable.type, mentioned);
        return variable;
      }),
    }));
  const declare = (typeParameters: readonly string[]): Datatype =>
    declareDatatype(
      { name: tree.name, id, theory, typeParameters, openTypes: tree.typeParameters.length },
      constructorsOf,
    );

  const plain = declare(tree.typeParameters);
  if (plain.base < 0) throw new TheoryFault("it has no constructor that does without it");
  const others = [...mentioned].filter((name) => !tree.typeParameters.includes(name));
  const stray = others.find((name) => formulas.typeParameters.includes(name));
  if (stray !== undefined) throw new TheoryFault(`${stray} is not one of its type arguments`);
  return others.length === 0 ? plain : declare([...tree.typeParameters, ...others]);
}
