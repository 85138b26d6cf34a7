// From the paths that a user names to the files of obligations, in an order that is the same on every machine.
import { readdirSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { readBytes } from "./decode";
import { findSibling, folderOnDisk, isAtelierBCopy, isSkipped, type Folder } from "./folder";
import { chooseForms, type FormOptions, type Found, type Site } from "./forms";
import { RODIN_MODELS, extensionOf, formatOf, inputOf, withoutExtension, type Input } from "./input";
import type { InputError } from "../models/obligation";
import { UnreadableFile, causeOf } from "../models/source-text";

export { dependsOn, isRelevantFile } from "./folder";

export interface Discovery {
  readonly inputs: readonly Input[];
  readonly errors: readonly InputError[];
}

export interface DiscoveryOptions extends FormOptions {
  /** Also open the archives that lie in folders. One that is named directly is always opened. */
  readonly archives?: boolean;
}

const KINDS = ".sequent, .bpo, .pog, .smt2, .bum, .buc, .eventb, .bumx, .bucx, .mch, .ref, .imp or .sys";

/** Files that hold no obligations themselves, with the extensions of the files beside them that may. */
const COMPANIONS = [
  {
    extensions: [".bcm", ".bcc", ".bps", ".bpr"],
    targets: [".bpo", ...RODIN_MODELS],
    remedy: "build the project in Rodin (Project > Clean), which writes it",
  },
  {
    extensions: [".bxml", ".pmi", ".po"],
    targets: [".pog"],
    remedy: "generate the proof obligations in Atelier B, and check the project's bdp folder",
  },
];

/** The name of the file of obligations that belongs to a model or a proof record. Throws if there is none. */
function generatedFrom(name: string, folder: Folder): string {
  const companion = COMPANIONS.find(({ extensions }) => extensions.includes(extensionOf(name)));
  if (!companion)
    throw new UnreadableFile(`not a kind of file with obligations: expected ${KINDS}, a .zip or a folder`);
  const found = companion.targets.map((target) => findSibling(folder, name, target)).find(Boolean);
  if (found) return found;
  const missing = withoutExtension(name) + companion.targets[0];
  throw new UnreadableFile(`the obligations are in ${missing}, which is not beside this file: ${companion.remedy}`);
}

/** The order of a walk that visits the names in each folder sorted by code unit. */
function inWalkOrder(paths: readonly string[]): string[] {
  const keys = paths.map((path) => path.replaceAll("/", "\0"));
  return keys.sort().map((key) => key.replaceAll("\0", "/"));
}

class Search {
  readonly found: Found[] = [];
  readonly errors: InputError[] = [];
  private readonly seen = new Set<string>();
  private readonly sites = new Map<string, Site>();
  /** Counts what a path led to, even if an earlier path led there too. */
  private findings = 0;

  constructor(private readonly options: DiscoveryOptions) {}

  async addNamed(path: string): Promise<void> {
    const before = this.findings;
    await this.attempt(path, async () => {
      if (statSync(path).isDirectory()) await this.addFolder(path, new Set());
      else if (extensionOf(path) === ".zip") await this.addArchive(path);
      else if (inputOf(path)) this.addFile(path);
      else this.addFile(join(dirname(path), generatedFrom(basename(path), folderOnDisk(dirname(path)))));
      if (this.findings > before) return;
      throw new UnreadableFile(
        `no ${KINDS} file was found here: a .zip or a .txt is read only when it is named itself`,
      );
    });
  }

  /** Turns a failure into an error for that file, so that the search goes on. */
  private async attempt(file: string, action: () => unknown): Promise<void> {
    try {
      await action();
    } catch (error) {
      this.findings++;
      if (this.isNew(`error ${file}`)) this.errors.push({ file, message: causeOf(error) });
    }
  }

  private isNew(key: string): boolean {
    return this.seen.size < this.seen.add(key).size;
  }

  private addFile(path: string): void {
    this.findings++;
    if (!this.isNew(realpathSync(path))) return;
    // The folder stays as the user wrote it.
    const prefix = path.slice(0, path.length - basename(path).length);
    this.add(basename(path), realpathSync(dirname(path)), () => ({
      folder: folderOnDisk(dirname(path)),
      inputOf: (name) => inputOf(prefix + name),
    }));
  }

  /** `key` is the same for all files of one folder. */
  private add(name: string, key: string, open: () => Site): void {
    const site = this.sites.get(key) ?? open();
    this.sites.set(key, site);
    this.found.push({ name, site });
  }

  /** `visited` holds the real paths of the folders that this walk has entered, so that links cannot lead in circles. */
  private async addFolder(path: string, visited: Set<string>): Promise<void> {
    if (visited.size === visited.add(realpathSync(path)).size) return;
    const entries = readdirSync(path, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
    for (const entry of entries.filter(({ name }) => !isSkipped(name))) {
      const child = join(path, entry.name);
      await this.attempt(child, () => {
        if (entry.isDirectory() || (entry.isSymbolicLink() && leadsToFolder(child)))
          return this.addFolder(child, visited);
        if (isEditorLock(entry.name) || isAtelierBCopy(resolve(child))) return undefined;
        if (formatOf(child)) return isOfAnotherKind(child) ? undefined : this.addFile(child);
        return this.options.archives && extensionOf(child) === ".zip" ? this.addArchive(child) : undefined;
      });
    }
  }

  private async addArchive(path: string): Promise<void> {
    const { Archive } = await import("./archive");
    const archive = new Archive(path);
    const realPath = realpathSync(path);
    for (const entry of inWalkOrder(archive.paths)) {
      if (!formatOf(entry) || isAtelierBCopy(entry)) continue;
      this.findings++;
      if (!this.isNew(`${realPath}/${entry}`)) continue;
      const prefix = entry.slice(0, entry.lastIndexOf("/") + 1);
      const inputFor = (name: string): Input | undefined => {
        const input = inputOf(`${path}/${prefix}${name}`);
        return input && { ...input, archive: { path, entry: prefix + name } };
      };
      this.add(entry.slice(prefix.length), `${realPath}/${prefix}`, () => ({
        folder: archive.folderOf(entry),
        inputOf: inputFor,
      }));
    }
  }
}

const WORD_OF_B = /\b(MACHINE|MODEL|SYSTEM|REFINEMENT|IMPLEMENTATION|REFINES|INVARIANT|OPERATIONS|EVENTS)\b/;

/** Drivers, expected outputs and import maps share .sys, .ref and .imp with B. */
function isOfAnotherKind(path: string): boolean {
  if (formatOf(path) !== "b" || extensionOf(path) === ".mch") return false;
  return !WORD_OF_B.test(readBytes(path).toString("latin1").replaceAll("\0", ""));
}

/** Emacs marks a file that is being edited by a dangling link of this name. */
const isEditorLock = (name: string): boolean => name.startsWith(".#");

function leadsToFolder(link: string): boolean {
  try {
    return statSync(link).isDirectory();
  } catch {
    return false;
  }
}

/** Each component comes once, in the order of `paths` and then by name. A path that gives nothing gives an error. */
export async function discover(paths: readonly string[], options: DiscoveryOptions = {}): Promise<Discovery> {
  const search = new Search(options);
  for (const path of paths) await search.addNamed(path);
  return { inputs: await chooseForms(search.found, options), errors: search.errors };
}
