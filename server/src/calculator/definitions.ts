// The sets and named values that the calculator's formulas may mention.
import { readSets, type SetDeclaration } from "../formats/sequent/outline";
import { declareSets } from "../formats/sequent/sets";
import { carrier, element, make } from "../logic/build";
import type { Model } from "../logic/model";
import type { IntegerBounds, Notation } from "../logic/sequent";
import { conjunctsOf, type Term } from "../logic/terms";
import { carriersOf, freeIdentifiers, substitute } from "../logic/variables";
import type { FormulaError } from "../notation/errors";
import { parseFormula, type ParseOptions, type Parsed } from "../notation/parse";
import { Presenter } from "../prover/confirmation/presentation";
import type { Values } from "../prover/verdict";

export interface DefinitionOptions {
  readonly notation?: Notation;
  readonly bounds?: IntegerBounds;
}

export class Definitions {
  notation: Notation;
  readonly named = new Map<string, Term>();
  sets: readonly SetDeclaration[] = [];
  /** The sizes of the enumerated sets, and an element of its own for each of their values. */
  model: Model = { carriers: new Map(), values: new Map() };
  private readonly bounds?: IntegerBounds;

  constructor({ notation = "event-b", bounds }: DefinitionOptions) {
    this.notation = notation;
    this.bounds = bounds;
  }

  declare(text: string): FormulaError | undefined {
    const { sets: added, errors } = readSets(text, this.notation);
    const sets = [...this.sets, ...added];
    const clash = added.flatMap((set) => [set, ...(set.values ?? [])]).find(({ name }) => this.named.has(name));
    if (clash) return { message: `${clash.name} is already defined`, span: clash.span };
    const error = errors.at(0) ?? declareSets(sets, this.notation).errors.at(0);
    if (error) return error;
    const enumerated = sets.flatMap(({ name, values }) => (values ? [{ set: name, values }] : []));
    this.sets = sets;
    this.model = {
      carriers: new Map(enumerated.map(({ set, values }) => [set, values.length])),
      values: new Map(enumerated.flatMap(({ set, values }) => values.map(({ name }, i) => [name, element(set, i)]))),
    };
    return undefined;
  }

  /** Lets a name stand for a closed term, or says why it cannot. */
  define(name: string, term: Term): string | undefined {
    if (this.model.values.has(name) || this.sets.some((set) => set.name === name)) return `${name} is declared by sets`;
    this.named.set(name, term);
    return undefined;
  }

  /** The formula with every name that has a value replaced by it. */
  parse(text: string, expect?: ParseOptions["expect"]): Parsed {
    const { notation, bounds } = this;
    const values = new Map([...this.model.values, ...this.named]);
    const identifiers = { get: (name: string) => values.get(name)?.type };
    const carriers = new Set(this.sets.map(({ name }) => name));
    const parsed = parseFormula(text, { notation, bounds, carriers, identifiers, expect });
    return parsed.ok ? { ok: true, term: substitute(parsed.term, values) } : parsed;
  }

  /** The predicate's conjuncts, and that the deferred sets of classical B are finite. */
  constraints(predicate: Term): Term[] {
    const deferred = [...carriersOf(predicate)].filter((name) => !this.model.carriers.has(name));
    const facts = this.notation === "b" ? deferred.map((name) => make("finite", carrier(name))) : [];
    return [...facts, ...conjunctsOf(predicate)];
  }

  /** A value is written as a sequence if the `formula` that it comes from is about sequences. */
  show(term: Term, formula = term): string {
    return this.presenter(formula, this.model).show(term);
  }

  /** The values of the predicate's identifiers, and the elements of its deferred sets. */
  values(predicate: Term, model: Model): Values {
    const isOpen = (name: string): boolean =>
      freeIdentifiers(predicate).has(name) || (carriersOf(predicate).has(name) && !this.model.carriers.has(name));
    const values = Object.entries(this.presenter(predicate, model).values());
    return Object.fromEntries(values.filter(([name]) => isOpen(name)));
  }

  private presenter(goal: Term, { carriers, values }: Model): Presenter {
    const { notation } = this;
    const { hypotheses } = declareSets(this.sets, notation);
    const model = { carriers, values: new Map([...values, ...this.model.values]) };
    return new Presenter({ notation, hypotheses, goal, goalDefinedness: "checked" }, model);
  }
}
