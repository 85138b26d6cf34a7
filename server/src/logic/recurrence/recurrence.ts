// Functions that are defined by recursion. Event-B has no syntax for them, but `⋃f· f ∈ D → R ∧ equations ∣ f` denotes
// the function if there is exactly one. The recursion theorem gives that from conditions that do not mention f.
import { FALSE, and, comprehension, emptySet, forall, identifier, implies, integer, make, not, or } from "../build";
import { conjunctsOf, isOp, type Comprehension, type Identifier, type Term } from "../terms";
import { elementType } from "../types";
import { freeIdentifiers, freshName, mentionsAny } from "../variables";
import {
  branchByPattern,
  branchByRemoval,
  measuresOf,
  patternFor,
  replaced,
  variablesOf,
  type Branch,
} from "./branches";
import { callsIn, equationsIn, type Equation } from "./equations";

export interface Recurrence {
  readonly f: Identifier;
  readonly domain: Term;
  readonly range: Term;
  /** The pattern of identifiers that stands for the argument in the branches. */
  readonly parameter: Term;
  /** One for each equation. */
  readonly branches: readonly Branch[];
  /** If one predicate of each list is defined and true, exactly one function satisfies the typing and the equations. */
  readonly conditions: readonly (readonly Term[])[];
}

/** The formula for the function that the predicates define. The first is its typing. */
export const described = (f: Identifier, predicates: readonly Term[]): Comprehension =>
  comprehension("union", [f], and(predicates), f);

const memo = new WeakMap<Term, Recurrence | undefined>();

/** The recurrence that a term describes, if it has that shape. */
export function recurrenceIn(term: Term): Recurrence | undefined {
  if (term.kind !== "comprehension" || term.form !== "union" || term.variables.length !== 1) return undefined;
  if (!memo.has(term)) memo.set(term, read(term));
  return memo.get(term);
}

function read(term: Comprehension): Recurrence | undefined {
  const { variables, predicate, expression } = term;
  const [[f], [typing, ...statements]] = [variables, conjunctsOf(predicate)];
  const isF = (other: Term): boolean => other.kind === "identifier" && other.name === f.name;
  if (!isF(expression) || !typing || !isOp(typing, "in") || !isF(typing.args[0])) return undefined;
  const arrow = typing.args[1];
  if (!isOp(arrow, "totalFunctions") || mentionsAny(arrow, [f])) return undefined;
  const found = statements.map((statement) => equationsIn(statement, f));
  if (!found.every((equations) => equations !== undefined)) return undefined;
  const equations = found.flat();
  if (equations.some((equation) => mentionsAny(arrow, equation.variables))) return undefined;

  const taken = new Set([f.name, ...freeIdentifiers(term).keys()]);
  for (const equation of equations) for (const { name } of equation.variables) taken.add(name);
  const newName = (): string => {
    const name = freshName("part", (other) => taken.has(other));
    taken.add(name);
    return name;
  };
  const [domain, range] = arrow.args;
  const parameter = patternFor(elementType(domain.type), newName);
  const branches = equations.map(
    (equation) => branchByPattern(equation, parameter) ?? branchByRemoval(equation, f, parameter, newName),
  );
  if (!branches.every((branch) => branch !== undefined)) return undefined;
  const shape = { f, domain, range, parameter, branches };
  const termination = branches.some(({ fold }) => fold) ? folding(shape) : descent(shape, equations);
  const staying = equations.map((equation) => [staysWithin(shape, equation, newName)]);
  return { ...shape, conditions: [...termination, ...staying] };
}

type Shape = Omit<Recurrence, "conditions">;

const onDomain = ({ parameter, domain }: Shape, claim: Term): Term =>
  forall(variablesOf(parameter), implies(make("in", parameter, domain), claim));

/** The equation's arguments are in the domain, and its value is in the range if those of its calls are. */
function staysWithin({ f, domain, range }: Shape, equation: Equation, newName: () => string): Term {
  const calls = callsIn(equation.value, f) ?? [];
  const results = calls.map(({ type }) => identifier(newName(), type));
  const value = calls.reduce((term, call, index) => replaced(term, call, results[index]), equation.value);
  const inside = [equation.argument, ...calls.map(({ args }) => args[1])].map((it) => make("in", it, domain));
  const typed = implies(and(results.map((result) => make("in", result, range))), make("in", value, range));
  return forall(equation.variables, implies(equation.guard, and([...inside, forall(results, typed)])));
}

/** Exactly one equation applies to each argument, and some measure falls with each call and cannot fall for ever. */
function descent(shape: Shape, equations: readonly Equation[]): Term[][] {
  const { f, parameter } = shape;
  const tests = shape.branches.map(({ condition }) => condition);
  const apart = tests.flatMap((test, index) => tests.slice(0, index).map((other) => not(and([other, test]))));
  const cases = [or(tests), ...apart].map((claim) => [onDomain(shape, claim)]);
  const steps = equations.flatMap((equation) =>
    (callsIn(equation.value, f) ?? []).map(({ args }) => ({
      equation,
      before: measuresOf(equation.argument, parameter),
      after: measuresOf(args[1], parameter),
    })),
  );
  const falls = (index: number): Term[] =>
    steps.map(({ equation: { variables, guard }, before, after }) => {
      const [from, to] = [before[index], after[index]];
      if (!from || !to) return FALSE;
      return forall(variables, implies(guard, and([make("le", integer(0), from), make("lt", to, from)])));
    });
  return steps.length === 0 ? cases : [...cases, steps[0].before.map((_, index) => and(falls(index)))];
}

/** The sets are finite, one equation gives the value for the empty set, and the other takes out any member. */
function folding(shape: Shape): Term[][] {
  const [step, base, ...more] = shape.branches.toSorted((a, b) => Number(!a.fold) - Number(!b.fold));
  if (!step.fold || !base || base.fold || more.length > 0 || mentionsAny(base.value, [shape.f])) return [[]];
  const { set, member, soundness } = step.fold;
  const claims = [
    make("finite", set),
    make("iff", base.condition, make("eq", set, emptySet(member.type))),
    forall(variablesOf(member), implies(make("in", member, set), step.condition)),
  ];
  return [[soundness], ...claims.map((claim) => [onDomain(shape, claim)])];
}
