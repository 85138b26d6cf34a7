// Rewrite rules for the operators and datatypes of theories.
import { FALSE, and, exists, forall, implies, make } from "../../logic/build";
import { constructorIndexOf, isConstruction, unfolded } from "../../logic/calls";
import { matching } from "../../logic/datatypes";
import { conjunctsOf, isOp, type Quantifier, type Term } from "../../logic/terms";
import { freeIdentifiers, substitute } from "../../logic/variables";
import { rule, type Rule } from "./rule";
import { isTotal, isUniverse } from "./shapes";

/** `∀x, l· v = cons(x, l) ⇒ P` says that if v is a `cons`, P holds of its head and tail; and so for ∃. */
function withoutPattern({ quantifier, variables, body }: Quantifier): Term | undefined {
  const universal = quantifier === "forall";
  const [premise, conclusion] = !universal ? [body] : isOp(body, "implies") ? body.args : [];
  const conjuncts = premise ? conjunctsOf(premise) : [];
  const isBound = (name: string): boolean => variables.some((variable) => variable.name === name);
  for (const conjunct of conjuncts) {
    if (!isOp(conjunct, "eq")) continue;
    for (const [value, pattern] of [conjunct.args, conjunct.args.toReversed()]) {
      if (!isConstruction(pattern) || !isTotal(value) || [...freeIdentifiers(value).keys()].some(isBound)) continue;
      const values = new Map<string, Term>();
      const checks = matching(value, pattern).filter((part) => {
        const [field, selected] = isOp(part, "eq") ? part.args : [];
        if (field?.kind !== "identifier" || !isBound(field.name) || values.has(field.name)) return true;
        return !values.set(field.name, selected);
      });
      if (values.size === 0) continue;
      // The tests guard the destructors. The other checks stay behind the conjuncts that may guard them.
      const [tests, equations] = [checks.filter((it) => !isOp(it, "eq")), checks.filter((it) => isOp(it, "eq"))];
      const rest = and([...tests, ...conjuncts.flatMap((other) => (other === conjunct ? equations : other))]);
      const others = variables.filter(({ name }) => !values.has(name));
      return universal
        ? forall(others, substitute(implies(rest, conclusion), values))
        : exists(others, substitute(rest, values));
    }
  }
  return undefined;
}

export const THEORY_RULES: readonly Rule[] = [
  {
    name: "definition",
    heads: ["call"],
    rewrite: (term) => (term.kind === "call" && !isUniverse(term) ? unfolded(term) : undefined),
  },
  rule("equal-constructions", "eq", ([a, b]) => {
    if (!isConstruction(a) || !isConstruction(b)) return undefined;
    if (constructorIndexOf(a) !== constructorIndexOf(b)) return FALSE;
    return and(a.args.map((field, index) => make("eq", field, b.args[index])));
  }),
  {
    name: "constructor-pattern",
    heads: ["quantifier"],
    rewrite: (term) => (term.kind === "quantifier" ? withoutPattern(term) : undefined),
  },
];
