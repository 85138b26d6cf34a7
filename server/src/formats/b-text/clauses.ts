// The syntax of a component and its clauses. After an error in an operation, reading goes on with the next one.
import type { Span } from "../../logic/terms";
import type { Component, ComponentKind, Name, OperationText, Reference, SetText } from "../../models/b/tree";
import { INITIALISATION } from "../../models/b/tree";
import type { InputError } from "../../models/obligation";
import type { SourceText } from "../../models/source-text";
import { attempt, fail, type FormulaError } from "../../notation/errors";
import { Blocks } from "./blocks";
import type { Cursor } from "./cursor";
import { CLAUSES } from "./scanner";
import { SubstitutionParser, startsOperation } from "./substitutions";

const KINDS: ReadonlyMap<string, ComponentKind> = new Map([
  ["MACHINE", "machine"],
  ["MODEL", "machine"],
  ["SYSTEM", "system"],
  ["REFINEMENT", "refinement"],
  ["IMPLEMENTATION", "implementation"],
]);

const FILE_PRAGMA = /\s*\/\*@\s*file\s+"?([^"*\s]+)"?\s*\*\//y;

type Clauses = {
  -readonly [
    K in Exclude<keyof Component, "kind" | "source" | "name" | "span" | "parameters" | "definitions">
  ]: Component[K];
};

export interface Parsed {
  /** Absent if more than the body of an operation is damaged. */
  readonly component?: Component;
  readonly errors: readonly InputError[];
}

class ComponentParser {
  private readonly errors: InputError[] = [];
  private readonly blocks: Blocks;
  private readonly seen = new Set<string>();
  private readonly clauses: Clauses = {
    ...{ references: [], promotes: [], sets: [], constants: [], variables: [], constraints: [], properties: [] },
    ...{ values: [], invariant: [], assertions: [], variant: [], localOperations: [], operations: [] },
    initialisation: undefined,
  };

  constructor(
    private readonly cursor: Cursor,
    private readonly source: SourceText,
  ) {
    this.blocks = new Blocks(cursor, source);
  }

  parse(definitions: readonly Name[]): Parsed {
    const read = attempt(this.cursor.current, () => ({ component: this.component(definitions) }));
    if (read.ok) return { component: read.component, errors: this.errors };
    this.report(read.error);
    return { errors: this.errors };
  }

  private report({ message, span }: FormulaError): InputError {
    const error = this.source.errorAt(this.cursor.located(span), message);
    this.errors.push(error);
    return error;
  }

  private component(definitions: readonly Name[]): Component {
    const { cursor } = this;
    const kind = KINDS.get(cursor.current.text) ?? cursor.unexpected("MACHINE, REFINEMENT, IMPLEMENTATION or SYSTEM");
    const opener = cursor.advance();
    const name = cursor.name("the name of the component");
    const parameters = cursor.bracketed(() => cursor.name());
    while (this.atClause()) this.clause();
    // A damaged operation at the end has taken the last END with it.
    const isSkipped = this.errors.length > 0 && cursor.current.kind === "end";
    if (!isSkipped) this.blocks.close(opener, "a clause or the component's END");
    if (cursor.current.kind !== "end") cursor.unexpected("the end of the file after the component's END");
    return { kind, source: this.source, ...name, parameters, definitions, ...this.clauses };
  }

  private atClause(): boolean {
    return this.cursor.current.kind === "keyword" && CLAUSES.has(this.cursor.current.text);
  }

  private clause(): void {
    const { cursor, clauses } = this;
    const keyword = cursor.advance();
    const { text } = keyword;
    if (this.seen.size === this.seen.add(text).size) fail(`there are two ${text} clauses`, keyword);
    const names = (): Name[] => cursor.list(() => cursor.name());
    switch (text) {
      case "REFINES":
      case "SEES":
      case "USES":
      case "INCLUDES":
      case "EXTENDS":
      case "IMPORTS":
        clauses.references = [...clauses.references, ...cursor.list(() => this.reference(text))];
        return;
      case "PROMOTES":
        clauses.promotes = names();
        return;
      case "SETS":
        clauses.sets = this.entries(() => this.set());
        return;
      case "CONSTANTS":
      case "CONCRETE_CONSTANTS":
      case "ABSTRACT_CONSTANTS":
      case "VARIABLES":
      case "CONCRETE_VARIABLES":
      case "ABSTRACT_VARIABLES": {
        const field = text.endsWith("CONSTANTS") ? "constants" : "variables";
        const concrete = text === "CONSTANTS" || text.startsWith("CONCRETE");
        clauses[field] = [...clauses[field], ...names().map((name) => ({ ...name, concrete }))];
        return;
      }
      case "CONSTRAINTS":
      case "PROPERTIES":
      case "INVARIANT":
      case "VARIANT":
        clauses[text.toLowerCase() as Lowercase<typeof text>] = [cursor.formula()];
        return;
      case "ASSERTIONS":
        clauses.assertions = this.entries(() => cursor.formula());
        return;
      case "VALUES":
        clauses.values = this.entries(() => ({ ...cursor.name(), value: (cursor.expect("eq"), cursor.item()) }));
        return;
      case INITIALISATION: {
        const header = { name: text, span: cursor.located(keyword), results: [], parameters: [], refines: [] };
        clauses.initialisation = this.withBody(header, keyword, (parser) => parser.substitution());
        return;
      }
      case "OPERATIONS":
      case "LOCAL_OPERATIONS":
        clauses[text === "OPERATIONS" ? "operations" : "localOperations"] = this.operations();
        return;
      default:
        fail(`ProB's ${text} clause is not supported`, keyword);
    }
  }

