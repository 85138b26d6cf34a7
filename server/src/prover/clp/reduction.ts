// Eliminates the identifiers that the constraints define: by an equation, as an enumerated value, or as a function.
import { comprehension, element, make } from "../../logic/build";
import { TermMap, sameTerm } from "../../logic/equality";
import type { Budget } from "../../logic/budget";
import { isOp, type Term } from "../../logic/terms";
import { freeIdentifiers, substitute } from "../../logic/variables";
import { definitionsIn } from "../simplifier/binder-rules";
import { isLiteral, onlyElement } from "../simplifier/shapes";
import { simplify } from "../simplifier/simplify";
import { derived, type Constraint } from "./constraint";

interface Definition {
  readonly name: string;
  readonly value: Term;
  readonly reasons: readonly Constraint[];
}

interface Enumerations extends Pick<Reduction, "carriers" | "sizedBy"> {
  readonly definitions: readonly Definition[];
}

/** The constraints have a solution exactly if those that were reduced have one. */
export interface Reduction {
  readonly constraints: readonly Constraint[];
  /** Each value mentions only identifiers that remain or that come later in this list. */
  readonly definitions: readonly Definition[];
  /** The sizes that are certain. */
  readonly carriers: ReadonlyMap<string, number>;
  /** The constraints that settle those sizes. A proof at these sizes rests on them. */
  readonly sizedBy: ReadonlyMap<string, Constraint>;
}

const MOST_ROUNDS = 12;

/** The last substitution into each term. Obligations of one context repeat it, and so share the result. */
const lastSubstitution = new WeakMap<Term, { readonly values: readonly (Term | undefined)[]; readonly result: Term }>();

/** The term with the definitions put in and simplified, and those of them that it mentions. */
function expand(term: Term, definitions: ReadonlyMap<string, Definition>): { result: Term; mentioned: Definition[] } {
  const found = [...freeIdentifiers(term).keys()].map((name) => definitions.get(name));
  const mentioned = found.filter((definition) => definition !== undefined);
  if (mentioned.length === 0) return { result: term, mentioned };
  const values = found.map((definition) => definition?.value);
  const last = lastSubstitution.get(term);
  const same = (a?: Term, b?: Term): boolean => a === b || (a !== undefined && b !== undefined && sameTerm(a, b));
  if (last?.values.every((value, index) => same(value, values[index]))) return { result: last.result, mentioned };
  const result = simplify(substitute(term, new Map(mentioned.map(({ name, value }) => [name, value]))));
  lastSubstitution.set(term, { values, result });
  return { result, mentioned };
}

/** Numbers the values of `partition(S, {a}, {b}, …)`. Elements are interchangeable, so this loses no solution. */
function enumerations(constraints: readonly Constraint[], known: ReadonlyMap<string, number>): Enumerations {
  const [carriers, sizedBy, definitions] = [new Map(known), new Map<string, Constraint>(), [] as Definition[]];
  for (const constraint of constraints) {
    if (!isOp(constraint.predicate, "partition")) continue;
    const [set, ...parts] = constraint.predicate.args;
    const names = new Set(
      parts.map(onlyElement).flatMap((value) => (value?.kind === "identifier" ? [value.name] : [])),
    );
    if (set.kind !== "carrier" || carriers.has(set.name) || names.size === 0 || names.size !== parts.length) continue;
    carriers.set(set.name, names.size);
    sizedBy.set(set.name, constraint);
    [...names].forEach((name, index) =>
      definitions.push({ name, value: element(set.name, index), reasons: [constraint] }),
    );
  }
  return { carriers, sizedBy, definitions };
}

/** `f ∈ D → R` with `∀x· x ∈ D ⇒ f(x) = E` says that f is `λx· x ∈ D ∣ E`. */
function functionDefinitions(constraints: readonly Constraint[]): Definition[] {
  const typings = new TermMap<Constraint[]>();
  for (const constraint of constraints) {
    const { predicate } = constraint;
    if (isOp(predicate, "in") && isOp(predicate.args[1], "totalFunctions"))
      typings.remember(predicate.args[0], () => []).push(constraint);
  }
  return constraints.flatMap((constraint) => {
    const { predicate } = constraint;
    if (predicate.kind !== "quantifier" || predicate.quantifier !== "forall") return [];
    const [guard, equation] = isOp(predicate.body, "implies") ? predicate.body.args : [make("true"), predicate.body];
    if (!isOp(equation, "eq") || !isOp(equation.args[0], "apply")) return [];
    const [[f, argument], result] = [equation.args[0].args, equation.args[1]];
    const bound = predicate.variables.map(({ name }) => name);
    if (f.kind !== "identifier" || bound.includes(f.name) || !isPatternOf(argument, bound)) return [];
    const typing = typings.get(f)?.find(({ predicate: membership }) => {
      const domain = isOp(membership, "in") && isOp(membership.args[1], "totalFunctions") && membership.args[1].args[0];
      const independent = domain && !bound.some((name) => freeIdentifiers(domain).has(name));
      return independent && sameTerm(simplify(make("in", argument, domain)), guard);
    });
    const value = comprehension("lambda", predicate.variables, guard, make("maplet", argument, result));
    return typing && !freeIdentifiers(value).has(f.name)
      ? [{ name: f.name, value, reasons: [constraint, typing] }]
      : [];
  });
}

