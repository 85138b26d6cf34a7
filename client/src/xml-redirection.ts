// Opens Rodin's and Atelier B's XML files as text or as sequents, and leads back to the XML.
import { commands, Range, Uri, window, workspace, type WebviewPanel } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { CLIENT_COMMANDS, GetStatus, type ObligationRef } from "../../server/src/lsp/protocol";
import { fileOf, shownAs } from "./documents";
import { View } from "./view";

const EDITORS = ["obligo.sequents", "obligo.model"];

export class XmlRedirection extends View {
  constructor(private readonly client: LanguageClient) {
    super();
    this.own(
      ...EDITORS.map((viewType) =>
        window.registerCustomEditorProvider(viewType, {
          openCustomDocument: (uri) => ({ uri, dispose: () => undefined }),
          resolveCustomEditor: ({ uri }, placeholder) => void this.redirect(uri, placeholder),
        }),
      ),
      commands.registerCommand(CLIENT_COMMANDS.openView, (target?: Uri | ObligationRef) => this.open(target)),
      commands.registerCommand("obligo.openText", (target?: Uri) => this.open(target)),
      commands.registerCommand("obligo.showXml", () => this.showXml()),
    );
  }

  /** Only a custom editor can take over a file's double click. Ours makes way for a text editor. */
  private async redirect(file: Uri, placeholder: WebviewPanel): Promise<void> {
    const options = { viewColumn: placeholder.viewColumn, preview: false };
    // A file that has no text, or is a version from source control, is shown as it is.
    const shown = file.scheme === "file" ? shownAs(file) : file;
    try {
      const document = await workspace.openTextDocument(shown).then(undefined, () => workspace.openTextDocument(file));
      await commands.executeCommand("vscode.openWith", document.uri, "default", options);
    } finally {
      placeholder.dispose();
    }
  }

  private async open(target: Uri | ObligationRef | undefined = window.activeTextEditor?.document.uri): Promise<void> {
    if (!target) return;
    const file = target instanceof Uri ? target : Uri.parse(target.uri);
    const document = await workspace.openTextDocument(shownAs(file));
    const line = target instanceof Uri ? undefined : await this.lineOf(target);
    const selection = line === undefined ? undefined : new Range(line, 0, line, 0);
    await window.showTextDocument(document, { selection });
  }

  private async lineOf({ uri, id }: ObligationRef): Promise<number | undefined> {
    const status = await this.client.sendRequest(GetStatus, { uri });
    return status?.obligations.find((obligation) => obligation.id === id)?.line;
  }

  private async showXml(): Promise<void> {
    const document = window.activeTextEditor?.document.uri;
    if (document) await commands.executeCommand("vscode.openWith", fileOf(document), "default");
  }
}
