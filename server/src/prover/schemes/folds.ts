// Schemes for SIGMA and PI. A fold is seen as what each value of its variable contributes: its term, or 0 or 1.
import { TRUE, and, application, comprehension, forall, implies, integer, make, not, or } from "../../logic/build";
import { definedness } from "../../logic/definedness";
import { sameTerm } from "../../logic/equality";
import { isArrow } from "../../logic/operators";
import { conjunctsOf, isOp, type Comprehension, type Term } from "../../logic/terms";
import { sameType, type Type } from "../../logic/types";
import { freeIdentifiers, substitute, visitTerms } from "../../logic/variables";
import { groundTerms, variableFor, whereDefined, type Occasion, type Scheme } from "./scheme";

const MOST_FOLDS = 4;
const MOST_POINTS = 4;
const MOST_BOUNDS = 3;

/** A sum or a product over one variable. */
type Fold = Comprehension;

const isFold = (term: Term): term is Fold =>
  term.kind === "comprehension" && (term.form === "sum" || term.form === "product") && term.variables.length === 1;

const foldsIn = ({ terms }: Occasion): Fold[] => terms.filter(isFold).slice(0, MOST_FOLDS);
const sumsIn = (occasion: Occasion): Fold[] => foldsIn(occasion).filter(({ form }) => form === "sum");
const indexType = ({ variables }: Fold): Type => variables[0].type;
const areAlike = (a: Fold, b: Fold): boolean => a.form === b.form && sameType(indexType(a), indexType(b));

function pairsOf(folds: readonly Fold[]): [Fold, Fold][] {
  return folds.flatMap((a, index) =>
    folds.slice(index + 1).flatMap((b): [Fold, Fold][] => (areAlike(a, b) ? [[a, b]] : [])),
  );
}

const unitOf = ({ form }: Fold): Term => integer(form === "sum" ? 0 : 1);

function combined(fold: Fold, terms: readonly Term[]): Term {
  return terms.length > 1 ? application(fold.form === "sum" ? "add" : "mul", terms) : (terms[0] ?? unitOf(fold));
}

const at = ({ variables }: Fold, part: Term, x: Term): Term => substitute(part, new Map([[variables[0].name, x]]));

function contribution(fold: Fold, x: Term): Term {
  return make("ite", at(fold, fold.predicate, x), at(fold, fold.expression, x), unitOf(fold));
}

/** The S of a predicate `x ∈ S`, if S does not depend on x. */
function listedRange({ variables: [x] }: Fold, predicate: Term): Term | undefined {
  const isRange =
    isOp(predicate, "in") && sameTerm(predicate.args[0], x) && !freeIdentifiers(predicate.args[1]).has(x.name);
  return isRange ? predicate.args[1] : undefined;
}

const rangeOf = (fold: Fold): Term =>
  listedRange(fold, fold.predicate) ?? comprehension("set", fold.variables, fold.predicate, fold.variables[0]);

/** The fold is defined. That its range is finite may also be known of the set that its first condition names. */
function isDefined(fold: Fold): Term {
  const conditions = conjunctsOf(definedness(fold));
  const named = listedRange(fold, conjunctsOf(fold.predicate)[0] ?? TRUE);
  return named
    ? and(conditions.map((part) => (isOp(part, "finite") ? or([make("finite", named), part]) : part)))
    : and(conditions);
}

/** If `claim` holds throughout the folds' ranges, so does the conclusion. */
function instance(folds: readonly Fold[], others: readonly Term[], claim: (x: Term) => Term, conclusion: Term): Term {
  const x = variableFor([...folds, ...others], "x", indexType(folds[0]));
  const claims = folds.map((fold) => forall([x], implies(at(fold, fold.predicate, x), claim(x))));
  return implies(and([...folds.map(isDefined), ...others.map(definedness), ...claims]), conclusion);
}

