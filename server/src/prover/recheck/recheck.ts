// A second opinion on a proof: an SMT solver proves it again from the hypotheses that it names, as they were written.
import { Budget, BudgetExhausted } from "../../logic/budget";
import type { Sequent } from "../../logic/sequent";
import { conjunctsOf } from "../../logic/terms";
import { freeIdentifiers } from "../../logic/variables";
import { ScriptWriter } from "../../smt/script";
import { formulasOf } from "../confirmation/presentation";
import { schemeInstances } from "../schemes/schemes";
import { Translation, claimOf, type Claim } from "../smt/export";
import type { Theorem } from "../task";
import type { Values, Verdict } from "../verdict";
import { assuming, claimedSequent, opened, type ProvedVerdict } from "./claim";
import { isExact, valuesBySearch, valuesFrom } from "./objections";
import type { Approach, SecondSolver } from "./second-solver";

type Opinion =
  | { readonly status: "confirmed" }
  | { readonly status: "contradicted"; readonly values?: Values }
  /** With `exhausted`, more work may help. */
  | { readonly status: "undecided"; readonly exhausted: boolean }
  | { readonly status: "failed"; readonly reason: string };

const CONFIRMED: Opinion = { status: "confirmed" };
const OUT_OF_TIME: Opinion = { status: "undecided", exhausted: true };

const MOST_SEPARATE_CONJUNCTS = 60;
const MILLISECONDS_TO_SEARCH = 500;

/** The questions about one proof. */
class Inquiry {
  constructor(
    private readonly claimed: Sequent,
    private readonly theorems: readonly Theorem[],
    private readonly reserved: (name: string) => boolean,
    private readonly solver: SecondSolver,
    private readonly writer: ScriptWriter,
    private readonly budget: Budget,
  ) {}

  /** A conjunction gets one try as a whole, and is then shown part by part. */
  async about(closed: Claim): Promise<Opinion> {
    const claim = opened(closed, this.reserved);
    const parts = conjunctsOf(claim.goal);
    if (parts.length < 2 || parts.length > MOST_SEPARATE_CONJUNCTS) return this.persist(claim);
    const whole = await this.ask(claim, this.solver.approaches[0], 0);
    if (whole.status !== "undecided") return whole;
    for (const goal of parts) {
      const opinion = await this.about({ assumptions: claim.assumptions, goal });
      if (opinion.status !== "confirmed") return opinion;
    }
    return CONFIRMED;
  }

  /** Goes round the approaches for as long as one of them could use more work. */
  private async persist(claim: Claim): Promise<Opinion> {
    let hopeful = this.solver.approaches;
    let failure: Opinion | undefined;
    for (let round = 0; hopeful.length > 0; round++) {
      const next: Approach[] = [];
      for (const approach of hopeful) {
        if (this.budget.expired) return failure ?? OUT_OF_TIME;
        const opinion = await this.ask(claim, approach, round);
        if (opinion.status === "failed") failure ??= opinion;
        else if (opinion.status !== "undecided") return opinion;
        else if (opinion.exhausted) next.push(approach);
      }
      hopeful = next;
    }
    return failure ?? { status: "undecided", exhausted: false };
  }

  private async ask(claim: Claim, approach: Approach, round: number): Promise<Opinion> {
    const { claimed, budget } = this;
    const premises = claim.assumptions.map(({ predicate }) => predicate);
    const instances = approach.encoding.lemmas === "none" ? [] : schemeInstances(claim.goal, premises);
    const translation = new Translation(
      assuming(claim, [...this.theorems, ...instances]),
      approach.encoding,
      this.writer,
      budget,
    );
    const reply = await approach.ask(translation, round, budget);
    switch (reply.status) {
      case "unsat":
        return CONFIRMED;
      case "sat": {
        const values = reply.model && valuesFrom(claimed, reply.model, translation, budget);
        if (values || isExact(claimed, translation)) return { status: "contradicted", values };
        return { status: "undecided", exhausted: false };
      }
      case "unknown":
        return { status: "undecided", exhausted: reply.exhausted };
      case "failed":
        return reply;
    }
  }
}

function contradiction({ engine, used, vacuous }: ProvedVerdict, solver: string, values?: Values): Verdict {
  const named = used.length > 0 ? `the hypotheses ${used.join(", ")}` : "no hypothesis";
  const claim = vacuous ? `a contradiction among ${named}` : `a proof from ${named}`;
  const equations = Object.entries(values ?? {}).map(([name, value]) => `${name} = ${value}`);
  const objection = values
    ? `the evaluator finds that wrong${equations.length > 0 ? ` for ${equations.join(", ")}` : ""}`
    : `${solver} answers sat on an exact translation, so one of the two is wrong`;
  const reason = `the recheck contradicts the proof: the engine ${engine} claims ${claim}, but ${objection}`;
  return { verdict: "error", reason, contradicted: true };
}

/** Make one for each thread: it remembers the translations of lemmas. */
export class Rechecker {
  private readonly writer = new ScriptWriter();

  constructor(private readonly solver: SecondSolver) {}

  /** The verdict with `rechecked`, or an error if the second opinion contradicts it. Never throws. */
  async recheck(
    sequent: Sequent,
    proof: ProvedVerdict,
    theorems: readonly Theorem[],
    timeout: number,
  ): Promise<Verdict> {
    const { name } = this.solver;
    await this.solver.ready();
    const opinion = await this.opinionOn(sequent, claimedSequent(sequent, proof), theorems, timeout);
    switch (opinion.status) {
      case "confirmed":
        return { ...proof, rechecked: true };
      case "contradicted":
        return contradiction(proof, name, opinion.values);
      case "undecided": {
        const recheckReason = `${name} found no proof${opinion.exhausted ? ` in ${timeout} s` : ""}`;
        return { ...proof, rechecked: false, recheckReason };
      }
      case "failed":
        return { ...proof, rechecked: false, recheckReason: `${name} failed: ${opinion.reason}`, recheckFailed: true };
    }
  }

  private async opinionOn(
    sequent: Sequent,
    claimed: Sequent,
    theorems: readonly Theorem[],
    timeout: number,
  ): Promise<Opinion> {
    const within = (milliseconds: number): Budget => new Budget(Infinity, performance.now() + milliseconds);
    const reserved = (name: string): boolean => formulasOf(sequent).some((term) => freeIdentifiers(term).has(name));
    const inquiry = new Inquiry(claimed, theorems, reserved, this.solver, this.writer, within(timeout * 1000));
    try {
      const opinion = await inquiry.about(claimOf(claimed)).catch((error: unknown) => {
        if (error instanceof BudgetExhausted) return OUT_OF_TIME;
        throw error;
      });
      if (opinion.status === "confirmed" || (opinion.status === "contradicted" && opinion.values)) return opinion;
      const values = valuesBySearch(claimed, within(MILLISECONDS_TO_SEARCH));
      return values ? { status: "contradicted", values } : opinion;
    } catch (error) {
      return { status: "failed", reason: `internal error: ${error instanceof Error ? error.message : String(error)}` };
    }
  }
}
