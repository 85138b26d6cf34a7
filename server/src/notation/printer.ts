// Writes one term in one notation, with the brackets that the priorities call for.
import { writtenArguments } from "../logic/calls";
import {
  isOp,
  type Application,
  type Call,
  type Comprehension,
  type Identifier,
  type Quantifier,
  type RecordTerm,
  type Span,
  type Term,
} from "../logic/terms";
import type { Type } from "../logic/types";
import { inUsersWords, infixPriority } from "./calls";
import { withoutCapture } from "./capture";
import { asUnion, equivalent } from "./equivalents";
import { BINDER_SIGNS, type Grammar } from "./grammar";
import { isPlainName } from "./lexer";
import { groupsRight, isCompatible, isFlat } from "./priorities";
import { quote } from "./quoting";
import type { Sign } from "./spellings";
import { looksUnsupported } from "./unsupported";

/** A place in the printed text where a type annotation could be added. */
export interface Leaf extends Span {
  readonly type: Type;
  readonly isDeclaration: boolean;
}

const ATOM = Infinity;
/** Looser than an atom and tighter than any operator. */
const POSTFIX = Number.MAX_VALUE;
/** Event-B's binders reach as far to the right as they can. */
const OPEN_ENDED = 0;
/** A place where nothing needs brackets. */
const ANYWHERE = -1;

export function printName(name: string, grammar: Grammar, isApplied = false): string {
  const isPlain = isPlainName(name, grammar) && !(grammar.notation === "b" && looksUnsupported(name, isApplied));
  return isPlain ? name : quote(name, "`");
}

/** The variables of `x ↦ (y ↦ z)`, with undefined for whatever else is in it. */
function patternNames(term: Term): (string | undefined)[] {
  if (isOp(term, "maplet")) return term.args.flatMap(patternNames);
  return [term.kind === "identifier" ? term.name : undefined];
}

/** Whether the comprehension is {x ↦ y ∣ P}. */
function listsItsVariables({ variables, expression }: Comprehension): boolean {
  const names = patternNames(expression);
  return names.length === variables.length && variables.every(({ name }, index) => name === names[index]);
}

/** The abbreviation that classical B has for the term, with its arguments. */
function abbreviation({ op, args: [first, second] }: Application): readonly [Sign, readonly Term[]] | undefined {
  if (op === "domainRestriction") {
    if (isOp(second, "id")) return ["idOn", [first]];
    if (isOp(second, "prj1") && isOp(first, "product")) return ["prj1On", first.args];
    if (isOp(second, "prj2") && isOp(first, "product")) return ["prj2On", first.args];
  }
  if (op !== "interval" || first.kind !== "integer" || second.kind !== "integer") return undefined;
  if (second.spelling !== "MAXINT") return undefined;
  if (first.spelling === "MININT") return ["INT", []];
  return first.value === 0n ? ["NAT", []] : first.value === 1n ? ["NAT1", []] : undefined;
}

export class Printer {
  text = "";
  readonly leaves: Leaf[] = [];
  private readonly isB: boolean;

  /** An `exact` printer writes `$ite(…)` for an operator that the notation lacks, and not an equivalent formula. */
  constructor(
    private readonly grammar: Grammar,
    private readonly exact: boolean,
  ) {
    this.isB = grammar.notation === "b";
  }

  /** Writes the term, in brackets unless it binds tighter than `floor` or may stand to the left of `before`. */
  write(original: Term, floor = ANYWHERE, before?: Sign): void {
    const term = withoutCapture(this.asWritten(original));
    const sign = this.outerSign(term);
    const priority = this.priorityOf(term, sign);
    const chains = sign && before && priority === floor && isCompatible(sign, before);
    // Atelier B wants brackets around these two wherever they stand.
    const isAlwaysBracketed = this.isB && (sign === "compose" || sign === "parallelProduct");
    const isBracketed = (priority <= floor || isAlwaysBracketed) && !chains;
    if (isBracketed) this.text += "(";
    this.bare(term, sign);
    if (isBracketed) this.text += ")";
  }

