// Solves predicates and evaluates expressions that stand alone, for the command line and the library.
import { Budget } from "../logic/budget";
import { identifier, make, setOf } from "../logic/build";
import type { Evaluator, Failure } from "../evaluator/evaluator";
import type { Model } from "../logic/model";
import type { Notation } from "../logic/sequent";
import type { Span, Term } from "../logic/terms";
import { elementType } from "../logic/types";
import { carriersOf, freeIdentifiers } from "../logic/variables";
import type { FormulaError } from "../notation/errors";
import { print, printType } from "../notation/print";
import type { ScopeReport, VariableReport } from "../solver/scopes/report";
import type { SearchEnd } from "../solver/solve";
import { Definitions, type DefinitionOptions } from "./definitions";
import { confirmedSolutions } from "./all-solutions";
import { evaluatorWithOracle } from "../prover/confirmation/oracle";
import { DEFAULT_OPTIONS, type ProverOptions, type Values } from "../prover/verdict";

export interface CalculatorOptions extends DefinitionOptions, Partial<Omit<ProverOptions, "engine">> {
  /** What would follow `sets` in a .sequent file: `PERSON, COLOUR = {red, green}`. */
  readonly sets?: string;
  /** The most solutions to list. By default one is found, and no other is looked for. */
  readonly limit?: number;
}

/** A scope of the search, with how each of its variables was enumerated. */
export interface Scope {
  readonly kind: ScopeReport["kind"];
  /** The quantifier or comprehension; absent for the outermost scope. */
  readonly formula?: string;
  readonly variables: readonly VariableReport[];
  readonly children: readonly Scope[];
}

export interface Refusal {
  readonly status: "error";
  readonly reason: string;
  /** In the text of the formula. */
  readonly span?: Span;
}

export interface SolveEnd {
  /** `unsat` is "definitely false". */
  readonly status: "sat" | "unsat" | "unknown" | "error";
  /** There is no solution but those that were given. */
  readonly complete: boolean;
  /** What is wrong, or why there may be more solutions. */
  readonly reason?: string;
  readonly span?: Span;
  readonly scopes?: Scope;
}

export interface SolveResult extends SolveEnd {
  readonly solutions: readonly Values[];
}

export interface Evaluation {
  readonly status: "value" | "undefined" | "unknown" | "error";
  /** A formula; `true` or `false` for a predicate. */
  readonly value?: string;
  readonly type?: string;
  readonly reason?: string;
  readonly span?: Span;
}

/** For listing a set that the evaluator leaves symbolic. */
const STEPS_TO_LIST_A_SET = 300_000;
const LARGEST_LISTED_SET = 200;

const refusal = ({ message, span }: FormulaError): Refusal => ({ status: "error", reason: message, span });

function scopeOf({ kind, binder, variables, children }: ScopeReport, notation: Notation): Scope {
  const inner = children.map((child) => scopeOf(child, notation));
  return { kind, ...(binder && { formula: print(binder, notation) }), variables, children: inner };
}

export class Calculator {
  readonly definitions: Definitions;

  constructor(private readonly options: CalculatorOptions = {}) {
    this.definitions = new Definitions(options);
  }

  /** Declares carrier sets, written as after `sets`. */
  declare(text: string): Refusal | undefined {
    const error = this.definitions.declare(text);
    return error && refusal(error);
  }

  /** Evaluates an expression, and lets `name` stand for it if it is defined. */
  define(name: string, text: string): Evaluation {
    const parsed = this.definitions.parse(text, "expression");
    if (!parsed.ok) return refusal(parsed.error);
    const { evaluation, value = parsed.term } = this.valueOf(parsed.term);
    if (evaluation.status !== "value" && evaluation.status !== "unknown") return evaluation;
    const error = this.definitions.define(name, value);
    return error ? { status: "error", reason: error } : evaluation;
  }

  evaluate(text: string): Evaluation {
    const parsed = this.definitions.parse(text);
    return parsed.ok ? this.valueOf(parsed.term).evaluation : refusal(parsed.error);
  }

