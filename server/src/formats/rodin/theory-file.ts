// Reads a theory from any of the Theory plug-in's files: as written (.tuf), as checked (.tcf) or as deployed (.dtf).
import type * as Tree from "../../models/theories/tree";
import { parseXml, type XmlElement, type XmlKind } from "../xml";
import { CORE } from "./handles";

export const THEORY = "org.eventb.theory.core.";

const THEORY_FILE: XmlKind = {
  description: "a theory",
  roots: ["theoryRoot", "scTheoryRoot", "deployedTheoryRoot"].map((root) => THEORY + root),
  remedy: "deploy it again in Rodin",
};

/** The checked files have `scTheorem` where the written one has `theorem`. */
const kindOf = ({ name }: XmlElement): string => name.slice(THEORY.length).replace(/^sc/, "").toLowerCase();

const all = (parent: XmlElement, kind: string): XmlElement[] =>
  parent.children.filter((child) => kindOf(child) === kind.toLowerCase());

const attribute = ({ attributes }: XmlElement, name: string): string | undefined =>
  attributes[THEORY + name] ?? attributes[CORE + name];

const text = (element: XmlElement, name: string): string => attribute(element, name) ?? "";
const flag = (element: XmlElement, name: string): boolean => attribute(element, name) === "true";
const isChecked = ({ name }: XmlElement): boolean => name.startsWith(`${THEORY}sc`);
const nameOf = (element: XmlElement): string =>
  (isChecked(element) ? element.attributes.name : attribute(element, "identifier"))?.trim() ?? "";

function member(element: XmlElement): Tree.Member {
  return { name: nameOf(element), set: attribute(element, "expression") ?? text(element, "type") };
}

function datatype(element: XmlElement): Tree.DatatypeTree {
  return {
    name: nameOf(element),
    typeParameters: all(element, "typeArgument").map((argument) => text(argument, "givenType")),
    constructors: all(element, "datatypeConstructor").map((constructor) => ({
      name: nameOf(constructor),
      fields: all(constructor, "constructorArgument").map(member),
    })),
    faulty: flag(element, "hasError"),
  };
}

function definitions(element: XmlElement): Tree.DefinitionTree[] {
  return [
    ...all(element, "directOperatorDefinition").map((it) => ({
      kind: "direct" as const,
      formula: text(it, "formula"),
    })),
    ...all(element, "recursiveOperatorDefinition").map((it) => ({
      kind: "recursive" as const,
      argument: text(it, "inductiveArgument"),
      cases: all(it, "recursiveDefinitionCase").map((one) => ({
        pattern: text(one, "expression"),
        formula: text(one, "formula"),
      })),
    })),
  ];
}

function operator(element: XmlElement, defined: readonly Tree.DefinitionTree[]): Tree.OperatorTree {
  const conditions = isChecked(element) ? [element] : all(element, "operatorWDcondition");
  return {
    name: text(element, "label").trim(),
    notation: (attribute(element, "notationType") ?? "PREFIX").toUpperCase(),
    isPredicate: attribute(element, "formulaType") === "false",
    associative: flag(element, "associative"),
    commutative: flag(element, "commutative"),
    parameters: all(element, "operatorArgument").map(member),
    conditions: conditions.map((condition) => text(condition, "predicate")),
    definitions: defined,
    faulty: flag(element, "hasError"),
  };
}

const statement = (element: XmlElement): Tree.StatementTree => ({
  label: text(element, "label"),
  predicate: text(element, "predicate"),
});

/** Without those that only repeat a definition, and those in which Rodin found errors: they have no obligations. */
function rules(block: XmlElement): Tree.RuleTree[] {
  // Rodin's checked form does not keep their order.
  const variables = all(block, "metaVariable")
    .map(member)
    .sort((a, b) => (a.name < b.name ? -1 : 1));
  const predicates = (rule: XmlElement, kind: string): string[] => all(rule, kind).map((it) => text(it, "predicate"));
  return block.children.flatMap((rule): Tree.RuleTree[] => {
    const label = text(rule, "label");
    if (flag(rule, "definitional") || attribute(rule, "accurate") === "false") return [];
    if (kindOf(rule) === "rewriterule") {
      const rights = all(rule, "rewriteRuleRHS").map((it) => ({
        condition: text(it, "predicate"),
        formula: text(it, "formula"),
      }));
      return [{ kind: "rewrite", label, variables, left: text(rule, "formula"), rights }];
    }
    const [conclusion, ...others] = predicates(rule, "infer");
    if (conclusion === undefined || others.length > 0) return [];
    return [{ kind: "inference", label, variables, givens: predicates(rule, "given"), conclusion }];
  });
}

/** An element that names a theory, and the handle by which it does. */
export interface Reference {
  readonly element: XmlElement;
  readonly handle: string;
}

/** The imports of a theory, or the entries of a theory path. */
export function referencesIn(parent: XmlElement): Reference[] {
  return parent.children.flatMap((element) => {
    const handle =
      attribute(element, "importTheory") ?? attribute(element, "availableTheory") ?? attribute(element, "scTarget");
    return handle === undefined ? referencesIn(element) : [{ element, handle }];
  });
}

/** Throws `UnreadableFile`. */
export function readTheory(name: string, xml: string): { tree: Tree.TheoryTree; imports: Reference[] } {
  const root = parseXml(xml, THEORY_FILE);
  const blocks = all(root, "axiomaticDefinitionsBlock");
  const inBlocks = <T>(kind: string, read: (element: XmlElement, block: number) => T): T[] =>
    blocks.flatMap((block, number) => all(block, kind).map((element) => read(element, number)));
  const tree: Tree.TheoryTree = {
    name,
    typeParameters: all(root, "typeParameter").map(nameOf),
    axiomaticTypes: inBlocks("axiomaticTypeDefinition", (element, block) => ({ name: nameOf(element), block })),
    datatypes: all(root, "datatypeDefinition").map(datatype),
    operators: [
      ...all(root, "newOperatorDefinition").map((element) => operator(element, definitions(element))),
      ...inBlocks("axiomaticOperatorDefinition", (element, block) =>
        operator(element, [{ kind: "axiomatic", type: text(element, "type"), block }]),
      ),
    ],
    axioms: inBlocks("axiomaticDefinitionAxiom", (element, block) => ({ ...statement(element), block })),
    // The generated ones repeat the axioms.
    theorems: all(root, "theorem")
      .filter((element) => !flag(element, "generated"))
      .map(statement),
    rules: all(root, "proofRulesBlock").flatMap(rules),
  };
  return { tree, imports: referencesIn(root) };
}
