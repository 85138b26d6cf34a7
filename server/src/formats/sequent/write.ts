// Writes sequents of any format as a .sequent file that checks to the same verdicts.
import { identifier } from "../../logic/build";
import { definedness } from "../../logic/definedness";
import { sameTerm } from "../../logic/equality";
import type { Hypothesis, Notation, Sequent } from "../../logic/sequent";
import { isOp, type Span, type Term } from "../../logic/terms";
import { carrierType, type Type } from "../../logic/types";
import { carriersOf, freeIdentifiers, freeIdentifiersOfAll, freshName, substitute } from "../../logic/variables";
import { vocabularyOf } from "../../logic/vocabulary";
import { printTogether } from "../../notation/annotate";
import { grammarOf } from "../../notation/grammar";
import { printName } from "../../notation/printer";
import { quote } from "../../notation/quoting";
import type { Content } from "../../models/obligation";
import { withUnusualBoundsInDigits } from "./bounds";
import { meaningOfSet } from "./sets";

export interface SequentToWrite {
  readonly name: string;
  readonly content: Content;
  /** Written below the heading. */
  readonly comments?: readonly string[];
}

/** Where a sequent stands in the text. */
export interface WrittenSequent {
  readonly name: string;
  readonly heading: Span;
  readonly span: Span;
  readonly goal?: Span;
}

/** The carrier sets of the file, with the values of those that are enumerated. */
type Sets = ReadonlyMap<string, readonly string[] | undefined>;

const INDENT = "  ";

const termsOf = ({ hypotheses, goal }: Sequent): Term[] => [...hypotheses.map(({ predicate }) => predicate), goal];

/** The values of `set`, if the hypothesis is what declaring it as an enumerated set would give. */
function enumeratedBy({ predicate, implicit }: Hypothesis, set: string, notation: Notation): string[] | undefined {
  if (!implicit || !isOp(predicate, "partition")) return undefined;
  const values = [...freeIdentifiers(predicate).keys()];
  const meaning = meaningOfSet(set, values, notation);
  return values.length > 0 && meaning && sameTerm(meaning, predicate) ? values : undefined;
}

function setsOf(sequents: readonly Sequent[], notation: Notation): Sets {
  const names = new Set<string>();
  for (const term of new Set(sequents.flatMap(termsOf))) carriersOf(term).forEach((name) => names.add(name));
  const valuesOf = (set: string): string[] | undefined => {
    const [first, ...others] = sequents.map(({ hypotheses }) =>
      hypotheses.map((hypothesis) => enumeratedBy(hypothesis, set, notation)).find(Boolean),
    );
    return others.every((values) => String(values) === String(first)) ? first : undefined;
  };
  return new Map([...names].map((set) => [set, valuesOf(set)]));
}

/** Renames the identifiers that are called like a carrier set of another sequent. */
function withoutClashes(sequent: Sequent, sets: Sets): Sequent {
  const free = freeIdentifiersOfAll(termsOf(sequent));
  const renamed = new Map<string, Term>();
  for (const [name, { type }] of free) {
    if (!sets.has(name)) continue;
    const fresh = freshName(`${name}_`, (other) => sets.has(other) || free.has(other));
    renamed.set(name, identifier(fresh, type));
  }
  if (renamed.size === 0) return sequent;
  const hypotheses = sequent.hypotheses.map((one) => ({ ...one, predicate: substitute(one.predicate, renamed) }));
  return { ...sequent, hypotheses, goal: substitute(sequent.goal, renamed) };
}

/**
 * The sequent as a .sequent file has to state it: without what `sets` implies, and, since the goal will be checked
 * for being defined, with that as a hypothesis where the source could assume it.
 */
function restated(original: Sequent, sets: Sets): Sequent {
  const sequent = withUnusualBoundsInDigits(withoutClashes(original, sets));
  const implied = [...sets].flatMap(([set, values]) => meaningOfSet(set, values, sequent.notation) ?? []);
  const hypotheses = sequent.hypotheses.filter(
    ({ implicit, predicate }) => !implicit || !implied.some((fact) => sameTerm(fact, predicate)),
  );
  const condition = sequent.goalDefinedness === "assumed" ? definedness(sequent.goal) : undefined;
  if (condition && !isOp(condition, "true")) {
    hypotheses.push({ label: "goal-is-defined", predicate: condition, selected: true });
  }
  return { ...sequent, hypotheses };
}

/** The hypotheses that several sequents all start with. */
function commonPrefix([first, ...others]: readonly Sequent[]): readonly Hypothesis[] {
  if (others.length === 0) return [];
  const differs = ({ predicate, label, selected }: Hypothesis, index: number): boolean =>
    others.some(({ hypotheses: { [index]: other } }) => {
      return !other || other.label !== label || other.selected !== selected || !sameTerm(other.predicate, predicate);
    });
  const length = first.hypotheses.findIndex(differs);
  return length < 0 ? first.hypotheses : first.hypotheses.slice(0, length);
}

