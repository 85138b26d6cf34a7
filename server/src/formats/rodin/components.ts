// Reads Rodin's machines (.bum) and contexts (.buc). Elements of other plug-ins are passed over, as Rodin's core does.
import { basename } from "node:path";
import { DEFAULT_VARIANT_LABEL, INITIALISATION } from "../../models/event-b/tree";
import type { Component, Convergence, Element, Event, Labelled, ModelFile, Name } from "../../models/event-b/tree";
import type { InputError } from "../../models/obligation";
import type { SourceText } from "../../models/source-text";
import { withoutExtension } from "../input";
import { parseXml, type XmlElement, type XmlKind } from "../xml";
import { CORE } from "./handles";

export const RODIN_MODEL: XmlKind = {
  description: "a Rodin machine or context",
  roots: [`${CORE}machineFile`, `${CORE}contextFile`],
  remedy: "save it again in Rodin",
};

/** By Rodin's number for each. */
export const CONVERGENCE_CODES: readonly Convergence[] = ["ordinary", "convergent", "anticipated"];

const UPGRADE = "open the project in a current Rodin, which converts it";

/** Never throws. The component has the name of its file. */
export function readRodinModel(source: SourceText): ModelFile {
  try {
    const errors: InputError[] = [];
    return {
      components: [componentOf(new Children(parseXml(source.text, RODIN_MODEL), source, errors))],
      refused: [],
      errors,
    };
  } catch (error) {
    return { components: [], refused: [], errors: [source.errorFrom(error)] };
  }
}

const attribute = ({ attributes }: XmlElement, name: string): string | undefined => attributes[CORE + name];

const elementOf = (xml: XmlElement): Element => ({
  span: { start: xml.start, end: xml.end },
  comment: attribute(xml, "comment") || undefined,
  id: xml.attributes.name,
});

/** The children of an element, each taken by its kind. */
class Children {
  private readonly left: Set<XmlElement>;

  constructor(
    readonly parent: XmlElement,
    readonly source: SourceText,
    readonly errors: InputError[],
  ) {
    this.left = new Set(parent.children.filter(({ name }) => name.startsWith(CORE)));
  }

  take(kind: string): XmlElement[] {
    return [...this.left].filter((child) => child.name === CORE + kind && this.left.delete(child));
  }

  names(kind: string, key: "identifier" | "target"): Name[] {
    return this.take(kind).map((xml) => ({ ...elementOf(xml), name: attribute(xml, key) ?? "" }));
  }

  formulas(kind: string, key: "predicate" | "assignment" | "expression", defaultLabel = ""): Labelled[] {
    return this.take(kind).map((xml) => ({
      ...elementOf(xml),
      label: attribute(xml, "label") ?? defaultLabel,
      formula: { text: attribute(xml, key) ?? "" },
      theorem: attribute(xml, "theorem") === "true",
    }));
  }

  complain(xml: XmlElement, message: string): void {
    this.errors.push(this.source.errorAt(elementOf(xml).span, message));
  }

  /** Reports what was not taken, and tells whether there was any. */
  refuseRest(): boolean {
    for (const xml of this.left) this.complain(xml, `<${xml.name}> is not known here: ${UPGRADE}`);
    return this.left.size > 0;
  }
}

function componentOf(children: Children): Component {
  const { parent, source, errors } = children;
  const element = elementOf(parent);
  const unit = {
    ...element,
    name: withoutExtension(basename(source.file)),
    heading: element.span,
    source,
    spelling: "rodin",
    mayLackNames: false,
  } as const;
  if (parent.name === `${CORE}contextFile`) {
    return {
      kind: "context",
      ...unit,
      extends: children.names("extendsContext", "target"),
      sets: children.names("carrierSet", "identifier"),
      constants: children.names("constant", "identifier"),
      axioms: children.formulas("axiom", "predicate"),
      damaged: children.refuseRest(),
    };
  }
  return {
    kind: "machine",
    ...unit,
    refines: children.names("refinesMachine", "target"),
    sees: children.names("seesContext", "target"),
    variables: children.names("variable", "identifier"),
    invariants: children.formulas("invariant", "predicate"),
    variants: children.formulas("variant", "expression", DEFAULT_VARIANT_LABEL),
    events: children.take("event").map((xml) => eventOf(new Children(xml, source, errors))),
    damaged: children.refuseRest(),
  };
}

function eventOf(children: Children): Event {
  const { parent, errors } = children;
  const before = errors.length;
  const element = elementOf(parent);
  const name = attribute(parent, "label") ?? "";
  const convergence = CONVERGENCE_CODES[Number(attribute(parent, "convergence") ?? 0)] as Convergence | undefined;
  if (!convergence) children.complain(parent, `the convergence of ${name} must be 0, 1 or 2`);
  if (attribute(parent, "inherited") === "true") children.complain(parent, `${name} is an inherited event: ${UPGRADE}`);
  const parts = {
    refines: children
      .names("refinesEvent", "target")
      .filter((abstract) => name !== INITIALISATION || abstract.name !== name),
    parameters: children.names("parameter", "identifier"),
    guards: children.formulas("guard", "predicate"),
    witnesses: children.formulas("witness", "predicate"),
    actions: children.formulas("action", "assignment"),
  };
  children.refuseRest();
  return {
    ...element,
    name,
    heading: element.span,
    convergence: convergence ?? "ordinary",
    extended: attribute(parent, "extended") === "true",
    ...parts,
    unread: errors.length > before ? errors.slice(before) : undefined,
  };
}
