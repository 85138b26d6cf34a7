// Zip archives, as Rodin exports them. Entries are unpacked one at a time, in memory only.
import { unzipSync, type UnzipFileInfo } from "fflate";
import { posix } from "node:path";
import { gzipSync } from "node:zlib";
import { LIMITS } from "../logic/limits";
import { checkFileSize, decode, megabytes, readBytes } from "./decode";
import { isProjectFile, isSkipped, type Folder } from "./folder";
import { UnreadableFile, causeOf } from "../models/source-text";

const REMEDY = "export or download it again";

/** Some Windows tools separate the parts of an entry's name by backslashes. */
const entryPath = (name: string): string => name.replaceAll("\\", "/").replace(/^(\.?\/)+/, "");

/** The four bytes of the CRC-32, which gzip writes as zip does. */
const checksumOf = (content: Uint8Array): Buffer => gzipSync(content, { level: 0 }).subarray(-8, -4);

export class Archive {
  private readonly bytes: Buffer;
  private readonly entries = new Map<string, UnzipFileInfo>();

  constructor(private readonly path: string) {
    this.bytes = readBytes(path);
    try {
      unzipSync(this.bytes, { filter: (entry) => this.list(entry) });
    } catch {
      throw new UnreadableFile(`this is not a zip archive, or it is truncated: ${REMEDY}`);
    }
    const size = [...this.entries.values()].reduce((sum, entry) => sum + entry.originalSize, 0);
    if (size > LIMITS.unpackedBytes) {
      const limit = megabytes(LIMITS.unpackedBytes);
      throw new UnreadableFile(`the archive unpacks to ${megabytes(size)}, over the limit of ${limit}: split it`);
    }
  }

  /** The paths of the entries that matter to some reader. */
  get paths(): string[] {
    return [...this.entries.keys()];
  }

  /** The folder that holds an entry. */
  folderOf(entry: string): Folder {
    const parent = posix.dirname(entry);
    const prefix = entry.slice(0, entry.lastIndexOf("/") + 1);
    return {
      names: () => this.paths.filter((path) => posix.dirname(path) === parent).map((path) => posix.basename(path)),
      pathOf: (name) => `${this.path}/${prefix}${name}`,
      read: (name) => this.read(posix.join(prefix, name)),
      at: (path) => this.folderOf(posix.join(parent, path, "*")),
      siblings: () => {
        const isBeside = (path: string): boolean => posix.dirname(posix.dirname(path)) === posix.dirname(parent);
        const entries = new Map(this.paths.filter(isBeside).map((path) => [posix.dirname(path), path]));
        return [...entries.values()].map((path) => this.folderOf(path));
      },
    };
  }

  read(path: string): string {
    const entry = this.entries.get(path);
    if (!entry) throw new UnreadableFile("the archive has no such entry");
    checkFileSize(Math.max(entry.size, entry.originalSize));
    return decode(this.unpack(entry));
  }

  /** Notes an entry, and tells the library not to unpack it. */
  private list(entry: UnzipFileInfo): false {
    const path = entryPath(entry.name);
    if (isProjectFile(path) && !path.split("/").some(isSkipped)) this.entries.set(path, entry);
    return false;
  }

  /** Never gives more bytes than the archive's directory declares. */
  private unpack({ name, size, originalSize }: UnzipFileInfo): Uint8Array {
    try {
      if (size > 2 * originalSize + 1024) throw new Error("its declared size is wrong");
      const filter = (other: UnzipFileInfo): boolean => other.name === name && other.originalSize === originalSize;
      const content = unzipSync(this.bytes, { filter })[name];
      // The library neither checks nor gives the recorded checksum. It stands in the directory, at the archive's end.
      if (this.bytes.lastIndexOf(checksumOf(content)) < 0) throw new Error("its checksum is wrong");
      return content;
    } catch (error) {
      throw new UnreadableFile(`the entry is damaged or encrypted (${causeOf(error)}): ${REMEDY}, without a password`);
    }
  }
}
