// The files that lie beside a file of obligations, on disk or in an archive, and which of them matter.
import { readdirSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { readText } from "./decode";
import { RODIN_MODELS, extensionOf, formatOf, withoutExtension, type Input } from "./input";

export interface Folder {
  names(): readonly string[];
  /** How reports name a file of this folder. */
  pathOf(name: string): string;
  /** Throws `UnreadableFile`. */
  read(name: string): string;
  /** What lies beside it, as folders: the projects of its workspace. */
  siblings(): readonly Folder[];
  /** The folder at a path from this one. If there is none, it has no names. */
  at(path: string): Folder;
}

export function folderOnDisk(path: string): Folder {
  let names: readonly string[] | undefined;
  return {
    names: () => (names ??= namesIn(path)),
    pathOf: (name) => join(path, name),
    read: (name) => readText(join(path, name)),
    siblings: () =>
      namesIn(join(path, ".."))
        .filter((name) => !isSkipped(name))
        .map((name) => folderOnDisk(join(path, "..", name))),
    at: (other) => folderOnDisk(join(path, other)),
  };
}

/** Gives the unsaved text of a file, by its path, if an editor has some. */
export type Overlay = (path: string) => string | undefined;

export function overlaid(folder: Folder, overlay: Overlay | undefined): Folder {
  return overlay ? { ...folder, read: (name) => overlay(folder.pathOf(name)) ?? folder.read(name) } : folder;
}

function namesIn(path: string): string[] {
  try {
    return readdirSync(path);
  } catch {
    return []; // Side files are optional, and an unsaved document may have no folder.
  }
}

/** The name under which the folder holds `name`: itself, or else the same in another case. */
export function findName(folder: Folder, name: string): string | undefined {
  const names = folder.names();
  const lowerCase = name.toLowerCase();
  return names.includes(name) ? name : names.find((other) => other.toLowerCase() === lowerCase);
}

/** The name of the file that differs from `file` by its extension, if the folder has one. */
export function findSibling(folder: Folder, file: string, extension: string): string | undefined {
  return findName(folder, withoutExtension(basename(file)) + extension);
}

export const isRodinModel = (path: string): boolean => RODIN_MODELS.includes(extensionOf(path));

const isProofRecord = (path: string): boolean => [".bps", ".pmi"].includes(extensionOf(path));

export const PROJECT_FILE = ".project";

/** A theory, a theory path, or the file that gives a project the name by which those refer to it. */
function isTheoryFile(path: string): boolean {
  return [".tuf", ".tcf", ".dtf", ".tul", ".tcl"].includes(extensionOf(path)) || basename(path) === PROJECT_FILE;
}

/** The folders beside a project in which a change may concern its theories. None if it has nothing to do with any. */
export function theoryFoldersBeside(path: string): string[] {
  const hasTheories = (folder: Folder): boolean =>
    folder.names().some((name) => name !== PROJECT_FILE && isTheoryFile(name));
  const project = folderOnDisk(path);
  return (hasTheories(project) ? project.siblings().filter(hasTheories) : []).map((folder) =>
    resolve(folder.pathOf("")),
  );
}

const isBText = (path: string): boolean => formatOf(path) === "b" || extensionOf(path) === ".def";

/** Atelier B's own copies of the sources, which a search passes over. */
export const isAtelierBCopy = (path: string): boolean =>
  formatOf(path) === "b" && /(^|[\\/])bdp[\\/](expand_)?src[\\/][^\\/]*$/i.test(path);

/** Whether some reader reads files of this kind. */
export function isProjectFile(path: string): boolean {
  return formatOf(path) !== undefined || isBText(path) || isProofRecord(path) || isTheoryFile(path);
}

/** Folders and files that a search passes over. `._NAME` holds macOS's metadata for NAME. */
export function isSkipped(name: string): boolean {
  return ["node_modules", ".git", "__MACOSX"].includes(name) || name.startsWith("._");
}

/** Whether a change to a file of this kind can change what is found or read. */
export const isRelevantFile = (path: string): boolean => isProjectFile(path) || extensionOf(path) === ".zip";

/** Whether reading `input` may give something else once the file at `changedPath` is written, created or removed. */
export function dependsOn(input: Input, changedPath: string): boolean {
  const [own, changed] = [resolve(input.archive?.path ?? input.file), resolve(changedPath)];
  if (own === changed) return true;
  const usesTheories = !input.archive && (input.format === "rodin" || input.format === "event-b");
  if (isTheoryFile(changed)) return usesTheories && dirname(dirname(own)) === dirname(dirname(changed));
  const source = input.archive ? undefined : [input, input.model].find((one) => one?.format === "b");
  if (source && isBText(changed)) {
    const folders = [dirname(resolve(source.file)), ...(input.model ? [join(dirname(own), "src")] : [])];
    return folders.includes(dirname(changed)) || extensionOf(changed) === ".def";
  }
  if (input.archive || dirname(own) !== dirname(changed)) return false;
  const isSibling = (extension: string): boolean =>
    changed.toLowerCase() === withoutExtension(own).toLowerCase() + extension;
  const isModel = formatOf(changed) === "event-b" || extensionOf(changed) === extensionOf(own);
  if (input.format === "event-b") return isModel || isSibling(".bpo") || isSibling(".bps");
  if (input.format === "rodin") return isSibling(".bps") || formatOf(changed) === "event-b";
  return input.format === "atelier-b" && isSibling(".pmi");
}
