// Copies one obligation to a self-contained .sequent text, to experiment on.
import { basename } from "node:path";
import { writeSequents } from "../../formats/sequent/write";
import type { FileState } from "../file-state";
import type { Entry } from "../snapshot";
import { oneLine } from "../wording";

export async function scratchOf(file: FileState, entry: Entry): Promise<string | undefined> {
  const content = await file.contentOf(entry);
  const comments = [`A copy from ${oneLine(basename(file.input.file))}. Changing it leaves that file as it is.`];
  return content && writeSequents([{ name: entry.name, content, comments }]).text;
}
