// The library: parse sequents, check obligations, solve predicates. See docs/library.md.
export { check, checkText, type CheckOptions } from "./batch/check";
export type { Diagnosis, SearchExtent, Step, Suggestion } from "./diagnosis/diagnosis";
export type { Fault, Report, Result } from "./reports/results";
export { objectionsTo, type Objections } from "./reports/strict";
export { parse, type ParsedSequent, type ParsedSequents } from "./batch/parse";
export type { InputError } from "./models/obligation";
export type { Hypothesis, IntegerBounds, Notation, Sequent } from "./logic/sequent";
export type { Term } from "./logic/terms";
export type { Type } from "./logic/types";
export { parseFormula } from "./notation/parse";
export { print } from "./notation/print";
export { evaluateFormula as evaluate, solveFormula as solve } from "./calculator/calculator";
export type { CalculatorOptions, SolveResult } from "./calculator/calculator";
export type { Explanation, Values } from "./prover/verdict";
