// The static checks of a context, and what a component gets from the contexts that it sees or extends.
import { basename } from "node:path";
import { canonicalText } from "../../../logic/canonical";
import type { CheckedContext } from "../checked";
import type { Context } from "../tree";
import type { Checking } from "./checking";
import { Scope } from "./scope";

/** The contexts and all that they extend, once each, every context after those that it extends. */
export function closureOf(contexts: readonly CheckedContext[]): CheckedContext[] {
  const all = contexts.flatMap((context) => [...context.contexts, context]);
  return [...new Map(all.map((context) => [context.name, context])).values()];
}

function contentOf({ scope, ownAxioms, contexts }: CheckedContext): string {
  const names = [...scope.declarations(), ...contexts].map(({ name }) => name).sort();
  return JSON.stringify([names, ownAxioms.map(({ predicate, theorem }) => [canonicalText(predicate), theorem])]);
}

/** Two files can each hold a context of one name. What was proved with one of them says nothing of the other. */
export function hasOneVersionOfEach(contexts: readonly CheckedContext[], checking: Checking): boolean {
  const first = new Map<string, CheckedContext>();
  for (const context of contexts.flatMap((one) => [...one.contexts, one])) {
    const other = first.get(context.name) ?? context;
    first.set(context.name, other);
    if (other === context || contentOf(other) === contentOf(context)) continue;
    const files = [other, context].map(({ origin }) => basename(origin.file)).join(" and ");
    checking.error(
      checking.tree.heading,
      `${files} hold different versions of ${context.name}, and both are used here`,
    );
    return false;
  }
  return true;
}

/** The contexts' sets and constants; nothing if two of them declare one name. */
export function scopeOfContexts(contexts: readonly CheckedContext[], checking: Checking): Scope | undefined {
  const scope = new Scope();
  const before = checking.errors.length;
  for (const declaration of contexts.flatMap((context) => context.scope.declarations())) {
    const { name, component } = declaration;
    const other = scope.get(name);
    if (!other) scope.set(declaration);
    else if (other.component !== component) {
      checking.error(checking.tree.heading, `${name} is declared both in ${other.component} and in ${component}`);
    }
  }
  return checking.errors.length === before ? scope : undefined;
}

/** `extended` is absent if one of them could not be had. */
export function checkContext(
  tree: Context,
  extended: readonly CheckedContext[] | undefined,
  checking: Checking,
): CheckedContext {
  const contexts = closureOf(extended ?? []);
  const outer = extended && hasOneVersionOfEach(extended, checking) ? scopeOfContexts(contexts, checking) : undefined;
  const scope = new Scope(outer);
  if (outer) {
    for (const name of tree.sets) checking.declare(scope, name, "carrier set");
    for (const name of tree.constants) checking.declare(scope, name, "constant");
  }
  const { sound, omitted } = checking.assertions(outer ? tree.axioms : [], new Set(), scope);
  checking.requireTypes(scope, "constant", "an axiom");
  return {
    kind: "context",
    notation: "event-b",
    name: tree.name,
    origin: checking.origin(tree.name, tree.heading),
    spelling: tree.spelling,
    tree,
    theories: checking.theories,
    scope,
    contexts,
    constants: [...(outer?.identifiers("constant") ?? []), ...scope.identifiers("constant")],
    axioms: [...contexts.flatMap(({ ownAxioms }) => ownAxioms), ...sound],
    ownAxioms: sound,
    variables: [],
    invariants: [],
    events: [],
    omitted: [...checking.unread(), ...omitted],
    errors: checking.errors,
    consequences: checking.consequences,
    mayLackNames: checking.mayLackNames,
    warnings: checking.warnings,
    unusable: !outer,
  };
}
