// `obligo check --watch`: checks again the files that a change concerns, and shows the whole report each time.
import { watch as watchPaths } from "chokidar";
import { statSync } from "node:fs";
import { dirname, relative, resolve, sep } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { withoutRepeatedFaults } from "../batch/faults";
import { byFile, withoutRepeatedWarnings, type Place, type Report } from "../reports/results";
import { dependsOn, isRelevantFile, type Discovery } from "../formats/discover";
import { isSkipped, theoryFoldersBeside } from "../formats/folder";
import { warn } from "./output";

export interface WatchActions {
  find(): Promise<Discovery>;
  check(found: Discovery): Promise<Report>;
  show(report: Report): Promise<void>;
  readonly signal: AbortSignal;
}

/** Rodin writes several files for one edit: they are awaited until none has changed for this long. */
const SETTLING_MS = 150;
const CLEAR_SCREEN = "\x1b[2J\x1b[H";

/** Resolves when the signal is aborted. */
export async function watch(paths: readonly string[], { find, check, show, signal }: WatchActions): Promise<void> {
  const changes = new Changes(paths);
  const known = new Map<string, Pick<Report, "results" | "warnings" | "faults">>();
  try {
    await changes.ready;
    for (let changed: string[] = []; !signal.aborted; changed = await changes.next(signal)) {
      const { inputs, errors } = await find();
      const stale = inputs.filter((input) => !known.has(input.file) || changed.some((path) => dependsOn(input, path)));
      const report = await check({ inputs: stale, errors });
      const fresh = byFile(report.results);
      for (const input of stale) {
        const { file, model } = input;
        const own = model ? [file, model.file] : [file];
        // A fault or a warning may lie in a file that this one is built on, and stands until that changes.
        const concerns = (place: Place): boolean => own.includes(place.file) || dependsOn(input, place.file);
        const results = own.flatMap((one) => fresh.get(one) ?? []);
        known.set(file, {
          results,
          warnings: report.warnings?.filter(concerns),
          faults: report.faults?.filter(concerns),
        });
      }
      const parts = inputs.flatMap(({ file }) => known.get(file) ?? []);
      const warnings = withoutRepeatedWarnings(parts.flatMap((part) => part.warnings ?? []));
      const faults = withoutRepeatedFaults([...parts, report].flatMap((part) => part.faults ?? []));
      const unreadable = [...new Set(errors.map(({ file }) => file))].flatMap((file) => fresh.get(file) ?? []);
      if (process.stdout.isTTY) process.stdout.write(CLEAR_SCREEN);
      await show({
        ...report,
        results: [...unreadable, ...parts.flatMap(({ results }) => results)],
        warnings: warnings.length > 0 ? warnings : undefined,
        faults: faults.length > 0 ? faults : undefined,
      });
      if (process.stderr.isTTY && !signal.aborted) process.stderr.write("Watching for changes. Ctrl-C stops.\n");
    }
  } finally {
    await changes.close();
  }
}

/** Collects the model and proof files that change in some folders, and beside some files. */
class Changes {
  readonly ready: Promise<void>;
  private readonly watcher: ReturnType<typeof watchPaths>;
  private readonly changed = new Set<string>();
  private lastChange = 0;

  constructor(paths: readonly string[]) {
    const absolute = paths.map((path) => resolve(path));
    const matters = (path: string): boolean => isRelevantFile(path) || absolute.includes(resolve(path));
    const trees = absolute.filter((path) => statSync(path, { throwIfNoEntry: false })?.isDirectory());
    // A file's folder is watched, since editors replace files, and recorded states and labels lie beside them.
    const folders = absolute.filter((path) => !trees.includes(path)).map((path) => dirname(path));
    folders.push(...[...folders, ...trees].flatMap(theoryFoldersBeside));
    const isWatched = (path: string): boolean =>
      folders.includes(path) || trees.some((tree) => isVisibleIn(tree, path));
    this.watcher = watchPaths([...trees, ...folders], {
      ignoreInitial: true,
      ignorePermissionErrors: true,
      ignored: (path, stats) =>
        stats?.isDirectory() ? !isWatched(resolve(path)) : stats?.isFile() === true && !matters(path),
    });
    this.watcher.on("all", (_event, path) => matters(path) && this.note(resolve(path)));
    this.watcher.on("error", (error) => warn(`changes may be missed: ${String(error)}`));
    this.ready = new Promise((done) => this.watcher.once("ready", () => done()));
  }

  /** Waits for changes, and for them to settle. */
  async next(signal: AbortSignal): Promise<string[]> {
    const isSettled = (): boolean => this.changed.size > 0 && performance.now() - this.lastChange >= SETTLING_MS;
    while (!signal.aborted && !isSettled()) await sleep(SETTLING_MS / 3);
    const changed = [...this.changed];
    this.changed.clear();
    return changed;
  }

  close(): Promise<void> {
    return this.watcher.close();
  }

  private note(path: string): void {
    this.changed.add(path);
    this.lastChange = performance.now();
  }
}

/** In the tree, and in no folder that the search for files passes over. */
function isVisibleIn(tree: string, path: string): boolean {
  const parts = relative(tree, path).split(sep);
  return parts.every((part) => part !== ".." && !isSkipped(part));
}
