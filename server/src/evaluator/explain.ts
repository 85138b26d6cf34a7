// Why a goal is false or undefined: a tree of its parts with their values, holding just the parts that decide it.
import { isConstruction, writtenArguments } from "../logic/calls";
import { TermMap } from "../logic/equality";
import { isArrow } from "../logic/operators";
import {
  boundBy,
  childrenOf,
  isOp,
  type Application,
  type Identifier,
  type Quantifier,
  type Term,
} from "../logic/terms";
import { freeIdentifiers } from "../logic/variables";
import { witnesses } from "./binders/quantifiers";
import type { Context } from "./context";
import type { Evaluator, Truth, Valuation } from "./evaluator";
import { offencesIn } from "./witnesses";
import { absenceOf, groundsOf, type Absence } from "./no-witness";
import { termOf } from "./reify";
import type { Scope } from "./scope";
import { SEQUENCE_FAMILIES, SUBSET_FAMILIES } from "./sets/families";
import { first } from "./streams";
import { undefinedChild } from "./undefined-part";

export interface Account {
  /** A sub-term of the goal, with its span. */
  readonly term: Term;
  readonly result: Truth | Valuation;
  /** For a binder, the values of its variables that decide it. The `parts` are evaluated under them. */
  readonly witness?: ReadonlyMap<string, Term>;
  /** To be read as the offenders joined by "and", then the complaint. */
  readonly offence?: { readonly offenders: readonly Term[]; readonly complaint: string };
  /** For a false ∃, why it has no witness. */
  readonly absence?: Absence;
  readonly parts: readonly Account[];
}

/** An account stops growing at this many nodes, and a node has no more parts than `MOST_PARTS`. */
const MOST_NODES = 200;
const MOST_PARTS = 12;

export function explain(goal: Term, evaluator: Evaluator, scope: Scope = evaluator.root): Account {
  return new Explainer(evaluator).account(goal, scope);
}

/** The free identifiers whose values the account rests on. */
export function decisiveIn({ term, witness, parts }: Account): string[] {
  const names = parts.length > 0 ? parts.flatMap(decisiveIn) : [...freeIdentifiers(term).keys()];
  return [...new Set(names)].filter((name) => !witness?.has(name));
}

const isPredicate = (term: Term): boolean => term.type.kind === "predicate";

/** Its value would tell the reader nothing that its text does not. */
function isSelfEvident(term: Term): boolean {
  if (isOp(term, "eq") || isOp(term, "neq")) return term.args.every(isSelfEvident);
  if (isPredicate(term) || term.kind === "carrier") return false;
  if (term.kind === "call") return isConstruction(term) && term.args.every(isSelfEvident);
  return (
    term.kind !== "identifier" &&
    (term.kind === "operator" && WRITTEN_AS_VALUES.has(term.op)
      ? term.args.every(isSelfEvident)
      : childrenOf(term).length === 0)
  );
}

const WRITTEN_AS_VALUES: ReadonlySet<string> = new Set(["neg", "maplet", "extension", "interval", "sequence"]);

/** Sets that are better understood from their arguments than from their members. */
function isFamily(term: Term): boolean {
  if (term.kind === "call") return term.operator.definition.kind === "datatype";
  return (
    term.kind === "operator" && (isArrow(term.op) || SUBSET_FAMILIES.has(term.op) || SEQUENCE_FAMILIES.has(term.op))
  );
}

/** The value of a list or a pair says no more than those of its members, so within an expression only they are shown. */
function leavesOfValue(term: Term): readonly Term[] {
  const isWrittenOut = isOp(term, "maplet") || isOp(term, "extension") || isOp(term, "sequence");
  return isWrittenOut ? term.args.flatMap(leavesOfValue) : [term];
}

class Explainer {
  private nodes = 0;
  /** Where a compound expression was taken apart. Met again in that scope, it gets just its value. */
  private readonly explained = new TermMap<Scope>();

  constructor(private readonly evaluator: Evaluator) {}

