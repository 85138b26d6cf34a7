// The vocabulary that some terms were written in, for reading formulas that speak of the same things.
import { callsBehind } from "./calls";
import { UNWRITTEN } from "./datatypes";
import { boundBy, type Term } from "./terms";
import type { Datatype, TheoryOperator, Vocabulary } from "./theory";
import { partsOfType, type Type } from "./types";
import { visitTerms } from "./variables";

/** The operators that a user may write of a datatype. */
export function operatorsOf({ set, constructors }: Datatype): TheoryOperator[] {
  return [set, ...constructors.flatMap(({ operator, destructors }) => [operator, ...destructors])];
}

export function vocabularyWith(operators: readonly TheoryOperator[]): Vocabulary {
  const byName = new Map(operators.map((operator) => [operator.name, operator]));
  return {
    operatorNames: new Set(byName.keys()),
    types: new Set(operators.flatMap(({ typeParameters, openTypes }) => typeParameters.slice(openTypes))),
    operator: (name) => byName.get(name) ?? `${name} is not an operator`,
  };
}

/** The operators that the terms rest on, and all that come with their datatypes. */
export function vocabularyOf(terms: readonly Term[]): Vocabulary {
  const calls = callsBehind(terms);
  const datatypes = new Set<Datatype>();
  const collect = (type: Type): void => {
    if (type.kind === "datatype") datatypes.add(type.datatype);
    partsOfType(type).forEach(collect);
  };
  visitTerms([...terms, ...calls], (term) => {
    for (const { type } of [term, ...boundBy(term)]) {
      collect(type);
    }
  });
  const called = calls.map(({ operator }) => operator).filter(({ name }) => !name.startsWith(UNWRITTEN));
  return vocabularyWith([...called, ...[...datatypes].flatMap(operatorsOf)]);
}
