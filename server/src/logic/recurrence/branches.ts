// An equation read from its argument: given any argument, when the equation applies and what it then gives.
import { and, application, forall, identifier, implies, integer, make, not, withChildren } from "../build";
import { sameTerm } from "../equality";
import { childrenOf, isOp, type Identifier, type Term } from "../terms";
import { elementType, type Type } from "../types";
import { mentionsAny, substitute } from "../variables";
import { isCallOf, type Equation } from "./equations";

/** Its terms speak of the parameter, which stands for the argument, and no longer of the equation's variables. */
export interface Branch {
  readonly condition: Term;
  readonly value: Term;
  /** In a fold: the set that it goes over, and the variables for the member that the step takes out. */
  readonly fold?: { readonly set: Term; readonly member: Term; readonly soundness: Term };
}

/** A tree of maplets with a new identifier for each part of the type that is no pair. */
export function patternFor(type: Type, newName: () => string): Term {
  if (type.kind !== "pair") return identifier(newName(), type);
  return make("maplet", patternFor(type.left, newName), patternFor(type.right, newName));
}

export const leavesOf = (tree: Term): Term[] => (isOp(tree, "maplet") ? tree.args.flatMap(leavesOf) : [tree]);

export const variablesOf = (pattern: Term): Identifier[] =>
  leavesOf(pattern).filter((leaf) => leaf.kind === "identifier");

/** The parts of a term beside those of a pattern, as far as both are maplets. */
function aligned(term: Term, pattern: Term): (readonly [Term, Term])[] {
  if (!isOp(term, "maplet") || !isOp(pattern, "maplet")) return [[term, pattern]];
  return term.args.flatMap((side, index) => aligned(side, pattern.args[index]));
}

/** Solves `part = parameter` for each pair, where parts are variables, shifted variables or constants. */
function solved(
  pairs: readonly (readonly [Term, Term])[],
  variables: readonly Identifier[],
): { values: Map<string, Term>; tests: Term[] } | undefined {
  const [values, tests] = [new Map<string, Term>(), [] as Term[]];
  for (const [part, parameter] of pairs) {
    const isShift = (isOp(part, "add") || isOp(part, "sub")) && part.args.length === 2;
    const shift = isShift
      ? part.args.find((arg, at) => arg.kind === "integer" && (at > 0 || part.op === "add"))
      : undefined;
    const variable = (shift && childrenOf(part).find((arg) => arg !== shift)) ?? part;
    if (!mentionsAny(part, variables)) tests.push(make("eq", parameter, part));
    else if (variable.kind !== "identifier" || values.has(variable.name)) return undefined;
    else values.set(variable.name, shift ? make(isOp(part, "add") ? "sub" : "add", parameter, shift) : parameter);
  }
  return values.size === variables.length ? { values, tests } : undefined;
}

/** For an equation whose argument tells the values of all its variables, as `k + 1` and `x ↦ 0` do. */
export function branchByPattern({ variables, guard, argument, value }: Equation, parameter: Term): Branch | undefined {
  const solution = solved(aligned(argument, parameter), variables);
  if (!solution) return undefined;
  const { values, tests } = solution;
  return { condition: and([...tests, substitute(guard, values)]), value: substitute(value, values) };
}

/** How a step goes from a set to one with a member less. Only one of the two is a `variable`. */
interface Removal {
  readonly variable: Term;
  readonly member: Term;
  /** It gives that the member is in the larger set and that just the member is missing from the smaller. */
  readonly requirement: Term;
}

const onlyMemberOf = (set: Term): Term | undefined =>
  isOp(set, "extension") && set.args.length === 1 ? set.args[0] : undefined;

