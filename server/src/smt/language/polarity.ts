// Makes an expression plain SMT-LIB: picks the form that suits each formula's polarity, and adds triggers.
// The result is equivalent to the original in the intended model, whatever is picked.
import {
  all,
  and,
  equal,
  implies,
  isBuiltin,
  or,
  rawForall,
  some,
  walk,
  withArguments,
  type Expr,
  type Forall,
  type SameSet,
  type Variable,
} from "./expressions";
import { conjunctsOf, disjunctsOf, opened } from "./quantifiers";
import { chooseTriggers, mark, untriggered, type TriggerPolicy } from "./triggers";

export interface Style {
  /** With `none`, the solver chooses. */
  readonly triggers: TriggerPolicy | "none";
  isOfInterest(topic: string): boolean;
}

type Polarity = "assumed" | "shown" | "both";

const OPPOSITE = { assumed: "shown", shown: "assumed", both: "both" } as const;

/** The sorts of carrier sets, as vocabulary.ts names them. */
export const isCarrierSort = (sort: string): boolean => sort.startsWith("$");

export interface Topics {
  /** What the expression has hints about. */
  readonly offered: readonly string[];
  /** What its symbols can use hints about. */
  readonly wanted: readonly string[];
}

export function topicsOf(root: Expr): Topics {
  const offered = new Set<string>();
  const wanted = new Set<string>();
  walk([root], (expr) => {
    if (expr.kind === "call") expr.symbol.topics?.forEach((topic) => wanted.add(topic));
    if (expr.kind === "hinted") expr.topics.forEach((topic) => offered.add(topic));
    if (expr.kind === "sameSet") offered.add(expr.args[0].sort);
    return expr.kind === "hinted" ? [expr.args[0]] : expr.kind === "sameSet" ? [expr.args[2]] : expr.args;
  });
  return { offered: [...offered], wanted: [...wanted] };
}

const isHandle = (expr: Expr): boolean => expr.kind === "call" && expr.symbol.isHandle === true;

class Resolver {
  private readonly done = { assumed: new Map<Expr, Expr>(), shown: new Map<Expr, Expr>(), both: new Map<Expr, Expr>() };

  constructor(private readonly style: Style) {}

  resolve(expr: Expr, polarity: Polarity): Expr {
    if (expr.plain) return expr;
    let result = this.done[polarity].get(expr);
    if (!result) this.done[polarity].set(expr, (result = this.compute(expr, polarity)));
    return result;
  }

  private compute(expr: Expr, polarity: Polarity): Expr {
    const each = (inner: Polarity): Expr =>
      withArguments(
        expr,
        expr.args.map((arg) => this.resolve(arg, inner)),
      );
    const [first, second, third] = expr.args;
    switch (expr.kind) {
      case "forall":
        return this.quantifier(expr, polarity);
      case "either":
        return this.resolve(polarity === "assumed" ? first : second, polarity);
      case "hinted": {
        const isUseful = polarity !== "both" && expr.topics.some((topic) => this.style.isOfInterest(topic));
        return this.resolve(isUseful ? (polarity === "assumed" ? and : or)(second, first) : first, polarity);
      }
      case "sameSet":
        return this.resolve(this.setEquality(expr, polarity), polarity);
    }
    if (isBuiltin(expr, "not")) return each(OPPOSITE[polarity]);
    if (isBuiltin(expr, "and") || isBuiltin(expr, "or")) return each(polarity);
    if (polarity === "both") return each("both");
    if (isBuiltin(expr, "=") && first.sort === "Bool") {
      return this.resolve(and(implies(first, second), implies(second, first)), polarity);
    }
    if (isBuiltin(expr, "ite")) return this.resolve(and(implies(first, second), or(first, third)), polarity);
    return each("both");
  }

  /** Sets are compared as values where the solver meets them as values, and by their members where it must. */
  private setEquality({ args: [left, right, sameMembers], form }: SameSet, polarity: Polarity): Expr {
    if (form !== "value" && !this.style.isOfInterest(left.sort)) return sameMembers;
    const sameValue = equal(left, right);
    if (polarity === "shown") return or(sameValue, sameMembers);
    if (form === "value" && ![left, right].some(isHandle)) return sameValue;
    return polarity === "assumed" ? and(sameValue, sameMembers) : sameMembers;
  }

  private quantifier(expr: Forall, polarity: Polarity): Expr {
    const body = this.resolve(expr.args[0], polarity);
    const policy = this.style.triggers !== "none" && expr.triggers === "wide" ? "wide" : this.style.triggers;
    if (typeof expr.triggers === "object") return rawForall(expr.variables, body, expr.triggers);
    const variables = expr.variables.filter((variable) => body.free.includes(variable));
    if (policy === "none" || variables.length === 0) return rawForall(variables, body);
    if (polarity !== "shown") return withTriggers(variables, body, policy, polarity === "assumed");
    // The variables become witnesses. Those that nothing else would bring to the solver's notice are marked.
    const hidden = untriggered(variables, body);
    const marked = variables.filter((variable) => hidden.includes(variable) || isCarrierSort(variable.sort));
    return rawForall(variables, implies(all(marked.map(mark)), body));
  }
}

const MOST_PARTS = 8;

/** Where a variable occurs only under an inner ∀, the quantifiers are merged, so that a trigger can hold it. */
function withTriggers(declared: readonly Variable[], body: Expr, policy: TriggerPolicy, mayMerge: boolean): Expr {
  const variables = declared.filter((variable) => body.free.includes(variable));
  if (variables.length === 0) return body;
  const hidden = mayMerge ? untriggered(variables, body) : [];
  const hides = (part: Expr): boolean =>
    part.kind === "forall" &&
    untriggered([...hidden, ...part.variables], part.args[0]).filter((each) => hidden.includes(each)).length <
      hidden.length;
  const disjuncts = hidden.length > 0 ? disjunctsOf(body) : [];
  for (const [index, disjunct] of disjuncts.entries()) {
    if (disjunct.kind === "forall" && hides(disjunct)) {
      const inner = opened(disjunct);
      return withTriggers([...variables, ...inner.variables], some(disjuncts.with(index, inner.body)), policy, true);
    }
    const parts = conjunctsOf(disjunct);
    if (parts.length > 1 && parts.length <= MOST_PARTS && parts.some(hides)) {
      return all(parts.map((part) => withTriggers(variables, some(disjuncts.with(index, part)), policy, true)));
    }
  }
  return rawForall(variables, body, chooseTriggers(variables, body, policy));
}

/** The formula in the form in which to assert it. */
export const resolve = (formula: Expr, style: Style): Expr => new Resolver(style).resolve(formula, "assumed");
