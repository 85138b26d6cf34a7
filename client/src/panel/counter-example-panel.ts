// The panel beside the editor that shows one obligation's counter-example, and follows it through edits.
import { readFileSync } from "node:fs";
import { commands, Uri, ViewColumn, window, type WebviewPanel } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import {
  CLIENT_COMMANDS,
  GetReport,
  SUGGESTION_COMMAND,
  type Link,
  type FileStatus,
  type ObligationRef,
} from "../../../server/src/lsp/protocol";
import { chosenObligation } from "../cursor";
import type { Statuses } from "../statuses";
import { View } from "../view";
import { page, REVEAL_COMMAND } from "./page";

export class CounterExamplePanel extends View {
  private panel?: WebviewPanel;
  private shown?: ObligationRef;
  /** The obligation's status when it was last drawn. */
  private drawn = "";
  private readonly style: string;

  constructor(
    private readonly client: LanguageClient,
    statuses: Statuses,
    extension: Uri,
  ) {
    super();
    this.style = readFileSync(Uri.joinPath(extension, "client", "media", "panel.css").fsPath, "utf8").replaceAll(
      "\r",
      "",
    );
    this.own(
      commands.registerCommand(CLIENT_COMMANDS.showCounterExample, (target: unknown) => this.show(target)),
      commands.registerCommand(REVEAL_COMMAND, (location: Link["location"]) => this.reveal(location)),
      statuses.onDidChange((status) => this.follow(status)),
      { dispose: () => this.panel?.dispose() },
    );
  }

  private async show(target: unknown): Promise<void> {
    const obligation = await chosenObligation(this.client, target);
    if (!obligation) return;
    this.shown = obligation;
    await this.draw();
    this.panel?.reveal(undefined, true);
  }

  /** In an editor beside the panel, not over it. */
  private async reveal({ uri, range }: Link["location"]): Promise<void> {
    const editors = window.visibleTextEditors;
    const editor = editors.find(({ document }) => document.uri.toString() === uri) ?? editors.at(0);
    const selection = this.client.protocol2CodeConverter.asRange(range);
    await window.showTextDocument(Uri.parse(uri), { viewColumn: editor?.viewColumn ?? ViewColumn.One, selection });
  }

  private createPanel(): WebviewPanel {
    const place = { viewColumn: ViewColumn.Beside, preserveFocus: true };
    const enableCommandUris = [REVEAL_COMMAND, SUGGESTION_COMMAND];
    const options = { enableFindWidget: true, enableCommandUris, localResourceRoots: [] };
    const panel = window.createWebviewPanel("obligo.counterExample", "Counter-example", place, options);
    panel.onDidDispose(() => (this.panel = this.shown = undefined));
    return panel;
  }

  private async follow({ uri, obligations }: FileStatus): Promise<void> {
    if (uri !== this.shown?.uri) return;
    const obligation = obligations.find(({ id }) => id === this.shown?.id);
    const current = JSON.stringify([
      obligation?.id,
      obligation?.digest,
      obligation?.state,
      obligation?.explaining,
      obligation?.line,
    ]);
    if (current === this.drawn) return;
    this.drawn = current;
    await this.draw();
  }

  private async draw(): Promise<void> {
    const obligation = this.shown;
    const report = obligation && (await this.client.sendRequest(GetReport, obligation));
    if (!obligation || obligation !== this.shown) return;
    this.panel ??= this.createPanel();
    this.panel.webview.html = page(report ?? undefined, this.style);
  }
}
