// Reads a file of any format into obligations. Each format's reader, and its libraries, load when first needed.
import { statSync } from "node:fs";
import { dirname } from "node:path";
import type { Archive } from "./archive";
import type { BReader } from "./b-text/project";
import { readText } from "./decode";
import type { EventBReader } from "./event-b-project";
import { folderOnDisk, overlaid, type Folder, type Overlay } from "./folder";
import type { Input } from "./input";
import { digestOf } from "../models/digest";
import type { ModelFile } from "../models/event-b/tree";
import type { ObligationFile, ReadOptions } from "../models/obligation";
import type { RodinReader } from "./rodin/read";
import { SourceText, UnreadableFile, causeOf } from "../models/source-text";

/** Keep one for a run: the files of a Rodin project then share the terms of their common hypotheses. */
export class Reader {
  private rodin?: RodinReader;
  private eventB?: EventBReader;
  private b?: BReader;
  private lastArchive?: { readonly stamp: string; readonly archive: Archive };

  constructor(private readonly options: ReadOptions = {}) {}

  /** Reads the file as it is now, or `unsavedText` in its place. `overlay` is asked for each model. Never throws. */
  async read(input: Input, unsavedText?: string, overlay?: Overlay): Promise<ObligationFile> {
    const own = await this.readAlone(input, unsavedText, overlay);
    const partner = input.model ?? input.record;
    if (!partner) return own;
    if (partner.format === "b") return this.againstSource(own, input, partner, overlay);
    const { upToDate, withRecords } = await import("./staleness");
    const other = await this.readAlone(partner, undefined, overlay);
    return input.model ? upToDate(own, other) : withRecords(own, other);
  }

  /** The trees of an Event-B model, unchecked. Never throws. */
  async readModel(input: Input): Promise<ModelFile> {
    const { file, format } = input;
    try {
      if (format !== "event-b") throw new UnreadableFile("this is no Event-B model, and none lies beside it");
      return (await this.eventBReader()).parse(new SourceText(file, (await this.open(input)).text));
    } catch (error) {
      return { components: [], refused: [], errors: [{ file, message: causeOf(error) }] };
    }
  }

  /** A .pog with the warnings and the system of its source, or the source if the two no longer agree. */
  private async againstSource(
    own: ObligationFile,
    pog: Input,
    model: Input,
    overlay?: Overlay,
  ): Promise<ObligationFile> {
    try {
      const [{ upToDate }, reader] = await Promise.all([import("./b-text/staleness"), this.bReader()]);
      const opened = await this.open(model, overlay?.(model.file));
      const [source, folder] = [new SourceText(model.file, opened.text), overlaid(opened.folder, overlay)];
      const unit = reader.check(source, folder);
      let read: ObligationFile | undefined;
      const fromSource = (): ObligationFile => (read ??= reader.read(source, folder));
      const chosen = upToDate(own, fromSource, { pog: await this.open(pog), unit });
      if (chosen.stale || !unit.machine) return chosen;
      return {
        ...chosen,
        systems: () => fromSource().systems?.() ?? [],
        modelDigest: () => digestOf([JSON.stringify([...unit.texts])]),
      };
    } catch (error) {
      return own.errors.length > 0 ? own : { ...own, errors: [{ file: model.file, message: causeOf(error) }] };
    }
  }

  private async bReader(): Promise<BReader> {
    const { BReader } = await import("./b-text/project");
    return (this.b ??= new BReader(this.options));
  }

  private async readAlone(input: Input, unsavedText?: string, overlay?: Overlay): Promise<ObligationFile> {
    const { file } = input;
    const edits = input.format === "event-b" || input.format === "b" ? overlay : undefined;
    let source: SourceText | undefined;
    try {
      const { text, folder } = await this.open(input, unsavedText ?? edits?.(file));
      source = new SourceText(file, text);
      return await this.parse(input, source, overlaid(folder, edits));
    } catch (error) {
      return { file, obligations: [], errors: [source?.errorFrom(error) ?? { file, message: causeOf(error) }] };
    }
  }

  private async eventBReader(): Promise<EventBReader> {
    const { EventBReader } = await import("./event-b-project");
    return (this.eventB ??= new EventBReader());
  }

  private async open({ file, archive }: Input, unsavedText?: string): Promise<{ text: string; folder: Folder }> {
    if (!archive) return { text: unsavedText ?? readText(file), folder: folderOnDisk(dirname(file)) };
    const opened = await this.archiveAt(archive.path);
    return { text: unsavedText ?? opened.read(archive.entry), folder: opened.folderOf(archive.entry) };
  }

  private async archiveAt(path: string): Promise<Archive> {
    const { Archive } = await import("./archive");
    const { size, mtimeMs, ctimeMs } = statSync(path);
    const stamp = [path, size, mtimeMs, ctimeMs].join();
    if (this.lastArchive?.stamp !== stamp) this.lastArchive = { stamp, archive: new Archive(path) };
    return this.lastArchive.archive;
  }

  private async parse({ format, otherForms }: Input, source: SourceText, folder: Folder): Promise<ObligationFile> {
    switch (format) {
      case "sequent":
        return (await import("./sequent/read")).readSequentFile(source.file, source.text, this.options);
      case "rodin": {
        const { RodinReader } = await import("./rodin/read");
        const models = await this.eventBReader();
        return (this.rodin ??= new RodinReader((model) => models.parse(model), models.theories)).read(source, folder);
      }
      case "event-b":
        return (await this.eventBReader()).read(source, folder, otherForms);
      case "b":
        return (await this.bReader()).read(source, folder);
      case "atelier-b":
        return (await import("./atelier-b/read")).readPog(source, folder, this.options);
      case "smtlib":
        return (await import("./smtlib/read")).readScript(source);
    }
  }
}

export function readObligations(input: Input, options?: ReadOptions, unsavedText?: string): Promise<ObligationFile> {
  return new Reader(options).read(input, unsavedText);
}
