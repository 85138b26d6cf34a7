// Rewrite rules for relations and functions.
import { TRUE, and, application, comprehension, forall, implies, integer, make, or } from "../../logic/build";
import { sameTerm } from "../../logic/equality";
import { ARROWS, isArrow, type Operator } from "../../logic/operators";
import { isOp, type Term } from "../../logic/terms";
import { freeIdentifiers, substitute } from "../../logic/variables";
import { rule, type Rule } from "./rule";
import { emptyLike, equalsEmpty } from "./set-rules";
import { constantFunction, differentLiterals, isEmpty, isUniverse, mapletsOf, matchPattern } from "./shapes";

/** These give the empty set as soon as an argument is empty. */
const STRICT: readonly Operator[] = [
  "dom",
  "ran",
  "inverse",
  "image",
  "product",
  "compose",
  "directProduct",
  "parallelProduct",
  "domainRestriction",
  "rangeRestriction",
  "generalUnion",
  "closure1",
];

function domainOf(relation: Term): Term | undefined {
  if (relation.kind === "comprehension" && relation.form === "lambda" && isOp(relation.expression, "maplet")) {
    return comprehension("set", relation.variables, relation.predicate, relation.expression.args[0]);
  }
  if (relation.kind !== "operator") return undefined;
  const { op, args } = relation;
  if (op === "override" || op === "union") {
    return application(
      "union",
      args.map((part) => make("dom", part)),
    );
  }
  if (op === "domainSubtraction") return make("difference", make("dom", args[1]), args[0]);
  if (op === "domainRestriction") return make("inter", make("dom", args[1]), args[0]);
  return undefined;
}

/** The value that a list of maplets plainly gives to `x`. */
const listedValue = (relation: Term, x: Term): Term | undefined =>
  mapletsOf(relation)?.find(([key]) => sameTerm(key, x))?.[1];

/** Whether `x` is in the domain of a lambda, and the value there. */
function lambdaAt(f: Term, x: Term): { readonly condition: Term; readonly value: Term } | undefined {
  if (f.kind !== "comprehension" || f.form !== "lambda" || !isOp(f.expression, "maplet")) return undefined;
  const values = matchPattern(f.expression.args[0], x);
  return values && { condition: substitute(f.predicate, values), value: substitute(f.expression.args[1], values) };
}

const ARROW_MEMBERSHIP: readonly Rule[] = [
  rule("empty-in-arrow", "in", ([f, set]) => {
    if (!isEmpty(f) || set.kind !== "operator" || !isArrow(set.op)) return undefined;
    const { total, surjective } = ARROWS[set.op];
    return and([total ? equalsEmpty(set.args[0]) : TRUE, surjective ? equalsEmpty(set.args[1]) : TRUE]);
  }),
  rule("maplet-in-arrow", "in", ([f, set]) => {
    const pairs = mapletsOf(f);
    if (pairs?.length !== 1 || set.kind !== "operator" || !isArrow(set.op)) return undefined;
    const covers = [ARROWS[set.op].total, ARROWS[set.op].surjective];
    return and(pairs[0].map((x, i) => make(covers[i] ? "eq" : "subset", make("extension", x), set.args[i])));
  }),
  rule("lambda-in-arrow", "in", ([f, set]) => {
    if (f.kind !== "comprehension" || f.form !== "lambda" || !isOp(f.expression, "maplet")) return undefined;
    if (!(isOp(set, "totalFunctions") || isOp(set, "partialFunctions"))) return undefined;
    if (f.variables.some(({ name }) => freeIdentifiers(set).has(name))) return undefined;
    const [inDomain, inRange] = f.expression.args.map((side, i) => make("in", side, set.args[i]));
    return and([
      forall(f.variables, make(set.op === "totalFunctions" ? "iff" : "implies", f.predicate, inDomain)),
      forall(f.variables, implies(f.predicate, inRange)),
    ]);
  }),
  rule("constant-function-in-arrow", "in", ([f, set]) => {
    const constant = constantFunction(f);
    if (!constant || !(isOp(set, "totalFunctions") || isOp(set, "partialFunctions"))) return undefined;
    return and([
      make(set.op === "totalFunctions" ? "eq" : "subset", constant.domain, set.args[0]),
      or([equalsEmpty(constant.domain), make("in", constant.value, set.args[1])]),
    ]);
  }),
];

