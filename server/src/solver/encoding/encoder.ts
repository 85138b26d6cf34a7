// Section 3.1.1: setting up constraints. Each predicate becomes a literal that is equivalent to it, so that one
// encoding serves for the paper's `solve` and `solve_not`. An undefined expression gets an arbitrary value.
import type { Budget } from "../../logic/budget";
import { universe } from "../../logic/build";
import type { Answer } from "../../logic/model";
import type { Operator } from "../../logic/operators";
import type { Application, Term } from "../../logic/terms";
import { fieldsOf, typeKey, type Type } from "../../logic/types";
import { Arithmetic } from "../constraints/arithmetic";
import { Gates } from "../constraints/gates";
import { Linear } from "../constraints/linear";
import { BeyondLimits } from "../kernel/bounds";
import { literalOf, negate, type Literal } from "../kernel/literals";
import { Store } from "../kernel/store";
import { Quantifiers } from "../scopes/quantifiers";
import type { ScopeLog } from "../scopes/report";
import type { Problem, Settings } from "../scopes/scope";
import { Abstraction } from "../sets/abstraction";
import { emptySet, selectSet } from "../sets/basic";
import { sameSet } from "../sets/inclusion";
import { setOf } from "../sets/operators";
import type { SetValue } from "../sets/set-value";
import type { TrialSizes } from "../trials";
import { Carriers } from "./carriers";
import { Environment, type Encoded } from "./environment";
import { foldOf, valueOfApplication } from "./expressions";
import { literalOfApplication } from "./predicates";
import { Strings } from "./strings";
import { Tuple, asScalar, asSet, isTupleType, partTypes, partsOf, type Guarded, type Value } from "./values";
import { encodeCall, sameVariant, selectVariant, type Variant } from "./variants";

/** A literal that the search assumes, on behalf of the constraint with that index. */
export interface Assumption {
  readonly literal: Literal;
  readonly owner: number;
}

/** What opening an inner scope costs. */
const INNER_SCOPE_STEPS = 60;
const MAX_MEMBERS = 2_000_000;

const CHEAP_OPERATORS: ReadonlySet<Operator> = new Set(["lt", "le", "gt", "ge", "add", "sub", "apply"]);

/** Whether encoding the term again costs less than remembering it: it is small, and all that it makes is shared. */
function isCheap({ op, args }: Application, depth = 1): boolean {
  if (args.length !== 2 || !CHEAP_OPERATORS.has(op)) return false;
  const isSmall = (arg: Term): boolean =>
    arg.kind === "operator"
      ? depth > 0 && isCheap(arg, depth - 1)
      : arg.kind === "identifier" || arg.kind === "integer";
  return isSmall(args[0]) && isSmall(args[1]);
}

export class Encoder {
  readonly budget: Budget;
  readonly log: ScopeLog;
  readonly store: Store;
  readonly gates: Gates;
  readonly arithmetic: Arithmetic;
  readonly outermost = new Environment(new Map());
  readonly carriers = new Carriers(this);
  readonly strings = new Strings();
  readonly quantifiers = new Quantifiers(this);
  /** Present in an attempt at a proof, which may use no trial size. */
  readonly abstraction: Abstraction | undefined;
  readonly assumptions: Assumption[] = [];
  /** The index of the constraint that is being encoded. */
  owner = 0;
  /** Why the last inner scope had no answer, if it had none. */
  innerCut: string | undefined = undefined;
  /** How many members are listed where a quantifier would also do. It grows with the longest list in the problem. */
  worthListing = 200;
  private readonly universes = new Map<string, SetValue>();
  private readonly operations = new Map<string, Encoded>();
  private serial = 0;
  private reserved = 0;

  constructor(
    private readonly settings: Settings,
    readonly trials: TrialSizes,
  ) {
    this.budget = settings.budget;
    this.log = settings.log;
    this.store = new Store(settings.budget);
    this.abstraction = trials.allowed ? undefined : new Abstraction(this);
    this.gates = new Gates(this.store);
    this.arithmetic = new Arithmetic(this.store, settings.rules);
  }

  /** A number that no other call returns. */
  unique(): number {
    return this.serial++;
  }

  /** Accounts for the memory of a new set with so many listed members. */
  reserve(members: number): void {
    this.budget.spend(2 * members);
    this.reserved += members;
    if (this.reserved > MAX_MEMBERS) throw new BeyondLimits("the sets are too large to be kept in memory");
  }

  /** Solves a closed problem in an inner scope, in at most so many steps, which are charged to this one. */
  solveInner(problem: Problem, carriers: ReadonlyMap<string, number>, steps: number): Answer {
    const budget = this.budget.slice(Math.min(steps, this.budget.steps - this.budget.stepsSpent));
    const answer = this.settings.solveInner(problem, carriers, budget);
    this.innerCut = answer.status === "unknown" ? answer.reason : undefined;
    this.budget.spend(budget.stepsSpent + INNER_SCOPE_STEPS);
    return answer;
  }

