// Parses the formulas of a Rodin project, each text once for as long as its identifiers keep their types.
import { writtenIdentifiers } from "../../logic/calls";
import type { Term } from "../../logic/terms";
import type { Vocabulary } from "../../logic/theory";
import { carrierType, sameType, setType, type Type } from "../../logic/types";
import { carriersOf } from "../../logic/variables";
import { UnreadableFile } from "../../models/source-text";
import type { TheoryScope } from "../../models/theories/scope";
import { parseFormula, parseType, type Parsed } from "../../notation/parse";
import { printType } from "../../notation/print";

/** The identifiers that a formula may use. */
export interface Scope {
  readonly carriers: ReadonlySet<string>;
  readonly identifiers: ReadonlyMap<string, Type>;
}

/** Bounds the memory of a reader that lives as long as an editor does. */
const MOST_REMEMBERED = 50_000;

function meansTheSameIn(scope: Scope, term: Term): boolean {
  for (const { name, type } of writtenIdentifiers(term)) {
    const declared = scope.identifiers.get(name);
    if (!declared || !sameType(declared, type) || scope.carriers.has(name)) return false;
  }
  for (const name of carriersOf(term)) if (!scope.carriers.has(name)) return false;
  return true;
}

/** A type that is no carrier set comes from a theory, which may allow it any number of values. */
function parseIn(scope: Scope, text: string, vocabulary: Vocabulary): Parsed {
  const parsed = parseFormula(text, {
    notation: "event-b",
    ...scope,
    vocabulary,
    closed: true,
    verbatim: true,
    expect: "predicate",
  });
  const unknown = parsed.ok ? [...carriersOf(parsed.term)].find((name) => !scope.carriers.has(name)) : undefined;
  if (unknown === undefined) return parsed;
  const message = `the type ${unknown} is not a carrier set, and no theory that defines it was found`;
  return { ok: false, error: { message, span: { start: 0, end: text.length } } };
}

export class Formulas {
  private readonly types = new Map<string, Type | undefined>();
  private readonly predicates = new Map<string, Term[]>();
  /** What is declared before any set of hypotheses. */
  readonly outermost: Scope;

  constructor(readonly theories: TheoryScope) {
    this.outermost = { carriers: theories.vocabulary.types, identifiers: new Map() };
  }

  /**
   * `outer` with more identifiers. One whose type cannot be read stays undeclared, an error only where it is used.
   * Throws `UnreadableFile` if a name gets a second type.
   */
  extend(outer: Scope, declarations: readonly (readonly [name: string, type: string])[]): Scope {
    if (declarations.length === 0) return outer;
    const { vocabulary } = this.theories;
    const carriers = new Set(outer.carriers);
    const identifiers = new Map(outer.identifiers);
    for (const [name, text] of declarations) {
      if (!this.types.has(text)) this.types.set(text, parseType(text, "event-b", vocabulary));
      if (vocabulary.operatorNames.has(name))
        throw new UnreadableFile(`${name} is also the name of a theory's operator`);
      const type = this.types.get(text);
      const ofCarrier = setType(carrierType(name));
      const earlier = carriers.has(name) ? ofCarrier : identifiers.get(name);
      if (earlier && !(type && sameType(earlier, type))) {
        throw new UnreadableFile(`${name} is declared with two types, ${printType(earlier, "event-b")} and ${text}`);
      }
      if (type && sameType(type, ofCarrier)) carriers.add(name);
      else if (type) identifiers.set(name, type);
    }
    return { carriers, identifiers };
  }

  predicate(text: string, scope: Scope): Parsed {
    const readings = this.predicates.get(text) ?? [];
    const term = readings.find((reading) => meansTheSameIn(scope, reading));
    if (term) return { ok: true, term };
    const parsed = parseIn(scope, text, this.theories.vocabulary);
    if (this.predicates.size >= MOST_REMEMBERED) this.predicates.clear();
    if (parsed.ok) this.predicates.set(text, [...readings, parsed.term]);
    return parsed;
  }
}