  /** Yields different, confirmed solutions: at most `limit`, or the first alone. */
  *solve(text: string, limit?: number): Generator<Values, SolveEnd> {
    const parsed = this.definitions.parse(text, "predicate");
    if (!parsed.ok) return { ...refusal(parsed.error), complete: false };
    const search = this.models(parsed.term, limit);
    let status: SolveEnd["status"] | undefined;
    let step = search.next();
    for (; !step.done; step = search.next()) {
      status = "sat";
      yield this.definitions.values(parsed.term, step.value);
    }
    const { complete, reason, scopes } = step.value;
    status ??= complete ? "unsat" : "unknown";
    return { status, complete, ...(reason && { reason }), scopes: scopeOf(scopes, this.definitions.notation) };
  }

  private models(predicate: Term, limit: number | undefined, steps?: number): Generator<Model, SearchEnd> {
    const { definitions, milliseconds } = this;
    const {
      rules = DEFAULT_OPTIONS.rules,
      random = DEFAULT_OPTIONS.random,
      seed = DEFAULT_OPTIONS.seed,
    } = this.options;
    const { carriers } = definitions.model;
    return confirmedSolutions(definitions.constraints(predicate), {
      rules,
      random,
      seed,
      carriers,
      milliseconds,
      steps,
      limit,
    });
  }

  private valueOf(term: Term): { evaluation: Evaluation; value?: Term } {
    const obstacle = this.obstacleTo(term);
    if (obstacle) return { evaluation: obstacle };
    const { definitions } = this;
    const type = printType(term.type, definitions.notation);
    const evaluator = this.evaluator();
    if (term.type.kind === "predicate") {
      const truth = evaluator.truth(term);
      return { evaluation: "reason" in truth ? this.failure(truth) : { status: "value", value: truth.status, type } };
    }
    const result = evaluator.value(term);
    if (result.status !== "value") return { evaluation: this.failure(result) };
    const value = (result.value.kind === "comprehension" && this.listed(result.value)) || result.value;
    return { evaluation: { status: "value", value: definitions.show(value, term), type }, value };
  }

  /** Why the term has no value of its own. */
  private obstacleTo(term: Term): Evaluation | undefined {
    const [free] = freeIdentifiers(term).values();
    if (free) return { status: "error", reason: `${free.name} has no value: solve finds values`, span: free.span };
    const deferred = [...carriersOf(term)].find((name) => !this.definitions.model.carriers.has(name));
    if (deferred === undefined) return undefined;
    return { status: "unknown", reason: `the elements of ${deferred} are not known: enumerate them, or use solve` };
  }

  /** The members of a set such as {x ∣ x ∗ x = 10000}, if the solver can show that it has found them all. */
  private listed(set: Term): Term | undefined {
    const member = identifier("member", elementType(set.type));
    const search = this.models(make("in", member, set), LARGEST_LISTED_SET, STEPS_TO_LIST_A_SET);
    const members: Term[] = [];
    let step = search.next();
    for (; !step.done; step = search.next()) members.push(step.value.values.get(member.name) ?? member);
    if (!step.value.complete) return undefined;
    const sorted = this.evaluator().value(setOf(member.type, members));
    return sorted.status === "value" ? sorted.value : undefined;
  }

  private failure(failure: Failure): Evaluation {
    if (failure.status === "unknown") return failure;
    return { status: "undefined", reason: `${this.definitions.show(failure.term)} is not defined: ${failure.reason}` };
  }

  private evaluator(): Evaluator {
    return evaluatorWithOracle(this.definitions.model, new Budget(Infinity, performance.now() + this.milliseconds));
  }

  private get milliseconds(): number {
    return (this.options.timeout ?? DEFAULT_OPTIONS.timeout) * 1000;
  }
}

/** A calculator with the `sets` of the options declared. */
export function openCalculator(options: CalculatorOptions): Calculator | Refusal {
  const calculator = new Calculator(options);
  const refused = calculator.declare(options.sets ?? "");
  return refused ? { status: "error", reason: `in the sets: ${refused.reason}` } : calculator;
}

export function solveFormula(text: string, options: CalculatorOptions = {}): SolveResult {
  const calculator = openCalculator(options);
  if (!(calculator instanceof Calculator)) return { ...calculator, complete: false, solutions: [] };
  const search = calculator.solve(text, options.limit);
  const found: Values[] = [];
  let step = search.next();
  for (; !step.done; step = search.next()) found.push(step.value);
  return { ...step.value, solutions: found };
}

export function evaluateFormula(text: string, options: CalculatorOptions = {}): Evaluation {
  const calculator = openCalculator(options);
  return calculator instanceof Calculator ? calculator.evaluate(text) : calculator;
}
