// Takes a goal apart into what it asks of the values that an event adds or removes. These are guesses: nothing here
// needs to be sound, since a suggestion is proved before it is shown.
import { and, integer, make, not, withChildren } from "../../logic/build";
import { sameTerm } from "../../logic/equality";
import { ARROWS, isArrow, type Arrow } from "../../logic/operators";
import { childrenOf, conjunctsOf, isOp, type Application, type Quantifier, type Term } from "../../logic/terms";
import { sameType } from "../../logic/types";
import { substitute } from "../../logic/variables";
import { simplifiedConjuncts } from "../../prover/simplifier/conjuncts";
import { isUniversal, withoutRepeats } from "../../prover/simplifier/shapes";
import { simplify } from "../../prover/simplifier/simplify";
import { clauseOf, type Clause } from "./clauses";
import { phrased } from "./phrasing";

const DEEPEST = 7;
const MOST_INSTANCES = 24;
const MOST_PARTS = 400;

/** The goal itself is the first. A ∀ is tried at the `points`: the parameters, and where the event changes a set. */
export function partsOfGoal(goal: Term, points: readonly Term[]): Clause[] {
  const clauses: Clause[] = [];
  const visit = (predicate: Term, premises: readonly Term[], depth: number): void => {
    if (isOp(predicate, "true") || depth > DEEPEST || clauses.length >= MOST_PARTS) return;
    if (isOp(predicate, "implies"))
      return visit(predicate.args[1], [...premises, ...conjunctsOf(predicate.args[0])], depth);
    const conclusions = isOp(predicate, "or") ? predicate.args : isOp(predicate, "false") ? [] : [predicate];
    clauses.push(clauseOf(premises.map(phrased), conclusions.map(phrased)));
    if (isOp(predicate, "or")) {
      for (const [index, part] of conclusions.entries())
        visit(part, [...premises, ...conclusions.toSpliced(index, 1).map((it) => simplify(not(it)))], depth + 2);
    }
    const parts = isUniversal(predicate) ? instancesOf(predicate, points) : demandsOf(predicate);
    for (const part of parts.flatMap(simplifiedConjuncts)) visit(part, premises, depth + 1);
  };
  clauses.push(clauseOf([], [goal]));
  for (const part of simplifiedConjuncts(goal)) visit(part, [], 0);
  return clauses;
}

/** A member, and the parts of it if it is a pair. */
export function pointsIn(member: Term): Term[] {
  return isOp(member, "maplet") ? [member, ...member.args.flatMap(pointsIn)] : [member];
}

function instancesOf(universal: Quantifier, points: readonly Term[]): Term[] {
  const { variables, body } = universal;
  const fitting = variables.map(({ type }) => withoutRepeats(points).filter((point) => sameType(point.type, type)));
  const tuples = fitting.reduce<Term[][]>(
    (partial, options) => partial.flatMap((tuple) => options.map((it) => [...tuple, it])).slice(0, MOST_INSTANCES),
    [[]],
  );
  return tuples.map((tuple) =>
    withListedResults(substitute(body, new Map(variables.map(({ name }, index) => [name, tuple[index]])))),
  );
}

/** With `y` for `(f ∪ {x ↦ y})(x)`, and `f(z)` for `(f <+ {x ↦ y})(z)`. */
function withListedResults(term: Term): Term {
  const whole = withChildren(term, childrenOf(term).map(withListedResults));
  const [relation, argument] = isOp(whole, "apply") ? whole.args : [];
  if (!relation || !(isOp(relation, "union") || isOp(relation, "override"))) return whole;
  const pairs = listedIn(relation, "added").flatMap((pair) => (isOp(pair, "maplet") ? [pair.args] : []));
  const listed = pairs.find(([left]) => sameTerm(left, argument));
  return listed?.[1] ?? (isOp(relation.args[1], "extension") ? make("apply", relation.args[0], argument) : whole);
}

function demandsOf(predicate: Term): Term[] {
  if (predicate.kind !== "operator") return [];
  const [a, b] = predicate.args;
  switch (predicate.op) {
    case "and":
      return [...predicate.args];
    case "iff":
      return [make("implies", a, b), make("implies", b, a)];
    case "not":
      if (isOp(a, "and")) return [make("implies", a, make("false"))];
      return isOp(a, "in") && a.args[1].kind === "operator" ? membership(a.args[0], a.args[1]).map(not) : [];
    case "in":
      if (b.kind !== "operator") return [];
      return isArrow(b.op) ? inArrow(a, b.op, b.args) : membership(a, b);
    case "subset":
      return inclusion(a, b);
    case "eq":
      if (a.type.kind !== "set") return [];
      return isOp(a, "inter") && isOp(b, "empty") ? disjointness(a.args) : [...inclusion(a, b), ...inclusion(b, a)];
    case "partition": {
      const parts = predicate.args.slice(1);
      return [...parts.flatMap((part) => inclusion(part, a)), ...disjointness(parts)];
    }
    default:
      return [];
  }
}

