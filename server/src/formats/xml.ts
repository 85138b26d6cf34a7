// XML with positions. No entity is ever expanded, and no depth of nesting uses the call stack.
import { XMLParser, XMLValidator, type X2jOptions, type XMLMetaData } from "fast-xml-parser";
import type { Span } from "../logic/terms";
import { UnreadableFile, causeOf } from "../models/source-text";
import { MalformedXml, checkCharacters, checkClosingTag, checkOutsideRoot } from "./xml-syntax";
import { decodeAttribute, decodeText, endOfOpeningTag, firstDeclaration } from "./xml-syntax";

export interface Tag {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  /** The text directly inside the element, trimmed, such as the `x` of `<Tag>x</Tag>`. */
  readonly text: string;
  /** The offset of the `<` that opens the element. */
  readonly start: number;
  /** The offset just after the opening tag. */
  readonly end: number;
  /** The offset just after the closing tag. For `<a/>` it is `end`. */
  readonly outerEnd: number;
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

const [ATTRIBUTES, TEXT, CDATA] = [":@", "#text", "#cdata"] as const;
const POSITION = XMLParser.getMetaDataSymbol() as symbol;

/** An element, a text or a CDATA section as the library gives it. An element's first key is its name. */
type Parsed = Readonly<Record<string, readonly Parsed[]>> & {
  readonly [ATTRIBUTES]?: Record<string, string>;
  readonly [TEXT]?: string;
  readonly [position: symbol]: XMLMetaData | undefined;
};

/** Values come as they are written: the library's own decoding leaves unknown entities and line ends in place. */
const OPTIONS: X2jOptions = {
  preserveOrder: true,
  captureMetaData: true,
  ignoreAttributes: false,
  attributeNamePrefix: "",
  cdataPropName: CDATA,
  ignorePiTags: true,
  parseTagValue: false,
  trimValues: false,
  processEntities: false,
  maxNestedTags: Infinity,
  jPath: false,
};

const NO_CHILDREN: readonly never[] = [];
const NO_ATTRIBUTES: Record<string, string> = Object.freeze({});

type Build<T> = (tag: Tag, children: readonly T[]) => T;

/** An element whose content is being read. */
interface Frame<T> {
  readonly name: string;
  readonly attributes: Tag["attributes"];
  readonly start: number;
  readonly end: number;
  readonly outerEnd?: number;
  readonly content: readonly Parsed[];
  /** Where the piece of text that `content` was parsed from starts in the file. */
  readonly base: number;
  next: number;
  text: string;
  children?: T[];
}

function frameOf<T>(text: string, element: Parsed, base: number): Frame<T> {
  const [name] = Object.keys(element);
  const { startIndex = 0, endIndex } = element[POSITION] ?? {};
  const start = base + startIndex;
  const attributes = element[ATTRIBUTES] ?? NO_ATTRIBUTES;
  const keys = Object.keys(attributes);
  const end = endOfOpeningTag(text, start, name, keys.length);
  for (const key of keys) attributes[key] = decodeAttribute(attributes[key], start);
  const outerEnd = endIndex === undefined ? undefined : base + endIndex;
  return { name, attributes, start, end, outerEnd, content: element[name], base, next: 0, text: "" };
}

function tagOf<T>(text: string, { name, attributes, start, end, outerEnd, text: inside }: Frame<T>): Tag {
  const closed = outerEnd === end ? end : checkClosingTag(text, name, start, outerEnd);
  return { name, attributes, text: inside.trim(), start, end, outerEnd: closed };
}

function firstElement(parser: XMLParser, text: string): Parsed {
  const element = (parser.parse(text) as Parsed[]).find((part) => part[POSITION]);
  if (!element) throw new MalformedXml("there is no element", 0);
  return element;
}

/** With `inPieces`, the children of the root are first only delimited, and then parsed one at a time. */
function fold<T>(text: string, kind: XmlKind, inPieces: boolean, build: Build<T>): T {
  const parser = new XMLParser(OPTIONS);
  const outline = inPieces ? new XMLParser({ ...OPTIONS, stopNodes: kind.roots.map((root) => `${root}.*`) }) : parser;
  const open = [frameOf<T>(text, firstElement(outline, text), 0)];
  for (;;) {
    const frame = open[open.length - 1];
    const part = frame.content.at(frame.next++);
    if (!part) {
      const tag = tagOf(text, frame);
      const built = build(tag, frame.children ?? NO_CHILDREN);
      open.pop();
      if (open.length > 0) (open[open.length - 1].children ??= []).push(built);
      else {
        checkOutsideRoot(text, 0, tag.start);
        checkOutsideRoot(text, tag.outerEnd, text.length);
        return built;
      }
    } else if (part[POSITION] && inPieces && open.length === 1) {
      const { startIndex = 0, endIndex } = part[POSITION];
      open.push(frameOf(text, firstElement(parser, text.slice(startIndex, endIndex)), startIndex));
    } else if (part[POSITION]) open.push(frameOf(text, part, frame.base));
    else if (part[TEXT] === undefined) frame.text += part[CDATA][0][TEXT];
    else if (frame.text || /\S/.test(part[TEXT])) frame.text += decodeText(part[TEXT], frame.start);
  }
}

const at = (start: number): Span => ({ start, end: start + 1 });

/** Refuses a file that is not XML, or not of this kind. */
function checkKind(text: string, { description, roots, remedy }: XmlKind): void {
  const start = text.search(/\S/);
  if (start < 0) throw new UnreadableFile(`the file is empty: ${remedy}`);
  if (text.startsWith("version https://git-lfs", start)) {
    throw new UnreadableFile("this is a Git LFS pointer, not the file itself: run `git lfs pull`");
  }
  if (text[start] !== "<") throw new UnreadableFile(`this is not XML, so it is not ${description}: ${remedy}`);
  const declaration = firstDeclaration(text);
  if (declaration !== undefined && /^<!DOCTYPE/i.test(text.slice(declaration, declaration + 9))) {
    throw new UnreadableFile(`a DOCTYPE is not accepted, since it could define entities: ${remedy}`, at(declaration));
  }
  if (declaration !== undefined) throw new MalformedXml("a comment or a declaration has no end", declaration);
  for (const { 1: root, index } of text.matchAll(/<!--[^]*?-->|<\?[^]*?\?>|<([^\s<>/]+)[\s>/]/g)) {
    if (roots.includes(root)) return;
    if (root) throw new UnreadableFile(`this is not ${description}, as it starts with <${root}>: ${remedy}`, at(index));
  }
  throw new MalformedXml("there is no element", start);
}

/** What the parser throws has no position. The library's validator gives one. */
function located(text: string, error: unknown): MalformedXml {
  if (error instanceof MalformedXml) return error;
  const verdict = XMLValidator.validate(text);
  if (verdict === true) return new MalformedXml(causeOf(error), 0);
  const { msg, line, col = 1 } = verdict.err;
  let lineStart = 0;
  for (let passed = 1; passed < line; passed++) lineStart = text.indexOf("\n", lineStart) + 1;
  return new MalformedXml(msg.replace(/\.$/, "").slice(0, 200), lineStart + col - 1);
}

function refusal(text: string, error: unknown, { roots, remedy }: XmlKind): UnreadableFile {
  const conflict = /^<{7} /m.exec(text);
  if (conflict) {
    const span = { start: conflict.index, end: conflict.index + 7 };
    return new UnreadableFile(`the file has an unresolved merge conflict: ${remedy}`, span);
  }
  if (error instanceof UnreadableFile) return error;
  if (!roots.some((root) => text.includes(`</${root}>`))) {
    return new UnreadableFile(`the file ends too early, so it is probably truncated: ${remedy}`, at(text.length - 1));
  }
  const { message, offset } = located(text, error);
  return new UnreadableFile(`${message}: ${remedy}`, at(offset));
}

function read<T>(text: string, kind: XmlKind, inPieces: boolean, build: Build<T>): T {
  try {
    checkKind(text, kind);
    checkCharacters(text);
    return fold(text, kind, inPieces, build);
  } catch (error) {
    throw refusal(text, error, kind);
  }
}

/**
 * Gives each element, innermost first, to `build` with what was built from its children, and returns what was built from
 * the root. Only one child of the root is held at a time, so a reader can keep just what it needs of a large file.
 * The names in `kind.roots` must have no dots. Throws `UnreadableFile`.
 */
export const foldXml = <T>(text: string, kind: XmlKind, build: Build<T>): T => read(text, kind, true, build);

/** The root element, with all below it. Throws `UnreadableFile`. */
export function parseXml(text: string, kind: XmlKind): XmlElement {
  return read<XmlElement>(text, kind, false, ({ name, attributes, text, start, end, outerEnd }, children) => ({
    name,
    attributes,
    text,
    start,
    end,
    outerEnd,
    children,
  }));
}
