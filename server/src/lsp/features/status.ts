// What the Testing view and the status bar show: the projects of a folder, and the state of each obligation.
import { basename, dirname, relative, resolve } from "node:path";
import { URI } from "vscode-uri";
import { discover } from "../../formats/discover";
import { describeError } from "../../models/obligation";
import type { Input } from "../../formats/input";
import type { Component } from "../component";
import type { FileStatus, ProjectListing } from "../protocol";
import { knownView } from "../sheets/sheet";
import { hasView, uriOfPath, viewOf } from "../uris";
import { oneLine, problemOf, recordOf, summaryOf } from "../wording";

const shownAt = (uri: string, input: Input): string => (hasView(input) ? viewOf(uri) : uri);

export function statusOf(component: Component): FileStatus {
  const { uri, input, revision, agenda } = component;
  const view = knownView(component);
  const obligations = revision.entries.map((entry, index) => ({
    id: entry.id,
    name: oneLine(entry.obligation.name),
    digest: entry.digest,
    state: agenda.stateOf(entry),
    summary: summaryOf(component, entry),
    message: problemOf(component, entry),
    recorded: recordOf(component, entry),
    ms: agenda.outcomeOf(entry)?.ms,
    line: hasView(input) ? view?.document.positionAt(view.places[index].heading.start).line : entry.obligation.line - 1,
  }));
  return { uri, shownAt: shownAt(uri, input), errors: revision.errors.map(describeError), obligations };
}

/** A project is a folder that has obligation files. */
export async function projectsIn(folderUri: string): Promise<ProjectListing[]> {
  const root = URI.parse(folderUri).fsPath;
  const folders = new Map<string, ProjectListing["components"][number][]>();
  for (const input of (await discover([root])).inputs) {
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
