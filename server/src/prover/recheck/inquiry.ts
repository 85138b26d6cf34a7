// The questions that the second solver is asked about one proof, and what its answers come to.
import type { Budget } from "../../logic/budget";
import { sameTerm } from "../../logic/equality";
import type { Sequent } from "../../logic/sequent";
import { conjunctsOf, type Term } from "../../logic/terms";
import type { ScriptWriter } from "../../smt/script";
import { Translation, claimOf, type Assumption, type Claim } from "../smt/export";
import type { Theorem } from "../task";
import type { Values } from "../verdict";
import { assuming, concerns, fits, instancesFor, opened, stepOf, type Step } from "./claim";
import { isExact, valuesFrom } from "./objections";
import type { Approach, SecondSolver } from "./second-solver";

export type Opinion =
  /** With `trusting`, it took some of the proof's own steps for granted. */
  | { readonly status: "confirmed"; readonly trusting: boolean }
  | { readonly status: "contradicted"; readonly values?: Values }
  /** With `exhausted`, more work may help. */
  | { readonly status: "undecided"; readonly exhausted: boolean }
  | { readonly status: "failed"; readonly reason: string };

export const OUT_OF_TIME: Opinion = { status: "undecided", exhausted: true };
const NO_PROOF: Opinion = { status: "undecided", exhausted: false };

const MOST_SEPARATE_CONJUNCTS = 60;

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
    let trusting = false;
    for (const goal of goals) {
      const opinion = await this.about({ assumptions, goal }, path);
      if (opinion.status !== "confirmed") return opinion;
      trusting ||= opinion.trusting;
    }
    return { status: "confirmed", trusting };
  }

  /** Goes round the approaches while one of them could use more work. After the first round, the proof's steps may help. */
  private async persist(claim: Claim, path: Path): Promise<Opinion> {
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
        const isLast = approach === hopeful.at(-1);
        const followsProof = round === 0 && (isLast || approach.encoding.lemmas === "basic");
        if (followsProof && (await this.followsByStep(claim, path, isLast)))
          return { status: "confirmed", trusting: true };
      }
      hopeful = next;
    }
    return failure ?? (this.budget.expired ? OUT_OF_TIME : NO_PROOF);
  }

  /**
   * Whether the goal follows from a step of the proof, and the step's premises from the assumptions. The steps that end
   * in this very goal are tried before the `others`.
   */
  private async followsByStep(claim: Claim, { steps }: Path, others: boolean): Promise<boolean> {
    for (const step of steps) {
      if (sameTerm(step.conclusion, claim.goal) === others || !concerns(step, claim)) continue;
      const premises = step.premises.map((predicate): Assumption => ({
        comment: "shown in another script",
        predicate,
      }));
      const given = assuming({ assumptions: [...claim.assumptions, ...premises], goal: claim.goal }, [step.theorem]);
      if (!(await this.isEasy(given))) continue;
      const path = { steps: steps.filter((other) => other !== step), isNecessary: false };
      if ((await this.aboutEach(claim, step.premises, path)).status === "confirmed") return true;
    }
    return false;
  }

  private async isEasy(claim: Claim): Promise<boolean> {
    for (const approach of this.solver.approaches.slice(0, 3)) {
      if (!this.budget.expired && (await this.ask(claim, approach, 0, false)).status === "confirmed") return true;
    }
    return false;
  }

  private async ask(claim: Claim, approach: Approach, round: number, isNecessary: boolean): Promise<Opinion> {
    const { claimed, budget } = this;
    const instances = approach.encoding.lemmas === "none" ? [] : instancesFor(claim);
    const stated = this.theorems.filter((theorem) => theorem.stated);
    const enriched = stated.reduce(
      (sofar, it) => (fits(it, sofar) ? assuming(sofar, [it]) : sofar),
      assuming(claim, instances),
    );
    const translation = new Translation(enriched, approach.encoding, this.writer, budget);
    const reply = await approach.ask(translation, round, budget);
    switch (reply.status) {
      case "unsat":
        return { status: "confirmed", trusting: false };
      case "sat": {
        if (!isNecessary) return NO_PROOF;
        const values = reply.model && valuesFrom(claimed, reply.model, translation, budget);
        return values || isExact(claimed, translation) ? { status: "contradicted", values } : NO_PROOF;
      }
      case "unknown":
        return { status: "undecided", exhausted: reply.exhausted };
      case "failed":
        return reply;
    }
  }
}
