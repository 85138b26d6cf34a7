// What a document is, going by its URI.
import { URI } from "vscode-uri";
import { isRodinModel } from "../formats/folder";
import { formatOf, withoutExtension, type Format, type Input } from "../formats/input";
import { TEXT_SCHEME, TEXT_SUFFIX, VIEW_SCHEME, VIEW_SUFFIX } from "./protocol";

/** A document of one of these languages is in that format, whatever its name. */
const LANGUAGE_FORMATS: Readonly<Partial<Record<string, Format>>> = {
  sequent: "sequent",
  eventb: "event-b",
  "classical-b": "b",
};

/** Each has its `ModelLanguage`. */
const MODEL_FORMATS: readonly Format[] = ["event-b", "b"];

export const isModel = ({ format }: Input): boolean => MODEL_FORMATS.includes(format);

/** Its format is XML, so people read it through a view. */
export const hasView = ({ format }: Input): boolean => format === "rodin" || format === "atelier-b";

export const isGeneratedFrom = (generated: Input, model: Input): boolean =>
  hasView(generated) &&
  isModel(model) &&
  [generated.file, generated.file.replace(/([\\/])bdp[\\/](?=[^\\/]*$)/, "$1")].some(
    (file) => withoutExtension(file) === withoutExtension(model.file),
  );

/** The read-only sequents of a .bpo or .pog. */
export const isView = (uri: string): boolean => uri.startsWith(`${VIEW_SCHEME}:`);

/** The editable text of a .bum or .buc. */
export const isTextView = (uri: string): boolean => uri.startsWith(`${TEXT_SCHEME}:`);

export const uriOfPath = (path: string): string => URI.file(path).toString();

/** One spelling for each URI, since clients differ in what they escape. */
export const canonical = (uri: string): string => URI.parse(uri).toString();

function derived(uri: string, scheme: string, suffix: string): string {
  const file = URI.parse(uri);
  return file.with({ scheme, path: file.path + suffix }).toString();
}

export const viewOf = (uri: string): string => derived(uri, VIEW_SCHEME, VIEW_SUFFIX);
export const textViewOf = (uri: string): string => derived(uri, TEXT_SCHEME, TEXT_SUFFIX);

/** The file that a document is or shows. */
export function fileOf(uri: string): string {
  const parsed = URI.parse(uri);
  const suffix = isView(uri) ? VIEW_SUFFIX : isTextView(uri) && TEXT_SUFFIX;
  return (suffix ? parsed.with({ scheme: "file", path: parsed.path.slice(0, -suffix.length) }) : parsed).toString();
}

export const pathOf = (uri: string): string => URI.parse(fileOf(uri)).fsPath;

/** The document in which a client with views shows a file. */
export function shownAt(uri: string, input: Input): string {
  if (hasView(input)) return viewOf(uri);
  return isRodinModel(input.file) ? textViewOf(uri) : uri;
}

export function inputAt(uri: string, languageId = ""): Input | undefined {
  const file = pathOf(uri);
  const format = formatOf(file) ?? LANGUAGE_FORMATS[languageId];
  return format && { file, format };
}
