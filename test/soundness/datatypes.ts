// Sequents over a theory's datatypes and operators. Each formula is generated together with its meaning as a function
// on JavaScript values, so the reference shares nothing with the product, not even the terms.
import fc from "fast-check";
import { Evaluator } from "../../server/src/evaluator/evaluator";
import { Budget } from "../../server/src/logic/budget";
import { writtenArguments } from "../../server/src/logic/calls";
import type { Term } from "../../server/src/logic/terms";
import { parsedIn, scopeOf, sequentIn } from "../theories/support";
import { COLLECTIONS } from "../theories/writer";
import type { Complaint, Examiner } from "./checks";

/** A list is an array, a tree an array of none or two trees, an option an array of at most one, an aspect its name. */
type Value = bigint | boolean | string | readonly Value[];
type Bindings = Record<string, Value>;
type Sort = "predicate" | "int" | "list" | "tree" | "aspect" | "option" | "aspects";

interface Formula {
  readonly text: string;
  /** Throws `UNDEFINED` where the formula is not defined, read from left to right. */
  readonly meaning: (bindings: Bindings) => Value;
}

const UNDEFINED = Symbol("undefined");
const ASPECTS = ["stop", "caution", "clear"];

function provided(condition: boolean, value: () => Value): Value {
  if (!condition) throw UNDEFINED;
  return value();
}

const same = (a, b) => (Array.isArray(a) ? a.length === b.length && a.every((it, i) => same(it, b[i])) : a === b);
const leaves = (tree) => (tree.length === 0 ? 1n : leaves(tree[0]) + leaves(tree[1]));
const mirror = (tree) => tree.map(mirror).reverse();
const aspects = (test) => ASPECTS.filter(test);

/** The sort of the result, the text with `_` for each argument, their sorts, and the meaning. */
const STRICT: [Sort, string, Sort[], (...args) => Value][] = [
  ["int", "(_ + _)", ["int", "int"], (a, b) => a + b],
  ["int", "(_ larger _)", ["int", "int"], (a, b) => (a > b ? a : b)],
  ["int", "share(_, _)", ["int", "int"], (a, b) => provided(b > 0n, () => a / b)],
  ["int", "length(_)", ["list"], (l) => BigInt(l.length)],
  ["int", "total(_)", ["list"], (l) => l.reduce((a, b) => a + b, 0n)],
  ["int", "card(elements(_))", ["list"], (l) => BigInt(new Set(l).size)],
  ["int", "head(_)", ["list"], (l) => provided(l.length > 0, () => l[0])],
  ["int", "value(_)", ["option"], (o) => provided(o.length > 0, () => o[0])],
  ["int", "leaves(_)", ["tree"], leaves],
  ["int", "card(_)", ["aspects"], (set) => BigInt(set.length)],
  ["list", "cons(_, _)", ["int", "list"], (x, l) => [x, ...l]],
  ["list", "tail(_)", ["list"], (l) => provided(l.length > 0, () => l.slice(1))],
  ["list", "(_ ++ _)", ["list", "list"], (l, m) => [...l, ...m]],
  ["list", "reversed(_)", ["list"], (l) => l.toReversed()],
  ["tree", "fork(_, _)", ["tree", "tree"], (a, b) => [a, b]],
  ["tree", "left(_)", ["tree"], (t) => provided(t.length > 0, () => t[0])],
  ["tree", "mirror(_)", ["tree"], mirror],
  ["aspect", "next(_)", ["aspect"], (a) => ASPECTS[(ASPECTS.indexOf(a) + 2) % 3]],
  ["option", "some(_)", ["int"], (x) => [x]],
  ["aspects", "{_, _}", ["aspect", "aspect"], (a, b) => aspects((it) => it === a || it === b)],
  ["aspects", "(_ ∖ _)", ["aspects", "aspects"], (a, b) => a.filter((it) => !b.includes(it))],
  ["predicate", "¬(_)", ["predicate"], (p) => !p],
  ["predicate", "_ ≤ _", ["int", "int"], (a, b) => a <= b],
  ["predicate", "_ within _", ["int", "list"], (x, l) => l.includes(x)],
  ["predicate", "ascending(_)", ["list"], (l) => l.every((x, i) => i === 0 || l[i - 1] <= x)],
  ["predicate", "_ ∈ List(ℕ1)", ["list"], (l) => l.every((x) => x > 0n)],
  ["predicate", "_ ∈ Option(0‥1)", ["option"], (o) => o.every((x) => x === 0n || x === 1n)],
  ["predicate", "_ ∈ _", ["aspect", "aspects"], (a, set) => set.includes(a)],
  ["predicate", "card({_, _, _}) = 2", ["list", "list", "list"], (...all) => new Set(all.map(String)).size === 2],
  ...(["int", "list", "list", "tree", "aspect", "option", "aspects"] as const).map((sort): (typeof STRICT)[number] => [
    "predicate",
    "_ = _",
    [sort, sort],
    same,
  ]),
];

