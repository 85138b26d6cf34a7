// Formulas that are legal, and almost surely not what was meant.
import { boundBy, childrenOf, conjunctsOf, isOp, type Identifier, type Span, type Term } from "../../../logic/terms";
import { freeIdentifiers } from "../../../logic/variables";
import { primed } from "../../transition-system";
import { isTrivial } from "../generator/draft";
import type { Reading } from "./formulas";
import type { Scope } from "./scope";

export interface Suspicion {
  readonly message: string;
  /** In the formula's text. */
  readonly span?: Span;
}

/** `scope` is the one that the formula was read in, before it gave any types. */
export function suspicionsOf(reading: Reading, scope: Scope): Suspicion[] {
  const found = [...forgottenPrimes(reading), ...typedByPremise(reading.term, scope)];
  const visit = (term: Term, outer: readonly Identifier[]): void => {
    const variables = boundBy(term);
    if (variables.length > 0)
      found.push(...oddQuantifier(term), ...variables.flatMap((one) => hiding(one, outer, scope)));
    for (const child of childrenOf(term)) visit(child, variables.length > 0 ? [...outer, ...variables] : outer);
  };
  visit(reading.term, []);
  return found;
}

function oddQuantifier(term: Term): Suspicion[] {
  if (term.kind !== "quantifier") return [];
  const { quantifier, variables, body, span } = term;
  if (quantifier === "exists") {
    const message = "∃x· P ⇒ Q holds as soon as one x makes P false: ∧ is probably meant";
    return isOp(body, "implies") ? [{ message, span }] : [];
  }
  const [first, ...rest] = conjunctsOf(body);
  const subject = rest.length > 0 && isOp(first, "in") && !isTrivial(first) ? first.args[0] : undefined;
  const isBound = subject?.kind === "identifier" && variables.some(({ name }) => name === subject.name);
  return isBound
    ? [{ message: "∀x· x ∈ S ∧ P is false as soon as one x is outside S: ⇒ is probably meant", span }]
    : [];
}

function hiding({ name, span }: Identifier, outer: readonly Identifier[], scope: Scope): Suspicion[] {
  if (outer.some((other) => other.name === name))
    return [{ message: `${name} is bound again, which hides the outer ${name}`, span }];
  const declaration = scope.get(name);
  if (!declaration || declaration.barred) return [];
  return [{ message: `${name} is bound here, which hides the ${declaration.kind} ${name}`, span }];
}

function forgottenPrimes({ term, assignment }: Reading): Suspicion[] {
  if (assignment?.form !== "suchThat") return [];
  const free = freeIdentifiers(term);
  return assignment.targets
    .filter(({ name }) => free.has(name) && !free.has(primed(name)))
    .map(({ name, span }) => ({
      message: `this says nothing of the new value of ${name}: ${primed(name)} is probably meant`,
      span,
    }));
}

/** `x ∈ S ∧ P ⇒ Q`, where nothing before it has given `x` a type. */
function typedByPremise(term: Term, scope: Scope): Suspicion[] {
  if (!isOp(term, "implies")) return [];
  const [first, ...rest] = conjunctsOf(term.args[0]);
  const subject = rest.length > 0 && (isOp(first, "in") || isOp(first, "subset")) ? first.args[0] : undefined;
  if (subject?.kind !== "identifier" || !scope.get(subject.name) || scope.get(subject.name)?.type) return [];
  const message = `∧ binds tighter than ⇒, so the set that ${subject.name} is in is only a premise: put the implication in brackets`;
  return [{ message, span: first.span }];
}
