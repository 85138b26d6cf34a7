// Checks one rule on the data.
import type { Budget } from "../logic/budget";
import { and, exists, forall, identifier, implies } from "../logic/build";
import { leavesOf } from "../evaluator/binders/conjuncts";
import type { Evaluator } from "../evaluator/evaluator";
import { evaluate } from "../evaluator/interpret";
import type { Scope } from "../evaluator/scope";
import { isDefined } from "../evaluator/undefined-part";
import type { Value } from "../evaluator/values";
import { isArrow } from "../logic/operators";
import type { Notation } from "../logic/sequent";
import { conjunctsOf, isOp, type Identifier, type Term } from "../logic/terms";
import { setType } from "../logic/types";
import { carriersOf, freeIdentifiers, freeIdentifiersOfAll } from "../logic/variables";
import { print } from "../notation/print";
import { evaluatorWithOracle } from "../prover/confirmation/oracle";
import type { Data } from "./data";
import type { RuleVerdict, Violation } from "./report";
import { ViolationFinder } from "./violations";

export interface Rule {
  /** Only their definitions are used: the rest of them are rules of their own. */
  readonly axioms: readonly Term[];
  readonly hypotheses: readonly Term[];
  readonly goal: Term;
}

interface Definition {
  readonly name: Identifier;
  readonly value: Term;
  readonly equation: Term;
}

/** The equations `name = value` that give values to further identifiers, each after those that it needs. */
export function definitionsIn(predicates: readonly Term[], known: ReadonlySet<string>): Definition[] {
  const defined = new Set(known);
  const definitions: Definition[] = [];
  const equations = predicates.flatMap(conjunctsOf).filter((part) => isOp(part, "eq"));
  for (let count = -1; count < definitions.length;) {
    count = definitions.length;
    for (const equation of equations) {
      for (const [name, value] of [equation.args, equation.args.toReversed()]) {
        if (name.kind !== "identifier" || defined.has(name.name)) continue;
        if (![...freeIdentifiers(value).keys()].every((used) => defined.has(used))) continue;
        defined.add(name.name);
        definitions.push({ name, value, equation });
      }
    }
  }
  return definitions;
}

export class RuleChecker {
  /** The identifiers that the data and the enumerated sets give values to. */
  readonly known: ReadonlySet<string>;
  /** The values of the axioms' definitions, which all rules share. */
  private readonly defined = new Map<Term, Value>();

  /** A rule's list of violations ends at `limit`. */
  constructor(
    private readonly data: Data,
    private readonly notation: Notation,
    private readonly limit: number,
  ) {
    this.known = new Set([...data.tables.keys(), ...data.unread, ...data.carriers.model.values.keys()]);
  }

  check({ axioms, hypotheses, goal }: Rule, budget: Budget): RuleVerdict {
    const definitions = neededFor([...hypotheses, goal], definitionsIn(axioms, this.known));
    const known = new Set([...this.known, ...definitions.map(({ name }) => name.name)]);
    const open = [...freeIdentifiersOfAll([...hypotheses, goal]).values()].filter(({ name }) => !known.has(name));
    const claim = forall(open, implies(and(hypotheses), goal));
    const terms = and([claim, ...definitions.map(({ equation }) => equation)]);
    const needed = [...freeIdentifiers(terms).keys(), ...carriersOf(terms)];
    const unread = needed.find((name) => this.data.unread.has(name));
    if (unread) return { verdict: "error", reason: `the data for ${unread} could not be read` };
    const missing = this.missingData(open, hypotheses, known, terms);
    if (missing)
      return {
        verdict: "error",
        reason: `${missing} has no data: give it some with --data ${missing}=FILE, or define it`,
      };

    const evaluator = evaluatorWithOracle(this.data.carriers.model, budget);
    let scope = evaluator.root;
    for (const { name, set } of this.data.tables.values())
      scope = scope.bind(identifier(name, setType(set.element)), set);
    for (const definition of definitions) {
      const outcome = this.valueOf(definition, evaluator, scope);
      if ("verdict" in outcome) return outcome;
      scope = scope.bind(definition.name, outcome.value);
    }

    const truth = evaluator.truth(claim, scope);
    if (truth.status === "unknown") return { verdict: "unknown", reason: truth.reason };
    if (truth.status !== "true") return this.violationsOf(claim, evaluator, scope);
    const applies = hypotheses.length === 0 ? undefined : evaluator.truth(exists(open, and(hypotheses)), scope);
    return { verdict: "proved", vacuous: applies?.status === "false" };
  }

