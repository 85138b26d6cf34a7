// Well-definedness: the condition under which a term has a value, read from left to right as Rodin does.
import {
  TRUE,
  and,
  application,
  comprehension,
  emptySet,
  exists,
  forall,
  identifier,
  implies,
  integer,
  make,
  not,
  or,
  universe,
} from "./build";
import { conditionOf } from "./calls";
import { TermMap } from "./equality";
import { childrenOf, conjunctsOf, isOp, type Application, type Comprehension, type Term } from "./terms";
import { INT, elementType, sidesOf, type Type } from "./types";
import { freeIdentifiers, freshName } from "./variables";

const memo = new WeakMap<Term, Term>();

const isLeaf = (term: Term): boolean => childrenOf(term).length === 0 && term.kind !== "call";

/**
 * A predicate that is true exactly where the term is defined, and is itself defined everywhere; ⊤ when there is nothing
 * to ask. Shared sub-terms are visited once, and a long conjunction gives a condition of logarithmic depth.
 */
export function definedness(term: Term): Term {
  if (isLeaf(term)) return TRUE;
  let condition = memo.get(term);
  if (!condition) memo.set(term, (condition = guardedCondition(term) ?? strictCondition(term)));
  return condition;
}

const GUARDING: ReadonlySet<string> = new Set(["and", "or", "implies", "ite"]);

function guardsItsParts(term: Term): boolean {
  return term.kind === "operator" ? GUARDING.has(term.op) : term.kind === "quantifier" || term.kind === "comprehension";
}

/** The conjuncts of the conditions that are not in `known` yet. They are added to it. */
function news(conditions: readonly Term[], known: TermMap<true>): Term {
  return and(
    conditions.flatMap(conjunctsOf).filter((part) => {
      if (known.has(part)) return false;
      known.set(part, true);
      return true;
    }),
  );
}

/** For a term that needs all its arguments: their conditions, then its own. */
function strictCondition(term: Term): Term {
  const seen = new Set<Term>();
  const conditions: Term[] = [];
  const collect = (node: Term): void => {
    if (isLeaf(node) || seen.has(node)) return;
    seen.add(node);
    if (guardsItsParts(node)) {
      conditions.push(definedness(node));
      return;
    }
    for (const child of childrenOf(node)) collect(child);
    if (node.kind === "operator") conditions.push(...ownConditions(node));
    if (node.kind === "call") conditions.push(conditionOf(node));
  };
  collect(term);
  return conditions.length === 0 ? TRUE : news(conditions, new TermMap());
}

/** The condition of a connective, a choice or a binder; nothing for other terms. */
function guardedCondition(term: Term): Term | undefined {
  if (term.kind === "quantifier") return forall(term.variables, definedness(term.body));
  if (term.kind === "comprehension") return comprehensionCondition(term);
  if (term.kind !== "operator") return undefined;
  switch (term.op) {
    case "and":
    case "or":
      return chainCondition(term.op, operands(term.op, term));
    case "implies":
      return chainCondition("and", [...operands("and", term.args[0]), term.args[1]]);
    case "ite": {
      const [test, whenTrue, whenFalse] = term.args;
      return and([definedness(test), implies(test, definedness(whenTrue)), implies(not(test), definedness(whenFalse))]);
    }
    default:
      return undefined;
  }
}

function comprehensionCondition({ form, variables, predicate, expression }: Comprehension): Term {
  const parts = forall(variables, chainCondition("and", [...operands("and", predicate), expression]));
  if (form === "inter") return and([parts, exists(variables, predicate)]);
  if (form !== "sum" && form !== "product") return parts;
  const tuple = variables.slice(1).reduce<Term>((left, right) => make("maplet", left, right), variables[0]);
  return and([parts, make("finite", comprehension("set", variables, predicate, tuple))]);
}

/** The distinct operands of nested uses of a connective, left to right. */
function operands(op: "and" | "or", term: Term): Term[] {
  const seen = new Set<Term>();
  const found: Term[] = [];
  const pending = [term];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (seen.has(next)) continue;
    seen.add(next);
    if (!isOp(next, op)) found.push(next);
    else for (let i = next.args.length - 1; i >= 0; i--) pending.push(next.args[i]);
  }
  return found;
}

/** Up to this many parts, a condition has Rodin's shape: one level of nesting for each part that asks something. */
const LONGEST_PLAIN_CHAIN = 16;

