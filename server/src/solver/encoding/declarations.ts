// Gives the variables of an existential scope their unknowns. Conjuncts such as x = E, x ∈ S, x ⊆ S and x ≤ E act as
// declarations: they shape the unknown, so that it has no more freedom than they leave.
import { application, make } from "../../logic/build";
import { ARROWS, isArrow, type Operator } from "../../logic/operators";
import { childrenOf, isOp, type Identifier, type Term } from "../../logic/terms";
import { freeIdentifiers } from "../../logic/variables";
import { ALL_INTEGERS, plus, type Range } from "../kernel/bounds";
import type { Existential } from "../scopes/conjuncts";
import { boundsOf, overlap } from "../sets/basic";
import { Unknowns } from "../sets/unknowns";
import type { Encoder } from "./encoder";
import type { Environment } from "./environment";
import type { Value } from "./values";

/** `name = term`, `name ∈ term`, or a comparison that bounds `name` by `term`. */
interface Declaration {
  readonly name: string;
  readonly relation: "eq" | "in" | "le" | "lt" | "ge" | "gt";
  readonly term: Term;
  readonly conjunct: Term;
}

const MIRRORED = { eq: "eq", le: "ge", lt: "gt", ge: "le", gt: "lt" } as const;
const isMirrored = (op: Operator): op is keyof typeof MIRRORED => op in MIRRORED;
/** When declarations depend on each other in a cycle, this many variables are considered for breaking it. */
const CYCLE_LOOK_AHEAD = 300;
/** A defined set is listed up to this size, so that its value can be shown as an extension. */
const READABLE_SET = 64;

const memo = new WeakMap<Term, readonly Declaration[]>();

function declarationsIn(conjunct: Term): readonly Declaration[] {
  const known = memo.get(conjunct);
  if (known || conjunct.kind !== "operator") return known ?? [];
  const found: Declaration[] = [];
  const add = (subject: Term, relation: Declaration["relation"], term: Term): void => {
    if (subject.kind !== "identifier" || freeIdentifiers(term).has(subject.name)) return;
    found.push({ name: subject.name, relation, term, conjunct });
  };
  const [left, ...rest] = conjunct.args;
  if (isMirrored(conjunct.op)) {
    add(left, conjunct.op, rest[0]);
    add(rest[0], MIRRORED[conjunct.op], left);
  } else if (conjunct.op === "in") add(left, "in", rest[0]);
  else if (conjunct.op === "subset" || conjunct.op === "strictSubset") {
    add(left, "in", make("powerset", rest[0]));
    if (isOp(rest[0], "image") && found.length === 0) add(left, "in", make("powerset", make("ran", rest[0].args[0])));
  } else if (conjunct.op === "partition" && rest.length > 0) {
    if (rest.every((part) => part.kind !== "identifier"))
      add(left, "eq", rest.length > 1 ? application("union", rest) : rest[0]);
    for (const part of rest) add(part, "in", make("powerset", left));
  }
  memo.set(conjunct, found);
  return found;
}

function isInfinite(set: Term): boolean {
  if (set.kind !== "operator") return false;
  if (set.op === "integers" || set.op === "naturals" || set.op === "naturals1" || set.op === "strings") return true;
  return (set.op === "product" || set.op === "powerset") && childrenOf(set).some(isInfinite);
}

/** How much freedom a declaration takes away, roughly. Those of rank 0 are used only if they happen to be ready. */
function rankOf({ relation, term }: Declaration): number {
  if (relation !== "in") return relation === "eq" ? 100 : 0;
  if (term.kind !== "operator") return term.kind === "carrier" ? 0 : 60;
  if (isOp(term, "extension")) return 80;
  const [from, to] = term.args;
  if (isArrow(term.op)) {
    const { functional, total } = ARROWS[term.op];
    const loose = (set: Term): number =>
      isOp(set, "integers") ? 3 : isInfinite(set) ? 2 : set.kind === "carrier" ? 1 : 0;
    return 30 + (functional ? 20 : 0) + (total ? 20 : 0) - 10 * loose(from) - loose(to);
  }
  if (term.op.includes("seq") || term.op === "perm") return 65;
  return from && isInfinite(from) ? 10 : from?.kind === "carrier" ? 15 : 20;
}

function rangeAllowedBy(encoder: Encoder, { relation, term }: Declaration, environment: Environment): Range {
  if (relation === "in") return boundsOf(encoder.set(term, environment));
  const { lower, upper } = encoder.scalar(term, environment).range;
  const gap = relation === "lt" || relation === "gt" ? 1n : 0n;
  return {
    lower: relation === "le" || relation === "lt" ? -Infinity : plus(lower, gap),
    upper: relation === "ge" || relation === "gt" ? Infinity : plus(upper, -gap),
  };
}

/** The bounds that the conjuncts put on an integer by means of closed terms. The range may be empty. */
export function rangeOf(
  encoder: Encoder,
  variable: Identifier,
  conjuncts: readonly Term[],
  environment: Environment,
  isClosed: (term: Term) => boolean,
): Range {
  return conjuncts
    .flatMap(declarationsIn)
    .filter(({ name, term }) => name === variable.name && isClosed(term))
    .reduce((range, declaration) => overlap(range, rangeAllowedBy(encoder, declaration, environment)), ALL_INTEGERS);
}

