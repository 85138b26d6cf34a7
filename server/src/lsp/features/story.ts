// Tells a model's counter-example: the step that fails, how it can be reached, and what would mend it.
import type { Diagnosis, Step } from "../../diagnosis/diagnosis";
import { callWords, changesOf, searchWords, suggestionWords } from "../../reports/diagnosis-wording";
import { abbreviate } from "../../reports/wording";
import type { FileState } from "../file-state";
import type { StepRow, Story } from "../protocol";
import type { Entry } from "../snapshot";
import { firstEquations } from "../wording";

const MOST_CONSTANTS = 8;
const LONGEST_CONSTANT = 80;

function rowOf({ snapshot: { model } }: FileState, step: Step): StepRow {
  const events = model?.components.flatMap(({ children }) => children).filter(({ kind }) => kind === "event");
  const event = events?.find(({ name }) => name === step.event);
  const changes = changesOf(step).map(({ variable, before, after }) => ({
    variable,
    before: before && abbreviate(before),
    after: abbreviate(after),
  }));
  return {
    call: callWords(step),
    changes,
    location: model && event && { uri: model.uri, range: event.selectionRange },
  };
}

function traceNote({ trace, traceConstants = {}, searched, problem }: Diagnosis): string | undefined {
  if (!trace) return searched ? `A trace was looked for, and ${searchWords(searched)}` : problem;
  const constants = firstEquations(traceConstants, MOST_CONSTANTS, LONGEST_CONSTANT);
  return `It can really happen${constants.length > 0 ? `, with ${constants.join(", ")}` : ""}:`;
}

export function storyOf(file: FileState, entry: Entry): Story | undefined {
  const diagnosis = file.queue.outcomeOf(entry)?.diagnosis;
  if (!diagnosis) return undefined;
  const { step, trace = [], suggestions = [] } = diagnosis;
  return {
    step: step && rowOf(file, step),
    trace: trace.map((each) => rowOf(file, each)),
    traceNote: file.queue.isExplaining(entry) ? "Looking for a trace and a cure…" : traceNote(diagnosis),
    suggestions: suggestions.map((suggestion) => ({
      words: suggestionWords(suggestion).replace(/^a/, "A"),
      ref: { uri: file.uri, id: entry.id, predicate: suggestion.predicate },
    })),
  };
}
