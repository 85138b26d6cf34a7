// Reads a .sequent file for checking.
import type { ObligationFile } from "../../models/obligation";
import { readSequentDocument, type SequentOptions } from "./document";

export function readSequentFile(file: string, text: string, options: SequentOptions = {}): ObligationFile {
  const { obligations, errors } = readSequentDocument(file, text, options);
  if (obligations.length > 0 || errors.length > 0) return { file, obligations, errors };
  return { file, obligations, errors: [{ file, message: "there is no sequent here: start one with 'sequent NAME'" }] };
}
