// A project in classical B: the components of one folder, and the obligations that each of their files gives.
import { basename, dirname, join } from "node:path";
import { DEFAULT_BOUNDS, type IntegerBounds } from "../../logic/sequent";
import { checkComponent } from "../../models/b/check";
import { generate } from "../../models/b/generator";
import { B_LIMITS } from "../../models/b/limits";
import type { Checked, Machine } from "../../models/b/machine";
import { INCLUDING, type Reference } from "../../models/b/tree";
import { digestOf } from "../../models/digest";
import { describeError, type InputError, type ObligationFile } from "../../models/obligation";
import { SourceText, UnreadableFile, causeOf } from "../../models/source-text";
import { findName, type Folder } from "../folder";
import { B_MODELS, extensionOf } from "../input";
import type { Dialect } from "./cursor";
import { parseComponent, type ParsedComponent } from "./parse";

/** Bounds the memory of a reader that lives as long as an editor does. */
const MOST_FILES = 500;

/** One file, checked. */
export interface Unit extends Checked {
  /** The texts that it was made from, by their names in the folder; nothing for a file that was looked for in vain. */
  readonly texts: ReadonlyMap<string, string | undefined>;
  /** Its own text has a syntax error. */
  readonly isDamaged?: boolean;
}

/** The folder as one reading sees it: no file is read twice. */
class Project {
  private readonly texts = new Map<string, string | undefined>();
  private readonly units = new Map<string, Unit>();
  private readonly open: string[] = [];

  constructor(
    private readonly folder: Folder,
    private readonly bounds: IntegerBounds,
    private readonly known: Map<string, Unit>,
    source: SourceText,
  ) {
    this.texts.set(basename(source.file), source.text);
  }

  /** `name` is relative to the folder. Its result is remembered while all the texts that it was made from stay. */
  unit(name: string, file = this.folder.pathOf(name)): Unit {
    const key = [this.folder.pathOf(""), file, this.isAtelierB()].join("\0");
    const known = this.known.get(key);
    if (known && [...known.texts].every(([other, text]) => this.text(other) === text)) return known;
    this.open.push(name);
    const unit = this.inItsDialect(name, new SourceText(file, this.text(name) ?? ""));
    this.open.pop();
    // What a file in a circle of references gives depends on where the circle was entered.
    if (unit.machine) this.known.set(key, unit);
    return unit;
  }

  /** Whether a component of the folder that can be checked includes, extends or imports the machine. */
  includes(machine: string): boolean {
    const isIncluding = ({ name, clause }: Reference): boolean => name === machine && INCLUDING.includes(clause);
    const holdsIncluder = (file: string): boolean => {
      try {
        return Boolean(
          this.text(file)?.includes(machine) && this.unit(file).machine?.component.references.some(isIncluding),
        );
      } catch {
        return false; // Its own reading will say why.
      }
    };
    return this.folder
      .names()
      .filter((file) => B_MODELS.includes(extensionOf(file)))
      .some(holdsIncluder);
  }

  /** Throws `UnreadableFile` for a file that is there but cannot be read. */
  private text(name: string): string | undefined {
    if (!this.texts.has(name)) {
      const isBeside = basename(name) === name;
      this.texts.set(name, isBeside && !this.folder.names().includes(name) ? undefined : this.folder.read(name));
    }
    return this.texts.get(name);
  }

  private isAtelierB(): boolean {
    return this.folder.names().some((name) => name === "bdp" || extensionOf(name) === ".pog");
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
    const texts = new Map<string, string | undefined>([[name, source.text]]);
    const noted = (other: string): string | undefined => texts.set(other, this.text(other)).get(other);
    const beside = (other: string): string =>
      dirname(name) === "." ? (findName(this.folder, other) ?? other) : join(dirname(name), other);
    const parsed = parseComponent(source, {
      definitionFiles: (file) => noted(beside(file)),
      bounds: this.bounds,
      dialect,
    });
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

  constructor(private readonly bounds: IntegerBounds = DEFAULT_BOUNDS) {}

  check(source: SourceText, folder: Folder): Unit {
    return this.project(source, folder).unit(basename(source.file), source.file);
  }

  private project(source: SourceText, folder: Folder): Project {
    if (this.known.size >= MOST_FILES) this.known.clear();
    return new Project(folder, this.bounds, this.known, source);
  }

  read(source: SourceText, folder: Folder): ObligationFile {
    const project = this.project(source, folder);
    const { machine, errors, warnings, texts } = project.unit(basename(source.file), source.file);
    const present = [...texts].filter(([, text]) => text !== undefined);
    const digest = digestOf([this.bounds.minint, this.bounds.maxint, JSON.stringify(present)]);
    const generated =
      machine && generate(machine, { digest, isIncluded: () => project.includes(machine.component.name) });
    return {
      file: source.file,
      obligations: generated?.obligations ?? [],
      errors: errors.toSorted((a, b) => (a.span?.start ?? 0) - (b.span?.start ?? 0)),
      warnings,
      dependencies: present.slice(1).map(([name]) => folder.pathOf(name)),
      systems: () => (generated ? [generated.system()] : []),
    };
  }
}
