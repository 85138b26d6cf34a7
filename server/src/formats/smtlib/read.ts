// Runs the commands of an SMT-LIB script. Each `check-sat` becomes the sequent "the assertions imply ⊥".
import { FALSE } from "../../logic/build";
import type { Hypothesis } from "../../logic/sequent";
import { digestOf } from "../../models/digest";
import type { Content, InputError, Obligation, ObligationFile, RecordedState } from "../../models/obligation";
import { UnreadableFile, type SourceText } from "../../models/source-text";
import { headOf, itemsOf, outline, parseScript, refusal, symbolOf, type Expression } from "./expressions";
import { useOf, variableOf } from "./sharing";
import { Symbols, unsupported, type Macro, type Meaning } from "./symbols";
import { TermReader, nameGivenBy, sortedVariables } from "./terms";

/** The assertion stack as a list from the latest command back, so that the obligations share their common part. */
interface Assertions {
  readonly previous?: Assertions;
  readonly hypotheses: readonly Hypothesis[];
  readonly error?: InputError;
  readonly digest: string;
}

const NO_ASSERTIONS: Assertions = { hypotheses: [], digest: "smtlib" };

/** Commands that do not bear on satisfiability. A declared sort or datatype is refused where it is used. */
const WITHOUT_EFFECT = /^(set-logic|echo|get-[a-z-]+|declare-sort|declare-datatypes?)$/;

/** `count` levels that were pushed at once. */
interface Level {
  readonly assertions: Assertions;
  readonly mark: number;
  count: number;
}

/** The entries, the oldest first. */
function stackOf(assertions: Assertions): Assertions[] {
  const stack = [];
  for (let next: Assertions | undefined = assertions; next; next = next.previous) stack.push(next);
  return stack.reverse();
}

function contentOf(assertions: Assertions): Content {
  const stack = stackOf(assertions);
  const errors = stack.flatMap(({ error }) => error ?? []);
  if (errors.length > 0) return { kind: "error", errors: [...new Map(errors.map((e) => [e.span?.start, e])).values()] };
  const hypotheses = [...new Set(stack.flatMap((entry) => entry.hypotheses))];
  return { kind: "sequent", sequent: { notation: "event-b", hypotheses, goal: FALSE, goalDefinedness: "ignored" } };
}

/** Goes back to `base`, but keeps the equations that the symbols defined since then may rest on. */
function definitionsOnly(top: Assertions, base: Assertions): Assertions {
  const kept = new Set(stackOf(base));
  const popped = stackOf(top).filter((entry) => !kept.has(entry));
  const hypotheses = popped.flatMap((entry) => entry.hypotheses.filter(({ implicit }) => implicit));
  return { previous: base, hypotheses, digest: digestOf([base.digest, "popped", top.digest]) };
}

function levelCount(command: Expression): number {
  const [, count, extra] = itemsOf(command, "a command");
  if (extra || (count && count.kind !== "numeral")) throw refusal(command, "expected a number of levels");
  return count ? Number(outline(count)) : 1;
}

class Interpreter {
  readonly obligations: Obligation[] = [];
  /** The first error since the last `check-sat`. */
  unreportedError?: InputError;
  private assertions = NO_ASSERTIONS;
  private levels: Level[] = [];
  private status?: RecordedState;
  private asserted = 0;
  /** Declarations and definitions outlast their level. */
  private globalDeclarations = false;

  constructor(
    private readonly source: SourceText,
    private readonly symbols: Symbols,
  ) {}

  /** A command that cannot be read makes an error of each `check-sat` until it is popped. */
  run(command: Expression): void {
    this.record(command, () => this.execute(command));
  }

  /** Puts on the stack the hypotheses that `action` gives, or its error. An action that gives nothing leaves no trace. */
  private record(command: Expression, action: () => readonly Hypothesis[] | void): void {
    let hypotheses: readonly Hypothesis[] | void = [];
    let error: InputError | undefined;
    try {
      hypotheses = action();
    } catch (thrown) {
      error = this.source.errorFrom(thrown, command);
      this.unreportedError ??= error;
    }
    if (!hypotheses) return;
    const text = this.source.text.slice(command.start, command.end);
    const digest = digestOf([this.assertions.digest, ...hypotheses.map(({ label }) => label), text]);
    this.assertions = { previous: this.assertions, hypotheses, error, digest };
  }

  private execute(command: Expression): readonly Hypothesis[] | void {
    const name = headOf(command);
    const parts = (usage: string, count: number): readonly Expression[] =>
      itemsOf(command, `(${name} ${usage})`, count + 1).slice(1);
    switch (name) {
      case undefined:
        throw refusal(command, `expected an SMT-LIB command, such as (assert …), but found ${outline(command)}`);
      case "assert":
        return this.assert(parts("TERM", 1)[0]);
      case "declare-const":
        return this.declare(parts("SYMBOL SORT", 2));
      case "declare-fun":
        return this.declare(parts("SYMBOL () SORT", 3));
      case "define-const":
        return this.define(parts("SYMBOL SORT TERM", 3));
      case "define-fun":
        return this.define(parts("SYMBOL (PARAMETERS) SORT TERM", 4));
      case "define-sort":
        return this.defineSort(parts("SYMBOL () SORT", 3));
      case "check-sat":
        return this.check(command, parts("", 0));
      case "check-sat-assuming":
        return this.check(command, itemsOf(parts("(TERMS)", 1)[0], "a list of terms"));
      case "push":
        return this.push(levelCount(command));
      case "pop":
        return this.pop(levelCount(command), command);
      case "reset":
      case "reset-assertions":
        this.globalDeclarations &&= name !== "reset";
        this.levels = [];
        return this.restore({ assertions: NO_ASSERTIONS, mark: 0 });
      case "set-option":
        return this.setOption(itemsOf(command, "a command").map((item) => outline(item)));
      case "set-info":
        return this.note(itemsOf(command, "a command").map((item) => outline(item)));
      default:
        if (!WITHOUT_EFFECT.test(name)) throw refusal(command, `the command ${name} is not supported`);
    }
  }

