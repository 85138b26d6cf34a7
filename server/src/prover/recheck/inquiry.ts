// The questions that the second solver is asked about one proof, and what its answers come to.
import type { Budget } from "../../logic/budget";
import { and } from "../../logic/build";
import { sameTerm } from "../../logic/equality";
import type { Sequent } from "../../logic/sequent";
import { conjunctsOf, type Term } from "../../logic/terms";
import type { ScriptWriter } from "../../smt/script";
import { simplify } from "../simplifier/simplify";
import { Translation, claimOf, type Claim } from "../smt/export";
import type { Theorem } from "../task";
import type { Values } from "../verdict";
import { afterStep, assuming, concerns, fits, opened, stepOf, withoutConditions, type Step } from "./claim";
import { extensionalities, instancesFor } from "./instances";
import { isExact, valuesFrom } from "./objections";
import type { Approach, SecondSolver } from "./second-solver";

export type Opinion =
  /** `steps` names those of the proof's own that it took for granted. */
  | { readonly status: "confirmed"; readonly steps: readonly string[] }
  | { readonly status: "contradicted"; readonly values?: Values }
  /** With `exhausted`, more work may help. */
  | { readonly status: "undecided"; readonly exhausted: boolean }
  | { readonly status: "failed"; readonly reason: string };

export const OUT_OF_TIME: Opinion = { status: "undecided", exhausted: true };
const NO_PROOF: Opinion = { status: "undecided", exhausted: false };

const MOST_SEPARATE_CONJUNCTS = 60;
const APPROACHES_TO_A_STEP = 3;

/** How a claim was arrived at. */
interface Path {
  /** The steps of the proof that have not been taken on the way. */
  readonly steps: readonly Step[];
  /** The proof's claim is false if this one is. A premise of a step need not be true. */
  readonly isNecessary: boolean;
}

export class Inquiry {
  constructor(
    private readonly claimed: Sequent,
    private readonly disputed: Sequent,
    private readonly theorems: readonly Theorem[],
    private readonly reserved: (name: string) => boolean,
    private readonly solver: SecondSolver,
    private readonly writer: ScriptWriter,
    private readonly budget: Budget,
  ) {}

  opinion(): Promise<Opinion> {
    const steps = this.theorems.filter(({ stated }) => !stated).map(stepOf);
    return this.about(claimOf(this.claimed), { steps, isNecessary: true });
  }

  /** A conjunction gets one try as a whole, and is then shown part by part. */
  private async about(closed: Claim, path: Path): Promise<Opinion> {
    const claim = opened(closed, this.reserved);
    const parts = conjunctsOf(claim.goal);
    if (parts.length < 2 || parts.length > MOST_SEPARATE_CONJUNCTS) return this.persist(claim, path);
    const whole = await this.ask(claim, this.solver.approaches[0], 0, path.isNecessary);
    return whole.status === "undecided" ? this.aboutEach(claim, parts, path) : whole;
  }

  private async aboutEach({ assumptions }: Claim, goals: readonly Term[], path: Path): Promise<Opinion> {
    const steps: string[] = [];
    for (const goal of goals) {
      const opinion = await this.about({ assumptions, goal }, path);
      if (opinion.status !== "confirmed") return opinion;
      steps.push(...opinion.steps);
    }
    return { status: "confirmed", steps };
  }

  /**
   * Goes round the approaches while one of them could use more work. After the first, it tries the steps that the proof
   * took to this goal; after the first round, its other steps.
   */
  private async persist(claim: Claim, path: Path): Promise<Opinion> {
    const steps = path.steps.filter((step) => concerns(step, claim));
    // The simplifier only picks the steps to try first.
    const likely = steps.filter(({ conclusion }) => sameTerm(conclusion, simplify(claim.goal)));
    const stages = [likely, steps.filter((step) => !likely.includes(step))];
    let hopeful = this.solver.approaches;
    let failure: Opinion | undefined;
    for (let round = 0; hopeful.length > 0; round++) {
      const next: Approach[] = [];
      for (const approach of hopeful) {
        if (this.budget.expired) return failure ?? OUT_OF_TIME;
        const opinion = await this.ask(claim, approach, round, path.isNecessary);
        if (opinion.status === "failed") failure ??= opinion;
        else if (opinion.status !== "undecided") return opinion;
        else if (opinion.exhausted) next.push(approach);
        const due = stages.splice(0, approach === hopeful.at(-1) ? 2 : approach === hopeful[0] ? 1 : 0).flat();
        const followed = await this.bySteps(claim, due, path);
        if (followed) return followed;
      }
      hopeful = next;
    }
    return failure ?? (this.budget.expired ? OUT_OF_TIME : NO_PROOF);
  }

  /** A confirmation, if the goal follows from the conclusion of a step, and that step's premises from the assumptions. */
  private async bySteps(claim: Claim, steps: readonly Step[], path: Path): Promise<Opinion | undefined> {
    for (const step of steps) {
      if (!(await this.isEasy(assuming(afterStep(claim, step), extensionalities(claim.goal))))) continue;
      const needed = step.premises.filter(
        (premise) => !claim.assumptions.some((it) => sameTerm(it.predicate, premise)),
      );
      const rest = { steps: path.steps.filter((other) => other !== step), isNecessary: false };
      const opinion = await this.about({ assumptions: claim.assumptions, goal: and(needed) }, rest);
      if (opinion.status === "confirmed") return { status: "confirmed", steps: [step.theorem.name, ...opinion.steps] };
    }
    return undefined;
  }

  private async isEasy(claim: Claim): Promise<boolean> {
    for (const approach of this.solver.approaches.slice(0, APPROACHES_TO_A_STEP)) {
      if (!this.budget.expired && (await this.ask(claim, approach, 0, false)).status === "confirmed") return true;
    }
    return false;
  }

  /** The claim as the approach states it: lean, or with lemmas. The theorems of theories count as hypotheses. */
  private statedFor({ encoding, isLean }: Approach, claim: Claim): Claim {
    const basis = isLean ? withoutConditions(claim) : claim;
    return this.theorems.reduce(
      (sofar, theorem) => (theorem.stated && fits(theorem, sofar) ? assuming(sofar, [theorem]) : sofar),
      assuming(basis, encoding.lemmas === "none" ? [] : instancesFor(claim)),
    );
  }

  private async ask(claim: Claim, approach: Approach, round: number, isNecessary: boolean): Promise<Opinion> {
    const { claimed, disputed, budget } = this;
    const translation = new Translation(this.statedFor(approach, claim), approach.encoding, this.writer, budget);
    const reply = await approach.ask(translation, round, budget);
    switch (reply.status) {
      case "unsat":
        return { status: "confirmed", steps: [] };
      case "sat": {
        if (!isNecessary) return NO_PROOF;
        const values = reply.model && valuesFrom(disputed, reply.model, translation, budget);
        return values || (!approach.isLean && disputed === claimed && isExact(claimed, translation))
          ? { status: "contradicted", values }
          : NO_PROOF;
      }
      case "unknown":
        return { status: "undecided", exhausted: reply.exhausted };
      case "failed":
        return reply;
    }
  }
}
