// Chooses the triggers of a quantifier: the terms whose instances make the solver instantiate it.
// They steer the search and have no bearing on what is true.
import {
  call,
  identical,
  termsOf,
  walk,
  type Call,
  type Expr,
  type Forall,
  type FunctionSymbol,
  type Sort,
  type Variable,
} from "./expressions";

/**
 * - `narrow`: where function applications can trigger, membership tests do not. Few instances, directed by the goal.
 * - `wide`: every smallest term does, and so do premises together.
 */
export type TriggerPolicy = "narrow" | "wide";

type Trigger = readonly Expr[];

const MOST_CANDIDATES = 60;
const MOST_JOINT_TRIGGERS = 4;
const DEEPEST_TRIGGER = 6;
const MOST_MARKED = 2;

/** A predicate that is true of everything. A variable that no term can trigger is tried on the terms marked by it. */
export function markSymbol(sort: Sort): FunctionSymbol {
  return { name: `try<${sort}>`, parameters: [sort], result: "Bool" };
}

export const mark = (expr: Expr): Expr => call(markSymbol(expr.sort), [expr]);

function isMatchable(expr: Expr, variables: readonly Variable[], depth = DEEPEST_TRIGGER): boolean {
  if (expr.args.length === 0) return true;
  const isFixedNumber =
    expr.kind === "builtin" && expr.sort === "Int" && expr.name !== "ite" && !mentions(expr, variables);
  return (
    depth > 0 &&
    (expr.kind === "call" || isFixedNumber) &&
    expr.args.every((arg) => isMatchable(arg, variables, depth - 1))
  );
}

const mentions = (expr: Expr, variables: readonly Variable[]): boolean =>
  expr.free.some((free) => variables.includes(free));

/** The applications in the body that mention the variables, and none that an inner quantifier binds. */
function applicationsIn(body: Expr, variables: readonly Variable[]): Call[] {
  const found: Call[] = [];
  walk([body], (expr) => {
    if (!mentions(expr, variables) || found.length >= MOST_CANDIDATES) return [];
    const visible =
      expr.kind === "call" && !expr.symbol.isHandle && expr.free.every((free) => body.free.includes(free));
    if (visible && !found.some((other) => identical(other, expr))) found.push(expr);
    return expr.args;
  });
  return found;
}

/** Whether `term` is `pattern` with terms for its variables, one of them a compound term over the variables. */
function isLargerInstance(pattern: Expr, term: Expr, variables: readonly Variable[]): boolean {
  let grows = false;
  const matches = (part: Expr, other: Expr): boolean => {
    if (part.kind === "variable" && variables.includes(part)) {
      grows ||= other.kind !== "variable" && mentions(other, variables);
      return true;
    }
    if (part.kind !== "call" || other.kind !== "call") return identical(part, other);
    return part.symbol.name === other.symbol.name && part.args.every((arg, index) => matches(arg, other.args[index]));
  };
  return matches(pattern, term) && grows;
}

const contains = (term: Expr, part: Expr): boolean =>
  term.args.some((arg) => identical(arg, part) || contains(arg, part));

/** Leaves out terms that hold another with the same variables. */
function smallest(terms: readonly Call[], variables: readonly Variable[]): Call[] {
  const count = (term: Expr): number => variables.filter((variable) => term.free.includes(variable)).length;
  return terms.filter((term) => !terms.some((other) => count(other) === count(term) && contains(term, other)));
}

function preferring(terms: readonly Call[], isBetter: (term: Call) => boolean): readonly Call[] {
  const better = terms.filter(isBetter);
  return better.length > 0 ? better : terms;
}