/** Each part must be defined where all before it are true (`and`) or false (`or`). The last may be an expression. */
function chainCondition(op: "and" | "or", parts: readonly Term[]): Term {
  if (parts.every((part) => isOp(definedness(part), "true"))) return TRUE;
  const known = new TermMap<true>();
  const conditions = parts.map((part) => {
    const condition = news([definedness(part)], known);
    if (op === "and") known.set(part, true);
    return condition;
  });
  const under = (guard: Term, condition: Term): Term =>
    op === "and" ? implies(guard, condition) : isOp(condition, "true") ? TRUE : or([guard, condition]);
  const joined = (from: number, to: number): Term =>
    to - from === 1 ? parts[from] : application(op, parts.slice(from, to));
  const between = (from: number, to: number): Term => {
    let split = to - from > LONGEST_PLAIN_CHAIN ? (from + to) >> 1 : from + 1;
    while (split < to && isOp(conditions[split], "true")) split++;
    const first = to - from > LONGEST_PLAIN_CHAIN ? between(from, (from + to) >> 1) : conditions[from];
    return split === to ? first : and([first, under(joined(from, split), between(split, to))]);
  };
  return between(0, parts.length);
}

/** What an operator asks of its arguments, once they are defined. */
function ownConditions({ op, args }: Application): Term[] {
  const [a, b] = args;
  switch (op) {
    case "div":
      return [compared("neq", b)];
    case "mod":
      return [compared("ge", a), compared("gt", b)];
    case "power":
      return [compared("ge", a), compared("ge", b)];
    case "signedPower":
    case "iterate":
      return [compared("ge", b)];
    case "card":
      return [isPlainlyFinite(a) ? TRUE : make("finite", a)];
    case "min":
    case "max":
      return [nonEmpty(a), isPlainlyFinite(a) ? TRUE : boundedness(a, op)];
    case "generalInter":
      return [nonEmpty(a)];
    case "apply":
      return [make("in", b, make("dom", a)), isFunction(a)];
    case "size":
    case "rev":
    case "append":
      return [isSequence(a)];
    case "prepend":
      return [isSequence(b)];
    case "first":
    case "last":
    case "front":
    case "tail":
      return [isSequence(a), nonEmpty(a)];
    case "concat":
      return [isSequence(a), isSequence(b)];
    case "conc":
      return [make("in", a, make("seq", allSequences(sidesOf(elementType(a.type)).right)))];
    case "take":
    case "drop":
      return [isSequence(a), make("in", b, make("interval", integer(0), make("size", a)))];
    default:
      return [];
  }
}

/** The term against 0, settled at once for a literal that passes. */
function compared(op: "neq" | "ge" | "gt", term: Term): Term {
  if (term.kind === "integer") {
    const passes = { neq: term.value !== 0n, ge: term.value >= 0n, gt: term.value > 0n };
    if (passes[op]) return TRUE;
  }
  return make(op, term, integer(0));
}

const isPlainlyFinite = (set: Term): boolean => isOp(set, "extension") || isOp(set, "interval") || isOp(set, "empty");

function nonEmpty(set: Term): Term {
  return isOp(set, "extension") || isOp(set, "sequence") ? TRUE : make("neq", set, emptySet(elementType(set.type)));
}

/** The set has a lower bound, or an upper one. */
export function boundedness(set: Term, side: "min" | "max"): Term {
  const free = freeIdentifiers(set);
  const [bound, member] = ["b", "x"].map((base) =>
    identifier(
      freshName(base, (name) => free.has(name)),
      INT,
    ),
  );
  const within = make(side === "min" ? "le" : "ge", bound, member);
  return exists([bound], forall([member], implies(make("in", member, set), within)));
}

const FUNCTIONS: ReadonlySet<string> = new Set(["id", "prj1", "prj2", "succ", "pred", "sequence", "fnc"]);

function isFunction(relation: Term): Term {
  if (relation.kind === "comprehension" && relation.form === "lambda") return TRUE;
  if (relation.kind === "operator" && FUNCTIONS.has(relation.op)) return TRUE;
  const { left, right } = sidesOf(elementType(relation.type));
  return make("in", relation, make("partialFunctions", universe(left), universe(right)));
}

const allSequences = (type: Type): Term => make("seq", universe(sidesOf(elementType(type)).right));

function isSequence(term: Term): Term {
  return isOp(term, "sequence") || isOp(term, "empty") ? TRUE : make("in", term, allSequences(term.type));
}
