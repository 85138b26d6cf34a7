// The prover: from a sequent to its verdict.
import { Budget } from "../logic/budget";
import type { Sequent } from "../logic/sequent";
import type { Z3 } from "../smt/z3/z3";
import { Portfolio, type Resources } from "./portfolio";
import { Solutions } from "./clp/solutions";
import type { SmtProver } from "./smt/engine";
import { Contradictions } from "./vacuity/contradictions";
import type { Decision, Outcome, ProverOptions } from "./verdict";

async function loadSmtProver(): Promise<SmtProver> {
  return new (await import("./smt/engine")).SmtProver();
}

/** Make one for each thread and give it one sequent at a time: it reuses what obligations of one context share. */
export class Prover {
  private z3?: Promise<SmtProver>;
  private readonly resources: Resources = {
    solutions: new Solutions(),
    contradictions: new Contradictions(),
    isSmtStarted: () => this.z3 !== undefined,
    isSmtLeading: false,
    smt: () => (this.z3 ??= this.startSmt()),
  };

  /** `startSmt` is called when Z3 is first needed. */
  constructor(private readonly startSmt: () => Promise<SmtProver> = loadSmtProver) {}

  /** Never throws: a fault of an engine makes the verdict unknown. */
  async check(sequent: Sequent, options: ProverOptions, cancelled?: () => boolean): Promise<Outcome> {
    const started = performance.now();
    const budget = new Budget(Infinity, started + options.timeout * 1000, cancelled);
    let decision: Decision;
    try {
      decision = await new Portfolio(sequent, options, budget, this.resources).decide();
    } catch (error) {
      const cause = error instanceof Error ? error.message : String(error);
      decision = { verdict: { verdict: "unknown", reason: `internal error: ${cause}` } };
    }
    return { ...decision, ms: Math.round((performance.now() - started) * 10) / 10 };
  }

  get isZ3Started(): boolean {
    return this.z3 !== undefined;
  }

  /** The prover's Z3, for other questions between checks. */
  async sharedZ3(): Promise<Z3> {
    return (await this.resources.smt()).z3;
  }

  /** Ends Z3's thread, if it was started. */
  async close(): Promise<void> {
    const z3 = this.z3;
    this.z3 = undefined;
    await (await z3)?.close();
  }
}
