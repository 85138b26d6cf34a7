// The library's `parse`: the text of a `.sequent` file to typed sequents, all at once.
import type { InputError, ReadOptions } from "../models/obligation";
import { readSequentFile } from "../formats/sequent/read";
import type { Sequent } from "../logic/sequent";

export interface ParsedSequent extends Sequent {
  readonly name: string;
  readonly line: number;
}

export interface ParsedSequents {
  /** Those that could be read. */
  readonly sequents: readonly ParsedSequent[];
  readonly errors: readonly InputError[];
}

/** Reads and types the text of a `.sequent` file. What is wrong in it is returned, not thrown. */
export function parse(text: string, options: ReadOptions & { readonly file?: string } = {}): ParsedSequents {
  const { file, obligations, errors } = readSequentFile(options.file ?? "text.sequent", text, options);
  const sequents: ParsedSequent[] = [];
  // An error in an axiom is one error, however many sequents it spoils.
  const found = new Set(errors);
  for (const obligation of obligations) {
    const { name, line } = obligation;
    const content = obligation.content();
    if (content.kind === "sequent") sequents.push({ name, line, ...content.sequent });
    else if (content.kind === "error") content.errors.forEach((error) => found.add(error));
    else found.add({ file, line, message: content.reason });
  }
  return { sequents, errors: [...found] };
}
