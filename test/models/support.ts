// Short ways to read a text model and look at what comes of it.
import { print } from "../../server/src/notation/print";
import { named, readAs, sequentOf } from "../formats/support";

export const readModel = (...lines: string[]) => readAs(".eventb", lines.join("\n"));

export const namesOf = ({ obligations }, component?: string) =>
  obligations.filter(({ subject }) => !component || subject.component === component).map(({ name }) => name);

export const problemsOf = (problems) => problems.map(({ line, message }) => `${line}: ${message}`);

/** The selected hypotheses and the goal of the last obligation of a name, without blanks. */
export function selectedOf(file, name: string): string {
  const { hypotheses, goal } = sequentOf(named({ ...file, obligations: file.obligations.toReversed() }, name));
  const selected = hypotheses.filter((one) => one.selected).map(({ predicate }) => print(predicate, "event-b"));
  return `${selected.join(";")}⊢${print(goal, "event-b")}`.replace(/\s/g, "");
}
