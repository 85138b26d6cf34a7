// The static checks of a machine: its variables, invariants and variants, and how its events stand to the abstract ones.
import { isOp } from "../../../logic/terms";
import { printType } from "../../../notation/print";
import type { CheckedContext, CheckedEvent, CheckedMachine, Variant } from "../checked";
import { INITIALISATION, type Machine } from "../tree";
import type { Checking } from "./checking";
import { closureOf, hasOneVersionOfEach, scopeOfContexts } from "./contexts";
import { checkEvent, type Surroundings } from "./events";
import { isHeldToVariant } from "./refinement";
import { Scope } from "./scope";

export interface Foundation {
  readonly seen: readonly CheckedContext[];
  readonly abstraction?: CheckedMachine;
}

/** `foundation` is absent if a part of it could not be had. */
export function checkMachine(tree: Machine, foundation: Foundation | undefined, checking: Checking): CheckedMachine {
  const abstraction = foundation?.abstraction;
  const contexts = contextsOf(foundation ?? { seen: [] }, checking);
  const isFounded = foundation && hasOneVersionOfEach([...foundation.seen, ...(abstraction?.contexts ?? [])], checking);
  const outer = isFounded ? scopeOfContexts(contexts, checking) : undefined;
  const scope = outer && scopeOfVariables(tree, outer, abstraction, checking);
  const bare: CheckedMachine = {
    kind: "machine",
    notation: "event-b",
    name: tree.name,
    origin: checking.origin(tree.name, tree.heading),
    spelling: tree.spelling,
    tree,
    theories: checking.theories,
    scope: scope ?? new Scope(),
    contexts,
    abstraction,
    constants: outer?.identifiers("constant") ?? [],
    axioms: contexts.flatMap(({ ownAxioms }) => ownAxioms),
    variables: [],
    invariants: [],
    variants: [],
    events: [],
    omitted: [],
    errors: checking.errors,
    consequences: checking.consequences,
    mayLackNames: checking.mayLackNames,
    warnings: checking.warnings,
    unusable: !scope,
  };
  if (!scope) return bare;

  const labels = new Set<string>();
  const { sound: invariants, omitted } = checking.assertions(tree.invariants, labels, scope);
  checking.requireTypes(scope, "variable", "an invariant");
  const declared = new Set(tree.variables.map(({ name }) => name));
  const variables = scope.identifiers("variable").filter(({ name }) => declared.has(name));
  const dropped = abstraction?.variables.filter(({ name }) => !declared.has(name)) ?? [];
  const concrete = scope.barring(dropped, `is a variable of ${abstraction?.name} that ${tree.name} does not keep`);
  const variants = checkVariants(tree, concrete, labels, checking);
  const surroundings: Surroundings = { checking, abstraction, scope, concrete, variables, dropped, tree };
  const all = tree.events.flatMap((event) =>
    checking.claim(labels, event.name, { span: event.heading }) ? [checkEvent(event, surroundings)] : [],
  );
  const initialisation = all.find(({ name }) => name === INITIALISATION);
  if (!initialisation && (variables.length > 0 || invariants.some(({ theorem }) => !theorem)) && !tree.damaged) {
    checking.error(tree.heading, `${tree.name} has no ${INITIALISATION}, so nothing establishes its invariants`);
  }
  warnOfUnrefinedEvents(all, abstraction, checking);
  const events = all.filter((event) => event !== initialisation);
  for (const { name, origin } of events) {
    if (/^initiali[sz]ation$/i.test(name))
      checking.warn(origin.span, `${name} is an ordinary event: ${INITIALISATION} is probably meant`);
  }
  if (variants.length > 0 && !tree.damaged && !events.some(isHeldToVariant)) {
    checking.warn(
      variants[0].origin.span,
      "no event is held to the variant: mark those that decrease it as convergent",
    );
  }
  return {
    ...bare,
    variables,
    invariants,
    omitted: [...checking.unread(), ...omitted],
    variants,
    initialisation,
    events,
  };
}

function contextsOf({ seen, abstraction }: Foundation, checking: Checking): CheckedContext[] {
  const own = closureOf(seen);
  const names = new Set(own.map(({ name }) => name));
  const unseen = abstraction?.contexts.filter(({ name }) => !names.has(name)) ?? [];
  for (const { name } of unseen) {
    checking.warn(checking.tree.heading, `${abstraction?.name} sees ${name}, so ${checking.tree.name} should too`);
  }
  return closureOf([...own, ...unseen]);
}

/** The variables of all abstractions stay in it, since their invariants are hypotheses. Nothing if one clashes. */
function scopeOfVariables(
  tree: Machine,
  outer: Scope,
  abstraction: CheckedMachine | undefined,
  checking: Checking,
): Scope | undefined {
  const scope = new Scope(outer);
  const inherited = new Set(abstraction?.variables.map(({ name }) => name));
  for (const declaration of abstraction?.scope.declarations("variable") ?? []) {
    const { name, component, barred } = declaration;
    const other = outer.get(name);
    if (other) {
      checking.error(tree.heading, `${name} is a variable of ${component} and a ${other.kind} of ${other.component}`);
      return undefined;
    }
    const gone = `is a variable of ${component} that disappeared in an earlier refinement`;
    scope.set(inherited.has(name) ? declaration : { ...declaration, barred: barred ?? gone });
  }
  for (const variable of tree.variables) {
    const { name, span } = variable;
    const earlier = abstraction && scope.get(name);
    if (inherited.delete(name)) continue;
    if (earlier?.kind === "variable" && earlier.barred) checking.error(span, `${name} ${earlier.barred}`);
    else checking.declare(scope, variable, "variable");
  }
  return scope;
}

/** None if one has an error: the others would not decide convergence without it. */
function checkVariants(tree: Machine, scope: Scope, labels: Set<string>, checking: Checking): Variant[] {
  const variants = tree.variants.flatMap((element): Variant[] => {
    const read = checking.claim(labels, element.label, element) && checking.read(element, "expression", scope);
    if (!read) return [];
    const { type } = read.term;
    if (type.kind === "int" || type.kind === "set") return [{ ...checking.written(element), expression: read.term }];
    checking.error(element.span, `a variant must be an integer or a set, not in ${printType(type, "event-b")}`);
    return [];
  });
  return variants.length === tree.variants.length ? variants : [];
}

function warnOfUnrefinedEvents(
  events: readonly CheckedEvent[],
  abstraction: CheckedMachine | undefined,
  checking: Checking,
): void {
  const refined = new Set(events.flatMap(({ refines }) => refines));
  for (const event of abstraction?.events ?? []) {
    if (refined.has(event) || event.guards.some(({ predicate }) => isOp(predicate, "false"))) continue;
    checking.warn(checking.tree.heading, `no event refines ${event.name} of ${abstraction?.name}`);
  }
}
