// Finds hypotheses that claim too much: those that contradict each other at extreme values of their variables.
import type { Budget } from "../../logic/budget";
import { and, element, identifier, withChildren } from "../../logic/build";
import { definedness } from "../../logic/definedness";
import { TermMap } from "../../logic/equality";
import { childrenOf, isOp, type Term } from "../../logic/terms";
import { carriersOf, freeIdentifiersOfAll } from "../../logic/variables";
import { derived, type Constraint } from "../clp/constraint";
import { contradictionIn, reduce, type Reduction } from "../clp/reduction";
import { Derivation } from "../simplifier/derivation";
import { INFERENCES } from "../simplifier/inferences";
import { Knowledge } from "../simplifier/knowledge";
import { goalFact } from "../simplifier/discharge";
import { isUniversal } from "../simplifier/shapes";
import type { Fact } from "../task";
import { Sampler } from "./samples";

const MOST_NESTED = 2;

function samplerFor({ constraints, carriers }: Reduction): Sampler {
  const identifiers = [...freeIdentifiersOfAll(constraints.map(({ predicate }) => predicate)).values()];
  return new Sampler((carrier) => {
    const size = carriers.get(carrier);
    if (size) return [element(carrier, 0), element(carrier, size - 1)];
    return identifiers.filter(({ type }) => type.kind === "carrier" && type.name === carrier);
  });
}

/** Turns constraints into ground ones, dropping premises that the other constraints plainly give. */
class Grounder {
  private readonly behind = new Map<Fact, Constraint>();
  private readonly knowledge: Knowledge;
  private readonly sampler: Sampler;

  constructor(
    private readonly reduction: Reduction,
    private readonly budget: Budget,
  ) {
    for (const constraint of reduction.constraints) this.behind.set(goalFact(constraint.predicate), constraint);
    this.knowledge = new Knowledge([...this.behind.keys()]);
    this.sampler = samplerFor(reduction);
  }

  ground(constraint: Constraint, nesting = 0): Constraint[] {
    const { predicate } = constraint;
    this.budget.spend();
    if (isOp(predicate, "implies")) {
      const derivation = new Derivation(this.knowledge, INFERENCES);
      if (nesting === 0 || !derivation.shows(and([definedness(predicate.args[0]), predicate.args[0]])))
        return [constraint];
      const reasons = [constraint, ...derivation.used.flatMap((fact) => this.behind.get(fact) ?? [])];
      return derived(predicate.args[1], reasons).flatMap((part) => this.ground(part, nesting));
    }
    if (!isUniversal(predicate)) return [constraint];
    const instances = nesting < MOST_NESTED ? this.sampler.instances(predicate) : [];
    const sizes = [...carriersOf(predicate)].flatMap((name) => this.reduction.sizedBy.get(name) ?? []);
    return instances
      .flatMap((instance) => derived(instance, [constraint, ...sizes]))
      .flatMap((part) => this.ground(part, nesting + 1));
  }
}

/** Gives each application of an unknown function a name, so that two equations about it can meet. */
function abstractApplications(constraints: readonly Constraint[]): Constraint[] {
  const names = new TermMap<Term>();
  let count = 0;
  const abstract = (term: Term): Term => {
    if (term.kind === "quantifier" || term.kind === "comprehension") return term;
    if (!isOp(term, "apply")) return withChildren(term, childrenOf(term).map(abstract));
    return names.remember(term, () => identifier(`value ${count++}`, term.type));
  };
  return constraints.flatMap((constraint) => derived(abstract(constraint.predicate), [constraint]));
}

/** Constraints that contradict each other, if sample instances show it. Throws when the budget runs out. */
export function contradictionBySamples(
  constraints: readonly Constraint[],
  budget: Budget,
): readonly Constraint[] | undefined {
  const reduction = reduce(constraints, new Map(), budget, { functions: false });
  const grounder = new Grounder(reduction, budget);
  const ground = abstractApplications(reduction.constraints.flatMap((constraint) => grounder.ground(constraint)));
  return contradictionIn(reduce(ground, reduction.carriers, budget).constraints);
}
