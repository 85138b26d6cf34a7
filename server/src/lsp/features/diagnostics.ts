// Diagnostics of a sheet: syntax and type errors, counter-examples, unknowns and contradictory hypotheses.
import { DiagnosticSeverity, Range, type Diagnostic } from "vscode-languageserver";
import { describeError, type InputError } from "../../models/obligation";
import type { Component } from "../component";
import type { Entry } from "../revision";
import { rangeOf, type Sheet } from "../sheets/sheet";
import { problemOf } from "../wording";

export const wholeLine = (line: number): Range => Range.create(line, 0, line + 1, 0);

function errorDiagnostic(sheet: Sheet, error: InputError): Diagnostic {
  const located = sheet.kind !== "view" && error.file === sheet.component.input.file;
  const line = located ? (error.line ?? 1) - 1 : 0;
  return {
    range: located && error.span ? rangeOf(sheet, error.span) : wholeLine(line),
    message: located ? error.message : describeError(error),
    severity: DiagnosticSeverity.Error,
    source: "obligo",
  };
}

/** The diagnostic for an obligation's verdict, unless all is well with it. Its code is the verdict. */
export function verdictDiagnostic(component: Component, entry: Entry, range: () => Range): Diagnostic | undefined {
  const verdict = component.agenda.outcomeOf(entry)?.verdict.verdict;
  const message = verdict && problemOf(component, entry);
  if (!message) return undefined;
  const severity =
    verdict === "unknown" || verdict === "proved" ? DiagnosticSeverity.Warning : DiagnosticSeverity.Error;
  return { range: range(), message, severity, source: "obligo", code: verdict === "proved" ? "vacuous" : verdict };
}

export function diagnosticsOf(sheet: Sheet): Diagnostic[] {
  const { component, places } = sheet;
  // An error in an axiom is an error of every sequent, and is shown once.
  const errors = [...component.revision.errors, ...places.flatMap(({ entry }) => entry.errors)];
  const distinct = new Map(errors.map((error) => [describeError(error), error]));
  return [
    ...[...distinct.values()].map((error) => errorDiagnostic(sheet, error)),
    ...places.flatMap(({ entry, goal }) => verdictDiagnostic(component, entry, () => rangeOf(sheet, goal)) ?? []),
  ];
}
