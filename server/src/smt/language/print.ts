// Prints expressions as SMT-LIB. A part that occurs more than once is bound by `let`, so sharing is kept.
import {
  isBuiltin,
  termsOf,
  walk,
  type Expr,
  type Forall,
  type FunctionSymbol,
  type Sort,
  type Variable,
} from "./expressions";
import { makesWitnesses } from "./triggers";

export interface Printed {
  readonly text: string;
  readonly symbols: readonly FunctionSymbol[];
  /** The sorts of its bound variables. */
  readonly sorts: readonly Sort[];
  /** Those of `div` and `mod` that it uses with a divisor that is no literal. */
  readonly divisions: readonly ("div" | "mod")[];
}

/** Shared parts that print shorter than this are repeated. */
const SHORTEST_BOUND = 60;

/** The nodes with several parents, not looking under quantifiers. */
function sharedNodes(root: Expr): Set<Expr> {
  const seen = new Set<Expr>();
  const shared = new Set<Expr>();
  walk([root], (expr) => {
    if (expr.kind === "forall") return [];
    for (const arg of expr.args) if (arg.args.length > 0) (seen.has(arg) ? shared : seen).add(arg);
    return expr.args;
  });
  return shared;
}

class Printer {
  readonly symbols = new Map<string, FunctionSymbol>();
  readonly sorts = new Set<Sort>();
  readonly divisions = new Set<"div" | "mod">();
  private readonly names = new Map<Variable, string>();
  private count = 0;

  constructor(private readonly weight: number) {}

  declare(variable: Variable): string {
    const name = `?${this.count++}`;
    this.names.set(variable, name);
    this.sorts.add(variable.sort);
    return `(${name} ${variable.sort})`;
  }

  /** A whole formula, or the body of a quantifier, with the `let`s of its shared parts. */
  scope(root: Expr): string {
    const shared = sharedNodes(root);
    const known = new Map<Expr, string>();
    const bindings: string[] = [];
    const show = (expr: Expr): string => {
      if (!shared.has(expr)) return this.node(expr, show);
      let text = known.get(expr) ?? this.node(expr, show);
      if (text.length >= SHORTEST_BOUND) {
        const name = `?${this.count++}`;
        bindings.push(`(let ((${name} ${text})) `);
        text = name;
      }
      known.set(expr, text);
      return text;
    };
    const body = show(root);
    return bindings.join("") + body + ")".repeat(bindings.length);
  }

  private node(expr: Expr, show: (arg: Expr) => string): string {
    switch (expr.kind) {
      case "variable":
        return this.nameOf(expr);
      case "literal":
        return typeof expr.value === "bigint" && expr.value < 0n ? `(- ${-expr.value})` : String(expr.value);
      case "call":
        this.symbols.set(expr.symbol.name, expr.symbol);
        return expr.args.length === 0 ? expr.symbol.name : `(${expr.symbol.name} ${expr.args.map(show).join(" ")})`;
      case "forall":
        return this.quantifier(expr);
      default:
        if ((isBuiltin(expr, "div") || isBuiltin(expr, "mod")) && expr.args[1].kind !== "literal")
          this.divisions.add(expr.name);
        return `(${expr.kind === "builtin" ? expr.name : expr.kind} ${expr.args.map(show).join(" ")})`;
    }
  }

  private nameOf(variable: Variable): string {
    const name = this.names.get(variable);
    if (!name) throw new Error("a variable occurs outside its quantifier");
    return name;
  }

  private quantifier(quantifier: Forall): string {
    const { variables, args, triggers } = quantifier;
    const shadowed = variables.map((variable) => this.names.get(variable));
    const declarations = variables.map((variable) => this.declare(variable)).join(" ");
    const body = this.scope(args[0]);
    const inline = (term: Expr): string => this.node(term, inline);
    const patterns = termsOf(triggers)
      .map((trigger) => ` :pattern (${trigger.map(inline).join(" ")})`)
      .join("");
    const weight = this.weight > 1 && makesWitnesses(quantifier) ? ` :weight ${this.weight}` : "";
    variables.forEach((variable, index) => this.names.set(variable, shadowed[index] ?? ""));
    return `(forall (${declarations}) ${patterns ? `(! ${body}${weight}${patterns})` : body})`;
  }
}

/**
 * The text of an expression whose free variables are among `parameters`; they are numbered in that order.
 * It is SMT-LIB once polarity.ts has resolved the expression. Quantifiers that make witnesses get the `weight`.
 */
export function print(expr: Expr, parameters: readonly Variable[] = [], weight = 1): Printed {
  const printer = new Printer(weight);
  for (const parameter of parameters) printer.declare(parameter);
  const text = printer.scope(expr);
  return { text, symbols: [...printer.symbols.values()], sorts: [...printer.sorts], divisions: [...printer.divisions] };
}
