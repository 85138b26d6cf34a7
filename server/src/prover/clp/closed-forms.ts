// Writes down, for all its arguments, a function that the solver has tabulated: as a polynomial if it is one, by cases,
// or as the function that satisfies its equations.
import type { Budget } from "../../logic/budget";
import { and, application, comprehension, integer, make } from "../../logic/build";
import { definedness } from "../../logic/definedness";
import { variablesOf } from "../../logic/recurrence/branches";
import { statementOf } from "../../logic/recurrence/equations";
import { described } from "../../logic/recurrence/recurrence";
import type { Term } from "../../logic/terms";
import { freeIdentifiers, substitute } from "../../logic/variables";
import { gcd } from "../../solver/kernel/bounds";
import { mapletsOf } from "../simplifier/shapes";
import { simplify } from "../simplifier/simplify";
import type { Theorems } from "../theorems/theorems";
import { isRecursive, type FunctionByCases } from "./recursive-functions";

/** Newton's interpolation through consecutive points, if it has at least one point to spare. */
function polynomialThrough(table: Term, x: Term): Term | undefined {
  const points = (mapletsOf(table) ?? [])
    .flatMap(([a, b]) => (a.kind === "integer" && b.kind === "integer" ? [[a.value, b.value]] : []))
    .sort(([a], [b]) => Number(a - b));
  let differences = points.map(([, y]) => y);
  let [coefficients, basis, denominator] = [[0n], [1n], 1n];
  for (let order = 0; differences.some((difference) => difference !== 0n); order++) {
    if (differences.length < 2) return undefined;
    const scale = BigInt(Math.max(1, order));
    coefficients = basis.map((times, power) => scale * (coefficients[power] ?? 0n) + differences[0] * times);
    denominator *= scale;
    basis = [0n, ...basis].map((shifted, power) => shifted - points[order][0] * (basis[power] ?? 0n));
    differences = differences.slice(1).map((next, index) => next - differences[index]);
  }
  const common = coefficients.reduce(gcd, denominator);
  const sum = coefficients.reduceRight<Term | undefined>((higher, coefficient, power) => {
    if (coefficient === 0n) return higher;
    const isSubtracted = higher && coefficient < 0n;
    const factors = [integer((isSubtracted ? -coefficient : coefficient) / common), ...Array<Term>(power).fill(x)];
    const monomial = power === 0 ? factors[0] : application("mul", factors);
    return higher ? make(isSubtracted ? "sub" : "add", higher, monomial) : monomial;
  }, undefined);
  return points.length > 0 ? simplify(make("div", sum ?? integer(0), integer(denominator / common))) : undefined;
}

function lambdaFor({ parameter, domain }: FunctionByCases, condition: Term, value: Term): Term {
  const predicate = and([make("in", parameter, domain), condition]);
  return comprehension("lambda", variablesOf(parameter), predicate, make("maplet", parameter, value));
}

const statementsOf = ({ f, cases }: FunctionByCases): Term[] => cases.map(({ equation }) => statementOf(equation, f));

function formulaFor(definition: FunctionByCases): Term {
  const { f, domain, range, cases } = definition;
  if (isRecursive(definition))
    return described(f, [make("in", f, make("totalFunctions", domain, range)), ...statementsOf(definition)]);
  const parts = cases.map(({ branch }) => lambdaFor(definition, branch.condition, branch.value));
  return parts.length > 1 ? application("union", parts) : parts[0];
}

/** The values with a closed formula in place of each table; nothing if functions that are no polynomials need each other. */
export function withClosedForms(
  tabulated: ReadonlyMap<string, Term>,
  functions: readonly FunctionByCases[],
  theorems: Theorems,
  budget: Budget,
): Map<string, Term> | undefined {
  const values = new Map(tabulated);
  const guessed = new Map(tabulated);
  for (const definition of functions) {
    const table = tabulated.get(definition.f.name);
    const polynomial = table && isRecursive(definition) && polynomialThrough(table, definition.parameter);
    values.delete(definition.f.name);
    if (polynomial) guessed.set(definition.f.name, lambdaFor(definition, and([]), polynomial));
    else guessed.delete(definition.f.name);
  }
  const fits = (statement: Term): boolean => {
    const claim = substitute(statement, guessed);
    return freeIdentifiers(claim).size === 0 && [definedness(claim), claim].every((it) => theorems.proves(it, budget));
  };
  for (const definition of functions) {
    const lambda = guessed.get(definition.f.name);
    if (lambda && statementsOf(definition).every(fits)) values.set(definition.f.name, substitute(lambda, guessed));
  }
  for (let left = functions.length; left > 0; left--) {
    for (const definition of functions.filter(({ f }) => !values.has(f.name))) {
      const formula = substitute(formulaFor(definition), values);
      if (freeIdentifiers(formula).size === 0) values.set(definition.f.name, simplify(formula));
    }
  }
  return functions.every(({ f }) => values.has(f.name)) ? values : undefined;
}
