// The text report's summary by component: one row of counts for each file.
import { outcomeCounts, outcomesShown, type Outcome, type Result } from "./results";
import type { Paint } from "./details";
import { printable } from "./printable";
import { sharedFolder } from "./shared-folder";

const CELL_WIDTH = 9;

export function componentTable(
  files: ReadonlyMap<string, readonly Result[]>,
  paints: Readonly<Record<Outcome, Paint>>,
  faint: Paint,
): string[] {
  const folder = sharedFolder([...files.keys()]);
  const rows = [...files].map(([file, results]) => ({
    name: printable(file.slice(folder.length)),
    total: results.length,
    counts: outcomeCounts(results),
  }));
  const columns = outcomesShown([...files.values()].flat());
  const headings = columns.map((outcome) => (outcome === "counterexample" ? "refuted" : outcome));
  const title = "component";
  const width = rows.reduce((widest, { name }) => Math.max(widest, name.length), title.length);
  const cell = (content: string | number): string => String(content).padStart(CELL_WIDTH);
  const head = faint(title.padEnd(width) + ["total", ...headings].map(cell).join(""));
  const body = rows.map(({ name, total, counts }) => {
    const cells = columns.map((key) => (counts[key] > 0 ? paints[key](cell(counts[key])) : faint(cell("·"))));
    return name.padEnd(width) + cell(total) + cells.join("");
  });
  return [head, ...body];
}
