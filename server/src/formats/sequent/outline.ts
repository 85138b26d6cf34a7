// Cuts a .sequent file into its declarations, sequents and formulas, without parsing the formulas.
import type { Notation } from "../../logic/sequent";
import type { Span } from "../../logic/terms";
import type { FormulaError } from "../../notation/errors";
import { grammarOf, type Grammar } from "../../notation/grammar";
import { Lexer, SOFT_KEYWORD, type Token } from "../../notation/lexer";
import type { Sign } from "../../notation/spellings";

export interface Name {
  readonly name: string;
  readonly span: Span;
}

export interface SetDeclaration extends Name {
  readonly values?: readonly Name[];
}

export interface FormulaView {
  readonly label: string;
  readonly labelSpan?: Span;
  /** The label has two `@`: the hypothesis is likely to be relevant. */
  readonly marked: boolean;
  /** The formula without its label. */
  readonly span: Span;
}

export interface SequentOutline {
  readonly name: string;
  readonly nameSpan: Span;
  /** The `sequent` line. */
  readonly span: Span;
  readonly fullSpan: Span;
  readonly hypotheses: readonly FormulaView[];
  readonly goal?: FormulaView;
  readonly errors: readonly FormulaError[];
}

export interface Outline {
  readonly notation: Notation;
  readonly sets: readonly SetDeclaration[];
  readonly axioms: readonly FormulaView[];
  readonly axiomsSpan?: Span;
  readonly sequents: readonly SequentOutline[];
  /** What is wrong with the declarations, and so with every sequent. */
  readonly errors: readonly FormulaError[];
}

const DEPTH_CHANGE: Readonly<Partial<Record<Sign, number>>> = { "(": 1, "[": 1, "{": 1, ")": -1, "]": -1, "}": -1 };
const AWAITS_MORE: ReadonlySet<Sign> = new Set<Sign>([
  ...(["comma", "dot", "bar", "not"] as const),
  ...(["forall", "exists", "lambda", "unionOf", "interOf"] as const),
]);
const OPENING_WORDS: ReadonlySet<string> = new Set(["IF", "LET"]);
const JOINING_WORDS: ReadonlySet<string> = new Set(["THEN", "ELSIF", "ELSE", "BE", "IN"]);
const NOTATIONS: ReadonlyMap<string, Notation> = new Map([
  ["b", "b"],
  ["event-b", "event-b"],
  ["eventb", "event-b"],
]);

const spanOf = ({ start, end }: Span): Span => ({ start, end });
const isName = ({ kind, text }: Token): boolean => kind === "name" || kind === "quoted" || text === SOFT_KEYWORD;

class OutlineReader {
  private grammar: Grammar;
  private lexer: Lexer;
  private token: Token;
  /** Where the last token ended. */
  private end = 0;
  private readonly errors: FormulaError[] = [];

  constructor(
    private readonly text: string,
    notation: Notation,
  ) {
    this.grammar = grammarOf(notation);
    this.lexer = new Lexer(text, this.grammar);
    this.token = this.lexer.next();
  }

  file(): Outline {
    if (this.keyword() === "notation") this.notation();
    const sets: SetDeclaration[] = [];
    const axioms: FormulaView[] = [];
    let axiomsSpan: Span | undefined;
    while (!this.atSequentOrEnd()) {
      const keyword = this.keyword();
      const { start } = this.token;
      if (keyword === "sets") this.sets(sets);
      else if (keyword === "notation") this.misplaced("'notation' must be the first line");
      else if (keyword === "axioms" || axiomsSpan) {
        if (keyword) this.advance();
        else if (this.token.sign === "turnstile") this.misplaced("a goal needs a 'sequent NAME' line above it");
        else axioms.push(this.formula(`axm${axioms.length + 1}`));
        axiomsSpan = { start: axiomsSpan?.start ?? start, end: this.end };
      } else this.misplaced("expected 'sequent NAME', 'sets' or 'axioms' before this line");
    }
    const sequents: SequentOutline[] = [];
    while (this.token.kind !== "end") sequents.push(this.sequent(sequents.length + 1));
    return { notation: this.grammar.notation, sets, axioms, axiomsSpan, sequents, errors: this.errors };
  }

