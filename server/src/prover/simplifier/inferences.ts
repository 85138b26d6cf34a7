// The inferences that close routine obligations: typing of functions, inclusion chains, finiteness and bounds.
import { and, carrier, make, not } from "../../logic/build";
import { sameTerm } from "../../logic/equality";
import { boundednessIn } from "../../evaluator/binders/quantifiers";
import { isOp, type Term } from "../../logic/terms";
import { elementType } from "../../logic/types";
import type { Derivation, Inference } from "./derivation";
import { arrowMembership, slackOf } from "./knowledge";
import { combine, type Linear } from "./linear";
import { rangeConditions } from "./set-rules";
import { constantFunction, isEmpty, mapletsOf, onlyElement } from "./shapes";

const inference = (name: string, op: Inference["op"], derive: Inference["derive"]): Inference => ({ name, op, derive });
const member = (x: Term, set: Term): Term => make("in", x, set);
const subset = (a: Term, b: Term): Term => make("subset", a, b);

/** Sets that, by the form of `set` alone, each include it. */
function plainSupersets(set: Term): readonly Term[] {
  if (set.kind !== "operator") return [];
  const [a, b] = set.args;
  switch (set.op) {
    case "inter":
      return set.args;
    case "difference":
    case "rangeRestriction":
    case "rangeSubtraction":
      return [a];
    case "domainRestriction":
    case "domainSubtraction":
      return [b];
    case "override":
      return [make("union", a, b)];
    case "image":
      return [make("ran", a)];
    case "dom":
    case "ran":
      if (isOp(a, "union"))
        return [a.args.map((part): Term => make(set.op, part)).reduce((x, y) => make("union", x, y))];
      if (isOp(a, "product")) return [a.args[set.op === "dom" ? 0 : 1]];
      return plainSupersets(a).map((larger) => make(set.op, larger));
    default:
      return [];
  }
}

/** Whether `test` accepts a set that includes `set`, by its form or by a fact. */
function someSuperset(set: Term, from: Derivation, test: (larger: Term) => boolean): boolean {
  if (plainSupersets(set).some(test) || from.some("superset", set, test) || from.some("equal", set, test)) return true;
  if (isOp(set, "dom") || isOp(set, "ran")) {
    if (from.someArrow(set.args[0], (arrow) => test(set.op === "dom" ? arrow.from : arrow.to))) return true;
  }
  return from.someContainer(set, (family) => {
    const arrow = arrowMembership(family);
    return arrow ? test(make("product", arrow.from, arrow.to)) : isOp(family, "powerset") && test(family.args[0]);
  });
}

/** Whether `test` accepts a set that `set` includes. */
function someSubset(set: Term, from: Derivation, test: (smaller: Term) => boolean): boolean {
  if (isOp(set, "dom") && from.someArrow(set.args[0], (arrow) => arrow.total && test(arrow.from))) return true;
  if (isOp(set, "ran") && from.someArrow(set.args[0], (arrow) => arrow.surjective && test(arrow.to))) return true;
  return (isOp(set, "union") && set.args.some(test)) || from.some("equal", set, test);
}

/** The parts of `f ∪ {x ↦ y}`. */
function extendedByPair(term: Term): { readonly f: Term; readonly x: Term; readonly y: Term } | undefined {
  if (!isOp(term, "union") || term.args.length !== 2) return undefined;
  const pairs = mapletsOf(term.args[1]);
  return pairs?.length === 1 ? { f: term.args[0], x: pairs[0][0], y: pairs[0][1] } : undefined;
}

function isFunction(f: Term, from: Derivation): boolean {
  if (from.someArrow(f, (arrow) => arrow.functional)) return true;
  if (onlyElement(f) || constantFunction(f) || (f.kind === "comprehension" && f.form === "lambda")) return true;
  return from.deeper(() => {
    if (isOp(f, "override")) return f.args.every((part) => isFunction(part, from));
    const added = extendedByPair(f);
    if (added) return isFunction(added.f, from) && from.shows(not(member(added.x, make("dom", added.f))));
    return (
      plainSupersets(f).some((larger) => isFunction(larger, from)) || from.some("equal", f, (g) => isFunction(g, from))
    );
  });
}

function isInjective(f: Term, from: Derivation): boolean {
  const added = extendedByPair(f);
  if (added && isInjective(added.f, from) && from.shows(not(member(added.y, make("ran", added.f))))) return true;
  return from.someArrow(f, (arrow) => arrow.injective) || plainSupersets(f).some((larger) => isInjective(larger, from));
}

/** Shows `form ≥ 0` by cancelling its atoms one at a time against known bounds. */
function isNonNegative(form: Linear, from: Derivation): boolean {
  if (form.atoms.length === 0) return form.constant >= 0n;
  const [atom, needed] = form.atoms[0];
  const cancels = (bound: Linear): boolean => {
    const given = bound.atoms.find(([other]) => sameTerm(other, atom))?.[1] ?? 0n;
    if (given * needed <= 0n) return false;
    const sign = given > 0n ? 1n : -1n;
    const rest = combine([
      [form, given * sign],
      [bound, -needed * sign],
    ]);
    return rest.atoms.length <= form.atoms.length && from.deeper(() => isNonNegative(rest, from));
  };
  const inRange = (set: Term): boolean | undefined =>
    rangeConditions(atom, set)?.some(
      (bound) => isOp(bound, "le") && cancels(slackOf("le", bound.args[0], bound.args[1])),
    );
  if ((isOp(atom, "card") || isOp(atom, "mod") || isOp(atom, "size")) && inRange(make("naturals"))) return true;
  return from.some("nonNegative", atom, cancels) || from.someContainer(atom, inRange);
}

