// What each line typed into the repl does.
import { freeIdentifiers } from "../../logic/variables";
import { operatorEntries } from "../../notation/completions";
import { grammarOf } from "../../notation/grammar";
import { isPlainName, Lexer } from "../../notation/lexer";
import { printType } from "../../notation/print";
import type { Calculator, Evaluation } from "../../calculator/calculator";
import { say, showEvaluation, showSolutions, type AnswerFormat } from "./answers";
import { EXIT } from "../exit-status";

const HELP: readonly (readonly [string, string])[] = [
  ["FORMULA", "evaluate it, or find a solution if it has free identifiers"],
  ["let NAME = EXPRESSION", "define a name"],
  ["sets S, T = {a, b}", "declare carrier sets"],
  [":solve PREDICATE", "find a solution, and show the scopes"],
  [":all PREDICATE", "list the solutions"],
  [":limit N", "the most solutions that :all lists"],
  [":type FORMULA", "show the type"],
  [":list", "show the sets and definitions"],
  [":forget NAME", "remove a definition"],
  [":notation event-b|b", "change the notation"],
  [":help", "show this"],
  [":quit", "leave; so does Ctrl-D"],
];
const COMMANDS = HELP.map(([usage]) => usage.split(" ")[0]).filter((word) => word.startsWith(":"));

const DEFINITION = /^let\s+([^\s=]+)\s*=(?![>=])\s*(.*)$/su;
const DECLARATION = /^sets\s+([\p{L}_`].*)$/su;
const COMMAND = /^(:\S*)\s*(.*)$/su;
const DEFAULT_LIMIT = 20;

export class Dialogue {
  /** `:quit` was typed. */
  isOver = false;
  hadError = false;
  private limit = DEFAULT_LIMIT;

  constructor(
    private readonly calculator: Calculator,
    private readonly format: AnswerFormat,
  ) {}

  async answer(input: string, signal: AbortSignal): Promise<void> {
    const status = await this.dispatch(input.trim(), signal);
    this.hadError ||= status === EXIT.error;
  }

  /** The words that can follow from the start of one. */
  completions(start: string): string[] {
    const { named, model, sets, notation } = this.calculator.definitions;
    const operators = operatorEntries(notation).map(({ ascii }) => ascii);
    const names = [...named.keys(), ...model.values.keys(), ...sets.map(({ name }) => name)];
    const words = start.startsWith(":") ? COMMANDS : [...names, ...operators.filter((word) => /^\w+$/.test(word))];
    return words.filter((word) => word.startsWith(start)).sort();
  }

  private async dispatch(line: string, signal: AbortSignal): Promise<number> {
    const { definitions } = this.calculator;
    if (new Lexer(line, grammarOf(definitions.notation)).next().kind === "end") return 0;
    const command = COMMAND.exec(line);
    if (command) return this.command(command[1], command[2], signal);
    const definition = DEFINITION.exec(line);
    if (definition) return this.define(definition[1], definition[2]);
    const declaration = DECLARATION.exec(line);
    if (declaration) {
      const refused = this.calculator.declare(declaration[1]);
      return refused ? this.show(refused, declaration[1]) : 0;
    }
    const parsed = definitions.parse(line, "predicate");
    const isOpen = parsed.ok && freeIdentifiers(parsed.term).size > 0;
    return isOpen ? this.solve(line, undefined, signal) : this.show(this.calculator.evaluate(line), line);
  }

  private async command(name: string, argument: string, signal: AbortSignal): Promise<number> {
    const { definitions } = this.calculator;
    switch (name) {
      case ":solve":
      case ":all":
        return this.solve(argument, name === ":all" ? this.limit : undefined, signal);
      case ":type":
        return this.type(argument);
      case ":limit":
        if (!/^[1-9]\d*$/.test(argument)) return this.refuse("give a whole number, at least 1");
        this.limit = Number(argument);
        return 0;
      case ":notation":
        if (argument !== "b" && argument !== "event-b") return this.refuse("the notation is event-b or b");
        definitions.notation = argument;
        return 0;
      case ":forget":
        return definitions.named.delete(argument) ? 0 : this.refuse(`'${argument}' has no definition`);
      case ":list":
        return this.tell(this.listing());
      case ":help":
        return this.tell(HELP.map(([usage, meaning]) => usage.padEnd(24) + meaning));
      case ":quit":
      case ":q":
        this.isOver = true;
        return 0;
      default:
        return this.refuse(`there is no command ${name}: :help lists them`);
    }
  }

  private define(name: string, text: string): number {
    const isName = isPlainName(name, grammarOf(this.calculator.definitions.notation));
    return isName ? this.show(this.calculator.define(name, text), text) : this.refuse(`${name} cannot be a name`);
  }

  private type(text: string): number {
    const { definitions } = this.calculator;
    const parsed = definitions.parse(text);
    if (parsed.ok) return this.tell([printType(parsed.term.type, definitions.notation)]);
    return this.show({ status: "error", reason: parsed.error.message, span: parsed.error.span }, text);
  }

  private listing(): string[] {
    const { definitions } = this.calculator;
    const sets = definitions.sets.map(
      ({ name, values }) => `sets ${name}${values ? ` = {${values.map((value) => value.name).join(", ")}}` : ""}`,
    );
    return [...sets, ...[...definitions.named].map(([name, term]) => `let ${name} = ${definitions.show(term)}`)];
  }

  private solve(text: string, limit: number | undefined, signal: AbortSignal): Promise<number> {
    return showSolutions(this.calculator.solve(text, limit), text, this.format, signal);
  }

  private tell(lines: readonly string[]): number {
    if (this.format === "json") return this.show({ status: "value", value: lines.join("\n") }, "");
    lines.forEach(say);
    return 0;
  }

  private show(evaluation: Evaluation, text: string): number {
    return showEvaluation(evaluation, text, this.format);
  }

  private refuse(reason: string): number {
    return this.show({ status: "error", reason }, "");
  }
}
