// The values of identifiers, and the values of terms that have been worked out under them.
import type { Identifier, Term } from "../logic/terms";
import { freeIdentifiers } from "../logic/variables";
import type { Context } from "./context";
import type { Undecided } from "./undecided";
import type { Value } from "./values";

/** A term was undecided in that pass. Another pass may do better. */
export class Setback {
  constructor(
    readonly failure: Undecided,
    readonly cx: Context,
  ) {}
}

type Results = Map<Term, Value | Setback>;

const MOST_SHARED = 1000;

type Resolver = (name: string, cx: Context) => Value;

/** A chain of bindings, innermost first, that ends in a root which resolves the free identifiers. */
export class Scope {
  private results?: Results;
  private shared?: Map<string, Results>;

  private constructor(
    private readonly resolve: Resolver,
    private readonly parent?: Scope,
    private readonly name = "",
    private readonly value: Value = false,
  ) {}

  static root(resolve: Resolver): Scope {
    return new Scope(resolve);
  }

  get isRoot(): boolean {
    return !this.parent;
  }

  bind({ name }: Identifier, value: Value): Scope {
    return new Scope(this.resolve, this, name, value);
  }

  lookUp(name: string, cx: Context): Value {
    if (!this.parent) return this.resolve(name, cx);
    return this.name === name ? this.value : this.parent.lookUp(name, cx);
  }

  /**
   * Where the result of a term is kept: with the innermost binding that it depends on. So a term is worked out once
   * for all values of the variables that it does not mention.
   */
  resultsFor(term: Term): Results {
    if (!this.parent) return (this.results ??= new Map());
    const names = freeIdentifiers(term);
    const home = this.innermostOf(names);
    return (term.kind === "comprehension" && home.sharedResults(names, "")) || (home.results ??= new Map());
  }

  private innermostOf(names: ReadonlyMap<string, Identifier>): Scope {
    return !this.parent || names.has(this.name) ? this : this.parent.innermostOf(names);
  }

  /**
   * Results that are shared by all scopes which give the same plain values to the names, for terms that are costly
   * enough to look further. Nothing once there are too many such.
   */
  private sharedResults(names: ReadonlyMap<string, Identifier>, key: string): Results | undefined {
    if (this.parent && !names.has(this.name)) return this.parent.sharedResults(names, key);
    if (this.parent && typeof this.value !== "object") {
      return this.parent.sharedResults(names, key + JSON.stringify([this.name, String(this.value)]));
    }
    this.shared ??= new Map();
    if (!this.shared.has(key) && this.shared.size < MOST_SHARED) this.shared.set(key, new Map());
    return this.shared.get(key);
  }
}
