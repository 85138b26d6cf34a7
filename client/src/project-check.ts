// The command Check Project, and the offer to run it when a project opens.
import { commands, ConfigurationTarget, Uri, ViewColumn, window, workspace, type ExtensionContext } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { CheckProject, ListProjects } from "../../server/src/lsp/protocol";
import { View } from "./view";

const [CHECK, ALWAYS, NEVER, PROBLEMS] = ["Check Project", "Always", "Never", "Show Problems"];
const SETTING = "checkProjectOnOpen";

export const workspaceFolders = (): string[] => (workspace.workspaceFolders ?? []).map(({ uri }) => uri.toString());

export class ProjectCheck extends View {
  constructor(
    private readonly client: LanguageClient,
    private readonly context: ExtensionContext,
  ) {
    super();
    this.own(
      commands.registerCommand("obligo.checkProject", (folder?: unknown) => this.check(folder)),
      commands.registerCommand("obligo.openExample", () => this.openExample()),
    );
    void this.offer();
  }

  /** The Explorer's menu passes a folder. In a window without one, the project is the active file's folder. */
  private async check(folder?: unknown): Promise<void> {
    const active = window.activeTextEditor?.document.uri;
    const beside =
      active && active.scheme !== "untitled" ? [Uri.joinPath(active.with({ scheme: "file" }), "..").toString()] : [];
    const folders =
      folder instanceof Uri ? [folder.toString()] : workspace.workspaceFolders ? workspaceFolders() : beside;
    const { message, hasFaults } = await this.client.sendRequest(CheckProject, { folders });
    const choice = hasFaults ? window.showWarningMessage(message, PROBLEMS) : window.showInformationMessage(message);
    void choice.then((chosen) => chosen && commands.executeCommand("workbench.actions.view.problems"));
  }

  private async offer(): Promise<void> {
    const settings = workspace.getConfiguration("obligo");
    if (settings.get(SETTING) === "never") return;
    const projects = await this.client.sendRequest(ListProjects, { folders: workspaceFolders() });
    const count = projects.reduce((sum, { components }) => sum + components.length, 0);
    if (count === 0) return;
    if (settings.get(SETTING) === "always") return this.check();
    const question = `Obligo found ${count === 1 ? "1 file" : `${count} files`} to check. Check them all in the background?`;
    const choice = await window.showInformationMessage(question, CHECK, ALWAYS, NEVER);
    if (choice === ALWAYS || choice === NEVER)
      await settings.update(SETTING, choice.toLowerCase(), ConfigurationTarget.Global);
    if (choice === CHECK || choice === ALWAYS) await this.check();
  }

  /** As an unsaved copy, for the walkthrough. */
  private async openExample(): Promise<void> {
    const file = Uri.joinPath(this.context.extensionUri, "client", "media", "walkthrough", "car_park.eventb");
    const content = new TextDecoder().decode(await workspace.fs.readFile(file));
    await window.showTextDocument(await workspace.openTextDocument({ language: "eventb", content }), ViewColumn.Beside);
  }
}
