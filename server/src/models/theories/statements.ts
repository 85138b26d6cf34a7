// A theory's axioms, theorems and rules as closed predicates.
import { and, forall, identifier, implies, make } from "../../logic/build";
import { applied } from "../../logic/calls";
import { definedness } from "../../logic/definedness";
import type { Identifier, Term } from "../../logic/terms";
import type { TheoryOperator } from "../../logic/theory";
import { sameType } from "../../logic/types";
import { freeIdentifiers } from "../../logic/variables";
import { TheoryFault, type TheoryFormulas } from "./formulas";
import { genericUse } from "./operators";
import type { OperatorTree, RuleTree } from "./tree";

/** That the body holds wherever it is defined. No obligation shows that a rule is defined, so no more may be assumed. */
export function whereDefined(variables: readonly Identifier[], body: Term): Term {
  const used = variables.filter(({ name }) => freeIdentifiers(body).has(name));
  return forall(used, implies(definedness(body), body));
}

function equation(left: Term, right: Term): Term {
  if (!sameType(left.type, right.type)) throw new TheoryFault("its sides have different types");
  return make(left.type.kind === "predicate" ? "iff" : "eq", left, right);
}

/** One predicate for an inference rule, and one for each right side of a rewrite rule. */
export function rulePredicates(rule: RuleTree, formulas: TheoryFormulas): Term[] {
  const members = rule.variables.map((member) => formulas.member(member));
  const variables = members.map(({ variable }) => variable);
  const claim = (body: Term): Term => {
    const used = members.filter(({ variable }) => freeIdentifiers(body).has(variable.name));
    return whereDefined(variables, implies(and(used.flatMap(({ conditions }) => conditions)), body));
  };
  const predicate = (text: string): Term => formulas.read(text, "predicate", variables);
  if (rule.kind === "inference") {
    return [claim(implies(and(rule.givens.map(predicate)), predicate(rule.conclusion)))];
  }
  const left = formulas.read(rule.left, undefined, variables);
  return rule.rights.map(({ condition, formula }) =>
    claim(implies(predicate(condition), equation(left, formulas.read(formula, undefined, variables)))),
  );
}

/** What it says of an axiomatic operator that it is marked commutative or associative. */
export function markedLaws(tree: OperatorTree, operator: TheoryOperator): { name: string; predicate: Term }[] {
  const types = operator.parameters.map(({ type }) => type);
  if (types.length !== 2 || !sameType(types[0], types[1])) return [];
  const [x, y, z] = ["x", "y", "z"].map((name) => identifier(`${operator.name}_${name}`, types[0]));
  const of = (a: Term, b: Term): Term => applied(genericUse(operator), [a, b]);
  const law = (name: string, left: Term, right: Term): { name: string; predicate: Term } => ({
    name,
    predicate: whereDefined([x, y, z], equation(left, right)),
  });
  const isAssociative = tree.associative && sameType(operator.result, types[0]);
  return [
    ...(tree.commutative ? [law("commutative", of(x, y), of(y, x))] : []),
    ...(isAssociative ? [law("associative", of(of(x, y), z), of(x, of(y, z)))] : []),
  ];
}
