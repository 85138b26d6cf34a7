// Finds the functions on large domains that the constraints define by cases or by recursion.
import type { Budget } from "../../logic/budget";
import { and, emptySet, forall, identifier, implies, make, not, or } from "../../logic/build";
import { definedness } from "../../logic/definedness";
import { ARROWS, isArrow } from "../../logic/operators";
import {
  branchByPattern,
  branchByRemoval,
  patternFor,
  variablesOf,
  type Branch,
} from "../../logic/recurrence/branches";
import { equationsIn, type Equation } from "../../logic/recurrence/equations";
import { isOp, type Identifier, type Term } from "../../logic/terms";
import { elementType } from "../../logic/types";
import { freeIdentifiers, freeIdentifiersOfAll, freshName, mentionsAny } from "../../logic/variables";
import type { Theorems } from "../theorems/theorems";
import { isLarge } from "./guesses";

export interface FunctionByCases {
  readonly f: Identifier;
  readonly domain: Term;
  readonly range: Term;
  /** What the branches call the argument. */
  readonly parameter: Term;
  /** One applies to each argument. Where the constraints leave some open, the last gives them all one unknown value. */
  readonly cases: readonly Case[];
}

interface Case {
  readonly equation: Equation;
  readonly branch: Branch;
}

export const isRecursive = ({ f, cases }: Pick<FunctionByCases, "f" | "cases">): boolean =>
  cases.some(({ equation }) => mentionsAny(equation.value, [f]));

export function functionsByCases(predicates: readonly Term[], theorems: Theorems, budget: Budget): FunctionByCases[] {
  const found = new Map<string, FunctionByCases>();
  const isValid = (claim: Term): boolean => theorems.proves(implies(definedness(claim), claim), budget);
  for (const predicate of predicates) {
    if (!isOp(predicate, "in")) continue;
    const [f, arrow] = predicate.args;
    if (f.kind !== "identifier" || found.has(f.name) || arrow.kind !== "operator" || !isArrow(arrow.op)) continue;
    if (!ARROWS[arrow.op].total || !ARROWS[arrow.op].functional || !isLarge(arrow.args[0])) continue;
    const about = predicates.filter((other) => mentionsAny(other, [f]));
    const definition = definitionOf(f, arrow.args, about, isValid);
    if (definition) found.set(f.name, definition);
  }
  return [...found.values()];
}

/** Recursive equations come first; one that overlaps those before it is taken for a theorem. */
function definitionOf(
  f: Identifier,
  [domain, range]: readonly Term[],
  predicates: readonly Term[],
  isValid: (claim: Term) => boolean,
): FunctionByCases | undefined {
  const equations = predicates
    .flatMap((predicate) => equationsIn(predicate, f) ?? [])
    .filter(({ argument, variables }) => freeIdentifiers(forall(variables, make("eq", argument, argument))).size === 0);
  if (equations.every(({ variables }) => variables.length === 0)) return undefined;
  const taken = new Set(
    freeIdentifiersOfAll([...predicates, ...equations.flatMap(({ variables }) => variables)]).keys(),
  );
  const newName = (): string => {
    const name = freshName("x", (other) => taken.has(other));
    taken.add(name);
    return name;
  };
  const parameter = patternFor(elementType(domain.type), newName);
  const inDomain = make("in", parameter, domain);
  const cases: Case[] = [];
  const isStep = ({ value }: Equation): number => Number(mentionsAny(value, [f]));
  for (const equation of equations.toSorted((a, b) => isStep(b) - isStep(a))) {
    const branch = branchByPattern(equation, parameter) ?? branchByRemoval(equation, f, parameter, newName);
    const isApart = (other: Case): boolean =>
      isValid(not(and([inDomain, ...[other.branch, branch as Branch].map(reach)])));
    if (branch && cases.every(isApart)) cases.push({ equation, branch });
  }
  if (cases.every(({ equation }) => equation.variables.length === 0)) return undefined;
  const covered = or(cases.map(({ branch }) => reach(branch)));
  if (!isValid(implies(inDomain, covered))) {
    const [condition, value] = [not(covered), identifier(`value of ${f.name}`, elementType(range.type))];
    const equation = {
      variables: variablesOf(parameter),
      guard: and([inDomain, condition]),
      argument: parameter,
      value,
    };
    cases.push({ equation, branch: { condition, value } });
  }
  return { f, domain, range, parameter, cases: cases.toSorted((a, b) => isStep(a.equation) - isStep(b.equation)) };
}

/** The arguments that the branch is meant for. */
function reach({ condition, fold }: Branch): Term {
  return fold ? not(make("eq", fold.set, emptySet(fold.member.type))) : condition;
}
