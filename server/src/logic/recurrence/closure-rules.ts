// Least fixed points, as Event-B writes them: `⋂p· P ∣ p`, where P says that p is closed under some rules.
import { comprehension, make } from "../build";
import { definedness } from "../definedness";
import type { Operator } from "../operators";
import { conjunctsOf, isOp, type Identifier, type Term } from "../terms";
import { isNamed, mentionsAny } from "../variables";

export interface FixedPoint {
  readonly variable: Identifier;
  readonly predicate: Term;
  /** Sets that grow with the variable, and that it includes wherever the predicate holds. All are defined everywhere. */
  readonly rules: readonly Term[];
}

/** The arguments in which each operator is monotone, if that is not all of them. */
const MONOTONE: Partial<Record<Operator, "all" | number>> = {
  and: "all",
  or: "all",
  in: 1,
  subset: 1,
  union: "all",
  inter: "all",
  product: "all",
  compose: "all",
  image: "all",
  dom: "all",
  ran: "all",
  inverse: "all",
  domainRestriction: "all",
  rangeRestriction: "all",
  difference: 0,
  domainSubtraction: 1,
  rangeSubtraction: 0,
};

function growsWith(term: Term, p: Identifier): boolean {
  if (!mentionsAny(term, [p]) || term.kind === "identifier") return true;
  if (term.kind === "quantifier") return growsWith(term.body, p);
  if (term.kind === "comprehension")
    return term.form === "set" && growsWith(term.predicate, p) && !mentionsAny(term.expression, [p]);
  if (term.kind !== "operator") return false;
  const monotone = MONOTONE[term.op];
  return term.args.every((arg, at) =>
    monotone === "all" || monotone === at ? growsWith(arg, p) : !mentionsAny(arg, [p]),
  );
}

/** The set that a conjunct asks p to include. */
function includedBy(conjunct: Term, p: Identifier): Term | undefined {
  if (isOp(conjunct, "subset") && isNamed(conjunct.args[1], p)) return conjunct.args[0];
  if (isOp(conjunct, "in") && isNamed(conjunct.args[1], p)) return make("extension", conjunct.args[0]);
  if (conjunct.kind !== "quantifier" || conjunct.quantifier !== "forall" || !isOp(conjunct.body, "implies"))
    return undefined;
  const [guard, conclusion] = conjunct.body.args;
  const isRule = isOp(conclusion, "in") && isNamed(conclusion.args[1], p) && mentionsAny(conjunct, [p]);
  return isRule ? comprehension("set", conjunct.variables, guard, conclusion.args[0]) : undefined;
}

export function fixedPointIn(term: Term): FixedPoint | undefined {
  if (term.kind !== "comprehension" || term.form !== "inter") return undefined;
  const [variable, other] = term.variables;
  if (other || !isNamed(term.expression, variable) || !isOp(definedness(term.predicate), "true")) return undefined;
  const rules = conjunctsOf(term.predicate)
    .flatMap((conjunct) => includedBy(conjunct, variable) ?? [])
    .filter((rule) => growsWith(rule, variable));
  return rules.length > 0 ? { variable, predicate: term.predicate, rules } : undefined;
}
