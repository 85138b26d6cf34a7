// The lines of text under a verdict: values, the explanation as a tree, reasons and advice.
import type { Explanation, Values } from "../prover/verdict";
import type { Result } from "./results";
import { printable } from "./printable";
import { counted, equations, placeWords, splitValues, valueWords } from "./wording";

export type Paint = (text: string) => string;

export interface DetailStyle {
  readonly strong: Paint;
  readonly faint: Paint;
  /** Lines are filled up to this many columns. */
  readonly width: number;
  /** Shorten long formulas and lists, and do not repeat values. */
  readonly brief: boolean;
}

export const PLAIN: DetailStyle = { strong: (text) => text, faint: (text) => text, width: 100, brief: false };

/** The limits of a brief report. The values of the goal's identifiers are never left out. */
const BRIEF = { characters: 400, listLines: 4, treeLines: 16 };
const LABEL_WIDTH = 10;
const NARROWEST = 30;

/** Every line is printable. */
export function detailLines(result: Result, style: DetailStyle): string[] {
  const rows = new Rows(style);
  switch (result.verdict) {
    case "proved":
      rows.addList(result.vacuous ? "among" : "using", result.used);
      break;
    case "counterexample": {
      const [inGoal, others] = splitValues(result.counterexample, result.goalIdentifiers);
      rows.addGoalValues(inGoal);
      rows.addList(Object.keys(inGoal).length > 0 ? "and" : "when", equations(others));
      if (result.explanation) rows.addTree(style.brief ? pruned(result.explanation, inGoal) : result.explanation);
      else rows.addText("goal", result.goal);
      rows.addText("reason", result.reason);
      break;
    }
    case "unknown":
      rows.addText("goal", result.goal);
      if (result.remaining !== result.goal) rows.addText("left", result.remaining);
      rows.addText("reason", result.reason);
      rows.addList("candidate", equations(splitValues(result.candidate ?? {})[1]));
      rows.addList("unchecked", result.unchecked ?? []);
      rows.addText("advice", result.advice);
      break;
    case "error":
      return (result.errors?.map((error) => `${placeWords(error)}: ${error.message}`) ?? [result.reason]).map(
        printable,
      );
  }
  if (result.origin) rows.addText("from", `${result.origin.label} at ${placeWords(result.origin)}`);
  return rows.lines;
}

/** Without the parts that only repeat a value that is shown above them. */
function pruned(node: Explanation, shown: Values): Explanation {
  const values = { ...shown, ...node.witness };
  const parts = node.parts.filter((part) => values[part.formula] !== part.value);
  return { ...node, parts: parts.map((part) => pruned(part, values)) };
}

/** Puts as many items on each line as fit. No item is broken. */
function fill(items: readonly string[], width: number): string[] {
  const lines: string[] = [];
  for (const item of items) {
    const last = lines.at(-1);
    if (last === undefined || last.length + 1 + item.length > Math.max(width, NARROWEST)) lines.push(item);
    else lines[lines.length - 1] = `${last} ${item}`;
  }
  return lines;
}

/** Two columns: a label, and the lines that it labels. */
class Rows {
  readonly lines: string[] = [];
  private readonly width: number;

  constructor(private readonly style: DetailStyle) {
    this.width = style.width - LABEL_WIDTH;
  }

  addText(label: string, text: string | undefined): void {
    if (text) this.add(label, this.wrap(text, this.width));
  }

  addList(label: string, items: readonly string[]): void {
    this.add(label, this.limit(this.list(items), BRIEF.listLines));
  }

  addGoalValues(values: Values): void {
    this.add("when", this.list(equations(values)).map(this.style.strong));
  }

  addTree(explanation: Explanation): void {
    this.add("goal", this.limit(this.tree(explanation, "", ""), BRIEF.treeLines));
  }

  /** `branch` leads to the node's first line, and `trunk` stands before all its others. */
  private tree(node: Explanation, branch: string, trunk: string): string[] {
    const margin = trunk + (node.parts.length > 0 ? "│ " : "  ");
    const own = this.nodeLines(node, this.width - margin.length);
    const below = node.parts.flatMap((part, i) => {
      const [fork, past] = i < node.parts.length - 1 ? ["├ ", "│ "] : ["└ ", "  "];
      return this.tree(part, trunk + fork, trunk + past);
    });
    return [...own.map((line, i) => this.style.faint(i === 0 ? branch : margin) + line), ...below];
  }

  /** The value follows the formula on its last line if it fits there. */
  private nodeLines(node: Explanation, width: number): string[] {
    const formula = this.wrap(node.formula, width);
    const value = this.wrap(valueWords(node), width);
    const last = formula[formula.length - 1];
    const painted = value.map(this.style.strong);
    const fits = value.length === 1 && last.length + 2 + value[0].length <= width;
    return fits ? [...formula.slice(0, -1), `${last}  ${painted[0]}`] : [...formula, ...painted];
  }

  private add(label: string, lines: readonly string[]): void {
    const margin = (i: number): string =>
      i === 0 ? this.style.faint(label.padEnd(LABEL_WIDTH)) : " ".repeat(LABEL_WIDTH);
    lines.forEach((line, i) => this.lines.push(margin(i) + line));
  }

  private wrap(text: string, width: number): string[] {
    return fill(this.shorten(text).split(" "), width);
  }

  /** Separated by commas. Only an item that is longer than a line is broken. */
  private list(items: readonly string[]): string[] {
    const texts = items.map((item, i) => this.shorten(item) + (i < items.length - 1 ? "," : ""));
    const pieces = texts.flatMap((text) => fill(text.split(" "), this.width));
    return fill(pieces, this.width);
  }

  private limit(lines: string[], most: number): string[] {
    if (!this.style.brief || lines.length <= most + 1) return lines;
    return [...lines.slice(0, most), this.style.faint(`… ${counted(lines.length - most, "more line")} with --verbose`)];
  }

  private shorten(text: string): string {
    const long = this.style.brief && text.length > BRIEF.characters;
    return printable(long ? `${text.slice(0, BRIEF.characters)}…` : text);
  }
}
