// Guesses sets for quantifiers over sets. Z3 tries only the sets that it has names for, and cannot make up others.
import { emptySet, forall, identifier, make, not, setOf, universe } from "../../logic/build";
import { definedness } from "../../logic/definedness";
import { TermMap, sameTerm } from "../../logic/equality";
import { isArrow } from "../../logic/operators";
import { childrenOf, conjunctsOf, isOp, type Identifier, type Term } from "../../logic/terms";
import { elementType, sameType } from "../../logic/types";
import { freeIdentifiers, freshName, mentionsAny, substitute } from "../../logic/variables";

const MOST_GUESSES = 6;
const MOST_INSTANCES = 12;

/** A set, which may depend on new variables that the instance then quantifies over. */
interface Guess {
  readonly set: Term;
  readonly over: readonly Identifier[];
}

/** The sets that occur in the terms and are always defined, the outermost first. */
function setsIn(terms: readonly Term[]): Term[] {
  const seen = new TermMap<true>();
  const sets: Term[] = [];
  const queue = terms.map((term) => ({ term, root: term }));
  for (const { term, root } of queue) {
    if (seen.has(term)) continue;
    seen.set(term, true);
    const isOpen = [...freeIdentifiers(term).keys()].some((name) => !freeIdentifiers(root).has(name));
    if (term.type.kind === "set" && !isOpen && isOp(definedness(term), "true")) sets.push(term);
    for (const child of childrenOf(term)) queue.push({ term: child, root });
  }
  return sets;
}

/** The sets that the variable's own constraints suggest: a constant function for a function, else none, one or all. */
function simpleGuesses(variable: Identifier, body: Term): Guess[] {
  const fresh = (set: Term): Identifier =>
    identifier(
      freshName("w", (name) => freeIdentifiers(body).has(name)),
      elementType(set.type),
    );
  const member = fresh(variable);
  const guesses: Guess[] = [{ set: emptySet(member.type), over: [] }];
  for (const part of conjunctsOf(isOp(body, "implies") ? body.args[0] : isOp(body, "not") ? body.args[0] : body)) {
    const [left, arrow] = isOp(part, "in") ? part.args : [];
    if (left?.kind !== "identifier" || left.name !== variable.name || arrow.kind !== "operator" || !isArrow(arrow.op))
      continue;
    const [source, target] = arrow.args;
    if (freeIdentifiers(source).has(variable.name) || !isOp(definedness(source), "true")) continue;
    const value = fresh(target);
    guesses.push({ set: make("product", source, setOf(value.type, [value])), over: [value] });
  }
  return [...guesses, { set: setOf(member.type, [member]), over: [member] }, { set: universe(member.type), over: [] }];
}

/** The variables and body of a formula of the form ∀x·P or ¬∃x·P. */
function universal(formula: Term): { variables: readonly Identifier[]; body: Term } | undefined {
  if (formula.kind === "quantifier") return formula.quantifier === "forall" ? formula : undefined;
  const negated = isOp(formula, "not") ? formula.args[0] : undefined;
  if (negated?.kind === "quantifier" && negated.quantifier === "exists")
    return { variables: negated.variables, body: not(negated.body) };
  return undefined;
}

/** The S of `∀X· X ⊆ S ∧ … ⇒ …`. A set that has outgrown S by an event is cut back to it. */
function boundOf(variable: Identifier, all: readonly Identifier[], body: Term): Term | undefined {
  for (const part of isOp(body, "implies") ? conjunctsOf(body.args[0]) : []) {
    if (!isOp(part, "subset") || !sameTerm(part.args[0], variable)) continue;
    if (!mentionsAny(part.args[1], all) && isOp(definedness(part), "true")) return part.args[1];
  }
  return undefined;
}

function instances(formula: Term, sets: readonly Term[], isGoal: boolean): Term[] {
  const quantified = universal(formula);
  const variable = quantified?.variables.find(({ type }) => type.kind === "set");
  if (!quantified || !variable) return [];
  const rest = forall(
    quantified.variables.filter((other) => other !== variable),
    quantified.body,
  );
  const occurring = sets.filter(({ type }) => sameType(type, variable.type)).map((set) => ({ set, over: [] }));
  const bound = isGoal ? undefined : boundOf(variable, quantified.variables, quantified.body);
  const cut = bound ? occurring.filter(({ set }) => !sameTerm(set, bound)).slice(0, 1) : [];
  const guesses = [
    ...(isGoal ? simpleGuesses(variable, quantified.body) : []),
    ...(bound ? cut.map(({ set }) => ({ set: make("inter", set, bound), over: [] })) : []),
    ...occurring.slice(0, MOST_GUESSES),
  ];
  return guesses.flatMap(({ set, over }) => {
    const instance = substitute(rest, new Map([[variable.name, set]]));
    const further = isGoal ? instances(instance, sets, true) : [];
    return (further.length > 0 ? further : [instance]).map((each) => forall(over, each));
  });
}

/** Consequences of the negated goal: that none of some likely sets is the witness it asks for. */
export function refusedWitnesses(goal: Term, context: readonly Term[]): Term[] {
  const quantified = universal(not(goal));
  if (!quantified || quantified.variables.filter(({ type }) => type.kind === "set").length > 3) return [];
  return instances(not(goal), setsIn([goal, ...context]), true).slice(0, 4 * MOST_INSTANCES);
}

/** Consequences of the facts that quantify over one set: their instances at the sets in the goal. */
export function instancesAtGoal<F extends { readonly predicate: Term }>(
  facts: readonly F[],
  goal: Term,
): { fact: F; instance: Term }[] {
  const sets = setsIn([goal]);
  return facts
    .filter(({ predicate }) => universal(predicate)?.variables.filter(({ type }) => type.kind === "set").length === 1)
    .flatMap((fact) => instances(fact.predicate, sets, false).map((instance) => ({ fact, instance })))
    .slice(0, MOST_INSTANCES);
}
