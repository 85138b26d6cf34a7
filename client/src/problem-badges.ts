// Marks a .bum, .buc, .bpo or .pog in the Explorer with the errors that are in its text or its sequents.
import { DiagnosticSeverity, EventEmitter, FileDecoration, languages, ThemeColor, window } from "vscode";
import type { FileDecorationProvider, Uri } from "vscode";
import { fileOf, shownAs } from "./documents";
import { View } from "./view";

export class ProblemBadges extends View implements FileDecorationProvider {
  private readonly changed = new EventEmitter<Uri[]>();
  readonly onDidChangeFileDecorations = this.changed.event;

  constructor() {
    super();
    this.own(
      this.changed,
      window.registerFileDecorationProvider(this),
      languages.onDidChangeDiagnostics(({ uris }) => this.changed.fire(uris.map(fileOf))),
    );
  }

  provideFileDecoration(file: Uri): FileDecoration | undefined {
    const { length } = languages
      .getDiagnostics(shownAs(file))
      .filter(({ severity }) => severity === DiagnosticSeverity.Error);
    if (length === 0) return undefined;
    const tooltip = length === 1 ? "1 problem in this file" : `${length} problems in this file`;
    const decoration = new FileDecoration(
      length > 9 ? "9+" : String(length),
      tooltip,
      new ThemeColor("list.errorForeground"),
    );
    return Object.assign(decoration, { propagate: true });
  }
}
