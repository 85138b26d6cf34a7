// Lists the projects under a folder, and checks all of them in the background.
import { basename, dirname, relative, resolve } from "node:path";
import type { CancellationToken } from "vscode-languageserver";
import { describeError, type InputError } from "../../models/obligation";
import { counted } from "../../reports/wording";
import type { FileState } from "../file-state";
import type { ProjectListing, ProjectSummary, State } from "../protocol";
import { pathOf, shownAt, uriOfPath } from "../uris";
import { isVacuous } from "../wording";
import type { Workspace } from "../workspace";

/** A project is a folder that has models or files of obligations. */
export async function projectsIn(workspace: Workspace, folderUri: string): Promise<ProjectListing[]> {
  const root = pathOf(folderUri);
  const folders = new Map<string, ProjectListing["components"][number][]>();
  for (const input of (await workspace.discover(root)).inputs) {
    const path = resolve(input.file);
    const uri = uriOfPath(path);
    const components = folders.get(dirname(path)) ?? [];
    components.push({ uri, shownAt: shownAt(uri, input), name: basename(path) });
    folders.set(dirname(path), components);
  }
  return [...folders].map(([folder, components]) => ({
    uri: uriOfPath(folder),
    name: relative(root, folder) || basename(root),
    components,
  }));
}

function summaryOf(files: readonly FileState[], missed: readonly InputError[]): ProjectSummary {
  const states = files.flatMap(({ snapshot, queue }) => snapshot.entries.map((entry) => queue.stateOf(entry)));
  const count = (...some: State[]): number => states.filter((state) => some.includes(state)).length;
  const unreadable = files.filter(({ snapshot }) => snapshot.errors.length > 0).length;
  const [refuted, errors] = [count("counterexample"), count("error")];
  const vacuous = files.flatMap((file) => file.snapshot.entries.filter((entry) => isVacuous(file, entry))).length;
  const parts = [
    counted(refuted, "counter-example"),
    counted(errors, "error"),
    `${counted(unreadable, "file")} with errors`,
    `${count("unknown")} unknown`,
    `${count("unchecked", "checking")} not checked`,
    `${vacuous} proved vacuously`,
    `${count("proved") - vacuous} proved`,
  ].filter((part) => !part.startsWith("0 "));
  const message = `${counted(states.length, "obligation")} in ${counted(files.length, "file")}${parts.length > 0 ? `: ${parts.join(", ")}` : ""}.`;
  return { message: [message, ...missed.map(describeError)].join(" "), hasFaults: refuted + errors + unreadable > 0 };
}

/** Files are read one at a time, while those before them are checked. Verdicts that are there already stand. */
export async function checkProjects(
  workspace: Workspace,
  folders: readonly string[],
  token?: CancellationToken,
): Promise<ProjectSummary> {
  const found = await Promise.all(folders.map((folder) => workspace.discover(pathOf(folder))));
  const files: FileState[] = [];
  const checks: Promise<void>[] = [];
  let stopped = false;
  const listener = workspace.onDidStopChecking(() => (stopped = true));
  for (const input of found.flatMap(({ inputs }) => inputs)) {
    const file = await workspace.load(uriOfPath(resolve(input.file)), "lasting", false);
    if (!file) continue;
    files.push(file);
    if (stopped || token?.isCancellationRequested) continue;
    file.checkRest();
    checks.push(file.settled(file.snapshot.entries, token));
  }
  listener.dispose();
  await Promise.all(checks);
  return summaryOf(
    files,
    found.flatMap(({ errors }) => errors),
  );
}