  /** Any other identifier is a variable of the rule, which ranges over all values that its hypotheses allow. */
  private missingData(
    open: readonly Identifier[],
    hypotheses: readonly Term[],
    known: ReadonlySet<string>,
    terms: Term,
  ): string | undefined {
    const constrained = freeIdentifiersOfAll(hypotheses);
    const members = new Set(hypotheses.flatMap(conjunctsOf).flatMap((part) => givenBy(part, known)));
    const unbound = open.find(
      ({ name, type }) => !constrained.has(name) || (type.kind === "set" && !members.has(name)),
    );
    return unbound?.name ?? [...carriersOf(terms)].find((set) => !this.data.carriers.hasElements(set));
  }

  private valueOf(
    { name, value, equation }: Definition,
    evaluator: Evaluator,
    scope: Scope,
  ): { value: Value } | RuleVerdict {
    const known = this.defined.get(equation);
    if (known !== undefined) return { value: known };
    const outcome = evaluator.run((cx) => ({
      value: isDefined(value, scope, cx) ? evaluate(value, scope, cx) : undefined,
    }));
    if ("status" in outcome)
      return { verdict: "unknown", reason: `the value of ${name.name} is not known: ${outcome.reason}` };
    if (outcome.value === undefined) {
      const failure = evaluator.value(value, scope);
      const cause = failure.status === "undefined" ? `: in ${this.show(failure.term)}, ${failure.reason}` : "";
      return { verdict: "error", reason: `the definition of ${name.name} is not defined on this data${cause}` };
    }
    this.defined.set(equation, outcome.value);
    return { value: outcome.value };
  }

  private violationsOf(claim: Term, evaluator: Evaluator, scope: Scope): RuleVerdict {
    const inspection = { evaluator, tables: this.data.tables, show: (term: Term) => this.show(term) };
    let violations: Violation[] = [];
    const outcome = evaluator.run((cx) => {
      const found: Violation[] = [];
      for (const violation of new ViolationFinder(inspection, cx).violations(claim, scope)) {
        if (found.length === this.limit) return { reason: `the limit of ${this.limit} was reached` };
        if (found.push(violation) >= violations.length) violations = found;
      }
      return { reason: undefined };
    });
    return { verdict: "counterexample", violations, complete: outcome.reason === undefined, reason: outcome.reason };
  }

  private show(term: Term): string {
    return print(this.data.carriers.named(term), this.notation);
  }
}

/** The identifiers that a hypothesis takes from known values: those on the left of ∈, ⊆ or = with something known. */
function givenBy(hypothesis: Term, known: ReadonlySet<string>): string[] {
  if (!isOp(hypothesis, "in") && !isOp(hypothesis, "subset") && !isOp(hypothesis, "eq")) return [];
  const [subject, source] = hypothesis.args;
  const isRooted = hypothesis.op === "eq" || [...freeIdentifiers(source).keys()].some((name) => known.has(name));
  const isTyping = source.kind === "operator" && isArrow(source.op);
  return isRooted && !isTyping
    ? leavesOf(subject).flatMap((leaf) => (leaf.kind === "identifier" ? [leaf.name] : []))
    : [];
}

/** The definitions that the terms use, directly or through others. */
function neededFor(terms: readonly Term[], definitions: readonly Definition[]): Definition[] {
  const used = new Set(freeIdentifiersOfAll(terms).keys());
  const needed: Definition[] = [];
  for (const definition of definitions.toReversed()) {
    if (!used.has(definition.name.name)) continue;
    needed.unshift(definition);
    for (const name of freeIdentifiers(definition.value).keys()) used.add(name);
  }
  return needed;
}
