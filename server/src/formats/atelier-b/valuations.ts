// What a .pog says about its own setting: the values of its deferred sets, and where its NAT and INT end.
import type { IntegerBounds } from "../../logic/sequent";
import { INT, carrierType, sameType, type Type } from "../../logic/types";
import { childrenTagged, conjunctsOf, type Node } from "./document";
import { TypeTable } from "./types";

const isEquation = ({ tag, head, children }: Node): boolean =>
  tag === "Exp_Comparison" && head === "=" && children.length === 2;

function elementsOf(set: Node, types: TypeTable): Type | undefined {
  const type = types.readableTypeOf(set);
  return type?.kind === "set" ? type.element : set.head === ".." ? INT : undefined;
}

/** The set that a declaration or an equation is about, and the types that it shows the set's elements to have. */
function evidenceIn(formula: Node, types: TypeTable): [name: string, elements: Type | undefined][] {
  const [first, second] = formula.children;
  const shown = (set: Node, value: Node): [string, Type | undefined][] =>
    set.tag === "Id" ? [[set.head, elementsOf(value, types)]] : [];
  if (formula.tag === "Set" && first) return shown(first, first);
  return isEquation(formula) ? [...shown(first, first), ...shown(first, second), ...shown(second, second)] : [];
}

/**
 * The types of the file, in which a deferred set that has a value is no type of its own. After `VALUES S = 1..n` the
 * abstract machine's formulas still say `S` where the implementation's say `INTEGER`, of the same variables. The value
 * may also be another deferred set.
 */
export function typesWithValuations(root: Node): TypeTable {
  const written = new TypeTable(root, new Map());
  const groups = childrenTagged(root, "Proof_Obligation");
  const holders = [...childrenTagged(root, "Define"), ...groups.flatMap((one) => childrenTagged(one, "Hypothesis"))];
  const valued = new Map<string, Type>();
  const final = (type: Type): Type => {
    const value = type.kind === "carrier" && valued.get(type.name);
    return value ? final(value) : type;
  };
  for (const formula of new Set(holders.flatMap(({ children }) => children.flatMap(conjunctsOf)))) {
    for (const [name, elements] of evidenceIn(formula, written)) {
      if (valued.has(name) || (elements?.kind !== "int" && elements?.kind !== "carrier")) continue;
      if (!sameType(final(elements), carrierType(name))) valued.set(name, elements);
    }
  }
  return new TypeTable(root, new Map([...valued].map(([name, type]) => [name, final(type)])));
}

function numberOf(node: Node | undefined): bigint | undefined {
  if (node?.tag === "Integer_Literal") return /^-?\d{1,100}$/.test(node.head) ? BigInt(node.head) : undefined;
  const operand = node?.tag === "Unary_Exp" && /^-i?$/.test(node.head) ? numberOf(node.children.at(0)) : undefined;
  return operand === undefined ? undefined : -operand;
}

/** Where the file's `B definitions` give numbers, they hold: any others would contradict them, and prove everything. */
export function boundsOf(root: Node, bounds: IntegerBounds): IntegerBounds {
  let { minint, maxint } = bounds;
  const defines = childrenTagged(root, "Define").filter(({ head }) => head === "B definitions");
  for (const equation of defines.flatMap(({ children }) => children.flatMap(conjunctsOf)).filter(isEquation)) {
    const [{ head: name }, value] = equation.children;
    const [low, high] = value.head === ".." ? value.children : [];
    if (name === "MININT" || name === "INT") minint = numberOf(name === "INT" ? low : value) ?? minint;
    if (/^(MAXINT|INT|NAT1?)$/.test(name)) maxint = numberOf(name === "MAXINT" ? value : high) ?? maxint;
  }
  return { minint, maxint };
}