  /** `S, COLOUR = {red, green}`, up to the end of the text. */
  setsAlone(): Pick<Outline, "sets" | "errors"> {
    const sets: SetDeclaration[] = [];
    if (this.token.kind !== "end") this.setList(sets);
    if (this.token.kind !== "end") this.misplaced("expected ',' between sets");
    return { sets, errors: this.errors };
  }

  private advance(): Token {
    const { token } = this;
    this.end = token.end;
    this.token = this.lexer.next();
    return token;
  }

  private accept(sign: Sign): boolean {
    return this.token.sign === sign && Boolean(this.advance());
  }

  /** The keyword that starts this line. `sets ⊆ S` is a formula: only `sequent` is reserved. */
  private keyword(): string | undefined {
    const { kind, text, startsLine, end } = this.token;
    if (!startsLine || kind !== "name") return undefined;
    if (text === "sequent") return text;
    if (text !== "sets" && text !== "axioms" && text !== "notation") return undefined;
    const { sign, startsLine: isAlone } = new Lexer(this.text, this.grammar, {
      start: end,
      end: this.text.length,
    }).next();
    const isOperand = sign && !isAlone && (this.grammar.isInfix(sign) || sign === "inverse" || sign in DEPTH_CHANGE);
    return isOperand ? undefined : text;
  }

  private atSequentOrEnd(): boolean {
    return this.token.kind === "end" || this.keyword() === "sequent";
  }

  /** Reports the rest of the line and skips it. */
  private misplaced(message: string): void {
    const { start, kind, text } = this.token;
    do this.advance();
    while (!this.token.startsLine && this.token.kind !== "end");
    this.errors.push({ message: kind === "invalid" ? text : message, span: { start, end: this.end } });
  }

  /** The rest of the line after a keyword, less the comment. */
  private heading(): Name {
    const heading = this.lexer.heading();
    this.advance();
    if (heading.end > heading.start) this.end = heading.end;
    return { name: heading.text, span: spanOf(heading) };
  }

  private notation(): void {
    const { name, span } = this.heading();
    const notation = NOTATIONS.get(name.toLowerCase());
    if (!notation) this.errors.push({ message: `the notation is 'b' or 'event-b', not '${name}'`, span });
    this.grammar = grammarOf(notation ?? "event-b");
    this.lexer = new Lexer(this.text, this.grammar, { start: span.end, end: this.text.length });
    this.token = this.lexer.next();
  }

  private sets(sets: SetDeclaration[]): void {
    this.advance();
    const isRead = this.setList(sets);
    if (isRead && !this.token.startsLine && this.token.kind !== "end") this.misplaced("expected ',' between sets");
  }

  private setList(sets: SetDeclaration[]): boolean {
    do {
      const set = this.name("the name of a set");
      const values = set && this.accept("eq") ? this.values() : undefined;
      if (!set || values?.length === 0) return false;
      sets.push(values ? { ...set, values } : set);
    } while (this.accept("comma") || this.accept("compose"));
    return true;
  }

  /** `{red, green}`; none after an error. */
  private values(): Name[] {
    const values: Name[] = [];
    if (!this.accept("{")) return this.expected("'{' and at least one value") ?? [];
    do {
      const value = this.name("the name of a value");
      if (!value) return [];
      values.push(value);
    } while (this.accept("comma"));
    return this.accept("}") ? values : (this.expected("',' or '}'") ?? []);
  }

  private name(what: string): Name | undefined {
    if (!isName(this.token) || this.keyword()) return this.expected(what);
    const token = this.advance();
    return { name: token.text, span: spanOf(token) };
  }

