// The theories that the formulas of one file may use, and what they add to a sequent.
import { callsBehind, callsIn } from "../../logic/calls";
import type { Sequent } from "../../logic/sequent";
import type { Term } from "../../logic/terms";
import type { Statement, Vocabulary } from "../../logic/theory";
import { digestOf } from "../digest";
import type { InputError } from "../obligation";
import { assumptionsFor, type Assumptions } from "./axioms";
import { needsShowingDefined } from "./operators";
import { vocabularyOfAll, withImports, type Axiom, type Theory } from "./theory";

/** The part of a theory that one of its own obligations is about. */
export interface Place {
  readonly kind: "operator" | "axiom" | "theorem" | "rule";
  readonly label: string;
}

/** The items before the first that passes the test; none if there is no such. */
const before = <T>(items: readonly T[], test: (item: T) => boolean): T[] =>
  items.slice(0, Math.max(0, items.findIndex(test)));

/** A theory's axioms stand after its defined operators, except as far as they do without those. */
function axiomsBefore(own: Theory, { kind, label }: Place): readonly Axiom[] {
  if (kind === "axiom") return before(own.axioms, (axiom) => axiom.label === label);
  if (kind !== "operator") return own.axioms;
  const defined = own.tree.operators.filter(({ definitions }) => definitions[0]?.kind !== "axiomatic");
  const needsDefinition = ({ statement }: Axiom): boolean =>
    typeof statement !== "string" &&
    callsBehind([statement.predicate]).some(({ operator }) => defined.some(({ name }) => name === operator.name));
  return own.axioms.some(needsDefinition) ? before(own.axioms, needsDefinition) : own.axioms;
}

export class TheoryScope {
  readonly vocabulary: Vocabulary;
  /** Covers all that a sequent gets from here. It is empty if there is no theory. */
  readonly digest: string;
  private readonly theories: readonly Theory[];

  /** `missing` are the theories that could not be found or read. With `own`, the file has that theory's obligations. */
  constructor(
    used: readonly Theory[],
    readonly missing: readonly InputError[],
    readonly own?: Theory,
  ) {
    this.theories = withImports(own ? [...used, own] : used);
    this.vocabulary = vocabularyOfAll(this.theories);
    const parts = [...this.theories.map(({ digest }) => digest), ...missing.map((error) => JSON.stringify(error))];
    this.digest = parts.length > 0 ? digestOf([own?.name ?? "", ...parts]) : "";
  }

  /** The axioms that bear on the formulas. */
  assumptions(formulas: readonly Term[], place?: Place): Assumptions {
    const { own } = this;
    const axioms = this.theories.flatMap((theory) => {
      if (theory !== own) return theory.axioms;
      return place ? axiomsBefore(theory, place) : [];
    });
    const found = assumptionsFor(formulas, axioms, this.vocabulary.types, own ? [own.name] : []);
    if (!found.axiomatic) return found;
    const unknown = this.missing.map(({ message }) => ({ label: "a theory's axioms", reason: message }));
    if (own && !place) unknown.push({ label: `the axioms of ${own.name}`, reason: "their place is not known" });
    return { ...found, omitted: [...found.omitted, ...unknown] };
  }

  /** The sequent with the axioms that bear on it, and the lemmas. Of its own theory it gets what is before `place`. */
  complete(sequent: Sequent, place?: Place): Sequent {
    if (this.theories.length === 0) return sequent;
    const formulas = [sequent.goal, ...sequent.hypotheses.map(({ predicate }) => predicate)];
    const { hypotheses, omitted } = this.assumptions(formulas, place);
    const presumed = callsBehind([...formulas, ...hypotheses.map(({ predicate }) => predicate)])
      .map(({ operator }) => operator)
      .filter(
        (operator) => needsShowingDefined(operator) && !(place?.kind === "operator" && place.label === operator.name),
      );
    const presumptions = new Map(presumed.map(({ id, theory, name }) => [id, `${theory}.${name}/Op-WD`]));
    const all = [...(sequent.omitted ?? []), ...omitted];
    return {
      ...sequent,
      hypotheses: [...hypotheses, ...sequent.hypotheses],
      ...(all.length > 0 && { omitted: all }),
      ...(presumptions.size > 0 && { presumptions }),
      ...(callsIn(formulas).length > 0 && { lemmas: this.lemmas(place) }),
    };
  }

  private lemmas(place?: Place): Statement[] {
    return this.theories
      .flatMap((theory) =>
        theory === this.own
          ? before(theory.lemmas, ({ kind, label }) => kind === place?.kind && label === place.label)
          : theory.lemmas,
      )
      .flatMap(({ statements }) => statements);
  }
}

export const NO_THEORIES = new TheoryScope([], []);