  /** A term with the same meaning that the notation has words for. */
  private asWritten(term: Term): Term {
    if (term.kind === "call") return inUsersWords(term);
    const isKept = this.exact || term.kind !== "operator" || term.spelling;
    return isKept ? term : (equivalent(term, this.grammar.notation) ?? term);
  }

  /** The prefix or infix operator that the term is written with. */
  private outerSign(term: Term): Sign | undefined {
    if (term.kind === "integer") return term.value < 0n && !(this.isB && term.spelling) ? "neg" : undefined;
    if (term.kind !== "operator" || (this.isB && (term.op === "not" || abbreviation(term)))) return undefined;
    const sign = this.grammar.signOf(term.op);
    return this.grammar.priority(sign) > 0 ? sign : undefined;
  }

  private priorityOf(term: Term, sign: Sign | undefined): number {
    if (sign) return this.grammar.priority(sign);
    if (term.kind === "call" && term.operator.notation === "infix") {
      return Math.floor(infixPriority(term.operator, this.grammar));
    }
    const isBinder = term.kind === "quantifier" || (term.kind === "comprehension" && term.form !== "set");
    return isBinder && !this.isB ? OPEN_ENDED : ATOM;
  }

  private bare(term: Term, sign: Sign | undefined): void {
    switch (term.kind) {
      case "identifier":
        return this.leaf(printName(term.name, this.grammar), term.type);
      case "carrier":
        return this.emit(printName(term.name, this.grammar));
      case "element":
        return this.emit(printName(`${term.carrier}${term.index + 1}`, this.grammar));
      case "integer":
        return this.emit((this.isB && term.spelling) || String(term.value).replace("-", this.spell("sub")));
      case "string":
        return this.emit(quote(term.value, '"'));
      case "operator":
        return sign ? this.operator(term, sign) : this.construct(term);
      case "call":
        return this.call(term);
      case "quantifier":
        return this.binder(term);
      case "comprehension":
        return term.form === "set" ? this.set(term) : this.binder(term);
      case "record":
      case "struct":
        return this.record(term);
      case "field":
        // In Event-B a quote right after a name would be its prime.
        this.write(term.record, this.isB ? POSTFIX : ATOM);
        return this.emit(`'${printName(term.label, this.grammar)}`);
    }
  }

  private operator({ op, args }: Application, sign: Sign): void {
    const priority = this.grammar.priority(sign);
    if (op === "not" || op === "neg") {
      this.emit(this.spell(op === "not" ? op : "sub"));
      // −(1) is an operation and −1 a literal; ¬(x = y) is easier to read than ¬x = y.
      const floor = op === "not" ? this.grammar.priority("eq") : args[0].kind === "integer" ? ATOM : priority;
      return this.write(args[0], floor);
    }
    // B's <=> binds tighter than &, which few readers expect.
    const floor = this.isB && op === "iff" ? this.grammar.priority("eq") : priority;
    const wouldMerge = isFlat(op) && isOp(args[0], op);
    this.write(args[0], floor, wouldMerge ? undefined : sign);
    const separator = op === "interval" ? this.spell(op) : ` ${this.spell(op)} `;
    for (let index = 1; index < args.length; index++) {
      this.emit(separator);
      this.write(args[index], groupsRight(sign) ? floor - 1 : floor);
    }
  }

  private call(term: Call): void {
    const { name, notation } = term.operator;
    const args = writtenArguments(term);
    if (args.length === 0) return this.leaf(name, term.type);
    if (notation === "prefix") return this.list(`${name}(`, args, ")");
    this.write(args[0], POSTFIX);
    this.emit(` ${name} `);
    this.write(args[1], POSTFIX);
  }

  /** Constants, calls, postfix operators and what is written between brackets. */
  private construct(term: Application): void {
    const { op, args } = term;
    const [sign, operands] = (this.isB && abbreviation(term)) || [op, args];
    if (term.spelling) return this.list(`${term.spelling}(`, args, ")");
    if (op === "ite" && this.isB && !this.exact) return this.conditional(args);
    if (op === "extension") return this.list("{", args, "}");
    if (op === "sequence" && this.isB) return this.list("[", args, "]");
    if (op === "apply" || op === "image" || op === "inverse") return this.postfix(term);
    if (args.length === 0) return this.leaf(this.spell(sign), term.type);
    this.emit(this.spell(sign));
    if (operands.length > 0) this.list("(", operands, ")");
  }

