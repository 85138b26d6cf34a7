// Removes from a goal the parts that the facts plainly give.
import { TRUE, and, forall, implies, not, or } from "../../logic/build";
import { isOp, type Term } from "../../logic/terms";
import type { Fact } from "../task";
import { simplifiedConjuncts } from "./conjuncts";
import { Derivation } from "./derivation";
import { INFERENCES } from "./inferences";
import { Knowledge } from "./knowledge";

/** Stands for what a part of the goal assumes, or for the goal's own definedness. */
export const goalFact = (predicate: Term, definedness = false): Fact => ({
  predicate,
  sources: [],
  selected: true,
  definedness,
});

export class Discharger {
  /** The facts that the removed parts rest on. */
  readonly used = new Set<Fact>();

  /** `isTaken` tells the names that the facts use, which a variable bound in the goal must not be confused with. */
  constructor(private readonly isTaken: (name: string) => boolean) {}

  /** What is left of a simplified goal. Wherever the facts are true and the goal is false, that is false too. */
  remainder(goal: Term, knowledge: Knowledge): Term {
    const [known] = knowledge.about("holds", goal);
    if (known) {
      this.used.add(known.fact);
      return TRUE;
    }
    if (isOp(goal, "and")) return and(goal.args.map((part) => this.remainder(part, knowledge)));
    if (isOp(goal, "implies")) return implies(goal.args[0], this.assuming(goal.args[0], goal.args[1], knowledge));
    if (
      goal.kind === "quantifier" &&
      goal.quantifier === "forall" &&
      !goal.variables.some(({ name }) => this.isTaken(name))
    ) {
      const bound = new Set(goal.variables.map(({ name }) => name));
      const inner = new Discharger((name) => bound.has(name) || this.isTaken(name));
      const body = inner.remainder(goal.body, knowledge);
      inner.used.forEach((fact) => this.used.add(fact));
      return forall(goal.variables, body);
    }
    const derivation = new Derivation(knowledge, INFERENCES);
    if (derivation.shows(goal)) {
      derivation.used.forEach((fact) => this.used.add(fact));
      return TRUE;
    }
    if (!isOp(goal, "or")) return goal;
    const others = goal.args.slice(0, -1);
    const last = this.assuming(not(or(others)), goal.args[others.length], knowledge);
    return isOp(last, "true") ? TRUE : or([...others, last]);
  }

  private assuming(premise: Term, conclusion: Term, knowledge: Knowledge): Term {
    const premises = simplifiedConjuncts(premise).map((part) => goalFact(part));
    return this.remainder(conclusion, new Knowledge(premises, knowledge));
  }
}
