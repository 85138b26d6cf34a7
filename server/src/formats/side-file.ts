// The optional file in which Rodin or Atelier B records the state of its proofs.
import { findSibling, type Folder } from "./folder";
import type { InputError } from "../models/obligation";
import { SourceText } from "../models/source-text";
import { parseXml, type XmlElement, type XmlKind } from "./xml";

export interface SideFile {
  /** Absent if there is no such file, or it is empty or damaged. */
  readonly root?: XmlElement;
  readonly errors: readonly InputError[];
}

export function readSideFile(folder: Folder, file: string, extension: string, kind: XmlKind): SideFile {
  const name = findSibling(folder, file, extension);
  if (!name) return { errors: [] };
  let text = "";
  try {
    text = folder.read(name);
    return { root: text.trim() === "" ? undefined : parseXml(text, kind), errors: [] };
  } catch (error) {
    return { errors: [new SourceText(folder.pathOf(name), text).errorFrom(error)] };
  }
}
