// Reads values for identifiers out of a Z3 model. They are a guess, for the evaluator to confirm: the script may have
// left out hypotheses, and Z3's set sorts hold only some sets.
import { BudgetExhausted, type Budget } from "../../logic/budget";
import { application, comprehension, element, identifier, integer, make, record, setOf, text } from "../../logic/build";
import { construction, fieldTypes } from "../../logic/datatypes";
import type { Model } from "../../logic/model";
import { isOp, type Identifier, type Term } from "../../logic/terms";
import { INT, collectCarriers, sidesOf, type DatatypeType, type Type } from "../../logic/types";
import { substitute, visitTerms } from "../../logic/variables";
import { constructorName } from "../encoding/calls";
import { componentsOf, genericName, sortOf, spread, stringOfCode, userName } from "../encoding/vocabulary";
import type { RawModel } from "../z3/protocol";
import { asRawConstruction, rawConstruction } from "./constructions";
import { Interpretation, UnreadableModel } from "./interpretation";

/** Runs of integers up to this length are listed; longer ones stay symbolic. */
const LONGEST_LISTED_RUN = 64n;

function combinations<T>(choices: readonly (readonly T[])[], budget: Budget): T[][] {
  return choices.reduce<T[][]>(
    (rows, options) => {
      budget.spend(rows.length * options.length);
      return rows.flatMap((row) => options.map((option) => [...row, option]));
    },
    [[]],
  );
}

/** The integers near those in a condition, and probes that stand for the long stretches between and beyond them. */
function samplePoints(condition: Term): { points: bigint[]; probes: Set<bigint> } {
  const found = new Set([0n]);
  visitTerms([condition], (term) => term.kind === "integer" && found.add(term.value));
  const marks = [...found].sort((a, b) => (a < b ? -1 : 1));
  const probes = new Set([marks[0] - 2n, marks[marks.length - 1] + 2n]);
  const points = new Set(marks.flatMap((mark) => [mark - 1n, mark, mark + 1n]));
  for (const [index, high] of marks.slice(1).entries()) {
    if (high - marks[index] > LONGEST_LISTED_RUN) probes.add((high + marks[index]) / 2n);
    else for (let point = marks[index]; point < high; point++) points.add(point);
  }
  return { points: [...probes, ...[...points].sort((a, b) => (a < b ? -1 : 1))], probes };
}

/** A set as Z3 has it: a test on components of the given types, and the member that passing components make. */
interface Table {
  readonly types: readonly Type[];
  readonly isFunction: boolean;
  test(components: readonly Term[]): Term;
  member(components: readonly Term[]): Term;
}

class Reader {
  constructor(
    private readonly model: Interpretation,
    private readonly budget: Budget,
  ) {}

  identifierValue(name: string, type: Type, isFunction: boolean): Term {
    const components = componentsOf(type);
    if (components)
      return this.compound(
        type,
        components.map((part, index) => this.identifierValue(`${name}.${index}`, part, false)),
      );
    if (type.kind !== "set") return this.simple(type, this.model.apply(name, [], sortOf(type)));
    const hasOwnSymbols = this.model.defines(`${name}.${isFunction ? "dom" : "in"}`);
    if (!hasOwnSymbols && this.model.defines(name)) return this.simple(type, this.model.apply(name, [], sortOf(type)));
    return isFunction ? this.functionValue(name, type.element) : this.setValue(`${name}.in`, [], type.element);
  }

  private compound(type: Type, parts: readonly Term[]): Term {
    if (type.kind !== "record") return application("maplet", parts);
    return record(
      "record",
      type.fields.map(({ label }, index) => [label, parts[index]]),
    );
  }

  /** Takes as many components off the list as the type has. */
  private assembled(type: Type, components: Term[]): Term {
    const parts = componentsOf(type);
    if (parts)
      return this.compound(
        type,
        parts.map((part) => this.assembled(part, components)),
      );
    return this.simple(type, components.splice(0, 1)[0]);
  }

  private simple(type: Type, value: Term): Term {
    if (type.kind === "bool")
      return isOp(value, "true") ? make("TRUE") : isOp(value, "false") ? make("FALSE") : make("bool", value);
    if (type.kind === "int") return value;
    if (isOp(value, "ite"))
      return make("ite", value.args[0], this.simple(type, value.args[1]), this.simple(type, value.args[2]));
    if (type.kind === "set") return this.setValue(genericName("in", [type.element]), [value], type.element);
    if (type.kind === "datatype") return this.construction(type, value);
    if (type.kind === "carrier" && value.kind === "element") return element(type.name, value.index);
    if (value.kind === "integer") return text(stringOfCode(value.value));
    throw new UnreadableModel("a string that depends on a number");
  }