const MEMBERSHIP: readonly Inference[] = [
  inference("function-typing", "in", ([f, set], from) => {
    const arrow = arrowMembership(set);
    if (!arrow || (arrow.functional && !isFunction(f, from)) || (arrow.injective && !isInjective(f, from)))
      return false;
    const [domain, range] = [make("dom", f), make("ran", f)];
    const covering = [
      ...(arrow.total ? [subset(arrow.from, domain)] : []),
      ...(arrow.surjective ? [subset(arrow.to, range)] : []),
    ];
    return from.shows(and([subset(domain, arrow.from), subset(range, arrow.to), ...covering]));
  }),
  inference("member-of-subset", "in", ([x, set], from) =>
    someSubset(set, from, (smaller) => from.shows(member(x, smaller))),
  ),
  inference("member-through-container", "in", ([x, set], from) =>
    from.someContainer(x, (known) => from.shows(subset(known, set))),
  ),
  inference("member-by-form", "in", ([x, set], from) => {
    if (isOp(set, "inter")) return from.shows(and(set.args.map((part) => member(x, part))));
    if (isOp(set, "difference")) return from.shows(and([member(x, set.args[0]), not(member(x, set.args[1]))]));
    const bounds = rangeConditions(x, set);
    return bounds && from.shows(and(bounds));
  }),
  inference("equal-member", "in", ([x, set], from) => from.some("equal", x, (y) => from.shows(member(y, set)))),
];

const INCLUSION: readonly Inference[] = [
  inference("inclusion-by-form", "subset", ([a, b], from) => {
    if (isOp(a, "interval")) {
      const [lower, upper] = a.args.map((end) => rangeConditions(end, b));
      if (lower && upper) return from.shows(and([lower[0], ...upper.slice(1)]));
    }
    if (isOp(a, "naturals1") && isOp(b, "naturals")) return true;
    if (isOp(a, "difference") && isOp(b, "difference") && sameTerm(a.args[1], b.args[1])) {
      return from.shows(subset(a.args[0], b.args[0]));
    }
    const monotone = (["product", "powerset", "relations", "partialFunctions"] as const).find((op) => isOp(b, op));
    return (
      monotone &&
      isOp(a, monotone) &&
      isOp(b, monotone) &&
      from.shows(and(a.args.map((part, i) => subset(part, b.args[i]))))
    );
  }),
  inference("inclusion-through-superset", "subset", ([a, b], from) =>
    someSuperset(a, from, (larger) => from.shows(subset(larger, b))),
  ),
  inference("inclusion-through-subset", "subset", ([a, b], from) =>
    someSubset(b, from, (smaller) => from.shows(subset(a, smaller))),
  ),
  inference("relation-in-product", "subset", ([a, b], from) => {
    return (
      isOp(b, "product") && from.shows(and([subset(make("dom", a), b.args[0]), subset(make("ran", a), b.args[1])]))
    );
  }),
];

const OTHERS: readonly Inference[] = [
  inference("antisymmetry", "eq", ([a, b], from) => {
    const order = a.type.kind === "int" ? "le" : a.type.kind === "set" && !isEmpty(b) && "subset";
    return order && from.shows(and([make(order, a, b), make(order, b, a)]));
  }),
  inference("transitive-equality", "eq", ([a, b], from) => from.some("equal", a, (c) => from.shows(make("eq", c, b)))),
  inference("different", "not", ([p], from) => {
    if (!isOp(p, "eq")) return false;
    const [a, b] = p.args;
    if (a.type.kind === "int" && (from.shows(make("lt", a, b)) || from.shows(make("lt", b, a)))) return true;
    return from.some("equal", a, (c) => from.shows(not(make("eq", c, b))));
  }),
  inference("outside-superset", "not", ([p], from) => {
    return isOp(p, "in") && someSuperset(p.args[1], from, (larger) => from.shows(not(member(p.args[0], larger))));
  }),
  inference("finite-by-form", "finite", ([set], from) => {
    const parts = isOp(set, "product") || isOp(set, "dom") || isOp(set, "ran") ? set.args : [];
    if (parts.length > 0 && from.shows(and(parts.map((part) => make("finite", part))))) return true;
    return from.someArrow(set, (arrow) => arrow.functional && from.shows(make("finite", arrow.from)));
  }),
  inference("finite-type", "finite", ([set], from) => {
    const element = elementType(set.type);
    return element.kind === "carrier" && from.some("holds", make("finite", carrier(element.name)), () => true);
  }),
  inference("finite-superset", "finite", ([set], from) =>
    someSuperset(set, from, (larger) => from.shows(make("finite", larger))),
  ),
  inference("has-a-bound", "quantifier", (_, from, goal) => {
    const claim = goal.kind === "quantifier" && boundednessIn(goal);
    if (!claim) return false;
    return (
      from.shows(make("finite", claim.set)) || (claim.end === "min" && from.shows(subset(claim.set, make("naturals"))))
    );
  }),
  inference("bounded", "le", ([a, b], from) => isNonNegative(slackOf("le", a, b), from)),
  inference(
    "within-the-extremes",
    "le",
    ([a, b], from) =>
      (isOp(b, "max") && from.shows(member(a, b.args[0]))) || (isOp(a, "min") && from.shows(member(b, a.args[0]))),
  ),
  inference("strictly-bounded", "lt", ([a, b], from) => isNonNegative(slackOf("lt", a, b), from)),
];

export const INFERENCES: readonly Inference[] = [...MEMBERSHIP, ...INCLUSION, ...OTHERS];
