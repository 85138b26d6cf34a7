// The cache's files: a bounded map from hexadecimal keys to lines of text, shared by processes without locks.
//
// The first two digits of a key name its bucket, a file of lines `KEY CHECKSUM VALUE` in which later lines win.
// A line is added by one append that starts with a line break, so a line torn by a kill spoils no other, and a line
// whose checksum fails is ignored. A full bucket is replaced by renaming. A race can lose an entry, never alter one.
import { appendFileSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { hashOf } from "../platform/hash";

const BUCKET_BYTES = 512 * 1024;
const CHECKSUM_DIGITS = 8;

interface Bucket {
  readonly path: string;
  /** Whole lines by key, the least recently used first. */
  readonly lines: Map<string, string>;
  bytes: number;
}

export class CacheStore {
  /** Why entries could not be written, if so. The run goes on without. */
  problem?: string;
  private readonly buckets = new Map<string, Bucket>();

  constructor(
    private readonly folder: string,
    private readonly bucketBytes = BUCKET_BYTES,
  ) {}

  get(key: string): string | undefined {
    const bucket = this.bucketOf(key);
    const line = bucket.lines.get(key);
    if (line === undefined) return undefined;
    const value = line.slice(key.length + CHECKSUM_DIGITS + 2);
    if (line !== lineFor(key, value)) return undefined;
    putLast(bucket, key, line);
    return value;
  }

  /** `value` has no line break. One that would crowd out most of its bucket is not kept. */
  set(key: string, value: string): void {
    const line = lineFor(key, value);
    const bytes = Buffer.byteLength(line) + 1;
    if (bytes > this.bucketBytes / 2) return;
    const bucket = this.bucketOf(key);
    putLast(bucket, key, line);
    try {
      if (bucket.bytes === 0) mkdirSync(this.folder, { recursive: true });
      bucket.bytes += bytes;
      if (bucket.bytes > this.bucketBytes) this.shrink(bucket);
      else appendFileSync(bucket.path, `\n${line}`);
    } catch (error) {
      this.problem ??= error instanceof Error ? error.message : String(error);
    }
  }

  private bucketOf(key: string): Bucket {
    const name = key.slice(0, 2);
    const bucket = this.buckets.get(name) ?? readBucket(join(this.folder, `${name}.log`));
    this.buckets.set(name, bucket);
    return bucket;
  }

  /** Keeps the most recently used lines that fill half of the bucket. */
  private shrink(bucket: Bucket): void {
    bucket.bytes = 0;
    for (const [key, line] of [...bucket.lines].reverse()) {
      const bytes = Buffer.byteLength(line) + 1;
      if (bucket.bytes + bytes > this.bucketBytes / 2) bucket.lines.delete(key);
      else bucket.bytes += bytes;
    }
    const draft = `${bucket.path}.${process.pid}.tmp`;
    try {
      writeFileSync(draft, [...bucket.lines.values()].join("\n"));
      renameSync(draft, bucket.path);
    } finally {
      rmSync(draft, { force: true });
    }
  }
}

function lineFor(key: string, value: string): string {
  return `${key} ${hashOf(key + value, CHECKSUM_DIGITS)} ${value}`;
}

function putLast({ lines }: Bucket, key: string, line: string): void {
  lines.delete(key);
  lines.set(key, line);
}

function readBucket(path: string): Bucket {
  const bucket: Bucket = { path, lines: new Map(), bytes: 0 };
  try {
    const content = readFileSync(path);
    bucket.bytes = content.length;
    for (const line of content.toString().split("\n")) {
      const keyEnd = line.indexOf(" ");
      if (keyEnd > 0) putLast(bucket, line.slice(0, keyEnd), line);
    }
  } catch {
    // A bucket that is missing or cannot be read is empty.
  }
  return bucket;
}