  private note([, keyword, value]: readonly string[]): void {
    if (keyword === ":status") this.status = value === "sat" || value === "unsat" ? value : undefined;
  }

  /** `:global-decls` is the option's name in Z3. */
  private setOption([, keyword, value]: readonly string[]): void {
    if (keyword === ":global-declarations" || keyword === ":global-decls") this.globalDeclarations = value === "true";
  }

  private assert(formula: Expression): Hypothesis[] {
    const number = ++this.asserted;
    const reader = new TermReader(this.symbols);
    const predicate = reader.read(formula, "Bool");
    const name = nameGivenBy(formula);
    return [...reader.assumptions(), { label: name ? symbolOf(name) : `assert${number}`, predicate, selected: true }];
  }

  private declare(parts: readonly Expression[]): [] {
    const [symbol, sort] = [parts[0], parts[parts.length - 1]];
    this.introduce(symbol, () => {
      if (parts.length === 3 && itemsOf(parts[1], "a list of sorts").length > 0) {
        throw unsupported(symbol, "declare-fun with arguments: the uninterpreted function");
      }
      return { kind: "term", term: useOf(variableOf(symbolOf(symbol), this.symbols.sortNamed(sort))) };
    });
    return [];
  }

  private define(parts: readonly Expression[]): Hypothesis[] {
    const [result, body] = parts.slice(-2);
    let assumptions: Hypothesis[] = [];
    this.introduce(parts[0], () => {
      const parameters = parts.length === 4 ? sortedVariables(parts[1], this.symbols) : [];
      const [reader, sort] = [new TermReader(this.symbols), this.symbols.sortNamed(result)];
      const macro: Macro = { kind: "macro", parameters, body };
      if (parameters.length > 0) {
        reader.check(macro, sort);
        return macro;
      }
      const term = reader.share(reader.read(body, sort));
      assumptions = reader.assumptions();
      return { kind: "term", term };
    });
    return assumptions;
  }

  private introduce(symbol: Expression, interpret: () => Meaning): void {
    let meaning: Meaning;
    try {
      meaning = interpret();
    } catch (error) {
      if (!(error instanceof UnreadableFile)) throw error;
      meaning = { kind: "unusable", error };
    }
    this.symbols.declare(symbol, meaning);
  }

  private defineSort([symbol, parameters, sort]: readonly Expression[]): [] {
    if (itemsOf(parameters, "a list of parameters").length === 0) this.symbols.defineSort(symbol, sort);
    return [];
  }

  private check(command: Expression, assumed: readonly Expression[]): void {
    const before = { assertions: this.assertions, mark: this.symbols.mark };
    for (const formula of assumed) this.record(formula, () => this.assert(formula));
    const { assertions } = this;
    this.obligations.push({
      name: `check-sat.${this.obligations.length + 1}`,
      line: this.source.lineAt(command.start),
      span: { start: command.start, end: command.end },
      recorded: this.status,
      origins: () => [],
      content: () => contentOf(assertions),
      digest: () => assertions.digest,
    });
    this.restore(before);
    this.status = undefined;
    this.unreportedError = undefined;
  }

  private push(count: number): void {
    if (count > 0) this.levels.push({ assertions: this.assertions, mark: this.symbols.mark, count });
  }

  private pop(count: number, command: Expression): void {
    for (let left = count; left > 0;) {
      const level = this.levels.at(-1);
      if (!level) throw refusal(command, "this pops more levels than were pushed");
      const popped = Math.min(left, level.count);
      left -= popped;
      level.count -= popped;
      if (level.count === 0) this.levels.pop();
      this.restore(level);
    }
  }

  private restore({ assertions, mark }: Omit<Level, "count">): void {
    if (!this.globalDeclarations) this.symbols.forgetSince(mark);
    const hasGrown = this.globalDeclarations && this.symbols.mark > mark && this.assertions !== assertions;
    this.assertions = hasGrown ? definitionsOnly(this.assertions, assertions) : assertions;
  }
}

export function readScript(source: SourceText): ObligationFile {
  const { commands, occurrences, failure } = parseScript(source.text);
  const interpreter = new Interpreter(source, new Symbols(occurrences));
  const exit = commands.findIndex((command) => headOf(command) === "exit");
  for (const command of exit < 0 ? commands : commands.slice(0, exit)) interpreter.run(command);
  const { obligations, unreportedError } = interpreter;
  let error = failure && exit < 0 ? source.errorFrom(failure) : unreportedError;
  if (obligations.length === 0) {
    const cause = commands.length === 0 ? "the file is empty" : "the script has no (check-sat)";
    error ??= source.errorAt({ start: 0, end: 0 }, `${cause}, so there is nothing to decide: end it with (check-sat)`);
  }
  return { file: source.file, obligations, errors: error ? [error] : [] };
}
