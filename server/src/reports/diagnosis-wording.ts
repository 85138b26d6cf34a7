// The words in which reports and the editor tell steps, traces and suggestions.
import type { SearchExtent, Step, Suggestion } from "../diagnosis/diagnosis";
import { counted, equations } from "./wording";

/** A variable that a step gives another value. It has no `before` in the initialisation. */
export interface Change {
  readonly variable: string;
  readonly before?: string;
  readonly after: string;
}

/** `enter(p = PERSON1)`. */
export function callWords({ event, parameters }: Step): string {
  const values = equations(parameters);
  return values.length > 0 ? `${event}(${values.join(", ")})` : event;
}

export function changesOf({ before, after }: Step): Change[] {
  return Object.entries(after).flatMap(([variable, value]) => {
    if (!Object.hasOwn(before, variable)) return [{ variable, after: value }];
    return before[variable] === value ? [] : [{ variable, before: before[variable], after: value }];
  });
}

/** The call, and the new values of what it changes. */
export function stepWords(step: Step): string {
  const changes = changesOf(step).map(({ variable, after }) => `${variable} = ${after}`);
  return changes.length > 0 ? `${callWords(step)}: ${changes.join(", ")}` : callWords(step);
}

export function searchWords({ length, states, depth }: SearchExtent): string {
  const solved = `in runs of up to ${counted(length, "event")}`;
  const sampled = `, nor in ${counted(states, "state")} up to ${counted(depth, "event")} deep with sample constants`;
  return `none was found ${solved}${states > 0 ? sampled : ""}. That proves nothing.`;
}

/** What to do with the suggestion's predicate, which follows these words. */
export function suggestionWords({ kind, event, before }: Suggestion): string {
  if (kind === "invariant") return before ? `add before ${before} the invariant` : "add the invariant";
  return `add to ${event}${before ? `, before ${before},` : ""} the guard`;
}
