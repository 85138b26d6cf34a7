// The axioms that bear on some formulas, as hypotheses. Values are a counter-example only if these hold too.
import { functionalityOf } from "../../logic/axiomatic";
import { headOfUse } from "../../logic/build";
import { callsBehind, callsIn, constantsOf } from "../../logic/calls";
import type { Typing } from "../../logic/retyping";
import type { Hypothesis, OmittedHypothesis } from "../../logic/sequent";
import { isComplete, statementAt, typingsOf } from "../../logic/statements";
import type { Term } from "../../logic/terms";
import type { Statement, Use } from "../../logic/theory";
import { carriersOf } from "../../logic/variables";
import type { Axiom } from "./theory";

export interface Assumptions {
  readonly hypotheses: readonly Hypothesis[];
  readonly omitted: readonly OmittedHypothesis[];
  /** The formulas rest on an axiomatic operator or type. */
  readonly axiomatic: boolean;
}

/** An axiom may speak of its operator at a larger type, and so bring in ever more instances. */
const MOST_ROUNDS = 6;
const MOST_INSTANCES = 500;

function functionality(use: Use): Hypothesis[] {
  const predicate = functionalityOf(use);
  const label = `${use.operator.theory}.${use.operator.name}`;
  return predicate ? [{ label, predicate, selected: false, implicit: true }] : [];
}

const constantsIn = (terms: readonly Term[]): Use[] => callsIn(terms).flatMap(constantsOf);

/** What of the theories some formulas have come to speak of. */
class Reach {
  readonly constants = new Map<string, Use>();
  /** Those of the constants' operators, and of the axiomatic types. */
  readonly names = new Set<string>();
  readonly theories = new Set<string>();

  constructor(private readonly types: ReadonlySet<string>) {}

  add(terms: readonly Term[]): void {
    for (const use of constantsIn(terms)) {
      this.constants.set(headOfUse(use), use);
      this.names.add(use.operator.name);
    }
    for (const name of terms.flatMap((term) => this.typesIn(term))) this.names.add(name);
    for (const { operator } of callsBehind(terms)) this.theories.add(operator.theory);
  }

  /** An axiom that says nothing of an axiomatic operator or type may still be false, so it goes with its theory. */
  typingsOf({ block, theory }: Axiom, statement: Statement): Typing[] {
    const [generic, types] = [constantsIn([statement.predicate]), this.typesIn(statement.predicate)];
    const typings = typingsOf(statement, generic, [...this.constants.values()]);
    if (typings.length > 0) return typings;
    const isGeneric = statement.typeParameters.length > 0 && generic.length > 0;
    const isReached =
      [...types, ...(isGeneric ? [] : block)].some((name) => this.names.has(name)) ||
      (generic.length + types.length === 0 && this.theories.has(theory));
    return isReached ? [new Map()] : [];
  }

  private typesIn(term: Term): string[] {
    return [...carriersOf(term)].filter((name) => this.types.has(name));
  }
}

/** `types` are the axiomatic ones. The formulas are taken to speak of the theories named in `within`. */
export function assumptionsFor(
  formulas: readonly Term[],
  axioms: readonly Axiom[],
  types: ReadonlySet<string>,
  within: readonly string[],
): Assumptions {
  const reach = new Reach(types);
  reach.add(formulas);
  for (const name of within) reach.theories.add(name);
  const hypotheses = new Map<Term, Hypothesis>();
  const omitted = new Map<string, OmittedHypothesis>();
  const omit = ({ theory, label }: Axiom, reason: string): void =>
    void omitted.set(`${theory}.${label}`, { label: `${theory}.${label}`, reason });
  for (let round = 0, known = -1; hypotheses.size > known; round++) {
    known = hypotheses.size;
    for (const axiom of axioms) {
      const { statement } = axiom;
      if (typeof statement === "string") {
        if (reach.names.size > 0 || reach.theories.has(axiom.theory)) omit(axiom, `it cannot be read: ${statement}`);
        continue;
      }
      for (const typing of reach.typingsOf(axiom, statement)) {
        const predicate = isComplete(statement, typing) ? statementAt(statement, typing) : undefined;
        if (predicate && hypotheses.has(predicate)) continue;
        if (predicate && round < MOST_ROUNDS && hypotheses.size < MOST_INSTANCES) {
          hypotheses.set(predicate, { label: statement.label, predicate, selected: false });
        } else omit(axiom, "it would have to hold at every type");
      }
    }
    reach.add([...hypotheses.keys()].slice(known));
  }
  return {
    hypotheses: [...[...reach.constants.values()].flatMap(functionality), ...hypotheses.values()],
    omitted: [...omitted.values()],
    axiomatic: reach.names.size > 0,
  };
}