function isPatternOf(pattern: Term, names: readonly string[]): boolean {
  const leaves = (term: Term): Term[] => (isOp(term, "maplet") ? term.args.flatMap(leaves) : [term]);
  const found = leaves(pattern).map((leaf) => (leaf.kind === "identifier" ? leaf.name : undefined));
  return found.length === names.length && names.every((name) => found.includes(name));
}

/** Equations that define an identifier, those with a literal value first. */
function equations(constraints: readonly Constraint[]): Definition[] {
  const all = constraints.flatMap((constraint) =>
    definitionsIn(constraint.predicate).map(({ name, value }) => ({ name, value, reasons: [constraint] })),
  );
  return [...all.filter(({ value }) => isLiteral(value)), ...all.filter(({ value }) => !isLiteral(value))];
}

const LONGEST_CHAIN = 64;

/** One definition for each name, each expanded by the others, leaving out those that would go round in a circle. */
function resolve(candidates: readonly Definition[]): Map<string, Definition> {
  const pending = new Map<string, Definition>();
  for (const candidate of candidates) if (!pending.has(candidate.name)) pending.set(candidate.name, candidate);
  const resolved = new Map<string, Definition>();
  const mentionedUndefined = new Set<string>();
  const visit = (name: string, depth: number): void => {
    const definition = pending.get(name);
    if (!pending.delete(name) || !definition || depth > LONGEST_CHAIN) return;
    for (const other of freeIdentifiers(definition.value).keys()) visit(other, depth + 1);
    const { result, mentioned } = expand(definition.value, resolved);
    if (mentionedUndefined.has(name) || freeIdentifiers(result).has(name)) return;
    for (const other of freeIdentifiers(result).keys()) mentionedUndefined.add(other);
    const reasons = new Set([...definition.reasons, ...mentioned.flatMap((other) => other.reasons)]);
    resolved.set(name, { name, value: result, reasons: [...reasons] });
  };
  for (const name of [...pending.keys()]) visit(name, 0);
  return resolved;
}

function applyDefinitions(
  constraints: readonly Constraint[],
  definitions: ReadonlyMap<string, Definition>,
  budget: Budget,
): Constraint[] {
  const seen = new TermMap<Constraint>();
  return constraints
    .flatMap((constraint) => {
      budget.spend();
      const { result, mentioned } = expand(constraint.predicate, definitions);
      return mentioned.length === 0
        ? [constraint]
        : derived(result, [constraint, ...mentioned.flatMap(({ reasons }) => reasons)]);
    })
    .filter((constraint) => seen.remember(constraint.predicate, () => constraint) === constraint);
}

/** `known` holds the sizes of carrier sets that are already settled. Without `functions`, none is turned into a lambda. */
export function reduce(
  original: readonly Constraint[],
  known: ReadonlyMap<string, number>,
  budget: Budget,
  { functions } = { functions: true },
): Reduction {
  const { carriers, sizedBy, definitions: enumerated } = enumerations(original, known);
  let constraints = original;
  let definitions: readonly Definition[] = [];
  for (let round = 0; round < MOST_ROUNDS && !contradictionIn(constraints); round++) {
    const plain = [...(round === 0 ? enumerated : []), ...equations(constraints)];
    const found = resolve(plain.length > 0 || !functions ? plain : functionDefinitions(constraints));
    if (found.size === 0) break;
    constraints = applyDefinitions(constraints, found, budget);
    definitions = [...definitions, ...found.values()];
  }
  return { constraints, definitions, carriers, sizedBy };
}

/** A constraint that is ⊥, or two of which one is the other's negation. */
export function contradictionIn(constraints: readonly Constraint[]): readonly Constraint[] | undefined {
  const negated = new TermMap<Constraint>();
  for (const constraint of constraints) {
    if (isOp(constraint.predicate, "false")) return [constraint];
    if (isOp(constraint.predicate, "not")) negated.set(constraint.predicate.args[0], constraint);
  }
  for (const constraint of constraints) {
    const opposite = negated.get(constraint.predicate);
    if (opposite) return [constraint, opposite];
  }
  return undefined;
}
