// Go to definition and find references in models, across the files that see or refine each other.
import { isDeepStrictEqual } from "node:util";
import type { Location, Position, Range } from "vscode-languageserver";
import type { Span } from "../../logic/terms";
import { grammarOf } from "../../notation/grammar";
import { Lexer } from "../../notation/lexer";
import type { FileState } from "../file-state";
import { contains, covers, rangeOf } from "../layout/ranges";
import { declarationsAt, documentOf, scopeAt } from "../models/elements";
import type { Declaration, DeclarationKind, ModelIndex } from "../models/symbols";
import { subtermAt, subtermsOf, type Subterm } from "./subterms";

interface Occurrence {
  /** Without the mark of a value after or before an event. */
  readonly name: string;
  readonly range: Range;
}

const IDENTIFIERS: readonly DeclarationKind[] = ["set", "constant", "variable", "parameter", "definition"];

const allOf = (declarations: readonly Declaration[]): Declaration[] =>
  declarations.flatMap((declaration) => [declaration, ...allOf(declaration.children)]);

/** The identifier that a declaration makes, or those that its formula uses. */
function occurrencesIn(model: ModelIndex, { kind, name, selectionRange, formula }: Declaration): Occurrence[] {
  if (IDENTIFIERS.includes(kind)) return [{ name, range: selectionRange }];
  const occurrences: Occurrence[] = [];
  const lexer = formula && new Lexer(model.text, grammarOf(model.notation), formula);
  for (let token = lexer?.next(); token && token.kind !== "end"; token = lexer?.next()) {
    if (token.kind !== "name") continue;
    occurrences.push({ name: token.text.replace(/'+$|\$0$/, ""), range: rangeOf(documentOf(model), token) });
  }
  return occurrences;
}

export function identifierAt(model: ModelIndex, position: Position): Occurrence | undefined {
  const innermost = declarationsAt(model.components, position).at(-1);
  return innermost && occurrencesIn(model, innermost).find(({ range }) => contains(range, position));
}

/** The uses of a bound variable that stands at the position, with its declaration first. */
async function boundOccurrences(
  file: FileState,
  model: ModelIndex,
  position: Position,
): Promise<Location[] | undefined> {
  const identifier = identifierAt(model, position);
  const offset = documentOf(model).offsetAt(identifier?.range.start ?? position);
  const formula = identifier && (await file.ask({ kind: "formulaAt", offset }));
  if (!formula || !subtermAt([formula], offset)?.bound.has(identifier.name)) return undefined;
  const isIt = ({ term }: Pick<Subterm, "term">): boolean =>
    term.kind === "identifier" && term.name === identifier.name;
  const everywhere: Span = { start: 0, end: model.text.length };
  const binder = subtermsOf(formula, everywhere).findLast(
    ({ term, span }) =>
      covers(span, offset) && "variables" in term && term.variables.some((variable) => isIt({ term: variable })),
  );
  const uses = binder && subtermsOf({ ...formula, term: binder.term }, everywhere).filter(isIt);
  return uses?.map(({ span }) => ({ uri: model.uri, range: rangeOf(documentOf(model), span) }));
}

/** What the name at a position stands for: its declarations, the nearest first. */
function declarationsOf(model: ModelIndex, position: Position): readonly Location[] {
  const around = declarationsAt(model.components, position);
  const link = around.flatMap(({ links = [] }) => links).find(({ range }) => contains(range, position));
  if (link) return [link.target];
  const identifier = identifierAt(model, position);
  if (identifier) return scopeAt(model, position).get(identifier.name)?.declarations ?? [];
  const named = around.findLast(({ selectionRange }) => contains(selectionRange, position));
  return named ? [{ uri: model.uri, range: named.selectionRange }] : [];
}

/** From a declaration that repeats an abstract one, it leads on to that. */
export async function definitionAt(
  file: FileState,
  model: ModelIndex,
  position: Position,
): Promise<Location | undefined> {
  const declarations = (await boundOccurrences(file, model, position))?.slice(0, 1) ?? declarationsOf(model, position);
  return declarations.find(({ uri, range }) => uri !== model.uri || !contains(range, position)) ?? declarations.at(0);
}

function referencesIn(
  model: ModelIndex,
  root: Location,
  name: string | undefined,
  withDeclarations: boolean,
): Location[] {
  const isRoot = (location: Location | undefined): boolean => isDeepStrictEqual(location, root);
  const ranges = allOf(model.components).flatMap((declaration): Range[] => {
    const { kind, selectionRange, links = [] } = declaration;
    if (name === undefined) {
      const own = withDeclarations && isRoot({ uri: model.uri, range: selectionRange }) ? [selectionRange] : [];
      return [...own, ...links.filter(({ target }) => isRoot(target)).map(({ range }) => range)];
    }
    const uses = withDeclarations || !IDENTIFIERS.includes(kind) ? occurrencesIn(model, declaration) : [];
    const named = uses.filter((use) => use.name === name).map(({ range }) => range);
    return named.length > 0 && isRoot(scopeAt(model, named[0].start).get(name)?.declarations.at(-1)) ? named : [];
  });
  return ranges.map((range) => ({ uri: model.uri, range }));
}

/** `project` gives the models to look in, this one included. */
export async function referencesAt(
  file: FileState,
  model: ModelIndex,
  position: Position,
  withDeclarations: boolean,
  project: () => Promise<readonly FileState[]>,
): Promise<Location[]> {
  const bound = await boundOccurrences(file, model, position);
  if (bound) return bound.slice(withDeclarations ? 0 : 1);
  const root = declarationsOf(model, position).at(-1);
  if (!root) return [];
  const name = identifierAt(model, position)?.name;
  return (await project()).flatMap(({ snapshot }) =>
    snapshot.model ? referencesIn(snapshot.model, root, name, withDeclarations) : [],
  );
}
