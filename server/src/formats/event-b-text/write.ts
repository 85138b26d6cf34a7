// Writes an Event-B machine or context as text, in the layout that Rossi and Camille share.
import { DEFAULT_VARIANT_LABEL, INITIALISATION } from "../../models/event-b/tree";
import type { Component, Element, Event, Labelled, Name } from "../../models/event-b/tree";
import { quote } from "../../notation/quoting";
import { SPELLINGS } from "../../notation/spellings";
import type { Follow } from "./clauses";
import { ENDING_WORDS } from "./read";

const INDENT = "  ";

/** Few fonts have the symbols that Rodin keeps in the private-use area. */
const PRIVATE_USE: ReadonlyMap<string | undefined, string | undefined> = new Map(
  Object.values(SPELLINGS).map(({ symbol, ascii }) => [symbol, ascii]),
);

/** Reading the text gives the same tree, but for blanks and line ends. Names that no grammar has go in backquotes. */
export function writeModelText(component: Component): string {
  const follow = ENDING_WORDS[component.kind];
  const body =
    component.kind === "context"
      ? [
          references("extends", component.extends, follow),
          declarations("sets", component.sets, follow),
          declarations("constants", component.constants, follow),
          formulas("axioms", component.axioms),
        ]
      : [
          [...references("refines", component.refines, follow), ...references("sees", component.sees, follow)],
          declarations("variables", component.variables, follow),
          formulas("invariants", component.invariants),
          variants(component.variants),
          clause(
            "events",
            component.events.flatMap((one, index) => [...(index > 0 ? [""] : []), ...event(one)]),
          ),
        ];
  const heading = [...commented(`${component.kind} ${spelled(component.name)}`, component), ...body[0]];
  const blocks = [heading, ...body.slice(1)].filter((lines) => lines.length > 0);
  return `${blocks.map((lines) => lines.join("\n")).join("\n\n")}\nend\n`;
}

const indented = (lines: readonly string[]): string[] => lines.map((line) => line && INDENT + line);

const clause = (keyword: string, lines: readonly string[]): string[] =>
  lines.length === 0 ? [] : [keyword, ...indented(lines)];

const isWord = (text: string): boolean => /^[^\s\p{C},`@]+$/u.test(text) && !/\/[/*]/.test(text);

function spelled(name: string, follow?: Follow): string {
  const isKeyword =
    follow?.has(name.toLowerCase()) || (name !== INITIALISATION && name.toUpperCase() === INITIALISATION);
  return isWord(name) && !isKeyword ? name : quote(name, "`");
}

function commented(line: string, { comment = "" }: Element): string[] {
  const lines = comment.split(/\s*[\n\r\u2028\u2029]\s*/).filter((part) => part.trim() !== "");
  if (lines.length <= 1) return [lines.length === 0 ? line : `${line} // ${lines[0].trim()}`];
  const [first, ...rest] = `${lines.join("\n").replaceAll("*/", "* /").trim()} */`.split("\n");
  return [`${line} /* ${first}`, ...indented(indented(rest))];
}

const references = (keyword: string, names: readonly Name[], follow: Follow): string[] =>
  names.length === 0 ? [] : [`${keyword} ${names.map(({ name }) => spelled(name, follow)).join(" ")}`];

const declarations = (keyword: string, names: readonly Name[], follow: Follow): string[] =>
  clause(
    keyword,
    names.flatMap((one) => commented(spelled(one.name, follow), one)),
  );

function formula(element: Labelled, heading: string): string[] {
  const text = element.formula.text.replace(
    / ?([\uE100-\uE103]) ?/g,
    (_, symbol: string) => ` ${PRIVATE_USE.get(symbol)} `,
  );
  const [first = "", ...rest] = text
    .split(/[\n\r]+/)
    .map((line) => line.trim())
    .filter((line) => line !== "");
  const lines = [`${heading} ${first}`.trim(), ...indented(indented(rest))];
  return [...lines.slice(0, -1), ...commented(lines[lines.length - 1], element)];
}

function labelled(element: Labelled): string[] {
  const { label, theorem } = element;
  // One colon after a label is punctuation.
  const written = !isWord(label.replaceAll(",", "_")) ? quote(label, "`") : label.endsWith(":") ? `${label}:` : label;
  return formula(element, `${theorem ? "theorem " : ""}@${written}`);
}

const formulas = (keyword: string, elements: readonly Labelled[]): string[] =>
  clause(keyword, elements.flatMap(labelled));

function variants(elements: readonly Labelled[]): string[] {
  const isPlain = elements.length === 1 && elements[0].label === DEFAULT_VARIANT_LABEL;
  return isPlain ? clause("variant", formula(elements[0], "")) : formulas("variant", elements);
}

function event(one: Event): string[] {
  const { name, convergence, extended, refines } = one;
  const abstract = name === INITIALISATION && extended ? [one] : refines;
  const heading = [
    ...(convergence === "ordinary" ? [] : [convergence]),
    `event ${spelled(name)}`,
    ...references(extended ? "extends" : "refines", abstract, ENDING_WORDS.events),
    ...(extended && abstract.length === 0 ? ["extended"] : []),
  ];
  const body = [
    ...declarations("any", one.parameters, ENDING_WORDS.parameters),
    ...formulas("where", one.guards),
    ...formulas("with", one.witnesses),
    ...formulas("then", one.actions),
  ];
  return [...commented(heading.join(" "), one), ...indented(body), "end"];
}
