// Writes edited text back into a Rodin machine or context. Only what was edited changes: the other elements keep every
// byte, and an edited one keeps its internal name, by which Rodin knows its proofs, and all that plug-ins put in it.
import { DEFAULT_VARIANT_LABEL, type Component, type Element } from "../../models/event-b/tree";
import { SourceText, UnreadableFile } from "../../models/source-text";
import { toRodinSymbols } from "../../notation/convert";
import { readModelText } from "../event-b-text/read";
import { parseXml, type XmlElement } from "../xml";
import { blanksBefore, replaced, withAttribute, type Replacement } from "../xml-editing";
import { commentsOf } from "./comments";
import { CONVERGENCE_CODES, readRodinModel, RODIN_MODEL } from "./components";
import { CORE } from "./handles";
import { isEvent, isLabelled, listsOf, nameOf, sayTheSame, textFormOf, type Part, type PartList } from "./text-form";

/** One element as the file has it, as the text showed it and as the text has it now. */
interface Versions<Tree> {
  readonly xml: XmlElement;
  readonly stored: Tree;
  readonly shown: Tree;
  readonly edited: Tree;
}

type Attributes = Readonly<Record<string, string | undefined>>;

const withoutLayout = (formula: string): string => formula.replace(/\s*[\n\r]\s*/g, "\n").trim();
const formulaOf = (part: Part): string | undefined => (isLabelled(part) ? withoutLayout(part.formula.text) : undefined);

/**
 * For each edited part, the index of the shown part that it is: the one with its name, else the one with its formula,
 * else one that has gone from the very place where it stands.
 */
function origins(shown: readonly Part[], edited: readonly Part[]): (number | undefined)[] {
  const found: (number | undefined)[] = edited.map(() => undefined);
  const free = new Set(shown.keys());
  const claim = (index: number, origin: number | undefined): void => {
    if (found[index] === undefined && origin !== undefined && free.delete(origin)) found[index] = origin;
  };
  for (const keyOf of [(part: Part) => `${nameOf(part)}\n${formulaOf(part)}`, formulaOf, nameOf]) {
    const keys = shown.map(keyOf);
    edited.forEach((part, index) => {
      const key = found[index] === undefined ? keyOf(part) : undefined;
      if (key !== undefined)
        claim(
          index,
          [...free].find((origin) => keys[origin] === key),
        );
    });
  }
  edited.forEach((_, index) => claim(index, index === 0 ? 0 : (found[index - 1] ?? NaN) + 1));
  return found;
}

class Patch {
  private readonly comments: ReadonlyMap<Element, string>;
  private readonly lineEnd: string;

  constructor(
    private readonly text: string,
    components: readonly Component[],
    private readonly isDeclared: (name: string) => boolean,
  ) {
    this.comments = new Map(components.flatMap((component) => [...commentsOf(component)]));
    this.lineEnd = text.includes("\r\n") ? "\r\n" : "\n";
  }

  /** The new text of an element, with all that is in it. */
  element(versions: Versions<Component | Part>, key?: PartList["key"]): string {
    const { xml, shown, edited } = versions;
    const [before, after] = [this.attributes(shown, key), this.attributes(edited, key)];
    const tag = Object.entries(after)
      .filter(([name, value]) => value !== before[name] && value !== xml.attributes[CORE + name])
      .reduce(
        (changed, [name, value]) => withAttribute(changed, CORE + name, value),
        this.text.slice(xml.start, xml.end),
      );
    const changes = this.changesIn(versions).map(({ start, end, text }) => ({
      start: start - xml.end,
      end: end - xml.end,
      text,
    }));
    const rest = replaced(this.text.slice(xml.end, xml.outerEnd), changes);
    const wasEmpty = xml.end === xml.outerEnd;
    return wasEmpty && rest !== "" ? this.enclosed(tag, xml.name, rest) : tag + rest;
  }

  /** Without their prefix. */
  private attributes(element: Component | Part, key?: PartList["key"]): Attributes {
    const comment = this.comments.get(element);
    if (!key) return { comment };
    if (isLabelled(element)) {
      const { label, theorem, formula } = element;
      const options = { isAssignment: key === "assignment", isDeclared: this.isDeclared };
      return {
        comment,
        label: key === "expression" && label === DEFAULT_VARIANT_LABEL ? undefined : label,
        [key]: toRodinSymbols(withoutLayout(formula.text), options),
        theorem: theorem ? "true" : undefined,
      };
    }
    if (!isEvent(element)) return { comment, [key]: element.name };
    const convergence = String(CONVERGENCE_CODES.indexOf(element.convergence));
    return { comment, convergence, extended: String(element.extended), label: element.name };
  }