const LISTS = [[], [0n], [1n], [-1n], [0n, 1n], [1n, 0n], [1n, 1n], [2n, 0n, 1n], [1n, 1n, 1n, 1n]];
const TREES = [[], [[], []], [[[], []], []], [[], [[], []]]];

/** The identifiers of each sort, the values that are tried for them, its type, and its constants. */
const SORTS: Record<Sort, { names: string[]; values: Value[]; type?: string; constants: Record<string, Value> }> = {
  predicate: { names: [], values: [], constants: {} },
  int: { names: ["x"], values: [-1n, 0n, 1n, 2n], type: "ℤ", constants: { "0": 0n, "1": 1n, "2": 2n } },
  list: { names: ["l", "l", "m"], values: LISTS, type: "List(ℤ)", constants: { "(nil ⦂ List(ℤ))": [] } },
  tree: { names: ["t"], values: TREES, type: "Tree", constants: { leaf: [] } },
  aspect: { names: ["a"], values: ASPECTS, type: "Aspect", constants: { stop: "stop", clear: "clear" } },
  option: { names: ["o"], values: [[], [0n], [2n]], type: "Option(ℤ)", constants: { "(none ⦂ Option(ℤ))": [] } },
  aspects: {
    names: ["A"],
    values: [[], ["stop"], ["caution", "clear"], ASPECTS],
    type: "ℙ(Aspect)",
    constants: { Aspect: ASPECTS },
  },
};

const filled = (template: string, parts: readonly Formula[]) =>
  template.split("_").reduce((text, piece, index) => text + parts[index - 1].text + piece);

function formulas(sort: Sort, depth: number): fc.Arbitrary<Formula> {
  const { names, constants } = SORTS[sort];
  const atoms: Formula[] = [
    ...names.map((name) => ({ text: name, meaning: (bindings) => bindings[name] })),
    ...Object.entries(constants).map(([text, value]) => ({ text, meaning: () => value })),
  ];
  if (depth <= 0 && sort !== "predicate") return fc.constantFrom(...atoms);
  const made = (
    template: string,
    sorts: Sort[],
    meaning: (bindings: Bindings, ...parts: Formula["meaning"][]) => Value,
  ) =>
    fc.tuple(...sorts.map((part) => formulasAt(part, depth - 1))).map((parts): Formula => ({
      text: filled(template, parts),
      meaning: (bindings) => meaning(bindings, ...parts.map((part) => part.meaning)),
    }));
  const strict = STRICT.filter(([result, , sorts]) => result === sort && (depth > 1 || sorts[0] !== "predicate")).map(
    ([, template, sorts, meaning]) =>
      made(template, sorts, (bindings, ...parts) => meaning(...parts.map((part) => part(bindings)))),
  );
  if (sort !== "predicate") {
    const choice = made("COND(_, _, _)", ["predicate", sort, sort], (it, test, yes, no) => (test(it) ? yes : no)(it));
    return fc.oneof({ weight: strict.length, arbitrary: fc.constantFrom(...atoms) }, ...strict, ...strict, choice);
  }
  if (depth <= 1) return fc.oneof(...strict);
  const matched = (it) => (it.m.length > 0 ? [{ ...it, x: it.m[0], l: it.m.slice(1) }] : []);
  const binary: Sort[] = ["predicate", "predicate"];
  return fc.oneof(
    ...strict,
    made("(_ ∧ _)", binary, (it, p, q) => p(it) && q(it)),
    made("(_ ∨ _)", binary, (it, p, q) => p(it) || q(it)),
    made("(_ ⇒ _)", binary, (it, p, q) => !p(it) || q(it)),
    made("(∀a⦂Aspect· _)", ["predicate"], (it, p) => ASPECTS.map((a) => p({ ...it, a })).every(Boolean)),
    made("(∀x, l· m = cons(x, l) ⇒ _)", ["predicate"], (it, p) => matched(it).every((inner) => p(inner))),
    made("(∃x, l· cons(x, l) = m ∧ _)", ["predicate"], (it, p) => matched(it).some((inner) => p(inner))),
  );
}

const generators = new Map<string, fc.Arbitrary<Formula>>();

function formulasAt(sort: Sort, depth: number): fc.Arbitrary<Formula> {
  if (!generators.has(sort + depth)) generators.set(sort + depth, formulas(sort, depth));
  return generators.get(sort + depth);
}

export const describeFormulas = (sequent: readonly Formula[]) => sequent.map(({ text }) => text).join("\n");

function truthOf({ meaning }: Formula, bindings: Bindings): string {
  try {
    return String(meaning(bindings));
  } catch (thrown) {
    if (thrown !== UNDEFINED) throw thrown;
    return "undefined";
  }
}

const refutes = (sequent: readonly Formula[], bindings: Bindings) =>
  sequent.every((formula, index) => (truthOf(formula, bindings) === "true") === index < sequent.length - 1);

