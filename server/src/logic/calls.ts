// What a call of a theory's operator means: its definition at the call's types, and with its arguments put in.
import { call, constantOf } from "./build";
import { retyped, retypedIdentifier, retypedType, typingOf } from "./retyping";
import type { Call, Identifier, Term } from "./terms";
import type { Definition, TheoryOperator, Use } from "./theory";
import { typeKey } from "./types";
import { freeIdentifiers, substitute, visitTerms } from "./variables";

/** An operator at some types. */
export interface Instance {
  /** One for each argument of a call, the constants included. */
  readonly parameters: readonly Identifier[];
  readonly condition: Term;
  readonly definition: Definition;
}

const instances = new WeakMap<TheoryOperator, Map<string, Instance>>();

function instantiate({ operator, types }: Use): Instance {
  const typing = typingOf(operator.typeParameters, types);
  const variable = (generic: Identifier): Identifier => retypedIdentifier(generic, typing);
  const definition = (generic: Definition): Definition => {
    if (generic.kind === "constructor") return generic;
    if (generic.kind !== "cases") return { ...generic, body: retyped(generic.body, typing) };
    const cases = generic.cases.map(
      (one) => one && { variables: one.variables.map(variable), body: retyped(one.body, typing) },
    );
    return { ...generic, cases };
  };
  return {
    parameters: [...operator.parameters, ...operator.constants.map(constantOf)].map(variable),
    condition: retyped(operator.condition, typing),
    definition: definition(operator.definition),
  };
}

export function instanceOf(use: Use): Instance {
  let known = instances.get(use.operator);
  if (!known) instances.set(use.operator, (known = new Map()));
  const key = use.types.map(typeKey).join();
  let instance = known.get(key);
  if (!instance) known.set(key, (instance = instantiate(use)));
  return instance;
}

/** The axiomatic operators that the use rests on, at its types. */
export function constantsOf({ operator, types }: Use): Use[] {
  const typing = typingOf(operator.typeParameters, types);
  return operator.constants.map((use) => ({ ...use, types: use.types.map((type) => retypedType(type, typing)) }));
}

/** A call with the arguments that a user writes. */
export const applied = (use: Use, args: readonly Term[]): Call =>
  call(use, [...args, ...constantsOf(use).map(constantOf)]);

/** The arguments that a user writes. */
export const writtenArguments = ({ operator, args }: Call): readonly Term[] =>
  args.slice(0, operator.parameters.length);

const bindings = (variables: readonly Identifier[], values: readonly Term[]): [string, Term][] =>
  variables.map(({ name }, index) => [name, values[index]]);

/** What the operator asks of these arguments, once they are defined. */
export function conditionOf(term: Call): Term {
  const { parameters, condition } = instanceOf(term);
  return substitute(condition, new Map(bindings(parameters, term.args)));
}

/** The index of the constructor that the term is a call of. */
export function constructorIndexOf(term: Term): number | undefined {
  const definition = term.kind === "call" ? term.operator.definition : undefined;
  return definition?.kind === "constructor" ? definition.index : undefined;
}

export const isConstruction = (term: Term): term is Call => constructorIndexOf(term) !== undefined;

/** The definition with the arguments put in. One by cases is unfolded only where its argument is a construction. */
export function unfolded(term: Call): Term | undefined {
  const { parameters, definition } = instanceOf(term);
  if (definition.kind === "constructor") return undefined;
  const values = bindings(parameters, term.args);
  if (definition.kind !== "cases") return substitute(definition.body, new Map(values));
  const subject = term.args[definition.position];
  const chosen = definition.cases[constructorIndexOf(subject) ?? -1];
  if (!chosen || subject.kind !== "call") return undefined;
  return substitute(chosen.body, new Map([...values, ...bindings(chosen.variables, subject.args)]));
}

/** The formulas of a definition. */
export function bodiesOf(definition: Definition): Term[] {
  if (definition.kind === "constructor") return [];
  return definition.kind === "cases" ? definition.cases.flatMap((one) => one?.body ?? []) : [definition.body];
}

export function callsIn(terms: readonly Term[]): Call[] {
  const calls: Call[] = [];
  visitTerms(terms, (term) => term.kind === "call" && calls.push(term));
  return calls;
}

/** The free identifiers, without the constants of axiomatic operators. */
export function writtenIdentifiers(term: Term): Identifier[] {
  const constants = new Set(
    callsIn([term])
      .flatMap(constantsOf)
      .map((use) => constantOf(use).name),
  );
  return [...freeIdentifiers(term).values()].filter(({ name }) => !constants.has(name));
}

/** The operators that the terms call, and those that their conditions and definitions do, each once at each type. */
export function callsBehind(terms: readonly Term[]): Call[] {
  const uses = new Map<string, Call>(callsIn(terms).map((found) => [found.head, found]));
  for (const use of uses.values()) {
    const { condition, definition } = instanceOf(use);
    for (const inner of callsIn([condition, ...bodiesOf(definition)])) {
      if (!uses.has(inner.head)) uses.set(inner.head, inner);
    }
  }
  return [...uses.values()];
}
