// Completes a solution: values for the identifiers that were eliminated, and for those that nothing constrains.
import { and, comprehension, element, emptySet, integer, make, record, text, universe } from "../../logic/build";
import { isHigherOrder } from "../../evaluator/binders/higher-order";
import { Evaluator } from "../../evaluator/evaluator";
import { construction, fieldTypes } from "../../logic/datatypes";
import type { Model } from "../../logic/model";
import { isOp, type Identifier, type Term } from "../../logic/terms";
import type { Type } from "../../logic/types";
import { freeIdentifiers, substitute } from "../../logic/variables";
import { isLiteral } from "../simplifier/shapes";
import { simplify } from "../simplifier/simplify";
import type { Reduction } from "./reduction";
import type { SearchSettings } from "./search";

const STEPS_FOR_A_VALUE = 20_000;

function plainestValue(type: Type): Term {
  switch (type.kind) {
    case "int":
      return integer(0);
    case "string":
      return text("");
    case "carrier":
      return element(type.name, 0);
    case "set":
      return emptySet(type.element);
    case "pair":
      return make("maplet", plainestValue(type.left), plainestValue(type.right));
    case "record":
      return record(
        "record",
        type.fields.map(({ label, type }) => [label, plainestValue(type)]),
      );
    case "datatype":
      return construction(type, type.datatype.base, fieldTypes(type)[type.datatype.base].map(plainestValue));
    case "bool":
    case "predicate":
      return make("FALSE");
  }
}

/** The simplifier leaves `λx· ⊤ ∣ …` of `λx· x ∈ ℤ ∣ …`, which tells a reader less. */
function withTypedVariables(value: Term): Term {
  if (value.kind !== "comprehension" || !isOp(value.predicate, "true")) return value;
  const typings = value.variables.map((variable) => make("in", variable, universe(variable.type)));
  return comprehension(value.form, value.variables, and(typings), value.expression);
}

/** The model for just these identifiers, with a plain value for each that has none. */
export function modelFor(model: Model, identifiers: Iterable<Identifier>): Model {
  const values = new Map(
    [...identifiers].map(({ name, type }) => [name, model.values.get(name) ?? plainestValue(type)]),
  );
  return { carriers: model.carriers, values };
}

/**
 * The model, with values for the defined identifiers. One that depends on an identifier in `unsolved` gets none.
 * A value that cannot be computed stays a formula.
 */
export function withDefined(
  model: Model,
  { definitions }: Reduction,
  unsolved: Set<string>,
  { budget, solutions }: SearchSettings,
): Model {
  const values = new Map(model.values);
  const { carriers } = model;
  for (const { name, value } of definitions.toReversed()) {
    const free = freeIdentifiers(value);
    if ([...free.keys()].some((other) => unsolved.has(other))) {
      unsolved.add(name);
      continue;
    }
    for (const other of free.values()) if (!values.has(other.name)) values.set(other.name, plainestValue(other.type));
    const closed = withTypedVariables(simplify(substitute(value, values)));
    const oracle = (claim: Term): true | undefined => solutions.isTheorem(claim, carriers, budget) || undefined;
    const options = {
      budget: budget.slice(STEPS_FOR_A_VALUE),
      ...(closed.type.kind !== "set" && isHigherOrder(closed) && { oracle }),
    };
    const computed =
      isLiteral(closed) || (closed.kind === "comprehension" && isHigherOrder(closed))
        ? undefined
        : new Evaluator({ carriers, values }, options).value(closed);
    values.set(name, computed?.status === "value" ? computed.value : closed);
  }
  return { carriers, values };
}