  private expected(what: string): undefined {
    const { kind, text } = this.token;
    const isReserved = kind === "sign" && /^\w+$/.test(text);
    if (this.keyword() || kind === "end") {
      this.errors.push({ message: `expected ${what}`, span: { start: Math.max(0, this.end - 1), end: this.end } });
    } else this.misplaced(`expected ${what}${isReserved ? `, but ${text} is a reserved word` : ""}`);
    return undefined;
  }

  private sequent(number: number): SequentOutline {
    const { start } = this.token;
    const { name, span: nameSpan } = this.heading();
    const span = { start, end: this.end };
    const hypotheses: FormulaView[] = [];
    const errors: FormulaError[] = [];
    let goal: FormulaView | undefined;
    while (!this.atSequentOrEnd()) {
      const { token } = this;
      if (this.keyword()) this.misplaced(`'${token.text}' must come before the first sequent`);
      else if (goal) {
        errors.push({ message: "only the next 'sequent' may follow the goal", span: spanOf(token) });
        while (!this.atSequentOrEnd() && !this.keyword()) this.advance();
      } else if (this.accept("turnstile")) goal = this.formula("goal", true);
      else {
        const formula = this.formula(`hyp${hypotheses.length + 1}`);
        const labelsTheGoal =
          formula.span.start === formula.span.end && !this.token.startsLine && this.accept("turnstile");
        if (labelsTheGoal) goal = { ...formula, span: this.formula("goal", true).span };
        else hypotheses.push(formula);
      }
    }
    if (!goal && hypotheses.length === 1) goal = hypotheses.pop();
    if (!goal) errors.push({ message: "this sequent has no goal: write ⊢ or |- before it", span });
    const fullSpan = { start, end: this.end };
    return { name: name || `sequent-${number}`, nameSpan, span, fullSpan, hypotheses, goal, errors };
  }

  /** A label, a turnstile or a keyword ends a formula even where a bracket is open: that is the error recovery. */
  private formula(defaultLabel: string, isGoal = false): FormulaView {
    const written = this.token.kind === "label" ? this.advance() : undefined;
    let start: number | undefined;
    let depth = 0;
    /** Classical B's IF and LET that await their END. */
    let open = 0;
    for (let last: Token | undefined; !this.atBoundary(); last = this.advance()) {
      const { sign, startsLine } = this.token;
      const [before, word] = [last, this.token].map((token) => (token?.kind === "name" ? token.text : ""));
      const isInside = open > 0 && (JOINING_WORDS.has(before) || JOINING_WORDS.has(word) || word === "END");
      if (last && startsLine && !isGoal && depth <= 0 && !isInside && !this.continues(last.sign, sign)) break;
      if (this.grammar.notation === "b") open += OPENING_WORDS.has(word) ? 1 : word === "END" ? -1 : 0;
      start ??= this.token.start;
      depth += (sign && DEPTH_CHANGE[sign]) ?? 0;
    }
    return {
      label: written?.text.replace(/^@@?|:$/g, "") || defaultLabel,
      labelSpan: written && spanOf(written),
      marked: written?.text.startsWith("@@") ?? false,
      span: { start: start ?? this.end, end: this.end },
    };
  }

  private atBoundary(): boolean {
    const { kind, sign } = this.token;
    return kind === "end" || kind === "label" || sign === "turnstile" || this.keyword() !== undefined;
  }

  /** Whether a formula goes on over a line break. A minus can start a formula, so it starts the next one. */
  private continues(last: Sign | undefined, next: Sign | undefined): boolean {
    const { grammar } = this;
    if (last && (grammar.isInfix(last) || AWAITS_MORE.has(last))) return true;
    return next !== undefined && (next === "bar" || (grammar.isInfix(next) && next !== grammar.signOf("sub")));
  }
}

export const outlineOf = (text: string, notation: Notation = "event-b"): Outline =>
  new OutlineReader(text, notation).file();

/** Reads what may follow the keyword `sets`. */
export const readSets = (text: string, notation: Notation): Pick<Outline, "sets" | "errors"> =>
  new OutlineReader(text, notation).setsAlone();