/** The values of the variable that the fold singles out: ends of intervals, listed elements, updated arguments. */
function pointsOf(fold: Fold): Term[] {
  const candidates: Term[] = [];
  visitTerms([fold], (term) => {
    if (term.kind !== "operator") return;
    if (["interval", "extension", "eq", "neq", "lt", "le", "gt", "ge"].includes(term.op)) candidates.push(...term.args);
    if (term.op === "maplet") candidates.push(term.args[0]);
    if (term.op === "append") candidates.push(make("size", term));
    if (term.op === "front") candidates.push(make("size", term.args[0]));
  });
  const ground = groundTerms([fold]);
  const isGround = (term: Term): boolean => ground.some((it) => sameTerm(it, isOp(term, "size") ? term.args[0] : term));
  return candidates.filter((term) => sameType(term.type, indexType(fold)) && isGround(term));
}

const without = (terms: readonly Term[], others: readonly Term[]): Term[] =>
  terms.filter((term) => !others.some((other) => sameTerm(term, other)));

const fewOf = (terms: readonly Term[], most: number): Term[] =>
  terms.filter((term, index) => terms.findIndex((other) => sameTerm(term, other)) === index).slice(0, most);

const isNoneOf = (x: Term, points: readonly Term[]): Term => and(points.map((point) => not(make("eq", x, point))));

/** The fold's contributions at those of the points that pass a test, each point counted once. */
function sharesAt(fold: Fold, points: readonly Term[], counts: (point: Term) => Term = () => TRUE): Term[] {
  return points.map((point, index) =>
    make("ite", and([isNoneOf(point, points.slice(0, index)), counts(point)]), contribution(fold, point), unitOf(fold)),
  );
}

/** The points of the two folds, first those that only one of them has. */
function pointsOfBoth(a: Fold, b: Fold): Term[] {
  const [ofA, ofB] = [pointsOf(a), pointsOf(b)];
  return fewOf([...without(ofA, ofB), ...without(ofB, ofA), ...ofA], MOST_POINTS);
}

/** The commonest case of `differingAtPoints`, in a form that asks for no reasoning about products. */
function oneMoreFactor(fewer: Fold, more: Fold): Term[] {
  return pointsOfBoth(fewer, more).map((point) => {
    const agree = (x: Term): Term => make("eq", contribution(fewer, x), contribution(more, x));
    const isNew = and([at(more, more.predicate, point), not(at(fewer, fewer.predicate, point))]);
    const step = implies(isNew, make("eq", more, make("mul", fewer, at(more, more.expression, point))));
    return instance([fewer, more], [point], (x) => implies(isNoneOf(x, [point]), agree(x)), step);
  });
}

/** Two folds that differ only at a few points differ by their contributions there: a step, an update, a new member. */
function differingAtPoints([a, b]: readonly [Fold, Fold]): Term {
  const points = pointsOfBoth(a, b);
  const agree = (x: Term): Term => make("eq", contribution(a, x), contribution(b, x));
  const [left, right] = [
    [a, b],
    [b, a],
  ].map(([own, other]) => combined(own, [own, ...sharesAt(other, points, (point) => not(agree(point)))]));
  return instance([a, b], points, (x) => implies(isNoneOf(x, points), agree(x)), make("eq", left, right));
}

function ofFewTerms(fold: Fold): Term {
  const points = fewOf(pointsOf(fold), MOST_POINTS);
  const isIdle = (x: Term): Term => implies(isNoneOf(x, points), make("eq", contribution(fold, x), unitOf(fold)));
  return instance([fold], points, isIdle, make("eq", fold, combined(fold, sharesAt(fold, points))));
}

function inTwoParts(whole: Fold, parts: readonly Fold[]): Term {
  const shares = (x: Term): Term[] => parts.map((part) => contribution(part, x));
  const adds = (x: Term): Term => make("eq", contribution(whole, x), combined(whole, shares(x)));
  return instance([whole, ...parts], [], adds, make("eq", whole, combined(whole, parts)));
}

const monotonic = (a: Fold, b: Fold): Term =>
  instance([a, b], [], (x) => make("le", contribution(a, x), contribution(b, x)), make("le", a, b));

