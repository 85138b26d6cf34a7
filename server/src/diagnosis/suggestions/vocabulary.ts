// The short predicates that can be said with the expressions of some formulas: comparisons and memberships.
import { and, emptySet, integer, make } from "../../logic/build";
import { definedness } from "../../logic/definedness";
import { TermMap } from "../../logic/equality";
import { boundBy, childrenOf, conjunctsOf, isOp, type Term } from "../../logic/terms";
import { elementType, sameType } from "../../logic/types";
import { freeIdentifiers } from "../../logic/variables";
import { isUniverse } from "../../prover/simplifier/shapes";
import { clauseOf, ranked, type Clause } from "./clauses";
import { opposite, phrased, sizeOf } from "./phrasing";

export interface Vocabulary {
  /** The formulas and expressions whose parts may be used. */
  readonly sources: readonly Term[];
  /** What it costs to mention an identifier: 0 for those of the goal, and infinite where it may not be mentioned. */
  surcharge(name: string): number;
  /** A literal must mention something that is not. */
  isConstant(name: string): boolean;
}

const LARGEST_EXPRESSION = 7;
const LARGEST_ATOM = 16;
const MOST_OF_A_TYPE = 18;
/** What a literal costs for not being written anywhere in the model. */
const NOVELTY = 0.5;
/** What each variable costs more than a constant, so that `a = FALSE` goes before `a = b`. */
const VARIABLE = 0.01;

/** The sub-terms that mention no bound variable. */
export function freeSubterms(term: Term, bound: readonly string[] = []): Term[] {
  const inner = [...bound, ...boundBy(term).map(({ name }) => name)];
  const own = bound.some((name) => freeIdentifiers(term).has(name)) ? [] : [term];
  return [...own, ...childrenOf(term).flatMap((child) => freeSubterms(child, inner))];
}

const isAtom = (term: Term): boolean =>
  term.type.kind === "predicate" && term.kind === "operator" && term.args.some(({ type }) => type.kind !== "predicate");

/** `n ≠ max` mostly stands for `n < max`. */
const isInequation = (term: Term): boolean => isOp(term, "neq") && term.args[0].type.kind === "int";

/** The cheapest first. A literal that applies a function also comes guarded by the function's domain. */
export function literalsOf({ sources, surcharge, isConstant }: Vocabulary): Clause[] {
  const names = (term: Term): string[] => [...freeIdentifiers(term).keys()];
  const extra = (term: Term): number =>
    names(term).reduce((sum, name) => sum + surcharge(name) + (isConstant(name) ? 0 : VARIABLE), 0);
  const subterms = sources.flatMap((source) => freeSubterms(source)).filter((term) => extra(term) < Infinity);
  const cheapest = (terms: readonly Term[]): Term[][] => byType(terms, (term) => sizeOf(term) + extra(term));
  const written = cheapest(subterms.filter((term) => term.type.kind !== "predicate" && !isUniverse(term))).flat();
  const expressions = cheapest([...written, ...derivedFrom(written, isConstant)]);
  const isFixed = (term: Term): boolean => names(term).every(isConstant);
  const literals = (atoms: readonly Term[], novelty: number): Clause[] =>
    atoms
      .filter((atom) => !isFixed(atom))
      .flatMap((atom) => [phrased(atom), opposite(atom)])
      .flatMap((literal) => guarded(literal, extra(literal) + novelty + (isInequation(literal) ? NOVELTY : 0)));
  const known = subterms.filter((term) => isAtom(term) && sizeOf(term) <= LARGEST_ATOM);
  return ranked([...literals(known, 0), ...literals(atomsOver(expressions, isFixed), NOVELTY)]);
}

function byType(terms: readonly Term[], cost: (term: Term) => number): Term[][] {
  const seen = new TermMap<true>();
  const groups: Term[][] = [];
  for (const term of terms.filter((it) => sizeOf(it) <= LARGEST_EXPRESSION).sort((a, b) => cost(a) - cost(b))) {
    if (seen.has(term)) continue;
    seen.set(term, true);
    const group = groups.find(([first]) => sameType(first.type, term.type));
    if (!group) groups.push([term]);
    else if (group.length < MOST_OF_A_TYPE) group.push(term);
  }
  return groups;
}

/** Domains, ranges, applications and pairs, and the plainest values. */
function derivedFrom(written: readonly Term[], isConstant: (name: string) => boolean): Term[] {
  const identifiers = written.filter((term) => term.kind === "identifier");
  const points = identifiers.filter(({ name, type }) => type.kind !== "set" && !isConstant(name));
  const ofRelations = identifiers.flatMap((relation) => {
    const pair = relation.type.kind === "set" && relation.type.element;
    if (!pair || pair.kind !== "pair") return [];
    const [lefts, rights] = [pair.left, pair.right].map((side) => points.filter(({ type }) => sameType(type, side)));
    return [
      make("dom", relation),
      make("ran", relation),
      ...lefts.map((left) => make("apply", relation, left)),
      ...lefts.flatMap((left) => rights.map((right) => make("maplet", left, right))),
    ];
  });
  return [integer(0), make("TRUE"), ...ofRelations];
}

function atomsOver(groups: readonly (readonly Term[])[], isFixed: (term: Term) => boolean): Term[] {
  return groups.flatMap((group) => {
    const { type } = group[0];
    const pairs = group.flatMap((a, index) => group.slice(index + 1).map((b) => inOrder(a, b, isFixed)));
    const equations = pairs.map(([a, b]) => make("eq", a, b));
    if (type.kind === "int") return [...equations, ...pairs.flatMap(([a, b]) => [make("lt", a, b), make("le", a, b)])];
    if (type.kind !== "set") return equations;
    const empty = emptySet(elementType(type));
    const members = groups.find(([first]) => sameType(first.type, elementType(type))) ?? [];
    const sets = group.filter((set) => !isOp(set, "empty") && !isOp(set, "extension"));
    const plain = pairs.filter((pair) => pair.every((set) => sets.includes(set) && sizeOf(set) <= 2));
    return [
      ...sets.flatMap((set) => [make("eq", set, empty), ...members.map((member) => make("in", member, set))]),
      ...plain.flatMap(([a, b]) => [make("eq", a, b), make("subset", a, b), make("subset", b, a)]),
      ...plain.map(([a, b]) => make("eq", make("inter", a, b), empty)),
    ];
  });
}

/** What varies comes first. */
function inOrder(a: Term, b: Term, isFixed: (term: Term) => boolean): readonly [Term, Term] {
  return isFixed(a) || (!isFixed(b) && isOp(b, "apply") && !isOp(a, "apply")) ? [b, a] : [a, b];
}

function guarded(literal: Term, surcharge: number): Clause[] {
  const domains = conjunctsOf(definedness(literal)).filter((it) => isOp(it, "in") && isOp(it.args[1], "dom"));
  const plain = clauseOf([], [literal], surcharge);
  if (domains.length === 0) return [plain];
  return [plain, clauseOf(domains, [literal], surcharge), clauseOf([], [and([...domains, literal])], surcharge)];
}