/** What `member ∈ set` mostly comes to in smaller sets. */
function membership(member: Term, { op, args }: Application): Term[] {
  const within = (set: Term): Term => make("in", member, set);
  switch (op) {
    case "naturals":
    case "naturals1":
      return [make(op === "naturals" ? "ge" : "gt", member, integer(0))];
    case "interval":
      return [make("and", make("le", args[0], member), make("le", member, args[1]))];
    case "union":
    case "inter":
      return [make(op === "union" ? "or" : "and", ...args.map(within))];
    case "difference":
      return [make("and", within(args[0]), not(within(args[1])))];
    case "dom":
    case "ran": {
      const [relation] = args;
      const inSide = (part: Term): Term => within(make(op, part));
      if (isOp(relation, "union") || isOp(relation, "override")) return [make("or", ...relation.args.map(inSide))];
      if (!isOp(relation, "difference")) return [];
      const [old, removed] = relation.args;
      return [and([inSide(old), ...listedIn(removed, "added").map((pair) => make("notIn", pair, old))])];
    }
    default:
      return [];
  }
}

function inclusion(subset: Term, set: Term): Term[] {
  const pieces = isOp(subset, "union") ? subset.args : isOp(subset, "override") ? [subset.args[1]] : [];
  return [
    ...pieces.map((piece) => make("subset", piece, set)),
    ...listedIn(subset, "added").map((member) => make("in", member, set)),
    ...listedIn(set, "removed").map((member) => make("notIn", member, subset)),
  ];
}

function disjointness(sets: readonly Term[]): Term[] {
  return sets.flatMap((set, index) =>
    listedIn(set, "added").flatMap((member) => sets.toSpliced(index, 1).map((other) => make("notIn", member, other))),
  );
}

function inArrow(relation: Term, arrow: Arrow, [source, target]: readonly Term[]): Term[] {
  const { functional, injective, total, surjective } = ARROWS[arrow];
  const [domain, range] = [make("dom", relation), make("ran", relation)];
  const old = isOp(relation, "union") || isOp(relation, "override") ? relation.args[0] : undefined;
  const clashes = listedIn(relation, "added").flatMap((pair) => {
    if (!old || !isOp(pair, "maplet")) return [];
    const [left, right] = pair.args;
    const taken = [
      ...(functional && isOp(relation, "union") ? [make("in", left, make("dom", old))] : []),
      ...(injective ? [make("in", right, make("ran", old))] : []),
    ];
    return taken.map((condition) => make("implies", condition, make("in", pair, old)));
  });
  return [
    ...clashes,
    ...inclusion(domain, source),
    ...inclusion(range, target),
    ...(total ? inclusion(source, domain) : []),
    ...(surjective ? inclusion(target, range) : []),
  ];
}

/** The members that an expression names as it adds them to a set, or removes them. */
export function listedIn(set: Term, how: "added" | "removed"): Term[] {
  if (set.kind !== "operator") return [];
  const [a, b] = set.args;
  const pairsIn = (relation: Term): (readonly Term[])[] =>
    listedIn(relation, how).flatMap((pair) => (isOp(pair, "maplet") ? [pair.args] : []));
  const isAdded = how === "added";
  switch (set.op) {
    case "extension":
      return isAdded ? [...set.args] : [];
    case "union":
    case "inter":
    case "override":
      return set.args.flatMap((part) => listedIn(part, how));
    case "difference":
      return isAdded ? listedIn(a, how) : [...listedIn(a, how), ...listedIn(b, "added")];
    case "dom":
      if (!isAdded && isOp(a, "domainSubtraction")) return listedIn(a.args[0], "added");
      return pairsIn(a).map(([left]) => left);
    case "ran":
      if (!isAdded && isOp(a, "rangeSubtraction")) return listedIn(a.args[1], "added");
      return pairsIn(a).map(([, right]) => right);
    case "inverse":
      return pairsIn(a).map(([left, right]) => make("maplet", right, left));
    case "compose":
      return pairsIn(a).map(([left, right]) => make("maplet", left, make("apply", b, right)));
    case "image":
      return listedIn(b, how).map((argument) => make("apply", a, argument));
    default:
      return [];
  }
}
