// Lists projects, components and obligations in the Testing view.
import { Range, TestRunProfileKind, tests, Uri, workspace, type TestItem, type TestItemCollection } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import {
  GetStatus,
  ListProjects,
  type FileStatus,
  type ObligationStatus,
  type State,
} from "../../server/src/lsp/protocol";
import { workspaceFolders } from "./project-check";
import type { Statuses } from "./statuses";
import { ObligationRun, testId } from "./test-run";
import { View } from "./view";

export class TestExplorer extends View {
  private readonly controller = tests.createTestController("obligo", "Obligo");
  /** By the URI of the file. */
  private components = new Map<string, TestItem>();

  constructor(
    private readonly client: LanguageClient,
    private readonly statuses: Statuses,
  ) {
    super();
    const discover = (): Promise<void> => this.discover();
    this.controller.resolveHandler = (item) => (item ? this.expand(item) : discover());
    this.controller.refreshHandler = discover;
    const files = workspace.createFileSystemWatcher(
      "**/*.{sequent,bpo,pog,bum,buc,eventb,bumx,bucx,mch,ref,imp,sys}",
      false,
      true,
      false,
    );
    this.own(
      this.controller,
      this.controller.createRunProfile("Check", TestRunProfileKind.Run, (request, token) =>
        new ObligationRun(client, statuses, this.controller, request, token).perform(),
      ),
      files,
      files.onDidCreate(discover),
      files.onDidDelete(discover),
      workspace.onDidChangeWorkspaceFolders(discover),
      statuses.onDidChange((status) => this.show(status)),
    );
  }

  private async discover(): Promise<void> {
    const projects = await this.client.sendRequest(ListProjects, { folders: workspaceFolders() });
    const components = new Map<string, TestItem>();
    const items = projects.map((listing) => {
      const project = this.itemIn(this.controller.items, listing.uri, listing.name);
      project.children.replace(
        listing.components.map(({ uri, name, shownAt }) => {
          const component = this.itemIn(project.children, uri, name, Uri.parse(shownAt));
          component.canResolveChildren = true;
          components.set(uri, component);
          return component;
        }),
      );
      return project;
    });
    this.controller.items.replace(items);
    this.components = components;
    for (const uri of components.keys()) this.show(this.statuses.of(Uri.parse(uri)));
  }

  private async expand(component: TestItem): Promise<void> {
    this.show(await this.client.sendRequest(GetStatus, { uri: component.id }));
  }

  private show(status: FileStatus | null | undefined): void {
    const component = status && this.components.get(status.uri);
    if (!component) return;
    const states = status.obligations.map(({ state, vacuous }) => (vacuous ? "vacuous" : state));
    const count = (wanted: State | "vacuous"): number => states.filter((state) => state === wanted).length;
    const others = (["vacuous", "unknown"] as const)
      .map((it) => (count(it) > 0 ? `, ${count(it)} ${it}` : ""))
      .join("");
    component.description = states.includes("unchecked")
      ? ""
      : `${count("proved")} of ${states.length} proved${others}`;
    component.error = status.errors.join("\n") || undefined;
    component.children.replace(status.obligations.map((obligation) => this.obligationItem(component, obligation)));
  }

  private obligationItem(component: TestItem, obligation: ObligationStatus): TestItem {
    const { name, state, summary, recorded, line } = obligation;
    const item = this.itemIn(component.children, testId(obligation), name, component.uri);
    item.description = [state !== "unchecked" && summary, recorded].filter(Boolean).join(" · ");
    item.range = new Range(line, 0, line, 0);
    return item;
  }

  private itemIn(collection: TestItemCollection, id: string, label: string, uri?: Uri): TestItem {
    return collection.get(id) ?? this.controller.createTestItem(id, label, uri);
  }
}
