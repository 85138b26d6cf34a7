// What is legal in a component, and almost surely a mistake. It changes no obligation.
import type { Span } from "../../../logic/terms";
import type { InputError } from "../../obligation";
import type { Machine } from "../machine";
import { connectives } from "./connectives";
import { hiddenVariables, repeatedLabels } from "./names";
import { unassigned } from "./unassigned";

/** It says what was probably meant. */
export interface Warning {
  readonly span: Span;
  readonly message: string;
}

export function warningsOn(machine: Machine): InputError[] {
  const { component } = machine;
  const all = [
    ...connectives(component),
    ...unassigned(machine),
    ...repeatedLabels(machine),
    ...hiddenVariables(machine),
  ];
  // A definition has its text in each of its uses.
  const distinct = new Map(all.map((warning) => [`${warning.span.start} ${warning.message}`, warning]));
  return [...distinct.values()]
    .sort((a, b) => a.span.start - b.span.start)
    .map(({ span, message }) => component.source.errorAt(span, message));
}
