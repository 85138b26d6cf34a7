// The well-definedness lemma of a formula in exactly Rodin's form, which decides whether there is an obligation at all.
// It means the same as logic/definedness.ts, whose form suits the engines better.
import { TRUE, and, emptySet, exists, forall, integer, make, universe } from "../../../logic/build";
import { conditionOf as conditionOfCall } from "../../../logic/calls";
import { canonicalText } from "../../../logic/canonical";
import { boundedness } from "../../../logic/definedness";
import { childrenOf, conjunctsOf, isOp, type Application, type Identifier, type Term } from "../../../logic/terms";
import { elementType, sidesOf } from "../../../logic/types";
import { freeIdentifiers } from "../../../logic/variables";

const memo = new WeakMap<Term, Term>();

/** `variables` are bound around it: the after-values of a `:∣` action. */
export function wdLemma(term: Term, variables: readonly Identifier[] = []): Term {
  let lemma = memo.get(term);
  if (!lemma) memo.set(term, (lemma = withoutSubsumed(conditionOf(term))));
  return forallUsed(variables, lemma);
}

/** None of the terms guards another, as with the equations of `x, y ≔ E, F`. */
export const wdLemmaOfEach = (terms: readonly Term[]): Term => withoutSubsumed(and(terms.map(conditionOf)));

function forallUsed(variables: readonly Identifier[], body: Term): Term {
  const free = freeIdentifiers(body);
  return forall(
    variables.filter(({ name }) => free.has(name)),
    body,
  );
}

function implies(premise: Term, conclusion: Term): Term {
  if (isOp(premise, "true") || isOp(conclusion, "true")) return conclusion;
  if (isOp(conclusion, "implies")) return implies(and([premise, conclusion.args[0]]), conclusion.args[1]);
  return make("implies", premise, conclusion);
}

function either(first: Term, second: Term): Term {
  return isOp(first, "true") || isOp(second, "true") ? TRUE : make("or", first, second);
}

function conditionOf(term: Term): Term {
  if (term.kind === "quantifier") return forallUsed(term.variables, conditionOf(term.body));
  if (term.kind === "comprehension") {
    const { form, variables, predicate, expression } = term;
    const parts = forallUsed(variables, and([conditionOf(predicate), implies(predicate, conditionOf(expression))]));
    return form === "inter" && !isOp(predicate, "true") ? and([parts, exists(variables, predicate)]) : parts;
  }
  if (isOp(term, "and") || isOp(term, "or") || isOp(term, "implies")) {
    const guard = term.op === "or" ? either : implies;
    return term.args.reduceRight<Term>((rest, part) => and([conditionOf(part), guard(part, rest)]), TRUE);
  }
  if (isOp(term, "ite")) {
    const [test, ...branches] = term.args;
    const guards = [test, make("not", test)];
    return and([conditionOf(test), ...branches.map((branch, index) => implies(guards[index], conditionOf(branch)))]);
  }
  if (term.kind === "call") return and([...term.args.map(conditionOf), conditionOfCall(term)]);
  return and([...childrenOf(term).map(conditionOf), ...(term.kind === "operator" ? ownConditions(term) : [])]);
}

const TOTAL_FUNCTIONS: ReadonlySet<string> = new Set(["succ", "pred", "id", "prj1", "prj2"]);

function ownConditions({ op, args: [a, b] }: Application): Term[] {
  const nonEmpty = (): Term => make("neq", a, emptySet(elementType(a.type)));
  switch (op) {
    case "div":
      return [make("neq", b, integer(0))];
    case "mod":
      return [make("le", integer(0), a), make("lt", integer(0), b)];
    case "power":
      return [make("le", integer(0), a), make("le", integer(0), b)];
    case "card":
      return [make("finite", a)];
    case "min":
    case "max":
      return [nonEmpty(), boundedness(a, op)];
    case "generalInter":
      return [nonEmpty()];
    case "apply": {
      if (a.kind === "operator" && TOTAL_FUNCTIONS.has(a.op)) return [];
      const { left, right } = sidesOf(elementType(a.type));
      return [make("in", b, make("dom", a)), make("in", a, make("partialFunctions", universe(left), universe(right)))];
    }
    default:
      return [];
  }
}

/** One atom that the lemma asks for, under the premises that lead to it. */
interface Demand {
  readonly premises: ReadonlySet<string>;
  subsumed: boolean;
}

const isWithin = (few: ReadonlySet<string>, many: ReadonlySet<string>): boolean =>
  [...few].every((one) => many.has(one));

/** Drops each demand that is among its own premises, or is also made under fewer premises. */
export function withoutSubsumed(lemma: Term): Term {
  const demands = new Map<string, Demand[]>();
  // A later demand can subsume an earlier one, so the lemma is rebuilt only when all are known.
  const visit = (term: Term, premises: ReadonlySet<string>, bound: readonly string[]): (() => Term) => {
    if (isOp(term, "and")) {
      const parts = term.args.map((part) => visit(part, premises, bound));
      return () => and(parts.map((part) => part()));
    }
    if (term.kind === "quantifier" && term.quantifier === "forall") {
      const body = visit(term.body, premises, [...bound, ...term.variables.map(({ name }) => name)]);
      return () => forallUsed(term.variables, body());
    }
    if (isOp(term, "implies")) {
      const more = new Set(premises);
      const fresh = conjunctsOf(term.args[0]).filter((part) => more.size < more.add(canonicalText(part, bound)).size);
      const conclusion = visit(term.args[1], more, bound);
      return () => implies(and(fresh), conclusion());
    }
    const key = canonicalText(term, bound);
    const rivals = demands.get(key) ?? [];
    if (premises.has(key) || rivals.some((rival) => isWithin(rival.premises, premises))) return () => TRUE;
    for (const rival of rivals) rival.subsumed ||= isWithin(premises, rival.premises);
    const demand: Demand = { premises, subsumed: false };
    demands.set(key, [...rivals, demand]);
    return () => (demand.subsumed ? TRUE : term);
  };
  return isOp(lemma, "true") ? lemma : visit(lemma, new Set(), [])();
}
