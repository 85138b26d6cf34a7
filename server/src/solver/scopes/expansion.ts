// Exhaustive enumeration of bound variables over finite domains (the paper's listing 4), done while constraints are
// set up: each candidate value has a guard, so the domain itself may still be unknown.
import { identifier, make } from "../../logic/build";
import { isOp, type Identifier, type Term } from "../../logic/terms";
import { freeIdentifiers } from "../../logic/variables";
import { Linear } from "../constraints/linear";
import { rangeOf } from "../encoding/declarations";
import type { Encoder } from "../encoding/encoder";
import type { Environment } from "../encoding/environment";
import { partsOf, type Guarded, type Value } from "../encoding/values";
import { isFinite, widthOf } from "../kernel/bounds";
import { TRUE, type Literal } from "../kernel/literals";
import { certain } from "../sets/basic";
import { subsetsOf } from "../sets/families";
import { COUNTED } from "../sets/set-value";
import { closedSolutions } from "./closed-solutions";
import { mentions, patternOf, type Existential } from "./conjuncts";

/** Generators with this few candidates are taken without looking for a better one. */
const FEW = 16;
/** Boolean variables are left to an inner scope, unless they are the last ones and no more than this. */
const MAX_BOOLEANS = 4;
/** Nor are more integers than this tried one by one, where the formula is about integers alone. */
const MAX_PLAIN_INTEGERS = 64;

/** One way to bind some of the variables: under `guard`, what is left to satisfy. */
export interface Branch extends Existential {
  readonly guard: Literal;
  readonly environment: Environment;
}

/** The values that a pattern of variables can take. They make the conjunct `replaces` true, if there is one. */
interface Generator {
  readonly pattern: Term;
  readonly candidates: readonly Guarded[];
  readonly replaces?: Term;
}

export class Expansion {
  /**
   * `result` is an expression that will be encoded in each branch. Without one, only existence matters,
   * and an inner scope can take over the variables that are not worth expanding.
   */
  constructor(
    private readonly encoder: Encoder,
    private readonly result?: Term,
  ) {}

  /**
   * Branches that cover all values that satisfy the conjuncts, at most about `limit` of them.
   * A branch keeps the variables for which no finite domain was found.
   */
  expand(start: Branch, limit: number, branches: Branch[] = []): Branch[] {
    const branch = this.settled(start);
    if (!branch) return branches;
    const generator = branch.variables.length > 0 ? this.generatorFor(branch, limit) : undefined;
    if (!generator) {
      branches.push(branch);
      return branches;
    }
    const { candidates, replaces } = generator;
    const { pattern, bound, equations } = this.purified(generator.pattern, branch.variables);
    const variables = branch.variables.filter(({ name }) => !bound.has(name));
    const conjuncts = [...equations, ...branch.conjuncts.filter((conjunct) => conjunct !== replaces)];
    const enumeration = replaces && isOp(replaces, "eq") ? "none" : "exhaustive";
    for (const variable of branch.variables) if (bound.has(variable.name)) this.encoder.log.note(variable, enumeration);
    for (const { guard, value } of candidates) {
      const environment = branch.environment.with(bind(pattern, value, new Map()), candidates.length);
      const next = { guard: this.encoder.gates.both(branch.guard, guard), environment, variables, conjuncts };
      this.expand(next, limit / candidates.length, branches);
      if (this.result && (branches.at(-1)?.variables.length ?? 0) > 0) break;
    }
    return branches;
  }

  /** Moves the conjuncts without open variables into the guard, and drops unused variables. Undefined if it is false. */
  private settled({ guard, environment, variables, conjuncts }: Branch): Branch | undefined {
    const { encoder, result } = this;
    encoder.budget.spend(2 + conjuncts.length);
    const open: Term[] = [];
    const holds = encoder.gates.every(conjuncts, (conjunct) => {
      if (variables.length === 0 || !mentions(conjunct, variables)) return encoder.predicate(conjunct, environment);
      open.push(conjunct);
      return TRUE;
    });
    const both = encoder.gates.both(guard, holds);
    if (encoder.store.isFalse(both)) return undefined;
    const users = result ? [...open, result] : open;
    const used = variables.filter((variable) => users.some((term) => mentions(term, [variable])));
    return { guard: both, environment, variables: used, conjuncts: open };
  }

  private generatorFor(branch: Branch, limit: number): Generator | undefined {
    const equation = firstOf(branch.conjuncts, (conjunct) => this.byEquation(conjunct, branch));
    if (equation) return equation;
    const most = Math.max(1, Math.floor(this.result ? limit : Math.min(limit, this.encoder.worthListing)));
    const generator = firstOf(most > FEW ? [FEW, most] : [most], (size) => {
      const integers = this.result || mentionsSets(branch) ? size : Math.min(size, MAX_PLAIN_INTEGERS);
      return (
        firstOf(branch.conjuncts, (conjunct) => this.byMembership(conjunct, branch, integers)) ??
        firstOf(branch.variables, (variable) => this.byDomain(variable, branch, integers))
      );
    });
    return generator ?? (limit >= COUNTED ? this.bySolving(branch) : undefined);
  }

