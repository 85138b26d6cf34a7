// Answers the evaluator's questions about closed predicates over infinite sets, by proof or by a confirmed witness.
import type { Budget } from "../../logic/budget";
import { and, forall, identifier, implies, make, not } from "../../logic/build";
import { definedness } from "../../logic/definedness";
import { TermMap } from "../../logic/equality";
import { isHigherOrder } from "../../evaluator/binders/higher-order";
import { Evaluator } from "../../evaluator/evaluator";
import type { Model } from "../../logic/model";
import { recurrenceIn } from "../../logic/recurrence/recurrence";
import { isOp, type Term } from "../../logic/terms";
import { elementType } from "../../logic/types";
import { freeIdentifiers } from "../../logic/variables";
import { taskOf } from "../preprocessing";
import { constraintsOf } from "../clp/constraint";
import { search, type Sizes } from "../clp/search";
import { Solutions, sizesIn } from "../clp/solutions";
import { modelFor } from "../clp/values";
import { simplify } from "../simplifier/simplify";
import { partsOf } from "../tactics/subterms";
import type { Task } from "../task";
import { withoutDescriptions } from "../theorems/descriptions";
import { DEFAULT_OPTIONS } from "../verdict";

const STEPS_FOR_A_GLANCE = 2_000;
const STEPS_FOR_A_QUESTION = 200_000;
const DEEPEST_QUESTION = 2;

/** The same claim with a quantifier in front, where it compares sets: a witness can then refute it. */
function pointwise(claim: Term): Term {
  if (isOp(claim, "not") && claim.args[0].kind === "quantifier" && claim.args[0].quantifier === "exists") {
    return forall(claim.args[0].variables, not(claim.args[0].body));
  }
  if (!(isOp(claim, "subset") || isOp(claim, "eq")) || claim.args[0].type.kind !== "set") return claim;
  const x = identifier("x", elementType(claim.args[0].type));
  return forall([x], make(claim.op === "eq" ? "iff" : "implies", ...claim.args.map((set) => make("in", x, set))));
}

const hasRecursiveFunction = (claim: Term): boolean => partsOf([claim]).some(recurrenceIn);

/** Its answers hold for carrier sets of the given sizes. */
export class Oracle {
  private answers = new TermMap<boolean | undefined>();
  private readonly established = new Set<Term>();
  private defers = false;

  constructor(
    readonly carriers: Sizes,
    private readonly solutions = new Solutions(),
    private readonly depth = 0,
  ) {}

  evaluator(values: Model["values"], budget: Budget): Evaluator {
    const oracle = (question: Term, briefly: boolean): boolean | undefined =>
      briefly
        ? (this.answers.get(question) ?? (this.isTheorem(question, budget) || undefined))
        : this.answers.remember(question, () => this.decide(question, budget));
    return new Evaluator({ carriers: this.carriers, values }, { budget, oracle });
  }

  /** The questions that it could not answer. */
  unanswered(): Term[] {
    return [...this.answers.entries()].flatMap(([question, answer]) => (answer === undefined ? [question] : []));
  }

  /** Keeps from long searches on questions about infinitely many sets, which suit another engine better. */
  defer(): void {
    this.defers = true;
  }

  /** Makes the searches that it has deferred from now on; false if there are none. */
  resume(): boolean {
    const deferred = this.defers ? this.unanswered().filter(isHigherOrder) : [];
    const kept = [...this.answers.entries()].filter(([question]) => !deferred.includes(question));
    [this.answers, this.defers] = [new TermMap(), false];
    for (const [question, answer] of kept) this.answers.set(question, answer);
    return deferred.length > 0;
  }

  /** Takes an answer that another engine proved. */
  learn(question: Term, answer: boolean): void {
    this.answers.set(question, answer);
    if (answer) this.established.add(question);
    this.solutions.theoremsAt(sizesIn(question, this.carriers)).learn(answer ? question : not(question));
  }

  /** The task of proving a closed claim that is known to be defined. Its recursive functions are given by their equations. */
  taskFor(claim: Term, budget: Budget): Task {
    const lemmas = [...this.established].filter(hasRecursiveFunction);
    const isRecursive = hasRecursiveFunction(claim);
    const goal = withoutDescriptions(
      isRecursive ? implies(and(lemmas), claim) : pointwise(simplify(claim)),
      (condition) => [definedness(condition), condition].every((part) => this.isTheorem(part, budget)),
    );
    // Only the claim was found to be defined. An operator's definition, which the simplifier puts in, may not be.
    const defined = isRecursive ? goal : claim;
    return taskOf({ notation: "event-b", hypotheses: [], goal: defined, goalDefinedness: "assumed" }, goal);
  }

  private isTheorem(claim: Term, budget: Budget): boolean {
    const holds = this.solutions.isTheorem(claim, this.carriers, budget);
    if (holds && claim.kind === "quantifier") this.established.add(claim);
    return holds;
  }

  private decide(question: Term, budget: Budget): boolean | undefined {
    if (this.depth > DEEPEST_QUESTION) return undefined;
    const denial = not(question);
    const refuted = (answer: boolean | undefined): boolean | undefined => (answer === undefined ? undefined : !answer);
    const solved = (claim: Term, steps: number): boolean | undefined =>
      hasRecursiveFunction(claim) ? undefined : this.test(claim, budget.slice(steps));
    const quick = solved(question, STEPS_FOR_A_GLANCE) ?? (this.isTheorem(question, budget) || undefined);
    if (quick !== undefined || (this.defers && isHigherOrder(question))) return quick;
    return (
      solved(question, STEPS_FOR_A_QUESTION) ??
      refuted(solved(denial, STEPS_FOR_A_QUESTION)) ??
      refuted(this.isTheorem(denial, budget) || undefined)
    );
  }

  private test(claim: Term, budget: Budget): boolean | undefined {
    const task = this.taskFor(claim, budget);
    if (isOp(task.goal, "true")) return true;
    const constraints = constraintsOf(task);
    const carriers = sizesIn(claim, this.carriers);
    const finding = search(constraints, {
      options: DEFAULT_OPTIONS,
      solutions: this.solutions,
      budget,
      carriers,
    });
    if (finding.status !== "sat") return finding.status === "unsat" ? true : undefined;
    const witnesses = constraints.flatMap(({ predicate }) => [...freeIdentifiers(predicate).values()]);
    if (witnesses.length === 0) return undefined;
    const { values } = modelFor(finding.model, witnesses);
    const evaluator = new Oracle(this.carriers, this.solutions, this.depth + 1).evaluator(
      values,
      budget.slice(STEPS_FOR_A_QUESTION),
    );
    return constraints.every(({ predicate }) => evaluator.truth(predicate).status === "true") ? false : undefined;
  }
}

/** An evaluator whose questions go to the simplifier and the solver. */
export function evaluatorWithOracle(model: Model, budget: Budget): Evaluator {
  return new Oracle(model.carriers).evaluator(model.values, budget);
}
