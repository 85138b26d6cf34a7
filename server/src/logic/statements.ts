// Instances of a theory's axioms and lemmas at the types where their operators are used.
import { constantOf } from "./build";
import { callsIn, constantsOf } from "./calls";
import { matchType, retyped, retypedType, type Typing } from "./retyping";
import type { Term } from "./terms";
import type { Statement, Use } from "./theory";
import { typeKey, type Type } from "./types";
import { substitute } from "./variables";

const instances = new WeakMap<Statement, Map<string, Term>>();

const keyOf = ({ typeParameters }: Statement, typing: Typing): string =>
  typeParameters
    .map((name) => typing.get(name))
    .map((type) => (type ? typeKey(type) : ""))
    .join();

export const isComplete = ({ typeParameters }: Statement, typing: Typing): boolean =>
  typeParameters.every((name) => typing.has(name));

/** The same types give the same object. */
export function statementAt(statement: Statement, typing: Typing): Term {
  let known = instances.get(statement);
  if (!known) instances.set(statement, (known = new Map()));
  let instance = known.get(keyOf(statement, typing));
  if (instance) return instance;
  const constants = callsIn([statement.predicate])
    .flatMap(constantsOf)
    .map((use): [string, Term] => [
      constantOf(use).name,
      constantOf({ ...use, types: use.types.map((type) => retypedType(type, typing)) }),
    ]);
  instance = substitute(retyped(statement.predicate, typing), new Map(constants));
  known.set(keyOf(statement, typing), instance);
  return instance;
}

/** The typing, extended so that a use in the statement becomes the `actual` one, if it can. */
export function matchUse(statement: Statement, generic: Use, actual: Use, typing: Typing): Typing | undefined {
  if (generic.operator.id !== actual.operator.id) return undefined;
  const extended = new Map<string, Type>(typing);
  const fits = generic.types.every((type, index) =>
    matchType(type, actual.types[index], statement.typeParameters, extended),
  );
  return fits ? extended : undefined;
}

/** The ways to make one of the statement's uses an actual one, each completed by further matches as far as it can be. */
export function typingsOf(statement: Statement, generic: readonly Use[], actual: readonly Use[]): Typing[] {
  const extensions = (typing: Typing): Typing[] =>
    generic.flatMap((use) => actual.flatMap((other) => matchUse(statement, use, other, typing) ?? []));
  const distinct = (typings: readonly Typing[]): Typing[] => [
    ...new Map(typings.map((it) => [keyOf(statement, it), it])).values(),
  ];
  const completions = (typing: Typing): Typing[] => {
    const larger = distinct(extensions(typing).filter(({ size }) => size > typing.size));
    return larger.length > 0 ? larger.flatMap(completions) : [typing];
  };
  return distinct(distinct(extensions(new Map())).flatMap(completions));
}
