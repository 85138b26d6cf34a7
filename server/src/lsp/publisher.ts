// Tells the client what has changed: diagnostics, statuses, progress, and that lenses and hints are out of date.
// Each message is worked out from the current state when it is sent, so none can carry an old verdict.
import type { ClientCapabilities, Connection, Diagnostic } from "vscode-languageserver";
import { problemsOf } from "./features/diagnostics";
import { Progress } from "./features/progress";
import { statusOf } from "./features/status";
import type { FileState } from "./file-state";
import { StatusChanged, ViewChanged } from "./protocol";
import type { Refresher } from "./refresher";
import { Throttle } from "./throttle";
import { canonical, hasView, isGeneratedFrom, viewOf } from "./uris";
import type { Workspace } from "./workspace";

const PUBLISH_REST_MS = 20;
/** Each message has a whole file, so fewer are sent for one that is closed, or has so many checks to go. */
const BULK = 50;
const BULK_REST_MS = 300;

export interface Client {
  readonly capabilities: ClientCapabilities;
  /** See `InitializationOptions.views`. */
  readonly views: boolean;
}

export class Publisher {
  private readonly outdated = new Set<FileState>();
  /** By file, and then by the document that they are in: an error in a context is a problem of all that see it. */
  private readonly problems = new Map<FileState, Map<string, Diagnostic[]>>();
  /** What was last sent for each document that has problems or is open, as JSON, and under which URI. */
  private readonly sent = new Map<string, { readonly uri: string; readonly json: string }>();
  private readonly progress: Progress;

  constructor(
    private readonly connection: Connection,
    private readonly workspace: Workspace,
    private readonly client: Client,
    private readonly refresher: Refresher,
  ) {
    this.progress = new Progress(connection, () => workspace.stopChecking());
  }

  listen(): void {
    const publishing = new Throttle(() => this.publish(), PUBLISH_REST_MS);
    const inBulk = new Throttle(() => this.publish(), BULK_REST_MS);
    this.workspace.onDidChange(({ file, change }) => {
      this.outdated.add(file);
      const isOpen = this.workspace.documentsOf(file.uri).size > 0;
      const isUrgent = isOpen && (change !== "verdicts" || file.queue.checks.size < BULK);
      (isUrgent ? publishing : inBulk).request();
      if (change !== "edit" && isOpen) this.refresher.request();
      const isNew = change === "rewrite" || (change === "edit" && file.snapshot.document);
      if (isNew && this.client.views && hasView(file.input)) {
        void this.connection.sendNotification(ViewChanged, { uri: viewOf(file.uri) });
      }
    });
  }

  private publish(): void {
    const { files } = this.workspace;
    const changed = [...this.outdated];
    const generated = files.filter((file) => changed.some((model) => isGeneratedFrom(file.input, model.input)));
    this.outdated.clear();
    const documents = [...new Set([...changed, ...generated])].flatMap((file) => this.collect(file));
    for (const uri of new Set(documents)) this.sendDiagnostics(uri);
    for (const file of this.client.views ? changed : [])
      void this.connection.sendNotification(StatusChanged, statusOf(file));
    this.progress.update(files.reduce((sum, { queue }) => sum + queue.checks.size, 0));
  }

  /** Works out a file's problems. Returns the documents in which something may have changed. */
  private collect(file: FileState): string[] {
    const { workspace } = this;
    const before = [...(this.problems.get(file)?.keys() ?? [])];
    this.problems.delete(file);
    if (!workspace.showsProblems(file)) return before;
    const documents = workspace.documentsOf(file.uri);
    const model = workspace.files.find(
      (other) => isGeneratedFrom(file.input, other.input) && workspace.showsProblems(other),
    );
    const byDocument = new Map([...documents.keys()].map((uri): [string, Diagnostic[]] => [uri, []]));
    for (const { uri, diagnostic } of problemsOf(file, documents, model)) {
      if (!byDocument.has(uri)) byDocument.set(uri, []);
      byDocument.get(uri)?.push(diagnostic);
    }
    this.problems.set(file, byDocument);
    return [...before, ...byDocument.keys()];
  }

  private sendDiagnostics(key: string): void {
    const all = [...this.problems.values()].flatMap((byDocument) => byDocument.get(key) ?? []);
    const diagnostics = [...new Map(all.map((each) => [JSON.stringify([each.range, each.message]), each])).values()];
    const open = this.workspace.documentsOf(key).get(key);
    const read = this.workspace.files
      .map(({ snapshot }) => snapshot.document)
      .find((each) => each && canonical(each.uri) === key);
    const params = { uri: open?.uri ?? this.sent.get(key)?.uri ?? key, version: open && read?.version, diagnostics };
    const json = JSON.stringify(params);
    if (json !== this.sent.get(key)?.json) void this.connection.sendDiagnostics(params);
    if (open || diagnostics.length > 0) this.sent.set(key, { uri: params.uri, json });
    else this.sent.delete(key);
  }
}
