// Rossi's extension serves the same language, and also turns what is typed into symbols. Two must not do that at once.
import { extensions, workspace, type TextDocument } from "vscode";

export function leavesSymbolsToRossi(document: TextDocument): boolean {
  if (document.languageId !== "eventb" || !extensions.getExtension("rossi.event-b")) return false;
  return workspace.getConfiguration("rossi", document).get("input.enabled", true);
}