function removalBetween(larger: Term, smaller: Term): Removal | undefined {
  if ((isOp(larger, "union") || isOp(larger, "override")) && larger.args.length === 2) {
    const [rest, added] =
      larger.op === "union" && onlyMemberOf(larger.args[0]) ? larger.args.toReversed() : larger.args;
    const member = onlyMemberOf(added);
    if (!member || !sameTerm(rest, smaller)) return undefined;
    if (larger.op === "union") return { variable: rest, member, requirement: not(make("in", member, rest)) };
    if (!isOp(member, "maplet")) return undefined;
    return { variable: rest, member, requirement: not(make("in", member.args[0], make("dom", rest))) };
  }
  if (isOp(smaller, "difference") && sameTerm(smaller.args[0], larger)) {
    const member = onlyMemberOf(smaller.args[1]);
    return member && { variable: larger, member, requirement: make("in", member, larger) };
  }
  const key = isOp(smaller, "domainSubtraction") && sameTerm(smaller.args[1], larger) && onlyMemberOf(smaller.args[0]);
  if (!key) return undefined;
  const image = make("apply", larger, key);
  return { variable: larger, member: make("maplet", key, image), requirement: make("eq", image, image) };
}

export function replaced(term: Term, from: Term, to: Term): Term {
  if (sameTerm(term, from)) return to;
  if (term.kind === "quantifier" || term.kind === "comprehension") return term;
  return withChildren(
    term,
    childrenOf(term).map((child) => replaced(child, from, to)),
  );
}

/**
 * For a step such as `f(s ∪ {x}) = f(s) + E` or `f(s) = E ∗ f(s ∖ {x})`, where E depends on the member and on the other
 * parts of the argument alone. The order in which members are taken out then makes no difference.
 */
export function branchByRemoval(
  { variables, guard, argument, value }: Equation,
  f: Identifier,
  parameter: Term,
  newName: () => string,
): Branch | undefined {
  if (!isOp(value, "add") && !isOp(value, "mul")) return undefined;
  const call = value.args.find((arg) => isCallOf(arg, f));
  if (!call) return undefined;
  const [parts, inner] = [argument, call.args[1]].map((tree) => aligned(tree, parameter));
  const at = parts.findIndex(([part], index) => !sameTerm(part, inner[index]?.[0] ?? part));
  const others = parts.toSpliced(at, 1);
  if (at < 0 || parts.length !== inner.length) return undefined;
  if (!inner.toSpliced(at, 1).every(([part], index) => sameTerm(part, others[index][0]))) return undefined;
  const [larger, set] = parts[at];
  const removal = removalBetween(larger, inner[at][0]);
  if (removal?.variable.kind !== "identifier") return undefined;

  const member = patternFor(elementType(set.type), newName);
  const rest = make("difference", set, make("extension", member));
  const memberParts = aligned(removal.member, member);
  const image = isOp(inner[at][0], "domainSubtraction") && isOp(member, "maplet") ? member.args[1] : undefined;
  const named = image ? memberParts.filter(([, part]) => part !== image) : memberParts;
  if (![...named, ...others].every(([part]) => part.kind === "identifier" && mentionsAny(part, variables)))
    return undefined;
  const solution = solved(
    [[removal.variable, removal.variable === larger ? set : rest], ...named, ...others],
    variables,
  );
  const operands = value.args
    .toSpliced(value.args.indexOf(call), 1)
    .map((operand) => (image ? replaced(operand, childrenOf(removal.member)[1], image) : operand));
  const { variable } = removal;
  if (!solution || solution.tests.length > 0 || operands.some((it) => mentionsAny(it, [f, variable]))) return undefined;
  const recursion = make("apply", f, replaced(parameter, set, rest));
  return {
    condition: substitute(guard, solution.values),
    value: application(value.op, [recursion, ...operands.map((operand) => substitute(operand, solution.values))]),
    fold: { set, member, soundness: forall(variables, implies(guard, removal.requirement)) },
  };
}

/** Integers that a recursive call may make smaller: each part of the argument, and their sum. */
export function measuresOf(argument: Term, parameter: Term): (Term | undefined)[] {
  const parts = aligned(argument, parameter);
  const partFor = (leaf: Term): Term | undefined => parts.find(([, other]) => other === leaf)?.[0];
  const integers = leavesOf(parameter)
    .filter(({ type }) => type.kind === "int")
    .map(partFor);
  const all = integers.filter((part) => part !== undefined);
  const sum = all.length === integers.length ? application("add", [...all, integer(0)]) : undefined;
  return integers.length > 1 ? [...integers, sum] : integers;
}
