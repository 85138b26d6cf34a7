// In a term, a bound variable and a carrier set are different things even if they have one name. In text they are not.
import { comprehension, identifier, quantifier } from "../logic/build";
import { childrenOf, type Term } from "../logic/terms";
import { freeIdentifiersOfAll, freshName, substitute } from "../logic/variables";

const NONE: ReadonlySet<string> = new Set();
const memo = new WeakMap<Term, ReadonlySet<string>>();

/** The names by which the term's carrier sets and their elements are written. */
function constantNames(term: Term): ReadonlySet<string> {
  if (term.kind === "carrier") return new Set([term.name]);
  if (term.kind === "element") return new Set([`${term.carrier}${term.index + 1}`]);
  let names = memo.get(term);
  if (names) return names;
  const parts = childrenOf(term)
    .map(constantNames)
    .filter(({ size }) => size > 0);
  names = parts.length > 1 ? new Set(parts.flatMap((part) => [...part])) : (parts.at(0) ?? NONE);
  memo.set(term, names);
  return names;
}

/** The term, with other names for those of its own variables that would hide a carrier set or an element in its body. */
export function withoutCapture(term: Term): Term {
  if (term.kind !== "quantifier" && term.kind !== "comprehension") return term;
  const constants = constantNames(term);
  if (!term.variables.some(({ name }) => constants.has(name))) return term;
  const taken = new Set([...constants, ...freeIdentifiersOfAll([...childrenOf(term), ...term.variables]).keys()]);
  const renaming = new Map<string, Term>();
  const variables = term.variables.map((variable) => {
    if (!constants.has(variable.name)) return variable;
    const renamed = identifier(
      freshName(`${variable.name}_`, (name) => taken.has(name)),
      variable.type,
    );
    taken.add(renamed.name);
    renaming.set(variable.name, renamed);
    return renamed;
  });
  return term.kind === "quantifier"
    ? quantifier(term.quantifier, variables, substitute(term.body, renaming))
    : comprehension(term.form, variables, substitute(term.predicate, renaming), substitute(term.expression, renaming));
}