const APPLICATION: readonly Rule[] = [
  rule("apply-constant-function", "apply", ([f]) => constantFunction(f)?.value),
  rule("apply-listed", "apply", ([f, x]) => {
    const pairs = mapletsOf(f);
    return pairs?.length === 1 ? pairs[0][1] : listedValue(f, x);
  }),
  rule("apply-override", "apply", ([f, x]) => isOp(f, "override") && listedValue(f.args[1], x)),
  rule("apply-to-bool", "apply", ([f, x]) => {
    const [yes, no] = x.type.kind === "bool" ? [listedValue(f, make("TRUE")), listedValue(f, make("FALSE"))] : [];
    return yes && no && make("ite", make("eq", x, make("TRUE")), yes, no);
  }),
  rule("apply-two-lambdas", "apply", ([f, x]) => {
    const [first, second] = isOp(f, "union") && f.args.length === 2 ? f.args.map((part) => lambdaAt(part, x)) : [];
    return first && second && make("ite", first.condition, first.value, second.value);
  }),
  rule("apply-lambda", "apply", ([f, x]) => lambdaAt(f, x)?.value),
  rule("apply-built-in", "apply", ([f, x]) => {
    if (isOp(f, "id")) return x;
    if (isOp(f, "succ") || isOp(f, "pred")) return make(f.op === "succ" ? "add" : "sub", x, integer(1));
    return (isOp(f, "prj1") || isOp(f, "prj2")) && isOp(x, "maplet") && x.args[f.op === "prj1" ? 0 : 1];
  }),
];

const ALGEBRA: readonly Rule[] = [
  rule("empty-argument", STRICT, (args, term) => args.some(isEmpty) && emptyLike(term)),
  rule("plain-subtraction", ["domainSubtraction", "rangeSubtraction"], (args, { op }) => {
    const [set, relation] = op === "domainSubtraction" ? args : [args[1], args[0]];
    return isEmpty(set) || isEmpty(relation) ? relation : isUniverse(set) && emptyLike(relation);
  }),
  rule("override-with-empty", "override", ([f, g]) => (isEmpty(f) ? g : isEmpty(g) && f)),
  rule("double-inverse", "inverse", ([r]) => isOp(r, "inverse") && r.args[0]),
  rule("side-of-extension", ["dom", "ran"], ([r], { op }) => {
    const sides = mapletsOf(r)?.map((pair) => pair[op === "dom" ? 0 : 1]);
    return sides && application("extension", sides);
  }),
  rule(
    "side-of-inverse",
    ["dom", "ran"],
    ([r], { op }) => isOp(r, "inverse") && make(op === "dom" ? "ran" : "dom", r.args[0]),
  ),
  rule("domain-of-constant-function", "dom", ([r]) => constantFunction(r)?.domain),
  rule("domain-of-compound", "dom", ([r]) => domainOf(r)),
  rule("literal-maplets-are-a-function", "in", ([f, set]) => {
    const pairs = mapletsOf(f);
    if (!pairs || pairs.length > 64 || !isOp(set, "partialFunctions")) return undefined;
    const distinct = pairs.every(([x], i) => pairs.slice(0, i).every(([y]) => differentLiterals(x, y)));
    return distinct && and(pairs.flatMap((pair) => pair.map((side, i) => make("in", side, set.args[i]))));
  }),
];

export const RELATION_RULES: readonly Rule[] = [...ARROW_MEMBERSHIP, ...APPLICATION, ...ALGEBRA];
