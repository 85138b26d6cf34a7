// XML with positions. No entity is ever expanded, and no depth of nesting uses the call stack.
import { SaxesParser } from "saxes";
import type { Span } from "../logic/terms";
import { UnreadableFile } from "../models/source-text";

export interface Tag {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  /** The offset just after the opening tag. */
  readonly end: number;
}

export interface XmlElement extends Tag {
  readonly children: readonly XmlElement[];
}

/** What a kind of file is called, the names that its root element may have, and how to get a good copy of it. */
export interface XmlKind {
  readonly description: string;
  readonly roots: readonly string[];
  readonly remedy: string;
}

/** The opening tag that ends at `end`. No attribute can hold a raw `<`. */
export const tagSpan = (text: string, end: number): Span => ({ start: text.lastIndexOf("<", end - 1), end });

/** The text that stands directly after an opening tag, such as the `x` of `<Tag>x</Tag>`. */
export function textAfter(text: string, { end }: Tag): string {
  if (text[end - 2] === "/") return "";
  const raw = text.slice(end, text.indexOf("</", end));
  if (!/[&<]/.test(raw)) return raw.trim();
  let content = "";
  const parser = new SaxesParser({ fragment: true });
  parser.on("text", (part) => (content += part));
  parser.on("cdata", (part) => (content += part));
  parser.write(raw).close();
  return content.trim();
}

const NO_CHILDREN: readonly never[] = [];

function checkStart(text: string, { description, remedy }: XmlKind): number {
  const start = text.search(/\S/);
  if (start < 0) throw new UnreadableFile(`the file is empty: ${remedy}`);
  if (text.startsWith("version https://git-lfs", start)) {
    throw new UnreadableFile("this is a Git LFS pointer, not the file itself: run `git lfs pull`");
  }
  if (text[start] !== "<") throw new UnreadableFile(`this is not XML, so it is not ${description}: ${remedy}`);
  return start;
}

function malformed(text: string, position: number, cause: string, { remedy }: XmlKind): UnreadableFile {
  const start = Math.max(0, Math.min(position, text.length) - 1);
  const conflict = /^<{7} /m.exec(text);
  if (conflict) {
    const span = { start: conflict.index, end: conflict.index + 7 };
    return new UnreadableFile(`the file has an unresolved merge conflict: ${remedy}`, span);
  }
  return new UnreadableFile(`${cause}: ${remedy}`, { start, end: start + 1 });
}

/**
 * Gives each element, innermost first, to `build` with what was built from its children, and returns what was built from
 * the root. A reader can so keep just what it needs of a large file. Throws `UnreadableFile`.
 */
export function foldXml<T>(text: string, kind: XmlKind, build: (tag: Tag, children: readonly T[]) => T): T {
  const start = checkStart(text, kind);
  const parser = new SaxesParser({ position: false, xmlns: false });
  const open: (Tag & { children?: T[] })[] = [];
  const roots: T[] = [];
  let closing = false;
  const refuse = (cause: string): never => {
    throw malformed(text, start + parser.position, cause, kind);
  };
  parser.on("doctype", () => refuse("a DOCTYPE is not accepted, since it could define entities"));
  parser.on("error", ({ message }) =>
    refuse(
      closing
        ? "the file ends too early, so it is probably truncated"
        : `malformed XML (${message.replace(/\.$/, "")})`,
    ),
  );
  parser.on("opentag", ({ name, attributes }) => {
    if (open.length === 0 && !kind.roots.includes(name))
      refuse(`this is not ${kind.description}, as it starts with <${name}>`);
    open.push({ name, attributes, end: start + parser.position, children: undefined });
  });
  parser.on("closetag", () => {
    const tag = open.pop();
    if (!tag) return;
    const built = build(tag, tag.children ?? NO_CHILDREN);
    const siblings = open.length === 0 ? roots : (open[open.length - 1].children ??= []);
    siblings.push(built);
  });
  parser.write(start === 0 ? text : text.slice(start));
  closing = true;
  parser.close();
  return roots[0];
}

/** The root element, with all below it. */
export function parseXml(text: string, kind: XmlKind): XmlElement {
  return foldXml<XmlElement>(text, kind, ({ name, attributes, end }, children) => ({
    name,
    attributes,
    end,
    children,
  }));
}
