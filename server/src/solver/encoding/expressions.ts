// The operators that compute or pick a value, as opposed to those that describe a set.
import { comprehension, make } from "../../logic/build";
import type { Application, Comprehension, Term } from "../../logic/terms";
import { Linear } from "../constraints/linear";
import { BeyondLimits } from "../kernel/bounds";
import { patternOf } from "../scopes/conjuncts";
import { cardinalityOf, distinctMembers } from "../sets/cardinality";
import { extremeOf } from "../sets/extremes";
import { applyFunction } from "../sets/functions";
import { sequenceOf } from "../sets/sequences";
import type { SetValue } from "../sets/set-value";
import type { Encoder } from "./encoder";
import type { Environment } from "./environment";
import { asScalar, pair, rightOf, type Value } from "./values";

/** Undefined for an operator that describes a set. */
export function valueOfApplication(encoder: Encoder, term: Application, environment: Environment): Value | undefined {
  const { op, args } = term;
  const { products } = encoder.arithmetic;
  const value = (index: number): Value => encoder.value(args[index], environment);
  const scalar = (index: number): Linear => encoder.scalar(args[index], environment);
  const set = (index: number): SetValue => encoder.set(args[index], environment);
  switch (op) {
    case "TRUE":
    case "FALSE":
      return Linear.of(op === "TRUE" ? 1n : 0n);
    case "bool":
      return encoder.arithmetic.indicator(encoder.predicate(args[0], environment));
    case "ite":
      return encoder.ifThenElse(
        encoder.predicate(args[0], environment),
        () => value(1),
        () => value(2),
        term.type,
      );
    case "maplet":
      return pair(value(0), value(1));
    case "neg":
      return scalar(0).scaled(-1n);
    case "add":
      return Linear.sum(args.map((_, index) => scalar(index)));
    case "sub":
      return scalar(0).minus(scalar(1));
    case "mul":
      return args.map((_, index) => scalar(index)).reduce((product, factor) => products.multiply(product, factor));
    case "div":
      return products.divide(scalar(0), scalar(1)).quotient;
    case "mod":
      return products.divide(scalar(0), scalar(1)).remainder;
    case "power":
    case "signedPower":
      return products.power(scalar(0), scalar(1));
    case "card":
      return cardinalityOf(encoder, set(0));
    case "min":
    case "max":
      return extremeOf(encoder, op, set(0));
    case "apply":
      return applyFunction(encoder, set(0), value(1));
    case "size":
      return sequenceOf(encoder, set(0)).length;
    case "stringSize":
    case "stringConcat":
      throw new BeyondLimits("the solver can compare strings, but neither measure nor join them");
    case "first":
      return sequenceOf(encoder, set(0)).item(Linear.of(1n));
    case "last":
      return sequenceOf(encoder, set(0)).item(sequenceOf(encoder, set(0)).length);
    default:
      return undefined;
  }
}

const graphs = new WeakMap<Comprehension, Term>();

/** Classical B's SIGMA and PI, over the members of the function from their variables to their expression. */
export function foldOf(encoder: Encoder, term: Comprehension, environment: Environment): Linear {
  const { arithmetic } = encoder;
  const { variables, predicate, expression } = term;
  const graph =
    graphs.get(term) ?? comprehension("lambda", variables, predicate, make("maplet", patternOf(variables), expression));
  graphs.set(term, graph);
  const neutral = Linear.of(term.form === "sum" ? 0n : 1n);
  const operands = distinctMembers(encoder, encoder.set(graph, environment)).map(({ guard, value }) =>
    arithmetic.ifThenElse(guard, asScalar(rightOf(value)), neutral),
  );
  if (term.form === "sum") return Linear.sum(operands);
  return operands.reduce((product, factor) => arithmetic.products.multiply(product, factor), neutral);
}
