// The ways to take a goal apart.
import { and, forall, identifier, implies, make, not } from "../../logic/build";
import { sameTerm } from "../../logic/equality";
import { ARROWS, isArrow } from "../../logic/operators";
import { conjunctsOf, isOp, type Identifier, type Term } from "../../logic/terms";
import { elementType, type Type } from "../../logic/types";
import { freeIdentifiers, freshName, substitute } from "../../logic/variables";
import { definedness } from "../../logic/definedness";
import { simplifiedConjuncts } from "../simplifier/conjuncts";
import { isTotal } from "../simplifier/shapes";
import { UNFOLDINGS } from "../simplifier/unfoldings";
import type { Statement } from "./statement";

/** What a split may ask about the facts. The facts that answer become part of the proof. */
export interface Context {
  shows(condition: Term): boolean;
  /** The comprehension or lambda that the identifier equals. */
  definitionOf(name: string): Term | undefined;
}

/** Wherever the statement is false and the answers of the context are true, one of the results is false. */
export interface Split {
  readonly name: string;
  readonly split: (statement: Statement, context: Context) => readonly Statement[] | undefined;
}

const MOST_CASES = 6;

function ofConclusion(
  name: string,
  parts: (conclusion: Term, context: Context) => readonly Term[] | false | undefined,
): Split {
  const split: Split["split"] = (statement, context) =>
    (parts(statement.conclusion, context) || undefined)?.map((conclusion) => ({ ...statement, conclusion }));
  return { name, split };
}

/** Puts each of some alternatives in the place of the first premise that has any. */
function ofPremise(
  name: string,
  cases: (premise: Term, context: Context) => readonly Term[] | false | undefined,
): Split {
  const split: Split["split"] = (statement, context) => {
    for (const [index, premise] of statement.premises.entries()) {
      const found = cases(premise, context);
      if (found) return found.map((each) => ({ ...statement, premises: statement.premises.with(index, each) }));
    }
    return undefined;
  };
  return { name, split };
}

/** `∀x· x ∈ set ⇒ claim(x)`, with a variable for each side of a pair, and none that `scope` mentions. */
function forMembers(set: Term, scope: Term, claim: (member: Term) => Term): Term {
  const variables: Identifier[] = [];
  const isTaken = (name: string): boolean =>
    freeIdentifiers(scope).has(name) || variables.some((variable) => variable.name === name);
  const pattern = (type: Type): Term => {
    if (type.kind === "pair") return make("maplet", pattern(type.left), pattern(type.right));
    variables.push(identifier(freshName("elem", isTaken), type));
    return variables[variables.length - 1];
  };
  const member = pattern(elementType(set.type));
  return forall(variables, implies(make("in", member, set), claim(member)));
}

/** `min(S) = k` says that k is in S and is a bound of it. That makes `min(S)` defined, which need not be shown apart. */
function extremum(conclusion: Term): Term[] | undefined {
  const conjuncts = conjunctsOf(conclusion);
  for (const equation of conjuncts) {
    const [extreme, value] = isOp(equation, "eq") ? equation.args : [];
    if (!extreme || !(isOp(extreme, "min") || isOp(extreme, "max")) || !isTotal(value)) continue;
    const [set] = extreme.args;
    const bounds = (x: Term): Term => (extreme.op === "min" ? make("le", value, x) : make("le", x, value));
    const ofSet = conjunctsOf(definedness(set));
    const conditions = conjunctsOf(definedness(extreme)).filter((part) => !ofSet.some((it) => sameTerm(it, part)));
    const implied = [equation, ...conditions.flatMap(simplifiedConjuncts)];
    const others = conjuncts.filter((part) => !implied.some((it) => sameTerm(it, part)));
    return [...others, make("in", value, set), forMembers(set, equation, bounds)];
  }
  return undefined;
}

/** A total, injective or surjective function is a partial one with more properties. */
function arrowProperties(conclusion: Term): Term[] | undefined {
  const [f, arrow] = isOp(conclusion, "in") ? conclusion.args : [];
  if (arrow?.kind !== "operator" || !isArrow(arrow.op)) return undefined;
  const { functional, injective, total, surjective } = ARROWS[arrow.op];
  const [source, target] = arrow.args;
  const properties = [
    ...(total ? [make("subset", source, make("dom", f))] : []),
    ...(surjective ? [make("subset", target, make("ran", f))] : []),
    ...(injective ? [make("in", make("inverse", f), make("partialFunctions", target, source))] : []),
  ];
  const basic = make("in", f, make(functional ? "partialFunctions" : "relations", source, target));
  return properties.length > 0 ? [basic, ...properties] : undefined;
}

function unfolded(literal: Term, context: Context): Term | undefined {
  for (const { unfold } of UNFOLDINGS) {
    const result = unfold(literal, (condition) => context.shows(condition));
    if (result) return result;
  }
  return undefined;
}

/** The literals cannot all hold: the last is false where the others are true. */
const denial = (literals: readonly Term[]): Term =>
  implies(and(literals.slice(0, -1)), not(literals[literals.length - 1]));

/** The first that applies is used. */
export const SPLITS: readonly Split[] = [
  ofConclusion("definition", (goal, context) => {
    for (const name of freeIdentifiers(goal).keys()) {
      const value = context.definitionOf(name);
      if (value) return [substitute(goal, new Map([[name, value]]))];
    }
    return undefined;
  }),
  ofConclusion("extremum", extremum),
  ofConclusion("conjunction", (goal) => isOp(goal, "and") && goal.args),
  ofConclusion(
    "equivalence",
    (goal) => isOp(goal, "iff") && [goal.args, goal.args.toReversed()].map(([a, b]) => implies(a, b)),
  ),
  ofConclusion("equal-sets", (goal) => {
    if (!isOp(goal, "eq") || goal.args[0].type.kind !== "set") return undefined;
    return [goal.args, goal.args.toReversed()].map(([a, b]) => make("subset", a, b));
  }),
  ofConclusion(
    "inclusion",
    (goal) => isOp(goal, "subset") && [forMembers(goal.args[0], goal, (x) => make("in", x, goal.args[1]))],
  ),
  ofConclusion("interval", (goal) => {
    const [x, range] = isOp(goal, "in") ? goal.args : [];
    return range && isOp(range, "interval") && [make("le", range.args[0], x), make("le", x, range.args[1])];
  }),
  ofConclusion("arrow", arrowProperties),
  ofConclusion("disjunction", (goal) => isOp(goal, "or") && [denial(goal.args.map(not))]),
  ofConclusion("negation", (goal) => {
    const denied = isOp(goal, "not") ? goal.args[0] : undefined;
    if (denied && isOp(denied, "or")) return denied.args.map(not);
    return denied && isOp(denied, "and") && [denial(denied.args)];
  }),
  ofPremise("cases", (premise) => isOp(premise, "or") && premise.args.length <= MOST_CASES && premise.args),
  ofPremise("unfolded-premise", (premise, context) => {
    const meaning = unfolded(premise, context);
    return meaning && [meaning];
  }),
  ofConclusion("unfolded-conclusion", (goal, context) => {
    const meaning = unfolded(not(goal), context);
    return meaning && [not(meaning)];
  }),
];