  private bySolving(branch: Branch): Generator | undefined {
    const candidates = closedSolutions(this.encoder, branch)?.map(certain);
    return candidates && { pattern: patternOf(branch.variables), candidates };
  }

  private byEquation(conjunct: Term, { variables, environment }: Branch): Generator | undefined {
    if (!isOp(conjunct, "eq")) return undefined;
    return firstOf([conjunct.args, conjunct.args.toReversed()], ([pattern, other]) => {
      if (!bindsSome(pattern, variables) || mentions(other, variables)) return undefined;
      return {
        pattern,
        candidates: [{ guard: TRUE, value: this.encoder.value(other, environment) }],
        replaces: conjunct,
      };
    });
  }

  private byMembership(conjunct: Term, { variables, environment }: Branch, limit: number): Generator | undefined {
    const { encoder } = this;
    if (!isOp(conjunct, "in") && !isOp(conjunct, "subset")) return undefined;
    const [pattern, collection] = conjunct.args;
    if (!bindsSome(pattern, variables)) return undefined;
    if (mentions(collection, variables)) {
      // An image lies within the range, as in the `p ⊆ r∼[p]` of well-foundedness.
      if (conjunct.op === "in" || !isOp(collection, "image") || mentions(collection.args[0], variables))
        return undefined;
      const candidates = subsetsOf(encoder, encoder.set(make("ran", collection.args[0]), environment), limit);
      return candidates && { pattern, candidates };
    }
    const set = encoder.set(collection, environment);
    if (conjunct.op === "in" && isOp(pattern, "maplet") && !mentions(pattern.args[0], variables)) {
      const images = set.images(encoder.value(pattern.args[0], environment));
      return images && { pattern: pattern.args[1], candidates: images, replaces: conjunct };
    }
    const candidates = conjunct.op === "in" ? set.members(limit) : subsetsOf(encoder, set, limit);
    return candidates && { pattern, candidates, replaces: conjunct };
  }

  /** The values of a variable's type, or for an integer those between the bounds that the conjuncts give it. */
  private byDomain(variable: Identifier, branch: Branch, limit: number): Generator | undefined {
    const { encoder } = this;
    if (variable.type.kind !== "int") {
      if (variable.type.kind === "bool" && !this.result && !areFewBooleans(branch.variables)) return undefined;
      const candidates = encoder.universe(variable.type).members(limit);
      return candidates && { pattern: variable, candidates };
    }
    const isClosed = (term: Term): boolean => !mentions(term, branch.variables);
    const range = rangeOf(encoder, variable, branch.conjuncts, branch.environment, isClosed);
    const { lower } = range;
    if (!isFinite(lower) || widthOf(range) > limit) return undefined;
    const candidates = Array.from({ length: widthOf(range) }, (_, index) => ({
      guard: TRUE,
      value: Linear.of(lower + BigInt(index)),
    }));
    return { pattern: variable, candidates };
  }

  /** A pattern of different identifiers only: each other leaf becomes a new one, with an equation. */
  private purified(
    given: Term,
    variables: readonly Identifier[],
  ): { pattern: Term; bound: Set<string>; equations: Term[] } {
    const bound = new Set<string>();
    const equations: Term[] = [];
    const purify = (term: Term): Term => {
      if (isOp(term, "maplet")) return make("maplet", purify(term.args[0]), purify(term.args[1]));
      if (term.kind === "identifier" && mentions(term, variables) && !bound.has(term.name)) {
        bound.add(term.name);
        return term;
      }
      const part = identifier(`#part${this.encoder.unique()}`, term.type);
      equations.push(make("eq", term, part));
      return part;
    };
    return { pattern: purify(given), bound, equations };
  }
}

function firstOf<T, R>(items: readonly T[], attempt: (item: T) => R | undefined): R | undefined {
  for (const item of items) {
    const result = attempt(item);
    if (result !== undefined) return result;
  }
  return undefined;
}

function bindsSome(pattern: Term, variables: readonly Identifier[]): boolean {
  if (isOp(pattern, "maplet")) return pattern.args.some((side) => bindsSome(side, variables));
  return pattern.kind === "identifier" && mentions(pattern, variables);
}

function bind(pattern: Term, value: Value, bindings: Map<string, Value>): Map<string, Value> {
  if (pattern.kind === "identifier") bindings.set(pattern.name, value);
  else if (isOp(pattern, "maplet")) pattern.args.forEach((side, index) => bind(side, partsOf(value)[index], bindings));
  return bindings;
}

function areFewBooleans(variables: readonly Identifier[]): boolean {
  return variables.length <= MAX_BOOLEANS && variables.every(({ type }) => type.kind === "bool");
}

function mentionsSets({ conjuncts }: Branch): boolean {
  return conjuncts.some((conjunct) => [...freeIdentifiers(conjunct).values()].some(({ type }) => type.kind !== "int"));
}
