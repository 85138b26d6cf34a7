// Bytes to text, whichever way an editor or a tool saved them.
import { isUtf8 } from "node:buffer";
import { readFileSync, statSync } from "node:fs";
import { LIMITS } from "../logic/limits";
import { UnreadableFile, causeOf } from "../models/source-text";

export { UnreadableFile };

const SAMPLE_BYTES = 4096;

/** A well-formed UTF-8 sequence of two to four bytes, or else one byte that is not ASCII. */
const NON_ASCII = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

const startsWith = (bytes: Buffer, ...prefix: number[]): boolean => prefix.every((byte, at) => bytes[at] === byte);

function decodeAs(encoding: string, bytes: Buffer): string {
  // In one call, some versions of Node.js take Windows-1252 for Latin-1. As a stream they do not.
  const decoder = new TextDecoder(encoding);
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** UTF-16 shows by its mark, or by the zero halves of ASCII characters, which fall on one side. */
function utf16Variant(bytes: Buffer): string | undefined {
  if (startsWith(bytes, 0xff, 0xfe)) return "utf-16le";
  if (startsWith(bytes, 0xfe, 0xff)) return "utf-16be";
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zeros = [0, 0];
  sample.forEach((byte, at) => (zeros[at % 2] += Number(byte === 0)));
  const [even, odd] = zeros;
  if (Math.max(even, odd) < sample.length / 8) return undefined;
  return odd > 3 * even ? "utf-16le" : even > 3 * odd ? "utf-16be" : undefined;
}

/** The encoding in an XML declaration, unless it is a Unicode one: the bytes tell those more reliably. */
function declaredEncoding(bytes: Buffer): string | undefined {
  const name = /^<\?xml[^>]*\sencoding\s*=\s*["']([\w.:-]+)["']/.exec(bytes.toString("latin1", 0, 200))?.[1];
  if (name === undefined || /^(utf|ucs|unicode|(us-)?ascii)/i.test(name)) return undefined;
  try {
    return new TextDecoder(name).encoding;
  } catch {
    throw new UnreadableFile(`the file declares the unknown encoding ${name}: save it as UTF-8`);
  }
}

/** Bytes that are not UTF-8 throughout are Windows-1252, or UTF-8 with a few Windows-1252 characters pasted in. */
function decodeLegacy(bytes: Buffer): string {
  let balance = 0;
  for (const [found] of bytes.toString("latin1", 0, 1 << 20).matchAll(NON_ASCII)) balance += found.length > 1 ? 1 : -1;
  if (balance < 0) return decodeAs("windows-1252", bytes);
  const single = decodeAs("windows-1252", Buffer.from(Array.from({ length: 256 }, (_, byte) => byte)));
  return bytes
    .toString("latin1")
    .replace(NON_ASCII, (found) =>
      found.length > 1 ? Buffer.from(found, "latin1").toString() : single[found.charCodeAt(0)],
    );
}

function decodeAny(bytes: Buffer): string {
  const encoding = utf16Variant(bytes) ?? declaredEncoding(bytes);
  if (encoding) return decodeAs(encoding, bytes);
  return isUtf8(bytes) ? bytes.toString() : decodeLegacy(bytes);
}

/** The text without its byte-order mark. Line ends are kept, so that offsets agree with an editor's. */
export function decode(data: Uint8Array): string {
  const bytes = Buffer.from(data.buffer, data.byteOffset, data.byteLength);
  if (startsWith(bytes, 0x50, 0x4b, 0x03, 0x04)) {
    throw new UnreadableFile("this is a zip archive, not text: unpack it, or give it the extension .zip");
  }
  const text = decodeAny(bytes);
  if (text.slice(0, SAMPLE_BYTES).includes("\0")) {
    throw new UnreadableFile("this is binary data, or text in an encoding that is not supported: save it as UTF-8");
  }
  return text.startsWith("\ufeff") ? text.slice(1) : text;
}

export const megabytes = (bytes: number): string => `${Math.ceil(bytes / 2 ** 20)} MB`;

export function checkFileSize(bytes: number): void {
  if (bytes <= LIMITS.fileBytes) return;
  throw new UnreadableFile(
    `the file has ${megabytes(bytes)}, over the limit of ${megabytes(LIMITS.fileBytes)}: split it`,
  );
}

/** The content of a regular file within the size limit. */
export function readBytes(path: string): Buffer {
  try {
    const status = statSync(path);
    if (!status.isFile())
      throw new UnreadableFile(status.isDirectory() ? "it is a folder" : "it is not a regular file");
    checkFileSize(status.size);
    return readFileSync(path);
  } catch (error) {
    throw new UnreadableFile(causeOf(error));
  }
}

export const readText = (path: string): string => decode(readBytes(path));
