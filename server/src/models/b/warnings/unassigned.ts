// Results, local variables and, in the initialisation, variables that are read or left before they have a value.
import { freeIdentifiersOfAll } from "../../../logic/variables";
import type { Origin } from "../../obligation";
import { actionsIn, asWritten, writesOf, type Operation } from "../action";
import { Flow, lacking } from "../flow";
import { variablesOf, type Machine, type Remark } from "../machine";

const pathPast = (test: Origin | undefined): string =>
  test ? `, on one way past '${test.label}' (line ${test.line})` : "";

function inOperation(operation: Operation, machine: Machine, isProgram: boolean): Remark[] {
  const { results, inherited, precondition, body, origin } = operation;
  const isInitial = operation === machine.initialisation;
  const due = isInitial ? variablesOf(machine, "own") : results;
  const flow = new Flow(machine.data, [...inherited, ...precondition, ...(isInitial ? [] : machine.facts)], isProgram);
  const unset = flow.after(body, lacking(due));
  // A result that the precondition speaks of comes in with a value.
  const given = freeIdentifiersOfAll([...inherited, ...precondition].map(({ predicate }) => predicate));
  const early = [...flow.early]
    .filter(([name]) => !given.has(name))
    .map(
      ([
        name,
        {
          origin: { span },
          test,
        },
      ]) => ({
        span,
        message: `${asWritten(name)} is read before it is set${pathPast(test)}: give it a value first`,
      }),
    );
  const setters = actionsIn(body).filter(
    ({ kind }) => kind === "assign" || kind === "call" || (kind === "choose" && !isProgram),
  );
  const isWritten = (name: string): boolean => setters.some((action) => writesOf(action).has(name));
  const never = [...unset.keys()].filter((name) => !isWritten(name)).map(asWritten);
  const consequence = isInitial ? "may start with any value" : "may be returned with any value";
  const partly = [...unset]
    .filter(([name]) => isWritten(name))
    .map(([name, test]) => ({
      span: (test ?? origin).span,
      message: `${asWritten(name)} is not set in every case here, and ${consequence}: set it in each branch, or before them`,
    }));
  const whole = `${never.join(", ")} ${consequence}${isInitial ? "" : `, since ${operation.name} never sets it`}`;
  return [...(never.length > 0 ? [{ span: origin.span, message: whole }] : []), ...partly, ...early];
}

export function unassigned(machine: Machine, isProgram = false): Remark[] {
  const local = machine.localOperations.flatMap((operation) => [...(isProgram ? [] : operation.refines), operation]);
  return [machine.initialisation, ...local, ...machine.operations]
    .filter(({ borrowed, fault }) => !borrowed && !fault)
    .flatMap((operation) => inOperation(operation, machine, isProgram));
}
