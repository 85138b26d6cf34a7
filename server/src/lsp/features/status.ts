// What the Testing view and the status bar show: the state of each obligation.
import { describeError } from "../../models/obligation";
import type { FileState } from "../file-state";
import type { FileStatus } from "../protocol";
import { hasView, viewOf } from "../uris";
import { isVacuous, oneLine, problemOf, recordOf, summaryOf } from "../wording";

export function statusOf(file: FileState): FileStatus {
  const { uri, input, snapshot, queue } = file;
  const obligations = snapshot.entries.map((entry) => ({
    id: entry.id,
    name: oneLine(entry.name),
    digest: entry.digest,
    state: queue.stateOf(entry),
    vacuous: isVacuous(file, entry) || undefined,
    summary: summaryOf(file, entry),
    message: problemOf(file, entry),
    recorded: recordOf(file, entry),
    ms: queue.outcomeOf(entry)?.ms,
    explaining: queue.isExplaining(entry) || undefined,
    line: entry.location.range.start.line,
  }));
  const shownAt = hasView(input) ? viewOf(uri) : (snapshot.model?.uri ?? uri);
  return { uri, shownAt, errors: snapshot.errors.map(describeError), obligations };
}
