// Applies the rewrite rules bottom-up until none applies.
import { withChildren } from "../../logic/build";
import { childrenOf, type Term } from "../../logic/terms";
import { ARITHMETIC_RULES } from "./arithmetic-rules";
import { BINDER_RULES } from "./binder-rules";
import { LOGIC_RULES } from "./logic-rules";
import { RELATION_RULES } from "./relation-rules";
import { headOf, type Rule } from "./rule";
import { SEQUENCE_RULES } from "./sequence-rules";
import { SET_RULES } from "./set-rules";
import { THEORY_RULES } from "./theory-rules";

export const RULES: readonly Rule[] = [
  ...LOGIC_RULES,
  ...ARITHMETIC_RULES,
  ...SET_RULES,
  ...RELATION_RULES,
  ...BINDER_RULES,
  ...THEORY_RULES,
  ...SEQUENCE_RULES,
];

const rulesByHead = new Map<string, Rule[]>();
for (const rule of RULES)
  for (const head of rule.heads) rulesByHead.set(head, [...(rulesByHead.get(head) ?? []), rule]);

const memo = new WeakMap<Term, Term>();

function rewrite(term: Term): Term {
  for (const rule of rulesByHead.get(headOf(term)) ?? []) {
    const result = rule.rewrite(term);
    if (result) return simplify(result);
  }
  return term;
}

/** Wherever `term` is defined, the result is defined and has the same value. The same term gives the same object. */
export function simplify(term: Term): Term {
  const children = childrenOf(term);
  if (children.length === 0 && term.kind !== "call") return term;
  let result = memo.get(term);
  if (!result) {
    result = rewrite(withChildren(term, children.map(simplify)));
    memo.set(term, result).set(result, result);
  }
  return result;
}
