// The rules of XML that fast-xml-parser lets pass. It reads a truncated file, a wrong closing tag or a repeated attribute
// without complaint, and so would lose hypotheses. Its validator costs as much again as parsing; these checks cost little.

export class MalformedXml extends Error {
  constructor(
    cause: string,
    readonly offset: number,
  ) {
    super(`malformed XML (${cause})`);
  }
}

/** A comment, a CDATA section or a processing instruction; or else the start of a declaration, or of an unclosed one. */
const NOT_A_TAG = /<!--[^]*?-->|<!\[CDATA\[[^]*?\]\]>|<\?[^]*?\?>|(<[!?])/g;
const ATTRIBUTE = /\s+[^\s=<>"'/]+\s*=\s*(?:"[^"<]*"|'[^'<]*')/y;
const TAG_END = /\s*\/?>/y;
// eslint-disable-next-line no-control-regex
const FORBIDDEN = /[\0-\x08\x0b\x0c\x0e-\x1f]/;
const ENCODED = /[\t\n&]/;

const ENTITIES: ReadonlyMap<string, string> = new Map([
  ["&lt;", "<"],
  ["&gt;", ">"],
  ["&amp;", "&"],
  ["&quot;", '"'],
  ["&apos;", "'"],
]);

/** Where the first declaration such as `<!DOCTYPE` starts, or a comment that has no end. */
export function firstDeclaration(text: string): number | undefined {
  for (const { 1: opening, index } of text.matchAll(NOT_A_TAG)) if (opening) return index;
  return undefined;
}

export function checkCharacters(text: string): void {
  const offset = text.search(FORBIDDEN);
  if (offset >= 0) throw new MalformedXml("a control character", offset);
}

/** Only blanks, comments and processing instructions may stand around the root element. */
export function checkOutsideRoot(text: string, start: number, end: number): void {
  const blanked = text.slice(start, end).replace(NOT_A_TAG, (markup) => " ".repeat(markup.length));
  const stray = blanked.search(/\S/);
  if (stray >= 0) throw new MalformedXml("text outside the root element", start + stray);
}

/** The offset after the opening tag at `start`, in which the parser has found so many different attributes. */
export function endOfOpeningTag(text: string, start: number, name: string, attributes: number): number {
  let at = start + 1 + name.length;
  let written = 0;
  for (ATTRIBUTE.lastIndex = at; ATTRIBUTE.test(text); at = ATTRIBUTE.lastIndex) written++;
  TAG_END.lastIndex = at;
  if (!name || !TAG_END.test(text)) throw new MalformedXml("a broken tag or attribute", at);
  if (written !== attributes) throw new MalformedXml("a repeated attribute", start);
  return TAG_END.lastIndex;
}

/** `end` is the offset after the closing tag that the parser has paired with the element at `start`, if any. */
export function checkClosingTag(text: string, name: string, start: number, end: number | undefined): number {
  if (end === undefined) throw new MalformedXml(`<${name}> is not closed`, start);
  const closing = text.lastIndexOf("<", end - 1);
  if (text.slice(closing + 2, end - 1).trimEnd() !== name) throw new MalformedXml(`expected </${name}>`, closing);
  return end;
}

function characterOf(reference: string): string | undefined {
  const digits = /^&#(\d+|x[\da-fA-F]+);$/.exec(reference)?.[1];
  if (digits === undefined) return ENTITIES.get(reference);
  const code = Number(`0${digits}`);
  if (code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) return undefined;
  const character = String.fromCodePoint(code);
  return FORBIDDEN.test(character) ? undefined : character;
}

/** Replaces references by their characters. `offset` is where to report a bad one. */
export function decodeText(raw: string, offset: number): string {
  return raw.replace(/&[#\w]*;?/g, (reference) => {
    const character = characterOf(reference);
    if (character === undefined) throw new MalformedXml(`undefined entity ${reference.slice(0, 20)}`, offset);
    return character;
  });
}

/** A tab or a line end in an attribute is a blank, unless it is written as a reference. */
export function decodeAttribute(raw: string, offset: number): string {
  return ENCODED.test(raw) ? decodeText(raw.replace(/[\t\n]/g, " "), offset) : raw;
}
