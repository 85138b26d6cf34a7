// The predicate sets of a .bpo: each declares identifiers and hypotheses, and inherits those of its parent.
import type { Term } from "../../logic/terms";
import { digestOf } from "../../models/digest";
import type { InputError } from "../../models/obligation";
import { UnreadableFile, type SourceText } from "../../models/source-text";
import { tagSpan, type XmlElement } from "../xml";
import type { Formulas, Scope } from "./formulas";
import { CORE, parseHandle, pathKey } from "./handles";
import type { ModelElement, Models } from "./models";

const IDENTIFIER = `${CORE}poIdentifier`;
const TYPE = `${CORE}type`;
const FORMULA = `${CORE}predicate`;
export const PREDICATE = `${CORE}poPredicate`;
export const PREDICATE_SET = `${CORE}poPredicateSet`;
export const SOURCE = `${CORE}source`;
export const REBUILD = "clean the project in Rodin (Project > Clean) to write it again";

export const childrenNamed = (element: XmlElement, name: string): XmlElement[] =>
  element.children.filter((child) => child.name === name);

export const formulaOf = (predicate: XmlElement): string => predicate.attributes[FORMULA] ?? "";

export interface Predicate {
  readonly element: XmlElement;
  /** The invariant, axiom or guard that it states. */
  readonly from?: ModelElement;
}

/** A set whose ancestors have been found. */
export interface PredicateSet {
  readonly parent?: PredicateSet;
  /** The number of its ancestors. */
  readonly depth: number;
  readonly declarations: readonly (readonly [name: string, type: string])[];
  readonly predicates: readonly Predicate[];
  /** Covers the ancestors too. */
  readonly digest: string;
}

/** The set and its ancestors, the oldest first. */
export function lineageOf(set: PredicateSet): PredicateSet[] {
  const lineage = [];
  for (let next: PredicateSet | undefined = set; next; next = next.parent) lineage.push(next);
  return lineage.reverse();
}

export class PredicateSets {
  private readonly byPath = new Map<string, XmlElement>();
  /** The sets that have the path of an earlier one, as after a bad merge. */
  private readonly namesakes = new Set<XmlElement>();
  private readonly linked = new Map<XmlElement, PredicateSet>();
  private readonly scopes = new Map<PredicateSet, Scope>();
  private readonly terms = new Map<Predicate, Term | InputError>();

  constructor(
    root: XmlElement,
    readonly source: SourceText,
    readonly models: Models,
    readonly formulas: Formulas,
  ) {
    for (const outer of root.children) {
      const name = outer.attributes.name ?? "";
      if (outer.name === PREDICATE_SET) this.add(name, outer);
      for (const inner of childrenNamed(outer, PREDICATE_SET)) {
        this.add(pathKey([name, inner.attributes.name ?? ""]), inner);
      }
    }
  }

  /** The set at a handle's path, if it has been linked. */
  linkedAt(path: readonly string[]): PredicateSet | undefined {
    const element = this.byPath.get(pathKey(path));
    return element && this.linked.get(element);
  }

  /** Follows the parents of a set. Throws `UnreadableFile` if one is missing, or they go in a circle. */
  link(element: XmlElement): PredicateSet {
    const known = this.linked.get(element);
    if (known) return known;
    const unlinked = new Set([element]);
    let ancestor = this.parentOf(element);
    for (; ancestor && !this.linked.has(ancestor); ancestor = this.parentOf(ancestor)) {
      if (unlinked.has(ancestor)) throw this.damage(ancestor, "this set of hypotheses is its own ancestor");
      unlinked.add(ancestor);
    }
    let parent = ancestor && this.linked.get(ancestor);
    for (const next of [...unlinked].slice(1).reverse()) parent = this.attach(next, parent);
    return this.attach(element, parent);
  }

  /** The hypothesis as a term, or why it cannot be read. */
  termOf(predicate: Predicate, set: PredicateSet): Term | InputError {
    let term = this.terms.get(predicate);
    if (!term)
      this.terms.set(predicate, (term = this.parse(predicate.element, set, predicate.from?.label ?? "a hypothesis")));
    return term;
  }

  parse(predicate: XmlElement, set: PredicateSet, role: string): Term | InputError {
    const text = formulaOf(predicate);
    const parsed = this.formulas.predicate(text, this.scopeOf(set));
    if (parsed.ok) return parsed.term;
    const [missing] = this.formulas.theories.missing;
    if (missing) return missing;
    const { message, span } = parsed.error;
    const excerpt = text.slice(Math.max(0, span.start - 30), span.start + 50);
    return this.source.errorAt(
      tagSpan(this.source.text, predicate.end),
      `cannot read ${role}: ${message}, in “${excerpt}”`,
    );
  }

  damage(element: XmlElement, cause: string): UnreadableFile {
    return new UnreadableFile(`${cause}: ${REBUILD}`, tagSpan(this.source.text, element.end));
  }

  private add(key: string, set: XmlElement): void {
    if (this.byPath.has(key)) this.namesakes.add(set);
    this.byPath.set(key, set);
  }

  private scopeOf(set: PredicateSet): Scope {
    const known = this.scopes.get(set);
    if (known) return known;
    let scope = this.formulas.outermost;
    for (const next of lineageOf(set)) {
      scope = this.scopes.get(next) ?? this.formulas.extend(scope, next.declarations);
      this.scopes.set(next, scope);
    }
    return scope;
  }

  private parentOf(element: XmlElement): XmlElement | undefined {
    const handle = element.attributes[`${CORE}parentSet`];
    if (handle === undefined) return undefined;
    const { path } = parseHandle(handle);
    const parent = this.byPath.get(pathKey(path));
    if (!parent) throw this.damage(element, `the set of hypotheses ${path.join("/")} is missing from the file`);
    if (this.namesakes.has(parent)) throw this.damage(parent, `the set of hypotheses ${path.join("/")} is given twice`);
    return parent;
  }

  private attach(element: XmlElement, parent: PredicateSet | undefined): PredicateSet {
    const declarations = childrenNamed(element, IDENTIFIER).map(
      ({ attributes }) => [attributes.name ?? "", attributes[TYPE] ?? ""] as const,
    );
    const predicates = childrenNamed(element, PREDICATE).map((predicate) => ({
      element: predicate,
      from: this.models.elementAt(predicate.attributes[SOURCE]),
    }));
    const parts = [parent?.digest ?? "", declarations.length];
    for (const [name, type] of declarations) parts.push(name, type);
    for (const { element, from } of predicates)
      parts.push(formulaOf(element), from?.component ?? "", from?.label ?? "");
    const set = { parent, depth: parent ? parent.depth + 1 : 0, declarations, predicates, digest: digestOf(parts) };
    this.linked.set(element, set);
    return set;
  }
}
