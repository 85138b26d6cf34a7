// Counts the verdicts of the active file in the status bar.
import { StatusBarAlignment, window } from "vscode";
import type { State } from "../../server/src/lsp/protocol";
import type { Statuses } from "./statuses";
import { View } from "./view";

const COUNTERS: readonly { state: State | "vacuous"; icon: string; words: string }[] = [
  { state: "proved", icon: "pass", words: "proved" },
  { state: "vacuous", icon: "circle-slash", words: "proved vacuously" },
  { state: "counterexample", icon: "error", words: "with a counter-example" },
  { state: "unknown", icon: "question", words: "unknown" },
  { state: "error", icon: "warning", words: "with an error" },
  { state: "unchecked", icon: "circle-large-outline", words: "not checked" },
  { state: "checking", icon: "sync~spin", words: "being checked" },
];

export class StatusBar extends View {
  private readonly item = window.createStatusBarItem("obligo.verdicts", StatusBarAlignment.Left);

  constructor(private readonly statuses: Statuses) {
    super();
    this.item.name = "Obligo verdicts";
    this.item.command = "workbench.view.extension.test";
    this.own(
      this.item,
      statuses.onDidChange(() => this.update()),
      window.onDidChangeActiveTextEditor(() => this.update()),
    );
    this.update();
  }

  private update(): void {
    const document = window.activeTextEditor?.document;
    const obligations = (document && this.statuses.of(document.uri)?.obligations) ?? [];
    const counts = COUNTERS.map((counter) => ({
      ...counter,
      count: obligations.filter(({ state, vacuous }) => (vacuous ? "vacuous" : state) === counter.state).length,
    })).filter(({ count }) => count > 0);
    if (counts.length === 0) return this.item.hide();
    this.item.text = ["Obligo", ...counts.map(({ icon, count }) => `$(${icon}) ${count}`)].join(" ");
    this.item.tooltip = counts.map(({ words, count }) => `${count} ${words}`).join(", ");
    this.item.show();
  }
}
