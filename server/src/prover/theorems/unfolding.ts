// Unfolds the comprehensions with which models build their own sequences and operators on them, into the typings and
// lambdas that the solver can declare and count.
import { and, comprehension, exists, identifier, make, not, or, withChildren } from "../../logic/build";
import { sameTerm } from "../../logic/equality";
import {
  childrenOf,
  conjunctsOf,
  isOp,
  type Comprehension,
  type Identifier,
  type Quantifier,
  type Term,
} from "../../logic/terms";
import { freeIdentifiers, substitute } from "../../logic/variables";
import { definitionsIn } from "../simplifier/binder-rules";
import { isUniversal, matchPattern } from "../simplifier/shapes";
import { simplify } from "../simplifier/simplify";

/** Tells whether no values make all the predicates true. */
export type Refuter = (predicates: readonly Term[]) => boolean;

/** `x ∈ {n, s· P ∣ s}` as `∃n· P` with x for s, and membership of a set in a difference or an intersection. */
function membership(x: Term, set: Term): Term | undefined {
  if (x.type.kind === "set" && (isOp(set, "difference") || isOp(set, "inter"))) {
    const within = set.args.map((part) => make("in", x, part));
    return and(set.op === "inter" ? within : [within[0], not(within[1])]);
  }
  if (set.kind !== "comprehension" || set.form !== "set") return undefined;
  const values = matchPattern(set.expression, x);
  const others = set.variables.filter(({ name }) => !values?.has(name));
  if (values && others.length + values.size === set.variables.length)
    return substitute(exists(others, set.predicate), values);
  if (x.type.kind !== "set") return undefined;
  const member = identifier("the member", x.type);
  const isOne = exists(set.variables, and([set.predicate, make("eq", member, set.expression)]));
  return freeIdentifiers(set).has(member.name) ? undefined : substitute(isOne, new Map([[member.name, x]]));
}

/** `∀x· x ∈ A ⇔ x ∈ B` as `A = B`. */
function asEquality({ variables: [x, ...others], body }: Quantifier): Term | undefined {
  if (others.length > 0 || !isOp(body, "iff")) return undefined;
  const sets = body.args.flatMap((side) =>
    isOp(side, "in") && sameTerm(side.args[0], x) && !freeIdentifiers(side.args[1]).has(x.name) ? [side.args[1]] : [],
  );
  return sets.length === 2 ? make("eq", ...sets) : undefined;
}

/** `test ⇒ result = value`, or the equation alone. */
function caseIn(conjunct: Term, result: Identifier): { test: Term; value: Term } | undefined {
  const [test, equation] = isOp(conjunct, "implies") ? conjunct.args : [make("true"), conjunct];
  const value = definitionsIn(equation).find(({ name }) => name === result.name)?.value;
  return value && !freeIdentifiers(test).has(result.name) ? { test, value } : undefined;
}

/** `{i ↦ v ∣ P ∧ (C ⇒ v = A) ∧ (D ⇒ v = B)}` as a lambda, if P leaves exactly one case. */
function asLambda({ form, variables, predicate, expression }: Comprehension, refutes: Refuter): Term | undefined {
  if (form !== "set" || variables.length !== 2 || !isOp(expression, "maplet")) return undefined;
  const [argument, result] = expression.args;
  if (argument.kind !== "identifier" || result.kind !== "identifier" || argument.name === result.name) return undefined;
  if (!variables.every(({ name }) => name === argument.name || name === result.name)) return undefined;
  const conjuncts = conjunctsOf(predicate);
  const domain = conjuncts.filter((conjunct) => !freeIdentifiers(conjunct).has(result.name));
  const cases = conjuncts.filter((conjunct) => !domain.includes(conjunct)).map((conjunct) => caseIn(conjunct, result));
  if (cases.length === 0 || !cases.every((it) => it !== undefined)) return undefined;
  const tests = cases.map(({ test }) => test);
  const overlaps = tests.flatMap((test, index) => tests.slice(0, index).map((other) => and([other, test])));
  if (!refutes([...domain, or([not(or(tests)), ...overlaps])])) return undefined;
  const value = cases
    .slice(0, -1)
    .reduceRight((otherwise, { test, value }) => make("ite", test, value, otherwise), cases[cases.length - 1].value);
  return comprehension("lambda", [argument], and(domain), make("maplet", argument, value));
}

export class Unfolder {
  private readonly memo = new WeakMap<Term, Term>();

  constructor(private readonly refutes: Refuter) {}

  /** Simplifies too. Wherever the term is defined, the result is defined and has the same value. */
  unfolded(term: Term): Term {
    const children = childrenOf(term);
    if (children.length === 0) return term;
    let result = this.memo.get(term);
    if (!result) {
      const parts = withChildren(
        term,
        children.map((child) => this.unfolded(child)),
      );
      const simplified = simplify(parts);
      const next = simplified === parts ? this.step(parts) : simplified;
      result = next ? this.unfolded(next) : parts;
      this.memo.set(term, result).set(result, result);
    }
    return result;
  }

  private step(term: Term): Term | undefined {
    if (isOp(term, "in")) return membership(term.args[0], term.args[1]);
    if (isUniversal(term)) return asEquality(term);
    return term.kind === "comprehension" ? asLambda(term, this.refutes) : undefined;
  }
}
