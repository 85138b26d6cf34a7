// A file of obligations that is yet to be read. Plain data, so that a worker thread can be sent one and read it itself.
import { extname } from "node:path";

export type Format = "sequent" | "rodin" | "atelier-b" | "smtlib" | "event-b" | "b";

export interface Input {
  /** The name in reports. For an entry of an archive, the archive's path, a slash and the entry's path. */
  readonly file: string;
  readonly format: Format;
  readonly archive?: { readonly path: string; readonly entry: string };
  /** For a file that a tool generated: its model, which is checked instead if the two no longer agree. */
  readonly model?: Input;
  /** For a model: the file that a tool generated from it, for the proof states that still apply. */
  readonly record?: Input;
  /** For a model: the names of the files beside it that hold its components in another form, and are not checked. */
  readonly otherForms?: readonly string[];
}

/** Whose obligations are checked where both a model and a file that was generated from it are there. */
export const SOURCES = ["auto", "models", "obligations"] as const;
export type From = (typeof SOURCES)[number];

export const RODIN_MODELS: readonly string[] = [".bum", ".buc"];
/** Where a component is in several, the first is checked. */
export const TEXT_MODELS: readonly string[] = [".eventb", ".bumx", ".bucx"];
/** Camille's text has no extension of its own, so it is read only when it is named. */
export const NAMED_TEXT_MODEL = ".txt";

export const B_MODELS: readonly string[] = [".mch", ".ref", ".imp", ".sys"];

const FORMATS: ReadonlyMap<string, Format> = new Map<string, Format>([
  [".sequent", "sequent"],
  [".bpo", "rodin"],
  [".pog", "atelier-b"],
  [".smt2", "smtlib"],
  ...[...RODIN_MODELS, ...TEXT_MODELS].map((extension) => [extension, "event-b"] as const),
  ...B_MODELS.map((extension) => [extension, "b"] as const),
]);

/** The extension with its dot, in lower case. */
export const extensionOf = (path: string): string => extname(path).toLowerCase();

export const withoutExtension = (path: string): string => path.slice(0, path.length - extname(path).length);

export const formatOf = (path: string): Format | undefined => FORMATS.get(extensionOf(path));

/** For a file that the user names. */
export function inputOf(path: string): Input | undefined {
  const format = extensionOf(path) === NAMED_TEXT_MODEL ? "event-b" : formatOf(path);
  return format && { file: path, format };
}
