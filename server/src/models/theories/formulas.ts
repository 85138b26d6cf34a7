// Parses the formulas and types of one theory.
import { identifier, make } from "../../logic/build";
import type { Identifier, Term } from "../../logic/terms";
import type { Vocabulary } from "../../logic/theory";
import { elementType } from "../../logic/types";
import { carriersOf, freeIdentifiers } from "../../logic/variables";
import { parseFormula, parseType } from "../../notation/parse";
import type { Member } from "./tree";

/** Why a part of a theory cannot be used. It never leaves this folder. */
export class TheoryFault extends Error {}

/** The result, or the message of the fault. */
export function orFault<T>(work: () => T): T | string {
  try {
    return work();
  } catch (error) {
    if (error instanceof TheoryFault) return error.message;
    throw error;
  }
}

export class TheoryFormulas {
  private readonly carriers: ReadonlySet<string>;

  constructor(
    readonly typeParameters: readonly string[],
    readonly vocabulary: Vocabulary,
  ) {
    this.carriers = new Set([...typeParameters, ...vocabulary.types]);
  }

  /** With another meaning for one operator's name. */
  where(name: string, meaning: ReturnType<Vocabulary["operator"]>): TheoryFormulas {
    const { operatorNames, types } = this.vocabulary;
    const operator: Vocabulary["operator"] = (other) => (other === name ? meaning : this.vocabulary.operator(other));
    return new TheoryFormulas(this.typeParameters, { operatorNames, types, operator });
  }

  /** Unless it is `open`, the `variables` are its only free identifiers. */
  read(
    text: string,
    expect: "predicate" | "expression" | undefined,
    variables: readonly Identifier[],
    open = false,
  ): Term {
    const parsed = parseFormula(text, {
      notation: "event-b",
      verbatim: true,
      closed: !open,
      expect,
      vocabulary: this.vocabulary,
      carriers: new Set(this.typeParameters.filter((name) => !variables.some((it) => it.name === name))),
      identifiers: new Map(variables.map(({ name, type }) => [name, type])),
    });
    if (!parsed.ok) throw new TheoryFault(`${parsed.error.message}, in “${text.trim().slice(0, 80)}”`);
    const unknown = [...carriersOf(parsed.term)].find((name) => !this.carriers.has(name));
    if (unknown !== undefined) throw new TheoryFault(`the type ${unknown} is not declared`);
    return parsed.term;
  }

  /** The variable, and that it is in its set unless that is a whole type. */
  member({ name, set }: Member, earlier: readonly Identifier[] = []): { variable: Identifier; conditions: Term[] } {
    const term = this.read(set, "expression", earlier);
    if (term.type.kind !== "set") throw new TheoryFault(`“${set}” is not a set`);
    if (earlier.some((other) => other.name === name)) throw new TheoryFault(`${name} is declared twice`);
    const variable = identifier(name, elementType(term.type));
    const isType = freeIdentifiers(term).size === 0 && parseType(set, "event-b", this.vocabulary) !== undefined;
    return { variable, conditions: isType ? [] : [make("in", variable, term)] };
  }
}
