// A second opinion on a proof: an SMT solver proves it again from the hypotheses that it names, as they were written.
import { Budget, BudgetExhausted } from "../../logic/budget";
import type { Sequent } from "../../logic/sequent";
import { freeIdentifiers } from "../../logic/variables";
import { ScriptWriter } from "../../smt/script";
import { formulasOf } from "../confirmation/presentation";
import type { Theorem } from "../task";
import type { Values, Verdict } from "../verdict";
import { claimedSequent, disputedSequent, type ProvedVerdict } from "./claim";
import { Inquiry, OUT_OF_TIME, type Opinion } from "./inquiry";
import { valuesBySearch } from "./objections";
import type { SecondSolver } from "./second-solver";

const MILLISECONDS_TO_SEARCH = 500;

function contradiction({ engine, used, vacuous, deadBranch }: ProvedVerdict, solver: string, values?: Values): Verdict {
  const named = used.length > 0 ? `the hypotheses ${used.join(", ")}` : "no hypothesis";
  const claim = vacuous || deadBranch ? `a contradiction among ${named}` : `a proof from ${named}`;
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
        return {
          ...proof,
          rechecked: true,
          ...(opinion.steps.length > 0 && { recheckSteps: [...new Set(opinion.steps)] }),
        };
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
    const disputed = disputedSequent(sequent, claimed, theorems);
    const inquiry = new Inquiry(
      claimed,
      disputed,
      theorems,
      reserved,
      this.solver,
      this.writer,
      within(timeout * 1000),
    );
    try {
      const opinion = await inquiry.opinion().catch((error: unknown) => {
        if (error instanceof BudgetExhausted) return OUT_OF_TIME;
        throw error;
      });
      if (
        opinion.status === "confirmed"
          ? opinion.steps.length === 0
          : opinion.status === "contradicted" && opinion.values
      )
        return opinion;
      const values = valuesBySearch(disputed, within(MILLISECONDS_TO_SEARCH));
      return values ? { status: "contradicted", values } : opinion;
    } catch (error) {
      return { status: "failed", reason: `internal error: ${error instanceof Error ? error.message : String(error)}` };
    }
  }
}
