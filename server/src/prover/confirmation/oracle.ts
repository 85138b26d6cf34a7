// Answers the evaluator's questions about closed predicates over infinite sets, by proof or by a confirmed witness.
import type { Budget } from "../../logic/budget";
import { forall, identifier, make, not } from "../../logic/build";
import { TermMap } from "../../logic/equality";
import { isHigherOrder } from "../../evaluator/binders/higher-order";
import { Evaluator } from "../../evaluator/evaluator";
import type { Model } from "../../logic/model";
import { isOp, type Term } from "../../logic/terms";
import { elementType } from "../../logic/types";
import { carriersOf, freeIdentifiers } from "../../logic/variables";
import { taskOf } from "../preprocessing";
import { constraintsOf } from "../clp/constraint";
import { search, type Sizes } from "../clp/search";
import { Solutions } from "../clp/solutions";
import { modelFor } from "../clp/values";
import { simplify } from "../simplifier/simplify";
import type { Task } from "../task";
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

/** The task of proving a closed claim that is known to be defined. */
export const taskForClaim = (claim: Term): Task =>
  taskOf({ notation: "event-b", hypotheses: [], goal: pointwise(simplify(claim)), goalDefinedness: "assumed" });

/** Its answers hold for carrier sets of the given sizes. */
export class Oracle {
  private readonly answers = new TermMap<boolean | undefined>();

  constructor(
    readonly carriers: Sizes,
    private readonly solutions = new Solutions(),
    private readonly depth = 0,
  ) {}

  evaluator(values: Model["values"], budget: Budget): Evaluator {
    const oracle = (question: Term): boolean | undefined =>
      this.answers.remember(question, () => this.decide(question, budget));
    return new Evaluator({ carriers: this.carriers, values }, { budget, oracle });
  }

  /** The questions that it could not answer. */
  unanswered(): Term[] {
    return [...this.answers.entries()].flatMap(([question, answer]) => (answer === undefined ? [question] : []));
  }

  /** Takes an answer that another engine proved. */
  learn(question: Term, answer: boolean): void {
    this.answers.set(question, answer);
    this.solutions.theoremsAt(this.sizesIn(question)).learn(answer ? question : not(question));
  }

  private decide(question: Term, budget: Budget): boolean | undefined {
    if (this.depth > DEEPEST_QUESTION) return undefined;
    const [general, sized] = [undefined, this.sizesIn(question)].map((sizes) => this.solutions.theoremsAt(sizes));
    const methods: ((claim: Term) => boolean | undefined)[] = [
      (claim) => general.has(claim) || sized.has(claim) || undefined,
      (claim) =>
        claim === question && !isHigherOrder(claim) ? this.test(claim, budget.slice(STEPS_FOR_A_GLANCE)) : undefined,
      (claim) => (claim === question && general.proves(claim, budget)) || undefined,
      (claim) => this.test(claim, budget.slice(STEPS_FOR_A_QUESTION)),
      (claim) => sized.proves(claim, budget) || undefined,
    ];
    for (const method of methods) {
      for (const answer of [true, false]) {
        const holds = method(answer ? question : not(question));
        if (holds !== undefined) return holds === answer;
      }
    }
    return undefined;
  }

  private sizesIn(claim: Term): Sizes {
    return new Map([...carriersOf(claim)].map((name) => [name, this.carriers.get(name) ?? 1]));
  }

  private test(claim: Term, budget: Budget): boolean | undefined {
    const task = taskForClaim(claim);
    if (isOp(task.goal, "true")) return true;
    const constraints = constraintsOf(task);
    const carriers = this.sizesIn(claim);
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
