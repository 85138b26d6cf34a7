// Rewrite rules for quantifiers and comprehensions.
import { and, comprehension, exists, forall, implies, make } from "../../logic/build";
import { sameTerm, sameTerms } from "../../logic/equality";
import { conjunctsOf, isOp, type Comprehension, type Quantifier, type Term } from "../../logic/terms";
import { freeIdentifiers, substitute } from "../../logic/variables";
import { rule, type Rule } from "./rule";
import { emptyLike, equalsEmpty } from "./set-rules";
import { isTotal, matchPattern } from "./shapes";

const MOST_PARTS_KEPT_APART = 8;

function quantifierRule(name: string, rewrite: (term: Quantifier) => Term | undefined): Rule {
  return { name, heads: ["quantifier"], rewrite: (term) => (term.kind === "quantifier" ? rewrite(term) : undefined) };
}

function setRule(name: string, rewrite: (term: Comprehension) => Term | undefined): Rule {
  const isSet = (term: Term): term is Comprehension => term.kind === "comprehension" && term.form === "set";
  return { name, heads: ["comprehension"], rewrite: (term) => (isSet(term) ? rewrite(term) : undefined) };
}

/** The ways to read an equation as `name = value`, with `name` not in `value`. */
export function definitionsIn(predicate: Term): { readonly name: string; readonly value: Term }[] {
  if (!isOp(predicate, "eq")) return [];
  const [a, b] = predicate.args;
  return [
    [a, b],
    [b, a],
  ].flatMap(([x, value]) =>
    x.kind === "identifier" && !freeIdentifiers(value).has(x.name) ? [{ name: x.name, value }] : [],
  );
}

/** `∃x· x = E ∧ P` and `∀x· x = E ⇒ P` are P with E for x. E must be total: other conjuncts may guard it. */
function onePoint({ quantifier, variables, body }: Quantifier): Term | undefined {
  const universal = quantifier === "forall";
  const premise = universal ? isOp(body, "implies") && body.args[0] : body;
  if (!premise) return undefined;
  const conjuncts = conjunctsOf(premise);
  for (const conjunct of conjuncts) {
    for (const { name, value } of definitionsIn(conjunct)) {
      const others = variables.filter((variable) => variable.name !== name);
      if (others.length === variables.length || !isTotal(value)) continue;
      const rest = and(conjuncts.filter((other) => other !== conjunct));
      const inner = universal && isOp(body, "implies") ? implies(rest, body.args[1]) : rest;
      return (universal ? forall : exists)(others, substitute(inner, new Map([[name, value]])));
    }
  }
  return undefined;
}

/** Values for exactly the bound variables that make `pattern` equal to `value`. */
function bindAll({ variables }: Comprehension, pattern: Term, value: Term): Map<string, Term> | undefined {
  const values = matchPattern(pattern, value);
  return values?.size === variables.length && variables.every(({ name }) => values.has(name)) ? values : undefined;
}

export const BINDER_RULES: readonly Rule[] = [
  quantifierRule("unused-variable", ({ quantifier, variables, body }) => {
    const used = variables.filter((variable) => freeIdentifiers(body).has(variable.name));
    return used.length < variables.length ? (quantifier === "forall" ? forall : exists)(used, body) : undefined;
  }),
  quantifierRule("one-point", onePoint),
  quantifierRule("whole-of-a-partition", ({ quantifier, variables, body }) => {
    if (quantifier !== "exists" || variables.length !== 1 || !isOp(body, "partition")) return undefined;
    const [whole, ...parts] = body.args;
    const isApart =
      parts.length <= MOST_PARTS_KEPT_APART && parts.every((part) => !freeIdentifiers(part).has(variables[0].name));
    if (!isApart || !sameTerm(whole, variables[0])) return undefined;
    return and(parts.flatMap((a, i) => parts.slice(i + 1).map((b) => equalsEmpty(make("inter", a, b)))));
  }),
  setRule("empty-comprehension", (set) => (isOp(set.predicate, "false") ? emptyLike(set) : undefined)),
  setRule("comprehension-of-members", (set) => {
    const { predicate, expression, variables } = set;
    if (!isOp(predicate, "in") || !sameTerm(predicate.args[0], expression)) return undefined;
    const independent = variables.every(({ name }) => !freeIdentifiers(predicate.args[1]).has(name));
    return independent && bindAll(set, expression, expression) ? predicate.args[1] : undefined;
  }),
  setRule("graph-is-a-lambda", ({ variables, predicate, expression }) => {
    const conditions = conjunctsOf(predicate);
    const [argument, result] = isOp(expression, "maplet") ? expression.args : [];
    const definition = conditions.length > 1 && definitionsIn(conditions[conditions.length - 1]).at(0);
    if (!definition || variables.length !== 2 || !sameTerms([argument, result].filter(Boolean), variables))
      return undefined;
    const domain = and(conditions.slice(0, -1));
    if (definition.name !== variables[1].name || freeIdentifiers(domain).has(definition.name)) return undefined;
    return comprehension("lambda", [variables[0]], domain, make("maplet", argument, definition.value));
  }),
  rule("size-of-lambda", ["card", "finite"], ([f], { op }) => {
    return f.kind === "comprehension" && f.form === "lambda" && make(op, make("dom", f));
  }),
  rule("member-of-comprehension", "in", ([x, set]) => {
    if (set.kind !== "comprehension") return undefined;
    const values = set.form === "set" && bindAll(set, set.expression, x);
    if (values) return substitute(set.predicate, values);
    if (set.form !== "lambda" || !isOp(x, "maplet") || !isOp(set.expression, "maplet")) return undefined;
    const [pattern, result] = set.expression.args;
    const argument = bindAll(set, pattern, x.args[0]);
    return argument && and([substitute(set.predicate, argument), make("eq", x.args[1], substitute(result, argument))]);
  }),
];
