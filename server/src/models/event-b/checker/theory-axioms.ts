// The axioms of theories as axioms of a component, so that a trace keeps to them as it does to those of a context.
import { constantOf } from "../../../logic/build";
import { callsIn, constantsOf } from "../../../logic/calls";
import type { Term } from "../../../logic/terms";
import type { Assertion, CheckedComponent } from "../checked";

function formulasOf(component: CheckedComponent): Term[] {
  const own = [...component.contexts.flatMap(({ ownAxioms }) => ownAxioms), ...component.axioms];
  if (component.kind === "context") return own.map(({ predicate }) => predicate);
  const events = [...(component.initialisation ? [component.initialisation] : []), ...component.events];
  const parts = events.flatMap(({ guards, witnesses, actions }) => [...guards, ...witnesses, ...actions]);
  return [
    ...[...own, ...component.invariants, ...parts].map(({ predicate }) => predicate),
    ...component.variants.map(({ expression }) => expression),
    ...(component.abstraction ? formulasOf(component.abstraction) : []),
  ];
}

export function withTheoryAxioms(component: CheckedComponent): CheckedComponent {
  const { theories, origin, name } = component;
  if (theories.digest === "") return component;
  const formulas = formulasOf(component);
  const axioms = theories.assumptions(formulas).hypotheses.map(({ label, predicate }): Assertion => ({
    label,
    predicate,
    theorem: false,
    origin,
    component: name,
    text: label,
  }));
  const uses = callsIn([...formulas, ...axioms.map(({ predicate }) => predicate)]).flatMap(constantsOf);
  const constants = new Map(uses.map(constantOf).map((constant) => [constant.name, constant]));
  return {
    ...component,
    axioms: [...axioms, ...component.axioms],
    constants: [...component.constants, ...constants.values()],
  };
}