  private atEndOfClause(): boolean {
    return this.atClause() || this.cursor.atWord("END") || this.cursor.current.kind === "end";
  }

  /** Between semicolons. One more after the last does no harm. */
  private entries<T>(read: () => T): T[] {
    const entries = [read()];
    while (this.cursor.acceptWord(";") && !this.atEndOfClause()) entries.push(read());
    return entries;
  }

  private reference(clause: Reference["clause"]): Reference {
    const { cursor } = this;
    const { start } = cursor.current;
    const { name: written, span } = cursor.name("the name of a component");
    const args = cursor.bracketed(() => cursor.item());
    FILE_PRAGMA.lastIndex = cursor.since(start).end;
    const file = FILE_PRAGMA.exec(this.source.text)?.[1];
    const dot = written.lastIndexOf(".");
    return {
      clause,
      name: written.slice(dot + 1),
      prefix: dot > 0 ? written.slice(0, dot) : undefined,
      span,
      args,
      file,
    };
  }

  private set(): SetText {
    const { cursor } = this;
    const name = cursor.name("the name of a set");
    if (!cursor.accept("eq")) return name;
    const opening = cursor.current;
    cursor.expect("{");
    const values = cursor.list(() => cursor.name("the name of a value"));
    cursor.close("}", opening);
    return { ...name, values };
  }

  private operations(): OperationText[] {
    return this.atEndOfClause() ? [] : this.entries(() => this.operation());
  }

  private operation(): OperationText {
    const { cursor } = this;
    const first = cursor.current;
    const leading = cursor.list(() => cursor.name("the name of an operation"));
    if (leading.length > 1 && !cursor.atWord("<--")) cursor.unexpected("'<--'");
    const results = cursor.acceptWord("<--") ? leading : [];
    const name = results.length > 0 ? cursor.name("the name of an operation") : leading[0];
    const parameters = cursor.bracketed(() => cursor.name());
    const refines = cursor.acceptWord("ref") ? cursor.list(() => cursor.name("the name of an event")) : [];
    cursor.expect("eq");
    return this.withBody({ ...name, results, parameters, refines }, first, (parser) => parser.body());
  }

  private withBody(
    header: Omit<OperationText, "body" | "extent">,
    first: Span,
    read: (parser: SubstitutionParser) => OperationText["body"],
  ): OperationText {
    const { cursor } = this;
    this.blocks.startOperation();
    const result = attempt(first, () => {
      const body = read(new SubstitutionParser(cursor, this.blocks));
      if (startsOperation(cursor, 0)) fail("a ';' is missing before this operation", cursor.current);
      if (!cursor.atWord(";") && !this.atEndOfClause()) cursor.unexpected("';', '||' or END");
      return { body };
    });
    if (result.ok) return { ...header, body: result.body, extent: cursor.since(first.start) };
    const error = this.report(result.error);
    while (!this.atNextOperationOrClause()) cursor.advance();
    return { ...header, body: { kind: "damaged", error }, extent: cursor.since(first.start) };
  }

  /** INVARIANT and VARIANT may belong to a loop, unless the component still lacks its invariant. */
  private atNextOperationOrClause(): boolean {
    const { cursor } = this;
    if (cursor.atWord(";")) return startsOperation(cursor, 1);
    const mayBeLoop = cursor.atWord("VARIANT") || (cursor.atWord("INVARIANT") && this.seen.has("INVARIANT"));
    return cursor.current.kind === "end" || (this.atClause() && !mayBeLoop);
  }
}

export function parseClauses(cursor: Cursor, source: SourceText, definitions: readonly Name[]): Parsed {
  return new ComponentParser(cursor, source).parse(definitions);
}