  /** Where Z3 left the value open, it is the plainest one. */
  private construction(type: DatatypeType, value: Term): Term {
    const raw = asRawConstruction(value);
    const types = fieldTypes(type);
    const index = raw ? types.findIndex((_, at) => constructorName(type, at) === raw.symbol) : type.datatype.base;
    const open = (): Term[] => types[index].flatMap(spread).map((part) => this.model.apply("", [], sortOf(part)));
    const components = raw ? [...raw.components] : open();
    return construction(
      type,
      index,
      types[index].map((field) => this.assembled(field, components)),
    );
  }

  /** The values that a member of a set may have in a component that is no integer. */
  private universe(type: Type): readonly Term[] {
    if (type.kind !== "datatype") return this.model.universe(sortOf(type));
    return fieldTypes(type).flatMap((fields, index) => {
      const parts = fields.flatMap(spread);
      if (type.datatype.isRecursive || parts.some((part) => sortOf(part) === "Int")) {
        throw new UnreadableModel("a set of values of an infinite datatype");
      }
      const rows = combinations(
        parts.map((part) => this.universe(part)),
        this.budget,
      );
      return rows.map((components) => rawConstruction({ symbol: constructorName(type, index), components }));
    });
  }

  private setValue(predicate: string, heads: readonly Term[], type: Type): Term {
    return this.tabulate(type, {
      types: spread(type),
      isFunction: false,
      test: (components) => this.model.apply(predicate, [...heads, ...components], "Bool"),
      member: (components) => this.assembled(type, [...components]),
    });
  }

  private functionValue(name: string, type: Type): Term {
    const { left, right } = sidesOf(type);
    const result = (components: readonly Term[]): Term[] =>
      spread(right).map((part, index) => this.model.apply(`${name}.at${index || ""}`, components, sortOf(part)));
    return this.tabulate(type, {
      types: spread(left),
      isFunction: true,
      test: (components) => this.model.apply(`${name}.dom`, components, "Bool"),
      member: (components) => this.assembled(type, [...components, ...result(components)]),
    });
  }

  /** The members are listed where they are few, and given by a comprehension over their integers where not. */
  private tabulate(type: Type, table: Table): Term {
    const choices = table.types.map((part, index) =>
      sortOf(part) === "Int" ? [identifier(`i${index || ""}`, INT)] : this.universe(part),
    );
    const members: Term[] = [];
    const pieces: Term[] = [];
    for (const row of combinations(choices, this.budget)) {
      const condition = table.test(row);
      if (isOp(condition, "false")) continue;
      const variables = row.filter((component) => component.kind === "identifier");
      const rows = this.fewRows(table, row, variables, condition);
      const form = table.isFunction && variables.length === row.length ? "lambda" : "set";
      if (rows) members.push(...rows.map(table.member));
      else pieces.push(comprehension(form, variables, condition, table.member(row)));
    }
    if (members.length > 0 || pieces.length === 0) pieces.unshift(setOf(type, members));
    return pieces.length === 1 ? pieces[0] : application("union", pieces);
  }

  /** The instances of the row that pass the test, unless they seem to be many. */
  private fewRows(
    table: Table,
    row: readonly Term[],
    variables: readonly Identifier[],
    condition: Term,
  ): Term[][] | undefined {
    const { points, probes } = samplePoints(condition);
    const rows: Term[][] = [];
    for (const numbers of combinations(
      variables.map(() => points),
      this.budget,
    )) {
      const values = new Map(variables.map(({ name }, index) => [name, integer(numbers[index])]));
      const instance = row.map((component) => substitute(component, values));
      if (!isOp(table.test(instance), "true")) continue;
      if (numbers.some((number) => probes.has(number))) return undefined;
      rows.push(instance);
    }
    return rows;
  }
}

/** Values for the identifiers, of which `isFunction` tells those that were translated as functions. */
export function readModel(
  raw: RawModel,
  identifiers: Iterable<Identifier>,
  carrierNames: Iterable<string>,
  isFunction: (name: string) => boolean,
  budget: Budget,
): Model | undefined {
  try {
    const model = new Interpretation(raw, budget);
    const reader = new Reader(model, budget);
    const values = new Map<string, Term>();
    const names = new Set(carrierNames);
    for (const { name, type } of identifiers) {
      collectCarriers(type, names);
      values.set(name, reader.identifierValue(userName(name), type, isFunction(name)));
    }
    return { values, carriers: new Map([...names].map((name) => [name, model.universe(userName(name)).length])) };
  } catch (error) {
    if (error instanceof UnreadableModel || error instanceof BudgetExhausted) return undefined;
    throw error;
  }
}
