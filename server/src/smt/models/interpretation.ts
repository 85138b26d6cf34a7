// The functions of a Z3 model, applied to terms. Literal arguments give literal results; identifiers give formulas.
import type { Budget } from "../../logic/budget";
import { FALSE, TRUE, and, element, integer, make, not, or, truth } from "../../logic/build";
import { sameTerm } from "../../logic/equality";
import { isOp, type Term } from "../../logic/terms";
import type { RawModel } from "../z3/protocol";
import { asRawConstruction, isConstructorSymbol, rawConstruction } from "./constructions";

type Tree = string | readonly Tree[];

/** Z3's model uses something that has no counterpart among terms. */
export class UnreadableModel extends Error {}

function parseTrees(text: string): Tree[] {
  const stack: Tree[][] = [[]];
  for (const [token] of text.matchAll(/;.*|[()]|\|[^|]*\||[^\s()]+/g)) {
    if (token === "(") stack.push([]);
    else if (token === ")") stack[stack.length - 2].push(stack.pop() ?? []);
    else if (!token.startsWith(";")) stack[stack.length - 1].push(unquoted(token));
  }
  return stack[0];
}

const unquoted = (name: string): string => name.replaceAll("|", "");
const listOf = (tree: Tree): readonly Tree[] => (typeof tree === "string" ? [] : tree);

const isLiteral = (term: Term): boolean =>
  term.kind === "integer" ||
  term.kind === "element" ||
  isOp(term, "true") ||
  isOp(term, "false") ||
  (asRawConstruction(term)?.components.every(isLiteral) ?? false);

const conjunction = (parts: readonly Term[]): Term => (parts.some((part) => isOp(part, "false")) ? FALSE : and(parts));
const disjunction = (parts: readonly Term[]): Term => (parts.some((part) => isOp(part, "true")) ? TRUE : or(parts));

function choice(condition: Term, then: Term, otherwise: Term): Term {
  if (sameTerm(then, otherwise)) return then;
  if (then.type.kind !== "predicate") return make("ite", condition, then, otherwise);
  return disjunction([conjunction([condition, then]), conjunction([not(condition), otherwise])]);
}

/** Applies `combine` to the arguments, under the choices among them, so that literals meet literals. */
function underChoices(args: readonly Term[], combine: (args: readonly Term[]) => Term): Term {
  const index = args.findIndex((arg) => isOp(arg, "ite"));
  const chosen = args[index];
  if (index < 0 || !isOp(chosen, "ite")) return combine(args);
  const [then, otherwise] = chosen.args.slice(1).map((branch) => underChoices(args.with(index, branch), combine));
  return choice(chosen.args[0], then, otherwise);
}

function equality([a, b]: readonly Term[]): Term {
  if (isLiteral(a) && isLiteral(b)) return truth(sameTerm(a, b));
  return make(a.type.kind === "predicate" ? "iff" : "eq", a, b);
}

const euclideanRemainder = (a: bigint, b: bigint): bigint => (b === 0n ? 0n : ((a % b) + (b < 0n ? -b : b)) % b);

function computed(name: string, [a, ...rest]: readonly bigint[]): Term | undefined {
  const b = rest[0];
  switch (name) {
    case "+":
      return integer(rest.reduce((x, y) => x + y, a));
    case "*":
      return integer(rest.reduce((x, y) => x * y, a));
    case "-":
      return integer(rest.length === 0 ? -a : rest.reduce((x, y) => x - y, a));
    case "mod":
      return integer(euclideanRemainder(a, b));
    case "div":
      return integer(b === 0n ? 0n : (a - euclideanRemainder(a, b)) / b);
    case "<=":
      return truth(a <= b);
    case ">=":
      return truth(a >= b);
    case "<":
      return truth(a < b);
    case ">":
      return truth(a > b);
    default:
      return undefined;
  }
}

const ARITHMETIC = { "+": "add", "*": "mul", "-": "sub", "<=": "le", ">=": "ge", "<": "lt", ">": "gt" } as const;

