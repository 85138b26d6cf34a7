// A file system in which each of Rodin's .bum and .buc files is a text file. The server reads and writes them.
import { posix } from "node:path";
import { EventEmitter, FileChangeType, FileSystemError, Uri, window, workspace } from "vscode";
import type { Disposable, FileChangeEvent, FileStat, FileSystemProvider, FileType } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { ReadModel, SaveModel, TEXT_SCHEME } from "../../server/src/lsp/protocol";
import { fileOf, shownAs } from "./documents";
import { View } from "./view";

const OVERWRITE = "Overwrite";

function refuse(): never {
  throw FileSystemError.NoPermissions("Create, rename and delete Rodin's files in the Explorer, or in Rodin.");
}

export class RodinTextFiles extends View implements FileSystemProvider {
  private readonly changed = new EventEmitter<FileChangeEvent[]>();
  readonly onDidChangeFile = this.changed.event;
  readonly createDirectory = refuse;
  readonly delete = refuse;
  readonly rename = refuse;

  constructor(private readonly client: LanguageClient) {
    super();
    const isCaseSensitive = process.platform === "linux";
    const files = workspace.createFileSystemWatcher("**/*.{bum,buc}");
    const report = (type: FileChangeType) => (file: Uri) => this.changed.fire([{ type, uri: shownAs(file) }]);
    this.own(
      this.changed,
      workspace.registerFileSystemProvider(TEXT_SCHEME, this, { isCaseSensitive }),
      files,
      files.onDidChange(report(FileChangeType.Changed)),
      files.onDidCreate(report(FileChangeType.Created)),
      files.onDidDelete(report(FileChangeType.Deleted)),
    );
  }

  /** All models of the workspace are watched already. VS Code looks at the others again when they get the focus. */
  watch(): Disposable {
    return { dispose: () => undefined };
  }

  stat(uri: Uri): Thenable<FileStat> {
    return workspace.fs.stat(fileOf(uri));
  }

  readDirectory(): [string, FileType][] {
    return [];
  }

  async readFile(uri: Uri): Promise<Uint8Array> {
    const model = await this.client.sendRequest(ReadModel, { uri: uri.toString() });
    if ("refusal" in model) throw new FileSystemError(model.refusal);
    return Buffer.from(model.text);
  }

  async writeFile(uri: Uri, content: Uint8Array): Promise<void> {
    const name = posix.basename(fileOf(uri).path);
    const params = { uri: uri.toString(), text: new TextDecoder().decode(content) };
    let result = await this.client.sendRequest(SaveModel, params);
    if (result.conflict && (await this.mayOverwrite(name))) {
      result = await this.client.sendRequest(SaveModel, { ...params, overwrite: true });
    }
    if (result.conflict) throw new Error(`${name} has changed on disk. Your edits are still in the editor.`);
    if (result.refusal) throw new Error(`${name} is as it was: ${result.refusal}`);
  }

  private async mayOverwrite(name: string): Promise<boolean> {
    const detail = "Saving would undo those changes. To keep them, copy your edits and use File: Revert File.";
    const question = `${name} has changed on disk since it was opened.`;
    return (await window.showWarningMessage(question, { modal: true, detail }, OVERWRITE)) === OVERWRITE;
  }
}
