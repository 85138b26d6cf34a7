// Finds the theories that a project uses, through its theory path and their imports, among the projects beside it.
import { basename, dirname, join, resolve } from "node:path";
import { digestOf } from "../../models/digest";
import type { InputError } from "../../models/obligation";
import { SourceText, causeOf } from "../../models/source-text";
import { NO_THEORIES, TheoryScope } from "../../models/theories/scope";
import { Theory } from "../../models/theories/theory";
import { PROJECT_FILE, findName, type Folder } from "../folder";
import { extensionOf, withoutExtension } from "../input";
import { parseXml, tagSpan, type XmlKind } from "../xml";
import { parseHandle } from "./handles";
import { THEORY, readTheory, referencesIn, type Reference } from "./theory-file";

const THEORY_PATH: XmlKind = {
  description: "a theory path",
  roots: [`${THEORY}theoryLanguageRoot`, `${THEORY}scTheoryLanguageRoot`],
  remedy: "create it again in Rodin",
};
const PROJECT: XmlKind = { description: "a project", roots: ["projectDescription"], remedy: "import it in Rodin" };

/** The forms of a theory, the best first: for its users, and for its own obligations, which come from the checked one. */
const DEPLOYED = [".dtf", ".tuf"];
const CHECKED = [".tcf", ".tuf", ".dtf"];

/** Bounds the memory of a reader that lives as long as an editor does. */
const MOST_REMEMBERED = 200;

const placeOf = (folder: Folder): string => dirname(folder.pathOf("file"));

/** The name in `.project`; the folder's where there is none. */
function projectName(folder: Folder): string {
  try {
    const name = parseXml(folder.read(PROJECT_FILE), PROJECT).children.find((child) => child.name === "name");
    return name?.text ?? "";
  } catch {
    return basename(resolve(placeOf(folder)));
  }
}

const findForm = (folder: Folder, theory: string, forms: readonly string[]): string | undefined =>
  forms.flatMap((extension) => findName(folder, theory + extension) ?? [])[0];

function remembered<T>(memory: Map<string, T>, key: string, make: () => T): T {
  if (memory.size >= MOST_REMEMBERED) memory.clear();
  const value = memory.get(key) ?? make();
  memory.set(key, value);
  return value;
}

/** Reads the files anew each time, and keeps what it made of them for as long as they stay the same. */
export class TheoryReader {
  private readonly files = new Map<string, ReturnType<typeof readTheory>>();
  private readonly theories = new Map<string, Theory>();
  private readonly scopes = new Map<string, TheoryScope>();

  /** For the models of the folder; with `name`, for the obligations of that component or theory. */
  scopeIn(folder: Folder, name?: string): TheoryScope {
    const search = new Search(folder, this);
    const file = name === undefined ? undefined : findForm(folder, name, CHECKED);
    const own = file === undefined ? undefined : search.load(folder, file);
    const used = file === undefined ? search.onPath() : [];
    if (!own && used.length + search.missing.length === 0) return NO_THEORIES;
    const scope = new TheoryScope(used, search.missing, own);
    return remembered(this.scopes, scope.digest, () => scope);
  }

  theory(source: SourceText, follow: (reference: Reference) => Theory | undefined): Theory {
    const name = withoutExtension(basename(source.file));
    const own = digestOf([name, source.text]);
    const { tree, imports } = remembered(this.files, own, () => readTheory(name, source.text));
    const imported = imports.flatMap((reference) => follow(reference) ?? []);
    const digest = digestOf([own, ...imported.map((theory) => theory.digest)]);
    return remembered(this.theories, digest, () => new Theory(tree, imported, digest));
  }
}

/** The workspace as one reading sees it. */
class Search {
  readonly missing: InputError[] = [];
  /** By file. One that is being read, or could not be, has nothing. */
  private readonly loaded = new Map<string, Theory | undefined>();
  /** Without extensions: a theory must not get its own theorems back from another of its forms. */
  private readonly unfinished = new Set<string>();
  private projects?: readonly { readonly name: string; readonly folder: Folder }[];

  constructor(
    private readonly home: Folder,
    private readonly reader: TheoryReader,
  ) {}

  /** Tcl scripts share an extension with the checked theory path. */
  onPath(): Theory[] {
    const named = (extension: string): string[] =>
      this.home
        .names()
        .filter((it) => extensionOf(it) === extension)
        .sort();
    const written = named(".tul");
    return (written.length > 0 ? written : named(".tcl")).flatMap(
      (file) =>
        this.reading(this.home, file, (source) => {
          if (written.length === 0 && !source.text.includes(THEORY)) return [];
          return referencesIn(parseXml(source.text, THEORY_PATH)).flatMap(
            (it) => this.follow(it, source, this.home) ?? [],
          );
        }) ?? [],
    );
  }

  load(folder: Folder, file: string): Theory | undefined {
    const path = resolve(folder.pathOf(file));
    if (this.loaded.has(path)) return this.loaded.get(path);
    this.unfinished.add(withoutExtension(path));
    const theory = this.reading(folder, file, (source) =>
      this.reader.theory(source, (it) => this.follow(it, source, folder)),
    );
    this.unfinished.delete(withoutExtension(path));
    this.loaded.set(path, theory);
    return theory;
  }

  private reading<T>(folder: Folder, file: string, read: (source: SourceText) => T): T | undefined {
    let source: SourceText | undefined;
    try {
      return read((source = new SourceText(folder.pathOf(file), folder.read(file))));
    } catch (error) {
      this.missing.push(source?.errorFrom(error) ?? { file: folder.pathOf(file), message: causeOf(error) });
      return undefined;
    }
  }

  private follow({ element, handle }: Reference, source: SourceText, from: Folder): Theory | undefined {
    const { project, file } = parseHandle(handle);
    const name = withoutExtension(file);
    const fail = (cause: string): undefined =>
      void this.missing.push(
        source.errorAt(tagSpan(source.text, element.end), `the theory ${name} ${cause}. What needs it is not checked`),
      );
    const folder = this.folderOf(project, from);
    if (typeof folder === "string") return fail(`was not found: ${folder}`);
    const found = findForm(folder, name, DEPLOYED);
    if (found === undefined) return fail(`was not found: ${placeOf(folder)} has neither ${name}.dtf nor ${name}.tuf`);
    const isCircular = this.unfinished.has(withoutExtension(resolve(folder.pathOf(found))));
    return isCircular ? fail("imports itself") : this.load(folder, found);
  }

  /** The project of that name, or else why there is none. */
  private folderOf(project: string, from: Folder): Folder | string {
    if (projectName(from) === project) return from;
    this.projects ??= this.home.siblings().map((folder) => ({ name: projectName(folder), folder }));
    const named = this.projects.filter(({ name }) => name === project).map(({ folder }) => folder);
    const chosen = named.length > 1 ? named.filter((folder) => basename(placeOf(folder)) === project) : named;
    if (chosen.length === 1) return chosen[0];
    if (named.length > 1) return `${named.map(placeOf).join(" and ")} both are the project ${project}`;
    return `no folder in ${join(placeOf(this.home), "..")} is the project ${project}: put that project there`;
  }
}
