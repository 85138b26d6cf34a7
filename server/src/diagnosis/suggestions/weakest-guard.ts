// The goal itself is the weakest guard, once it is rid of what a guard cannot mention: new values and abstract ones.
import { and, forall, identifier, implies } from "../../logic/build";
import { conjunctsOf, type Identifier, type Term } from "../../logic/terms";
import { freeIdentifiers, freeIdentifiersOfAll, freshName, substitute } from "../../logic/variables";
import { definitionsIn } from "../../prover/simplifier/binder-rules";
import type { Failure } from "../failure";

export function hiddenIn(terms: readonly Term[], visible: readonly Identifier[]): Identifier[] {
  return [...freeIdentifiersOfAll(terms).values()].filter(({ name }) => visible.every((it) => it.name !== name));
}

/** The term with the values that equations among the hypotheses give to what is not visible. */
export function withDefinitions(term: Term, { local, background }: Failure, visible: readonly Identifier[]): Term {
  const definitions = [...local, ...background].flatMap(conjunctsOf).flatMap(definitionsIn);
  const done = new Set(visible.map(({ name }) => name));
  for (let result = term; ;) {
    const usable = definitions.filter(({ name }) => !done.has(name) && freeIdentifiers(result).has(name));
    const next = usable.find(({ value }) => hiddenIn([value], visible).length === 0) ?? usable.at(0);
    if (!next) return result;
    done.add(next.name);
    result = substitute(result, new Map([[next.name, next.value]]));
  }
}

/** That the goal holds for all those hidden values that the hypotheses allow. */
export function weakestGuard(failure: Failure, visible: readonly Identifier[]): Term {
  const { local, background } = failure;
  const goal = withDefinitions(failure.goal, failure, visible);
  if (hiddenIn([goal], visible).length === 0) return goal;
  const names = hiddenIn([failure.goal, ...local], visible).map(({ name }) => name);
  const premises = [...background, ...local].filter((it) => names.some((name) => freeIdentifiers(it).has(name)));
  const body = implies(and(premises), failure.goal);
  const taken = new Set(freeIdentifiersOfAll([body, ...visible]).keys());
  const renaming = new Map<string, Identifier>();
  for (const { name, type } of hiddenIn([body], visible)) {
    const fresh = freshName(name, (other) => taken.has(other));
    taken.add(fresh);
    renaming.set(name, identifier(fresh, type));
  }
  return forall([...renaming.values()], substitute(body, renaming));
}
