// The plan of a search for values of variables that make some conjuncts true. It depends on the terms alone, and is
// worked out as far as searches go.
import { identifier } from "../../logic/build";
import type { Identifier, Term } from "../../logic/terms";
import { freeIdentifiersOfAll, freshName, substitute } from "../../logic/variables";
import { splittersOf, type Splitter } from "./cells";
import { mentions, namesOf, partsOf } from "./conjuncts";
import { withoutPatterns } from "./patterns";
import { matcher, rangeSource, sourcesIn, type Matcher, type Source } from "./sources";

/** How often one search may split into cases, which can multiply its work. */
const DEEPEST_SPLIT = 6;

/** A point in a search, where the `variables` have no values yet and the conjuncts are still to be made true. */
export class Stage {
  /** The conjuncts that can be evaluated here. */
  readonly checks: readonly Term[];
  /** Those that come from conjuncts, then one for each variable. */
  readonly sources: readonly Source[];
  private readonly open: ReadonlySet<string>;
  private readonly waiting: readonly Term[];
  private readonly steps = new Map<Source, { readonly match: Matcher; readonly next: Stage }>();
  private knownSplitters?: readonly { readonly source: Source; readonly splitters: readonly Splitter[] }[];
  private knownCases?: readonly Stage[];

  /** No variable that the search brings in may hide one of the `reserved` names. */
  private constructor(
    readonly variables: readonly Identifier[],
    given: readonly Term[],
    private readonly reserved: ReadonlySet<string>,
    private readonly splits: number,
  ) {
    this.open = namesOf(variables);
    const conjuncts = withoutPatterns(given, this.open);
    this.checks = conjuncts.filter((conjunct) => !mentions(conjunct, this.open));
    this.waiting = conjuncts.filter((conjunct) => mentions(conjunct, this.open));
    this.sources = [
      ...this.waiting.flatMap((conjunct) => sourcesIn(conjunct, this.open)),
      ...variables.map((variable) => rangeSource(variable, this.waiting, this.open)),
    ];
  }

  /** The start of a search. The `others` are terms that will be evaluated under its solutions. */
  static of(variables: readonly Identifier[], predicate: Term, others: readonly Term[] = []): Stage {
    const reserved = new Set(freeIdentifiersOfAll([predicate, ...variables, ...others]).keys());
    return new Stage(variables, partsOf("and", predicate), reserved, 0);
  }

  /** How to take a value from a source, and where the search goes on. */
  step(source: Source): { readonly match: Matcher; readonly next: Stage } {
    let step = this.steps.get(source);
    if (!step) {
      const variables = this.variables.filter(({ name }) => !source.binds.has(name));
      const conjuncts = this.waiting.filter((conjunct) => conjunct !== source.settles);
      step = {
        match: matcher(source.pattern, this.open),
        next: new Stage(variables, conjuncts, this.reserved, this.splits),
      };
      this.steps.set(source, step);
    }
    return step;
  }

  /** The variables whose ranges can be split into cells, each by its own source. */
  get splittable(): readonly { readonly source: Source; readonly splitters: readonly Splitter[] }[] {
    const own = this.sources.slice(-this.variables.length);
    return (this.knownSplitters ??= this.variables.flatMap((variable, i) => {
      const splitters = splittersOf(variable, this.waiting, this.open);
      return splitters ? [{ source: own[i], splitters }] : [];
    }));
  }

  /** Searches that together have the same solutions, from opening an ∃ or a disjunction; none if there is neither. */
  get cases(): readonly Stage[] {
    return (this.knownCases ??= this.splits < DEEPEST_SPLIT ? (this.openExists() ?? this.openDisjunction() ?? []) : []);
  }

  private openExists(): Stage[] | undefined {
    const found = this.waiting.find((conjunct) => conjunct.kind === "quantifier" && conjunct.quantifier === "exists");
    if (found?.kind !== "quantifier") return undefined;
    const reserved = new Set(this.reserved);
    const renamed = new Map<string, Identifier>();
    for (const { name, type } of found.variables) {
      const fresh = freshName(name, (other) => reserved.has(other));
      reserved.add(fresh);
      renamed.set(name, identifier(fresh, type));
    }
    const conjuncts = this.replacing(found, substitute(found.body, renamed));
    return [new Stage([...this.variables, ...renamed.values()], conjuncts, reserved, this.splits + 1)];
  }

  private openDisjunction(): Stage[] | undefined {
    for (const conjunct of this.waiting) {
      const disjuncts = partsOf("or", conjunct);
      if (disjuncts.length < 2) continue;
      return disjuncts.map(
        (part) => new Stage(this.variables, this.replacing(conjunct, part), this.reserved, this.splits + 1),
      );
    }
    return undefined;
  }

  private replacing(conjunct: Term, by: Term): Term[] {
    return this.waiting.flatMap((other) => (other === conjunct ? partsOf("and", by) : [other]));
  }
}
