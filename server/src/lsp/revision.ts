// One state of an obligation file: the obligations that were read from it at some moment.
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Input } from "../formats/input";
import type { InputError, Obligation, ObligationFile } from "../models/obligation";
import type { SequentDocument } from "../formats/sequent/document";
import type { IntegerBounds } from "../logic/sequent";

/** All that a worker needs to read the same obligations. */
export interface Source {
  readonly input: Input;
  /** The editor's text. Without it, the file is read from disk. */
  readonly text?: string;
  readonly bounds: IntegerBounds;
}

export interface Entry {
  /** The name, numbered if the file repeats it. */
  readonly id: string;
  readonly obligation: Obligation;
  readonly digest: string;
  /** Syntax and type errors, for a `.sequent` document. In other files it is the check that finds them. */
  readonly errors: readonly InputError[];
}

export interface Revision {
  readonly source: Source;
  readonly entries: readonly Entry[];
  /** What is wrong outside any obligation. */
  readonly errors: readonly InputError[];
  /** The editor's document as it was read, if the file is open. */
  readonly document?: TextDocument;
  /** For an open `.sequent` document. */
  readonly syntax?: SequentDocument;
}

export function entriesOf(file: ObligationFile, errorsOf: (obligation: Obligation) => Entry["errors"]): Entry[] {
  const occurrences = new Map<string, number>();
  return file.obligations.map((obligation) => {
    const { name } = obligation;
    const occurrence = (occurrences.get(name) ?? 0) + 1;
    occurrences.set(name, occurrence);
    const id = occurrence === 1 ? name : `${name}\n${occurrence}`;
    return { id, obligation, digest: obligation.digest(), errors: errorsOf(obligation) };
  });
}

/** Finds errors by parsing only the obligations that were not already sound in `previous`. */
export function errorsSince(previous: Revision): (obligation: Obligation) => Entry["errors"] {
  const parsed = previous.syntax ? previous.entries : [];
  const sound = new Set(parsed.filter(({ errors }) => errors.length === 0).map(({ digest }) => digest));
  return (obligation) => {
    const content = sound.has(obligation.digest()) ? undefined : obligation.content();
    return content?.kind === "error" ? content.errors : [];
  };
}