/** Adds to `first` the terms that cover most of the missing variables, preferring those of its own symbol. */
function completed(first: Call, terms: readonly Call[], variables: readonly Variable[]): Trigger {
  const trigger: Expr[] = [first];
  let missing = variables.filter((variable) => !first.free.includes(variable));
  while (missing.length > 0) {
    const gain = (term: Call): number => term.free.filter((free) => missing.includes(free)).length;
    const merit = (term: Call): number =>
      4 * gain(term) + (term.symbol.name === first.symbol.name ? 2 : 0) + (term.free.length > gain(term) ? 1 : 0);
    const [best] = terms.filter((term) => gain(term) > 0).sort((a, b) => merit(b) - merit(a));
    const next = best ?? mark(missing[0]);
    trigger.push(next);
    missing = missing.filter((variable) => !next.free.includes(variable));
  }
  return trigger;
}

function jointTriggers(terms: readonly Call[], variables: readonly Variable[]): Trigger[] {
  const triggers: Trigger[] = [];
  for (const first of terms.toSorted((a, b) => b.free.length - a.free.length)) {
    if (triggers.length === MOST_JOINT_TRIGGERS) break;
    if (!triggers.some((trigger) => trigger.includes(first))) triggers.push(completed(first, terms, variables));
  }
  return triggers;
}

function withCompanions(terms: readonly Call[]): Expr[] {
  const result: Expr[] = [...terms];
  for (const { symbol, args } of terms) {
    const companion = symbol.companion && call(symbol.companion(), args);
    if (companion && !result.some((other) => identical(other, companion))) result.push(companion);
  }
  return result;
}

/** The variables that occur in no term that could be a trigger. */
export function untriggered(variables: readonly Variable[], body: Expr): Variable[] {
  const terms = applicationsIn(body, variables).filter((term) => isMatchable(term, variables));
  return variables.filter((variable) => !terms.some((term) => term.free.includes(variable)));
}

const hasCompoundSet = (term: Expr): boolean =>
  term.args.some((arg) => (arg.kind === "call" && arg.symbol.isHandle && arg.free.length > 0) || hasCompoundSet(arg));

/** At least one trigger. Those whose instances would trigger them again are a last resort. */
export function chooseTriggers(variables: readonly Variable[], body: Expr, policy: TriggerPolicy): Trigger[] {
  const applications = applicationsIn(body, variables);
  const terms = applications.filter((term) => isMatchable(term, variables));
  if (terms.length === 0) return [variables.map(mark)];
  const isSafe = (term: Call): boolean => !applications.some((other) => isLargerInstance(term, other, variables));
  const isWhole = (term: Call): boolean => variables.every((variable) => term.free.includes(variable));

  let whole: readonly Call[] = smallest(preferring(terms.filter(isWhole), isSafe), variables);
  if (policy === "narrow") whole = preferring(whole, (term) => !term.symbol.isMembership);
  const single = withCompanions(whole).map((term) => [term]);
  // The goal seldom has the very same compound set, as it would need to for `card(r[{x}])` to match.
  if (whole.length > 0 && whole.every(hasCompoundSet) && variables.length <= MOST_MARKED)
    single.push(variables.map(mark));
  if (policy === "narrow" && single.length > 0) return single;

  const partial = terms.filter((term) => !isWhole(term) && (single.length === 0 || isSafe(term)));
  return [...single, ...jointTriggers(smallest(partial, variables), variables)];
}

/** Whether an instance names a value that its trigger does not: the witness of an ∃, a choice, or the `n + 1` of `f(n + 1)`. */
export function makesWitnesses({ variables, args, triggers }: Forall): boolean {
  let found = false;
  const isGiven = (term: Expr): boolean =>
    termsOf(triggers).every((trigger) => trigger.some((part) => identical(part, term) || contains(part, term)));
  const outgrows = (term: Expr): boolean =>
    termsOf(triggers).some(([first, ...others]) => others.length === 0 && isLargerInstance(first, term, variables));
  walk(args, (expr) => {
    if (expr.kind === "call" && outgrows(expr)) found = true;
    else if (expr.kind === "forall") found ||= expr.triggers === undefined;
    else found ||= expr.kind === "call" && expr.symbol.isChoice === true && expr.free.length > 0 && !isGiven(expr);
    return found || expr.kind === "forall" ? [] : expr.args;
  });
  return found;
}
