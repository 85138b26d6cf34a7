// Writes small .pog files for tests.
const escaped = (text: string) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll('"', "&quot;");

export function node(
  tag: string,
  attributes: Record<string, string | number | undefined>,
  ...children: string[]
): string {
  const given = Object.entries(attributes).filter(([, value]) => value !== undefined);
  return `<${tag}${given.map(([name, value]) => ` ${name}="${escaped(String(value))}"`).join("")}>${children.join("")}</${tag}>\n`;
}

export const id = (value: string, typref?: string) => node("Id", { value, typref });
export const int = (value: number | string) => node("Integer_Literal", { value });
export const unary = (op: string, operand: string) => node("Unary_Exp", { op }, operand);
export const binary = (op: string, left: string, right: string) => node("Binary_Exp", { op }, left, right);
export const compare = (op: string, left: string, right: string) => node("Exp_Comparison", { op }, left, right);
export const list = (op: string, ...items: string[]) => node("Nary_Exp", { op }, ...items);
export const wrap = (tag: string, ...children: string[]) => node(tag, {}, ...children);

const pow = (type: string) => unary("POW", type);
const INTEGER = id("INTEGER");

const TYPES = {
  int: INTEGER,
  bool: id("BOOL"),
  real: id("REAL"),
  ints: pow(INTEGER),
  relation: pow(binary("*", INTEGER, INTEGER)),
  functions: pow(binary("*", INTEGER, pow(binary("*", INTEGER, INTEGER)))),
  colour: id("COLOUR"),
  colours: pow(id("COLOUR")),
  person: id("PERSON"),
  persons: pow(id("PERSON")),
  anySet: pow(wrap("Generic_Type")),
};

export const TYPE_INFOS = wrap("TypeInfos", ...Object.entries(TYPES).map(([id, type]) => node("Type", { id }, type)));

export const group = (tag: string, ...parts: string[]) => wrap("Proof_Obligation", wrap("Tag", tag), ...parts);
export const goal = (formula: string, ...rest: string[]) =>
  wrap("Simple_Goal", wrap("Tag", "goal"), ...rest, wrap("Goal", formula));
export const pog = (...parts: string[]) => wrap("Proof_Obligations", ...parts);

/** A file with one obligation: the last formula follows from the others. */
export function pogOf(...formulas: string[]): string {
  const hypotheses = formulas.slice(0, -1).map((formula) => wrap("Hypothesis", formula));
  return pog(group("Check", ...hypotheses, goal(formulas.at(-1)!)), TYPE_INFOS);
}
