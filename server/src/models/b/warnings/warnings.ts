// What is legal in a component, and almost surely a mistake. Each warning says what was probably meant.
import type { InputError } from "../../obligation";
import { placed, type Machine } from "../machine";
import { connectives } from "./connectives";
import { hiddenVariables, repeatedLabels } from "./names";
import { unassigned } from "./unassigned";

export function warningsOn(machine: Machine): InputError[] {
  const warnings = [connectives, unassigned, repeatedLabels, hiddenVariables].flatMap((find) => find(machine));
  return placed(machine.component.source, warnings);
}