function samplesFor(written: readonly Formula[]) {
  const words = new Set(describeFormulas(written).match(/\w+/g));
  const variables = Object.entries(SORTS).flatMap(([sort, { names, values, type }]) =>
    [...new Set(names)].filter((name) => words.has(name)).map((name) => ({ name, sort: sort as Sort, values, type })),
  );
  const points = variables.reduce<Bindings[]>(
    (all, { name, values }) => all.flatMap((bindings) => values.map((value) => ({ ...bindings, [name]: value }))),
    [{}],
  );
  return { variables, points };
}

/** Most sequents are plainly false. A wrong proof is likelier of one that is true, or nearly so, and not vacuously. */
function isNearlyTrue(written: readonly Formula[]): boolean {
  const { points } = samplesFor(written);
  if (points.length === 1 || points.length > 1000) return false;
  const allowed = points.filter((point) => written.slice(0, -1).every((it) => truthOf(it, point) === "true"));
  const isNeeded = written.length === 1 || points.some((point) => truthOf(written.at(-1), point) !== "true");
  return isNeeded && allowed.filter((point) => refutes(written, point)).length < allowed.length / 8;
}

/** Hypotheses, and then a goal. */
export function datatypeSequents() {
  const any = fc.array(fc.oneof(formulasAt("predicate", 2), formulasAt("predicate", 3)), {
    minLength: 1,
    maxLength: 3,
  });
  return fc.oneof(any, any.filter(isNearlyTrue), any.filter(isNearlyTrue));
}

function textOf(value, sort: Sort): string {
  if (sort === "list") return value.reduceRight((rest, x) => `cons(${x}, ${rest})`, "(nil ⦂ List(ℤ))");
  if (sort === "tree") return value.length === 0 ? "leaf" : `fork(${value.map((part) => textOf(part, sort))})`;
  if (sort === "option") return value.length === 0 ? "none ⦂ Option(ℤ)" : `some(${value[0]})`;
  return sort !== "aspects" ? String(value) : value.length === 0 ? "∅ ⦂ ℙ(Aspect)" : `{${value}}`;
}

/** Nothing for a value that is not written out. */
function valueOf(term: Term): Value | undefined {
  if (term.kind === "integer") return term.value;
  const args = term.kind === "call" ? writtenArguments(term) : term.kind === "operator" ? term.args : [undefined];
  const parts = args.map((arg) => arg && valueOf(arg));
  const head = term.kind === "call" ? term.operator.name : term.kind === "operator" && term.op;
  if (parts.includes(undefined)) return undefined;
  if (head === "extension" || head === "empty") return aspects((it) => parts.includes(it));
  if (head === "cons") return [parts[0], ...(parts[1] as Value[])];
  if (["nil", "leaf", "none", "some", "fork"].includes(head || "")) return parts;
  return head && ASPECTS.includes(head) ? head : undefined;
}

const scope = scopeOf(...COLLECTIONS);
const POINTS_FOR_THE_EVALUATOR = 5;

/** The evaluator agrees with the reference, no small values refute a proof, and a counter-example is one. */
export async function checkDatatypes(written: readonly Formula[], examiner: Examiner): Promise<Complaint> {
  const { variables, points } = samplesFor(written);
  const typing = ["⊤", ...variables.map(({ name, type }) => `${name} ∈ ${type}`)].join(" ∧ ");
  const sequent = sequentIn(scope, typing, ...written.map(({ text }) => text));
  const shown = (bindings: Bindings) =>
    variables.map(({ name, sort }) => `${name} = ${textOf(bindings[name], sort)}`).join(", ");

  for (const point of points.filter((_, index) => index % Math.ceil(points.length / POINTS_FOR_THE_EVALUATOR) === 0)) {
    const values = new Map(variables.map(({ name, sort }) => [name, parsedIn(scope, textOf(point[name], sort)).term]));
    const { status } = new Evaluator({ carriers: new Map(), values }, { budget: new Budget(1e6) }).truth(sequent.goal);
    if (status !== truthOf(written.at(-1), point))
      return `the evaluator finds the goal ${status} where ${shown(point)}`;
  }
  for (const setting of ["clp", "smt"] as const) {
    const { verdict, model } = await examiner.decide(sequent, setting);
    const refuting = verdict.verdict === "proved" && points.find((point) => refutes(written, point));
    if (refuting) return `${setting}: proved, but false where ${shown(refuting)}`;
    if (verdict.verdict === "unknown" && /internal|failed|TypeError|translated/.test(verdict.reason))
      return verdict.reason;
    if (!model) continue;
    const found = Object.fromEntries([...model.values].map(([name, value]) => [name, valueOf(value)]));
    if (!Object.values(found).includes(undefined) && !refutes(written, found)) {
      return `${setting}: ${shown(found)} is no counter-example`;
    }
  }
  return undefined;
}
