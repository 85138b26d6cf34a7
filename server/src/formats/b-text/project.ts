// A project in classical B: the components of one folder, and the obligations that each of their files gives.
import { basename } from "node:path";
import { DEFAULT_BOUNDS, type IntegerBounds } from "../../logic/sequent";
import { architectureErrors } from "../../models/b/architecture/rules";
import { b0Errors } from "../../models/b/b0/subset";
import { checkComponent } from "../../models/b/check";
import { generate } from "../../models/b/generator";
import { B_LIMITS } from "../../models/b/limits";
import type { Checked, Machine } from "../../models/b/machine";
import { isIncluding, type Reference } from "../../models/b/tree";
import { digestOf } from "../../models/digest";
import { describeError, type InputError, type ObligationFile, type ReadOptions } from "../../models/obligation";
import { SourceText, UnreadableFile, causeOf } from "../../models/source-text";
import type { Folder } from "../folder";
import { B_MODELS, extensionOf } from "../input";
import { FolderCatalogue } from "./catalogue";
import type { Dialect } from "./cursor";
import type { ParsedComponent } from "./parse";
import { Sources, type Derived, type Tree } from "./sources";

/** Bounds the memory of a reader that lives as long as an editor does. */
const MOST_FILES = 500;

/** One file, checked. */
export interface Unit extends Checked, Derived {
  /** Its own text has a syntax error. */
  readonly isDamaged?: boolean;
}

/** A unit in its project. */
export interface Placed extends Unit {
  /** The rules of the project that it breaks. They are not among its `errors`. */
  readonly breaches: readonly InputError[];
  /** The files that those rules looked at. */
  readonly consulted: ReadonlySet<string>;
}

/** The folder as one reading sees it. */
class Project {
  private readonly units = new Map<string, Unit>();
  private readonly open: string[] = [];

  constructor(
    private readonly sources: Sources,
    private readonly known: Map<string, Unit>,
  ) {}

  placed(name: string): Placed {
    const unit = this.unit(name);
    const catalogue = new FolderCatalogue(this.sources);
    const breaches = unit.machine ? architectureErrors(unit.machine, catalogue) : [];
    return { ...unit, breaches, consulted: catalogue.consulted };
  }

  /** Its result is remembered while all the texts that it was made from stay. */
  private unit(name: string): Unit {
    const { sources } = this;
    const key = [sources.folder.pathOf(""), sources.pathOf(name), this.isAtelierB()].join("\0");
    const known = this.known.get(key);
    if (sources.isCurrent(known)) return known;
    this.open.push(name);
    const unit = this.inItsDialect(name, new SourceText(sources.pathOf(name), sources.text(name) ?? ""));
    this.open.pop();
    // What a file in a circle of references gives depends on where the circle was entered.
    if (unit.machine) this.known.set(key, unit);
    return unit;
  }

  /** Whether a component of the folder that can be checked includes, extends or imports the machine. */
  includes(machine: string): boolean {
    const isWanted = (reference: Reference): boolean => reference.name === machine && isIncluding(reference);
    const holdsIncluder = (file: string): boolean => {
      try {
        return Boolean(
          this.sources.text(file)?.includes(machine) && this.unit(file).machine?.component.references.some(isWanted),
        );
      } catch {
        return false; // Its own reading will say why.
      }
    };
    return this.sources.folder
      .names()
      .filter((file) => B_MODELS.includes(extensionOf(file)))
      .some(holdsIncluder);
  }

  private isAtelierB(): boolean {
    return this.sources.folder.names().some((name) => name === "bdp" || extensionOf(name) === ".pog");
  }

  /** Where Atelier B and ProB read a text differently, the folder or the file must show for which it was written. */
  private inItsDialect(name: string, source: SourceText): Unit {
    const { unit: first, parsed } = this.reading(name, source, "Atelier B");
    if (parsed.differences.length === 0) return first;
    const remarks = (ending: string): InputError[] =>
      parsed.differences.map((it) => ({ ...it, message: it.message + ending }));
    const chosen = (unit: Unit, dialect: Dialect): Unit => ({
      ...unit,
      warnings: [...remarks(`; it is read as ${dialect} does`), ...unit.warnings],
    });
    if (this.isAtelierB()) return chosen(first, "Atelier B");
    const second = this.reading(name, source, "ProB").unit;
    if (parsed.isForProB || second.errors.length < first.errors.length) return chosen(second, "ProB");
    if (first.errors.length < second.errors.length) return chosen(first, "Atelier B");
    return {
      errors: [...remarks(": add brackets, or BEGIN and END"), ...first.errors],
      warnings: [],
      texts: first.texts,
    };
  }

