// The text of a generated component.
import { typing } from "./tree";

function formula(node) {
  if (typeof node !== "object") return `${node}`;
  if (node.kind === "card") return `card(${formula(node.set)})`;
  return `${operand(node.left, node)} ${node.kind} ${operand(node.right, node)}`;
}

const operand = (node, parent) =>
  node.left === undefined || parent.kind === ":" ? formula(node) : `(${formula(node)})`;

const conjunction = (parts) => parts.map((it) => (it.kind === "=>" ? `(${formula(it)})` : formula(it))).join(" & ");

const bracketed = (items) => (items.length > 0 ? `(${items.map(formula).join(", ")})` : "");

const heading = (name, args, results) =>
  `${results.length > 0 ? `${results.join(", ")} <-- ` : ""}${name}${bracketed(args)}`;

const STATEMENTS = {
  skip: () => "skip",
  ":=": ({ target, value }) => `${target} := ${formula(value)}`,
  "::": ({ target, set }) => `${target} :: ${formula(set)}`,
  call: ({ operation, args, results }) => heading(operation, args, results),
  ";": ({ parts }) => `BEGIN ${parts.map(statement).join("; ")} END`,
  "||": ({ parts }) => `BEGIN ${parts.map(statement).join(" || ")} END`,
  CHOICE: ({ parts }) => `CHOICE ${parts.map(statement).join(" OR ")} END`,
  IF: ({ test, yes, no }) =>
    `IF ${formula(test)} THEN ${statement(yes)}${no.kind === "skip" ? "" : ` ELSE ${statement(no)}`} END`,
  ANY: ({ local, set, body }) => `ANY ${local} WHERE ${local} : ${formula(set)} THEN ${statement(body)} END`,
  VAR: ({ local, body }) => `VAR ${local} IN ${statement(body)} END`,
  ASSERT: ({ claim }) => `ASSERT ${formula(claim)} THEN skip END`,
  WHILE: ({ test, body, invariant, variant }) =>
    `WHILE ${formula(test)} DO ${statement(body)} INVARIANT ${conjunction(invariant)} VARIANT ${formula(variant)} END`,
};

const statement = (node) => STATEMENTS[node.kind](node);

function operation({ name, ref, inputs, results, precondition, body }) {
  const text =
    precondition.length > 0 ? `PRE ${conjunction(precondition)} THEN ${statement(body)} END` : statement(body);
  return `\n  ${heading(name, inputs, results)}${ref ? ` ref ${ref}` : ""} = ${text}`;
}

const reference = ({ prefix, machine, args }) => `${prefix ? `${prefix}.` : ""}${machine}${bracketed(args)}`;

const names = (declarations, isConcrete) =>
  declarations.flatMap((it) => (it.isConcrete === isConcrete ? [it.name] : [])).join(", ");

export function print(component) {
  const { kind, name, refines, parameters, links, sets, constants, variables, initialisation } = component;
  const linked = (clause) => links.flatMap((link) => (link.kind === clause ? [reference(link)] : [])).join(", ");
  const clauses = {
    [kind]: name + bracketed(parameters.map((it) => it.name)),
    REFINES: refines,
    CONSTRAINTS: conjunction([...(refines ? [] : typing(parameters)), ...component.constraints]),
    ...Object.fromEntries(["SEES", "USES", "INCLUDES", "IMPORTS", "EXTENDS"].map((it) => [it, linked(it)])),
    PROMOTES: component.promotes.join(", "),
    SETS: sets.map((it) => (it.elements ? `${it.name} = {${it.elements.join(", ")}}` : it.name)).join("; "),
    CONCRETE_CONSTANTS: names(constants, true),
    ABSTRACT_CONSTANTS: names(constants, false),
    PROPERTIES: conjunction([...typing(constants), ...component.properties]),
    VALUES: component.values.map((it) => `${it.name} = ${formula(it.value)}`).join("; "),
    CONCRETE_VARIABLES: names(variables, true),
    ABSTRACT_VARIABLES: names(variables, false),
    INVARIANT: conjunction([...typing(variables), ...component.invariant]),
    ASSERTIONS: component.assertions.map(formula).join("; "),
    INITIALISATION: initialisation && statement(initialisation),
    LOCAL_OPERATIONS: component.localOperations.map(operation).join(";"),
    OPERATIONS: component.operations.map(operation).join(";"),
  };
  const lines = Object.entries(clauses).flatMap(([word, text]) => (text ? [`${word} ${text}`] : []));
  return `${lines.join("\n")}\nEND\n`;
}
