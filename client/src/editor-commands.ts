// Commands on the active editor, and telling the server where the cursor is.
import { commands, window, type TextEditor } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { CHECK_COMMAND, Convert, CursorMoved, type ConvertParams } from "../../server/src/lsp/protocol";
import { View } from "./view";

const LANGUAGES = ["sequent", "eventb", "classical-b", "obligo-xml"];

export class EditorCommands extends View {
  constructor(private readonly client: LanguageClient) {
    super();
    this.own(
      commands.registerCommand("obligo.checkFile", () => this.checkFile()),
      commands.registerCommand("obligo.toUnicode", () => this.convert("unicode")),
      commands.registerCommand("obligo.toAscii", () => this.convert("ascii")),
      window.onDidChangeTextEditorSelection((event) => this.reportCursor(event.textEditor)),
      window.onDidChangeActiveTextEditor((editor) => this.reportCursor(editor)),
    );
    this.reportCursor(window.activeTextEditor);
  }

  private reportCursor(editor: TextEditor | undefined): void {
    if (!editor || !LANGUAGES.includes(editor.document.languageId) || !this.client.isRunning()) return;
    const cursor = { uri: editor.document.uri.toString(), line: editor.selection.active.line };
    void this.client.sendNotification(CursorMoved, cursor);
  }

  private async checkFile(): Promise<void> {
    const uri = window.activeTextEditor?.document.uri.toString();
    if (uri) await commands.executeCommand(CHECK_COMMAND, { uri });
  }

  private async convert(to: ConvertParams["to"]): Promise<void> {
    const editor = window.activeTextEditor;
    if (!editor) return;
    const { uri, version } = editor.document;
    const range = this.client.code2ProtocolConverter.asRange(editor.selection);
    const edits = await this.client.sendRequest(Convert, { uri: uri.toString(), to, range });
    if (editor.document.version !== version) return;
    await editor.edit((builder) => {
      for (const edit of edits) builder.replace(this.client.protocol2CodeConverter.asRange(edit.range), edit.newText);
    });
  }
}