  private conditional(parts: readonly Term[]): void {
    ["IF ", " THEN ", " ELSE "].forEach((word, index) => {
      this.emit(word);
      this.write(parts[index]);
    });
    this.emit(" END");
  }

  private postfix({ op, args: [subject, argument] }: Application): void {
    if (subject.kind === "identifier") this.leaf(printName(subject.name, this.grammar, op === "apply"), subject.type);
    else this.write(subject, POSTFIX);
    if (op === "inverse") this.emit(this.spell(op));
    else if (op === "apply") this.list("(", [argument], ")");
    else this.list("[", [argument], "]");
  }

  private list(opening: string, items: readonly Term[], closing: string): void {
    const floor = this.isB && items.length > 1 ? this.grammar.priority("comma") : ANYWHERE;
    this.emit(opening);
    items.forEach((item, index) => {
      if (index > 0) this.emit(", ");
      this.write(item, floor);
    });
    this.emit(closing);
  }

  private record({ kind, labels, args }: RecordTerm): void {
    this.emit(`${this.spell(kind)}(`);
    labels.forEach((label, index) => {
      this.emit(`${index > 0 ? ", " : ""}${printName(label, this.grammar)} : `);
      this.write(args[index]);
    });
    this.emit(")");
  }

  private set(term: Comprehension): void {
    const isImplicit = listsItsVariables(term);
    if (!isImplicit && this.isB) return this.binder(this.exact ? term : asUnion(term));
    this.emit("{");
    if (isImplicit) {
      this.pattern(term.expression);
      this.emit(` ${this.spell("bar")} `);
      this.write(term.predicate);
    } else {
      this.declarations(term.variables);
      this.body(term.predicate, term.expression);
    }
    this.emit("}");
  }

  private binder(term: Quantifier | Comprehension): void {
    const form = term.kind === "quantifier" ? term.quantifier : term.form;
    const keyword = this.spell(BINDER_SIGNS[form]);
    const isWord = /\w$/.test(keyword);
    const isBracketed = this.isB && (isWord || term.variables.length > 1);
    this.emit(keyword + (isBracketed ? "(" : isWord ? " " : ""));
    const pair =
      term.kind === "comprehension" && form === "lambda" && isOp(term.expression, "maplet") && term.expression;
    if (pair) this.pattern(pair.args[0]);
    else this.declarations(term.variables);
    if (isBracketed) this.emit(")");
    if (term.kind === "quantifier") this.body(term.body);
    else this.body(term.predicate, pair ? pair.args[1] : term.expression);
  }

  private body(predicate: Term, expression?: Term): void {
    this.emit(this.isB ? ".(" : "· ");
    this.write(predicate);
    if (expression) {
      this.emit(` ${this.spell("bar")} `);
      this.write(expression);
    }
    if (this.isB) this.emit(")");
  }

  private declarations(variables: readonly Identifier[]): void {
    variables.forEach((variable, index) => {
      if (index > 0) this.emit(", ");
      this.pattern(variable);
    });
  }

  private pattern(term: Term): void {
    if (term.kind === "identifier") return this.leaf(printName(term.name, this.grammar), term.type, true);
    if (!isOp(term, "maplet")) return this.write(term);
    const [left, right] = term.args;
    const isNested = isOp(right, "maplet");
    this.pattern(left);
    this.emit((this.isB ? ", " : " ↦ ") + (isNested ? "(" : ""));
    this.pattern(right);
    if (isNested) this.emit(")");
  }

  private leaf(text: string, type: Type, isDeclaration = false): void {
    const start = this.text.length;
    this.emit(text);
    if (this.exact) this.leaves.push({ start, end: this.text.length, type, isDeclaration });
  }

  private spell(sign: Sign): string {
    return this.grammar.spelling(this.grammar.signOf(sign));
  }

  private emit(text: string): void {
    this.text += text;
  }
}
