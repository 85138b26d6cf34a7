// How the operations of a refinement correspond to those of its abstraction: by name, by `ref`, or by being kept.
import { sameType } from "../../logic/types";
import { substitute } from "../../logic/variables";
import { UnreadableFile } from "../source-text";
import type { Statement } from "../transition-system";
import { actionsIn, readsOf, stateWrites, writesOf, type Operation } from "./action";
import { isContinued, isSeen, type Link } from "./instances";
import { isHeld, lineageOf } from "./machine";
import type { Statics } from "./operations";
import { hint } from "./scope";
import type { Component, OperationText } from "./tree";

/** The preconditions of an abstract operation and of its own abstractions, on the parameters and results of `concrete`. */
export function inheritedBy(concrete: Pick<Operation, "parameters" | "results">, abstract: Operation): Statement[] {
  const own = [...concrete.parameters, ...concrete.results];
  const pairs = [...abstract.parameters, ...abstract.results].map(({ name }, index) => [name, own[index]] as const);
  const renamed = new Map(pairs.filter(([name, other]) => name !== other.name));
  return [...abstract.inherited, ...abstract.precondition].map((it) => ({
    ...it,
    predicate: substitute(it.predicate, renamed),
  }));
}

/** Throws `UnreadableFile`. */
export function requireSignature(
  concrete: Pick<Operation | OperationText, "parameters" | "results">,
  refines: readonly Operation[],
): void {
  for (const { name, fault, parameters, results, inherited, precondition } of refines) {
    if (fault) throw new UnreadableFile(`the abstraction of this operation has an error: ${fault.message}`);
    const own = [...concrete.parameters, ...concrete.results];
    const fits = parameters.length === concrete.parameters.length && results.length === concrete.results.length;
    const isAlike =
      fits && [...parameters, ...results].every(({ type }, at) => !("type" in own[at]) || sameType(own[at].type, type));
    if (!isAlike) throw new UnreadableFile(`the parameters and results differ from those of the abstract ${name}`);
    if (refines.length > 1 && own.length + inherited.length + precondition.length > 0) {
      throw new UnreadableFile("only events without parameters and preconditions can be merged");
    }
  }
}

/** With `ref`, it stands for an operation of another name. */
const isRenamed = ({ name, refines }: OperationText): boolean => refines.some((other) => other.name !== name);

/** The first operation of these components that stands for another, so that a caller of that would not get it. */
export const firstRenamed = (components: readonly Component[]): OperationText | undefined =>
  components.flatMap(({ operations }) => operations).find(isRenamed);

/** An implementation of a machine is called by the names of the machine's operations. Throws `UnreadableFile`. */
export function requireCallable({ component, abstraction, isSystem }: Statics): void {
  const renamed = component.kind === "implementation" && !isSystem && firstRenamed(lineageOf(abstraction));
  if (!renamed) return;
  throw new UnreadableFile(
    `the abstraction has '${renamed.name} ref …', and only a system can be implemented under other names than its own`,
    component.span,
  );
}

/** The abstract operations that the text refines. Throws `UnreadableFile`. */
export function refinedBy(text: OperationText, { component, abstraction, isSystem }: Statics): Operation[] {
  const abstract = abstraction?.operations ?? [];
  const isAbstract = abstract.some(({ name }) => name === text.name);
  const isImplementation = component.kind === "implementation";
  if (isRenamed(text) && !isSystem && (isImplementation || isAbstract)) {
    throw new UnreadableFile(
      `'ref' is for the events of a system: an operation refines the one of its own name`,
      text.refines[0].span,
    );
  }
  if (isAbstract && isRenamed(text) && !text.refines.some(({ name }) => name === text.name))
    throw new UnreadableFile(`${text.name} is an abstract event too, so it must refine that`, text.refines[0].span);
  const refines = (text.refines.length > 0 ? text.refines : isAbstract ? [text] : []).map(({ name, span }) => {
    const found = abstract.find((operation) => operation.name === name);
    if (!found) throw new UnreadableFile(`the abstraction has no operation ${name}`, span);
    return found;
  });
  if (refines.length > 0 || !isImplementation) return refines;
  const advice = hint(
    text.name,
    abstract.map(({ name }) => name),
  );
  throw new UnreadableFile(`${text.name} is neither an operation of the abstraction nor a local one${advice}`);
}

/**
 * A refinement keeps an operation that it does not mention, if that still means the same: it has kept the variables, and
 * the instances that the operation runs on. Throws `UnreadableFile`.
 */
export function requireKept(
  abstract: Operation,
  { component, data, abstraction }: Statics,
  links: readonly Link[],
): void {
  if (component.kind === "implementation")
    throw new UnreadableFile(`the operation ${abstract.name} is not implemented`);
  requireSignature(abstract, [abstract]);
  const renewed = links.filter((link) => !isSeen(link) && !isContinued(abstraction, link));
  const dropped = [...readsOf(abstract), ...writesOf(abstract.body).keys()].find(
    (name) => data.get(name)?.access === "abstract",
  );
  const foreign = stateWrites(abstract).find(({ name }) =>
    renewed.some(({ machine }) => isHeld(machine.data.get(name))),
  );
  const hidden = [...abstract.parameters, ...abstract.results].find(({ name }) => data.has(name));
  const called = actionsIn(abstract.body).flatMap((action) => (action.kind === "call" ? [action.callee.name] : []));
  const parameters = [...readsOf(abstract)].map((name) => data.get(name)).filter((it) => it?.role === "parameter");
  const instance = renewed.find(
    ({ reference, machine }) =>
      reference.args.length > 0 &&
      (machine.operations.some(({ name }) => called.includes(name)) ||
        parameters.some((it) => it?.origin.file === machine.component.source.file)),
  );
  const cause = instance?.reference.name ?? dropped ?? (foreign ?? hidden)?.name;
  if (cause)
    throw new UnreadableFile(`the operation ${abstract.name} must be refined, since ${cause} is no longer what it was`);
}
