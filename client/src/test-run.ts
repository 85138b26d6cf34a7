// One run of the Testing view: asks the server for each component in turn, and reports verdicts as they arrive.
import {
  TestMessage,
  type CancellationToken,
  type TestController,
  type TestItem,
  type TestItemCollection,
  type TestRun,
  type TestRunRequest,
} from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { GetStatus, RunChecks, type FileStatus, type ObligationStatus } from "../../server/src/lsp/protocol";
import type { Statuses } from "./statuses";

/** With the digest in its id, an edited obligation is a new test, to which no old result sticks. */
export const testId = ({ id, digest }: ObligationStatus): string => `${encodeURIComponent(id)} ${digest}`;

const itemsOf = (collection: TestItemCollection): TestItem[] => [...collection].map(([, item]) => item);

/** The components at, under or above an item of the tree of projects, components and obligations. */
function componentsOf(item: TestItem): TestItem[] {
  if (!item.parent) return itemsOf(item.children);
  return item.parent.parent ? [item.parent] : [item];
}

export class ObligationRun {
  private readonly run: TestRun;
  private readonly included: ReadonlySet<TestItem>;
  private readonly excluded: ReadonlySet<TestItem>;

  constructor(
    private readonly client: LanguageClient,
    private readonly statuses: Statuses,
    controller: TestController,
    request: TestRunRequest,
    private readonly token: CancellationToken,
  ) {
    this.run = controller.createTestRun(request, undefined, false);
    this.included = new Set(request.include ?? itemsOf(controller.items));
    this.excluded = new Set(request.exclude);
  }

  async perform(): Promise<void> {
    try {
      for (const component of new Set([...this.included].flatMap(componentsOf))) {
        if (!this.token.isCancellationRequested) await this.check(component);
      }
    } catch (error) {
      if (!this.token.isCancellationRequested) throw error;
    } finally {
      this.run.end();
    }
  }

  private isChosen(item: TestItem | undefined): boolean {
    if (!item || this.excluded.has(item)) return false;
    return this.included.has(item) || this.isChosen(item.parent);
  }

  private async check(component: TestItem): Promise<void> {
    const uri = component.id;
    const before = await this.client.sendRequest(GetStatus, { uri });
    if (!before) return;
    this.statuses.record(before);
    if (before.errors.length > 0) this.run.errored(component, new TestMessage(before.errors.join("\n")));
    const chosen = before.obligations.filter((obligation) => this.isChosen(component.children.get(testId(obligation))));
    const waiting = new Map(
      itemsOf(component.children).flatMap((item) => (this.isChosen(item) ? [[item.id, item]] : [])),
    );
    waiting.forEach((item) => this.run.started(item));
    const listener = this.statuses.onDidChange((status) => status.uri === uri && this.report(status, waiting));
    try {
      const after = await this.client.sendRequest(RunChecks, { uri, ids: chosen.map(({ id }) => id) }, this.token);
      if (after) this.report(after, waiting);
    } finally {
      listener.dispose();
      waiting.forEach((item) => this.run.skipped(item));
    }
  }

  private report({ obligations }: FileStatus, waiting: Map<string, TestItem>): void {
    for (const obligation of obligations) {
      const { name, state, summary, message = "", ms } = obligation;
      const item = waiting.get(testId(obligation));
      if (!item || state === "checking" || state === "unchecked") continue;
      waiting.delete(item.id);
      this.run.appendOutput(`${message || `${name} is ${summary}`}\n`.replaceAll("\n", "\r\n"), undefined, item);
      if (state === "proved") this.run.passed(item, ms);
      else if (state === "counterexample") this.run.failed(item, new TestMessage(message), ms);
      // Red is for faults. An unknown is none, and must not hide them.
      else if (state === "unknown") this.run.skipped(item);
      else this.run.errored(item, new TestMessage(message), ms);
    }
  }
}