/** A fold of terms that are at least its unit is at least that, and at least each term. */
function growing(fold: Fold, { goal }: Occasion): Term {
  const applied = groundTerms([goal]).flatMap((term) => (isOp(term, "apply") ? [term.args[1]] : []));
  const points = fewOf(
    applied.filter(({ type }) => sameType(type, indexType(fold))),
    MOST_POINTS,
  );
  const least = [unitOf(fold), ...points.map((point) => contribution(fold, point))];
  const grows = (x: Term): Term => make("le", unitOf(fold), contribution(fold, x));
  return instance([fold], points, grows, and(least.map((term) => make("le", term, fold))));
}

/** Likely bounds of the terms: the term itself if it is constant, and the ends of the intervals that functions map to. */
function boundsOf(sum: Fold, { terms }: Occasion, side: 0 | 1): Term[] {
  if (!freeIdentifiers(sum.expression).has(sum.variables[0].name)) return [sum.expression];
  const targets = terms.flatMap((term) =>
    term.kind === "operator" && (isArrow(term.op) || term.op === "seq") ? term.args.slice(-1) : [],
  );
  return fewOf(
    targets.flatMap((target) => (isOp(target, "interval") ? [target.args[side]] : [])),
    MOST_BOUNDS,
  );
}

function bounded(sum: Fold, occasion: Occasion): Term[] {
  return ([0, 1] as const).flatMap((side) =>
    boundsOf(sum, occasion, side).map((bound) => {
      const within = (term: Term, limit: Term): Term =>
        side === 0 ? make("le", limit, term) : make("le", term, limit);
      const each = (x: Term): Term => within(at(sum, sum.expression, x), bound);
      return instance([sum], [bound], each, within(sum, make("mul", bound, make("card", rangeOf(sum)))));
    }),
  );
}

/** What makes a fold defined: `{x | x : S & …}` is finite if S is. */
function finiteRange({ goal }: Occasion): Term[] {
  const range = isOp(goal, "finite") ? goal.args[0] : undefined;
  if (range?.kind !== "comprehension" || range.form !== "set" || range.variables.length !== 1) return [];
  const named = listedRange(range, conjunctsOf(range.predicate)[0] ?? TRUE);
  return named ? [whereDefined([range], make("finite", named), goal)] : [];
}

export const FOLD_SCHEMES: readonly Scheme[] = [
  {
    name: "folds that differ at a few points",
    instances: (occasion) => pairsOf(foldsIn(occasion)).map(differingAtPoints),
  },
  {
    name: "PI of one more factor",
    instances: (occasion) =>
      pairsOf(foldsIn(occasion).filter(({ form }) => form === "product")).flatMap(([a, b]) => [
        ...oneMoreFactor(a, b),
        ...oneMoreFactor(b, a),
      ]),
  },
  { name: "range within a finite set", instances: finiteRange },
  { name: "fold of a few terms", instances: (occasion) => foldsIn(occasion).map(ofFewTerms) },
  {
    name: "fold in two parts",
    instances: (occasion) =>
      foldsIn(occasion).flatMap((whole, _, folds) =>
        pairsOf(folds.filter((other) => other !== whole && areAlike(whole, other))).map((parts) =>
          inTwoParts(whole, parts),
        ),
      ),
  },
  {
    name: "SIGMA is monotonic",
    instances: (occasion) =>
      pairsOf(isOp(occasion.goal, "eq") ? [] : sumsIn(occasion)).flatMap(([a, b]) => [
        monotonic(a, b),
        monotonic(b, a),
      ]),
  },
  {
    name: "fold of growing terms",
    instances: (occasion) =>
      (isOp(occasion.goal, "eq") ? [] : foldsIn(occasion)).map((fold) => growing(fold, occasion)),
  },
  {
    name: "SIGMA of bounded terms",
    instances: (occasion) => sumsIn(occasion).flatMap((sum) => bounded(sum, occasion)),
  },
];