function arithmetic(name: string, args: readonly Term[]): Term {
  const numbers = args.flatMap((arg) => (arg.kind === "integer" ? [arg.value] : []));
  const result = numbers.length === args.length ? computed(name, numbers) : undefined;
  if (result) return result;
  if (!Object.hasOwn(ARITHMETIC, name)) throw new UnreadableModel(name);
  return args.length === 1 ? make("neg", args[0]) : make(ARITHMETIC[name as keyof typeof ARITHMETIC], ...args);
}

type Bindings = ReadonlyMap<string, Term>;

/** Truth values are predicates here, and an element of any declared sort is an `element` whose carrier is the sort. */
export class Interpretation {
  private readonly definitions = new Map<string, { parameters: string[]; body: Tree }>();
  private readonly elements = new Map<string, Term>();
  private readonly universes = new Map<string, Term[]>();

  constructor(
    { definitions, universes }: RawModel,
    private readonly budget: Budget,
  ) {
    for (const [sort, names] of Object.entries(universes)) {
      const members = names.map((_, index) => element(unquoted(sort), index));
      names.forEach((name, index) => this.elements.set(unquoted(name), members[index]));
      this.universes.set(unquoted(sort), members);
    }
    for (const [command, name, parameters, , body] of parseTrees(definitions).map(listOf)) {
      if (command !== "define-fun") continue;
      this.definitions.set(String(name), { parameters: listOf(parameters).map((each) => String(each[0])), body });
    }
  }

  defines(name: string): boolean {
    return this.definitions.has(name);
  }

  universe(sort: string): readonly Term[] {
    return sort === "Bool" ? [FALSE, TRUE] : (this.universes.get(sort) ?? [element(sort, 0)]);
  }

  /** A symbol that the model leaves open gives the first value of its sort. */
  apply(name: string, args: readonly Term[], sort: string): Term {
    if (this.defines(name)) return this.call(name, args);
    return sort === "Int" ? integer(0) : this.universe(sort)[0];
  }

  private call(name: string, args: readonly Term[]): Term {
    const definition = this.definitions.get(name);
    if (isConstructorSymbol(name))
      return underChoices(args, (components) => rawConstruction({ symbol: name, components }));
    if (!definition) return underChoices(args, name === "=" ? equality : (plain) => arithmetic(name, plain));
    const { parameters, body } = definition;
    return underChoices(args, (plain) =>
      this.evaluate(body, new Map(parameters.map((each, index) => [each, plain[index]]))),
    );
  }

  private atom(name: string, bindings: Bindings): Term {
    if (/^\d+$/.test(name)) return integer(BigInt(name));
    if (name === "true" || name === "false") return truth(name === "true");
    const known = bindings.get(name) ?? this.elements.get(name);
    if (known) return known;
    if (this.defines(name) || isConstructorSymbol(name)) return this.call(name, []);
    const [sort, index] = name.split("!val!");
    if (index === undefined) throw new UnreadableModel(name);
    return this.universe(sort)[0];
  }

  private evaluate(tree: Tree, bindings: Bindings): Term {
    this.budget.spend();
    if (typeof tree === "string") return this.atom(tree, bindings);
    const [head, ...rest] = tree;
    const value = (part: Tree): Term => this.evaluate(part, bindings);
    if (typeof head !== "string" && head[1] === "is") {
      const symbol = String(typeof head[2] === "string" ? head[2] : head[2][0]);
      return underChoices([value(rest[0])], ([tested]) => truth(asRawConstruction(tested)?.symbol === symbol));
    }
    switch (head) {
      case "let": {
        const bound = listOf(rest[0]).map(([name, part]): [string, Term] => [String(name), value(part)]);
        return this.evaluate(rest[1], new Map([...bindings, ...bound]));
      }
      case "ite": {
        const condition = value(rest[0]);
        if (isLiteral(condition)) return value(rest[isOp(condition, "true") ? 1 : 2]);
        return choice(condition, value(rest[1]), value(rest[2]));
      }
      case "not":
        return not(value(rest[0]));
      case "and":
        return conjunction(rest.map(value));
      case "or":
        return disjunction(rest.map(value));
      case "=>":
        return disjunction([not(value(rest[0])), value(rest[1])]);
      default:
        return this.call(String(head), rest.map(value));
    }
  }
}
