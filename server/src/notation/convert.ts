// Rewrites the operators of a text between ASCII and mathematical symbols. All else stays as it is.
import type { Notation } from "../logic/sequent";
import { grammarOf } from "./grammar";
import { Lexer, type Token } from "./lexer";
import { SPELLINGS, type Spelling } from "./spellings";

const HEADINGS: readonly string[] = ["sequent", "notation"];
const NOTATION_B = /^[^\S\n\r]*notation[^\S\n\r]+b\b/im;

/** The tokens of the formulas. What follows `sequent` on its line is a name. */
function* tokensOf(text: string, notation: Notation): Generator<Token> {
  const lexer = new Lexer(text, grammarOf(notation));
  for (let token = lexer.next(); token.kind !== "end"; token = lexer.next()) {
    if (token.startsLine && token.kind === "name" && HEADINGS.includes(token.text)) lexer.heading();
    else yield token;
  }
}

/** Whether two tokens are still read as those two when nothing stands between them. */
function staysApart(first: string, second: string, notation: Notation): boolean {
  const { start, end } = new Lexer(first + second, grammarOf(notation)).next();
  return start === 0 && end === first.length;
}

function convert(
  text: string,
  notation: Notation,
  spell: (spelling: Spelling, written: string) => string | undefined,
  isPlainName?: (name: string) => boolean,
): string {
  const pieces: string[] = [];
  let copied = 0;
  let previous = { text: "", isChanged: false };
  for (const { kind, text: name, sign, start, end } of tokensOf(text, notation)) {
    const written = text.slice(start, end);
    const kept = kind === "quoted" && isPlainName?.(name) ? name : written;
    const converted = (sign && !written.startsWith("$") && spell(SPELLINGS[sign], written)) || kept;
    const isChanged = converted !== written;
    const gap = text.slice(copied, start);
    const mayFuse = gap === "" && previous.text !== "" && (isChanged || previous.isChanged);
    // `|-` is a turnstile only between blanks.
    const isLoose = previous.text === "|-" || (converted === "|-" && !/[\n\r]$/.test(previous.text));
    pieces.push(mayFuse && (isLoose || !staysApart(previous.text, converted, notation)) ? " " : gap, converted);
    previous = { text: converted, isChanged };
    copied = end;
  }
  return pieces.join("") + text.slice(copied);
}

const notationOf = (text: string): Notation => (NOTATION_B.test(text) ? "b" : "event-b");

/** For a .sequent file or a part of one. Rodin's private-use symbols, which few fonts have, stay in ASCII. */
export function toUnicode(text: string, notation: Notation = notationOf(text)): string {
  return convert(text, notation, ({ symbol }) => (symbol && !/\p{Co}/u.test(symbol) ? symbol : undefined));
}

/** Event-B's assignments. They are no operators of formulas, so the lexer does not know them. */
const ASSIGNMENTS: Readonly<Record<string, string>> = { ":=": "≔", "::": ":∈", ":|": ":∣" };

export interface FormulaOptions {
  readonly isAssignment?: boolean;
  /** A word that only ASCII reserves, such as `INT`, may be an identifier of a model. */
  readonly isDeclared?: (name: string) => boolean;
  /** Rodin's private-use symbols stay in ASCII. */
  readonly forPeople?: boolean;
}

/** A formula or an assignment of an Event-B model, as Rodin stores it. */
export function toRodinSymbols(text: string, { isAssignment, isDeclared, forPeople }: FormulaOptions = {}): string {
  const spell = ({ symbol }: Spelling, written: string): string | undefined =>
    isDeclared?.(written) || (forPeople && /\p{Co}/u.test(symbol ?? "")) ? undefined : symbol;
  const operator = isAssignment ? /≔|:[=:|∈∣]/.exec(text) : null;
  // Rodin knows no backquotes.
  const converted = (part: string): string => convert(part, "event-b", spell, forPeople ? undefined : isDeclared);
  if (!operator) return converted(text);
  const [left, right] = [text.slice(0, operator.index), text.slice(operator.index + operator[0].length)];
  return converted(left) + (ASSIGNMENTS[operator[0]] ?? operator[0]) + converted(right);
}

export function toAscii(text: string, notation: Notation = notationOf(text)): string {
  return convert(text, notation, (spelling) => (notation === "b" ? spelling.b : spelling.ascii));
}
