// Structural equality of terms, and a map that is keyed by it. Spans do not count; names of bound variables do.
import { boundBy, childrenOf, type Term } from "./terms";
import { sameType } from "./types";

/** What tells a node from others of its kind and type, apart from its variables and children. */
export function headOf(term: Term): string | bigint | number {
  switch (term.kind) {
    case "identifier":
    case "carrier":
      return term.name;
    case "element":
      return term.index;
    case "integer":
    case "string":
      return term.value;
    case "operator":
      return term.op;
    case "call":
      return term.head;
    case "quantifier":
      return term.quantifier;
    case "comprehension":
      return term.form;
    case "field":
      return term.label;
    case "record":
    case "struct":
      return term.kind;
  }
}

export function sameTerms(a: readonly Term[], b: readonly Term[]): boolean {
  return a.length === b.length && a.every((term, index) => sameTerm(term, b[index]));
}

export function sameTerm(a: Term, b: Term): boolean {
  if (a === b) return true;
  if (a.hash !== b.hash || a.kind !== b.kind || headOf(a) !== headOf(b) || !sameType(a.type, b.type)) return false;
  return sameTerms(boundBy(a), boundBy(b)) && sameTerms(childrenOf(a), childrenOf(b));
}

export class TermMap<V> {
  private readonly buckets = new Map<number, [Term, V][]>();

  get(key: Term): V | undefined {
    return this.entry(key)?.[1];
  }

  has(key: Term): boolean {
    return this.entry(key) !== undefined;
  }

  set(key: Term, value: V): void {
    const entry = this.entry(key);
    const bucket = this.buckets.get(key.hash);
    if (entry) entry[1] = value;
    else if (bucket) bucket.push([key, value]);
    else this.buckets.set(key.hash, [[key, value]]);
  }

  /** The value at `key`, computed and stored if there is none yet. */
  remember(key: Term, compute: () => V): V {
    const entry = this.entry(key);
    if (entry) return entry[1];
    const value = compute();
    this.set(key, value);
    return value;
  }

  *entries(): IterableIterator<readonly [Term, V]> {
    for (const bucket of this.buckets.values()) yield* bucket;
  }

  private entry(key: Term): [Term, V] | undefined {
    return this.buckets.get(key.hash)?.find(([other]) => sameTerm(other, key));
  }
}
