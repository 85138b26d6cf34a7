// Gives a .bpo or .pog its read-only sequents, and copies an obligation to a scratch file.
import { commands, EventEmitter, Uri, ViewColumn, window, workspace } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { CLIENT_COMMANDS, GetScratch, GetView, VIEW_SCHEME, ViewChanged } from "../../server/src/lsp/protocol";
import { chosenObligation } from "./cursor";
import { View } from "./view";

export class SequentViews extends View {
  constructor(private readonly client: LanguageClient) {
    super();
    const changed = new EventEmitter<Uri>();
    this.own(
      changed,
      client.onNotification(ViewChanged, ({ uri }) => changed.fire(Uri.parse(uri))),
      workspace.registerTextDocumentContentProvider(VIEW_SCHEME, {
        onDidChange: changed.event,
        provideTextDocumentContent: (uri) => client.sendRequest(GetView, { uri: uri.toString() }),
      }),
      commands.registerCommand(CLIENT_COMMANDS.copyToScratch, (target: unknown) => this.copyToScratch(target)),
    );
  }

  private async copyToScratch(target: unknown): Promise<void> {
    const obligation = await chosenObligation(this.client, target);
    const content = obligation && (await this.client.sendRequest(GetScratch, obligation));
    if (!content) return;
    const document = await workspace.openTextDocument({ language: "sequent", content });
    await window.showTextDocument(document, ViewColumn.Beside);
  }
}