/**
 * Binds the variables that `environment` itself does not bind yet. Returns for each the conjuncts that its shape
 * rests on: without them it might have other values. With `symmetric`, carrier sets have their symmetry broken.
 */
export function declare(
  encoder: Encoder,
  scope: Existential,
  environment: Environment,
  symmetric = false,
): Map<string, Term[]> {
  return new Declarer(encoder, scope, environment, symmetric).declareAll();
}

class Declarer {
  private readonly pending = new Map<string, Identifier>();
  private readonly declarations = new Map<string, Declaration[]>();
  /** The variables whose best declaration waits for the one with this name. */
  private readonly waitingFor = new Map<string, Identifier[]>();
  private readonly grounds = new Map<string, Term[]>();

  constructor(
    private readonly encoder: Encoder,
    { variables, conjuncts }: Existential,
    private readonly environment: Environment,
    private readonly symmetric: boolean,
  ) {
    for (const variable of variables) {
      if (environment.bindings.has(variable.name)) continue;
      this.pending.set(variable.name, variable);
      this.declarations.set(variable.name, []);
    }
    for (const found of conjuncts.flatMap(declarationsIn)) this.declarations.get(found.name)?.push(found);
    for (const found of this.declarations.values()) found.sort((a, b) => rankOf(b) - rankOf(a));
  }

  declareAll(): Map<string, Term[]> {
    const queue = [...this.pending.values()];
    for (let next = 0; this.pending.size > 0; next++) {
      const forced = next === queue.length;
      if (forced) queue.push(this.cycleBreaker());
      const variable = queue[next];
      if (!this.pending.has(variable.name)) continue;
      const [best] = this.declarations.get(variable.name) ?? [];
      const awaited = best && rankOf(best) > 0 && !forced ? this.firstPendingIn(best.term) : undefined;
      if (awaited !== undefined) {
        const waiting = this.waitingFor.get(awaited) ?? [];
        waiting.push(variable);
        this.waitingFor.set(awaited, waiting);
        continue;
      }
      const value = this.valueFor(variable);
      this.environment.bindings.set(variable.name, value);
      this.encoder.abstraction?.notice(value, variable.type);
      this.pending.delete(variable.name);
      for (const waiter of this.waitingFor.get(variable.name) ?? []) queue.push(waiter);
    }
    return this.grounds;
  }

  private firstPendingIn(term: Term): string | undefined {
    this.encoder.budget.spend();
    for (const name of freeIdentifiers(term).keys()) if (this.pending.has(name)) return name;
    return undefined;
  }

  private ready({ name }: Identifier): Declaration[] {
    return this.declarations.get(name)?.filter(({ term }) => this.firstPendingIn(term) === undefined) ?? [];
  }

  /** A variable that others wait for and that loses little by not waiting itself. */
  private cycleBreaker(): Identifier {
    const considered: Identifier[] = [];
    for (const variable of this.pending.values()) {
      if (this.waitingFor.has(variable.name) && considered.push(variable) === CYCLE_LOOK_AHEAD) break;
    }
    const loss = (variable: Identifier): number => {
      const [best] = this.ready(variable);
      return variable.type.kind !== "set" ? 0 : 100 - (best ? rankOf(best) : 0);
    };
    const losses = considered.map(loss);
    return considered[losses.indexOf(Math.min(...losses))];
  }

  private valueFor(variable: Identifier): Value {
    const { encoder, environment } = this;
    const ready = this.ready(variable);
    const best = ready.find((declaration) => rankOf(declaration) > 0);
    const unknowns = new Unknowns(encoder, { kind: "members", name: variable.name }, environment.copies);
    if (best?.relation !== "eq") {
      if (variable.type.kind === "int") return unknowns.integer(this.rangeFor(variable, ready));
      if (!best || variable.type.kind === "carrier") return unknowns.ofType(variable.type, this.symmetric);
    }
    this.grounds.set(variable.name, [best.conjunct]);
    if (best.relation === "in") return unknowns.memberOf(encoder.set(best.term, environment));
    const value = encoder.value(best.term, environment);
    if (value.kind === "set") value.members(READABLE_SET);
    return value;
  }

  /** A declaration that would leave no value is passed over: its constraint will fail by itself. */
  private rangeFor({ name }: Identifier, ready: readonly Declaration[]): Range {
    let range = ALL_INTEGERS;
    const grounds: { lower?: Term; upper?: Term } = {};
    for (const declaration of ready) {
      const narrower = overlap(range, rangeAllowedBy(this.encoder, declaration, this.environment));
      if (narrower.lower > narrower.upper) continue;
      if (narrower.lower > range.lower) grounds.lower = declaration.conjunct;
      if (narrower.upper < range.upper) grounds.upper = declaration.conjunct;
      range = narrower;
    }
    this.grounds.set(name, Object.values(grounds));
    return range;
  }
}