  /** The elements of one kind that stay fill the places that they had, in their new order. */
  private changesIn({ xml, stored, shown, edited }: Versions<Component | Part>): Replacement[] {
    const children = new Map(xml.children.map((child) => [child.start, child]));
    const names = new Set(xml.children.map(({ attributes }) => attributes.name));
    const [storedLists, shownLists] = [listsOf(stored), listsOf(shown)];
    const separator = xml.children.length > 0 ? blanksBefore(this.text, xml.children[0].start) : this.lineEnd;
    let lastEnd = xml.end;
    return listsOf(edited).flatMap((list, kind) => {
      const places = storedLists[kind].parts.flatMap(({ span }) => children.get(span.start) ?? []);
      const from = origins(shownLists[kind].parts, list.parts);
      const filled = places.filter((_, index) => from.includes(index));
      const removals = places
        .filter((place) => !filled.includes(place))
        .map(({ start, outerEnd }) => ({
          start: start - blanksBefore(this.text, start).length,
          end: outerEnd,
          text: "",
        }));
      if (places.length > 0) lastEnd = places[0].start - blanksBefore(this.text, places[0].start).length;
      const changes = list.parts.map((part, index): Replacement => {
        const origin = from[index];
        if (origin === undefined)
          return { start: lastEnd, end: lastEnd, text: separator + this.created(part, list, names) };
        const [{ start, outerEnd }] = filled.splice(0, 1);
        const [storedPart, shownPart] = [storedLists[kind].parts[origin], shownLists[kind].parts[origin]];
        const text = this.element(
          { xml: places[origin], stored: storedPart, shown: shownPart, edited: part },
          list.key,
        );
        return { start, end: (lastEnd = outerEnd), text };
      });
      return [...removals, ...changes];
    });
  }

  /** `taken` has the internal names of its siblings, those that have just been removed included. */
  private created(part: Part, { tag, key }: PartList, taken: Set<string | undefined>): string {
    let number = taken.size + 1;
    while (taken.has(`element${number}`)) number++;
    taken.add(`element${number}`);
    const opening = Object.entries(this.attributes(part, key)).reduce(
      (written, [name, value]) => withAttribute(written, CORE + name, value),
      `<${CORE}${tag} name="element${number}"/>`,
    );
    const names = new Set<string>();
    const children = listsOf(part).flatMap((list) =>
      list.parts.map((child) => this.lineEnd + this.created(child, list, names)),
    );
    return children.length > 0 ? this.enclosed(opening, CORE + tag, children.join("")) : opening;
  }

  private enclosed(emptyTag: string, name: string, content: string): string {
    return `${emptyTag.replace(/\s*\/>$/, ">")}${content}${this.lineEnd}</${name}>`;
  }
}

function editedComponent(file: string, text: string, { kind, name }: Component): Component {
  const { components, errors } = readModelText(new SourceText(file, text));
  if (errors.length > 0) throw new UnreadableFile(`line ${errors[0].line}: ${errors[0].message}`);
  const [edited] = components;
  if (components.length === 1 && edited.kind === kind && edited.name === name) return edited;
  throw new UnreadableFile(
    `the file must hold the ${kind} ${name} and nothing else, since Rodin names it after its file`,
  );
}

/**
 * The XML that says what `text` does. `isDeclared` tells identifiers from ASCII's words for symbols, such as `INT`.
 * Throws `UnreadableFile` if the text cannot be read, or cannot be stored without loss.
 */
export function patchedModel(
  xml: SourceText,
  text: string,
  isDeclared: (name: string) => boolean = () => false,
): string {
  const { stored, shown } = textFormOf(xml);
  const edited = editedComponent(xml.file, text, stored);
  const root = parseXml(xml.text, RODIN_MODEL);
  const element = new Patch(xml.text, [shown, edited], isDeclared).element({ xml: root, stored, shown, edited });
  const patched = replaced(xml.text, [{ start: root.start, end: root.outerEnd, text: element }]);
  const { components, errors } = readRodinModel(new SourceText(xml.file, patched));
  if (errors.length === 0 && sayTheSame(components[0], edited)) return patched;
  throw new UnreadableFile(`Rodin's format cannot hold this text${errors.length > 0 ? `: ${errors[0].message}` : ""}`);
}
