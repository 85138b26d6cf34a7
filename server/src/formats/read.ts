// Reads a file of any format into obligations. Each format's reader, and its libraries, load when first needed.
import { statSync } from "node:fs";
import { dirname } from "node:path";
import type { Archive } from "./archive";
import { readText } from "./decode";
import { folderOnDisk, type Folder } from "./folder";
import type { Input } from "./input";
import type { ObligationFile, ReadOptions } from "../models/obligation";
import type { RodinReader } from "./rodin/read";
import { SourceText, causeOf } from "../models/source-text";

/** Keep one for a run: the files of a Rodin project then share the terms of their common hypotheses. */
export class Reader {
  private rodin?: RodinReader;
  private lastArchive?: { readonly stamp: string; readonly archive: Archive };

  constructor(private readonly options: ReadOptions = {}) {}

  /** Reads the file as it is now, or `unsavedText` in its place. Never throws. */
  async read(input: Input, unsavedText?: string): Promise<ObligationFile> {
    const { file } = input;
    let source: SourceText | undefined;
    try {
      const { text, folder } = await this.open(input, unsavedText);
      source = new SourceText(file, text);
      return await this.parse(input, source, folder);
    } catch (error) {
      return { file, obligations: [], errors: [source?.errorFrom(error) ?? { file, message: causeOf(error) }] };
    }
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

  private async parse({ format }: Input, source: SourceText, folder: Folder): Promise<ObligationFile> {
    switch (format) {
      case "sequent":
        return (await import("./sequent/read")).readSequentFile(source.file, source.text, this.options);
      case "rodin": {
        const { RodinReader } = await import("./rodin/read");
        return (this.rodin ??= new RodinReader()).read(source, folder);
      }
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
