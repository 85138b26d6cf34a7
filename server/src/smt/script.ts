// Assembles formulas into SMT-LIB commands, with the declarations, axioms and lemmas that their symbols call for.
import type { Budget } from "../logic/budget";
import { isArrow } from "../logic/operators";
import { INT } from "../logic/types";
import { declareDatatypes } from "./encoding/calls";
import { isSetSort, operatorSymbol } from "./encoding/vocabulary";
import { call, rawForall, variable, type Axiom, type Expr, type FunctionSymbol } from "./language/expressions";
import { isCarrierSort, resolve, topicsOf, type Style, type Topics } from "./language/polarity";
import { print, type Printed } from "./language/print";
import { mark, markSymbol } from "./language/triggers";
import { extensionality } from "./lemmas/extensionality";
import { LemmaIndex } from "./lemmas/instances";

export interface Encoding {
  readonly triggers: Style["triggers"];
  /** `basic` lemmas make few instances. `all` has the costly ones too. */
  readonly lemmas: "none" | "basic" | "all";
  /** Whether sizes are inferred from membership in `→` and the other arrows: never, where sizes occur, or always. */
  readonly counting: "never" | "related" | "always";
  /** Whether sets that are arguments or members are compared by their members. */
  readonly extensionality: boolean;
  readonly weights?: Weights;
}

/** For how many generations of ordinary instances Z3 is to count one that names a new value, and so to put it off. */
export interface Weights {
  readonly witness: number;
  /** For the partner of a member of a domain or range. */
  readonly choice: number;
}

export const UNWEIGHTED: Weights = { witness: 1, choice: 1 };

export interface Script {
  /** Declarations, and the assertions of axioms and lemmas. */
  readonly preamble: string;
  /** The preamble in its parts: the text of each axiom comes with its name, if it is a lemma. */
  readonly declarations: string;
  readonly axioms: ReadonlyMap<string, string | undefined>;
  /** The text of each formula. */
  readonly formulas: readonly string[];
  readonly symbols: readonly FunctionSymbol[];
  readonly sorts: readonly string[];
  readonly hasQuantifiers: boolean;
}

interface Renderings {
  readonly topics: Topics;
  readonly byStyle: Map<string, Printed>;
}

const renderings = new WeakMap<Expr, Renderings>();
const axiomsOfSymbol = new WeakMap<FunctionSymbol, readonly Axiom[]>();
const extensionalityOfSymbol = new WeakMap<FunctionSymbol, readonly Axiom[]>();
const formulaOfAxiom = new WeakMap<Axiom, Expr>();

function remembered<K extends object, V>(memo: WeakMap<K, V>, key: K, compute: () => V): V {
  let value = memo.get(key);
  if (value === undefined) memo.set(key, (value = compute()));
  return value;
}

const renderingsOf = (formula: Expr): Renderings =>
  remembered(renderings, formula, () => ({ topics: topicsOf(formula), byStyle: new Map() }));

function render(formula: Expr, style: Style, weight: number): Printed {
  const { topics, byStyle } = renderingsOf(formula);
  const key = formula.plain
    ? ""
    : style.triggers + `${weight} ` + topics.offered.map((topic) => Number(style.isOfInterest(topic))).join("");
  let printed = byStyle.get(key);
  if (!printed) byStyle.set(key, (printed = print(resolve(formula, style), [], weight)));
  return printed;
}

/** `∀x·try(f(x))`: a quantifier over a carrier set that has no trigger is tried on every element in sight. */
function marking(symbol: FunctionSymbol): Axiom {
  const formula = (): Expr => {
    const variables = symbol.parameters.map(variable);
    const term = call(symbol, variables);
    return rawForall(variables, mark(term), [[term]]);
  };
  return { needs: [markSymbol(symbol.result)], formula };
}

function ownAxioms(symbol: FunctionSymbol): readonly Axiom[] {
  return remembered(axiomsOfSymbol, symbol, () => [
    ...(symbol.axioms?.() ?? []),
    ...(isCarrierSort(symbol.result) ? [marking(symbol)] : []),
  ]);
}

const STEPS_FOR_A_FORMULA = 50;

/** The closure of a list of formulas under "a symbol brings its axioms". */
class Assembly {
  readonly symbols = new Map<string, FunctionSymbol>();
  readonly sorts = new Set<string>();
  readonly axioms = new Map<string, string | undefined>();
  /** These are built in, so they are not declared, but they have lemmas. */
  private readonly divisions = new Set<string>();
  private waiting: Axiom[] = [];

