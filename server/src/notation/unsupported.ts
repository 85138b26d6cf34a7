// Finds the formulas of classical B that are about reals, floats or trees.
import type { Span } from "../logic/terms";
import type { FormulaError } from "./errors";
import { freeNames, isOperation, type Syntax } from "./syntax";

const TREE_OPERATORS = "tree btree const top sons prefix postfix sizet mirror rank father son subtree arity";
const BINARY_TREE_OPERATORS = "bin left right infix";

const SETS: ReadonlyMap<string, string> = new Map([
  ["REAL", "real numbers"],
  ["ℝ", "real numbers"],
  ["FLOAT", "floating-point numbers"],
]);
const FUNCTIONS: ReadonlyMap<string, string> = new Map([
  ...["real", "floor", "ceiling"].map((name) => [name, "real numbers"] as const),
  ...`${TREE_OPERATORS} ${BINARY_TREE_OPERATORS}`.split(" ").map((name) => [name, "trees"] as const),
]);

/** Whether a name, written plainly in that position, could be taken for something unsupported. */
export const looksUnsupported = (name: string, isApplied: boolean): boolean =>
  SETS.has(name) || (isApplied && FUNCTIONS.has(name));

function visit(formula: Syntax, action: (node: Syntax, isApplied: boolean) => void, isApplied = false): void {
  action(formula, isApplied);
  formula.args.forEach((arg, index) => visit(arg, action, index === 0 && isOperation(formula, "apply")));
}

/** Words such as `left` and `floor` are the user's own where they also occur other than before a bracket. */
function ownFunctions(formulas: readonly Syntax[]): Set<string> {
  const names = new Set<string>();
  for (const formula of formulas) {
    visit(formula, ({ head }, isApplied) => {
      if (head.kind === "name" && !isApplied && FUNCTIONS.has(head.name)) names.add(head.name);
    });
  }
  return names;
}

const unsupported = (message: string, span: Span): FormulaError => ({ message, span, unsupported: true });

function directUse(formula: Syntax, isOwn: (name: string) => boolean): FormulaError | undefined {
  let found: FormulaError | undefined;
  visit(formula, ({ head, span }) => {
    if (head.kind === "real") found ??= unsupported("real numbers are not supported", span);
    if (head.kind !== "name" || head.quoted) return;
    const subject = SETS.get(head.name) ?? FUNCTIONS.get(head.name);
    if (subject && !isOwn(head.name)) found ??= unsupported(`${subject} are not supported (${head.name})`, span);
  });
  return found;
}

/** The conjuncts `x : S` and `x <: S` of a formula, each as x and the names in S. */
function typings(formula: Syntax): (readonly [string, string[]])[] {
  if (isOperation(formula, "and")) return formula.args.flatMap(typings);
  if (!isOperation(formula, "in") && !isOperation(formula, "subset")) return [];
  const [{ head }, set] = formula.args;
  return head.kind === "name" ? [[head.name, [...freeNames(set).keys()]]] : [];
}

/**
 * For each formula, why it is unsupported, if it is. Inference would take a real `x` in `x < y` for an integer, so
 * the taint spreads through every identifier that no supported conjunct gives a type.
 */
export function findUnsupported(
  formulas: readonly Syntax[],
  isDeclared: (name: string) => boolean,
): (FormulaError | undefined)[] {
  const own = ownFunctions(formulas);
  const errors = formulas.map((formula) => directUse(formula, (name) => own.has(name) || isDeclared(name)));
  if (!errors.some(Boolean)) return errors;

  const typed = new Set<string>();
  const isSafe = (name: string): boolean => typed.has(name) || isDeclared(name);
  for (const [name, sources] of formulas.filter((_, index) => !errors[index]).flatMap(typings)) {
    if (sources.every(isSafe)) typed.add(name);
  }
  const names = formulas.map((formula) => [...freeNames(formula)].filter(([name]) => !isSafe(name)));
  const tainted = errors.flatMap((error, index) => (error ? [{ index, cause: error.message }] : []));
  for (const { index: source, cause } of tainted) {
    const suspects = new Set(names[source].map(([name]) => name));
    names.forEach((used, index) => {
      const shared = errors[index] ? undefined : used.find(([name]) => suspects.has(name));
      if (!shared) return;
      errors[index] = unsupported(`${cause}, and the type of ${shared[0]} depends on them`, shared[1]);
      tainted.push({ index, cause });
    });
  }
  return errors;
}
