// Puts the hypotheses and the goal of one `Simple_Goal` together.
import { carrier, make } from "../../logic/build";
import { sameTerm } from "../../logic/equality";
import type { Hypothesis, NamedSet, OmittedHypothesis } from "../../logic/sequent";
import { conjunctsOf, isOp, type Term } from "../../logic/terms";
import { carriersOf } from "../../logic/variables";
import type { Content, InputError } from "../../models/obligation";
import { withClosuresInTheirSets } from "./closures";
import type { Node } from "./document";
import { Malformed, Unsupported } from "./faults";
import type { Formulas } from "./formulas";
import type { Premise } from "./premises";

/** `NAT = 0..MAXINT` and the like, which say nothing once NAT has been replaced by what it stands for. */
function restatesBuiltIn({ label }: Premise, predicate: Term): boolean {
  return label.startsWith("B_definitions.") && isOp(predicate, "eq") && sameTerm(predicate.args[0], predicate.args[1]);
}

/** The set that a declaration introduces, if it is a set of integers and not a type. */
function namedSetOf(declaration: Term): NamedSet | undefined {
  const [first] = conjunctsOf(declaration);
  const [set, ...singletons] = first.kind === "operator" ? first.args : [];
  if (set?.kind !== "identifier") return undefined;
  if (!isOp(first, "partition")) return { name: set.name };
  const values = singletons.flatMap((singleton) => (isOp(singleton, "extension") ? singleton.args : []));
  return { name: set.name, values: values.flatMap((value) => (value.kind === "identifier" ? [value.name] : [])) };
}

export interface GoalParts {
  readonly premises: readonly Premise[];
  /** What the file says of the goal in a way that is not understood. */
  readonly unknown: readonly OmittedHypothesis[];
  readonly enumerations: readonly Premise[];
  readonly goal: Node;
}

/**
 * What holds of the sets that are types, where the hypotheses do not declare them. In B each is finite, a machine's
 * parameter too, and an enumerated one has just its values.
 */
function undeclaredSets(
  hypotheses: readonly Hypothesis[],
  goal: Term,
  enumerationOf: (set: string) => Term | undefined,
): Hypothesis[] {
  const undeclared = new Set(carriersOf(goal));
  for (const { predicate } of hypotheses) for (const name of carriersOf(predicate)) undeclared.add(name);
  for (const { label, implicit } of hypotheses) if (implicit) undeclared.delete(label);
  return [...undeclared].map((label) => ({
    label,
    predicate: enumerationOf(label) ?? make("finite", carrier(label)),
    selected: false,
    implicit: true,
  }));
}

export function contentOf(
  { premises, unknown, enumerations, goal: goalNode }: GoalParts,
  formulas: Formulas,
  errorOf: (fault: Malformed) => InputError,
): Content {
  const names = formulas.newSequent();
  const hypotheses = new Map<Node, Hypothesis>();
  const omitted = [...unknown];
  const namedSets: NamedSet[] = [];
  const errors: InputError[] = [];
  for (const premise of premises) {
    const { label, formula, selected, isBranch } = premise;
    const earlier = hypotheses.get(formula);
    if (earlier && selected) hypotheses.set(formula, { ...earlier, selected });
    if (earlier) continue;
    const predicate = formulas.predicate(formula, names);
    if (predicate instanceof Malformed) errors.push(errorOf(predicate));
    else if (predicate instanceof Unsupported) omitted.push({ label, reason: predicate.message });
    else if (formula.tag === "Set") {
      hypotheses.set(formula, { label, predicate, selected, implicit: true });
      const named = namedSetOf(predicate);
      if (named) namedSets.push(named);
    } else if (!restatesBuiltIn(premise, predicate))
      hypotheses.set(formula, { label, predicate, selected, ...(isBranch && { isBranch }) });
  }
  const goal = formulas.predicate(goalNode, names);
  if (goal instanceof Malformed) return { kind: "error", errors: [...errors, errorOf(goal)] };
  if (errors.length > 0) return { kind: "error", errors };
  if (goal instanceof Unsupported)
    return { kind: "unsupported", reason: `the goal cannot be checked: ${goal.message}` };
  const stated = [...hypotheses.values()];
  const implied = undeclaredSets(stated, goal, (set) => {
    const declaration = enumerations.find(({ label }) => label === set);
    const predicate = declaration && formulas.predicate(declaration.formula, names);
    return predicate instanceof Error ? undefined : predicate;
  });
  return withClosuresInTheirSets({
    notation: "b",
    hypotheses: [...implied, ...stated],
    goal,
    goalDefinedness: "assumed",
    omitted: [...omitted, ...names.lostEqualities()],
    namedSets,
  });
}