  /** What `make` gave for this key, which names an operation and the keys of its operands. */
  remember<T extends Encoded>(key: string, make: () => T): T {
    const known = this.operations.get(key) as T | undefined;
    if (known !== undefined) return known;
    this.budget.spend(4);
    const made = make();
    this.operations.set(key, made);
    return made;
  }

  assume(literal: Literal): void {
    if (!this.store.isTrue(literal))
      this.assumptions.push({ literal: this.gates.premiseFor(literal), owner: this.owner });
  }

  predicate(term: Term, environment: Environment): Literal {
    return this.encode(term, environment) as Literal;
  }

  value(term: Term, environment: Environment): Value {
    return this.encode(term, environment) as Value;
  }

  scalar(term: Term, environment: Environment): Linear {
    return asScalar(this.value(term, environment));
  }

  set(term: Term, environment: Environment): SetValue {
    return asSet(this.value(term, environment));
  }

  /** The set of all values of a type. */
  universe(type: Type): SetValue {
    const key = typeKey(type);
    const set = this.universes.get(key) ?? this.set(universe(type), this.outermost);
    this.universes.set(key, set);
    return set;
  }

  equal(left: Value, right: Value): Literal {
    if (left.ground && right.ground) return literalOf(left.key === right.key);
    if (left.kind === "scalar") return this.arithmetic.equal(left, asScalar(right));
    if (left.kind === "variant") return sameVariant(this, left, right as Variant);
    if (left.kind === "set") return sameSet(this, left, asSet(right));
    return this.gates.every(left.parts.keys(), (index) => this.equal(left.parts[index], partsOf(right)[index]));
  }

  /** The value of a case whose guard holds; arbitrary if none does. Cases that hold together must agree. */
  select(given: readonly Guarded[], type: Type): Value {
    const certain = given.find(({ guard }) => this.store.isTrue(guard));
    const cases = certain ? [certain] : given.filter(({ guard }) => !this.store.isFalse(guard));
    if (cases.length === 1) return cases[0].value;
    if (type.kind === "datatype") return selectVariant(this, cases, type);
    if (isTupleType(type)) {
      const part = (index: number): Guarded[] =>
        cases.map(({ guard, value }) => ({ guard, value: partsOf(value)[index] }));
      return new Tuple(partTypes(type).map((partType, index) => this.select(part(index), partType)));
    }
    if (type.kind === "set") {
      return cases.length === 0 ? emptySet(this, type.element) : selectSet(this, cases as Guarded<SetValue>[]);
    }
    return cases.length === 0 ? Linear.of(0n) : this.arithmetic.select(cases as Guarded<Linear>[]);
  }

  ifThenElse(condition: Literal, then: () => Value, otherwise: () => Value, type: Type): Value {
    if (this.store.values[condition] !== 0) return this.store.isTrue(condition) ? then() : otherwise();
    const cases = [
      { guard: condition, value: then() },
      { guard: negate(condition), value: otherwise() },
    ];
    return this.select(cases, type);
  }

  private encode(term: Term, environment: Environment): Encoded {
    if (term.kind === "identifier") return environment.lookUp(term.name);
    if (term.kind === "integer") return Linear.of(term.value);
    if (term.kind === "operator" && isCheap(term)) {
      this.budget.spend(2);
      return this.translateApplication(term, environment);
    }
    const home = environment.homeOf(term);
    const known = home.encoded.get(term);
    if (known !== undefined) return known;
    this.budget.spend(3);
    const encoded = this.translate(term, home);
    if (typeof encoded !== "number" && encoded.kind === "set") encoded.origin ??= { term, environment: home };
    home.encoded.set(term, encoded);
    return encoded;
  }

  private translate(term: Exclude<Term, { kind: "identifier" | "integer" }>, environment: Environment): Encoded {
    switch (term.kind) {
      case "element":
        return Linear.of(term.index);
      case "string":
        return Linear.of(this.strings.numberOf(term.value));
      case "carrier":
        return this.carriers.setOf(term.name);
      case "record":
        return new Tuple(term.args.map((arg) => this.value(arg, environment)));
      case "field": {
        const index = fieldsOf(term.record.type).findIndex(({ label }) => label === term.label);
        return partsOf(this.value(term.record, environment))[index];
      }
      case "call":
        return encodeCall(this, term, environment);
      case "quantifier":
        return this.quantifiers.literalOf(term, environment);
      case "struct":
        return setOf(this, term, environment);
      case "comprehension":
        return term.type.kind === "set" ? setOf(this, term, environment) : foldOf(this, term, environment);
      case "operator":
        return this.translateApplication(term, environment);
    }
  }

  private translateApplication(term: Application, environment: Environment): Encoded {
    if (term.type.kind === "predicate") return literalOfApplication(this, term, environment);
    return valueOfApplication(this, term, environment) ?? setOf(this, term, environment);
  }
}
