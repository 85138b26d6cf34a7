// Writes the Theory plug-in's files for tests.
import { node } from "../formats/pog-writer";

const [CORE, THEORY] = ["org.eventb.core.", "org.eventb.theory.core."];
const OF_CORE = ["identifier", "label", "predicate", "expression", "scTarget", "accurate", "generated"];

export function element(kind: string, attributes: Record<string, string | boolean | undefined>, ...children: string[]) {
  const qualified = Object.entries(attributes).map(([name, value]) => [
    name === "name" ? name : (OF_CORE.includes(name) ? CORE : THEORY) + name,
    value === undefined ? value : String(value),
  ]);
  return node(THEORY + kind, Object.fromEntries(qualified), ...children);
}

type Members = Record<string, string>;

const handle = (project: string, theory: string) => `/${project}/${theory}.dtf|${THEORY}deployedTheoryRoot#${theory}`;

export const theory = (...parts: string[]) => element("theoryRoot", {}, ...parts);
export const typeParameter = (identifier: string) => element("typeParameter", { identifier });
export const theorem = (label: string, predicate: string) => element("theorem", { label, predicate });
export const axiom = (label: string, predicate: string) => element("axiomaticDefinitionAxiom", { label, predicate });
export const axiomaticType = (identifier: string) => element("axiomaticTypeDefinition", { identifier });
export const block = (...parts: string[]) => element("axiomaticDefinitionsBlock", {}, ...parts);
export const imports = (project: string, name: string) =>
  element("importTheoryProject", {}, element("importTheory", { importTheory: handle(project, name) }));

export function theoryPath(project: string, ...theories: string[]) {
  const entries = theories.map((name) => element("availableTheory", { availableTheory: handle(project, name) }));
  return element("theoryLanguageRoot", {}, element("availableTheoryProject", {}, ...entries));
}

export const projectFile = (name: string) => `<projectDescription><name>${name}</name></projectDescription>`;

export function datatype(identifier: string, parameters: string[], constructors: Record<string, Members>) {
  const fields = (members: Members) =>
    Object.entries(members).map(([identifier, type]) => element("constructorArgument", { identifier, type }));
  return element(
    "datatypeDefinition",
    { identifier },
    ...parameters.map((givenType) => element("typeArgument", { givenType })),
    ...Object.entries(constructors).map(([identifier, members]) =>
      element("datatypeConstructor", { identifier }, ...fields(members)),
    ),
  );
}

interface Traits {
  readonly predicate?: boolean;
  readonly infix?: boolean;
  readonly associative?: boolean;
  readonly commutative?: boolean;
  readonly condition?: string;
  readonly type?: string;
}

function declaration(kind: string, label: string, parameters: Members, traits: Traits, ...definition: string[]) {
  const { predicate, infix, associative, commutative, condition, type } = traits;
  return element(
    kind,
    { label, formulaType: !predicate, notationType: infix ? "INFIX" : "PREFIX", associative, commutative, type },
    ...Object.entries(parameters).map(([identifier, expression]) =>
      element("operatorArgument", { identifier, expression }),
    ),
    ...(condition ? [element("operatorWDcondition", { predicate: condition })] : []),
    ...definition,
  );
}

/** A definition by cases is on the first parameter. */
export function operator(label: string, parameters: Members, definition: string | Members, traits: Traits = {}) {
  const written =
    typeof definition === "string"
      ? element("directOperatorDefinition", { formula: definition })
      : element(
          "recursiveOperatorDefinition",
          { inductiveArgument: Object.keys(parameters)[0] },
          ...Object.entries(definition).map(([expression, formula]) =>
            element("recursiveDefinitionCase", { expression, formula }),
          ),
        );
  return declaration("newOperatorDefinition", label, parameters, traits, written);
}

export const axiomatic = (label: string, parameters: Members, traits: Traits) =>
  declaration("axiomaticOperatorDefinition", label, parameters, traits);

export function rules(variables: Members, ...parts: string[]) {
  const declared = Object.entries(variables).map(([identifier, type]) => element("metaVariable", { identifier, type }));
  return element("proofRulesBlock", {}, ...declared, ...parts);
}

export const rewrite = (label: string, formula: string, right: string, predicate = "⊤") =>
  element("rewriteRule", { label, formula }, element("rewriteRuleRHS", { predicate, formula: right }));

export const inference = (label: string, givens: string[], predicate: string) =>
  element(
    "inferenceRule",
    { label },
    ...givens.map((given) => element("given", { predicate: given })),
    element("infer", { predicate }),
  );

/** Datatypes of each kind, and operators in each notation. */
export const COLLECTIONS = [
  typeParameter("T"),
  datatype("List", ["T"], { nil: {}, cons: { head: "T", tail: "List(T)" } }),
  datatype("Aspect", [], { stop: {}, caution: {}, clear: {} }),
  datatype("Option", ["T"], { none: {}, some: { value: "T" } }),
  datatype("Parcel", [], { parcel: { items: "ℙ(ℤ)", size: "ℤ×BOOL" } }),
  datatype("Tree", [], { leaf: {}, fork: { left: "Tree", right: "Tree" } }),
  datatype("Rose", [], { bud: {}, rose: { branches: "List(Rose)" } }),
  operator("length", { l: "List(T)" }, { nil: "0", "cons(x, r)": "1 + length(r)" }),
  operator(
    "++",
    { l: "List(T)", m: "List(T)" },
    { nil: "m", "cons(x, r)": "cons(x, r ++ m)" },
    { infix: true, associative: true },
  ),
  operator("reversed", { l: "List(T)" }, { nil: "nil ⦂ List(T)", "cons(x, r)": "reversed(r) ++ cons(x, nil)" }),
  operator("elements", { l: "List(T)" }, { nil: "∅ ⦂ ℙ(T)", "cons(x, r)": "{x} ∪ elements(r)" }),
  operator("total", { l: "List(ℤ)" }, { nil: "0", "cons(x, r)": "x + total(r)" }),
  operator(
    "ascending",
    { l: "List(ℤ)" },
    { nil: "⊤", "cons(x, r)": "ascending(r) ∧ (r = nil ∨ x ≤ head(r))" },
    { predicate: true },
  ),
  operator("leaves", { t: "Tree" }, { leaf: "1", "fork(a, b)": "leaves(a) + leaves(b)" }),
  operator("mirror", { t: "Tree" }, { leaf: "leaf", "fork(a, b)": "fork(mirror(b), mirror(a))" }),
  operator("next", { a: "Aspect" }, { stop: "clear", caution: "stop", clear: "caution" }),
  operator("larger", { a: "ℤ", b: "ℤ" }, "COND(a > b, a, b)", { infix: true }),
  operator("share", { a: "ℤ", b: "ℕ" }, "a ÷ b", { condition: "b ≠ 0" }),
  operator("within", { x: "T", l: "List(T)" }, "x ∈ elements(l)", { infix: true, predicate: true }),
];