/** The name as it is, if the rest of a line can hold it. */
function headingFor(name: string): string {
  const isPlain = name !== "" && name === name.trim() && !/^`|\/[/*]|[\p{Cc}\p{Cs}\u2028\u2029]/u.test(name);
  return isPlain ? name : quote(name, "`");
}

function labelFor(label: string, isMarked: boolean): string {
  const plain = label.replace(/[\s\p{Cc}\u200B]+|\/(?=[/*])|^@|:$/gu, "_");
  return `${isMarked ? "@@" : "@"}${plain || "_"}`;
}

const placeholder = (reason: string): string => `unsupported ${quote(reason, '"')}`;

class SequentWriter {
  text = "";
  /** The types that the declarations and the axioms give. */
  private readonly known = new Map<string, Type>();
  private axiomCount = 0;

  constructor(private readonly notation: Notation) {}

  header(sets: Sets, axioms: readonly Hypothesis[]): void {
    const name = (text: string): string => printName(text, grammarOf(this.notation));
    const declarations = [...sets].map(
      ([set, values]) => name(set) + (values ? ` = {${values.map(name).join(", ")}}` : ""),
    );
    for (const [set, values] of sets) values?.forEach((value) => this.known.set(value, carrierType(set)));
    if (this.notation === "b") this.line("notation b");
    if (sets.size > 0) this.line(`sets ${declarations.join(", ")}`);
    if (axioms.length === 0) return;
    this.paragraph("axioms");
    const terms = axioms.map(({ predicate }) => predicate);
    this.hypotheses(axioms, printTogether(terms, this.notation, this.known), true);
    for (const [name, { type }] of freeIdentifiersOfAll(terms)) this.known.set(name, type);
    this.axiomCount = axioms.length;
  }

  sequent({ name, content, comments = [] }: SequentToWrite): WrittenSequent {
    const heading = this.paragraph(`sequent ${headingFor(name)}`);
    for (const comment of comments) this.comment(comment);
    const formula = content.kind === "sequent" ? this.body(content.sequent) : placeholder(reasonOf(content));
    const { end } = this.line(`${INDENT}${grammarOf(this.notation).spelling("turnstile")} ${formula}`);
    return { name, heading, span: { start: heading.start, end }, goal: { start: end - formula.length, end } };
  }

  /** Writes the hypotheses and returns the text of the goal. */
  private body(sequent: Sequent): string {
    const own = sequent.hypotheses.slice(this.axiomCount);
    const formulas = printTogether(termsOf({ ...sequent, hypotheses: own }), this.notation, this.known);
    for (const { label, reason } of sequent.omitted ?? []) {
      this.line(`${INDENT}${labelFor(label, false)} ${placeholder(reason)}`);
    }
    this.hypotheses(own, formulas, !own.every(({ selected }) => selected));
    return formulas[own.length];
  }

  private hypotheses(hypotheses: readonly Hypothesis[], formulas: readonly string[], withMarks: boolean): void {
    hypotheses.forEach(({ label, selected }, index) => {
      this.line(`${INDENT}${labelFor(label, withMarks && selected)} ${formulas[index]}`);
    });
  }

  private comment(text: string): void {
    for (const line of text.split(/[\n\r\u2028\u2029]+/)) this.line(`${INDENT}// ${line}`);
  }

  private paragraph(firstLine: string): Span {
    if (this.text !== "") this.line("");
    return this.line(firstLine);
  }

  private line(text: string): Span {
    const start = this.text.length;
    this.text += `${text}\n`;
    return { start, end: start + text.length };
  }
}

function reasonOf(content: Exclude<Content, { kind: "sequent" }>): string {
  return content.kind === "unsupported" ? content.reason : content.errors.map(({ message }) => message).join("; ");
}

/** A `.sequent` file cannot declare the operators and datatypes of a theory. */
export function writable(content: Content): Content {
  const [name] = content.kind === "sequent" ? vocabularyOf(termsOf(content.sequent)).operatorNames : [];
  return name === undefined
    ? content
    : { kind: "unsupported", reason: `it uses ${name}, of a theory, which a .sequent file cannot declare` };
}

/** One file for sequents of one notation. One that is unsupported or could not be read reads back as unsupported. */
export function writeSequents(given: readonly SequentToWrite[]): { text: string; sequents: WrittenSequent[] } {
  const entries = given.map((entry) => ({ ...entry, content: writable(entry.content) }));
  const sequentsOf = (list: readonly SequentToWrite[]): Sequent[] =>
    list.flatMap(({ content }) => (content.kind === "sequent" ? [content.sequent] : []));
  const originals = sequentsOf(entries);
  const notation = originals[0]?.notation ?? "event-b";
  const sets = setsOf(originals, notation);
  const prepared = entries.map(({ content, ...entry }) => ({
    ...entry,
    content: content.kind === "sequent" ? { ...content, sequent: restated(content.sequent, sets) } : content,
  }));
  const writer = new SequentWriter(notation);
  writer.header(sets, commonPrefix(sequentsOf(prepared)));
  const sequents = prepared.map((entry) => writer.sequent(entry));
  return { text: writer.text, sequents };
}
