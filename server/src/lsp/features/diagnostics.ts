// A file's problems: syntax and type errors, counter-examples, unknowns and contradictions. Each is one diagnostic.
import { DiagnosticSeverity, type Diagnostic, type Location } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { describeError, type InputError } from "../../models/obligation";
import type { FileState } from "../file-state";
import { layoutOf, type Layout } from "../layout/layout";
import { rangeOf, wholeLine } from "../layout/ranges";
import type { Entry, LocatedError, Site } from "../snapshot";
import { isView } from "../uris";
import { problemOf } from "../wording";

export interface Problem {
  /** Canonical. */
  readonly uri: string;
  readonly diagnostic: Diagnostic;
}

const { Error: ERROR, Warning: WARNING, Hint: HINT } = DiagnosticSeverity;

function problemAt({ uri, range }: Location, rest: Omit<Diagnostic, "range">, sites: readonly Site[] = []): Problem {
  const isElsewhere = (site: Site): boolean => site.uri !== uri || site.range.start.line !== range.start.line;
  const related = sites.filter(isElsewhere).map(({ label, ...location }) => ({ location, message: label }));
  return {
    uri,
    diagnostic: { range, source: "obligo", ...rest, ...(related.length > 0 && { relatedInformation: related }) },
  };
}

/** Its code is the verdict. */
export function verdictProblem(file: FileState, entry: Entry, location = () => entry.location): Problem | undefined {
  const verdict = file.queue.outcomeOf(entry)?.verdict.verdict;
  const message = verdict && problemOf(file, entry);
  if (!message) return undefined;
  const severity = verdict === "unknown" || verdict === "proved" ? WARNING : ERROR;
  return problemAt(location(), { message, severity, code: verdict === "proved" ? "vacuous" : verdict }, entry.origins);
}

function errorProblem(
  { file, kind, document }: Layout,
  uri: string,
  error: InputError,
  severity: DiagnosticSeverity,
): Problem {
  const located = kind !== "view" && error.file === file.input.file;
  const range = located && error.span ? rangeOf(document, error.span) : wholeLine(located ? (error.line ?? 1) - 1 : 0);
  return problemAt({ uri, range }, { message: located ? error.message : describeError(error), severity });
}

function problemsIn(layout: Layout, uri: string, isShownElsewhere: (entry: Entry) => boolean): Problem[] {
  const { file, regions, document } = layout;
  const errors = [...file.snapshot.errors, ...regions.flatMap(({ entry }) => entry.errors)];
  const verdicts = regions.flatMap(({ entry, goal }) => {
    const problem = verdictProblem(file, entry, () => ({ uri, range: rangeOf(document, goal) }));
    return problem ? [isShownElsewhere(entry) ? asHint(problem) : problem] : [];
  });
  return [
    ...errors.map((error) => errorProblem(layout, uri, error, ERROR)),
    ...file.snapshot.warnings.map((warning) => errorProblem(layout, uri, warning, WARNING)),
    ...verdicts,
  ];
}

/** A hint marks its place, but is not in the list of problems. */
const asHint = ({ uri, diagnostic }: Problem): Problem => ({ uri, diagnostic: { ...diagnostic, severity: HINT } });

/** For a model, and for a file that is not open. Of that, only faults are listed: unknowns would drown them. */
function listedProblems(file: FileState, isOpen: boolean, isShownElsewhere: (entry: Entry) => boolean): Problem[] {
  const { errors, warnings, entries, model } = file.snapshot;
  const { faults } = file.queue;
  const located = ({ location, message }: LocatedError, severity: DiagnosticSeverity): Problem =>
    problemAt(location, { message, severity });
  const isListed = (entry: Entry): boolean => {
    const state = file.queue.stateOf(entry);
    // One contradiction makes many proofs vacuous, and one static error many obligations wrong.
    if (state === "proved") return !model || (faults !== undefined && !file.queue.faultBehind(entry));
    if (state === "unknown" && file.queue.faultBehind(entry)) return false;
    if (state === "error") return !model || errors.length === 0;
    return state === "counterexample" || isOpen;
  };
  return [
    ...errors.map((error) => located(error, ERROR)),
    ...(isOpen ? warnings.map((warning) => located(warning, WARNING)) : []),
    ...(faults ?? []).map(({ origin, message, kind, formulas }) =>
      problemAt(origin, { message, severity: WARNING, code: kind }, formulas),
    ),
    ...entries
      .filter((entry) => isListed(entry) && !isShownElsewhere(entry))
      .flatMap((entry) => verdictProblem(file, entry) ?? []),
  ];
}

/** `model` is the one that the file was generated from, if its own problems are shown: they take precedence. */
export function problemsOf(
  file: FileState,
  documents: ReadonlyMap<string, TextDocument>,
  model?: FileState,
): Problem[] {
  const inModel = (entry: Entry): boolean => {
    const twin = model?.entry(entry.id);
    return twin !== undefined && model?.queue.stateOf(twin) === file.queue.stateOf(entry);
  };
  if (file.snapshot.model || documents.size === 0) return listedProblems(file, documents.size > 0, inModel);
  const hasView = [...documents.keys()].some(isView);
  return [...documents.keys()].flatMap((uri) => {
    const layout = layoutOf(file, isView(uri));
    return layout ? problemsIn(layout, uri, hasView && !isView(uri) ? () => true : inModel) : [];
  });
}