  constructor(
    private readonly style: Style,
    private readonly weights: Weights,
    private readonly axiomsOf: (symbol: FunctionSymbol) => readonly Axiom[],
    private readonly budget: Budget,
  ) {}

  add(formula: Expr, weight = this.weights.witness): string {
    this.budget.spend(STEPS_FOR_A_FORMULA);
    const { text, symbols, sorts, divisions } = render(formula, this.style, weight);
    for (const op of divisions.filter((each) => !this.divisions.has(each))) {
      this.divisions.add(op);
      this.waiting.push(...this.axiomsOf(operatorSymbol(op, [INT, INT], "Int")));
    }
    for (const sort of sorts) this.sorts.add(sort);
    for (const symbol of symbols) this.declare(symbol);
    return text;
  }

  complete(): void {
    for (let added = true; added;) {
      const candidates = this.waiting;
      this.waiting = [];
      added = false;
      for (const axiom of candidates) {
        if (axiom.needs.every(({ name }) => this.symbols.has(name))) {
          const text = this.add(
            remembered(formulaOfAxiom, axiom, axiom.formula),
            axiom.chooses ? this.weights.choice : undefined,
          );
          if (text !== "true") this.axioms.set(text, axiom.name);
          added = true;
        } else this.waiting.push(axiom);
      }
    }
  }

  private declare(symbol: FunctionSymbol): void {
    if (this.symbols.has(symbol.name)) return;
    this.symbols.set(symbol.name, symbol);
    for (const sort of symbol.parameters) this.sorts.add(sort);
    this.sorts.add(symbol.result);
    this.waiting.push(...this.axiomsOf(symbol));
    if (symbol.implied) this.declare(symbol.implied());
  }
}

/** Writes scripts, remembering the text of each formula and lemma for the next one. */
export class ScriptWriter {
  private readonly lemmas = new LemmaIndex();

  /** If the script and the formulas are unsatisfiable together, the formulas are false together in the intended model. */
  write(formulas: readonly Expr[], encoding: Encoding, budget: Budget): Script {
    const wanted = new Set(formulas.flatMap((formula) => renderingsOf(formula).topics.wanted));
    const isOfInterest = (topic: string): boolean =>
      isSetSort(topic)
        ? wanted.has(topic)
        : encoding.counting === "always" || (encoding.counting === "related" && wanted.has(topic));
    const assembly = new Assembly(
      { triggers: encoding.triggers, isOfInterest },
      encoding.weights ?? UNWEIGHTED,
      (symbol) => this.axiomsOf(symbol, encoding),
      budget,
    );
    const texts = formulas.map((formula) => assembly.add(formula));
    assembly.complete();
    const symbols = [...assembly.symbols.values()];
    const datatypes = declareDatatypes(symbols.flatMap(({ datatype }) => datatype ?? []));
    const sorts = [...new Set([...assembly.sorts, ...datatypes.mentioned])].filter(
      (sort) => sort !== "Int" && sort !== "Bool" && !datatypes.declared.has(sort),
    );
    const declarations = [
      ...sorts.map((sort) => `(declare-sort ${sort} 0)\n`),
      datatypes.command,
      ...symbols
        .filter(({ datatype }) => !datatype)
        .map(({ name, parameters, result }) => `(declare-fun ${name} (${parameters.join(" ")}) ${result})\n`),
    ].join("");
    const { axioms } = assembly;
    const preamble = declarations + [...axioms.keys()].map((text) => `(assert ${text})\n`).join("");
    return {
      preamble,
      declarations,
      axioms,
      formulas: texts,
      symbols,
      sorts,
      hasQuantifiers: [preamble, ...texts].some((text) => text.includes("(forall ")),
    };
  }

  private axiomsOf(symbol: FunctionSymbol, encoding: Encoding): readonly Axiom[] {
    const op = symbol.origin?.op;
    const countsArrow = op !== undefined && !symbol.isHandle && op !== "sum" && op !== "productOf" && isArrow(op);
    const hasLemmas = encoding.lemmas !== "none" && !(countsArrow && encoding.counting === "never");
    const instances = hasLemmas ? this.lemmas.about(symbol) : [];
    return [
      ...ownAxioms(symbol),
      ...instances.filter(({ lemma }) => encoding.lemmas === "all" || !lemma.costly),
      ...(encoding.extensionality ? remembered(extensionalityOfSymbol, symbol, () => extensionality(symbol)) : []),
    ];
  }
}