  account(term: Term, scope: Scope): Account {
    const result = isPredicate(term) ? this.evaluator.truth(term, scope) : this.evaluator.value(term, scope);
    const bare = { term, result, parts: [] };
    if (++this.nodes > MOST_NODES || result.status === "unknown") return bare;
    if (result.status === "undefined") return { ...bare, ...this.whyUndefined(term, scope) };
    if (this.explained.get(term) === scope) return bare;
    this.explained.set(term, scope);
    if (term.kind === "quantifier") return { ...bare, ...this.whyQuantifier(term, result.status === "true", scope) };
    if (term.kind === "comprehension")
      return { ...bare, parts: this.accounts([...freeIdentifiers(term).values()], scope) };
    if (term.kind === "call") return { ...bare, parts: this.accounts(writtenArguments(term), scope) };
    if (term.kind !== "operator") return { ...bare, parts: this.accounts(childrenOf(term), scope) };
    const parts = this.accounts(this.decidingParts(term, scope), scope);
    const denied = isPredicate(term) && (result.status === "true") === NEGATED.has(term.op);
    return { ...bare, parts, offence: denied ? this.offenceIn(term, scope) : undefined };
  }

  private accounts(terms: readonly Term[], scope: Scope): Account[] {
    const unfolded = (term: Term): readonly Term[] => (isFamily(term) ? childrenOf(term).flatMap(unfolded) : [term]);
    const seen = new TermMap<true>();
    const accounts: Account[] = [];
    for (const term of terms.flatMap(unfolded)) {
      if (accounts.length === MOST_PARTS) break;
      if (!isSelfEvident(term) && !seen.has(term)) accounts.push(this.account(term, scope));
      seen.set(term, true);
    }
    return accounts;
  }

  /** The arguments that account for the value of an operator that is defined. */
  private decidingParts(term: Application, scope: Scope): readonly Term[] {
    const { op, args } = term;
    const is = (status: "true" | "false", part: Term): boolean => this.evaluator.truth(part, scope).status === status;
    switch (op) {
      case "and":
      case "or": {
        const deciding = args.find((part) => is(op === "and" ? "false" : "true", part));
        return deciding ? [deciding] : args;
      }
      case "implies":
        return is("false", args[0]) ? [args[0]] : is("true", args[1]) ? [args[1]] : args;
      case "ite":
        return [args[0], args[is("true", args[0]) ? 1 : 2]];
      default:
        return isPredicate(term) ? args : args.flatMap(leavesOfValue);
    }
  }

  private offenceIn(atom: Application, scope: Scope): Account["offence"] {
    return this.found((cx) => {
      const offence = first(offencesIn(atom, scope, cx));
      if (!offence) return undefined;
      return {
        offenders: offence.values.map((value) => termOf(value, offence.type, cx)),
        complaint: offence.complaint,
      };
    });
  }

  private whyQuantifier(term: Quantifier, isTrue: boolean, scope: Scope): Partial<Account> {
    if (term.quantifier === "exists" && !isTrue) {
      const absence = absenceOf(term, this.evaluator, scope);
      return { absence, parts: this.accounts(groundsOf(absence, term), scope) };
    }
    const hasWitness = isTrue === (term.quantifier === "exists");
    const inner = hasWitness ? this.found((cx) => first(witnesses(term, "any", scope, cx))) : undefined;
    if (!inner) return { parts: this.accounts([...freeIdentifiers(term).values()], scope) };
    return { witness: this.valuesOf(term.variables, inner), parts: [this.account(term.body, inner)] };
  }

  private whyUndefined(term: Term, scope: Scope): Partial<Account> {
    const child = this.found((cx) => undefinedChild(term, scope, cx));
    const variables = boundBy(term);
    if (!child) return { parts: variables.length > 0 ? [] : this.accounts(childrenOf(term), scope) };
    const witness = variables.length > 0 ? this.valuesOf(variables, child.scope) : undefined;
    return { witness, parts: [this.account(child.term, child.scope)] };
  }

  private valuesOf(variables: readonly Identifier[], scope: Scope): Map<string, Term> {
    const values = new Map<string, Term>();
    for (const variable of variables) {
      const result = this.evaluator.value(variable, scope);
      if (result.status === "value") values.set(variable.name, result.value);
    }
    return values;
  }

  /** The result of a job, or nothing if it is unknown. */
  private found<T>(job: (cx: Context) => T | undefined): T | undefined {
    const outcome = this.evaluator.run((cx) => ({ result: job(cx) }));
    return "result" in outcome ? outcome.result : undefined;
  }
}

const NEGATED: ReadonlySet<string> = new Set(["neq", "notIn", "notSubset", "notStrictSubset"]);
