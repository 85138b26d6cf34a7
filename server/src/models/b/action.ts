// Substitutions with their types, in the few forms that the others stand for, and the operations made of them.
import { childrenOf, type Identifier, type Term } from "../../logic/terms";
import { freeIdentifiersOfAll } from "../../logic/variables";
import type { InputError, Origin } from "../obligation";
import type { Statement } from "../transition-system";

/** The label of an `origin` is the start of the statement's text. */
export type Action =
  | { readonly kind: "assign"; readonly origin: Origin; readonly targets: Identifiers; readonly values: Terms }
  /** The targets get any values that satisfy the predicate, in which `x$0` is the old value of `x`. */
  | { readonly kind: "choose"; readonly origin: Origin; readonly targets: Identifiers; readonly predicate: Term }
  | Call
  /** `skip` is the empty sequence. */
  | { readonly kind: "sequence" | "parallel" | "choice"; readonly parts: readonly Action[] }
  | { readonly kind: "if"; readonly test: Statement; readonly yes: Action; readonly no: Action }
  /** ANY and LET; SELECT, which has no variables; VAR, which has no guards. */
  | {
      readonly kind: "any";
      readonly variables: Identifiers;
      readonly guards: Statements;
      readonly body: Action;
      readonly isLet?: boolean;
    }
  /** ASSERT, and a PRE that is not that of an operation. */
  | { readonly kind: "assert"; readonly claims: Statements }
  /** What the obligations of another component show to hold at this point. */
  | { readonly kind: "known"; readonly facts: Statements }
  | Loop;

type Identifiers = readonly Identifier[];
type Terms = readonly Term[];
type Statements = readonly Statement[];

export interface Call {
  readonly kind: "call";
  readonly origin: Origin;
  readonly callee: Operation;
  readonly args: Terms;
  readonly results: Identifiers;
}

export interface Loop {
  readonly kind: "while";
  readonly test: Statement;
  readonly body: Action;
  readonly invariant: Statements;
  readonly variant: Term;
  readonly variantOrigin: Origin;
}

export interface Operation {
  readonly name: string;
  readonly origin: Origin;
  readonly parameters: Identifiers;
  readonly results: Identifiers;
  /** In a refinement, the preconditions of its abstractions. */
  readonly inherited: Statements;
  readonly precondition: Statements;
  readonly body: Action;
  /** What it refines. None in an abstract machine; a new event refines skip, and then has none either. */
  readonly refines: readonly Operation[];
  /** Its text is that of another component, whose obligations show that it is well defined. */
  readonly borrowed?: boolean;
  /** Why it could not be read or typed. It then has no parameters and no body. */
  readonly fault?: InputError;
}

export const SKIP: Action = { kind: "sequence", parts: [] };

/** The name of a variable's earlier value. */
export const earlier = (name: string): string => `${name}$0`;

/** The variable whose earlier value the name stands for, if it does. */
export const current = (name: string): string | undefined => (name.endsWith("$0") ? name.slice(0, -2) : undefined);

/** Without the numbers that local names get where they would hide others. */
export const asWritten = (text: string): string => text.replaceAll(/\$[1-9]\d*/g, "");

/** The direct parts, without the body of what a call calls. */
export function partsOf(action: Action): readonly Action[] {
  if (action.kind === "if") return [action.yes, action.no];
  return "parts" in action ? action.parts : "body" in action ? [action.body] : [];
}

/** The action and all within it. */
export const actionsIn = (action: Action): Action[] => [action, ...partsOf(action).flatMap(actionsIn)];

const writesMemo = new WeakMap<Action, ReadonlyMap<string, Identifier>>();

/** The variables that it may change, by name, through its calls too. */
export function writesOf(action: Action): ReadonlyMap<string, Identifier> {
  const known = writesMemo.get(action);
  if (known) return known;
  const written = partsOf(action).flatMap((part) => [...writesOf(part).values()]);
  const direct = action.kind === "call" ? [...stateWrites(action.callee), ...action.results] : [];
  const all = [...written, ...direct, ...("targets" in action ? action.targets : [])];
  const writes = new Map(all.map((variable) => [variable.name, variable]));
  if (action.kind === "any") for (const { name } of action.variables) writes.delete(name);
  writesMemo.set(action, writes);
  return writes;
}

/** The variables of the state that an operation may change. */
export function stateWrites({ body, results }: Operation): Identifier[] {
  return [...writesOf(body).values()].filter(({ name }) => !results.some((result) => result.name === name));
}

/**
 * The names that an operation and all that it calls may read, other than their parameters and local variables. Their
 * preconditions count only if that is asked for.
 */
export function readsOf(operation: Operation, withPreconditions = false): Set<string> {
  const [reached, read] = [new Set([operation]), new Set<string>()];
  for (const { parameters, results, precondition, body } of reached) {
    const conditions: Action[] = withPreconditions ? [{ kind: "assert", claims: precondition }] : [];
    const actions = [...conditions, ...actionsIn(body)];
    const local = [...parameters, ...results, ...actions.flatMap((it) => (it.kind === "any" ? it.variables : []))];
    for (const name of freeIdentifiersOfAll(actions.flatMap(formulasOf)).keys())
      if (!local.some((it) => it.name === name)) read.add(current(name) ?? name);
    for (const action of actions) if (action.kind === "call") reached.add(action.callee);
  }
  return read;
}

/** With what its preconditions read, and the operations that it refines. */
export function readsAtAllLevels(operation: Operation): string[] {
  return [...readsOf(operation, true), ...operation.refines.flatMap(readsAtAllLevels)];
}

/** The formulas of the action itself, without those of its parts. */
export function formulasOf(action: Action): Terms {
  const predicates = (statements: Statements): Term[] => statements.map(({ predicate }) => predicate);
  switch (action.kind) {
    case "assign":
      return action.values;
    case "choose":
      return [action.predicate];
    case "call":
      return action.args;
    case "if":
      return [action.test.predicate];
    case "any":
      return predicates(action.guards);
    case "assert":
      return predicates(action.claims);
    case "while":
      return [...predicates([action.test, ...action.invariant]), action.variant];
    case "known":
    case "sequence":
    case "parallel":
    case "choice":
      return [];
  }
}

const sizeMemo = new WeakMap<Term, number>();

/** The nodes of a term, where a part that is shared counts each time. */
export function sizeOf(term: Term): number {
  let size = sizeMemo.get(term);
  if (size === undefined) sizeMemo.set(term, (size = childrenOf(term).reduce((sum, part) => sum + sizeOf(part), 1)));
  return size;
}
