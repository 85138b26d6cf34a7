// A suggestion as text for the model's file, and as that text is read back. What is proved is what was read back.
import type { Identifier, Term } from "../../logic/terms";
import { carriersOf } from "../../logic/variables";
import type { TransitionSystem } from "../../models/transition-system";
import { toAscii } from "../../notation/convert";
import { parseFormula } from "../../notation/parse";
import { print } from "../../notation/print";
import { SPELLINGS, type Spelling } from "../../notation/spellings";

export interface Spelled {
  readonly text: string;
  readonly predicate: Term;
}

/** Nothing if the predicate mentions more than what is `visible`, or its types cannot be told from its text. */
export function spelled(
  predicate: Term,
  system: TransitionSystem,
  visible: readonly Identifier[],
): Spelled | undefined {
  const { notation, spelling } = system;
  const printed = print(predicate, notation);
  const text = spelling === "rodin" ? toRodin(printed) : spelling === "ascii" ? toAscii(printed, notation) : printed;
  const parsed = parseFormula(text, {
    notation,
    carriers: new Set([predicate, ...visible].flatMap((term) => [...carriersOf(term)])),
    identifiers: new Map(visible.map(({ name, type }) => [name, type])),
    closed: true,
    expect: "predicate",
  });
  return parsed.ok ? { text, predicate: parsed.term } : undefined;
}

/** The printer writes Rodin's private-use symbols in ASCII, between blanks. Rodin reads only the symbols. */
function toRodin(text: string): string {
  const spellings: readonly Spelling[] = Object.values(SPELLINGS);
  const symbolFor = (word: string): string | undefined =>
    spellings.find(({ ascii, symbol = "" }) => ascii === word && /\p{Co}/u.test(symbol))?.symbol;
  return text.replace(/\S+/g, (word) => symbolFor(word) ?? word);
}