  private reading(name: string, source: SourceText, dialect: Dialect): { unit: Unit; parsed: ParsedComponent } {
    const { sources } = this;
    const parsed = sources.tree(name, dialect);
    const texts = new Map(parsed.texts);
    const noted = (other: string): string | undefined => texts.set(other, sources.text(other)).get(other);
    const beside = (other: string): string => sources.beside(name, other);
    const { component, libraries } = parsed;
    if (source.text.trim() === "")
      return {
        parsed,
        unit: {
          errors: [source.errorAt({ start: 0, end: 0 }, "the file is empty")],
          warnings: [],
          texts,
          isDamaged: true,
        },
      };
    if (!component) {
      const warnings = parsed.errors.length > 0 ? [] : [{ file: source.file, message: "the file holds no component" }];
      return { parsed, unit: { errors: parsed.errors, warnings, texts, isDamaged: parsed.errors.length > 0 } };
    }
    const inherited: InputError[] = [];
    const follow = (reference: Reference): Unit => {
      const candidates = reference.file ? [reference.file] : B_MODELS.map((extension) => reference.name + extension);
      const unit = this.referred(reference, candidates.map(beside), noted);
      for (const [other, text] of unit.texts) texts.set(other, text);
      return unit;
    };
    const machine = (reference: Reference): Machine => {
      const { machine: found, errors } = follow(reference);
      const cause =
        errors.length > 0
          ? `${reference.name} has an error: ${describeError(firstCause(errors[0]))}`
          : `${reference.name} is empty`;
      if (!found) throw new UnreadableFile(cause, reference.span);
      if (errors.length > 0) inherited.push(source.errorAt(reference.span, cause));
      return found;
    };
    const remark =
      libraries.length > 0 ? `; the external functions of ProB's ${libraries.join(" and ")} are not supported` : "";
    const checked = checkComponent(component, { machine, remark });
    // The checks stop at the first reference that fails, but a .pog depends on the texts behind the others too.
    for (const reference of checked.machine ? [] : component.references) {
      try {
        follow(reference);
      } catch (error) {
        if (!(error instanceof UnreadableFile)) throw error;
      }
    }
    return {
      parsed,
      unit: {
        ...checked,
        errors: [...parsed.errors, ...inherited, ...checked.errors],
        warnings: [...parsed.warnings, ...checked.warnings],
        texts,
      },
    };
  }

  private referred(
    { name, span }: Reference,
    candidates: readonly string[],
    read: (name: string) => string | undefined,
  ): Unit {
    const refuse = (message: string): UnreadableFile => new UnreadableFile(message, span);
    const isThere = (candidate: string): boolean => {
      try {
        return read(candidate) !== undefined;
      } catch (error) {
        throw refuse(`${candidate} cannot be read: ${causeOf(error)}`);
      }
    };
    const [file, rival] = candidates.filter(isThere);
    if (!file) throw refuse(`there is no ${candidates.join(", ").replace(/, (?!.*, )/, " or ")} beside this file`);
    if (rival) throw refuse(`${name} could be ${file} or ${rival}: keep one of them in this folder`);
    if (this.open.includes(file))
      throw refuse(
        `the components refer to each other in a circle: ${[...this.open.slice(this.open.indexOf(file)), file].join(", ")}`,
      );
    if (this.open.length >= B_LIMITS.referenceDepth)
      throw refuse(`the chain of components is longer than the limit of ${B_LIMITS.referenceDepth}`);
    const unit = this.units.get(file) ?? this.unit(file);
    this.units.set(file, unit);
    return unit;
  }
}

/** Through a chain of components, only the error at its end is told. */
function firstCause(error: InputError): InputError {
  const inner = /^\S+ has an error: (.*?):(\d+):(\d+): ([^]*)$/.exec(error.message);
  return inner
    ? { file: inner[1], line: Number(inner[2]), column: Number(inner[3]), message: inner[4] }
    : { ...error, file: basename(error.file) };
}

/** Keep one for a run: the files of a project then share what they see, include and refine. */
export class BReader {
  private readonly known = new Map<string, Unit>();
  private readonly trees = new Map<string, Tree>();
  private readonly bounds: IntegerBounds;

  constructor(private readonly options: ReadOptions = {}) {
    this.bounds = options.bounds ?? DEFAULT_BOUNDS;
  }

  check(source: SourceText, folder: Folder): Placed {
    return this.project(source, folder).placed(basename(source.file));
  }

  private project(source: SourceText, folder: Folder): Project {
    for (const memory of [this.known, this.trees]) if (memory.size >= MOST_FILES) memory.clear();
    return new Project(new Sources(folder, source, this.bounds, this.trees), this.known);
  }

  read(source: SourceText, folder: Folder): ObligationFile {
    const project = this.project(source, folder);
    const name = basename(source.file);
    const { machine, errors, breaches, warnings, texts, consulted } = project.placed(name);
    const present = [...texts].filter(([, text]) => text !== undefined);
    const digest = digestOf([this.bounds.minint, this.bounds.maxint, JSON.stringify(present)]);
    const integers = this.options.b0 ? this.bounds : undefined;
    const generated =
      machine && generate(machine, { digest, integers, isIncluded: () => project.includes(machine.component.name) });
    const outsideB0 = machine && integers ? b0Errors(machine) : [];
    const others = new Set([...present.map(([other]) => other), ...consulted]);
    others.delete(name);
    return {
      file: source.file,
      obligations: generated?.obligations ?? [],
      errors: [...errors, ...breaches, ...outsideB0].sort((a, b) => (a.span?.start ?? 0) - (b.span?.start ?? 0)),
      warnings,
      dependencies: [...others].map((other) => folder.pathOf(other)),
      systems: () => (generated ? [generated.system()] : []),
    };
  }
}
