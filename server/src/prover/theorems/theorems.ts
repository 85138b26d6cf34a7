// Proves the closed claims that contexts make of infinite sets, such as induction axioms and the properties of defined
// operators. It keeps each step's result, so the obligations of a project share the work, and one that runs out of
// time leaves its progress to the next.
import { Budget, BudgetExhausted } from "../../logic/budget";
import { not } from "../../logic/build";
import { definedness } from "../../logic/definedness";
import { TermMap } from "../../logic/equality";
import { childrenOf, isOp, type Term } from "../../logic/terms";
import { refutation } from "../../solver/solve";
import { given } from "../clp/constraint";
import { contradictionIn, reduce } from "../clp/reduction";
import { simplifiedConjuncts } from "../simplifier/conjuncts";
import { Derivation } from "../simplifier/derivation";
import { goalFact } from "../simplifier/discharge";
import { INFERENCES } from "../simplifier/inferences";
import { Knowledge } from "../simplifier/knowledge";
import { partsOf } from "../tactics/subterms";
import { DEFAULT_OPTIONS } from "../verdict";
import { withoutDescriptions } from "./descriptions";
import { withoutFixedPoints } from "./fixed-points";
import { formulaOf, memberwise, subgoals, type Goal } from "./goals";
import { inductiveGoals } from "./least-counterexample";
import { Unfolder } from "./unfolding";

const STEPS_FOR_A_GOAL = 40_000;
const MOST_CLAIMS = 5_000;
const STEPS_FOR_CASES = 5_000;

/** The solver declares a set from the set that it is in, so a family is better taken member by member. */
const comparesFamilies = (conclusion: Term): boolean =>
  isOp(conclusion, "subset") &&
  childrenOf(conclusion).some(({ type }) => type.kind === "set" && type.element.kind === "set");

/** Its proofs hold for the given sizes of carrier sets, and for any size of the others. */
export class Theorems {
  /** What was cut short by time has no entry in these. */
  private claims = new TermMap<boolean>();
  private steps = new TermMap<boolean>();
  private asked = 0;
  private readonly unfolder = new Unfolder((predicates) => this.contradict(predicates, new Budget(STEPS_FOR_CASES)));

  constructor(private readonly carriers: ReadonlyMap<string, number> = new Map()) {}

  /** Whether the claim has been proved already. */
  has(claim: Term): boolean {
    return this.claims.get(claim) === true;
  }

  /** Takes a claim that another engine has proved. */
  learn(claim: Term): void {
    this.claims.set(claim, true);
  }

  /** True only if the claim holds for all values of its identifiers. It must be defined for all of them. */
  proves(claim: Term, budget: Budget): boolean {
    if (!this.claims.has(claim) && ++this.asked % MOST_CLAIMS === 0)
      [this.claims, this.steps] = [new TermMap(), new TermMap()];
    try {
      return this.shows(claim, budget);
    } catch (error) {
      if (error instanceof BudgetExhausted) return false;
      throw error;
    }
  }

  unfolded(term: Term): Term {
    return this.unfolder.unfolded(term);
  }

  private shows(claim: Term, budget: Budget): boolean {
    return this.claims.remember(claim, () => {
      const isTheorem = (condition: Term): boolean =>
        this.shows(definedness(condition), budget) && this.shows(condition, budget);
      const conclusion = withoutDescriptions(claim, isTheorem);
      return subgoals({ premises: [], conclusion }).every((goal) => this.showsGoal(goal, budget));
    });
  }

  private showsGoal(goal: Goal, budget: Budget): boolean {
    const member = memberwise(goal);
    if (member && subgoals(member).every((part) => this.showsGoal(part, budget))) return true;
    return [goal, ...(member ? [] : inductiveGoals(goal))].some((version) => this.showsDirectly(version, budget));
  }

  private showsDirectly(goal: Goal, budget: Budget): boolean {
    return subgoals({ premises: [], conclusion: this.unfolded(formulaOf(goal)) }).every((part) => {
      const member = comparesFamilies(part.conclusion) && memberwise(part);
      if (member) return this.showsDirectly(member, budget);
      return this.steps.remember(formulaOf(part), () => {
        const { premises, conclusion } = withoutFixedPoints(part);
        const isShown =
          isPlain({ premises, conclusion }) ||
          this.contradict([...premises, not(conclusion)], budget.slice(STEPS_FOR_A_GOAL));
        if (!isShown && budget.expired) throw new BudgetExhausted("time");
        return isShown;
      });
    });
  }

  private contradict(predicates: readonly Term[], budget: Budget): boolean {
    const facts = predicates.flatMap(simplifiedConjuncts).map((part) => given(goalFact(part)));
    // A reduction numbers enumerated values as it likes, which it may not where elements have numbers already.
    const isNumbered = partsOf(predicates).some((part) => part.kind === "element" && !this.carriers.has(part.carrier));
    const { constraints, carriers } = isNumbered
      ? { constraints: facts, carriers: this.carriers }
      : reduce(facts, this.carriers, budget.slice(Infinity));
    const reduced = constraints.map(({ predicate }) => predicate);
    return (
      contradictionIn(constraints) !== undefined ||
      refutation(reduced, { ...DEFAULT_OPTIONS, budget, carriers }).status === "unsat"
    );
  }
}

function isPlain({ premises, conclusion }: Goal): boolean {
  const facts = premises.flatMap(simplifiedConjuncts).map((part) => goalFact(part));
  return new Derivation(new Knowledge(facts), INFERENCES).shows(conclusion);
}
