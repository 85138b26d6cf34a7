// Opens Rodin's .bum and .buc files as text, and saves that text into them. This is the only code that writes a model.
import { isUtf8 } from "node:buffer";
import { accessSync, constants } from "node:fs";
import { basename } from "node:path";
import type { TextDocument } from "vscode-languageserver-textdocument";
import writeFileAtomic from "write-file-atomic";
import { decode, readBytes } from "../../formats/decode";
import { textFormOf } from "../../formats/rodin/text-form";
import { causeOf, SourceText } from "../../models/source-text";
import type { ModelText, SaveParams, SaveResult } from "../protocol";
import { canonical, isTextView, pathOf } from "../uris";
import type { Workspace } from "../workspace";

const DECLARED_ENCODING = /^(<\?xml[^>]*\sencoding\s*=\s*["'])[^"']*/;
const BYTE_ORDER_MARK = "\ufeff";

const textIn = (path: string, bytes: Buffer): string => textFormOf(new SourceText(path, decode(bytes))).text;

/** In UTF-8, which a file in another encoding is converted to: that may have no place for a new symbol. */
function encoded(xml: string, old: Buffer): Buffer {
  const mark = isUtf8(old) && old.toString("utf8", 0, 3) === BYTE_ORDER_MARK ? BYTE_ORDER_MARK : "";
  const declared = xml.replace(DECLARED_ENCODING, (whole, start: string) =>
    /utf-8$/i.test(whole) ? whole : `${start}UTF-8`,
  );
  return Buffer.from(mark + declared);
}

/** A client may also read a file to compare it, so a text counts as the base of edits only once a document has it. */
interface Versions {
  readonly read: string;
  readonly base?: string;
}

export class TextViews {
  private readonly versions = new Map<string, Versions>();

  constructor(private readonly workspace: Workspace) {}

  read(uri: string): ModelText {
    try {
      const text = textIn(pathOf(uri), readBytes(pathOf(uri)));
      this.versions.set(canonical(uri), { ...this.versions.get(canonical(uri)), read: text });
      return { text };
    } catch (error) {
      return { refusal: causeOf(error) };
    }
  }

  /** The document was opened, edited or loaded again. */
  follow(document: TextDocument): void {
    const versions = isTextView(document.uri) ? this.versions.get(canonical(document.uri)) : undefined;
    if (versions?.read === document.getText())
      this.versions.set(canonical(document.uri), { ...versions, base: versions.read });
  }

  /** Writes all or nothing. Unless told to, it never overwrites what the document's text was not made from. */
  async save({ uri, text, overwrite }: SaveParams): Promise<SaveResult> {
    const path = pathOf(uri);
    try {
      const old = readBytes(path);
      const [xml, current] = [decode(old), textIn(path, old)];
      if (!overwrite && text !== current && current !== this.versions.get(canonical(uri))?.base)
        return { conflict: true };
      const patch = await this.workspace.inquire(uri, text, { kind: "patch", xml });
      if (!patch || "refusal" in patch) return { refusal: patch?.refusal ?? `${basename(path)} is no Rodin model` };
      if (!readBytes(path).equals(old)) return { conflict: true };
      const bytes = patch.xml === xml ? old : encoded(patch.xml, old);
      if (bytes !== old) {
        // Renaming would replace even a file that may not be written.
        accessSync(path, constants.W_OK);
        writeFileAtomic.sync(path, bytes);
      }
      const saved = textIn(path, bytes);
      this.versions.set(canonical(uri), { read: saved, base: saved });
      return {};
    } catch (error) {
      return { refusal: error instanceof Error && "code" in error ? error.message : causeOf(error) };
    }
  }
}
